import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { compareText, getOrAdd } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { FileSource, FolderEntry } from './file-source.js';
import { childOf, folderOf, nameOf, resolvePath } from './paths.js';
import { causeOf, errorCode, isMissing } from './system-error.js';

/**
 * The disk as it is now. A file keeps the stamp that it had when it was first seen, and reading it after a change
 * is an error: an edit must never be planned on one content and laid over another.
 */
export function diskFiles(): FileSource {
  const firstStamps = new Map<string, string | undefined>();
  return {
    read(path) {
      if (!statOf(path)?.isFile()) return undefined;
      const bytes = readBytes(path);
      const stamp = stampOf(path);
      if (getOrAdd(firstStamps, path, () => stamp) !== stamp) {
        throw new InputError('the file changed while namesake was reading it: run the command again', path);
      }
      return bytes;
    },
    kindOf: (path) => kindOf(statOf(path)),
    list,
    realPath,
    stamp: (path) => getOrAdd(firstStamps, path, () => stampOf(path)),
    modified: (path) => statOf(path)?.mtimeMs ?? 0,
  };
}

function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read the file: ${causeOf(error)}`, path);
  }
}

/** A path that we have no permission for counts as missing, as it does for the build. */
function isOutOfSight(error: unknown): boolean {
  return isMissing(error) || errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM';
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isOutOfSight(error)) return undefined;
    throw new InputError(`cannot read the file: ${causeOf(error)}`, path);
  }
}

function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}` : undefined;
}

/** Pipes and devices are neither: reading one could hang. */
function kindOf(entry: Stats | Dirent | undefined): FolderEntry['kind'] | undefined {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
}

function list(folder: string): FolderEntry[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => {
        const isLink = entry.isSymbolicLink();
        const kind = kindOf(isLink ? statOf(`${folder}/${entry.name}`) : entry);
        return kind ? [{ name: entry.name, kind, isLink }] : [];
      })
      .sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    if (isOutOfSight(error)) return [];
    throw new InputError(`cannot list the folder: ${causeOf(error)}`, folder);
  }
}

/** Of a path that does not exist yet, the part that does is resolved. */
export function realPath(path: string): string {
  try {
    return resolvePath('.', realpathSync.native(path));
  } catch {
    const folder = folderOf(path);
    return folder === path || folder === '' ? path : childOf(realPath(folder), nameOf(path));
  }
}
