/** Finds the strings, markup and settings that spell the old name. */
import { getOrAdd, groupBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { findNamespace, NONE } from '../../src/binder/index.js';
import { lineStart, nameAt, searchableText, writtenEdits } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import { parentOf } from './renaming.js';
import type { Renaming } from './renaming.js';
import type { Edit } from '../../src/engine/proposal.js';

const SEARCHED =
  /\.(?:cs|razor|cshtml|a?xaml|as[pchm]x|master|json|config|xml|resx|settings|ya?ml|toml|ini|props|targets|csproj|tt|unity|prefab|asset|preset|playable|controller|signal|uxml|vb|fs)$/i;

const spellings = new WeakMap<Renaming, RegExp>();
const editsByPath = new WeakMap<readonly Place[], Map<string, Place[]>>();

/** The first place in a file that spells the old name. */
export interface TextMention {
  readonly place: Place;
  readonly message: string;
}

export function searchedFiles({ workspace }: Solution): string[] {
  return workspace.inventory().files.filter((path) => SEARCHED.test(path) && !workspace.isExcluded(path));
}

export function textMentions(
  solution: Solution,
  renaming: Renaming,
  edits: readonly Place[],
  paths: readonly string[],
): TextMention[] {
  return paths.flatMap((path) => {
    const { offsets, names } = mentionsIn(solution, renaming, edits, path);
    if (offsets.length === 0) return [];
    const [name] = names;
    const more = offsets.length > 1 ? ` (${offsets.length} times in this file)` : '';
    return {
      place: { path, start: offsets[0], end: offsets[0] + name.length },
      message: `still spells ${name}${more}`,
    };
  });
}

/** Where a file spells the old name, outside C#'s names and comments, and no edit rewrites it. */
export function mentionsIn(
  solution: Solution,
  renaming: Renaming,
  edits: readonly Place[],
  path: string,
): { text: string; offsets: number[]; names: string[] } {
  const spelling = getOrAdd(spellings, renaming, () => spellingOf(solution, renaming));
  const text = searchableText(solution.workspace, path) ?? '';
  const own = getOrAdd(editsByPath, edits, () => byWrittenPath(solution, edits)).get(path) ?? [];
  const isLeft = ({ 0: name, index: offset }: RegExpExecArray): boolean =>
    !own.some(({ start, end }) => start < offset + name.length && offset < end) &&
    (!path.endsWith('.cs') || isInString(solution, path, text, offset));
  const matches = [...text.matchAll(spelling)].filter(isLeft);
  return { text, offsets: matches.map(({ index }) => index), names: matches.map(([name]) => name) };
}

function byWrittenPath({ workspace }: Solution, edits: readonly (Place | Edit)[]): Map<string, Place[]> {
  const written = writtenEdits(
    workspace,
    edits.map((edit) => ({ insert: '', ...edit })),
  );
  return groupBy(written, ({ path }) => path);
}

/** The old full names, with the namespaces that they leave empty. The names of projects and assemblies do not change. */
function spellingOf({ compilations }: Solution, renaming: Renaming): RegExp {
  const olds = renaming.requested.filter((each) => !('isSplit' in each && each.isSplit)).map(({ from }) => from);
  const emptied = [...new Set(renaming.movesTypes ? olds.map(parentOf) : [])].filter((name) =>
    compilations.some(({ global }) => {
      const space = findNamespace(global, name);
      return space && renaming.vanishes(space);
    }),
  );
  const names = [...olds, ...emptied].map((name) => name.replace(/`\d+/g, '').replaceAll('.', '[.+]'));
  return new RegExp(
    String.raw`(?<![\p{L}\p{N}_./\\])(?:${names.join('|') || '(?!)'})(?![\p{L}\p{N}_]|[\w.]*(?:\.csproj|\.dll|[/\\](?!")))`,
    'gu',
  );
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
