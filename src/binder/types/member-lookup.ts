/** Member lookup in the type of a value (§12.5), with the type arguments of the type that declares each member. */
import { NOTHING } from '../../base/collections.js';
import type { MemberSymbol, Type, TypeParameterSymbol, TypeSymbol } from '../../symbols/symbol.js';
import {
  baseTypesOf,
  isInterface,
  named,
  selfTypeOf,
  substitute,
  substitutionOf,
  UNKNOWN,
} from '../../symbols/types.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Compilation } from '../binding.js';
import { derivesFrom } from '../lookup/members.js';
import { sameSignature, substitutionFor } from '../overloads/same-signatures.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import { answer } from './answer.js';
import type { Answer } from './answer.js';
import type { Context } from './context.js';
import { identical, isDelegate, supertypesOf, systemType } from './facts.js';

export interface FoundMember extends MemberOf {
  /** An override competes from the type, and with the priority, of the method's first declaration (§12.8.10.2). */
  readonly firstDeclared?: MemberSymbol;
  /** No type that could not be read comes before it or declares it, so nothing unseen can beat it. */
  readonly isSettled?: boolean;
  /** §12.4.8: an operator on `A`, taken for one on `A?`. */
  readonly isLifted?: boolean;
}

export interface FoundMembers {
  /** Nearest first. */
  readonly found: readonly FoundMember[];
  readonly inaccessible: readonly FoundMember[];
  /** Whether the type may have more of that name than we see. */
  readonly isOpen: boolean;
}

export const NO_MEMBERS: FoundMembers = { found: NOTHING, inaccessible: NOTHING, isOpen: false };

export function only(found: readonly FoundMember[]): FoundMembers {
  return { found, inaccessible: NOTHING, isOpen: false };
}

interface MemberQuery {
  /** The name or the call, of which a supposition may allow only some members. */
  readonly node?: NodeId;
  readonly arity?: number;
  readonly isInvoked?: boolean;
  /** After `base.` or a type, a protected member needs no receiver of the enclosing type. */
  readonly isUnguarded?: boolean;
}

/** §12.5.2: the type and its base types, nearest first. An `unknown` stands for those that could not be read. */
export function searchedTypes(compilation: Compilation, type: Type): Type[] {
  if (type.kind === 'array') return searchedTypes(compilation, systemType(compilation, 'Array'));
  if (type.kind === 'pointer') return [];
  if (type.kind === 'parameter' || isInterface(type)) {
    const bases = supertypesOf(compilation, type, (base) => base.kind === 'named');
    const faces = type.kind === 'parameter' ? constraintInterfacesOf(type.symbol) : undefined;
    const isSearched = (base: Type): boolean =>
      !faces || !isInterface(base) || faces.some((face) => identical(face, base) !== 'no');
    const all = [...bases.filter(isSearched), systemType(compilation, 'Object')];
    const distinct = all.filter((each, at) => !all.slice(0, at).some((other) => identical(other, each) === 'yes'));
    const rankOf = (each: Type): number =>
      each.kind !== 'named' ? 0 : each.symbol.fullName === 'System.Object' ? 3 : isInterface(each) ? 2 : 1;
    return distinct.sort((a, b) => rankOf(a) - rankOf(b));
  }
  const types: Type[] = [];
  for (let each: Type | undefined = type; each;) {
    const current: Type = each;
    const isCircular = types.some(
      (other) => other.kind === 'named' && current.kind === 'named' && other.symbol === current.symbol,
    );
    if (current.kind !== 'named' || isCircular) return [...types, UNKNOWN];
    types.push(current);
    const base = current.symbol.baseType();
    each = base && current.arguments.length > 0 ? substitute(base, substitutionOf(current)) : base;
  }
  return types;
}

/** §15.2.5: with `where T : Item`, the interfaces that `Item` implements are not among those of `T`. */
function constraintInterfacesOf(parameter: TypeParameterSymbol): Type[] {
  const parameters = baseTypesOf({ kind: 'parameter', symbol: parameter }).filter((base) => base.kind === 'parameter');
  return [parameter, ...parameters.map(({ symbol }) => symbol)]
    .flatMap(({ constraints }) => constraints.filter(isInterface))
    .flatMap((face) => [face, ...baseTypesOf(face)]);
}

export function lookUpMembers(c: Context, type: Type, name: string, query: MemberQuery = {}): FoundMembers {
  const { node = NONE, arity = 0, isInvoked, isUnguarded } = query;
  const supposed = c.binder.supposedAt(node);
  const found: FoundMember[] = [];
  const inaccessible: FoundMember[] = [];
  let isOpen = false;
  for (const owner of name === '.ctor' ? [type] : searchedTypes(c.compilation, type)) {
    isOpen ||= owner.kind !== 'named' || owner.symbol.mayHaveMore;
    if (owner.kind !== 'named') continue;
    for (const member of owner.symbol.membersNamed(name)) {
      if (!isNamedInItsClass(member) || (arity > 0 && member.typeParameters.length !== arity)) continue;
      if (supposed && !supposed.includes(member)) continue;
      if (isInvoked && isInvocable(member, heldType({ member, owner })) === 'no') continue;
      const isAccessible = c.binder.isAccessible(member, c.scope) && (isUnguarded || passesGuard(c, type, member));
      (isAccessible ? found : inaccessible).push({ member, owner, isSettled: !isOpen });
    }
  }
  return { found: withoutHidden(found), inaccessible, isOpen: supposed ? supposed.length === 0 : isOpen };
}

/** A DLL lists the static method behind a member of an extension block too. In source the member stands for it. */
export function isNamedInItsClass({ extension, memberKind, container }: MemberSymbol): boolean {
  return typeof extension !== 'object' || (memberKind === 'method' && container.assembly.kind === 'source');
}

/** §7.5.4: from outside its class, a protected member is reached only through the type that asks. */
export function passesGuard({ binder, enclosingType }: Context, receiver: Type, member: MemberSymbol): boolean {
  const { access, container, isStatic } = member;
  if (isStatic || !access.includes('protected')) return true;
  if (access === 'protected internal' && binder.compilation.seesInternalsOf(container.assembly)) return true;
  const through = searchedTypes(binder.compilation, receiver);
  for (let type: TypeSymbol['container'] | undefined = enclosingType; type?.kind === 'type'; type = type.container) {
    const asking = type;
    if (asking === container) return true;
    if (derivesFrom(asking, container) && through.some((each) => each.kind !== 'named' || each.symbol === asking))
      return true;
  }
  return false;
}

export function isOverloadable({ memberKind }: MemberSymbol): boolean {
  return memberKind !== 'field' && memberKind !== 'property' && memberKind !== 'event';
}

export function isInvocable(member: MemberSymbol, type = member.type ?? UNKNOWN): Answer {
  if (isOverloadable(member)) return 'yes';
  if (type.kind === 'unknown') return member.type ? 'maybe' : 'no';
  return answer(type.kind === 'dynamic' || isDelegate(type));
}

/** Whether the members of `a` hide those of `b`. Through a type parameter, a class's hide an interface's. */
export function isMoreDerived(a: TypeSymbol, b: TypeSymbol): boolean {
  if (a === b || a.fullName === 'System.Object') return false;
  return derivesFrom(a, b) || (a.typeKind !== 'interface' && b.typeKind === 'interface');
}

/** §12.5.1: drops what is hidden or overridden, and one of the two halves of a partial member. */
export function withoutHidden(found: readonly FoundMember[]): readonly FoundMember[] {
  if (found.length < 2) return found;
  const kept: FoundMember[] = [];
  /** The overrides whose `virtual` method has been met. */
  const complete = new Set<FoundMember>();
  for (const each of found) {
    const { member } = each;
    const hides = (other: FoundMember): boolean =>
      !(isOverloadable(other.member) && isOverloadable(member)) &&
      isMoreDerived(other.member.container, member.container);
    if (found.some(hides)) continue;
    const at = kept.findIndex(
      (other) => !complete.has(other) && mayStandFor(other.member, member) && sameSignature(other, each) === 'yes',
    );
    if (at < 0) kept.push(each);
    else if (kept[at].member.container !== member.container) {
      kept[at] = { ...kept[at], firstDeclared: member, isSettled: each.isSettled };
      if (!member.isOverride) complete.add(kept[at]);
    }
    // Only the defining half of a partial method has the default values.
    else if (member.parameters.some(({ isOptional }) => isOptional)) kept[at] = each;
  }
  return kept;
}

function mayStandFor(near: MemberSymbol, far: MemberSymbol): boolean {
  if (near.container !== far.container) return near.isOverride && isMoreDerived(near.container, far.container);
  const isHalf = near !== far && near.place !== undefined && near.memberKind === far.memberKind;
  if (!isHalf || near.memberKind === 'operator' || [near, far].some((each) => typeof each.extension === 'object'))
    return false;
  // `Put(T)` and `Put(string)` are two methods in a `Box<string>` too.
  const owner = selfTypeOf(near.container);
  return sameSignature({ member: near, owner }, { member: far, owner }) === 'yes';
}

/** What a field, property or event holds. */
export function heldType(found: MemberOf): Type {
  const { type, container } = found.member;
  if (type) return substitute(type, substitutionFor(found));
  return container.typeKind === 'enum'
    ? named(container, found.owner.kind === 'named' ? found.owner.arguments : [])
    : UNKNOWN;
}
