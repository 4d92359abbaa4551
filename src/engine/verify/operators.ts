/** `a + b` may call an extension operator, and has no name that would show a change of its scopes. */
import type { FileBinder } from '../../binder/binding.js';
import { extensionOperatorsAt } from '../../binder/overloads/extension-scopes.js';
import { NONE } from '../../syntax/lowered.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

/** Where those scopes change, all of the file's uses are compared. Only an intent for an operator may change their order. */
export function operatorFaults(comparison: FileComparison): Fault[] {
  const { before, after, context } = comparison;
  if (!before) return [];
  const [was, now] = [operatorOrders(before, context.oldKeys), operatorOrders(after, context.newKeys)];
  if (was.every((order, index) => order === now[index])) return [];
  comparison.questionsAll = true;
  const at = was.findIndex((order, index) => !now[index]?.startsWith(order));
  if (at < 0 || intendsOperator(comparison)) return [];
  comparison.hasExtensionFault = true;
  const { types } = before.syntax.data;
  const place = { path: after.path, ...(at < types.length ? types[at].identifier : { start: 0, end: 1 }) };
  return [{ place, reason: 'the edit would change which extension operators are tried first' }];
}

function intendsOperator({ context, after }: FileComparison): boolean {
  return [...(context.intents.get(after.path)?.values() ?? [])]
    .flat()
    .some(({ meaning }) => meaning.id.includes('.op_'));
}

function operatorOrders(binder: FileBinder, keys: SymbolKeys): string[] {
  const { types, topLevel } = binder.syntax.data;
  return [...types.map(({ scope }) => scope), ...(topLevel === NONE ? [] : [topLevel])].map((scope) =>
    extensionOperatorsAt(binder, scope)
      .map(({ candidates }) => `${keys.symbols(candidates.map(({ member }) => member))};`)
      .join(''),
  );
}
