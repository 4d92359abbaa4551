import { getOrAdd } from '../../../base/collections.js';
import type { FileTree } from '../../file-tree.js';
import { fullPath } from './functions.js';
import { escape, sameText, unescape } from './text.js';

/** MSBuild's file patterns: `*`, `?` and `**`, in any letter case. All come escaped, and relative to `folder`. */

export function isGlob(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

function absolute(folder: string, pattern: string): string {
  return fullPath(escape(folder), pattern);
}

function regexSource(pattern: string): string {
  const literal = (text: string): string => unescape(text).replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return pattern
    .replace(/\/\*\.\*$/, '/*')
    .replace(/(\/\*\*)+(?=\/|$)/g, '/**')
    .replace(/\/\*\*$/, '/**/*')
    .replace(/\/\*\*(?=\/)|\*+|\?|(?:(?!\/\*\*\/)[^*?])+/g, (part) =>
      part === '/**' ? '(?:/.*)?' : part === '?' ? '[^/]' : part.startsWith('*') ? '[^/]*' : literal(part),
    );
}

/** A test of absolute paths against any of the patterns. */
export function matcherOf(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const full = patterns.map((pattern) => absolute(folder, pattern));
  const literals = new Set(full.filter((pattern) => !isGlob(pattern)).map((path) => unescape(path).toLowerCase()));
  const globs = full.filter(isGlob);
  // Without their folder, the patterns of most projects are the same, and compiling them costs more than using them.
  const base = globs.every((glob) => glob.startsWith(`${escape(folder)}/`)) ? folder : '';
  const regex = regexOf(globs.map((glob) => glob.slice(escape(base).length)));
  return (path) =>
    literals.has(path.toLowerCase()) ||
    (regex.test(path.slice(base.length)) && sameText(path.slice(0, base.length), base));
}

const regexes = new Map<string, RegExp>();

function regexOf(globs: readonly string[]): RegExp {
  const create = (): RegExp => new RegExp(globs.length > 0 ? `^(?:${globs.map(regexSource).join('|')})$` : '(?!)', 'i');
  return getOrAdd(regexes, globs.join('\0'), create);
}

/** The files that match. It enters no folder that `excludes` rule out as a whole. */
export function expandGlob(tree: FileTree, folder: string, pattern: string, excludes: readonly string[]): string[] {
  const parts = absolute(folder, pattern).split('/');
  const fixed = parts.findIndex(isGlob);
  // `$(Undefined)/**` would search the whole disk, which MSBuild refuses too.
  if (fixed < 0 || (fixed === 1 && parts.includes('**'))) return [];
  const start = tree.locate(unescape(parts.slice(0, fixed).join('/')) || '/');
  if (start === undefined) return [];

  const wholeFolders = excludes.flatMap((exclude) => /^(.+)[\\/]\*\*(?:[\\/]\*(?:\.\*)?)?$/.exec(exclude)?.[1] ?? []);
  const isExcluded = matcherOf(folder, wholeFolders);
  const isShallow = (path: string): boolean => parts.includes('**') || path.split('/').length < parts.length;
  return tree.walk(start, (path) => isShallow(path) && !isExcluded(path)).filter(matcherOf(folder, [pattern]));
}
