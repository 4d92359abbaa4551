/**
 * While the base of `class Refusal : Exception` is broken, no name in the class is certain, so none is a suspect. A trial
 * that mends the base would then blame it for `Refusal(Exception inner)`, which is a collision of its own.
 */
import type { FileBinder } from '../../binder/binding.js';
import { lastOfChain, nodesOf } from '../../edit/names/names.js';
import { NodeKind, Usage } from '../../syntax/lowered.js';
import { hidingAt } from '../collisions/hiding.js';
import { Namesakes } from '../collisions/namesakes.js';
import type { Variable } from './solver.js';
import type { SupposedName } from './trial.js';

/** The names that may hide something below a broken base, left open. The next round of `fix` decides them. */
export function obscuredBy(variables: readonly Variable[]): SupposedName[] {
  const brokenBases = variables.filter(
    ({ binder: { syntax }, node, units, current }) =>
      units.length > 0 && (!current || current.bindingError) && syntax.usage(lastOfChain(syntax, node)) === Usage.Base,
  );
  return [...new Set(brokenBases.flatMap(({ units }) => units.map(({ binder }) => binder)))].flatMap(obscuredIn);
}

function obscuredIn(binder: FileBinder): SupposedName[] {
  const namesakes = new Namesakes(binder);
  return [...nodesOf(binder.syntax, NodeKind.Name)].flatMap((node) => {
    const binding = binder.bind(node);
    const { status, symbol, incompleteScopes } = binding;
    const isObscured = status === 'found' && symbol && incompleteScopes.length > 0 && namesakes.mayHide(node, symbol);
    return isObscured && hidingAt(binder, node, binding) ? { binder, node, symbols: [] } : [];
  });
}
