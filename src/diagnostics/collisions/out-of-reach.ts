/** Overloads that `fix` has no sure rewrite for, and what to do by hand. */
import { candidateFor } from '../../binder/uses.js';
import { describe } from '../../symbols/display.js';
import type { Symbol } from '../../symbols/symbol.js';
import type { Collision } from './collision.js';

/** Undefined where `fix` can be asked to make the use mean `wanted`. */
export function manualRemedyFor({ binder, use }: Collision, wanted: Symbol): string | undefined {
  if (!use || wanted.kind !== 'member') return undefined;
  const { container } = wanted;
  // A pasted `System.Linq.Enumerable` takes the full name, and the framework takes no extern alias.
  const isCopied =
    container.assembly.kind === 'framework' &&
    use.candidates.some(
      ({ member: { container: other } }) =>
        other.assembly === binder.compilation.assembly && other.fullName === container.fullName,
    );
  if (isCopied) return `to use the framework's, delete or rename this project's own ${describe(container)}`;
  const keep = `to keep ${describe(wanted)}`;
  if (use.kind === 'conversion') return `${keep}, cast the value to its parameter's type by hand`;
  const outcome = candidateFor(use, wanted)?.outcome;
  // A priority beats even an exact match, so `Hash.Of((string)name)` still goes to `Of(object)`.
  if (outcome === 'priority')
    return `${keep}, pass arguments that the overload with the higher priority does not take, or change that priority`;
  if (use.kind === 'method-group' && outcome === 'worse' && !wanted.extension)
    return `${keep}, write a lambda that casts its arguments by hand`;
  return undefined;
}
