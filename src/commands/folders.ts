import { existsSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { diskFiles } from '../workspace/disk.js';

export function absolutePath(from: string | undefined, path: string): string {
  return resolve(from ?? '', path).replaceAll(sep, '/');
}

/** The folders that hold all of `paths`, from the innermost out to the top of the git work tree or of the disk. */
export function foldersAbove(cwd: string | undefined, paths: readonly string[]): string[] {
  const [first, ...others] = (paths.length ? paths : ['.']).map((path) => absolutePath(cwd, path));
  const folders: string[] = [];
  for (let folder = diskFiles().kindOf(first) === 'folder' ? first : dirname(first); ; folder = dirname(folder)) {
    if (others.every((path) => `${path}/`.startsWith(folder.replace(/\/?$/, '/')))) folders.push(folder);
    if (folder === dirname(folder) || existsSync(`${folder}/.git`)) return folders;
  }
}
