/** Finds the directives that cause a failure, so that the others can still move. */
import { contains, shownPath, uniqueBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { NONE } from '../../src/binder/index.js';
import { chainTo, implicitCallsOf, nameAt } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change, Declined } from '../../src/engine/proposal.js';
import { bringsOperators, mayBringName, quoted } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';

/** The names that are looked up at a place: those of a dotted name up to it, or the method behind a keyword. */
export function namesAt(solution: Solution, { path, start }: Place): string[] {
  const syntaxes = new Set(solution.bindersOf(path).map(({ syntax }) => syntax));
  const names = [...syntaxes].flatMap((syntax) =>
    [nameAt(syntax, start), ...[...implicitCallsOf(syntax).values()].flat()]
      .filter((node) => node !== NONE && syntax.nameStart(node) === start)
      .flatMap((node) => [node, ...chainTo(syntax, node).slice(0, 1)].map((link) => syntax.name(link))),
  );
  if (syntaxes.size > 0 || solution.workspace.files.kindOf(path) !== 'file') return [...new Set(names)];
  return /^[\p{L}\p{N}_]+/u.exec(solution.workspace.text(path).text.slice(start)) ?? [];
}

/** The directive in which it failed, the alias that the name there stood for, or those that can bring that name. */
export function suspectsOf(solution: Solution, directives: readonly FileUsing[], { place }: Declined): FileUsing[] {
  const names = namesAt(solution, place);
  const isUsedThere = ({ start, views, alias: name }: FileUsing): boolean =>
    name !== undefined &&
    views.some(({ binder }) => {
      const node = binder.path === place.path ? nameAt(binder.syntax, place.start) : NONE;
      const alias = node === NONE ? undefined : binder.bind(node).alias;
      return alias?.path === place.path && alias.directive.start === start;
    });
  const tests = [
    (directive: FileUsing) => directive.path === place.path && contains(directive, place.start),
    isUsedThere,
    (directive: FileUsing) => names.some((name) => mayBringName(directive, name)),
    bringsOperators,
  ];
  return tests.map((test) => directives.filter(test)).find((suspects) => suspects.length > 0) ?? [];
}

export function leftInPlace(
  solution: Solution,
  file: FileWithUsings,
  directive: FileUsing,
  failure: Declined,
): Declined {
  return {
    place: directive,
    reason: `${quoted(file, directive)} is left in place: ${failureAt(solution, directive, failure)}`,
  };
}

/** The reason, with its place where that is not the one at which it is reported. */
export function failureAt({ workspace }: Solution, reported: Place, { place, reason }: Declined): string {
  const isSameFile = place.path === reported.path;
  if ((isSameFile && contains(reported, place.start)) || workspace.files.kindOf(place.path) !== 'file') return reason;
  const { line } = workspace.text(place.path).positionOf(place.start);
  return `at ${isSameFile ? 'line ' : `${shownPath(workspace.cwd, place.path)}:`}${line}, ${reason}`;
}

/** A change of one file that, where it fails, is made again without the directives at fault. */
export function withBacktracking(
  solution: Solution,
  file: FileWithUsings,
  directives: readonly FileUsing[],
  changeOf: (directives: readonly FileUsing[]) => Change,
  leaves: readonly Declined[] = [],
): Change {
  const fallback = (failures: readonly Declined[]): Change | undefined => {
    const left = new Map<FileUsing, Declined>();
    // A file may fail for one reason at thousands of names. What the first leaves out, the next attempt finds.
    const distinct = uniqueBy(failures, ({ place, reason }) =>
      directives.some((directive) => contains(directive, place.start)) ? place : reason,
    );
    for (const failure of distinct.toReversed()) {
      for (const suspect of suspectsOf(solution, directives, failure))
        left.set(suspect, leftInPlace(solution, file, suspect, failure));
    }
    const rest = directives.filter((directive) => !left.has(directive));
    return left.size > 0 ? withBacktracking(solution, file, rest, changeOf, [...leaves, ...left.values()]) : undefined;
  };
  if (directives.length === 0) return { summary: '', place: leaves[0].place, leaves };
  return { ...changeOf(directives), leaves, fallback };
}
