import { callAt } from '../../binder/calls/index.js';
import type { Rebound } from './collision.js';
import type { OldMeaning } from './decide.js';

export function reboundAt({ binder, node, meaning }: OldMeaning): Rebound | undefined {
  const binding = binder.syntax.isName(node) ? binder.bind(node) : undefined;
  const symbol = binding?.symbol ?? callAt(binder, node).groups.at(0)?.candidates.at(0)?.member;
  const old = binder.compilation.symbolsFor(meaning).at(0);
  if (!old) return undefined;
  return { kind: 'rebound', binder, node, found: symbol && { symbol }, hidden: [{ symbol: old }] };
}
