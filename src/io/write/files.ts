/** The few operations on the disk that a write is made of. */
import fs from 'node:fs';
import { posix } from 'node:path';
import { sha256 } from '../../base/hash.js';
import { InputError } from '../../base/problems.js';
import { realPath } from '../disk.js';
import { STATE_FOLDER } from '../state-folder.js';
import { errorCode, isMissing } from '../system-error.js';
import { whenFree } from './busy.js';

export interface Permissions {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

export function hashOf(bytes: Uint8Array | undefined): string | undefined {
  return bytes && sha256(bytes);
}

/** What stands at a path, without following a link there. */
export function entryAt(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Undefined where there is nothing. Anything but a plain file is refused. */
export function contentAt(path: string): Buffer | undefined {
  const entry = entryAt(path);
  if (entry && !entry.isFile()) throw new InputError('this is not a plain file', path);
  return entry && whenFree(() => fs.readFileSync(path));
}

/** Where a write to `path` would land, links resolved, provided that this is among the repository's own files. */
export function targetWithin(root: string, path: string): string {
  const target = realPath(posix.normalize(path));
  const inside = realPath(root).replace(/\/?$/, '/');
  if (!target.startsWith(inside)) throw new InputError(`refusing to write outside the repository, ${root}`, path);
  const reserved = target
    .slice(inside.length)
    .split(/[\\/]/)
    .find((part) => ['.git', STATE_FOLDER, '..'].includes(part.toLowerCase()));
  if (reserved) throw new InputError(`refusing to write into ${reserved}`, path);
  return target;
}

/** New content waits here, beside its file, so that one rename puts it in place. */
export function stagingPath(path: string): string {
  return `${posix.dirname(path)}/.namesake-${sha256(posix.basename(path)).slice(0, 16)}.tmp`;
}

export function stage(path: string, bytes: Uint8Array, permissions?: Permissions, { flush = false } = {}): void {
  const staged = stagingPath(path);
  remove(staged);
  // `wx` never follows a link that someone left at this name.
  const file = fs.openSync(staged, 'wx', permissions ? 0o600 : 0o666);
  try {
    fs.writeFileSync(file, bytes);
    if (permissions) permit(file, permissions);
    if (flush) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function permit(file: number, { mode, uid, gid }: Permissions): void {
  wherePossible(() => fs.fchmodSync(file, mode & 0o777));
  // Only root may give a file away. For anyone else it becomes their own, as it does in an editor.
  wherePossible(() => fs.fchownSync(file, uid, gid));
}

/** FAT, network shares and the shared folders of virtual machines lack some calls. */
function wherePossible(call: () => void): void {
  try {
    call();
  } catch (error) {
    if (!['EPERM', 'EACCES', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** `check` runs before each attempt: an editor that holds the file may be saving it. */
export function putInPlace(path: string, check?: () => void): void {
  whenFree(() => {
    check?.();
    fs.renameSync(stagingPath(path), path);
  });
}

export function remove(path: string, check?: () => void): void {
  whenFree(() => {
    check?.();
    if (entryAt(path)) fs.unlinkSync(path);
  });
}

/** Makes the renames in a folder outlast a loss of power. Windows can open no folder, and has no need to. */
export function flushFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = fs.openSync(folder, 'r');
  try {
    wherePossible(() => fs.fsyncSync(handle));
  } finally {
    fs.closeSync(handle);
  }
}
