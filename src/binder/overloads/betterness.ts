/** Which of two applicable members is better (§12.6.4.3). */
import type { Parameter, Passing } from '../../base/language.js';
import type { Type } from '../../symbols/symbol.js';
import { all, both, either } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { collectionTargetOf, isArrayInterface } from '../types/collections.js';
import type { Context } from '../types/context.js';
import { converts, convertsAsSpan } from '../types/conversions.js';
import {
  asyncResultOf,
  bodyFor,
  delegateShapeOf,
  inferredResultOf,
  isTaskLike,
  takesNaturalType,
  taskOf,
  withoutExpression,
} from '../types/delegates.js';
import {
  argumentsOf,
  elementsOfTuple,
  fullNameOfType,
  identical,
  isSpan,
  isTuple,
  READ_ONLY_SPAN,
  SPAN,
  withoutNullable,
} from '../types/facts.js';
import { isSigned } from '../types/numbers.js';
import { convertsToHandler } from '../types/value-conversions.js';
import { typeOfValue } from '../types/value.js';
import type { Value } from '../types/value.js';
import type { Trial } from './applicability.js';

/** `unsure` where it depends on a type that is not known. */
export type Better = 'first' | 'second' | 'neither' | 'unsure';

/** The one of which something holds, if it does not of the other. */
function whichever(first: Answer | boolean, second: Answer | boolean): Better {
  if (first === 'maybe' || second === 'maybe') return 'unsure';
  const [a, b] = [first, second].map((each) => each === true || each === 'yes');
  return a === b ? 'neither' : a ? 'first' : 'second';
}

/** The first rule that decides. */
function firstOf(...rules: (() => Better)[]): Better {
  for (const rule of rules) {
    const better = rule();
    if (better !== 'neither') return better;
  }
  return 'neither';
}

/** Better in one and worse in none. `mixed` where each is better in one. */
function overall(each: readonly Better[]): Better | 'mixed' {
  if (each.includes('first') && each.includes('second')) return 'mixed';
  return each.includes('unsure') ? 'unsure' : (each.find((better) => better !== 'neither') ?? 'neither');
}

function unmixed(each: readonly Better[]): Better {
  const better = overall(each);
  return better === 'mixed' ? 'neither' : better;
}

export function betterMember(a: Trial, b: Trial): Better {
  const { c, arguments: list } = a.site;
  const byNaturalTypes = whichever(!needsNaturalType(a), !needsNaturalType(b));
  if (byNaturalTypes !== 'neither') return byNaturalTypes;
  const each = list.map(({ value }, at) => betterConversion(c, value, a.targets[at].type, b.targets[at].type));
  const byArguments = overall(each);
  const hasSay = (_: Better, at: number): boolean => !yields(c, list[at].value, a.targets[at].type, b.targets[at].type);
  const decided = byArguments === 'mixed' ? unmixed(each.filter(hasSay)) : byArguments;
  // The compiler goes on to the rules that break ties even where each is better for one argument.
  if (decided !== 'neither') return decided;
  const [first, second] = [a, b].map(shapeOf);
  const isAlike = all(a.targets, ({ type }, at) => identical(asTasks(c, type), asTasks(c, b.targets[at].type)));
  if (isAlike === 'maybe') return 'unsure';
  const byPassing = (): Better => unmixed(list.map((_, at) => betterPassing(a, b, at)));
  if (first.used !== second.used) {
    return firstOf(
      () => whichever(!first.isExpanded, !second.isExpanded),
      () => whichever(first.used === list.length, second.used === list.length),
      byPassing,
    );
  }
  if (isAlike === 'no') return byPassing();
  return firstOf(
    () => whichever(!first.isGeneric, !second.isGeneric),
    () => whichever(!first.isExpanded, !second.isExpanded),
    () =>
      first.isExpanded ? whichever(first.declared > second.declared, second.declared > first.declared) : 'neither',
    () => unmixed(a.targets.map(({ declared }, at) => moreSpecific(declared, b.targets[at].declared))),
    byPassing,
    () => (first.rest && second.rest ? betterCollection(c, [], first.rest, second.rest) : 'neither'),
  );
}

/** What compiled before C# 10 gave lambdas types keeps its meaning: `F(Func<long>)` beats `F<T>(T)` for `() => 1`. */
function needsNaturalType({ usesNaturalType, site: { c, arguments: list }, targets }: Trial): boolean {
  return (
    usesNaturalType ||
    list.some(
      ({ value }, at) =>
        (value.kind === 'lambda' || value.kind === 'group') && takesNaturalType(c, value, targets[at].type),
    )
  );
}

/** Where the arguments disagree, a lambda has a say only if its result tells two delegates with like parameters apart. */
function yields(c: Context, value: Value, a: Type, b: Type): boolean {
  const [first, second] = [a, b].map(delegateShapeOf);
  if (value.kind !== 'lambda' || !first || !second) return false;
  const differs = ({ type }: Parameter<Type>, at: number): boolean =>
    identical(type, second.parameters[at].type) === 'no';
  if (first.parameters.length !== second.parameters.length || first.parameters.some(differs)) return true;
  if (!first.result || !second.result) return first.result === second.result;
  return (
    identical(first.result, second.result) === 'yes' ||
    !(value.isAsync || inferredResultOf(c, value, bodyFor(value, first)))
  );
}

/** `used` counts the arguments, and the optional parameters that get their defaults. */
function shapeOf({ constructed, found, targets }: Trial): {
  used: number;
  declared: number;
  isExpanded: boolean;
  isGeneric: boolean;
  rest?: Type;
} {
  const { parameters = [], parameterOfArgument = [], isExpanded = false } = constructed ?? {};
  const declared = parameters.length;
  const hasElements = parameterOfArgument.includes(declared - 1);
  const used = !isExpanded ? declared : targets.length >= declared ? targets.length : declared - Number(!hasElements);
  return {
    used,
    declared,
    isExpanded,
    isGeneric: found.member.typeParameters.length > 0,
    rest: isExpanded ? parameters[declared - 1].type : undefined,
  };
}

/** §12.6.4.4: `F(1)` prefers `F(int)` to `F(in int)`. */
function betterPassing(a: Trial, b: Trial, at: number): Better {
  const [first, second] = [a, b].map(
    ({ constructed }) => constructed?.parameters[constructed.parameterOfArgument[at]].passing,
  );
  // A handler of `$"{a}"` may be taken by `ref`, and so may a receiver, but that is no worse.
  const beats = (own: Passing | undefined, other: Passing | undefined): boolean =>
    own === 'value' && (other === 'in' || (other === 'ref' && !(at === 0 && a.site.receiver)));
  return whichever(beats(first, second), beats(second, first));
}

/** To the tie-breaking rules, `ValueTask<int>` is `Task<int>`. */
function asTasks(c: Context, type: Type): Type {
  if (type.kind !== 'named') return type;
  const typeArguments = type.arguments.map((each) => asTasks(c, each));
  return isTaskLike(type) ? taskOf(c, typeArguments[0]) : { ...type, arguments: typeArguments };
}

/** `List<T>` is more specific than `T`. */
function moreSpecific(a: Type, b: Type): Better {
  if (a.kind === 'parameter' || b.kind === 'parameter')
    return whichever(a.kind !== 'parameter', b.kind !== 'parameter');
  if ('element' in a && 'element' in b) return moreSpecific(a.element, b.element);
  return unmixed(argumentsOf(a).map((each, at) => moreSpecific(each, argumentsOf(b)[at] ?? each)));
}

/** §12.6.4.5. */
export function betterConversion(c: Context, value: Value, a: Type, b: Type): Better {
  const plain = (type: Type): Type => (value.kind === 'lambda' ? withoutExpression(type) : type);
  const same = identical(plain(a), plain(b));
  if (same === 'yes' || value.kind === 'declaration') return 'neither';
  if (same === 'maybe') return 'unsure';
  const prefer = (test: (type: Type) => Answer | boolean) => (): Better => whichever(test(a), test(b));
  if (value.kind === 'collection') return betterCollection(c, value.elements, a, b);
  const type = typeOfValue(value);
  const isFunction = value.kind === 'lambda' || value.kind === 'group';
  const exact = [a, b].map((each) => matchesExactly(c, value, each));
  return firstOf(
    prefer((each) => convertsToHandler(c, value, each) && !(value.kind === 'typed' && value.constant)),
    prefer((each) => isFunction && !takesNaturalType(c, value, each)),
    () => whichever(exact[0], exact[1]),
    prefer((each) => type !== undefined && exact[0] === 'no' && convertsAsSpan(c.compilation, type, each)),
    () => betterTarget(c, a, b),
  );
}

/** §12.6.4.6. */
function matchesExactly(c: Context, value: Value, target: Type): Answer {
  if (value.kind === 'tuple' && isTuple(target)) {
    const types = elementsOfTuple(target);
    return types.length === value.elements.length
      ? all(value.elements, (each, at) => matchesExactly(c, each, types[at]))
      : 'no';
  }
  const type = typeOfValue(value);
  if (type) return identical(type, target);
  const shape = value.kind === 'lambda' ? delegateShapeOf(target) : undefined;
  if (value.kind !== 'lambda' || !shape?.result) return 'no';
  const body = bodyFor(value, shape);
  const inferred = inferredResultOf(c, value, body);
  const result = value.isAsync ? asyncResultOf(shape.result) : shape.result;
  if (!result) return inferred || body.results.some((each) => each.kind !== 'typed') ? 'no' : 'yes';
  return either(
    inferred ? identical(inferred, result) : 'no',
    body.results.length > 0 ? all(body.results, (each) => matchesExactly(c, each, result)) : 'no',
  );
}

const MAX_TARGET_DEPTH = 20;

/** §12.6.4.7. */
function betterTarget(c: Context, a: Type, b: Type, depth = 0): Better {
  if (identical(a, b) === 'yes' || depth > MAX_TARGET_DEPTH) return 'neither';
  const { compilation } = c;
  if (c.languageVersion >= 14 && isSpan(a) && isSpan(b) && fullNameOfType(a) !== fullNameOfType(b)) {
    const isAlike = identical(argumentsOf(a)[0], argumentsOf(b)[0]);
    return whichever(
      both(isAlike, fullNameOfType(a) === READ_ONLY_SPAN ? 'yes' : 'no'),
      both(isAlike, fullNameOfType(b) === READ_ONLY_SPAN ? 'yes' : 'no'),
    );
  }
  const [forth, back] = [converts(compilation, a, b), converts(compilation, b, a)];
  if (forth !== 'no' || back !== 'no') return whichever(forth, back);
  const [resultA, resultB] = [a, b].map((each) => (isTaskLike(each) ? argumentsOf(each)[0] : undefined));
  if (resultA && resultB) return betterTarget(c, resultA, resultB, depth + 1);
  const [shapeA, shapeB] = [a, b].map(delegateShapeOf);
  if (shapeA && shapeB) {
    if (shapeA.result && shapeB.result) return betterTarget(c, shapeA.result, shapeB.result, depth + 1);
    return whichever(shapeA.result !== undefined, shapeB.result !== undefined);
  }
  const [signA, signB] = [a, b].map((each) => isSigned(withoutNullable(each)));
  return signA === undefined || signB === undefined ? 'neither' : whichever(signA, signB);
}

/** C# 13's rule for collection expressions, which also orders `params` collections. */
function betterCollection(c: Context, elements: readonly Value[], a: Type, b: Type): Better {
  const [first, second] = [a, b].map((each) => collectionTargetOf(c, each)?.element);
  if (!first || !second) return 'unsure';
  const isSequence = (type: Type): boolean => type.kind === 'array' || isArrayInterface(type);
  const beats = (x: Type, y: Type): boolean =>
    (fullNameOfType(x) === READ_ONLY_SPAN && fullNameOfType(y) === SPAN) || (isSpan(x) && isSequence(y));
  const bySpans = (): Better => whichever(beats(a, b), beats(b, a));
  const byConversion = (): Better =>
    isSpan(a) || isSpan(b) ? 'neither' : whichever(converts(c.compilation, a, b), converts(c.compilation, b, a));
  if (c.languageVersion < 13) {
    const leads = (x: Type, y: Type, from: Type, to: Type): Answer =>
      beats(x, y) ? converts(c.compilation, from, to) : 'no';
    return firstOf(byConversion, () => whichever(leads(a, b, first, second), leads(b, a, second, first)));
  }
  const isAlike = identical(first, second);
  if (isAlike === 'maybe') return 'unsure';
  return firstOf(
    byConversion,
    isAlike === 'yes' ? bySpans : () => unmixed(elements.map((each) => betterConversion(c, each, first, second))),
  );
}
