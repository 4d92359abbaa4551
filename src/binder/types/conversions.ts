/** Implicit conversions between types (§10.2). */
import { NOTHING } from '../../base/collections.js';
import type { MemberSymbol, NamedType, Type } from '../../symbols/symbol.js';
import {
  allTypeParametersOf,
  isInterface,
  isValueType,
  substitute,
  substitutionOf,
  UNKNOWN,
} from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, answer, any, both, either } from './answer.js';
import type { Answer } from './answer.js';
import {
  argumentsOf,
  asNullable,
  constructionsOf,
  fullNameOfType,
  identical,
  isNullable,
  isObjectType,
  isReferenceType,
  isRefLike,
  isSpan,
  isTuple,
  isVoid,
  SPAN,
  supertypesOf,
  withoutNullable,
} from './facts.js';
import { isNumeric, widens } from './numbers.js';

/** Variance can expand without end, and the compiler gives up too. */
const MAX_VARIANCE_DEPTH = 6;

/** Identity, a reference conversion (§10.2.8) or boxing (§10.2.9): what a constraint asks for. */
export function isSubtype(compilation: Compilation, from: Type, to: Type, depth = 0): Answer {
  const same = identical(from, to);
  if (same === 'yes' || from.kind === 'unknown' || to.kind === 'unknown') return same;
  if (from.kind === 'pointer' || isRefLike(from) || isVoid(from)) return same;
  if (isObjectType(to)) return answer(from.kind !== 'parameter' || !from.symbol.allowsRefStruct);
  if (depth > MAX_VARIANCE_DEPTH) return 'maybe';
  if (isValueType(to) && to.kind === 'named') return same;
  if (to.kind === 'parameter' && isNullable(from)) return 'no';
  return either(same, derives(compilation, withoutNullable(from), to, depth + 1));
}

function derives(compilation: Compilation, from: Type, to: Type, depth: number): Answer {
  if (to.kind === 'array') {
    if (from.kind !== 'array' || from.rank !== to.rank) return 'no';
    return isReferenceSubtype(compilation, from.element, to.element, depth);
  }
  if (to.kind !== 'named') {
    const bases = from.kind === 'parameter' ? supertypesOf(compilation, from, (base) => base.kind === 'parameter') : [];
    return any(bases, (base) => identical(base, to));
  }
  return any(constructionsOf(compilation, from, to.symbol), (base) => {
    if (base.kind !== 'named' || base.symbol !== to.symbol) return 'maybe';
    return variesTo(compilation, base, to, from.kind === 'array', depth);
  });
}

function variesTo(compilation: Compilation, from: NamedType, to: NamedType, isArray: boolean, depth: number): Answer {
  return all(allTypeParametersOf(to.symbol), ({ variance }, at) => {
    const [source, target] = [from.arguments[at] ?? UNKNOWN, to.arguments[at] ?? UNKNOWN];
    if (variance === 'in') return isReferenceSubtype(compilation, target, source, depth);
    if (variance === 'out' || isArray) return isReferenceSubtype(compilation, source, target, depth);
    return identical(source, target);
  });
}

/** Identity or a reference conversion: what variance asks for. */
export function isReferenceSubtype(compilation: Compilation, from: Type, to: Type, depth = 0): Answer {
  const same = identical(from, to);
  const reference = isReferenceType(from);
  if (same === 'yes' || reference === 'no') return same;
  return either(same, both(reference, isSubtype(compilation, from, to, depth)));
}

/** What C# 14 lets arrays, spans and strings do without an operator. */
export function convertsAsSpan(compilation: Compilation, from: Type, to: Type): Answer {
  if (compilation.project.languageVersion < 14 || !isSpan(to)) return 'no';
  const [target = UNKNOWN] = argumentsOf(to);
  const isVector = from.kind === 'array' && from.rank === 1;
  if (fullNameOfType(to) === SPAN) return isVector ? identical(from.element, target) : 'no';
  if (fullNameOfType(from) === 'System.String')
    return target.kind === 'unknown' ? 'maybe' : answer(fullNameOfType(target) === 'System.Char');
  if (!isVector && !isSpan(from)) return 'no';
  return isReferenceSubtype(compilation, isVector ? from.element : (argumentsOf(from)[0] ?? UNKNOWN), target, 0);
}

/** §12.8.10.3: the few conversions that the receiver of an extension may take. */
export function convertsAsReceiver(compilation: Compilation, from: Type, to: Type): Answer {
  if (isTuple(from) && isTuple(to)) return byElement(from, to, (a, b) => convertsAsReceiver(compilation, a, b));
  return either(isSubtype(compilation, from, to), convertsAsSpan(compilation, from, to));
}

/** §10.4.2, and between tuples §10.2.13: the implicit conversions that need no operator of their own. */
export function convertsByStandard(compilation: Compilation, from: Type, to: Type): Answer {
  if (from.kind === 'pointer' && to.kind === 'pointer' && isVoid(to.element)) return 'yes';
  if (isTuple(from) && isTuple(to)) return byElement(from, to, (a, b) => converts(compilation, a, b));
  if (isNullable(to)) {
    const source = withoutNullable(from);
    return isReferenceType(source) === 'yes' ? 'no' : convertsByStandard(compilation, source, withoutNullable(to));
  }
  const asSpan = isSpan(to) && isInlineArray(from) ? 'maybe' : convertsAsSpan(compilation, from, to);
  return either(either(widens(compilation, from, to), asSpan), isSubtype(compilation, from, to));
}

/** §10.2, from a type. `conversionOf` has those that depend on the expression. */
export function converts(compilation: Compilation, from: Type, to: Type): Answer {
  const standard = convertsByStandard(compilation, from, to);
  if (standard === 'yes') return standard;
  const takes = (operand: Type): Answer => convertsByStandard(compilation, from, operand);
  return either(
    standard,
    any(implicitOperators(compilation, from, to, takes), ({ applies }) => applies),
  );
}

export function isInlineArray(type: Type): boolean {
  return type.kind === 'named' && type.symbol.typeKind === 'struct' && type.symbol.attributes().isInlineArray === true;
}

function byElement(from: Type, to: Type, test: (from: Type, to: Type) => Answer): Answer {
  if (fullNameOfType(from) !== fullNameOfType(to)) return 'no';
  return all(argumentsOf(from), (element, at) => test(element, argumentsOf(to)[at] ?? UNKNOWN));
}

export interface ConversionOperator {
  /** Absent for those of a base type that could not be read. */
  readonly member?: MemberSymbol;
  readonly owner: Type;
  readonly from: Type;
  readonly to: Type;
  readonly applies: Answer;
}

/** The operators that a type declares or inherits. Those of `decimal` are the language's own. */
export function operatorsOf(compilation: Compilation, type: Type, name: string): ConversionOperator[] {
  const plain = withoutNullable(type);
  if (isNumeric(compilation, plain) || isInterface(plain)) return [];
  const declares = (base: Type): boolean => base.kind === 'named' && base.symbol.membersNamed(name).length > 0;
  return supertypesOf(compilation, plain, declares).flatMap((owner): ConversionOperator[] => {
    if (owner.kind !== 'named') return [{ owner, from: UNKNOWN, to: UNKNOWN, applies: 'maybe' }];
    const substitution = substitutionOf(owner);
    return owner.symbol
      .membersNamed(name)
      .map((member) => ({
        member,
        owner,
        from: substitute(member.parameters[0]?.type ?? UNKNOWN, substitution),
        to: substitute(member.type ?? UNKNOWN, substitution),
        applies: 'yes',
      }));
  });
}

/** §10.5.4: the operators that lead from a source to `to`. `takes` says whether the source converts to an operand. */
export function implicitOperators(
  compilation: Compilation,
  from: Type | undefined,
  to: Type,
  takes: (operand: Type) => Answer,
): readonly ConversionOperator[] {
  if (isInterface(to) || (from && (isInterface(from) || isSpanPair(compilation, from, to)))) return NOTHING;
  const target = withoutNullable(to);
  const declared = [
    ...(from ? operatorsOf(compilation, from, 'op_Implicit') : NOTHING),
    ...operatorsOf(compilation, to, 'op_Implicit').filter(({ owner }) => identical(owner, target) !== 'no'),
  ];
  return declared.flatMap((operator) => {
    let applies = both(takes(operator.from), convertsByStandard(compilation, operator.to, to));
    // §10.6.2: an operator from `A` to `B` also takes `A?` to `B?`.
    if (applies === 'no' && from && isNullable(from) && isValueType(operator.from) && canBeNull(to) !== 'no') {
      const result = asNullable(compilation, operator.to);
      applies = both(takes(asNullable(compilation, operator.from)), convertsByStandard(compilation, result, to));
    }
    return applies === 'no' ? [] : { ...operator, applies };
  });
}

/** From C# 14 on, the operators between arrays and spans give way to the span conversions. */
function isSpanPair(compilation: Compilation, from: Type, to: Type): boolean {
  return compilation.project.languageVersion >= 14 && isSpan(to) && (from.kind === 'array' || isSpan(from));
}

/** §10.5.4: the one operator from the most specific source type to the most specific target type, if that is sure. */
export function mostSpecific(
  compilation: Compilation,
  operators: readonly ConversionOperator[],
  from: Type | undefined,
  to: Type,
): ConversionOperator | undefined {
  if (operators.some(({ applies }) => applies !== 'yes')) return undefined;
  const within = (a: Type, b: Type): boolean => convertsByStandard(compilation, a, b) === 'yes';
  const pick = (types: Type[], exact: Type | undefined, isBest: (a: Type, b: Type) => boolean): Type | undefined =>
    types.find((type) => exact && identical(type, exact) === 'yes') ??
    types.find((a) => types.every((b) => isBest(a, b)));
  const source = pick(
    operators.map((each) => each.from),
    from,
    within,
  );
  const target = pick(
    operators.map((each) => each.to),
    to,
    (a, b) => within(b, a),
  );
  const left = operators.filter(
    (each) => source && target && both(identical(each.from, source), identical(each.to, target)) === 'yes',
  );
  return left.every(({ member }) => member === left[0].member) ? left[0] : undefined;
}

/** §10.2.7. */
export function canBeNull(type: Type): Answer {
  return type.kind === 'pointer' || isNullable(type) ? 'yes' : isReferenceType(type);
}
