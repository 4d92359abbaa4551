/** The members that `await`, `foreach` and deconstruction find by name. */
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { logCall } from '../overloads/log-call.js';
import { resolveAmong } from '../overloads/resolve.js';
import type { Context } from './context.js';
import {
  argumentsOf,
  constructionsOf,
  elementsOfTuple,
  fullNameOfType,
  implementsCore,
  isTuple,
  SEQUENCE,
  withoutNullable,
} from './facts.js';
import { isInlineArray } from './conversions.js';
import { awaitingOf, enumerationOf } from './implied-calls.js';
import { callImplicitly, implicitCall } from './invocations.js';
import { receiverOfType } from './member-access.js';
import { heldType, lookUpMembers, only } from './member-lookup.js';
import type { Argument } from './value.js';

export function noteBuiltIn(c: Context, cause: Span, name: string, argumentCount = 0): void {
  c.log.builtIn.push(c.bodies.implicitCallAt(cause, name, argumentCount));
}

function resultOfCalling(c: Context, type: Type, name: string): Type {
  return resolveAmong(c, lookUpMembers(c, type, name), []).winner?.constructed?.type ?? UNKNOWN;
}

/** §12.9.8.2. */
export function awaitedType(c: Context, task: Type, operand: Span, keyword: Span): Type {
  const awaiter = callImplicitly(c, receiverOfType(c, operand, task), 'GetAwaiter', keyword, []);
  if (awaiter.kind === 'dynamic') return awaiter;
  c.log.implied.push(() => awaitingOf(c, awaiter, keyword));
  reportMissing(c, awaiter, 'GetResult', operand);
  return resultOfCalling(c, awaiter, 'GetResult');
}

/** For a member of a pattern that no extension can stand in for. */
function reportMissing(c: Context, type: Type, name: string, operand: Span): void {
  const { found, inaccessible, isOpen } = lookUpMembers(c, type, name);
  if (type.kind === 'named' && !isOpen && found.length + inaccessible.length === 0)
    c.error('CS0117', operand, `\`${displayType(type)}\` has no \`${name}\``);
}

/** §13.9.5: the type of the elements. An own `GetEnumerator` comes first, then the interfaces, then an extension. */
export function iterationType(c: Context, source: Type, operand: Span, cause: Span, awaitKeyword?: Span): Type {
  const name = awaitKeyword ? 'GetAsyncEnumerator' : 'GetEnumerator';
  const type = withoutNullable(source);
  if (type.kind === 'dynamic' || isInlineArray(type) || (type.kind === 'array' && !awaitKeyword)) {
    noteBuiltIn(c, cause, name);
    return type.kind === 'array' ? type.element : type.kind === 'dynamic' ? type : UNKNOWN;
  }
  const { outcome, place } = implicitCall(c, receiverOfType(c, operand, type), name, cause, []);
  const own = outcome.winner && !outcome.winner.extensionScope ? outcome.winner.found.member : undefined;
  const isPattern = own?.access === 'public' && (awaitKeyword !== undefined || own.parameters.length === 0);
  const faces = isPattern || outcome.status === 'unknown' ? [] : sequencesOf(c, type, awaitKeyword !== undefined);
  if (faces.length > 1 || faces[0]?.kind === 'unknown' || (own && !isPattern && faces.length === 0)) {
    c.note('maybe');
    return UNKNOWN;
  }
  if (faces.length === 0 && outcome.status === 'failed') {
    c.error(awaitKeyword ? 'CS8411' : 'CS1579', operand, `\`${displayType(type)}\` cannot be enumerated`);
    return UNKNOWN;
  }
  const byInterface = faces.map((face) => resolveAmong(c, only(lookUpMembers(c, face, name).found.slice(0, 1)), []));
  const enumerator = logCall(c, byInterface[0] ?? outcome, place);
  if (awaitKeyword) awaitedType(c, resultOfCalling(c, enumerator, 'MoveNextAsync'), operand, awaitKeyword);
  c.log.implied.push(() => enumerationOf(c, enumerator, cause, awaitKeyword !== undefined));
  reportMissing(c, enumerator, 'Current', operand);
  const { found } = lookUpMembers(c, enumerator, 'Current');
  return found.length === 1 ? heldType(found[0]) : UNKNOWN;
}

function sequencesOf(c: Context, type: Type, isAsync: boolean): Type[] {
  const names = isAsync
    ? ['System.Collections.Generic.IAsyncEnumerable`1']
    : [SEQUENCE, 'System.Collections.IEnumerable'];
  const definitions = names.flatMap((name) => c.compilation.coreType(name) ?? []);
  return definitions.map((each) => constructionsOf(c.compilation, type, each)).find((faces) => faces.length > 0) ?? [];
}

/** §12.7: the types of `count` parts. */
export function deconstructedTypes(c: Context, type: Type, count: number, operand: Span, cause: Span): readonly Type[] {
  const types = Array<Type>(count).fill(UNKNOWN);
  if (isTuple(type)) {
    noteBuiltIn(c, cause, 'Deconstruct');
    if (elementsOfTuple(type).length === count) return elementsOfTuple(type);
    c.error('CS8132', operand, `\`${displayType(type)}\` does not have ${count} elements`);
    return types;
  }
  const outs = types.map((_, at): Argument => ({
    passing: 'out',
    value: { kind: 'declaration', span: cause, complete: (part) => void (types[at] = part) },
  }));
  callImplicitly(c, receiverOfType(c, operand, type), 'Deconstruct', cause, outs);
  return types;
}

/** §13.14: `await using` awaits what `DisposeAsync` returns. */
export function awaitDisposal(c: Context, resource: Type, operand: Span, keyword: Span): void {
  const result = resultOfCalling(c, withoutNullable(resource), 'DisposeAsync');
  const isByInterface =
    result.kind === 'unknown' && resource.kind === 'named' && !lookUpMembers(c, resource, 'DisposeAsync').isOpen;
  const plain = withoutNullable(resource);
  const members = lookUpMembers(c, plain, 'DisposeAsync');
  const lacksMethod = plain.kind === 'named' && !members.isOpen && members.found.length === 0;
  if (lacksMethod && implementsCore(c.compilation, plain, 'System.IAsyncDisposable') === 'no')
    c.error('CS8410', operand, `\`${displayType(plain)}\` has no \`DisposeAsync\``);
  awaitedType(c, isByInterface ? c.system('Threading.Tasks.ValueTask') : result, operand, keyword);
}

/** §23.7: `fixed` takes an array, a string or an address as it is. */
export function pin(c: Context, type: Type, operand: Span, keyword: Span): void {
  if ('element' in type || fullNameOfType(type) === 'System.String') noteBuiltIn(c, keyword, 'GetPinnableReference');
  else callImplicitly(c, receiverOfType(c, operand, type), 'GetPinnableReference', keyword, []);
}

/** What `yield return` converts to in a function that returns `IEnumerable<T>` or its like. */
export function yieldType(c: Context, declared: Type, span: Span): Type {
  if (/^System\.Collections\.IEnumera(ble|tor)$/.test(fullNameOfType(declared))) return c.system('Object');
  if (/^System\.Collections\.Generic\.I(Async)?Enumera(ble|tor)`1$/.test(fullNameOfType(declared)))
    return argumentsOf(declared)[0] ?? UNKNOWN;
  if (declared.kind !== 'unknown') c.error('CS1624', span, `\`${displayType(declared)}\` is no iterator type`);
  return UNKNOWN;
}
