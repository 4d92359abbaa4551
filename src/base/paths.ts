import { relative, sep } from 'node:path';

/** A path as messages and reports show it: relative to the working folder, with `/`. */
export function shownPath(cwd: string, path: string): string {
  return relative(cwd, path).replaceAll(sep, '/') || '.';
}
