import type { MemberSymbol } from '../symbols/symbol.js';
import { baseTypesOf, sameType, selfTypeOf, substitute, substitutionOf } from '../symbols/types.js';

/** An override is the member that it overrides: `Stop()` means the same once a derived class has its own. */
export function firstDeclarationOfOverload(member: MemberSymbol): MemberSymbol {
  if (!member.isOverride) return member;
  for (const base of baseTypesOf(selfTypeOf(member.container))) {
    if (base.kind !== 'named') continue;
    const first = base.symbol.membersNamed(member.name).find(({ isOverride, typeParameters, parameters }) => {
      if (isOverride || typeParameters.length !== member.typeParameters.length) return false;
      const substitution = new Map(substitutionOf(base));
      typeParameters.forEach((each, at) =>
        substitution.set(each, { kind: 'parameter', symbol: member.typeParameters[at] }),
      );
      return (
        parameters.length === member.parameters.length &&
        parameters.every(({ type }, at) => sameType(substitute(type, substitution), member.parameters[at].type))
      );
    });
    if (first) return first;
  }
  return member;
}
