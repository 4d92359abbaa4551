/** Paths that a user typed, on a disk that ignores letter case. Ours are compared as text, so each has one spelling. */
import type { FileSource } from './file-source.js';
import { childOf, folderOf, nameOf, resolvePath } from './paths.js';

/** `typed` from `folder`, as the disk spells it. Links are not resolved, and what does not exist stays as typed. */
export function spelledPath(files: FileSource, folder: string, typed: string): string {
  return spell(files, resolvePath(folder, typed));
}

function spell(files: FileSource, path: string): string {
  if (folderOf(path) === path) return path;
  const folder = spell(files, folderOf(path));
  const typed = childOf(folder, nameOf(path));
  if (!files.kindOf(typed)) return typed;
  const names = files.list(folder).map(({ name }) => name);
  if (names.includes(nameOf(path))) return typed;
  // No listing shows a short name such as `PROGRA~1`.
  const listed = names.find((name) => folded(name) === folded(nameOf(path))) ?? nameOf(files.realPath(typed));
  return names.includes(listed) ? childOf(folder, listed) : typed;
}

/** macOS also takes `é` and `e` with an accent for one letter. */
function folded(name: string): string {
  return name.normalize().toUpperCase();
}

/** Whether an entry of the folder answers to another letter case. */
export function ignoresCase(files: FileSource, folder: string): boolean {
  const names = new Set(files.list(folder).map(({ name }) => name));
  const other = [...names].flatMap((name) => [name.toUpperCase(), name.toLowerCase()]).find((name) => !names.has(name));
  return other !== undefined && files.kindOf(childOf(folder, other)) !== undefined;
}
