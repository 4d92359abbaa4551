/** The types that `await`, `foreach`, `[^1]` and `[1..]` get from members that they find by name. */
import type { Type } from '../../symbols/symbol.js';
import { named, UNKNOWN } from '../../symbols/types.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import type { Answer } from './answer.js';
import type { CallSite } from './fit.js';
import type { Argument } from './operands.js';
import { nearestValueType, ownMembersAt } from './own-members.js';
import { resolveAmong, resultTypeOf } from './resolution.js';
import { argumentsOf, commonPart, constructionsOf, fullNameOfType, SEQUENCE } from './type-facts.js';

export function awaitedType(binder: FileBinder, scope: ScopeId, task: Type): Type {
  if (task.kind === 'dynamic') return task;
  const awaiter = resultOfCalling(binder, scope, task, 'GetAwaiter') ?? UNKNOWN;
  return resultOfCalling(binder, scope, awaiter, 'GetResult') ?? UNKNOWN;
}

/** `await foreach` is not told from `foreach`, so the two must agree where a type serves both. */
export function elementType(binder: FileBinder, scope: ScopeId, collection: Type): Type {
  if (collection.kind === 'array') return collection.element;
  const { compilation } = binder;
  const elementsBy = (method: string, fullName: string): Type[] => {
    const enumerator = resultOfCalling(binder, scope, collection, method);
    if (enumerator) return [nearestValueType(ownMembersAt(binder, scope, enumerator, 'Current').found)];
    const sequence = compilation.coreType(fullName);
    return sequence
      ? constructionsOf(compilation, collection, sequence).map((it) => argumentsOf(it)[0] ?? UNKNOWN)
      : [];
  };
  return commonPart([
    ...elementsBy('GetEnumerator', SEQUENCE),
    ...elementsBy('GetAsyncEnumerator', 'System.Collections.Generic.IAsyncEnumerable`1'),
  ]);
}

/** A type of the user's may convert to `Range`. */
export function isRangeType(index: Type): Answer {
  if (fullNameOfType(index) === 'System.Range') return 'yes';
  return index.kind === 'named' && (index.symbol.assembly.kind === 'framework' || index.symbol.typeKind === 'enum')
    ? 'no'
    : 'maybe';
}

export function canSlice(binder: FileBinder, scope: ScopeId, type: Type): boolean {
  return ownMembersAt(binder, scope, type, slicerOf(type)).found.length > 0;
}

/** What `[index]` gives where no indexer takes it. */
export function implicitlyIndexed(binder: FileBinder, scope: ScopeId, type: Type, index: Type): Type {
  if (fullNameOfType(index) === 'System.Index') return resultOfCalling(binder, scope, type, 'this[]', 1) ?? UNKNOWN;
  return (isRangeType(index) === 'yes' && resultOfCalling(binder, scope, type, slicerOf(type), 2)) || UNKNOWN;
}

function slicerOf(type: Type): string {
  return fullNameOfType(type) === 'System.String' ? 'Substring' : 'Slice';
}

/** With `count` arguments of type `int`. Undefined where the type surely has no such member. */
function resultOfCalling(
  binder: FileBinder,
  scope: ScopeId,
  receiver: Type,
  name: string,
  count = 0,
): Type | undefined {
  const { compilation } = binder;
  const operand = { kind: 'value', type: named(compilation.coreType('System.Int32')) } as const;
  const numbers = Array<Argument>(count).fill({ passing: 'value', operand });
  const site: CallSite = { compilation, arguments: numbers, typeArguments: [], isInvoked: true, open: [] };
  const { found, isOpen } = ownMembersAt(binder, scope, receiver, name);
  const callable = found.filter(({ member }) => ['method', 'indexer'].includes(member.memberKind) && !member.isStatic);
  const resolution = resolveAmong(site, { found: callable, isOpen });
  if (resolution.ownMember === 'no') return undefined;
  return resolution.ownFits.every(({ member }) => member.access === 'public') ? resultTypeOf(resolution) : UNKNOWN;
}
