/** Whether one member applies to the arguments of one call. */
import type { Parameter } from '../../base/language.js';
import type { MemberSymbol, Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { substitute, UNKNOWN } from '../../symbols/types.js';
import type { Substitution } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, atMostMaybe, both } from './answer.js';
import type { Answer } from './answer.js';
import { meetsConstraints } from './constraints.js';
import { convertsAsReceiver, isSubtype } from './conversions.js';
import { Inference } from './inference.js';
import { operandConverts } from './operands.js';
import type { Argument } from './operands.js';
import { matchArguments, parametersOf } from './parameters.js';
import { argumentsOf, identical, isSpan, mentionsType, fullNameOfType, placeholder, SEQUENCE } from './type-facts.js';

export interface CallSite {
  readonly compilation: Compilation;
  /** For an extension, the receiver comes first. */
  readonly arguments: readonly Argument[];
  readonly typeArguments: readonly Type[];
  /** What the first argument is, where extensions are tried. */
  readonly receiver?: 'value' | 'type';
  /** A method group or a property has no arguments but its receiver. */
  readonly isInvoked: boolean;
  /** What stands for the type arguments that stay open, by position. Alike signatures then compare as the same. */
  readonly open: Type[];
}

export interface ParameterTarget {
  readonly parameter: Parameter<Type>;
  /** With type arguments filled in. For an expanded `params`, the element. */
  readonly type: Type;
  readonly takes: Answer;
}

/** A member that may apply, in its normal or its expanded form. */
export interface Fit {
  readonly member: MemberSymbol;
  readonly applies: Answer;
  /** One for each argument. */
  readonly targets: readonly ParameterTarget[];
  readonly isExpanded: boolean;
  /** All but the conversions of the arguments: constraints, access, the choice of form. */
  readonly isAllowed: Answer;
  readonly substitution: Substitution;
}

const NO_SUBSTITUTION: Substitution = new Map();

/** `outer` holds the type arguments of the member's type. Empty where it surely does not apply. */
export function fitsOf(site: CallSite, member: MemberSymbol, outer = NO_SUBSTITUTION): Fit[] {
  const given = site.typeArguments.length;
  if (given > 0 && given !== member.typeParameters.length) return [];
  const normal = fitForm(site, member, outer, false);
  if (normal?.applies === 'yes' || !site.isInvoked || !member.parameters.at(-1)?.isParams)
    return normal ? [normal] : [];
  const expanded = fitForm(site, member, outer, true);
  if (!expanded) return normal ? [normal] : [];
  // The expanded form counts only if the normal one fails, which is not sure; one of them applies either way.
  return normal ? [normal, { ...expanded, isAllowed: 'maybe' }] : [expanded];
}

export function doubted(fit: Fit): Fit {
  return { ...fit, applies: 'maybe', isAllowed: 'maybe' };
}

export function resultOf({ member, substitution }: Fit): Type {
  return member.type ? substitute(member.type, substitution) : UNKNOWN;
}

function fitForm(site: CallSite, member: MemberSymbol, outer: Substitution, isExpanded: boolean): Fit | undefined {
  const declared = parametersOf(member, site.receiver === 'type');
  const parameters = matchArguments(
    site.isInvoked ? declared : declared.slice(0, site.arguments.length),
    site.arguments,
    isExpanded,
  );
  if (!parameters) return undefined;
  const written = parameters.map((each) => (isExpanded && each.isParams ? elementOf(each.type) : each.type));
  const substitution = withTypeArguments(site, member, outer, parameters, written);
  if (!substitution) return undefined;

  const targets: ParameterTarget[] = [];
  for (const [at, parameter] of parameters.entries()) {
    const type = substitute(written[at], substitution);
    const takes =
      at === 0 && site.receiver
        ? takesReceiver(site, parameter, type)
        : takesArgument(site, member, at, parameter, type);
    if (takes === 'no') return undefined;
    targets.push({ parameter, type, takes });
  }
  const isPlainForm =
    !isExpanded || declared.at(-1)?.type.kind === 'array' || site.compilation.project.languageVersion >= 13;
  const isAllowed = both(
    meetsConstraints(site.compilation, member.typeParameters, substitution),
    isPlainForm ? 'yes' : 'maybe',
  );
  if (isAllowed === 'no') return undefined;
  const isInferred = member.typeParameters.every((each, at) => substitution.get(each) !== site.open[at]);
  const applies = both(
    both(isAllowed, isInferred ? 'yes' : 'maybe'),
    all(targets, ({ takes }) => takes),
  );
  return { member, applies, targets, isExpanded, isAllowed, substitution };
}

function withTypeArguments(
  site: CallSite,
  { typeParameters }: MemberSymbol,
  outer: Substitution,
  parameters: readonly Parameter<Type>[],
  written: readonly Type[],
): Substitution | undefined {
  if (typeParameters.length === 0) return outer;
  const substitution = new Map<TypeParameterSymbol, Type>(outer);
  if (site.typeArguments.length > 0) {
    typeParameters.forEach((parameter, at) => substitution.set(parameter, site.typeArguments[at]));
    return substitution;
  }
  const inference = new Inference(site.compilation, typeParameters);
  // In a method that calls itself, its type parameters may also be among the type's arguments: those are not inferred.
  const isOwn = (part: Type): boolean => part.kind === 'parameter' && typeParameters.includes(part.symbol);
  const withoutOwn = new Map(
    [...outer].map(([parameter, type]) => [parameter, mentionsType(type, isOwn) ? UNKNOWN : type]),
  );
  site.arguments.forEach(({ operand }, at) => {
    const isByRef = parameters[at].passing === 'ref' || parameters[at].passing === 'out';
    inference.add(operand, substitute(written[at], withoutOwn), isByRef);
  });
  for (const [at, parameter] of typeParameters.entries()) {
    const fixed = inference.fix(parameter);
    if (fixed === 'fails' && site.isInvoked) return undefined;
    substitution.set(parameter, typeof fixed === 'object' ? fixed : (site.open[at] ??= placeholder()));
  }
  return substitution;
}

function elementOf(collection: Type): Type {
  if (collection.kind === 'array') return collection.element;
  const isPlain = isSpan(collection) || fullNameOfType(collection) === SEQUENCE;
  return (isPlain && argumentsOf(collection)[0]) || UNKNOWN;
}

function takesReceiver(
  { compilation, arguments: [{ operand }], receiver, isInvoked }: CallSite,
  { passing }: Parameter<Type>,
  type: Type,
): Answer {
  if (operand.kind !== 'value') return 'maybe';
  if (receiver === 'type') return isSubtype(compilation, operand.type, type);
  if (passing !== 'value') return identical(operand.type, type);
  const takes = convertsAsReceiver(compilation, operand.type, type);
  // A method group does not take its receiver through a span conversion.
  return !isInvoked && isSpan(type) && !isSpan(operand.type) ? atMostMaybe(takes) : takes;
}

function takesArgument(
  site: CallSite,
  member: MemberSymbol,
  at: number,
  parameter: Parameter<Type>,
  type: Type,
): Answer {
  const { passing, operand } = site.arguments[at];
  if (passing === undefined) return 'maybe';
  if (passing === 'value') {
    if (parameter.passing === 'value' || parameter.passing === 'in')
      return operandConverts(site.compilation, operand, type);
    // An interpolated string becomes a handler that is passed by reference, and COM lets `ref` be left out.
    const mayInterpolate = operand.kind === 'anything' || (operand.kind === 'value' && operand.form === 'interpolated');
    return parameter.passing === 'ref' && (mayInterpolate || member.container.typeKind === 'interface')
      ? 'maybe'
      : 'no';
  }
  const same = operand.kind === 'value' ? identical(operand.type, type) : operand.kind === 'default' ? 'yes' : 'maybe';
  if (passing === parameter.passing) return same;
  return passing === 'ref' && parameter.passing === 'in' ? atMostMaybe(same) : 'no';
}
