/** Invocations (§12.8.10) and element access (§12.8.12). */
import type { Passing } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { PASSINGS } from '../../syntax/lowered.js';
import { lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { logCall, logDynamic, logResolution, unlessDynamic } from '../overloads/log-call.js';
import type { UsePlace } from '../overloads/log-call.js';
import { resolveAmong, resolveGroup } from '../overloads/resolve.js';
import type { Outcome } from '../overloads/resolve.js';
import type { Context } from './context.js';
import { isInlineArray } from './conversions.js';
import { convert, convertToSome, refuseGroup, settle } from './convert.js';
import { checkExpression } from './expressions.js';
import { fullNameOfType, isDelegate } from './facts.js';
import { counterOf } from './implied-calls.js';
import { heldType, lookUpMembers } from './member-lookup.js';
import { conversionOf } from './value-conversions.js';
import { byValue, typeOfValue } from './value.js';
import type { Argument, Receiver, TypedValue, Value } from './value.js';

export function checkArguments(c: Context, list: readonly Node[] = []): Argument[] {
  return list.map((node) => {
    const isWrapped = node.kind === 'argument' || node.kind === 'attribute_argument';
    const value = isWrapped ? lastChild(node) : node;
    const word = value.kind === 'ref_expression' ? 'ref' : isWrapped ? node.tokens.at(-1)?.kind : undefined;
    const passing: Passing = PASSINGS.find((each) => each === word) ?? 'value';
    const label = isWrapped && node.children.length > 1 ? c.bodies.nameOf(node.children[0]) : undefined;
    const checked = checkExpression(c, value);
    if (passing !== 'value') refuseGroup(c, checked, 'CS1657');
    return { value: checked, passing, label };
  });
}

/** For the arguments of what is not known. */
export function skipArguments(c: Context, list: readonly Argument[]): void {
  for (const { value } of list) convertToSome(c, value, []);
}

/** An argument of unknown type would make the result `dynamic` if it were. That is suspected where the file has the word. */
function mayBindLate({ binder }: Context, list: readonly Argument[]): boolean {
  return (
    list.some(({ value }) => typeOfValue(value)?.kind === 'unknown') && binder.syntax.data.names.includes('dynamic')
  );
}

export function checkInvocation(c: Context, whole: Node, callee: Value, list: readonly Argument[]): TypedValue {
  c.log.calls.push({ end: whole.end, arguments: list });
  if (callee.kind === 'group') {
    const { name, nameSpan: span, node, receiver } = callee;
    const resolved = resolveGroup(c, callee, list);
    const isStatic = callee.isLocalFunction || resolved.winner?.extensionScope !== undefined;
    const place = { kind: 'call', name, span, whole, node, receiver, arguments: list } as const;
    const type = logCall(c, isStatic ? resolved : unlessDynamic(resolved, list), place);
    return c.typed(whole, !isStatic && mayBindLate(c, list) ? UNKNOWN : type);
  }
  const { type, span } = settle(c, callee);
  const place = { kind: 'call', name: 'Invoke', span, whole, node: c.bodies.callAt(whole), arguments: list } as const;
  if (type.kind === 'dynamic') return c.typed(whole, logDynamic(c, place));
  if (isDelegate(type))
    return c.typed(
      whole,
      logCall(c, unlessDynamic(resolveAmong(c, lookUpMembers(c, type, 'Invoke'), list), list), place),
    );
  skipArguments(c, list);
  if (type.kind !== 'unknown') c.error('CS0149', span, `\`${displayType(type)}\` cannot be called`);
  return c.unknown(whole);
}

const INDEX_TYPES = ['Int32', 'UInt32', 'Int64', 'UInt64'];

/** An array's index or size. Returns the type that it is taken as. */
export function convertIndex(c: Context, value: Value, names: readonly string[] = INDEX_TYPES): Type {
  const types = names.map((name) => c.system(name)).filter(({ kind }) => kind !== 'unknown');
  const type = types.find((each) => conversionOf(c, value, each) !== 'no') ?? types[0] ?? UNKNOWN;
  convert(c, value, type);
  return conversionOf(c, value, type) === 'yes' ? type : UNKNOWN;
}

export function checkElementAccess(c: Context, whole: Span, receiver: Receiver, list: readonly Argument[]): TypedValue {
  const { type, is } = receiver;
  const place = {
    kind: 'index',
    name: 'this[]',
    span: whole,
    whole,
    node: c.bodies.callAt(whole),
    receiver,
    arguments: list,
  } as const;
  if (type.kind === 'dynamic') return c.typed(whole, logDynamic(c, place));
  if ('element' in type) {
    const rank = type.kind === 'array' ? type.rank : 1;
    const [index] = list.map(({ value }) =>
      convertIndex(c, value, rank === 1 ? [...INDEX_TYPES, 'Index', 'Range'] : INDEX_TYPES),
    );
    if (list.length !== rank) c.error('CS0022', whole, `\`${displayType(type)}\` takes ${rank} indices`);
    return c.typed(
      whole,
      rank === 1 && index?.kind === 'unknown'
        ? UNKNOWN
        : index && fullNameOfType(index) === 'System.Range'
          ? type
          : type.element,
    );
  }
  if (isInlineArray(type) && type.kind === 'named' && list.length === 1) {
    const index = convertIndex(c, list[0].value, ['Int32', 'Index', 'Range']);
    const { symbol } = type;
    const member = symbol
      .memberNames()
      .flatMap((name) => symbol.membersNamed(name))
      .find((each) => each.memberKind === 'field' && !each.isStatic);
    const isElement = member && index.kind !== 'unknown' && fullNameOfType(index) !== 'System.Range';
    return c.typed(whole, isElement ? heldType({ member, owner: type }) : UNKNOWN);
  }
  const outcome = resolveAmong(
    c,
    lookUpMembers(c, type, 'this[]', { node: place.node, isUnguarded: is === 'base' }),
    list,
  );
  const isUnclear = list.length === 1 && typeOfValue(list[0].value)?.kind === 'unknown';
  const implied = outcome.status === 'failed' && list.length === 1 ? indexByPattern(c, place) : undefined;
  if (implied) return c.typed(whole, implied);
  // An unknown index may be a range, for which the compiler calls `Slice`.
  const mayBeSliced = isUnclear && lookUpMembers(c, type, slicerOf(type)).found.length > 0;
  const result = logCall(
    c,
    mayBeSliced
      ? { ...outcome, status: 'unknown', isComplete: false, winner: undefined }
      : unlessDynamic(outcome, list),
    place,
  );
  return c.typed(whole, mayBindLate(c, list) ? UNKNOWN : result);
}

function slicerOf(type: Type): string {
  return fullNameOfType(type) === 'System.String' ? 'Substring' : 'Slice';
}

/** What a type with `Length` or `Count` calls for `[^1]` or `[1..]`: its indexer, or its `Slice`. */
export function resolveByPattern(c: Context, type: Type, span: Span, isRange: boolean): Outcome | undefined {
  const isCountable = ['Length', 'Count'].some((name) => lookUpMembers(c, type, name).found.length > 0);
  const number = byValue(c.typed(span, c.system('Int32')));
  const outcome = resolveAmong(
    c,
    lookUpMembers(c, type, isRange ? slicerOf(type) : 'this[]'),
    isRange ? [number, number] : [number],
  );
  return isCountable && outcome.status !== 'failed' ? outcome : undefined;
}

function indexByPattern(c: Context, place: UsePlace & { readonly receiver: Receiver }): Type | undefined {
  const [{ value }] = place.arguments;
  const name = ['Index', 'Range'].find(
    (each) => c.system(each).kind !== 'unknown' && conversionOf(c, value, c.system(each)) !== 'no',
  );
  const outcome = name && resolveByPattern(c, place.receiver.type, value.span, name === 'Range');
  if (!outcome) return undefined;
  convert(c, value, c.system(name));
  const { receiver, whole } = place;
  c.log.implied.push(() => [counterOf(c, receiver.type, { start: whole.end - 1, end: whole.end }, '[]')]);
  return logResolution(c, outcome, place);
}

/** A call that nobody spells, as `items.GetEnumerator()`. `cause` is the token that the lowered `ImplicitCall` has. */
export function implicitCall(
  c: Context,
  receiver: Receiver,
  name: string,
  cause: Span,
  list: readonly Argument[],
  typeArguments: readonly Type[] = [],
): { outcome: Outcome; place: UsePlace } {
  const node = c.bodies.implicitCallAt(cause, name, list.length);
  const all = lookUpMembers(c, receiver.type, name, { node, isInvoked: true, arity: typeArguments.length });
  const found = all.found.filter(({ member }) => member.memberKind === 'method');
  // A query may call a property that holds a delegate.
  const isOpen = all.isOpen || all.found.some(({ member }) => member.memberKind !== 'method');
  const group = {
    kind: 'group',
    span: cause,
    name,
    nameSpan: cause,
    node,
    members: { ...all, found, isOpen },
    typeArguments,
    receiver,
  } as const;
  const outcome: Outcome =
    receiver.type.kind === 'dynamic'
      ? { status: 'dynamic', isComplete: true, trials: [], left: [] }
      : resolveGroup(c, group, list);
  return { outcome, place: { kind: 'implicit', name, span: cause, whole: cause, node, receiver, arguments: list } };
}

export function callImplicitly(...call: Parameters<typeof implicitCall>): Type {
  const { outcome, place } = implicitCall(...call);
  return logCall(call[0], outcome, place);
}
