/** The types that `await` and `foreach` get from members that they find by name. */
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import type { Site } from './fit.js';
import { nearestValueType, ownMembersAt } from './own-members.js';
import { resolveAmong, resultTypeOf } from './resolution.js';
import { argumentsOf, commonPart, constructionsOf, SEQUENCE } from './type-facts.js';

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

/** Undefined where the type surely has no such public method. */
function resultOfCalling(binder: FileBinder, scope: ScopeId, receiver: Type, name: string): Type | undefined {
  const site: Site = { compilation: binder.compilation, arguments: [], typeArguments: [], isInvoked: true, open: [] };
  const { found, isOpen } = ownMembersAt(binder, scope, receiver, name);
  const methods = found.filter(({ member }) => member.memberKind === 'method' && !member.isStatic);
  const resolution = resolveAmong(site, { found: methods, isOpen });
  if (resolution.ownMember === 'no') return undefined;
  return resolution.ownFits.every(({ member }) => member.access === 'public') ? resultTypeOf(resolution) : UNKNOWN;
}
