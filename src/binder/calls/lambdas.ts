import { getOrAdd } from '../../base/collections.js';
import { LocalKind, NONE } from '../../syntax/lowered.js';
import type { LocalId, NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

const parametersBySyntax = new WeakMap<Syntax, Map<NodeId, LocalId[]>>();

/** In order. Empty where some of them, being discards, have no row. */
export function lambdaParametersOf(syntax: Syntax, lambda: NodeId): readonly LocalId[] {
  let byLambda = parametersBySyntax.get(syntax);
  if (!byLambda) {
    parametersBySyntax.set(syntax, (byLambda = new Map<NodeId, LocalId[]>()));
    for (let local = 0; local < syntax.localCount; local++) {
      const owner = syntax.localKind(local) === LocalKind.Parameter ? syntax.localValue(local) : NONE;
      if (owner !== NONE) getOrAdd(byLambda, owner, () => []).push(local);
    }
  }
  const parameters = byLambda.get(lambda) ?? [];
  return parameters.length === syntax.extra(lambda) ? parameters : [];
}
