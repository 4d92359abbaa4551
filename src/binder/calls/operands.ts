/** Arguments as far as they are plain to see, and what they convert to. */
import type { Parameter, Passing } from '../../base/language.js';
import type { Type } from '../../symbols/symbol.js';
import { isInterface, substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, answer, any, atMostMaybe, both, either } from './answer.js';
import type { Answer } from './answer.js';
import { converts, operatorsOf } from './conversions.js';
import { mayFitAsConstant } from './numbers.js';
import { argumentsOf, identical, isReferenceType, fullNameOfType, NULLABLE, withoutNullable } from './type-facts.js';

export interface ValueOperand {
  readonly kind: 'value';
  readonly type: Type;
  readonly form?: 'constant' | 'interpolated';
}

export interface LambdaOperand {
  readonly kind: 'lambda';
  /** Undefined for `delegate { }`, which takes any parameters. */
  readonly arity: number | undefined;
  /** `implicit` where no parameter has a type. Types that are written but not lowered are `unknown`. */
  readonly parameters: 'implicit' | readonly Type[];
  /** Its expression, if it is one that is neither `async` nor given a type. */
  readonly body: Operand | undefined;
  /** Every candidate gives its parameters the same types, so its body compiles for all of them or for none. */
  readonly bindsAlike: boolean;
}

export type Operand = ValueOperand | LambdaOperand | { readonly kind: 'null' | 'default' | 'anything' };

export const ANYTHING: Operand = { kind: 'anything' };

export interface Argument {
  readonly label?: string;
  /** Undefined where the compiler writes it. */
  readonly passing: Passing | undefined;
  readonly operand: Operand;
}

/** A delegate's signature, with its type arguments filled in. */
export interface DelegateShape {
  readonly parameters: readonly Parameter<Type>[];
  readonly result: Type | undefined;
}

const EXPRESSION = 'System.Linq.Expressions.Expression';

/** What a lambda converts to by way of its natural type. Interfaces count too. */
const NATURAL_TARGETS = new Set([
  'System.Object',
  'System.Delegate',
  'System.MulticastDelegate',
  'System.ICloneable',
  'System.Runtime.Serialization.ISerializable',
  'System.Linq.Expressions.LambdaExpression',
  EXPRESSION,
]);

/** The `D` of `Expression<D>`, or else the type itself. */
export function withoutExpression(type: Type): Type {
  return fullNameOfType(type) === `${EXPRESSION}\`1` ? (argumentsOf(type)[0] ?? UNKNOWN) : type;
}

export function delegateShapeOf(type: Type): DelegateShape | undefined {
  if (type.kind !== 'named' || type.symbol.typeKind !== 'delegate') return undefined;
  const [invoke] = type.symbol.membersNamed('Invoke');
  if (!invoke) return undefined;
  const substitution = substitutionOf(type);
  return {
    parameters: invoke.parameters.map((each) => ({ ...each, type: substitute(each.type, substitution) })),
    result: invoke.type && substitute(invoke.type, substitution),
  };
}

export function operandConverts(compilation: Compilation, operand: Operand, to: Type): Answer {
  switch (operand.kind) {
    case 'value':
      return valueConverts(compilation, operand, to);
    case 'lambda':
      return lambdaConverts(compilation, operand, to);
    case 'null':
      return either(takesNull(to), atMostMaybe(any(operatorsOf(compilation, to), ({ from }) => takesNull(from))));
    case 'default':
      return 'yes';
    case 'anything':
      return 'maybe';
  }
}

function takesNull(type: Type): Answer {
  return type.kind === 'pointer' || fullNameOfType(type) === NULLABLE ? 'yes' : isReferenceType(type);
}

function valueConverts(compilation: Compilation, { type, form }: ValueOperand, to: Type): Answer {
  const plain = converts(compilation, type, to);
  if (plain !== 'no' || !form) return plain;
  if (form === 'interpolated') return mayTakeInterpolation(to) ? 'maybe' : 'no';
  const targets = [to, ...operatorsOf(compilation, to).map(({ from }) => from)];
  return targets.some((target) => mayFitAsConstant(type, withoutNullable(target))) ? 'maybe' : 'no';
}

/** A handler is known by its constructor, which starts with two lengths. */
function mayTakeInterpolation(type: Type): boolean {
  if (type.kind !== 'named') return type.kind === 'unknown';
  if (['System.IFormattable', 'System.FormattableString'].includes(type.symbol.fullName)) return true;
  const startsWithLengths = (parameters: readonly Parameter<Type>[]): boolean =>
    parameters.length >= 2 && parameters.slice(0, 2).every((each) => fullNameOfType(each.type) === 'System.Int32');
  return type.symbol.membersNamed('.ctor').some(({ parameters }) => startsWithLengths(parameters));
}

function lambdaConverts(compilation: Compilation, lambda: LambdaOperand, to: Type): Answer {
  const target = withoutExpression(to);
  const shape = delegateShapeOf(target);
  if (!shape) {
    const operators = isInterface(target) ? [] : operatorsOf(compilation, target);
    return [target, ...operators.map(({ from }) => from)].some(mayHoldLambda) ? 'maybe' : 'no';
  }
  if (lambda.arity === undefined) return 'maybe';
  const { parameters } = lambda;
  const head = all(shape.parameters, ({ type, passing }, at) => {
    const same = parameters === 'implicit' ? 'yes' : identical(parameters[at] ?? UNKNOWN, type);
    return passing === 'value' ? same : atMostMaybe(same);
  });
  // Only some expressions can stand as a statement, and we do not keep which.
  const body = lambda.body && shape.result ? operandConverts(compilation, lambda.body, shape.result) : 'maybe';
  return both(
    answer(lambda.arity === shape.parameters.length),
    both(head, lambda.bindsAlike ? body : atMostMaybe(body)),
  );
}

function mayHoldLambda(type: Type): boolean {
  const target = withoutExpression(type);
  if (target.kind !== 'named') return target.kind === 'unknown' || target.kind === 'dynamic';
  return target.symbol.typeKind === 'delegate' || NATURAL_TARGETS.has(fullNameOfType(target));
}
