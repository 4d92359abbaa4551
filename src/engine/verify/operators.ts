/** `a + b` may call an extension operator, and has no name to compare. So the scopes that have one must keep their order. */
import type { FileBinder } from '../../binder/binding.js';
import { extensionOperatorsAt } from '../../binder/overloads/extension-scopes.js';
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
