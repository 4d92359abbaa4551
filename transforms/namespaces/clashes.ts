/** Moves that would not compile, or that would fuse two types. */
import { groupBy } from '../../src/base/index.js';
import type { Compilation } from '../../src/binder/index.js';
import { symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Declined } from '../../src/engine/proposal.js';
import { clashOf } from '../rename/refusals.js';
import { placesOf } from '../rename/renaming.js';
import type { RenamedType, Renaming } from '../rename/renaming.js';

export function clashesOf(
  solution: Solution,
  renaming: Renaming,
  moves: readonly RenamedType[],
): Map<RenamedType, Declined> {
  const byNewName = groupBy(moves, ({ to }) => to);
  const reasonOf = (move: RenamedType): string | undefined => {
    const compilations = solution.compilations.filter((compilation) => sees(compilation, move));
    const other = byNewName
      .get(move.to)
      ?.find(
        (each) =>
          each !== move && (shareFile(each, move) || compilations.some((one) => !one.isSynthetic && sees(one, each))),
      );
    if (other) return `${other.from} would get the same full name`;
    if (compilations.some(({ global }) => renaming.receives(global, move.to)))
      return `a namespace would have the name ${move.to} too (CS0101)`;
    return clashOf(solution, renaming, move);
  };
  return new Map(
    moves.flatMap((move) => {
      const reason = reasonOf(move);
      return reason ? [[move, { place: move.places[0], reason }] as const] : [];
    }),
  );
}

/** A `file` type clashes only with what its own file declares (CS9071). */
function shareFile(a: RenamedType, b: RenamedType): boolean {
  return a.from !== b.from && a.places.some(({ path }) => b.places.some((place) => place.path === path));
}

/** A `file` type, and another project's internal one, are in nobody's way. */
function sees(compilation: Compilation, { from, places }: RenamedType): boolean {
  return symbolsNamed(compilation, from).some(
    (type) =>
      type.kind === 'type' &&
      type.localTo === undefined &&
      (type.assembly === compilation.assembly || type.access === 'public') &&
      placesOf(type).some(({ path }) => places.some((place) => place.path === path)),
  );
}
