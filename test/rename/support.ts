import { namesake } from '../support/cli.js';
import { contentsOf, folderOf } from '../support/folder.js';

type Texts = Record<string, string>;

/** Runs a command on these files. `changed` has the new text of each file that differs, or `gone`. */
export async function outcomeOf(
  files: Texts,
  command: string,
): Promise<{ exit: number; said: string; changed: Texts }> {
  const root = folderOf(files);
  const { exit, stdout, stderr } = await namesake(root, command);
  const now = contentsOf(root);
  const paths = Object.keys({ ...files, ...now }).filter((path) => files[path] !== now[path]);
  return { exit, said: stdout + stderr, changed: Object.fromEntries(paths.map((path) => [path, now[path] ?? 'gone'])) };
}
