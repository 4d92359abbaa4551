/** Members that are declared with the same parameters. */
import type { MemberSymbol, Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { substitute, substitutionOf } from '../../symbols/types.js';
import { all } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { parametersOf } from './parameters.js';
import { identical } from '../types/facts.js';

const answers = new WeakMap<readonly MemberSymbol[], boolean>();

export function hasSameSignatures(members: readonly MemberSymbol[]): boolean {
  let result = answers.get(members);
  if (result === undefined) {
    result = members.some((a, at) => members.some((b, other) => other > at && haveSameSignature(a, b)));
    answers.set(members, result);
  }
  return result;
}

/** Extensions in different classes that are declared with the same parameters: no call can prefer one. */
function haveSameSignature(a: MemberSymbol, b: MemberSymbol): boolean {
  return a.container !== b.container && haveSameParameters(a, b);
}

export function haveSameParameters(a: MemberSymbol, b: MemberSymbol): boolean {
  if (a.typeParameters.length !== b.typeParameters.length) return false;
  const [first, second] = [parametersOf(a, true), parametersOf(b, true)];
  return (
    first.length === second.length &&
    first.every(({ type, passing, isParams }, at) => {
      const other = second[at];
      return passing === other.passing && isParams === other.isParams && isWrittenAlike(a, type, b, other.type);
    })
  );
}

function isWrittenAlike(a: MemberSymbol, first: Type, b: MemberSymbol, second: Type): boolean {
  if (first.kind === 'named' && second.kind === 'named' && first.symbol !== second.symbol) return false;
  const renaming = new Map(
    a.typeParameters.map((each, at): [typeof each, Type] => [
      each,
      { kind: 'parameter', symbol: b.typeParameters[at] },
    ]),
  );
  return identical(substitute(first, renaming), second) === 'yes';
}

/** §7.6, for members as seen from `List<int>` and from its base `ICollection<int>`. `ref`, `out` and `in` count as one. */
export function sameSignature(a: MemberOf, b: MemberOf): Answer {
  const [first, second] = [a.member.parameters, b.member.parameters];
  if (first.length !== second.length || a.member.typeParameters.length !== b.member.typeParameters.length) return 'no';
  const [forA, forB] = [substitutionFor(a), substitutionFor(b, a.member)];
  return all(first, ({ type, passing }, at) =>
    (passing === 'value') === (second[at].passing === 'value')
      ? identical(substitute(type, forA), substitute(second[at].type, forB))
      : 'no',
  );
}

export interface MemberOf {
  readonly member: MemberSymbol;
  /** Its type, with type arguments. */
  readonly owner: Type;
}

/** The type arguments of the member's type; and for its own type parameters, those of `model`. */
export function substitutionFor({ member, owner }: MemberOf, model?: MemberSymbol): Map<TypeParameterSymbol, Type> {
  const substitution =
    owner.kind === 'named' && owner.arguments.length > 0 ? substitutionOf(owner) : new Map<TypeParameterSymbol, Type>();
  model?.typeParameters.forEach((symbol, at) =>
    substitution.set(member.typeParameters[at], { kind: 'parameter', symbol }),
  );
  return substitution;
}
