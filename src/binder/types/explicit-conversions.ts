/** Whether a cast, `as` or a type pattern can succeed (§10.3). */
import type { Type } from '../../symbols/symbol.js';
import { allTypeParametersOf, isInterface, isValueType } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, any, both, either } from './answer.js';
import type { Answer } from './answer.js';
import { convertsByStandard, isSubtype, operatorsOf } from './conversions.js';
import type { ConversionOperator } from './conversions.js';
import {
  elementsOfTuple,
  fullNameOfType,
  identical,
  isEnum,
  isReferenceType,
  isRefLike,
  isSpan,
  isTuple,
  mentionsType,
  withoutNullable,
} from './facts.js';
import { isIntegral, isNumeric } from './numbers.js';

/** §10.3.5, §10.3.7 and §10.3.8: whether a value of one type may be of the other at run time. */
export function mayBeInstanceOf(compilation: Compilation, source: Type, target: Type): Answer {
  const [from, to] = [withoutNullable(source), withoutNullable(target)];
  const related = either(isSubtype(compilation, from, to), isSubtype(compilation, to, from));
  if (related === 'yes') return related;
  const isOpen = (type: Type): boolean => mentionsType(type, ({ kind }) => kind === 'parameter');
  if (isOpen(from) || isOpen(to) || isRefLike(from) || isRefLike(to)) {
    const isSure = [from, to].every((each) => isInterface(each) || each.kind === 'parameter') && from.kind !== to.kind;
    return isSure ? 'yes' : either(mayShareInstance(compilation, from, to), 'maybe');
  }
  return either(related, mayShareInstance(compilation, from, to));
}

function mayShareInstance(compilation: Compilation, from: Type, to: Type): Answer {
  if (from.kind === 'array' && to.kind === 'array') {
    const areReferences = both(isReferenceType(from.element), isReferenceType(to.element));
    return from.rank === to.rank ? both(areReferences, mayBeInstanceOf(compilation, from.element, to.element)) : 'no';
  }
  if (!isInterface(from) && !isInterface(to)) {
    // `(Func<string>)funcOfObject`.
    const isVariant =
      from.kind === 'named' && to.kind === 'named' && from.symbol === to.symbol && from.symbol.typeKind === 'delegate';
    return isVariant ? 'maybe' : 'no';
  }
  const [face, other] = isInterface(from) ? [from, to] : [to, from];
  if (other.kind === 'named' && !other.symbol.isSealed && !isValueType(other)) return 'yes';
  // `(IList<Dog>)animals` and `(IComparable<object>)text` depend on variance.
  const isGeneric = face.kind === 'named' && face.arguments.length > 0;
  const varies = face.kind === 'named' && allTypeParametersOf(face.symbol).some(({ variance }) => variance);
  return (other.kind === 'array' ? isGeneric : varies) ? 'maybe' : 'no';
}

export function castsByStandard(compilation: Compilation, source: Type, target: Type): Answer {
  const [from, to] = [withoutNullable(source), withoutNullable(target)];
  const isNumber = (type: Type): boolean => isNumeric(compilation, type) || isIntegral(type) || isEnum(type);
  // §10.3.2 and §10.3.3.
  if (isNumber(from) && isNumber(to)) return 'yes';
  if (from.kind === 'pointer' || to.kind === 'pointer') {
    return [from, to].every((each) => each.kind === 'pointer' || isIntegral(each)) ? 'yes' : 'maybe';
  }
  if (isTuple(from) && isTuple(to)) {
    const [sources, targets] = [elementsOfTuple(from), elementsOfTuple(to)];
    return sources.length === targets.length ? all(sources, (each, at) => casts(compilation, each, targets[at])) : 'no';
  }
  if (isSpan(to) && from.kind === 'array') return 'maybe';
  return mayBeInstanceOf(compilation, from, to);
}

export function casts(compilation: Compilation, from: Type, to: Type): Answer {
  const standard = either(convertsByStandard(compilation, from, to), castsByStandard(compilation, from, to));
  return standard === 'yes'
    ? standard
    : either(
        standard,
        any(explicitOperators(compilation, from, to), ({ applies }) => applies),
      );
}

/** §10.5.5: an operator will do if its types encompass those of the cast, or are encompassed by them. */
export function explicitOperators(compilation: Compilation, source: Type, target: Type): ConversionOperator[] {
  const [from, to] = [withoutNullable(source), withoutNullable(target)];
  if (isInterface(from) || isInterface(to)) return [];
  const related = (a: Type, b: Type): Answer =>
    either(
      convertsByStandard(compilation, a, withoutNullable(b)),
      convertsByStandard(compilation, withoutNullable(b), a),
    );
  const owners = identical(from, to) === 'yes' || fullNameOfType(from) === fullNameOfType(to) ? [from] : [from, to];
  return owners
    .flatMap((type) => ['op_Implicit', 'op_Explicit'].flatMap((name) => operatorsOf(compilation, type, name)))
    .map((each) => ({ ...each, applies: both(related(from, each.from), related(to, each.to)) }))
    .filter(({ applies }) => applies !== 'no');
}
