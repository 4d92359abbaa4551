/** Delegate types, and the conversions of lambdas (§10.7) and method groups (§10.8) to them. */
import { getOrAdd } from '../../base/collections.js';
import type { Parameter } from '../../base/language.js';
import type { Type } from '../../symbols/symbol.js';
import { substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Trial } from '../overloads/applicability.js';
import { withType } from '../overloads/parameters.js';
import { extensionsFor, resolveGroup } from '../overloads/resolve.js';
import type { Outcome } from '../overloads/resolve.js';
import { substitutionFor } from '../overloads/same-signatures.js';
import { all, answer, both } from './answer.js';
import type { Answer } from './answer.js';
import { bestCommonType } from './common-type.js';
import type { Context } from './context.js';
import { isReferenceSubtype } from './conversions.js';
import { argumentsOf, fullNameOfType, identical, isRefLike, isVoid, placeholder } from './facts.js';
import { conversionOf } from './value-conversions.js';
import type { LambdaBody, LambdaValue, MethodGroup } from './value.js';

/** A delegate's signature, with its type arguments filled in. */
export interface DelegateShape {
  readonly parameters: readonly Parameter<Type>[];
  /** Undefined for `void`. */
  readonly result: Type | undefined;
}

const EXPRESSION = 'System.Linq.Expressions.Expression';

/** `Func` and `Action` take up to this many. */
const MAX_PARAMETERS = 16;

/** What a lambda or a method group converts to by way of its natural type, from C# 10. */
const BASES_OF_DELEGATES = new Set(
  ['Object', 'Delegate', 'MulticastDelegate', 'ICloneable', 'Runtime.Serialization.ISerializable'].map(
    (name) => `System.${name}`,
  ),
);

export function isExpressionTree(type: Type): boolean {
  return fullNameOfType(type) === `${EXPRESSION}\`1` || isUntypedTree(type);
}

function isUntypedTree(type: Type): boolean {
  return [EXPRESSION, 'System.Linq.Expressions.LambdaExpression'].includes(fullNameOfType(type));
}

export function takesNaturalType(c: Context, value: LambdaValue | MethodGroup, to: Type): boolean {
  const isBase = to.kind === 'dynamic' || BASES_OF_DELEGATES.has(fullNameOfType(to));
  return c.languageVersion >= 10 && (isBase || (value.kind === 'lambda' && isUntypedTree(to)));
}

/** The `D` of `Expression<D>`, or else the type itself. */
export function withoutExpression(type: Type): Type {
  return fullNameOfType(type) === `${EXPRESSION}\`1` ? (argumentsOf(type)[0] ?? UNKNOWN) : type;
}

const shapes = new WeakMap<Type, DelegateShape | undefined>();

/** Of a delegate type, or of the one in an `Expression<D>`. */
export function delegateShapeOf(target: Type): DelegateShape | undefined {
  const type = withoutExpression(target);
  if (type.kind !== 'named' || type.symbol.typeKind !== 'delegate') return undefined;
  return getOrAdd(shapes, type, () => {
    const [invoke] = type.symbol.membersNamed('Invoke');
    const substitution = substitutionOf(type);
    return (
      invoke && {
        parameters: invoke.parameters.map((each) => withType(each, substitute(each.type, substitution))),
        result: invoke.type && substitute(invoke.type, substitution),
      }
    );
  });
}

export function isTaskLike(type: Type): boolean {
  if (type.kind !== 'named') return false;
  const { fullName } = type.symbol;
  return /^System\.Threading\.Tasks\.Task(`1)?$/.test(fullName) || type.symbol.attributes().isTaskLike === true;
}

/** What `return` gives in an async function: `int` for `Task<int>`, and nothing for `Task`. */
export function asyncResultOf(type: Type | undefined): Type | undefined {
  if (!type || isVoid(type)) return undefined;
  return isTaskLike(type) ? argumentsOf(type)[0] : UNKNOWN;
}

/** §10.7.1: whether the parameters of a lambda suit a delegate. */
export function headConverts({ passings, parameterTypes, returnType }: LambdaValue, shape: DelegateShape): Answer {
  if (!passings) return answer(shape.parameters.every(({ passing }) => passing !== 'out'));
  if (passings.length !== shape.parameters.length) return 'no';
  const returns = !returnType ? 'yes' : shape.result ? identical(returnType, shape.result) : answer(isVoid(returnType));
  return both(
    returns,
    all(shape.parameters, ({ type, passing }, at) => {
      if (passing !== passings[at]) return passing === 'ref' && passings[at] === 'in' ? 'maybe' : 'no';
      return parameterTypes ? identical(parameterTypes[at], type) : 'yes';
    }),
  );
}

export function bodyFor(lambda: LambdaValue, shape: DelegateShape): LambdaBody {
  return lambda.bind(lambda.parameterTypes ?? (lambda.passings ? shape.parameters.map(({ type }) => type) : []));
}

/** §10.7.1, but for whether the body itself compiles: that is `body.log.compiles`. */
export function lambdaConversion(c: Context, lambda: LambdaValue, to: Type): { converts: Answer; body?: LambdaBody } {
  const shape = delegateShapeOf(to);
  if (!shape) {
    if (withoutExpression(to).kind === 'unknown') return { converts: 'maybe' };
    const natural = takesNaturalType(c, lambda, to) && naturalTypeOf(c, lambda);
    return natural ? { converts: 'yes', body: lambda.bind(lambda.parameterTypes ?? []) } : { converts: 'no' };
  }
  const head = lambda.isAnonymousMethod && isExpressionTree(to) ? 'no' : headConverts(lambda, shape);
  if (head === 'no') return { converts: head };
  const body = bodyFor(lambda, shape);
  if (lambda.isAsync && shape.result && shape.result.kind !== 'unknown' && !isTaskLike(shape.result))
    return { converts: 'no', body };
  const result = lambda.isAsync ? asyncResultOf(shape.result) : shape.result;
  if (!result) return { converts: both(head, answer(body.canBeVoid)), body };
  // An unknown result of an async lambda may be a `Task`.
  if (!body.canReturn) return { converts: lambda.isAsync && shape.result?.kind === 'unknown' ? 'maybe' : 'no', body };
  return {
    converts: both(
      head,
      all(body.results, (each) => conversionOf(c, each, result)),
    ),
    body,
  };
}

/** §12.6.3.13, before an async lambda's is wrapped in a task. Undefined where its results have no common type. */
export function inferredResultOf(c: Context, lambda: LambdaValue, body: LambdaBody): Type | undefined {
  if (lambda.returnType) return lambda.isAsync ? asyncResultOf(lambda.returnType) : lambda.returnType;
  const type = bestCommonType(c, body.results);
  return type && !isVoid(type) ? type : undefined;
}

export function taskOf(c: Context, result: Type | undefined): Type {
  return result ? c.system('Threading.Tasks.Task`1', result) : c.system('Threading.Tasks.Task');
}

/** §10.8: overload resolution with the delegate's parameters as the arguments. */
export function resolveForDelegate(c: Context, group: MethodGroup, shape: DelegateShape, checksResult = true): Outcome {
  const list = shape.parameters.map(({ type, passing }) => ({
    value: { kind: 'typed', span: group.span, type: type.kind === 'dynamic' ? c.system('Object') : type } as const,
    passing,
  }));
  return resolveGroup(c, group, list, { result: checksResult ? (shape.result ?? c.system('Void')) : undefined });
}

/** §20.4: `F(long)` wins for an `Action<int>`, and only then is found not to be compatible with it. */
export function takesParametersOf(c: Context, { targets, site }: Trial, shape: DelegateShape): Answer {
  return all(targets.slice(site.receiver ? 1 : 0), ({ type }, at) =>
    isReferenceSubtype(c.compilation, shape.parameters[at].type, type),
  );
}

export function groupConverts(c: Context, group: MethodGroup, to: Type): Answer {
  const shape = delegateShapeOf(to);
  if (!shape || isExpressionTree(to)) {
    if (to.kind === 'unknown') return 'maybe';
    return answer(takesNaturalType(c, group, to) && naturalTypeOf(c, group) !== undefined);
  }
  const { status, winner } = resolveForDelegate(c, group, shape);
  return status === 'resolved' ? (winner?.applies ?? 'maybe') : status === 'unknown' ? 'maybe' : 'no';
}

/** The `Func` or `Action` that `var f = …` gives from C# 10. It is `unknown` where the compiler makes a delegate. */
export function naturalTypeOf(c: Context, value: LambdaValue | MethodGroup): Type | undefined {
  if (c.languageVersion < 10) return undefined;
  if (value.kind === 'group') return naturalTypeOfGroup(c, value);
  const { parameterTypes, passings, isAsync, returnType } = value;
  if (!parameterTypes || !passings) return undefined;
  const body = value.bind(parameterTypes);
  const result = inferredResultOf(c, value, body);
  if (!result && !returnType && !body.canBeVoid) return undefined;
  if (value.hasOwnDelegate || passings.some((each) => each !== 'value')) return placeholder();
  return funcOrAction(c, parameterTypes, returnType ?? (isAsync ? taskOf(c, result) : result));
}

function naturalTypeOfGroup(c: Context, group: MethodGroup): Type | undefined {
  const { members, typeArguments, receiver } = group;
  const wanted = receiver?.is === 'type' ? true : receiver && receiver.is !== 'either' ? false : undefined;
  const own = members.found.filter(
    ({ member }) =>
      member.typeParameters.length === typeArguments.length && (wanted ?? member.isStatic) === member.isStatic,
  );
  const hasExtensions = extensionsFor(c, group).length > 0;
  if (members.isOpen || (hasExtensions && (own.length === 0 || c.languageVersion < 13))) return placeholder();
  const types = own.map((found) => {
    const { parameters, type, typeParameters } = found.member;
    const substitution = substitutionFor(found);
    typeParameters.forEach((each, at) => substitution.set(each, typeArguments[at]));
    if (parameters.some((each) => each.passing !== 'value' || each.isOptional || each.isParams)) return UNKNOWN;
    return funcOrAction(
      c,
      parameters.map((each) => substitute(each.type, substitution)),
      type && substitute(type, substitution),
    );
  });
  const counts = new Set(own.map(({ member }) => member.parameters.length));
  const isUnique = counts.size > 1 ? 'no' : all(types.slice(1), (type) => identical(type, types[0]));
  return isUnique === 'yes' ? types[0] : isUnique === 'maybe' ? placeholder() : undefined;
}

function funcOrAction(c: Context, parameters: readonly Type[], result: Type | undefined): Type {
  const returns = result !== undefined && !isVoid(result);
  const types = returns ? [...parameters, result] : parameters;
  if (parameters.length > MAX_PARAMETERS || types.some((type) => isRefLike(type) || type.kind === 'pointer'))
    return placeholder();
  return c.system(`${returns ? 'Func' : 'Action'}${types.length > 0 ? `\`${types.length}` : ''}`, ...types);
}
