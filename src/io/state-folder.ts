import fs from 'node:fs';
import { InputError } from '../base/problems.js';

export const STATE_FOLDER = '.namesake';

/** The path of a repository's `.namesake/`. A link in its place is refused: it could lead out of the repository. */
export function stateFolder(root: string): string {
  const folder = `${root}/${STATE_FOLDER}`;
  if (fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError('this must be a plain folder, not a link or a file: remove it', folder);
  }
  return folder;
}

/** Makes `.namesake/`, which git ignores. */
export function ensureStateFolder(root: string): string {
  const folder = stateFolder(root);
  fs.mkdirSync(folder, { recursive: true });
  const ignoreFile = `${folder}/.gitignore`;
  if (!fs.lstatSync(ignoreFile, { throwIfNoEntry: false })?.size) fs.writeFileSync(ignoreFile, '*\n');
  return folder;
}

/** Writes a file in `.namesake/` that only saves later work, so a failure is no error. */
export function saveState(root: string, name: string, text: string): void {
  try {
    const path = `${ensureStateFolder(root)}/${name}`;
    fs.rmSync(path, { force: true });
    // `wx` never follows a link that someone left at this name.
    fs.writeFileSync(path, text, { flag: 'wx' });
  } catch {
    // What is half written counts as damaged.
  }
}
