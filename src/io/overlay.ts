import { compareText, getOrAdd } from '../base/collections.js';
import { sha256 } from '../base/hash.js';
import type { FileChanges, FileSource, FolderEntry } from './file-source.js';
import { childOf, folderOf, nameOf } from './paths.js';

/** `files` with `changes` laid over them. Folders come into being around a new file. */
export function overlay(files: FileSource, changes: FileChanges): FileSource {
  const added = addedEntries(changes);
  const stamps = new Map<string, string>();
  return {
    read: (path) => (changes.has(path) ? changes.get(path) : files.read(path)),
    kindOf(path) {
      if (changes.has(path)) return changes.get(path) ? 'file' : undefined;
      return added.has(path) ? 'folder' : files.kindOf(path);
    },
    list(folder) {
      const entries = new Map(added.get(folder));
      for (const entry of files.list(folder)) {
        const path = childOf(folder, entry.name);
        if (!changes.has(path) || changes.get(path)) entries.set(entry.name, entry);
      }
      return [...entries.values()].sort((a, b) => compareText(a.name, b.name));
    },
    realPath: (path) => files.realPath(path),
    modified: (path) => (changes.has(path) ? (changes.get(path) ? Infinity : 0) : files.modified(path)),
    stamp(path) {
      if (!changes.has(path)) return files.stamp(path);
      const bytes = changes.get(path);
      return bytes && getOrAdd(stamps, path, () => sha256(bytes));
    },
  };
}

/** Files that exist only in memory, by absolute path. */
export function memoryFiles(contents: FileChanges): FileSource {
  const nothing = (): undefined => undefined;
  return overlay(
    { read: nothing, kindOf: nothing, stamp: nothing, modified: () => 0, list: () => [], realPath: (path) => path },
    contents,
  );
}

/** By folder and name, each written file and the folders above it. */
function addedEntries(changes: FileChanges): Map<string, Map<string, FolderEntry>> {
  const folders = new Map<string, Map<string, FolderEntry>>();
  for (const [file, bytes] of changes) {
    for (let path = file; bytes && path !== folderOf(path); path = folderOf(path)) {
      const entries = getOrAdd(folders, folderOf(path), () => new Map());
      const name = nameOf(path);
      if (entries.has(name)) break;
      entries.set(name, { name, kind: path === file ? 'file' : 'folder', isLink: false });
    }
  }
  return folders;
}
