/** The errors that a short name has only in a configuration that we made up, and in no build. */
import { contains } from '../../src/base/index.js';
import type { Binding, Import, Symbol } from '../../src/binder/index.js';
import { alwaysHasOneOf, conditionalsIn, neverMeet, POLYFILL_COMMENT } from '../../src/edit/index.js';
import type { Conditional, Sighting, Solution } from '../../src/edit/index.js';

/** `found` is what the name of `link` means without its qualifier, which it can do without through any of `imports`. */
export function isArtifact(solution: Solution, link: Sighting, found: Binding, imports: readonly Import[]): boolean {
  const { binder, node } = link;
  const { symbol } = binder.bind(node);
  if (!binder.compilation.isSynthetic || symbol?.kind !== 'type') return false;
  if (found.status === 'unresolved') return alwaysHasOneOf(solution, link, imports);
  if (found.status !== 'ambiguous' || found.alias || !found.symbols.includes(symbol)) return false;
  if (neverMeet(solution, link, found.symbols)) return true;
  const isOwn = (each: Symbol): boolean => each.kind !== 'type' || each.assembly.kind === 'source';
  return (
    found.symbols.every((each) => isOwn(each) === (each === symbol)) &&
    isMarked(conditionalsIn(solution.workspace.text(binder.path).text), binder.syntax.start(node))
  );
}

function isMarked(conditionals: readonly Conditional[], offset: number): boolean {
  return conditionals.some(({ arms, directives }) =>
    arms.some(
      (arm, at) => contains(arm, offset) && (directives[at].endsWith(POLYFILL_COMMENT) || isMarked(arm.inner, offset)),
    ),
  );
}
