import type { FileBinder } from '../../binder/binding.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeKind } from '../../syntax/lowered.js';
import type { AmbiguousName } from './collision.js';
import { optionsFrom } from './options.js';

/** The uses of an alias that is declared twice with two targets. The compiler takes one; either may be meant. */
export function doubledAliasCollisions(binder: FileBinder, first: Import, second: Import): readonly AmbiguousName[] {
  const { syntax } = binder;
  const candidates = [first, second].flatMap((each) => (each.target ? { symbol: each.target, import: each } : []));
  const collisions: AmbiguousName[] = [];
  if (first.target === second.target) return collisions;
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (syntax.kind(node) !== NodeKind.Name) continue;
    const directive = binder.bind(node).alias?.directive;
    if (directive !== first.directive && directive !== second.directive) continue;
    collisions.push({
      kind: 'ambiguous',
      binder,
      node,
      ambiguity: 'aliases',
      candidates: optionsFrom(binder, node, candidates),
      hidden: [],
    });
  }
  return collisions;
}
