import { uniqueBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { callAt } from '../../binder/extension-calls.js';
import type { Symbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Rebound } from './collision.js';
import type { OldMeaning } from './decide.js';

export function reboundAt({ binder, node, meaning }: OldMeaning): Rebound | undefined {
  const old = binder.compilation.symbolsFor(meaning).at(0);
  const found = answersAt(binder, node).map((symbol) => ({ symbol }));
  return old && { kind: 'rebound', binder, node, found, hidden: [{ symbol: old }] };
}

/** What a name or an implicit call means now, or its candidates if it is ambiguous. A method stands for its overloads. */
export function answersAt(binder: FileBinder, node: NodeId): readonly Symbol[] {
  const { status, symbols } = binder.bind(node);
  if (status !== 'of-value') return status === 'found' ? symbols.slice(0, 1) : symbols;
  const { rivals, groups } = callAt(binder, node);
  return rivals ?? uniqueBy(groups.at(0)?.candidates.map(({ member }) => member) ?? [], (each) => each.container);
}
