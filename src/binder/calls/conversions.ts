/** Implicit conversions between types. */
import type { NamedType, Type } from '../../symbols/symbol.js';
import {
  allTypeParametersOf,
  isInterface,
  isValueType,
  substitute,
  substitutionOf,
  UNKNOWN,
} from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, answer, any, atMostMaybe, both, either } from './answer.js';
import type { Answer } from './answer.js';
import { widens } from './numbers.js';
import {
  argumentsOf,
  constructionsOf,
  identical,
  isObjectType,
  isReferenceType,
  isRefLike,
  isSpan,
  isTuple,
  fullNameOfType,
  NULLABLE,
  READ_ONLY_SPAN,
  SPAN,
  supertypesOf,
  withoutNullable,
} from './type-facts.js';

/** Variance can expand without end, and the compiler gives up too. */
const MAX_VARIANCE_DEPTH = 6;

/** Identity, a reference conversion or boxing: what a constraint asks for. */
export function isSubtype(compilation: Compilation, from: Type, to: Type, depth = 0): Answer {
  const same = identical(from, to);
  if (same === 'yes' || from.kind === 'unknown' || to.kind === 'unknown') return same;
  if (from.kind === 'pointer' || isRefLike(from)) return same;
  if (isObjectType(to)) return 'yes';
  if (depth > MAX_VARIANCE_DEPTH) return 'maybe';
  if (isValueType(to) && to.kind === 'named') return same;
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
function isReferenceSubtype(compilation: Compilation, from: Type, to: Type, depth: number): Answer {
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

/** The few conversions that the receiver of an extension may take. */
export function convertsAsReceiver(compilation: Compilation, from: Type, to: Type): Answer {
  if (isTuple(from) && isTuple(to)) return byElement(from, to, (a, b) => convertsAsReceiver(compilation, a, b));
  return either(isSubtype(compilation, from, to), convertsAsSpan(compilation, from, to));
}

export function converts(compilation: Compilation, from: Type, to: Type): Answer {
  const standard = convertsWithoutOperator(compilation, from, to);
  return standard === 'yes' ? standard : either(standard, convertsByOperator(compilation, from, to));
}

function convertsWithoutOperator(compilation: Compilation, from: Type, to: Type): Answer {
  if (from.kind === 'dynamic') return 'maybe';
  if (from.kind === 'pointer' && to.kind === 'pointer' && fullNameOfType(to.element) === 'System.Void') return 'yes';
  if (isTuple(from) && isTuple(to)) return byElement(from, to, (a, b) => converts(compilation, a, b));
  if (fullNameOfType(to) === NULLABLE)
    return convertsWithoutOperator(compilation, withoutNullable(from), withoutNullable(to));
  const asSpan = isSpan(to) && mayBeInlineArray(from) ? 'maybe' : convertsAsSpan(compilation, from, to);
  return either(either(widens(from, to), asSpan), isSubtype(compilation, from, to));
}

function mayBeInlineArray(type: Type): boolean {
  if (type.kind !== 'named' || type.symbol.typeKind !== 'struct' || type.symbol.isRefLike) return false;
  return type.symbol.assembly.kind !== 'framework' || type.symbol.name.startsWith('InlineArray');
}

function byElement(from: Type, to: Type, test: (from: Type, to: Type) => Answer): Answer {
  if (fullNameOfType(from) !== fullNameOfType(to)) return 'no';
  return all(argumentsOf(from), (element, at) => test(element, argumentsOf(to)[at] ?? UNKNOWN));
}

export interface Operator {
  readonly from: Type;
  readonly to: Type;
}

/** The implicit operators that a type declares or inherits. Those that we cannot see are between unknown types. */
export function operatorsOf(compilation: Compilation, type: Type): Operator[] {
  const classes = supertypesOf(
    compilation,
    withoutNullable(type),
    (base) => base.kind === 'named' && base.symbol.membersNamed('op_Implicit').length > 0,
  );
  return classes.flatMap((owner) => {
    if (owner.kind !== 'named') return [{ from: UNKNOWN, to: UNKNOWN }];
    const substitution = substitutionOf(owner);
    return owner.symbol
      .membersNamed('op_Implicit')
      .map(({ parameters, type: result = UNKNOWN }) => ({
        from: substitute(parameters[0]?.type ?? UNKNOWN, substitution),
        to: substitute(result, substitution),
      }));
  });
}

function convertsByOperator(compilation: Compilation, from: Type, to: Type): Answer {
  if (isInterface(from) || isInterface(to)) return 'no';
  // From C# 14 on, the operators between arrays and spans give way to the span conversions.
  const isSpanPair = (from.kind === 'array' || isSpan(from)) && fullNameOfType(to) === READ_ONLY_SPAN;
  if (isSpanPair && compilation.project.languageVersion >= 14) return 'no';
  const operators = [...operatorsOf(compilation, from), ...operatorsOf(compilation, to)];
  const exact = operators.filter((each) => both(identical(from, each.from), identical(each.to, to)) === 'yes');
  if (exact.length === 1) return 'yes';
  const leadsTo = (a: Type, b: Type): Answer =>
    either(convertsWithoutOperator(compilation, a, b), convertsWithoutOperator(compilation, withoutNullable(a), b));
  return atMostMaybe(any(operators, (each) => both(leadsTo(from, each.from), leadsTo(each.to, to))));
}
