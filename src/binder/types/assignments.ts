/** Assignment (§12.21) and deconstruction (§12.7). */
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { BINARY_OPERATORS } from '../../syntax/lower/operators.js';
import { lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { tupleOf } from '../resolve-type.js';
import type { Context } from './context.js';
import { canBeNull } from './conversions.js';
import { convert, refuseGroup, settle } from './convert.js';
import { checkExpression, checkTarget } from './expressions.js';
import { isNullable, withoutNullable } from './facts.js';
import { deconstructedTypes, noteBuiltIn } from './hidden-calls.js';
import { isNumeric } from './numbers.js';
import { checkInstanceOperator, checkOperator } from './operators.js';
import { conversionOf } from './value-conversions.js';
import type { TypedValue, Value } from './value.js';

const TUPLES = new Set(['tuple_expression', 'tuple_pattern', 'parenthesized_variable_designation']);

export function checkAssignment(c: Context, node: Node): TypedValue {
  const [left, right] = node.children;
  const [token] = node.tokens;
  if (TUPLES.has(left.kind) || (left.kind === 'declaration_expression' && TUPLES.has(lastChild(left).kind))) {
    return c.typed(node, deconstruct(c, left, checkExpression(c, right)));
  }
  const { value: target, isConditional } = checkTarget(c, left);
  const source = checkExpression(c, right);
  refuseGroup(c, target, 'CS1656');
  if (target.kind === 'declaration') return c.typed(node, assign(c, target, source));
  const settled = settle(c, target);
  const { type } = settled;
  const sign = token.kind.slice(0, -1);
  if (sign === '??' && canBeNull(type) === 'no' && type.kind === 'named')
    c.error('CS0019', token, `\`${displayType(type)}\` cannot be null`);
  if (sign === '??' && isNullable(type) && conversionOf(c, source, withoutNullable(type)) === 'yes') {
    convert(c, source, withoutNullable(type));
    return c.typed(node, withoutNullable(type));
  }
  if (sign === '' || sign === '??' || settled.isEvent) convert(c, source, type);
  else checkCompound(c, sign, token, node, settled, source);
  // `() => button.Click += handler` is no `Func<object>`.
  if (settled.isEvent && (sign === '+' || sign === '-')) return c.typed(node, c.system('Void'));
  return c.typed(node, isConditional ? UNKNOWN : type);
}

/** §12.21.4: `b += 1` casts the `int` back to a `byte`, if the `1` converts to one. */
function checkCompound(c: Context, sign: string, token: Span, whole: Span, target: TypedValue, source: Value): void {
  const operation = { sign, token, whole, operands: [target, source] };
  if (checkInstanceOperator(c, operation, `op_${sign === '*' ? 'Multiplication' : BINARY_OPERATORS[sign]}Assignment`))
    return;
  const result = checkOperator(c, operation);
  const isCastBack =
    isNumeric(c.compilation, withoutNullable(result.type)) &&
    (sign.length > 1 || conversionOf(c, source, target.type) !== 'no');
  if (!isCastBack) convert(c, result, target.type);
}

/** Returns the type that is stored. */
function assign(c: Context, target: Value, source: Value): Type {
  refuseGroup(c, target, 'CS1656');
  const type = target.kind === 'declaration' ? settle(c, source).type : settle(c, target).type;
  if (target.kind === 'declaration') target.complete(type);
  else convert(c, source, type);
  return type;
}

/** `target` is a tuple of variables, declarations, or names to declare. Returns the type of the whole. */
export function deconstruct(c: Context, target: Node, source: Value): Type {
  if (target.kind === 'argument') return deconstruct(c, lastChild(target), source);
  if (target.kind === 'declaration_expression' && TUPLES.has(lastChild(target).kind))
    return deconstruct(c, lastChild(target), source);
  if (!TUPLES.has(target.kind)) return assign(c, checkTarget(c, target).value, source);
  const parts = partsOf(c, source, target);
  const types = target.children.map((each, at) => {
    if (target.kind === 'tuple_expression' || TUPLES.has(each.kind)) return deconstruct(c, each, parts[at]);
    const { type } = settle(c, parts[at]);
    c.declare(each, type);
    return type;
  });
  return tupleOf(c.compilation, types);
}

function partsOf(c: Context, source: Value, { children, tokens: [cause] }: Node): readonly Value[] {
  if (source.kind === 'tuple' && source.elements.length === children.length) {
    noteBuiltIn(c, cause, 'Deconstruct');
    return source.elements;
  }
  // `(a, b) = default` gives each part its default.
  if (source.kind === 'default') return children.map(() => source);
  return deconstructedTypes(c, settle(c, source).type, children.length, source.span, cause).map((type) =>
    c.typed(source.span, type),
  );
}
