/** An extension operator is called with no name at all, so its scopes must keep their order everywhere. */
import type { FileBinder } from '../../binder/binding.js';
import { extensionOperatorsAt } from '../../binder/calls/index.js';
import { NONE } from '../../syntax/lowered.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

export function operatorFaults({ before, after, context }: FileComparison): Fault[] {
  if (!before) return [];
  const [was, now] = [operatorOrders(before, context.oldKeys), operatorOrders(after, context.newKeys)];
  const at = was.findIndex((order, index) => !now[index]?.startsWith(order));
  if (at < 0) return [];
  const { types } = before.syntax.data;
  const place = { path: after.path, ...(at < types.length ? types[at].identifier : { start: 0, end: 1 }) };
  return [{ place, reason: 'the edit would change which extension operators are tried first' }];
}

function operatorOrders(binder: FileBinder, keys: SymbolKeys): string[] {
  const { types, topLevel } = binder.syntax.data;
  return [...types.map(({ scope }) => scope), ...(topLevel === NONE ? [] : [topLevel])].map((scope) =>
    extensionOperatorsAt(binder, scope)
      .map(({ candidates }) => `${keys.symbols(candidates.map(({ member }) => member))};`)
      .join(''),
  );
}
