/** Drops the candidates that can never be called, since a better one applies whenever they do. */
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { derivesFrom } from '../lookup/members.js';
import { converts, convertsAsSpan } from './conversions.js';
import type { Fit, CallSite, ParameterTarget } from './fit.js';
import { delegateShapeOf, withoutExpression } from './operands.js';
import type { LambdaOperand, Operand } from './operands.js';
import { parametersOf } from './parameters.js';
import { argumentsOf, identical, isSpan, mentionsType } from './type-facts.js';

/** How the first of two conversions compares with the second. `unsure` covers "worse" too. */
type Comparison = 'same' | 'better' | 'unsure';

/** The extensions of one scope that may win. */
export function bestExtensions(site: CallSite, fits: readonly Fit[]): Fit[] {
  return survivors(fits, (a, b) => appliesWhenever(site, a, b) && outranks(site, fits, a, b));
}

/** The members of one type and its bases that may win. One that applies hides all those of the base types. */
export function bestMembers(site: CallSite, fits: readonly Fit[]): Fit[] {
  const isBelow = ({ member: a }: Fit, { member: b }: Fit): boolean =>
    a.container !== b.container && derivesFrom(a.container, b.container);
  return survivors(fits, (a, b) => {
    if (!appliesWhenever(site, a, b)) return false;
    // An override competes from the type that first declared the method.
    if (isBelow(a, b)) return !a.member.isOverride || hasSameTargets(a, b);
    return a.member.container === b.member.container && !a.member.isOverride && outranks(site, fits, a, b);
  });
}

function survivors(fits: readonly Fit[], beats: (a: Fit, b: Fit) => boolean): Fit[] {
  const left = fits.filter((b) => !fits.some((a) => a.member !== b.member && beats(a, b)));
  return left.length > 0 ? left : [...fits];
}

/** Whether `a` surely applies if `b` does. `skipped` is 1 where `b` is an extension and `a` is not. */
export function appliesWhenever(site: CallSite, a: Fit, b: Fit, skipped = 0): boolean {
  if (a.applies === 'yes') return a.isAllowed === 'yes';
  if (a.isAllowed !== 'yes') return false;
  // What stays open is inferred alike only from parameters that are alike.
  const isOpen = (type: Type): boolean => mentionsType(type, (part) => site.open.includes(part));
  const unused = site.open.some(
    (open) => [...a.substitution.values()].includes(open) && ![...b.substitution.values()].includes(open),
  );
  return (
    !unused &&
    a.targets.every((target, at) => {
      const other = b.targets[at + skipped];
      if (target.takes === 'yes' && !isOpen(target.type) && !isOpen(other.type)) return true;
      // Inference can fail where a conversion would do: `1 + 1` is a `byte`, but makes `T` an `int`.
      if (infersFrom(a, target) && !infersFrom(b, other)) return false;
      return isAlike(site.arguments[at + skipped].operand, target, other);
    })
  );
}

function infersFrom({ member }: Fit, { parameter }: ParameterTarget): boolean {
  return mentionsType(
    parameter.type,
    (part) => part.kind === 'parameter' && member.typeParameters.includes(part.symbol),
  );
}

function isAlike(operand: Operand, a: ParameterTarget, b: ParameterTarget): boolean {
  const plain = ({ type }: ParameterTarget): Type =>
    operand.kind === 'lambda' && operand.body ? withoutExpression(type) : type;
  return a.parameter.passing === b.parameter.passing && identical(plain(a), plain(b)) === 'yes';
}

function hasSameTargets(a: Fit, b: Fit): boolean {
  const isSameShape = a.isExpanded === b.isExpanded && a.member.parameters.length === b.member.parameters.length;
  return isSameShape && hasSameTypes(a, b);
}

/** `[OverloadResolutionPriority]` thins out each class before anything is compared. */
function outranks(site: CallSite, fits: readonly Fit[], a: Fit, b: Fit): boolean {
  const priorityOf = ({ member }: Fit): number => member.priority ?? 0;
  const isSibling = ({ member }: Fit): boolean => member.container === a.member.container;
  if (isSibling(b) && priorityOf(a) !== priorityOf(b)) return priorityOf(a) > priorityOf(b);
  return !fits.some((other) => isSibling(other) && priorityOf(other) > priorityOf(a)) && isBetter(site, a, b);
}

function isBetter(site: CallSite, a: Fit, b: Fit): boolean {
  const comparisons = site.arguments.map(({ operand }, at) =>
    compare(site, operand, a.targets[at].type, b.targets[at].type),
  );
  if (comparisons.includes('unsure')) return false;
  return comparisons.includes('better') || (hasSameTypes(a, b) && winsTie(site, a, b));
}

function hasSameTypes(a: Fit, b: Fit): boolean {
  return a.targets.every(({ type }, at) => identical(type, b.targets[at].type) === 'yes');
}

function compare(site: CallSite, operand: Operand, a: Type, b: Type): Comparison {
  const same = identical(a, b);
  if (same !== 'no') return same === 'yes' ? 'same' : 'unsure';
  if (operand.kind === 'lambda') return compareForLambda(operand, a, b);
  if (operand.kind === 'anything' || (operand.kind === 'value' && operand.form === 'interpolated')) return 'unsure';
  const { compilation } = site;
  if (operand.kind === 'value') {
    if (identical(operand.type, a) === 'yes') return 'better';
    if (identical(operand.type, b) !== 'no') return 'unsure';
    const [spanA, spanB] = [a, b].map((type) => convertsAsSpan(compilation, operand.type, type));
    if (spanA !== 'no' || spanB !== 'no') return spanA === 'yes' && spanB === 'no' ? 'better' : 'unsure';
  }
  if (isSpan(a) && isSpan(b)) return 'unsure';
  return converts(compilation, a, b) === 'yes' && converts(compilation, b, a) === 'no' ? 'better' : 'unsure';
}

function compareForLambda({ body }: LambdaOperand, a: Type, b: Type): Comparison {
  const [first, second] = [withoutExpression(a), withoutExpression(b)];
  if (identical(first, second) === 'yes') return 'same';
  const [shapeA, shapeB] = [delegateShapeOf(first), delegateShapeOf(second)];
  if (body?.kind !== 'value' || !shapeA?.result || !shapeB?.result) return 'unsure';
  const isExact = identical(body.type, shapeA.result) === 'yes' && identical(body.type, shapeB.result) === 'no';
  return isExact ? 'better' : 'unsure';
}

/** The rules for two members whose parameter types are the same. */
function winsTie(site: CallSite, a: Fit, b: Fit): boolean {
  const [usedA, usedB] = [usedParameters(site, a), usedParameters(site, b)];
  if (usedA !== usedB) return a.isExpanded === b.isExpanded ? usedA === site.arguments.length : b.isExpanded;
  const [isGenericA, isGenericB] = [a, b].map(({ member }) => member.typeParameters.length > 0);
  if (isGenericA !== isGenericB) return isGenericB;
  if (a.isExpanded || b.isExpanded) return !a.isExpanded;
  const orders = a.targets.map(({ parameter }, at) => specificity(parameter.type, b.targets[at].parameter.type));
  return orders.some((order) => order > 0) && orders.every((order) => order >= 0);
}

/** The arguments, and the optional parameters that get their defaults. */
function usedParameters(site: CallSite, { member, targets, isExpanded }: Fit): number {
  const isDefaulted = (parameter: MemberSymbol['parameters'][number]): boolean =>
    !(isExpanded && parameter.isParams) && !targets.some((target) => target.parameter === parameter);
  return targets.length + parametersOf(member, site.receiver === 'type').filter(isDefaulted).length;
}

/** Above zero where `a` is more specific, and NaN where each is in some part. */
function specificity(a: Type, b: Type): number {
  if (a.kind === 'parameter' || b.kind === 'parameter')
    return Number(b.kind === 'parameter') - Number(a.kind === 'parameter');
  if ('element' in a && 'element' in b) return specificity(a.element, b.element);
  const orders = argumentsOf(a).map((argument, at) => specificity(argument, argumentsOf(b)[at] ?? argument));
  const [more, less] = [orders.some((order) => order > 0), orders.some((order) => !(order >= 0))];
  return more && less ? NaN : Number(more) - Number(less);
}
