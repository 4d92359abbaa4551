import { relative, sep } from 'node:path';

const PROJECTED = /#cs\d*$/;

/** A path as messages and reports show it: relative to the working folder, with `/`. */
export function shownPath(cwd: string, path: string): string {
  return relative(cwd, writtenPath(path)).replaceAll(sep, '/') || '.';
}

/** `Home.razor#cs` is the C# of `Home.razor`. A second project or framework that has the file gets `#cs2`. */
export function projectedPath(path: string, index: number): string {
  return `${path}#cs${index === 0 ? '' : index + 1}`;
}

export function isProjectedPath(path: string): boolean {
  return PROJECTED.test(path);
}

/** The markup file for the path of its C#, and any other path as it is. */
export function writtenPath(path: string): string {
  return path.replace(PROJECTED, '');
}
