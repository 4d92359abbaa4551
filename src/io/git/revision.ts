/** A git revision as a source of files. It is read from git's objects: the working tree and the index stay as they are. */
import { compareText, getOrAdd } from '../../base/collections.js';
import { sha256 } from '../../base/hash.js';
import { InputError } from '../../base/problems.js';
import type { FileSource, FolderEntry } from '../file-source.js';
import { childOf, folderOf, isWithin, nameOf, resolvePath } from '../paths.js';
import { Blobs } from './blobs.js';
import type { Blob } from './blobs.js';
import { git, recordsOf, SUBMODULE_MODE, tryGit } from './run.js';

const LINK_MODE = '120000';
const MAX_LINKS = 40;
const LFS_POINTER = /^version https:\/\/git-lfs\S+\n(?:.*\n)*?oid sha256:([\da-f]{64})\n/;
const MAX_POINTER_BYTES = 1024;

/** Never in a revision, whether or not anybody told git to ignore them. */
const UNTRACKED_FOLDERS = ['obj', '.git'];

interface Entry extends Blob {
  readonly mode: string;
}

/**
 * The files of the repository around `folder` as they were at `revision`. What git does not keep comes from `disk`:
 * ignored files, and all that is outside the repository.
 */
export function revisionFiles(folder: string, revision: string, disk: FileSource): FileSource {
  const { output, complaint } = tryGit(folder, ['rev-parse', '--show-cdup']);
  if (!output)
    throw new InputError(`the baseline \`${revision}\` is no file, and git can read none here: ${complaint}`);
  const top = resolvePath(folder, output.toString().trim());
  const tree = treeOf(top, revision);
  if (!tree) {
    const isShallow = git(top, ['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
    const hint = isShallow ? ': this clone is shallow, so fetch it first' : ': check its spelling, or fetch it first';
    throw new InputError(`the baseline \`${revision}\` is neither a file nor a git revision${hint}`);
  }
  return new Revision(top, tree, disk);
}

function treeOf(top: string, revision: string): string | undefined {
  const resolve = (name: string): string | undefined =>
    tryGit(top, ['rev-parse', '--verify', '--quiet', '--end-of-options', name]).output?.toString().trim();
  // In two steps, since a suffix would become part of a revision such as `:/text`.
  const object = revision.startsWith('-') || revision.includes('\0') ? undefined : resolve(revision);
  return object && /^[\da-f]+$/.test(object) ? resolve(`${object}^{commit}^{tree}`) : undefined;
}

class Revision implements FileSource {
  private readonly entries = new Map<string, Entry>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly ignored: ReadonlySet<string>;
  private readonly submodules = new Map<string, FileSource>();
  private readonly blobs: Blobs;

  constructor(
    private readonly top: string,
    tree: string,
    private readonly disk: FileSource,
  ) {
    this.folders.set(top, new Set());
    for (const record of recordsOf(git(top, ['ls-tree', '-r', '-z', '--full-tree', tree]))) {
      const [mode, , id] = record.slice(0, record.indexOf('\t')).split(' ');
      this.add({ mode, id, path: childOf(top, record.slice(record.indexOf('\t') + 1)) });
    }
    const ignored = git(top, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']);
    this.ignored = new Set(recordsOf(ignored).map((path) => resolvePath(top, path)));
    this.blobs = new Blobs(
      top,
      [...this.entries.values()].filter(({ mode }) => mode !== SUBMODULE_MODE),
    );
  }

  read(given: string): Uint8Array | undefined {
    const { path, entry, source } = this.locate(given);
    return entry ? this.contentOf(entry) : source?.read(path);
  }

  kindOf(given: string): FolderEntry['kind'] | undefined {
    const { path, entry, source } = this.locate(given);
    return entry ? 'file' : this.folders.has(path) ? 'folder' : source?.kindOf(path);
  }

  list(given: string): readonly FolderEntry[] {
    const { path, source } = this.locate(given);
    const tracked = this.folders.get(path);
    if (!tracked) return source?.list(path) ?? [];
    const onDisk = new Map(this.disk.list(path).map((entry) => [entry.name, entry]));
    return [...new Set([...tracked, ...onDisk.keys()])].sort(compareText).flatMap((name) => {
      const child = childOf(path, name);
      const kind = this.kindOf(child);
      const isLink = tracked.has(name) ? this.entries.get(child)?.mode === LINK_MODE : onDisk.get(name)?.isLink;
      return kind ? [{ name, kind, isLink: isLink === true }] : [];
    });
  }

  realPath(given: string): string {
    const { path, source } = this.locate(given);
    if (source) return source.realPath(path);
    return this.disk.realPath(this.top) + path.slice(this.top.length);
  }

  stamp(given: string): string | undefined {
    const { path, entry, source } = this.locate(given);
    return entry ? entry.id : source?.stamp(path);
  }

  modified(given: string): number {
    const { path, entry, source } = this.locate(given);
    if (!entry) return source?.modified(path) ?? 0;
    const current = this.disk.read(path);
    // A checkout may have changed the line ends.
    const plain = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1').replaceAll('\r', '');
    return current && plain(current) === plain(this.blobs.read(entry)) ? this.disk.modified(path) : Infinity;
  }

  private add(entry: Entry): void {
    this.entries.set(entry.path, entry);
    for (let path = entry.path; path.length > this.top.length; path = folderOf(path)) {
      getOrAdd(this.folders, folderOf(path), () => new Set()).add(nameOf(path));
    }
  }

  /** Follows links. Then the path is a file of the revision, or another source's, or a folder, or nothing. */
  private locate(path: string, links = 0): { path: string; entry?: Entry; source?: FileSource } {
    if (!isWithin(this.top, path)) return { path, source: this.disk };
    let isIgnored = false;
    for (let at = path; at.length > this.top.length; at = folderOf(at)) {
      const entry = this.entries.get(at);
      if (entry?.mode === SUBMODULE_MODE) return { path, source: this.submoduleAt(entry) };
      if (entry?.mode === LINK_MODE && links < MAX_LINKS) {
        const target = resolvePath(folderOf(at), this.blobs.read(entry).toString());
        return this.locate(target + path.slice(at.length), links + 1);
      }
      if (entry) return at === path && entry.mode !== LINK_MODE ? { path, entry } : { path };
      isIgnored ||= this.ignored.has(at) || (UNTRACKED_FOLDERS.includes(nameOf(at)) && !this.folders.has(at));
    }
    return isIgnored && !this.folders.has(path) ? { path, source: this.disk } : { path };
  }

  /** One that is not checked out, or lacks the commit, is taken as it is on the disk. */
  private submoduleAt({ path, id }: Entry): FileSource {
    return getOrAdd(this.submodules, path, () => {
      const tree = this.disk.kindOf(`${path}/.git`) && treeOf(path, id);
      return tree ? new Revision(path, tree, this.disk) : this.disk;
    });
  }

  /** Of a file in Git LFS the revision has only the hash. Its content is in the store, or unchanged on the disk. */
  private contentOf(entry: Entry): Uint8Array {
    const content = this.blobs.read(entry);
    const hash = content.length <= MAX_POINTER_BYTES ? LFS_POINTER.exec(content.toString())?.[1] : undefined;
    if (!hash) return content;
    const current = this.disk.read(entry.path);
    if (current && sha256(current) === hash) return current;
    const store = resolvePath(this.top, git(this.top, ['rev-parse', '--git-common-dir']).toString().trim());
    const stored = this.disk.read(`${store}/lfs/objects/${hash.slice(0, 2)}/${hash.slice(2, 4)}/${hash}`);
    if (!stored) throw new InputError("the file's old content is not in the local Git LFS store", entry.path);
    return stored;
  }
}
