/** Casts (§12.9.7), `as` (§12.12.13) and `is` (§12.12.12). */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { reportOverflow } from '../errors/overflow.js';
import { operatorInForce } from '../overloads/checked-operators.js';
import { either } from './answer.js';
import { constantAs } from './constants.js';
import type { Context } from './context.js';
import { canBeNull, convertsByStandard, operatorsOf } from './conversions.js';
import { convert, convertByOperator, settle, settleAlone } from './convert.js';
import { castsByStandard, explicitOperators, mayBeInstanceOf } from './explicit-conversions.js';
import { checkExpression, checkValue } from './expressions.js';
import { fullNameOfType, identical, isEnum, isNullable, withoutNullable } from './facts.js';
import { isNumeric } from './numbers.js';
import { checkPattern, typeInPattern } from './patterns.js';
import { builtInConversionOf, conversionOf } from './value-conversions.js';
import { typeOfValue } from './value.js';
import type { TypedValue, Value } from './value.js';

export function checkCast(c: Context, node: Node): TypedValue {
  const type = c.typeNamed(node.children[0]);
  const value = checkExpression(c, node.children[1]);
  const from = typeOfValue(value);
  const isConstant =
    isNumeric(c.compilation, type) || isEnum(type) || (from && fullNameOfType(from) === fullNameOfType(type));
  const constant =
    isConstant && value.kind === 'typed' && value.constant ? constantAs(c, value.constant(), type) : undefined;
  if (constant && value.kind === 'typed') reportOverflow(c, 'CS0221', node, value.constant?.(), type);
  if (builtInConversionOf(c, value, type) !== 'no' || (!from && conversionOf(c, value, type) !== 'no'))
    convert(c, value, type);
  else if (from) castExplicitly(c, settle(c, value), type, node);
  // `(Money)null` may use an explicit operator, and `((long, string))(1.5, null)` casts each element.
  else if (
    value.kind === 'tuple' ||
    (value.kind === 'null' && operatorsOf(c.compilation, type, 'op_Explicit').length > 0)
  )
    convert(c, value, UNKNOWN);
  else convert(c, value, type);
  return c.typed(node, type, constant);
}

function castExplicitly(c: Context, value: TypedValue, to: Type, node: Node): void {
  const { compilation } = c;
  const standard = castsByStandard(compilation, value.type, to);
  const operators = standard === 'yes' ? [] : explicitOperators(compilation, value.type, to);
  if (operators.length === 0) {
    if (c.note(standard))
      c.error('CS0030', node, `\`${displayType(value.type)}\` cannot be cast to \`${displayType(to)}\``);
    return;
  }
  // §10.5.5 prefers an operator that takes the source as it is, and one whose result needs no narrowing.
  const preferring = <T>(all: readonly T[], test: (each: T) => boolean): readonly T[] =>
    all.some(test) ? all.filter(test) : all;
  const widening = preferring(operators, ({ from }) => convertsByStandard(compilation, value.type, from) === 'yes');
  const exact = preferring(widening, (each) => identical(each.to, to) === 'yes');
  const best = preferring(exact, (each) => identical(each.to, withoutNullable(to)) === 'yes');
  const isPlain =
    best.length === 1 ||
    best.every(
      (each) =>
        convertsByStandard(compilation, value.type, each.from) === 'yes' &&
        convertsByStandard(compilation, each.to, to) === 'yes',
    );
  const inForce = best.map((each) => ({ ...each, member: each.member && operatorInForce(c, node, each.member) }));
  if (isPlain && standard === 'no') convertByOperator(c, value, inForce, to);
  else c.note('maybe');
}

export function checkAs(c: Context, node: Node, value: Value): TypedValue {
  const type = c.typeNamed(lastChild(node));
  const from = settleAlone(c, value).type;
  const mayConvert = either(mayBeInstanceOf(c.compilation, from, type), convertsByStandard(c.compilation, from, type));
  // `count as Mood?` is only a warning.
  const isCast = isNullable(type) ? castsByStandard(c.compilation, from, type) : 'no';
  if (canBeNull(type) === 'no') c.error('CS0077', node, `\`${displayType(type)}\` cannot be null`);
  else if (c.note(either(mayConvert, isCast)))
    c.error('CS0039', node, `\`${displayType(from)}\` cannot be a \`${displayType(type)}\``);
  return c.typed(node, type);
}

/** `x is Unrelated` is only a warning, where `x is Unrelated u` is an error. */
export function checkIs(c: Context, node: Node): TypedValue {
  const { type } = checkValue(c, node.children[0]);
  const pattern = lastChild(node);
  const alone = pattern.kind === 'constant_pattern' || pattern.kind === 'type_pattern' ? pattern.children[0] : pattern;
  const tested = typeInPattern(c, alone);
  if (!tested || tested.kind === 'unknown') checkPattern(c, pattern, type);
  return c.typed(node, c.system('Boolean'));
}
