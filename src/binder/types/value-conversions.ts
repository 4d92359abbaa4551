/** Whether an expression converts implicitly to a type (§10.2). It logs nothing: `convert` does. */
import type { Type } from '../../symbols/symbol.js';
import { all, answer, any, both, either } from './answer.js';
import type { Answer } from './answer.js';
import { collectionConverts } from './collections.js';
import type { Context } from './context.js';
import { canBeNull, convertsByStandard, implicitOperators } from './conversions.js';
import type { ConversionOperator } from './conversions.js';
import { groupConverts, lambdaConversion } from './delegates.js';
import {
  argumentsOf,
  elementsOfTuple,
  fullNameOfType,
  identical,
  isEnum,
  isTuple,
  isVoid,
  withoutNullable,
} from './facts.js';
import { fitsAsConstant, isNumeric } from './numbers.js';
import { typeOfValue } from './value.js';
import type { BranchesValue, TypedValue, Value } from './value.js';

export function conversionOf(c: Context, value: Value, to: Type): Answer {
  const builtIn = builtInConversionOf(c, value, to);
  return builtIn === 'yes'
    ? builtIn
    : either(
        builtIn,
        any(operatorsFor(c, value, to), ({ applies }) => applies),
      );
}

/** The user-defined conversions that take an expression to a type (§10.5.4). */
export function operatorsFor(c: Context, value: Value, to: Type): readonly ConversionOperator[] {
  if (value.kind === 'collection' || value.kind === 'branches') return [];
  // No operator takes `$"{a}"` as a `FormattableString`, or `0` as an enum.
  const takes = (operand: Type): Answer =>
    value.kind === 'typed' ? standardConversionOf(c, value, operand) : builtInConversionOf(c, value, operand);
  return implicitOperators(c.compilation, typeOfValue(value), to, takes);
}

export function builtInConversionOf(c: Context, value: Value, to: Type): Answer {
  switch (value.kind) {
    case 'typed':
      return typedConverts(c, value, to);
    case 'null':
      return canBeNull(to);
    case 'lambda': {
      const { converts, body } = lambdaConversion(c, value, to);
      return both(converts, body?.log.compiles ?? 'yes');
    }
    case 'group':
      return groupConverts(c, value, to);
    case 'tuple': {
      const target = withoutNullable(to);
      if (!isTuple(target))
        return value.type ? convertsByStandard(c.compilation, value.type, to) : to.kind === 'unknown' ? 'maybe' : 'no';
      const types = elementsOfTuple(target);
      return types.length === value.elements.length
        ? all(value.elements, (each, at) => conversionOf(c, each, types[at]))
        : 'no';
    }
    case 'branches':
      return either(naturalConversionOf(c, value, to), branchesConvert(c, value, to));
    case 'collection':
      return collectionConverts(c, value, to);
    default:
      return 'yes';
  }
}

export function naturalConversionOf(c: Context, { span, type }: BranchesValue, to: Type): Answer {
  return type ? conversionOf(c, { kind: 'typed', span, type }, to) : 'no';
}

/** From C# 9, `c ? 1 : null` converts to whatever each of its branches does. */
function branchesConvert(c: Context, { branches }: BranchesValue, to: Type): Answer {
  return all(branches, (branch) => conversionOf(c, branch, to));
}

function standardConversionOf(c: Context, { type, constant }: TypedValue, to: Type): Answer {
  const standard = convertsByStandard(c.compilation, type, to);
  return standard === 'yes' || !constant
    ? standard
    : either(standard, fitsAsConstant(type, withoutNullable(to), constant));
}

function typedConverts(c: Context, value: TypedValue, to: Type): Answer {
  const { type, constant, interpolation } = value;
  if (type.kind === 'unknown') return 'maybe';
  if (isVoid(type)) return 'no';
  // §10.2.10.
  if (type.kind === 'dynamic') return answer(to.kind !== 'pointer');
  const standard = standardConversionOf(c, value, to);
  if (standard === 'yes') return standard;
  // §10.2.4.
  if (
    constant &&
    isEnum(withoutNullable(to)) &&
    isNumeric(c.compilation, type) &&
    fullNameOfType(type) !== 'System.Char'
  ) {
    const known = constant();
    return known === undefined ? 'maybe' : answer(Number(known) === 0);
  }
  // §10.2.5.
  if (interpolation === 'single' && /^System\.(IFormattable|FormattableString)$/.test(fullNameOfType(to))) return 'yes';
  if (value.isStackalloc && to.kind === 'pointer')
    return isVoid(to.element) ? 'yes' : identical(argumentsOf(type)[0] ?? to.element, to.element);
  return convertsToHandler(c, value, to) ? 'yes' : standard;
}

export function convertsToHandler(c: Context, value: Value, to: Type): boolean {
  const isInterpolated = c.languageVersion >= 10 && value.kind === 'typed' && value.interpolation !== undefined;
  return isInterpolated && to.kind === 'named' && to.symbol.attributes().isInterpolationHandler === true;
}
