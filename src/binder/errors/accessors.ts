/** The accessors of properties and indexers (§15.7.3), with those that an override inherits. */
import type { Access } from '../../base/language.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { mayBeFriendOf } from '../friends.js';
import { sameSignature } from '../overloads/same-signatures.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import { madeMember } from '../types/compiler-made.js';
import type { Context } from '../types/context.js';
import { passesGuard, searchedTypes } from '../types/member-lookup.js';

export const ACCESSORS = ['getter', 'setter'] as const;

export type Accessor = (typeof ACCESSORS)[number];

export function hasAccessors({ memberKind }: MemberSymbol): boolean {
  return memberKind === 'property' || memberKind === 'indexer';
}

export function accessOfAccessor(member: MemberSymbol, accessor: Accessor): Access | 'none' {
  return member[accessor] ?? member.access;
}

/** The member itself, or the one that it overrides and has the accessor from. Undefined where that is not known. */
export function declarerOf(c: Context, own: MemberOf, accessor: Accessor): MemberSymbol | undefined {
  const ends = (member: MemberSymbol): boolean => member[accessor] !== 'none' || !member.isOverride;
  if (ends(own.member)) return own.member;
  for (const owner of searchedTypes(c.compilation, own.owner).slice(1)) {
    if (owner.kind !== 'named' || owner.symbol.mayHaveMore) return undefined;
    const model = owner.symbol
      .membersNamed(own.member.name)
      .find((member) => member.access !== 'private' && sameSignature(own, { member, owner }) !== 'no');
    if (model && ends(model)) return model;
  }
  return undefined;
}

/** `receiver` is the type before the dot, unless that is `this` or `base`. */
export function isInaccessible(c: Context, member: MemberSymbol, accessor: Accessor, receiver?: Type): boolean {
  const { container, memberKind, name, isStatic, [accessor]: access } = member;
  if (!access || access === 'none') return false;
  if (access.includes('internal') && mayBeFriendOf(c.compilation, container.assembly)) return false;
  const method = madeMember(container, memberKind, name, { access, isStatic });
  return !c.binder.isAccessible(method, c.scope) || (receiver !== undefined && !passesGuard(c, receiver, method));
}
