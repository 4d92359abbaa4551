/** Which changes may be tried at all. */
import { groupBy } from '../base/collections.js';
import { isProjectedPath, shownPath } from '../base/paths.js';
import { InputError } from '../base/problems.js';
import type { Solution } from '../solution/solution.js';
import type { Workspace } from '../project/workspace.js';
import { overlapping } from '../edit/draft.js';
import type { Change, Declined, Edit, Proposal } from './proposal.js';
import { withoutRepeats } from '../edit/names/respell.js';
import { canBeWritten, writtenEdits } from '../edit/projected/edits.js';

const REASONS = {
  generated: 'is generated (--include-generated edits it all the same)',
  'build-output': 'is written by the build',
  'not-selected': 'is not among the files to edit',
  outside: 'is outside the repository',
} as const;

/** Why a proposal must not edit a file, if it must not. */
export function protectionOf(workspace: Workspace, path: string, { editsEverywhere }: Proposal): string | undefined {
  const protection = workspace.protectionOf(path);
  if (protection === 'not-selected' && workspace.isExcluded(path)) return 'is excluded';
  const isWaived = editsEverywhere && protection !== 'outside';
  return protection && !isWaived ? REASONS[protection] : undefined;
}

/** The reason for each change that cannot be applied beside those before it. */
export function refusals(solution: Solution, proposal: Proposal, changes: readonly Change[]): Map<Change, Declined[]> {
  const refused = new Map<Change, Declined[]>();
  const owners = new Map<Edit, Change>();
  for (const change of changes) {
    const reasons = [...protectedFiles(solution, proposal, change)];
    const refusal =
      reasons.length === 0 &&
      (refusalOf(solution, change) ?? markupObstacle(solution.workspace, proposal, change.edits ?? []));
    if (refusal || reasons.length > 0) refused.set(change, refusal ? [refusal] : reasons);
    else for (const edit of change.edits ?? []) owners.set(edit, change);
  }
  for (const edits of groupBy(withoutRepeats([...owners.keys()]), ({ path }) => path).values()) {
    for (const edit of overlapping(edits)) {
      const owner = owners.get(edit);
      if (owner) refused.set(owner, [{ place: edit, reason: 'it overlaps another edit' }]);
    }
  }
  return refused;
}

/** Why edits to the C# of markup files cannot be made in the written files, if they cannot. */
export function markupObstacle(workspace: Workspace, proposal: Proposal, edits: readonly Edit[]): Declined | undefined {
  const projected = edits.filter(({ path }) => isProjectedPath(path));
  const lost = projected.find((edit) => !canBeWritten(workspace, edit));
  if (lost) return { place: lost, reason: 'the markup has no way to write that edit' };
  const place = writtenEdits(workspace, projected).find(({ path }) => protectionOf(workspace, path, proposal));
  return (
    place && {
      place,
      reason: `${shownPath(workspace.cwd, place.path)} ${protectionOf(workspace, place.path, proposal)}`,
    }
  );
}

function* protectedFiles(
  { workspace }: Solution,
  proposal: Proposal,
  { place, edits = [], creates = [], moves = [] }: Change,
): Generator<Declined> {
  const written = [
    ...edits.map(({ path }) => path),
    ...creates.map(({ path }) => path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ];
  for (const path of new Set(written)) {
    const protection = protectionOf(workspace, path, proposal);
    const reason = `${path === place.path ? 'the file' : shownPath(workspace.cwd, path)} ${protection}`;
    const advice = workspace.isExcluded(path) ? 'Take it out of `--exclude`.' : undefined;
    if (protection) yield { place, reason, advice };
  }
}

function refusalOf(solution: Solution, { place, edits = [], creates = [] }: Change): Declined | undefined {
  const { workspace } = solution;
  const taken = creates.find(({ path }) => workspace.files.kindOf(path));
  if (taken) return { place, reason: `${shownPath(workspace.cwd, taken.path)} is there already` };
  for (const edit of edits) {
    const { path, start, end } = edit;
    if (!(Number.isInteger(start) && start >= 0 && start <= end && end <= workspace.text(path).text.length)) {
      throw new InputError(`the transform edits ${start}..${end}, which is no span of this file`, path);
    }
    if (path.endsWith('.cs') && solution.bindersOf(path).length === 0) {
      return { place: edit, reason: 'no project compiles this file, so an edit to it cannot be verified' };
    }
  }
  return undefined;
}
