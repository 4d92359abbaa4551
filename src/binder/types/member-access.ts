/** A name after a dot (§12.8.7): a member of a namespace, a type or a value, or an extension. */
import type { Span } from '../../base/span.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { NodeFlag, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import { membersOf } from '../lookup/members.js';
import type { CallSite, Trial } from '../overloads/applicability.js';
import { logDynamic, logResolution, logWithoutOverloads } from '../overloads/log-call.js';
import type { UsePlace } from '../overloads/log-call.js';
import { extensionSets, extensionsNamed, resolve, suitsReceiver } from '../overloads/resolve.js';
import type { Outcome } from '../overloads/resolve.js';
import type { Context } from './context.js';
import { settleAlone } from './convert.js';
import { checkOperand } from './expressions.js';
import { elementsOfTuple, isTuple, pinDown } from './facts.js';
import { isInvocable, lookUpMembers } from './member-lookup.js';
import type { FoundMembers } from './member-lookup.js';
import { checkSimpleName, identifierOf, typeArgumentsOf, valueOfMember } from './names.js';
import type { Operand, Receiver, Value } from './value.js';

export interface MemberName {
  readonly name: string;
  readonly span: Span;
  readonly whole: Span;
  readonly node: NodeId;
  readonly typeArguments: readonly Type[];
  readonly isInvoked: boolean;
}

export function receiverOf(c: Context, value: Value, is: Receiver['is'] = 'value'): Receiver {
  const settled = settleAlone(c, value);
  return { value: settled, type: settled.type, is };
}

export function receiverOfType(c: Context, span: Span, type: Type, is: Receiver['is'] = 'value'): Receiver {
  return receiverOf(c, c.typed(span, type), is);
}

/** `left` is what the expression before the dot is. */
export function checkMemberAccess(
  c: Context,
  whole: Span,
  left: Operand | Receiver,
  part: Node,
  isInvoked: boolean,
): Operand {
  const span = identifierOf(part);
  const node = c.bodies.nameAt(span.start);
  const name = c.bodies.nameOf(span);
  const receiver =
    'is' in left
      ? left
      : left.kind === 'namespace'
        ? undefined
        : left.kind === 'type'
          ? receiverOfType(c, left.span, left.type, 'type')
          : receiverOf(c, left);
  const mayBeType = !receiver || (receiver.is !== 'value' && hasNestedType(receiver.type, name));
  const { status, symbol } =
    mayBeType && node !== NONE ? c.binder.bind(node) : { status: undefined, symbol: undefined };
  if (status === 'found' && symbol?.kind === 'namespace') return { kind: 'namespace', span: whole, symbol };
  if (status === 'found' && symbol?.kind === 'type')
    return { kind: 'type', span: whole, type: pinDown(c.binder.resolveType(node)) };
  if (!receiver || status === 'ambiguous') return c.unknown(whole);
  return accessMember(c, receiver, { name, span, whole, node, typeArguments: typeArgumentsOf(c, part), isInvoked });
}

function hasNestedType(type: Type, name: string): boolean {
  return type.kind === 'named' && membersOf(type.symbol, name).some(({ kind }) => kind === 'type');
}

/** §12.8.7.2: the `Color` of `Color.Red`, where it is both a value and that value's type. Undefined for any other name. */
export function checkColorColor(c: Context, first: Node, part: Node): Operand | Receiver | undefined {
  const node = first.kind === 'identifier' ? c.bodies.nameAt(first.start) : NONE;
  const type = node === NONE ? undefined : c.binder.typeHiddenBy(node, () => c.aside(() => checkSimpleName(c, first)));
  if (!type) return undefined;
  const name = c.bodies.nameOf(identifierOf(part));
  const asType = receiverOfType(c, first, type, 'type');
  const { found } = lookUpMembers(c, type, name, { isUnguarded: true });
  const extensions = extensionsNamed(c, name, NONE, () => true).flatMap(({ members }) => members);
  const hasMethods = found.every(({ member }) => member.memberKind === 'method');
  const statics = [
    ...found.map(({ member }) => member.isStatic),
    ...(hasMethods ? extensions : []).map((each) => suitsReceiver(each, asType)),
  ];
  if (statics.length === 0 ? hasNestedType(type, name) : statics.every(Boolean)) return asType;
  return statics.some(Boolean) || (found.length === 0 && hasNestedType(type, name))
    ? { ...asType, is: 'either', asValue: () => void checkOperand(c, first) }
    : undefined;
}

export function accessMember(c: Context, receiver: Receiver, member: MemberName): Value {
  const { name, span, whole, node, typeArguments, isInvoked } = member;
  const { type, is } = receiver;
  const place: UsePlace = { kind: 'access', name, span, whole, node, receiver, arguments: [] };
  if (type.kind === 'dynamic') return c.typed(whole, logDynamic(c, place));
  const element = isTuple(type) ? tupleElement(c, type, name, place) : undefined;
  if (element) return c.typed(whole, element);

  const members = lookUpMembers(c, type, name, {
    node,
    arity: typeArguments.length,
    isInvoked,
    isUnguarded: is === 'base' || is === 'type',
  });
  const values = members.found.filter((each) => each.member.memberKind !== 'method');
  if (values.length > 0 && values.length === members.found.length) {
    logWithoutOverloads(
      c,
      values,
      place,
      values.every(({ isSettled, owner }) => isSettled || owner === type),
    );
    if (values.length > 1) return c.unknown(whole);
    checkStatic(c, values[0].member, receiver, member);
    return valueOfMember(c, whole, values[0]);
  }
  const group = { kind: 'group', span: whole, name, nameSpan: span, node, typeArguments, receiver } as const;
  if (members.found.length > 0)
    return { ...group, members: { ...members, found: members.found.filter((each) => !values.includes(each)) } };
  const outcome = resolveExtensionProperty(c, receiver, member, members);
  return outcome ? c.typed(whole, logResolution(c, outcome, place)) : { ...group, members };
}

function checkStatic(c: Context, member: MemberSymbol, { is }: Receiver, { span, node }: MemberName): void {
  if (
    is === 'either' ||
    member.isStatic === (is === 'type') ||
    (node !== NONE && c.binder.syntax.has(node, NodeFlag.InNameof))
  )
    return;
  if (member.isStatic) c.error('CS0176', span, `${describe(member)} is static`);
  else c.error('CS0120', span, `${describe(member)} needs an instance`);
}

/** §8.3.11: `pair.Count` in `(int Count, string Name) pair` is its `Item1`. */
function tupleElement(c: Context, tuple: Type, name: string, place: UsePlace): Type | undefined {
  const named = tuple.kind === 'named' ? (tuple.names?.indexOf(name) ?? -1) : -1;
  const at = named >= 0 ? named : Number(/^Item([1-9]\d*)$/.exec(name)?.[1]) - 1;
  const type = elementsOfTuple(tuple).at(at);
  if (!(at >= 0) || !type) return undefined;
  const { found } = lookUpMembers(c, tuple, at < 7 ? `Item${at + 1}` : 'Rest');
  if (found.length > 0) logWithoutOverloads(c, found, place);
  return type;
}

/**
 * For a name that the receiver's type lacks: the nearest scope with an extension that takes the receiver decides.
 * Undefined where that is a method, so that the name is a method group.
 */
function resolveExtensionProperty(
  c: Context,
  receiver: Receiver,
  { name, node, isInvoked }: MemberName,
  own: FoundMembers,
): Outcome | undefined {
  const scopes = extensionsNamed(
    c,
    name,
    node,
    (member) => suitsReceiver(member, receiver) && (!isInvoked || isInvocable(member) !== 'no'),
  );
  const isMethod = ({ found }: Trial): boolean => found.member.memberKind === 'method';
  const hasProperty = scopes.some(({ members }) => members.some(({ memberKind }) => memberKind === 'property'));
  if (!hasProperty && (isInvoked || (scopes.length > 0 && !own.isOpen))) return undefined;
  const site: CallSite = { c, arguments: [], typeArguments: [], open: [], isReceiverOnly: true };
  const sets = extensionSets(site, receiver, scopes);
  const outcome = resolve(c, [{ site, members: own }, ...sets], receiver.is !== 'base');
  // A property and a method are never compared: in one scope they are ambiguous, whichever is better.
  const scope = outcome.left[0]?.extensionScope;
  const applicable = outcome.trials.filter(
    (each) => outcome.left.includes(each) || (each.extensionScope === scope && each.rejection === 'worse'),
  );
  // On a type that could not be read, `claim.Value` may be its own property, whatever extension methods are in scope.
  if (!applicable.some(isMethod) || (own.isOpen && !isInvoked)) return outcome;
  if (applicable.every(isMethod)) return undefined;
  for (const trial of applicable) trial.rejection = trial.lostTo = undefined;
  const isSure =
    !isInvoked && outcome.isComplete && applicable.every(({ applies, late }) => applies === 'yes' && !late);
  return {
    ...outcome,
    status: isSure ? 'ambiguous' : 'unknown',
    isComplete: isSure,
    left: applicable,
    winner: undefined,
  };
}

/** The `B` of `new A { B = 1 }`, `a with { B = 1 }` or `is { B: 1 }`. */
export function accessProperty(c: Context, owner: Type, identifier: Node): Type {
  const name = c.bodies.nameOf(identifier);
  const node = c.bodies.implicitCallAt(identifier, name, NONE);
  const value = accessMember(c, receiverOfType(c, identifier, owner), {
    name,
    span: identifier,
    whole: identifier,
    node,
    typeArguments: [],
    isInvoked: false,
  });
  if (value.kind === 'typed') return value.type;
  if (value.kind === 'group' && !value.members.isOpen && !c.compilation.hasGaps)
    c.error('CS1913', identifier, `\`${name}\` is no field or property`);
  return UNKNOWN;
}
