import type { TypeParameter } from '../../base/language.js';
import type { Type } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, selfTypeOf, substitute, UNKNOWN } from '../../symbols/types.js';
import type { FileBinder } from '../binding.js';
import { substitutionFor } from '../overloads/same-signatures.js';
import type { Declared } from './local-index.js';

/** §15.6.5: in `override void F<T>()` and `void I.F<T>()`, `T` has the constraints that the first declaration gives it. */
export function inheritedConstraints(binder: FileBinder, { member, at, scope }: Declared): TypeParameter<Type> {
  const { name, mustBe } = member.typeParameters[at];
  const type = binder.typeAt(scope);
  const owners =
    member.explicitInterface === undefined
      ? baseTypesOf(type ? selfTypeOf(type) : UNKNOWN).filter((base) => !isInterface(base))
      : [binder.resolveType(member.explicitInterface)];
  const models = owners
    .flatMap((owner) =>
      owner.kind === 'named' ? owner.symbol.membersNamed(member.name).map((each) => ({ member: each, owner })) : [],
    )
    .filter(
      ({ member: each }) =>
        !each.isOverride &&
        each.typeParameters.length === member.typeParameters.length &&
        each.parameters.length === member.parameters.length,
    );
  const [first] = models.map((each) => each.member.typeParameters[at]);
  // The parameter types would tell overloads apart, but `T?` among them is what asks for the constraints.
  const isLikeFirst = (other: TypeParameter<Type>): boolean =>
    other === first ||
    (other.mustBe === first.mustBe &&
      other.needsConstructor === first.needsConstructor &&
      other.constraints.length + first.constraints.length === 0);
  if (!first || !models.every((each) => isLikeFirst(each.member.typeParameters[at])))
    return { name, mustBe, constraints: [UNKNOWN] };
  const substitution = substitutionFor(models[0]);
  binder
    .typeParametersOf(member)
    .forEach((symbol, index) =>
      substitution.set(models[0].member.typeParameters[index], { kind: 'parameter', symbol }),
    );
  return { ...first, name, constraints: first.constraints.map((each) => substitute(each, substitution)) };
}
