/** Gives an expression its target type: logs the lambda bodies, method groups and operators that this decides on. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { NONE } from '../../syntax/lowered.js';
import { logResolution, logUnresolved, logWithoutOverloads } from '../overloads/log-call.js';
import { addElements, collectionTargetOf } from './collections.js';
import { Log } from './context.js';
import type { Context } from './context.js';
import { convertsByStandard, mostSpecific } from './conversions.js';
import type { ConversionOperator } from './conversions.js';
import {
  asyncResultOf,
  bodyFor,
  delegateShapeOf,
  headConverts,
  isExpressionTree,
  lambdaConversion,
  naturalTypeOf,
  resolveForDelegate,
  takesParametersOf,
} from './delegates.js';
import { casts } from './explicit-conversions.js';
import {
  argumentsOf,
  commonPart,
  elementsOfTuple,
  hasUnknown,
  identical,
  isNullable,
  isSpan,
  isTuple,
  withoutNullable,
} from './facts.js';
import { builtInConversionOf, conversionOf, naturalConversionOf, operatorsFor } from './value-conversions.js';
import { byValue, typeOfValue } from './value.js';
import type { LambdaValue, MethodGroup, Operand, TypedValue, Value } from './value.js';

/** Reports an error where the conversion does not exist. */
export function convert(c: Context, value: Value, to: Type): void {
  const builtIn = builtInConversionOf(c, value, to);
  const operators = builtIn === 'no' ? operatorsFor(c, value, to) : [];
  if (operators.length > 0) {
    if (areAmbiguous(c, value, operators, to))
      c.error('CS0457', value.span, `several operators convert to \`${displayType(to)}\``);
    return convertByOperator(c, value, operators, to);
  }
  if (value.kind !== 'typed' && value.kind !== 'null') return convertUntyped(c, value, to, builtIn !== 'no');
  if (value.kind === 'typed' && value.isStackalloc && to.kind === 'pointer')
    c.log.types.push({ span: value.span, type: { kind: 'pointer', element: argumentsOf(value.type)[0] ?? UNKNOWN } });
  if (c.note(builtIn)) reportConversion(c, value, to);
}

/** §10.5.4. The compiler departs from the standard for what is nullable, and for constants. */
function areAmbiguous(c: Context, value: Value, operators: readonly ConversionOperator[], to: Type): boolean {
  if (operators.length < 2 || value.kind !== 'typed' || value.constant) return false;
  const types = [value.type, to, ...operators.flatMap((each) => [each.from, each.to])];
  const isPlain = (type: Type): boolean =>
    type.kind === 'named' && !hasUnknown(type) && !isNullable(type) && !isSpan(type) && !type.symbol.mayHaveMore;
  const isSure = (a: Type): boolean => types.every((b) => convertsByStandard(c.compilation, a, b) !== 'maybe');
  if (!types.every(isPlain) || !types.every(isSure) || operators.some(({ applies }) => applies !== 'yes')) return false;
  return !mostSpecific(c.compilation, operators, value.type, to);
}

/** For an expression that nothing gives a type, as in `var x = …` or before a dot. */
export function settle(c: Context, value: Value): TypedValue {
  if (value.kind === 'typed') return value;
  const type =
    (value.kind === 'lambda' || value.kind === 'group' ? naturalTypeOf(c, value) : typeOfValue(value)) ?? UNKNOWN;
  if (value.kind !== 'null') convertUntyped(c, value, type, true);
  return type === UNKNOWN ? { kind: 'typed', span: value.span, type } : c.typed(value.span, type);
}

/** Where no target type can come, so that `(c ? 1 : "a").ToString()` is an error. */
export function settleAlone(c: Context, value: Value): TypedValue {
  if (value.kind === 'branches' && !value.type) c.error('CS0173', value.span, 'the branches have no common type');
  return settle(c, value);
}

/** For a place that takes a variable or a receiver. A group with no own method may be an extension property. */
export function refuseGroup(c: Context, operand: Operand, code: string): void {
  if (operand.kind === 'group' && operand.members.found.length > 0 && !operand.members.isOpen)
    c.error(code, operand.span, `\`${operand.name}\` is a method`);
}

/** For an argument of a call that is not resolved: `targets` are the types that the candidates want for it. */
export function convertToSome(c: Context, value: Value, targets: readonly Type[]): void {
  if (value.kind !== 'lambda') {
    const type = commonPart(targets);
    return conversionOf(c, value, type) === 'no' ? void settle(c, value) : convert(c, value, type);
  }
  const shapes = targets.map(delegateShapeOf);
  const given = (value.passings ?? []).map((_, at) => shapes.map((shape) => shape?.parameters[at]?.type ?? UNKNOWN));
  const differ = (types: readonly Type[]): boolean => types.some((a) => types.some((b) => identical(a, b) === 'no'));
  if (!value.parameterTypes && given.some(differ)) c.log.contested.push(value.span);
  const body = value.bind(value.parameterTypes ?? given.map(commonPart));
  inLambda(c, value, targets.length > 0 && targets.every(isExpressionTree), () => {
    c.log.keep(body.log);
    const results = shapes.map((shape) => (value.isAsync ? asyncResultOf(shape?.result) : shape?.result) ?? UNKNOWN);
    for (const result of body.results) convertToSome(c, result, results);
  });
}

export function convertByOperator(c: Context, value: Value, operators: readonly ConversionOperator[], to: Type): void {
  const operator = mostSpecific(c.compilation, operators, typeOfValue(value), to);
  c.note(operator ? 'yes' : 'maybe');
  if (value.kind !== 'typed' && value.kind !== 'null') convertToSome(c, value, [operator?.from ?? UNKNOWN]);
  if (!operator?.member) return;
  const { member, owner } = operator;
  const place = {
    kind: 'conversion',
    name: member.name,
    span: value.span,
    whole: value.span,
    node: NONE,
    arguments: [byValue(value)],
  } as const;
  logWithoutOverloads(c, [{ member, owner }], place);
}

function convertUntyped(c: Context, value: Value, to: Type, exists: boolean): void {
  const target = withoutNullable(to);
  switch (value.kind) {
    case 'lambda':
      return convertLambda(c, value, to);
    case 'group':
      return convertGroup(c, value, to, exists);
    case 'tuple': {
      const types = isTuple(target) ? elementsOfTuple(target) : value.type && elementsOfTuple(value.type);
      const isAlike = types?.length === value.elements.length;
      value.elements.forEach((each, at) => convert(c, each, isAlike ? types[at] : UNKNOWN));
      return exists || (isAlike && isTuple(target)) ? undefined : reportConversion(c, value, to);
    }
    case 'branches': {
      const natural = value.type && (!exists || naturalConversionOf(c, value, to) !== 'no') ? value.type : undefined;
      for (const branch of value.branches) convert(c, branch, natural ?? to);
      if (!value.type) c.log.types.push({ span: value.span, type: to });
      return natural && convert(c, c.typed(value.span, natural), to);
    }
    case 'collection': {
      const collection = collectionTargetOf(c, target);
      if (collection) addElements(c, value, target, collection);
      else for (const each of value.elements) convert(c, each, UNKNOWN);
      return collection ? undefined : c.error('CS9174', value.span, `\`${displayType(to)}\` is no collection type`);
    }
    case 'creation':
      return value.complete(target);
    case 'declaration':
      return value.complete(to);
    case 'default':
      return void c.log.types.push({ span: value.span, type: to });
  }
}

function inLambda(c: Context, { span }: LambdaValue, isTree: boolean, check: () => void): void {
  if (!isTree) return check();
  const log = new Log(span);
  c.within(c.frame, log, check);
  c.log.keep(log);
}

function convertLambda(c: Context, lambda: LambdaValue, to: Type): void {
  const { converts } = lambdaConversion(c, lambda, to);
  const natural = !delegateShapeOf(to) && converts === 'yes' ? naturalTypeOf(c, lambda) : undefined;
  const shape = delegateShapeOf(natural ?? to);
  if (!shape || headConverts(lambda, shape) === 'no') {
    convertToSome(c, lambda, []);
    const code = !shape ? 'CS1660' : shape.parameters.length === lambda.passings?.length ? 'CS1661' : 'CS1593';
    return c.note(converts)
      ? c.error(code, lambda.span, `the lambda does not convert to \`${displayType(to)}\``)
      : undefined;
  }
  const body = bodyFor(lambda, shape);
  const result = lambda.isAsync ? asyncResultOf(shape.result) : shape.result;
  inLambda(c, lambda, isExpressionTree(to), () => {
    c.log.keep(body.log);
    for (const each of body.results) convert(c, each, result ?? UNKNOWN);
  });
  const isExplained = result && body.results.some((each) => conversionOf(c, each, result) === 'no');
  if (converts === 'no' && !isExplained) {
    c.error(result ? 'CS1643' : 'CS8030', lambda.span, `the lambda does not return what \`${displayType(to)}\` does`);
  }
}

function convertGroup(c: Context, group: MethodGroup, to: Type, exists: boolean): void {
  const { name, nameSpan: span, span: whole, node, receiver } = group;
  const place = { kind: 'method-group', name, span, whole, node, receiver, arguments: [] } as const;
  const isNatural = exists && !delegateShapeOf(to) && to.kind !== 'unknown';
  const shape = isExpressionTree(to) ? undefined : delegateShapeOf((isNatural && naturalTypeOf(c, group)) || to);
  if (shape) {
    const outcome = resolveForDelegate(c, group, shape);
    logResolution(c, outcome, place);
    if (outcome.winner && c.note(takesParametersOf(c, outcome.winner, shape))) {
      c.error('CS0123', span, `\`${name}\` does not take the parameters of \`${displayType(to)}\``);
    }
    return;
  }
  logUnresolved(c, group, place);
  if (!exists) c.error('CS0428', whole, `the method group \`${name}\` does not convert to \`${displayType(to)}\``);
}

function reportConversion(c: Context, value: Value, to: Type): void {
  const from = typeOfValue(value);
  const code =
    value.kind === 'null' ? 'CS0037' : from && casts(c.compilation, from, to) === 'yes' ? 'CS0266' : 'CS0029';
  c.error(
    code,
    value.span,
    `\`${from ? displayType(from) : c.bodies.textOf(value.span)}\` does not convert to \`${displayType(to)}\``,
  );
}
