/** Finds the calls that are ambiguous whatever their arguments are (CS0121). */
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { substitute } from '../../symbols/types.js';
import type { Fit } from './fit.js';
import { parametersOf } from './parameters.js';
import { identical } from './type-facts.js';

const twinsByOffer = new WeakMap<readonly MemberSymbol[], boolean>();

export function hasSameSignatures(offer: readonly MemberSymbol[]): boolean {
  let result = twinsByOffer.get(offer);
  if (result === undefined) {
    result = offer.some((a, at) => offer.some((b, other) => other > at && haveSameSignature(a, b)));
    twinsByOffer.set(offer, result);
  }
  return result;
}

/** If each candidate has a twin that applies when it does, then whichever is best ties. One set stands for all. */
export function ambiguousAmong(fits: readonly Fit[]): MemberSymbol[] | undefined {
  const ties = (a: Fit, b: Fit): boolean =>
    a.member.memberKind === 'method' &&
    haveSameSignature(a.member, b.member) &&
    (b.applies === 'yes' || haveSameConstraints(a.member, b.member));
  if (fits.length === 0 || !fits.every((a) => fits.some((b) => ties(a, b)))) return undefined;
  return [...new Set(fits.filter((each) => each === fits[0] || ties(fits[0], each)).map(({ member }) => member))];
}

/** Extensions in different classes that are declared with the same parameters: no call can prefer one. */
function haveSameSignature(a: MemberSymbol, b: MemberSymbol): boolean {
  if (a.container === b.container || a.typeParameters.length !== b.typeParameters.length) return false;
  const [first, second] = [parametersOf(a, true), parametersOf(b, true)];
  return (
    first.length === second.length &&
    first.every(({ type, passing, isParams }, at) => {
      const other = second[at];
      return passing === other.passing && isParams === other.isParams && isWrittenAlike(a, type, b, other.type);
    })
  );
}

/** Whether twins also apply to the same calls. */
function haveSameConstraints(a: MemberSymbol, b: MemberSymbol): boolean {
  return a.typeParameters.every((first, at) => {
    const second = b.typeParameters[at];
    return (
      first.mustBe === second.mustBe &&
      !first.needsConstructor === !second.needsConstructor &&
      first.constraints.length === second.constraints.length &&
      first.constraints.every((type) => second.constraints.some((other) => isWrittenAlike(a, type, b, other)))
    );
  });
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
