/** Whether a cast, `as` or a type pattern can succeed (§10.3). */
import type { Type } from '../../symbols/symbol.js';
import { allTypeParametersOf, isInterface, isValueType, UNKNOWN } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, any, both, either } from './answer.js';
import type { Answer } from './answer.js';
import { convertsByStandard, isSubtype, operatorsOf } from './conversions.js';
import type { ConversionOperator } from './conversions.js';
import {
  constructionsOf,
  elementsOfTuple,
  fullNameOfType,
  identical,
  isDelegate,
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
  if (isOpen(from) || isOpen(to)) {
    const isSure = [from, to].every((each) => isInterface(each) || each.kind === 'parameter') && from.kind !== to.kind;
    return isSure ? 'yes' : either(mayShareInstance(compilation, from, to), 'maybe');
  }
  return isRefLike(from) || isRefLike(to) ? related : either(related, mayShareInstance(compilation, from, to));
}

function mayShareInstance(compilation: Compilation, from: Type, to: Type): Answer {
  if (from.kind === 'array' && to.kind === 'array') {
    const areReferences = both(isReferenceType(from.element), isReferenceType(to.element));
    return from.rank === to.rank ? both(areReferences, mayBeInstanceOf(compilation, from.element, to.element)) : 'no';
  }
  if (!isInterface(from) && !isInterface(to)) return isDelegate(from) ? mayVary(compilation, from, to) : 'no';
  const [face, other] = isInterface(from) ? [from, to] : [to, from];
  if (other.kind === 'named' && !other.symbol.isSealed && !isValueType(other)) return 'yes';
  if (face.kind !== 'named') return 'no';
  // `(IList<Dog>)animals` and `(IComparable<object>)text` depend on variance.
  const varies = other.kind === 'array' || allTypeParametersOf(face.symbol).some(({ variance }) => variance);
  const mayBeAlike = (base: Type): boolean =>
    base.kind !== 'named' ||
    base.arguments.every((each, at) => mayBeRelated(compilation, each, face.arguments[at] ?? UNKNOWN) !== 'no');
  return varies && constructionsOf(compilation, other, face.symbol).some(mayBeAlike) ? 'maybe' : 'no';
}

function mayBeRelated(compilation: Compilation, a: Type, b: Type): Answer {
  return either(
    identical(a, b),
    both(both(isReferenceType(a), isReferenceType(b)), mayBeInstanceOf(compilation, a, b)),
  );
}

/** `(Func<string>)funcOfObject`. */
function mayVary(compilation: Compilation, from: Type, to: Type): Answer {
  if (from.kind !== 'named' || to.kind !== 'named' || from.symbol !== to.symbol) return 'no';
  return all(allTypeParametersOf(from.symbol), ({ variance }, at) => {
    const [a, b] = [from.arguments[at] ?? UNKNOWN, to.arguments[at] ?? UNKNOWN];
    if (variance === 'out') return mayBeRelated(compilation, a, b);
    return either(identical(a, b), variance ? both(isReferenceType(a), isReferenceType(b)) : 'no');
  });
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
  if (isSpan(to) && (from.kind === 'array' || isSpan(from))) return 'maybe';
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
