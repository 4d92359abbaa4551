/** Finds the changes that caused a fault. */
import { getOrAdd, groupBy } from '../base/collections.js';
import type { Solution } from '../solution/solution.js';
import { pathsWrittenBy } from '../edit/drafts.js';
import type { Change, Declined, Intent } from './proposal.js';
import type { Fault } from './verify/verdict.js';

/** The narrowest cause that is known: the change with the intent, those that edit the place, the file, or what it uses. */
export function blame(
  solution: Solution,
  changes: readonly Change[],
  faults: readonly Fault[],
): Map<Change, Declined[]> {
  const byIntent = new Map<Intent, Change>(
    changes.flatMap((change) => (change.intents ?? []).map((intent) => [intent, change])),
  );
  const editors = byPath(changes, (change) => [
    ...new Set([...pathsWrittenBy(change), ...(change.risks ?? []).map(({ place }) => place.path)]),
  ]);
  const changesWithIntents = byPath(changes, ({ intents = [] }) => [...new Set(intents.map(({ path }) => path))]);
  const blamed = new Map<Change, Declined[]>();
  for (const [path, own] of groupBy(faults, ({ place }) => place.path)) {
    const inFile = editors.get(path) ?? changesWithIntents.get(path) ?? indirectCauses(solution, changes, path);
    const exact = own.map((fault) => {
      const requester = fault.intent && byIntent.get(fault.intent);
      return requester ? [requester] : inFile.filter((change) => touches(change, fault));
    });
    // The other faults in the file may only follow from those whose cause is plain.
    const hasExact = exact.some((culprits) => culprits.length > 0);
    own.forEach(({ place, reason, advice }, index) => {
      for (const change of hasExact ? exact[index] : inFile)
        getOrAdd(blamed, change, () => []).push({ place, reason, advice });
    });
  }
  return blamed;
}

function byPath(changes: readonly Change[], pathsOf: (change: Change) => string[]): Map<string, Change[]> {
  const index = new Map<string, Change[]>();
  for (const change of changes) for (const path of pathsOf(change)) getOrAdd(index, path, () => []).push(change);
  return index;
}

function touches({ edits = [] }: Change, { place }: Fault): boolean {
  return edits.some(({ path, start, end }) => path === place.path && start <= place.end && place.start <= end);
}

/** The changes that can reach a file that none of them edits. */
function indirectCauses(solution: Solution, changes: readonly Change[], path: string): readonly Change[] {
  const compilations = solution.compilations.filter(
    ({ files, project }) => files.has(path) || project.markup.some((file) => file.path === path),
  );
  const seen = compilations.flatMap((compilation) => [compilation, ...compilation.references]);
  const isSeen = (other: string): boolean =>
    seen.some(({ files, project }) => files.has(other) || project.projectFiles.includes(other));
  if (seen.length === 0 && changes.some(isWide)) return changes.filter(isWide);
  const near = changes.filter((change) => [change.place.path, ...pathsWrittenBy(change)].some(isSeen));
  const wide = near.filter(isWide);
  const global = (seen.length > 0 ? near : changes).filter((change) => editsGlobalUsing(solution, change));
  return [wide, global, near].find((list) => list.length > 0) ?? changes;
}

function editsGlobalUsing(solution: Solution, { edits = [] }: Change): boolean {
  return edits.some(({ path, start, end }) =>
    solution
      .bindersOf(path)
      .some(({ syntax }) =>
        syntax.data.usings.some((using) => using.isGlobal && using.start < end && start < using.end),
      ),
  );
}

/** Whether a change writes more than one source file, or anything else. */
export function isWide(change: Change): boolean {
  const paths = pathsWrittenBy(change);
  return paths.length > 1 || Boolean(change.creates?.length) || paths.some((path) => !path.endsWith('.cs'));
}
