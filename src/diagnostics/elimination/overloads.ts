import type { FileBinder } from '../../binder/binding.js';
import { applicability } from '../../binder/checker.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { BindingError } from './binding-error.js';

/** Whether none of some methods or constructors takes the arguments of `call`: a `Call`, a `New`, or NONE. */
export function overloadObstacle(
  binder: FileBinder,
  call: NodeId,
  overloads: readonly MemberSymbol[],
): BindingError | undefined {
  const isConstructor = overloads.every((each) => each.memberKind === 'constructor');
  if (call === NONE || (!isConstructor && overloads.some((each) => each.memberKind !== 'method'))) return undefined;
  const count = binder.syntax.listLength(call);
  const what = isConstructor ? 'constructor' : 'overload';
  const fitting = overloads.filter((each) => takes(each, count));
  if (fitting.some((each) => each.extension || applicability(binder, each, call) !== 'no')) return undefined;
  if (fitting.length > 0) return { code: 'CS1503', reason: `has no ${what} for these arguments` };
  // The compiler names the missing parameter only where one overload alone lacks an argument.
  const lacksOne = overloads.filter((each) => requiredCount(each) > count).length === 1;
  return {
    code: lacksOne ? 'CS7036' : isConstructor ? 'CS1729' : 'CS1501',
    reason: `has no ${what} for ${count} argument${count === 1 ? '' : 's'}`,
  };
}

export function takes(method: MemberSymbol, count: number): boolean {
  return requiredCount(method) <= count && count <= greatestCount(method);
}

function requiredCount({ parameters }: MemberSymbol): number {
  return parameters.filter((each) => !each.isOptional && !each.isParams).length;
}

/** An extension block's method takes its receiver first where it is called as a static method. */
function greatestCount({ parameters, extension }: MemberSymbol): number {
  return parameters.at(-1)?.isParams ? Infinity : parameters.length + (typeof extension === 'object' ? 1 : 0);
}
