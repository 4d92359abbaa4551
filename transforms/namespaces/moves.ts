/** Moves a set of types. Where one cannot move, the types of its file stay, and the rest move all the same. */
import { counted, groupBy } from '../../src/base/index.js';
import type { Notice } from '../../src/base/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change, Declined, Proposal } from '../../src/engine/proposal.js';
import { renamingProposal } from '../rename/proposal.js';
import { parentOf, Renaming } from '../rename/renaming.js';
import type { RenamedType } from '../rename/renaming.js';
import { failureAt } from '../usings/suspects.js';
import { blamedMoves } from './blame.js';
import { clashesOf } from './clashes.js';
import { splitChanges } from './duplicates.js';
import { nameofRisks } from './nameof.js';

export function movesProposal(
  solution: Solution,
  moves: readonly RenamedType[],
  notices: readonly Notice[],
  left: readonly Declined[] = [],
): Proposal {
  if (moves.length === 0) return { changes: [], declined: left, notices };
  const without = (failed: ReadonlyMap<RenamedType, Declined>): Proposal => {
    const staying = withFileMates(moves, [...failed.keys()]);
    const rest = moves.filter((move) => !staying.has(move));
    const declined = [...failed].map(([move, failure]) => declineMove(solution, move, failure));
    return movesProposal(solution, rest, notices, [...left, ...declined]);
  };
  const renaming = Renaming.ofMoves(solution, moves);
  const clashes = clashesOf(solution, renaming, moves);
  if (clashes.size > 0) return without(clashes);

  const base: Change = {
    summary: `moves ${counted(moves.length, 'type')}`,
    place: moves[0].places[0],
    rule: 'misplaced-type',
    parts: moves.map(({ places, from, to }) => ({
      place: places[0],
      summary: `moves ${from} to namespace ${parentOf(to)}`,
    })),
    leaves: left,
    risks: nameofRisks(solution, renaming),
    ...splitChanges(solution, moves),
  };
  const proposal = renamingProposal(solution, renaming, { base });
  return {
    ...proposal,
    // Whoever renames a type expects its name to change in texts too. Whoever tidies namespaces does not.
    policy: { ...proposal.policy, allowsChangedCapturedText: false },
    notices: [
      ...notices,
      ...(proposal.notices ?? []),
      { level: 'note', message: 'stored data and reflection may still hold the old full names' },
    ],
    fallback: (failures) => without(blamedMoves(solution, moves, failures)),
  };
}

/** The given moves, and those that share a file with one of them: no file is cut in two for a failure. */
function withFileMates(moves: readonly RenamedType[], failed: readonly RenamedType[]): Set<RenamedType> {
  const byPath = groupBy(
    moves.flatMap((move) => move.places.map(({ path }) => ({ path, move }))),
    ({ path }) => path,
  );
  const all = new Set(failed);
  for (const { places } of all) {
    for (const { move } of places.flatMap(({ path }) => byPath.get(path) ?? [])) all.add(move);
  }
  return all;
}

function declineMove(solution: Solution, { places, from, to }: RenamedType, failure: Declined): Declined {
  const [place] = places;
  const reason = `${from} is not moved to ${parentOf(to)}: ${failureAt(solution, place, failure)}`;
  return { place, reason, advice: failure.advice };
}
