import { getOrAdd } from '../../base/collections.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { CALL_KINDS, capturedSpans } from '../../binder/captured-text.js';
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { Solution } from '../../solution/solution.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { nameAt, namesOf, nodesOf } from './names.js';
import { originOfName } from '../../binder/written.js';

/** A name as one compilation sees it. */
export interface Sighting {
  readonly binder: FileBinder;
  readonly node: NodeId;
}

/** One identifier in a file, in each compilation in which it is live: the real ones first. */
export type Occurrence = readonly Sighting[];

const captured = new WeakMap<FileBinder, readonly Span[]>();

/** The identifiers of a file that pass `test` in some compilation, in the order of the text. */
export function occurrencesIn(solution: Solution, path: string, test: (sighting: Sighting) => boolean): Occurrence[] {
  const binders = solution.bindersOf(path);
  const found = new Map<number, Sighting[]>();
  for (const binder of binders) {
    for (const node of namesOf(binder.syntax)) {
      const offset = binder.syntax.nameStart(node);
      if (!found.has(offset) && originOfName(binder, node) === 'own' && test({ binder, node })) found.set(offset, []);
    }
  }
  for (const binder of found.size > 0 ? binders : []) {
    for (const node of namesOf(binder.syntax)) found.get(binder.syntax.nameStart(node))?.push({ binder, node });
  }
  return [...found].sort(([a], [b]) => a - b).map(([, sightings]) => sightings);
}

/** The files that a transform should work on. */
export function editablePaths({ paths, workspace }: Solution): string[] {
  return paths.filter((path) => workspace.protectionOf(path) === undefined);
}

/** Whether a method receives, through `CallerArgumentExpression`, the text that the name is part of. */
export function isCaptured({ binder, node }: Sighting): boolean {
  const spans = getOrAdd(captured, binder, () =>
    [...nodesOf(binder.syntax, ...CALL_KINDS)].flatMap((call) => capturedSpans(binder, call)),
  );
  return spans.some((span) => contains(span, binder.syntax.nameStart(node)));
}

/**
 * `[NotNullWhen(true)]` is the framework's on net8.0, and on netstandard2.0 a generator writes it under the same full
 * name. Whether a name is such a polyfill here, so that what holds for the other framework holds for this one.
 */
export function isPolyfill({ binder, node }: Sighting, siblings: readonly FileBinder[]): boolean {
  const { project } = binder.compilation;
  if (binder.bind(node).status !== 'unknown' || !lacksOnlyGenerators(binder.compilation)) return false;
  return siblings.some((other) => {
    const there =
      other.compilation.project.path === project.path ? nameAt(other.syntax, binder.syntax.nameStart(node)) : NONE;
    const symbol = there === NONE ? undefined : other.bind(there).symbol;
    return symbol?.kind === 'type' && symbol.assembly.kind === 'framework';
  });
}

export function lacksOnlyGenerators({ project: { gaps } }: Compilation): boolean {
  return gaps.length > 0 && gaps.every(({ kind }) => kind === 'generator');
}
