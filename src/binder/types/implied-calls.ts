/**
 * The members that the compiler takes by itself, and that decide no type: the `Length` behind `^1`, the `Dispose` behind
 * `using`. The checker only notes where they are. They are looked up when a baseline asks.
 */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import type { Unit } from '../../syntax/bodies.js';
import { isFullyKnown } from '../errors/type-facts.js';
import { resolveAmong } from '../overloads/resolve.js';
import type { Outcome } from '../overloads/resolve.js';
import type { ImpliedCall } from '../use.js';
import type { Context } from './context.js';
import { fullNameOfType, isRefLike, withoutNullable } from './facts.js';
import { implementationOf } from './interface-mapping.js';
import { resolveByPattern } from './invocations.js';
import { heldType, lookUpMembers } from './member-lookup.js';
import { checkOperator } from './operators.js';
import type { Operation } from './operators.js';
import { byValue, typeOfValue } from './value.js';
import type { Value } from './value.js';

type Target = ImpliedCall['target'];

function callOn(type: Type, span: Span, name: string, target: Target, role = name): ImpliedCall {
  return { kind: 'pattern', name, role, span, operands: [type], target };
}

function targetOf({ status, winner }: Outcome): Target {
  return status === 'resolved' && winner ? winner.found.member : 'unknown';
}

/** `Length` if it is a readable `int`, and else `Count`. */
export function counterOf(c: Context, type: Type, span: Span, name: string): ImpliedCall {
  const lookups = ['Length', 'Count'].map((each) => lookUpMembers(c, type, each));
  const counter = lookups
    .flatMap(({ found }) => (found.length === 1 ? found : []))
    .find((each) => {
      const { memberKind, isStatic, isOverride, getter } = each.member;
      const isReadable = memberKind === 'property' && !isStatic && (getter !== 'none' || isOverride);
      return isReadable && fullNameOfType(heldType(each)) === 'System.Int32';
    });
  const isSure = counter && !lookups.some(({ isOpen }) => isOpen);
  return callOn(type, span, name, isSure ? counter.member : 'unknown', 'Length');
}

/** A list pattern takes an indexer for `Index` or `Range` before it counts for itself. */
export function listPartOf(c: Context, type: Type, span: Span, isRange: boolean): ImpliedCall {
  const index = byValue(c.typed(span, c.system(isRange ? 'Range' : 'Index')));
  const direct = resolveAmong(c, lookUpMembers(c, type, 'this[]'), [index]);
  const outcome = direct.status === 'failed' ? resolveByPattern(c, type, span, isRange) : direct;
  return callOn(type, span, isRange ? '..' : '[]', outcome ? targetOf(outcome) : 'unknown');
}

/**
 * §13.14. `await using` and a `ref struct` take a method by its name. All else goes through the interface, so a
 * `new void Dispose()` is called only where its class lists that again.
 */
export function disposalOf(c: Context, resource: Type, span: Span, isAsync: boolean, role = ''): ImpliedCall[] {
  const type = withoutNullable(resource);
  const [name, faceName] = isAsync ? ['DisposeAsync', 'IAsyncDisposable'] : ['Dispose', 'IDisposable'];
  if (type.kind !== 'named' && type.kind !== 'parameter') return [];
  const call = (target: Target): ImpliedCall => callOn(type, span, name, target, name + role);
  const named = isAsync || isRefLike(type) ? resolveAmong(c, lookUpMembers(c, type, name), []) : undefined;
  const model = lookUpMembers(c, c.system(faceName), name).found.at(0);
  const target = model && implementationOf(c, type, model);
  if (named && named.status !== 'failed') return [{ ...call(targetOf(named)), passedOver: target }];
  return target ? [{ ...call(target), kind: 'disposal' }] : [];
}

/** What `foreach` calls on an enumerator. The framework's own are many, and stay as they are. */
export function enumerationOf(c: Context, enumerator: Type, span: Span, isAsync: boolean): ImpliedCall[] {
  if (!isOwn(enumerator)) return [];
  const step = methodOf(c, enumerator, span, isAsync ? 'MoveNextAsync' : 'MoveNext');
  return [step, propertyOf(c, enumerator, span, 'Current'), ...disposalOf(c, enumerator, span, isAsync)];
}

/** Likewise for `await`. */
export function awaitingOf(c: Context, awaiter: Type, span: Span): ImpliedCall[] {
  return isOwn(awaiter) ? [propertyOf(c, awaiter, span, 'IsCompleted'), methodOf(c, awaiter, span, 'GetResult')] : [];
}

function isOwn(type: Type): boolean {
  return type.kind === 'named' && type.symbol.assembly.kind !== 'framework';
}

function methodOf(c: Context, type: Type, span: Span, name: string): ImpliedCall {
  return callOn(type, span, name, targetOf(resolveAmong(c, lookUpMembers(c, type, name), [])));
}

function propertyOf(c: Context, type: Type, span: Span, name: string): ImpliedCall {
  const { found, isOpen } = lookUpMembers(c, type, name);
  return callOn(type, span, name, found.length === 1 && !isOpen ? found[0].member : 'unknown');
}

/** §12.24: the `operator true` of a condition. */
export function truthOf(c: Context, value: Value, type: Type): ImpliedCall {
  const outcome = resolveAmong(c, lookUpMembers(c, type, 'op_True'), [byValue(value)]);
  return callOn(type, value.span, 'true', targetOf(outcome));
}

/** A `new virtual` member in a base class takes over the overrides below it. */
export function overridesIn(c: Context, unit: Unit): ImpliedCall[] {
  const { binder, enclosingType: type } = c;
  if (!type || !c.bodies.hasModifier(unit.node, 'override')) return [];
  const declared = binder.syntax.data.types.find(({ scope }) => scope === unit.scope)?.members ?? [];
  return declared
    .filter(({ nameStart }) => contains(unit, nameStart))
    .flatMap(({ name }) => type.membersNamed(name))
    .flatMap((member): ImpliedCall | [] => {
      const { name, place } = member;
      if (place?.path !== binder.path || !contains(unit, place.start)) return [];
      const target = isFullyKnown(type) ? member : 'unknown';
      return { kind: 'override', name, role: 'override', span: place, operands: [type.baseType() ?? UNKNOWN], target };
    });
}

/** §12.12.11: the operator for the elements at one place of two tuples, or for each of theirs if they are tuples. */
export function elementComparisonOf(c: Context, operation: Operation, at: number): ImpliedCall[] {
  const { uses, implied, compiles } = c.aside(() => (checkOperator(c, operation), c.log));
  const inner = implied.flatMap((find) => find()).filter(({ kind }) => kind === 'operator');
  if (inner.length > 0) return inner.map((each) => ({ ...each, role: `${each.role}.${at}` }));
  const { sign, token, operands } = operation;
  // With no operator of their own, two elements may be converted to numbers that have one.
  const use = uses.find(({ kind }) => kind === 'operator') ?? uses.find(({ kind }) => kind === 'conversion');
  const target = use ? (use.chosen?.member ?? 'unknown') : compiles === 'yes' ? 'built-in' : 'unknown';
  const types = operands.map((each) => typeOfValue(each) ?? UNKNOWN);
  return [{ kind: 'operator', name: sign, role: `${sign}${at}`, span: token, operands: types, target }];
}
