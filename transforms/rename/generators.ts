/** A source generator is not run, so whether its output follows a rename cannot be verified. */
import type { Notice } from '../../src/base/problems.js';
import type { Declined } from '../../src/rewrite/proposal.js';
import type { Solution } from '../../src/solution/solution.js';
import { declaredPlaces } from './declarations.js';
import type { Leftover } from './leftovers.js';
import type { Renaming } from './renaming.js';

/** A generator that has the old name in a string will go on writing it. */
export function builtIntoGenerators(solution: Solution, { from }: Renaming, left: readonly Leftover[]): Declined[] {
  const generators = solution.compilations.filter(({ files }) =>
    [...files.values()].some(({ data }) => data.names.some((name) => name.endsWith('GeneratorInitializationContext'))),
  );
  const reason = `this source generator has ${from} in a string, and may go on writing it unless that is changed first`;
  return left
    .filter(({ place }) => generators.some(({ files }) => files.has(place.path)))
    .map(({ place }) => ({ place, reason }));
}

/** What a generator wrote is verified as if it followed the rename. */
export function assumedToFollow(solution: Solution, renaming: Renaming): Notice[] {
  const output = declaredPlaces(solution, renaming).find(
    ({ path }) => solution.workspace.protectionOf(path) === 'build-output',
  );
  const message = `not verified: a generator declares ${renaming.from} here, and is assumed to write ${renaming.to} from now on`;
  return output ? [{ level: 'warning', path: output.path, message }] : [];
}
