/** The members that a receiver's own type has. */
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { isInterface, named, substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Substitution } from '../../symbols/types.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { derivesFrom } from '../lookup/members.js';
import { commonPart, supertypesOf } from './type-facts.js';

export interface OwnMember {
  readonly member: MemberSymbol;
  /** The type arguments of its type. */
  readonly outer: Substitution;
  /** It is protected, and the receiver may not be one through which it can be reached. */
  readonly isDoubtful: boolean;
}

export interface OwnMembers {
  /** Nearest first. */
  readonly found: readonly OwnMember[];
  /** Whether the type may have more of that name than we see. */
  readonly isOpen: boolean;
}

export function ownMembersAt(binder: FileBinder, scope: ScopeId, receiver: Type, name: string): OwnMembers {
  const { compilation } = binder;
  const seesInterfaces = receiver.kind === 'parameter' || isInterface(receiver);
  const declares = (base: Type): boolean =>
    base.kind === 'named' && (seesInterfaces || !isInterface(base)) && base.symbol.membersNamed(name).length > 0;
  const roots = isInterface(receiver) ? [receiver, named(compilation.coreType('System.Object'))] : [receiver];
  const owners =
    name === '.ctor' ? roots.slice(0, 1) : roots.flatMap((root) => supertypesOf(compilation, root, declares));
  const found = [...new Set(owners)].flatMap((owner) => {
    if (owner.kind !== 'named') return [];
    const outer = substitutionOf(owner);
    return owner.symbol
      .membersNamed(name)
      .filter((member) => binder.isAccessible(member, scope))
      .map((member) => ({ member, outer, isDoubtful: isGuarded(binder, scope, receiver, member) }));
  });
  return { found, isOpen: receiver.kind === 'dynamic' || owners.some((owner) => owner.kind !== 'named') };
}

/** From outside its class, a protected member is reached only through the type that asks. */
function isGuarded(binder: FileBinder, scope: ScopeId, receiver: Type, member: MemberSymbol): boolean {
  if (member.isStatic || !member.access.includes('protected')) return false;
  const asking = binder.typeAt(scope);
  return !(asking && receiver.kind === 'named' && derivesFrom(receiver.symbol, asking));
}

/** What a field, property or event holds. */
export function valueTypeOf({ member, outer }: Pick<OwnMember, 'member' | 'outer'>): Type {
  if (member.memberKind === 'method') return UNKNOWN;
  if (member.type) return substitute(member.type, outer);
  return member.container.typeKind === 'enum' ? named(member.container) : UNKNOWN;
}

/** The nearest of the members hides the rest, unless they come from interfaces that do not derive from each other. */
export function nearestValueType(found: readonly OwnMember[]): Type {
  const hides = (a: OwnMember, b: OwnMember): boolean =>
    !a.isDoubtful && a.member.container !== b.member.container && derivesFrom(a.member.container, b.member.container);
  return commonPart(found.filter((b) => !found.some((a) => hides(a, b))).map(valueTypeOf));
}
