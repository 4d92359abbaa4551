/** The `required` members that a creation must set. */
import { getOrAdd } from '../../base/collections.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { inheritanceOf } from '../lookup/members.js';

const known = new WeakMap<TypeSymbol, readonly MemberSymbol[]>();

/** Those of its type and the base types, unless the constructor says that it sets them. */
export function requiredBy({ container, setsRequired }: MemberSymbol): readonly MemberSymbol[] {
  if (setsRequired) return [];
  return getOrAdd(known, container, () =>
    inheritanceOf(container)
      .types.filter((type) => type.assembly.kind === 'source' || type.attributes().hasRequiredMembers)
      .flatMap((type) => type.memberNames().flatMap((name) => type.membersNamed(name)))
      .filter(({ isRequired }) => isRequired),
  );
}

export function missingRequired(constructor: MemberSymbol, given: readonly string[]): string | undefined {
  const missing = requiredBy(constructor).find(({ name }) => !given.includes(name));
  return missing && `${describe(missing)} is required`;
}
