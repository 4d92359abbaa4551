/** What the build sees and a solution does not. */
import { getOrAdd, uniqueBy } from '../base/collections.js';
import { shownPath } from '../base/paths.js';
import type { Compilation } from '../binder/binding.js';
import type { UnreadFile } from '../project/inventory.js';
import type { Gap } from '../project/project.js';
import type { Solution } from './solution.js';
import type { Projection } from '../project/projection.js';

/** Something without which no command can vouch for the selected files. */
export interface Unread {
  readonly kind: Gap['kind'];
  /** A package, a framework, an assembly, or a path from the working folder. */
  readonly name: string;
  readonly advice: string;
}

export const BASELINE_ADVICE = 'It was not read for the baseline: take one in which it is, or pass `--allow-unknown`.';

const known = new WeakMap<Solution, readonly UnreadFile[]>();

/** Selected or not: a write may hurt any of them. */
export function unreadFilesOf(solution: Solution): readonly UnreadFile[] {
  return getOrAdd(known, solution, () => [
    ...solution.workspace.inventory().unread,
    ...realCompilations(solution).flatMap(unreadIn),
  ]);
}

/** A source generator's output is not listed: the names that wait for it are only counted as unknown. */
export function unreadOf(solution: Solution): Unread[] {
  const { workspace } = solution;
  const files = [
    ...unreadFilesOf(solution).filter(({ isForLibrary }) => !isForLibrary),
    ...realCompilations(solution).flatMap(partlyParsedIn),
  ];
  const paths = new Set(files.map(({ path }) => path));
  const gaps = realCompilations(solution)
    .filter(({ project }) =>
      [...project.sources, ...project.markup.map(({ path }) => path)].some((path) => workspace.isSelected(path)),
    )
    .flatMap(({ project }) => project.gaps)
    .filter(({ kind, name }) => kind !== 'generator' && !paths.has(name));
  const selected = files.flatMap(({ path, kind, reason, advice }) =>
    kind !== 'language' && kind !== 'asset' && kind !== 'dependent' && workspace.isSelected(path)
      ? {
          kind,
          name: shownPath(workspace.cwd, path),
          advice: `${reason[0].toUpperCase()}${reason.slice(1)}. ${advice}`,
        }
      : [],
  );
  return uniqueBy([...gaps, ...selected], ({ kind, name }) => `${kind} ${name}`).map(({ kind, name, advice }) => ({
    kind,
    name,
    advice,
  }));
}

/** What was not read of a solution that serves as a baseline. A file that was skipped then has no old meanings. */
export function unreadInBaseline(old: Solution): Unread[] {
  return unreadOf(old).map(({ kind, name }) => ({ kind, name, advice: BASELINE_ADVICE }));
}

function realCompilations({ compilations }: Solution): Compilation[] {
  return compilations.filter(({ isSynthetic }) => !isSynthetic);
}

function unreadIn({ project, files, projections }: Compilation): UnreadFile[] {
  const read = new Set([...projections.values()].map(({ path }) => path));
  const refused = project.sources.filter((path) => files.get(path)?.data.isRefused ?? !files.has(path));
  return [
    ...refused.map((path): UnreadFile => {
      const advice = 'Fix that file, or take it out of the project.';
      return { path, kind: 'source', project: project.path, reason: 'it cannot be read as C#', advice };
    }),
    ...[...projections.values()].flatMap((projection) => unreadPartsOf(projection, project.path)),
    ...project.markup
      .filter(({ path }) => !read.has(path))
      .map(({ path, kind }): UnreadFile => {
        const reason = `it cannot be read as ${kind === 'razor' ? 'Razor' : 'XAML'}`;
        return {
          path,
          kind: 'markup',
          project: project.path,
          reason,
          advice: kind === 'razor' ? 'Save it as text.' : 'Fix its syntax.',
        };
      }),
  ];
}

function unreadPartsOf({ path, unread = [] }: Projection, project: string): UnreadFile[] {
  if (unread.length === 0) return [];
  const broken = unread.find(({ isForLibrary }) => !isForLibrary);
  const { reason } = broken ?? unread[0];
  const advice = broken ? (broken.advice ?? 'Fix its syntax.') : 'Restore the project.';
  return [{ path, kind: 'markup', project, reason, advice, spans: unread, isForLibrary: !broken }];
}

function partlyParsedIn({ project, files }: Compilation): UnreadFile[] {
  return [...files]
    .filter(([path, { data }]) => data.problems.length > 0 && !project.generatedSources?.includes(path))
    .map(([path]) => ({ path, kind: 'source', reason: 'a part of it does not parse', advice: 'Fix its syntax.' }));
}
