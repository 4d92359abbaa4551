/** Lists the strings, markup and settings that still spell the old name. */
import { posix } from 'node:path';
import { groupBy } from '../../src/base/collections.js';
import { InputError } from '../../src/base/problems.js';
import type { Place } from '../../src/base/span.js';
import { lineStart } from '../../src/rewrite/lines.js';
import { nameAt } from '../../src/rewrite/names.js';
import type { Edit } from '../../src/rewrite/proposal.js';
import type { Solution } from '../../src/solution/solution.js';
import { NONE } from '../../src/syntax/lowered.js';
import type { Workspace } from '../../src/workspace/workspace.js';
import type { Renaming } from './renaming.js';

const SEARCHED =
  /\.(?:cs|razor|cshtml|a?xaml|as[pchm]x|master|json|config|xml|resx|settings|ya?ml|toml|ini|props|targets|csproj|tt|unity|prefab|asset|uxml|vb|fs)$/i;
const SKIPPED_FOLDERS = new Set(['.git', '.namesake', '.vs', 'bin', 'obj', 'node_modules']);

/** The first place in a file that spells the old name. */
export interface Leftover {
  readonly place: Place;
  readonly message: string;
}

export function leftovers(solution: Solution, { from }: Renaming, edits: readonly Edit[]): Leftover[] {
  const { workspace } = solution;
  const name = from.replace(/`\d+/g, '');
  // The names of projects and assemblies do not change.
  const spelling = new RegExp(
    String.raw`(?<![\p{L}\p{N}_./\\])${name.replaceAll('.', '[.+]')}(?![\p{L}\p{N}_]|[\w.]*(?:\.csproj|\.dll|[/\\]))`,
    'gu',
  );
  const editsByPath = groupBy(edits, ({ path }) => path);
  return [...searchedFiles(workspace, workspace.root)].flatMap((path) => {
    const text = textOf(workspace, path);
    const isLeft = (offset: number): boolean =>
      !editsByPath.get(path)?.some(({ start, end }) => start < offset + name.length && offset < end) &&
      (!path.endsWith('.cs') || isInString(solution, path, text, offset));
    const offsets = [...text.matchAll(spelling)].map(({ index }) => index).filter(isLeft);
    if (offsets.length === 0) return [];
    const more = offsets.length > 1 ? ` (${offsets.length} times in this file)` : '';
    return {
      place: { path, start: offsets[0], end: offsets[0] + name.length },
      message: `still spells ${name}${more}`,
    };
  });
}

function isInString(solution: Solution, path: string, text: string, offset: number): boolean {
  const before = text.slice(lineStart(text, offset), offset);
  const isName = solution.bindersOf(path).some(({ syntax }) => nameAt(syntax, offset) !== NONE);
  const isDeclared = /\b(?:namespace|class|struct|interface|enum|record)\s+$/.test(before) && !before.includes('"');
  const mayBeInLongString = /@\$?"|"""/.test(text.slice(0, offset)) && dottedNameAt(text, offset).includes('.');
  return !isName && !isDeclared && !/^\s*\/[/*]/.test(before) && (before.includes('"') || mayBeInLongString);
}

function dottedNameAt(text: string, offset: number): string {
  return /^[\p{L}\p{N}_.]*/u.exec(text.slice(offset, offset + 200))?.[0] ?? '';
}

function* searchedFiles(workspace: Workspace, folder: string): Generator<string> {
  for (const { name, kind, isLink } of workspace.files.list(folder)) {
    const path = posix.join(folder, name);
    if (kind === 'folder' && !isLink && !SKIPPED_FOLDERS.has(name)) yield* searchedFiles(workspace, path);
    else if (kind === 'file' && SEARCHED.test(name) && workspace.isSelected(path)) yield path;
  }
}

/** A file that is not text spells nothing. */
function textOf(workspace: Workspace, path: string): string {
  try {
    return workspace.text(path).text;
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
