/** Expressions that take their type from their parts: `?:` (§12.18), `??` (§12.15), `switch` and tuples (§12.8.6). */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isValueType, UNKNOWN, withNames } from '../../symbols/types.js';
import { child, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { tupleOf } from '../resolve-type.js';
import { all } from './answer.js';
import { bestOf } from './common-type.js';
import { constantAs } from './constants.js';
import type { Context } from './context.js';
import { convert, settle, settleAlone } from './convert.js';
import { inferredNameOf } from './creations.js';
import { checkExpression, checkValue } from './expressions.js';
import { isNullable, isVoid, placeholder, withoutNullable } from './facts.js';
import { truthOf } from './implied-calls.js';
import { lookUpMembers } from './member-lookup.js';
import { checkPattern } from './patterns.js';
import { conversionOf } from './value-conversions.js';
import { typeOfValue } from './value.js';
import type { TupleValue, TypedValue, Value } from './value.js';

/** §12.24: it converts to `bool`, or has an `operator true`. */
export function checkCondition(c: Context, node: Node): Value {
  const value = checkExpression(c, node);
  const type = typeOfValue(value);
  const hasOperator =
    type && conversionOf(c, value, c.system('Boolean')) === 'no' && lookUpMembers(c, type, 'op_True').found.length > 0;
  if (hasOperator) c.log.implied.push(() => [truthOf(c, value, type)]);
  convert(c, value, hasOperator ? type : c.system('Boolean'));
  return value;
}

export function checkConditional(c: Context, node: Node): Value {
  const condition = checkCondition(c, node.children[0]);
  const branches = node.children.slice(1).map((each) => checkExpression(c, each));
  const candidates = branches.flatMap((each, at) => {
    const type = typeOfValue(each);
    const takes = type ? conversionOf(c, branches[1 - at], type) : 'no';
    return takes === 'no' || !type ? [] : takes === 'yes' ? type : placeholder();
  });
  const type = bestOf(c, candidates);
  const [test, a, b] = [condition, ...branches].map((each) => (each.kind === 'typed' ? each.constant : undefined));
  // Unlike a `switch`, `c ? 1 : 0` takes no type from its target where it has its own: it is no `uint`.
  if (!type || type.kind === 'unknown')
    return { kind: 'branches', span: node, branches, type: type && c.typed(node, type).type };
  for (const branch of branches) convert(c, branch, type);
  const constant = test && a && b && constantAs(c, test() === undefined ? undefined : test() ? a() : b(), type);
  return c.typed(node, type, constant);
}

export function checkSwitchExpression(c: Context, node: Node): Value {
  const [subject, ...arms] = node.children;
  const input = checkValue(c, subject).type;
  const branches = arms.map((arm) => {
    checkPattern(c, arm.children[0], input);
    const guard = child(arm, 'when_clause');
    if (guard) checkCondition(c, guard.children[0]);
    return checkExpression(c, lastChild(arm));
  });
  // The natural type of a lambda does not count here.
  const best = bestOf(
    c,
    branches.flatMap((each) => typeOfValue(each) ?? []),
  );
  const takesAll = best ? all(branches, (each) => conversionOf(c, each, best)) : 'no';
  return {
    kind: 'branches',
    span: node,
    branches,
    type: takesAll === 'no' ? undefined : takesAll === 'yes' ? best : c.unknown(node).type,
  };
}

export function checkCoalescing(c: Context, node: Node, first: Value, second: Value): TypedValue {
  const left = first.kind === 'null' ? undefined : settleAlone(c, first).type;
  const right = typeOfValue(second);
  if (left && isValueType(left) && !isNullable(left)) {
    c.error('CS0019', node, `\`${displayType(left)}\` cannot be null`);
    convert(c, second, UNKNOWN);
    return c.unknown(node);
  }
  if (right?.kind === 'dynamic') return c.typed(node, right);
  for (const type of !left ? [] : isNullable(left) ? [withoutNullable(left), left] : [left]) {
    const takes = conversionOf(c, second, type);
    if (takes === 'no') continue;
    convert(c, second, takes === 'yes' ? type : UNKNOWN);
    return c.typed(node, takes === 'yes' ? type : UNKNOWN);
  }
  const { type } = settle(c, second);
  if (!left || !c.note(conversionOf(c, c.typed(first.span, withoutNullable(left)), type))) return c.typed(node, type);
  c.error('CS0019', node, `\`??\` does not take \`${displayType(left)}\` and \`${displayType(type)}\``);
  return c.unknown(node);
}

export function checkTuple(c: Context, node: Node): TupleValue {
  const elements = node.children.map((each) => checkExpression(c, lastChild(each)));
  const written = node.children.map(({ children }) => (children.length > 1 ? c.bodies.nameOf(children[0]) : ''));
  const inferred = node.children.map((each, at) => written[at] || inferredNameOf(c, lastChild(each)));
  // `(a.Id, b.Id)` names neither, and `(x.Item2, y)` must not take the name of its neighbour.
  const isUsable = (name: string): boolean =>
    inferred.indexOf(name) === inferred.lastIndexOf(name) &&
    !/^(Item\d+|Rest|ToString|Equals|GetHashCode|CompareTo|Deconstruct)$/.test(name);
  const names = inferred.map((name, at) => written[at] || (isUsable(name) ? name : ''));
  const types = elements.map(typeOfValue).filter((type): type is Type => type !== undefined && !isVoid(type));
  return {
    kind: 'tuple',
    span: node,
    elements,
    type: types.length === elements.length ? withNames(tupleOf(c.compilation, types), names) : undefined,
  };
}
