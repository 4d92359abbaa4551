/**
 * The types that declarations alone give, as of `order.Lines.Where(…)`: what all members of each name agree on. No
 * argument is looked at, so this costs a small part of checking the body, and often shows that there is no need to.
 */
import { getOrAdd } from '../base/collections.js';
import type { LocalSymbol, MemberSymbol, Type } from '../symbols/symbol.js';
import { isValueType, named, substitute, substitutionOf, UNKNOWN } from '../symbols/types.js';
import { LocalKind, NodeFlag, NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Binding, FileBinder } from './binding.js';
import { derivesFrom } from './lookup/members.js';
import { sameSignature } from './overloads/same-signatures.js';
import type { MemberOf } from './overloads/same-signatures.js';
import { delegateShapeOf } from './types/delegates.js';
import { extensionScopesOf, mayHaveMoreExtensions } from './overloads/extension-scopes.js';
import { noteTypeQuestion } from './type-questions.js';
import { convertsAsReceiver } from './types/conversions.js';
import { argumentsOf, commonPart, fullNameOfType, systemType, withoutNullable } from './types/facts.js';
import { isOverloadable, searchedTypes } from './types/member-lookup.js';

const AWAITABLE =
  /^System\.(Threading\.Tasks\.(Value)?Task|Runtime\.CompilerServices\.Configured(Value)?TaskAwaitable)`1$/;

/** A longer chain of calls is left to the checker, which needs no stack for it. */
const MAX_DEPTH = 100;

const noTypes = (): Map<NodeId, Type> => new Map();

/** For a `Member` or an `ImplicitCall`: of each scope, the extensions that may take its receiver and its arguments. */
export function plausibleExtensionsAt(binder: FileBinder, node: NodeId, depth = 0): MemberSymbol[][] {
  const { compilation } = binder;
  const scopes = extensionScopesOf(binder, node);
  if (scopes.length === 0) return [];
  const isOnType = isAfterType(binder, node);
  const receiver = isOnType ? UNKNOWN : receiverOf(binder, node, depth);
  const isPlausible = (member: MemberSymbol): boolean => {
    if (isOnType) return typeof member.extension === 'object' && member.isStatic;
    if (!takesCount(binder, node, member)) return false;
    return (
      receiver.kind === 'unknown' || convertsAsReceiver(compilation, receiver, erased(extendedType(member))) !== 'no'
    );
  };
  return scopes.map(({ members }) => members.filter(isPlausible));
}

/** Whether `items.Where(…)`, if it compiles, is one of the `plausibleExtensionsAt`: `items` has no `Where` of its own. */
export function isEvidentlyExtension(binder: FileBinder, node: NodeId): boolean {
  const { syntax, compilation } = binder;
  if (!syntax.isName(node) || binder.bind(node).status !== 'of-value') return false;
  if (mayHaveMoreExtensions(binder, syntax.scope(node))) return false;
  return searchedTypes(compilation, receiverOf(binder, node, 0)).every(
    (each) =>
      each.kind === 'named' && !each.symbol.mayHaveMore && each.symbol.membersNamed(syntax.name(node)).length === 0,
  );
}

export function extendedType({ extension, parameters }: MemberSymbol): Type {
  return (typeof extension === 'object' ? extension.receiver : parameters.at(0))?.type ?? UNKNOWN;
}

function isAfterType(binder: FileBinder, name: NodeId): boolean {
  const { syntax } = binder;
  if (syntax.kind(name) !== NodeKind.Member) return false;
  const node = syntax.left(name);
  if (!syntax.isName(node)) return syntax.kind(node) === NodeKind.Keyword;
  const { status, symbol } = binder.bind(node);
  // The `Color` of `Color.Red` may be a property too.
  return status === 'found' && symbol?.kind === 'type' && bindingOf(binder, node, false).symbol === symbol;
}

/** Those that a call writes arguments for: `items.Take(1)` leaves out the first, and `Enumerable.Take(items, 1)` none. */
function writtenParameters(binder: FileBinder, name: NodeId, member: MemberSymbol): MemberSymbol['parameters'] {
  const { syntax } = binder;
  const isOnValue = syntax.kind(name) !== NodeKind.Name && !isAfterType(binder, name);
  return member.extension === 'this' && isOnValue ? member.parameters.slice(1) : member.parameters;
}

function takesCount(binder: FileBinder, name: NodeId, member: MemberSymbol): boolean {
  const { syntax } = binder;
  const call = syntax.callOf(name);
  if (call === NONE || !isOverloadable(member) || member.parameters.at(-1)?.isParams) return true;
  const parameters = writtenParameters(binder, name, member);
  const count = syntax.listLength(call);
  return count <= parameters.length && count >= parameters.filter(({ isOptional }) => !isOptional).length;
}

function receiverOf(binder: FileBinder, node: NodeId, depth: number): Type {
  const { syntax } = binder;
  if (syntax.has(node, NodeFlag.Approximate | NodeFlag.Arrow) || syntax.kind(node) !== NodeKind.Member) return UNKNOWN;
  const type = evidentTypeOf(binder, syntax.left(node), depth + 1);
  return syntax.has(node, NodeFlag.Conditional) ? withoutNullable(type) : type;
}

function evidentTypeOf(binder: FileBinder, node: NodeId, depth: number): Type {
  if (node === NONE || depth > MAX_DEPTH) return UNKNOWN;
  noteTypeQuestion(binder);
  return getOrAdd(binder.scratch(noTypes), node, () => {
    const type = erased(declaredTypeOf(binder, node, depth));
    return type.kind === 'dynamic' || (isValueType(type) && isConditional(binder, node)) ? UNKNOWN : type;
  });
}

/** `a?.Count` is an `int?`, but an `int` to what follows it. */
function isConditional({ syntax }: FileBinder, node: NodeId): boolean {
  for (let at = node; at !== NONE; at = syntax.left(at)) if (syntax.has(at, NodeFlag.Conditional)) return true;
  return false;
}

function declaredTypeOf(binder: FileBinder, node: NodeId, depth: number): Type {
  const { syntax, compilation } = binder;
  const left = syntax.left(node);
  switch (syntax.kind(node)) {
    case NodeKind.Name:
    case NodeKind.Member:
      return resultOf(binder, node, false, depth);
    case NodeKind.Call:
      return left !== NONE && syntax.isName(left) ? resultOf(binder, left, true, depth) : UNKNOWN;
    case NodeKind.New:
    case NodeKind.Typed:
      return binder.resolveType(left);
    case NodeKind.Literal:
      return ['string', 'interpolated'].includes(syntax.name(node)) ? systemType(compilation, 'String') : UNKNOWN;
    case NodeKind.Await: {
      const task = evidentTypeOf(binder, left, depth + 1);
      return (AWAITABLE.test(fullNameOfType(task)) && argumentsOf(task)[0]) || UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

/** What a name holds, or what it returns if it `isCalled`. */
function resultOf(binder: FileBinder, node: NodeId, isCalled: boolean, depth: number): Type {
  const { status, symbol } = bindingOf(binder, node, isCalled);
  if (status === 'found' && symbol?.kind === 'local') return isCalled ? UNKNOWN : heldBy(binder, symbol, depth);
  const members = membersAt(binder, node, isCalled, depth);
  return commonPart(members.map((each) => seenFrom(each, each.member.type)));
}

function bindingOf(binder: FileBinder, node: NodeId, isCalled: boolean): Binding {
  return binder.syntax.kind(node) === NodeKind.Name && !isCalled ? binder.bindAlone(node) : binder.bind(node);
}

function seenFrom({ owner }: MemberOf, type = UNKNOWN): Type {
  return owner.kind === 'named' ? erased(substitute(type, substitutionOf(owner))) : UNKNOWN;
}

/** Every member that a name may mean. None where that is not known. */
function membersAt(binder: FileBinder, node: NodeId, isCalled: boolean, depth: number): MemberOf[] {
  const { syntax, compilation } = binder;
  const { status, symbols, incompleteScopes } = bindingOf(binder, node, isCalled);
  if (incompleteScopes.length > 0 || syntax.has(node, NodeFlag.Broken | NodeFlag.FieldKeyword)) return [];
  const plain = (member: MemberSymbol): MemberOf => ({ member, owner: named(member.container) });
  const members = symbols.filter((each) => each.kind === 'member').map(plain);
  if (status === 'of-value') {
    for (const owner of searchedTypes(compilation, receiverOf(binder, node, depth))) {
      if (owner.kind !== 'named' || owner.symbol.mayHaveMore) return [];
      const own = owner.symbol.membersNamed(syntax.name(node)).map((member) => ({ member, owner }));
      members.push(...own.filter((each) => !members.some((nearer) => hides(nearer, each))));
    }
  } else if (status !== 'found' || members.length < symbols.length) return [];
  if (members.some(({ member }) => isOverloadable(member) !== isCalled)) return [];
  if (syntax.kind(node) !== NodeKind.Name) {
    if (isCalled && mayHaveMoreExtensions(binder, syntax.scope(node))) return [];
    // `items.Count` is no `Count()`, and a method group has no type to go on from.
    const extensions = plausibleExtensionsAt(binder, node, depth).flat();
    members.push(...extensions.filter((each) => isCalled || !isOverloadable(each)).map(plain));
  }
  const arity = syntax.listLength(node);
  return members.filter(
    ({ member }) => (arity === 0 || member.typeParameters.length >= arity) && takesCount(binder, node, member),
  );
}

/** `public new Builder<T> Required()` in `class Builder<T> : Builder`. */
function hides(near: MemberOf, far: MemberOf): boolean {
  const { access, container } = near.member;
  return access === 'public' && derivesFrom(container, far.member.container) && sameSignature(near, far) === 'yes';
}

/** The `b` of `model.Entity("Order", b => …)`. */
function typeOfLambdaParameter(binder: FileBinder, local: LocalSymbol, depth: number): Type {
  const { syntax } = binder;
  const lambda = syntax.localValue(local.id);
  const argument = lambda === NONE ? NONE : syntax.parent(lambda);
  if (argument === NONE || syntax.kind(argument) !== NodeKind.Argument || syntax.extra(lambda) !== 1) return UNKNOWN;
  const call = syntax.parent(argument);
  const callee = syntax.kind(call) === NodeKind.Call ? syntax.left(call) : NONE;
  if (callee === NONE || !syntax.isName(callee) || syntax.name(argument) !== '') return UNKNOWN;
  const at = syntax.list(call).indexOf(argument);
  const targets = membersAt(binder, callee, true, depth + 1).map((each) =>
    seenFrom(each, writtenParameters(binder, callee, each.member).at(at)?.type),
  );
  // `ToTable("A", t => …)` does not go to `ToTable(string, string)`.
  const taking = targets.filter((type) => fullNameOfType(type) !== 'System.String');
  return commonPart(taking.map((type) => delegateShapeOf(type)?.parameters.at(0)?.type ?? UNKNOWN));
}

function heldBy(binder: FileBinder, local: LocalSymbol, depth: number): Type {
  const { syntax } = binder;
  const declared = local.declaredType();
  if (declared || local.id === NONE || local.place.path !== binder.path) return declared ?? UNKNOWN;
  if (local.localKind === LocalKind.Parameter) return typeOfLambdaParameter(binder, local, depth);
  if (local.localKind !== LocalKind.Variable && local.localKind !== LocalKind.Element) return UNKNOWN;
  const value = evidentTypeOf(binder, syntax.localValue(local.id), depth + 1);
  if (local.localKind === LocalKind.Variable) return value;
  if (value.kind === 'array') return value.element;
  const isList = /^System\.Collections\.Generic\.(I?List|IReadOnlyList|IEnumerable)`1$/.test(fullNameOfType(value));
  return (isList && argumentsOf(value)[0]) || UNKNOWN;
}

/** `List<T>` as a list of something unknown, since only the arguments of a call say what `T` is. */
function erased(type: Type): Type {
  if (type.kind === 'parameter') return UNKNOWN;
  if ('element' in type) return { ...type, element: erased(type.element) };
  return type.kind === 'named' && type.arguments.length > 0 ? named(type.symbol, type.arguments.map(erased)) : type;
}
