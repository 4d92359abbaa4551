/** Whether one member applies to the arguments of one call (§12.6.4.2). */
import { NOTHING } from '../../base/collections.js';
import type { Parameter } from '../../base/language.js';
import type { MemberSymbol, Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { substitute, UNKNOWN } from '../../symbols/types.js';
import { all, answer, both } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { collectionTargetOf } from '../types/collections.js';
import type { Context } from '../types/context.js';
import { convertsAsReceiver, isReferenceSubtype, isSubtype } from '../types/conversions.js';
import { delegateShapeOf, lambdaConversion } from '../types/delegates.js';
import { asNullable, fullNameOfType, identical, isSpan, isVoid, placeholder } from '../types/facts.js';
import type { FoundMember } from '../types/member-lookup.js';
import { conversionOf, convertsToHandler } from '../types/value-conversions.js';
import { typeOfValue } from '../types/value.js';
import type { Argument, LambdaBody } from '../types/value.js';
import type { ConstructedMember, OverloadCandidate, Rejection } from '../use.js';
import { meetsConstraints } from './constraints.js';
import { Inference } from './inference.js';
import { matchArguments, parametersOf, withType } from './parameters.js';
import { substitutionFor } from './same-signatures.js';

export interface CallSite {
  readonly c: Context;
  /** Where extensions are tried, the receiver comes first. */
  readonly arguments: readonly Argument[];
  readonly typeArguments: readonly Type[];
  /** What the first argument is, where extensions are tried. */
  readonly receiver?: 'value' | 'type';
  /** Whether the member must be static, or must not. */
  readonly wantsStatic?: boolean;
  /** For a method group's conversion. `result` is what the delegate returns, where that is known yet. */
  readonly delegate?: { readonly result?: Type };
  /** Only the receiver is known, as where `text.Words` may be a property or a method group. */
  readonly isReceiverOnly?: boolean;
  /** What stands for the type arguments that cannot be told, by position, so that alike signatures compare as the same. */
  readonly open: Type[];
}

/** One candidate, on its way through overload resolution. */
export interface Trial {
  readonly found: FoundMember;
  readonly site: CallSite;
  rejection?: Rejection;
  argument?: number;
  lostTo?: MemberSymbol;
  extensionScope?: OverloadCandidate['extensionScope'];
  /** Whether the arguments convert. The bodies of lambdas are judged apart. */
  applies: Answer;
  /** A type argument is the natural type of a lambda or a method group. */
  usesNaturalType: boolean;
  /** What the compiler checks only after it has dropped hidden members: `static`, constraints, a delegate's result. */
  readonly late?: { readonly holds: Answer; readonly rejection: Rejection };
  readonly constructed?: ConstructedMember;
  /** For each argument: the type that it converts to, that type as declared, and whether it does. */
  readonly targets: readonly { readonly type: Type; readonly declared: Type; readonly takes: Answer }[];
  /** Those of lambda arguments that do not surely compile. */
  readonly bodies: readonly LambdaBody[];
}

/** Before this version a method could be chosen though its constraints fail or it is static, and then be an error. */
const IMPROVED_CANDIDATES_FROM = 7.3;

/** Every trial is made here, with all its properties: objects of one shape are several times faster to read. */
export function newTrial(
  site: CallSite,
  found: FoundMember,
  applies: Answer,
  constructed?: ConstructedMember,
  targets: Trial['targets'] = NOTHING,
  bodies: Trial['bodies'] = NOTHING,
  late?: Trial['late'],
): Trial {
  return {
    found,
    site,
    rejection: undefined,
    argument: undefined,
    lostTo: undefined,
    extensionScope: undefined,
    applies,
    usesNaturalType: false,
    late,
    constructed,
    targets,
    bodies,
  };
}

export function rejected(
  site: CallSite,
  found: FoundMember,
  rejection: Rejection,
  argument?: number,
  constructed?: ConstructedMember,
  targets?: Trial['targets'],
): Trial {
  const trial = newTrial(site, found, 'no', constructed, targets);
  trial.rejection = rejection;
  trial.argument = argument;
  return trial;
}

/** Its normal form, its expanded form where that fails, or both where that cannot be told. */
export function tryMember(site: CallSite, found: FoundMember): Trial[] {
  const { member } = found;
  const given = site.typeArguments.length;
  if (given > 0 && given !== member.typeParameters.length) return [rejected(site, found, 'type-argument-count')];
  const normal = tryForm(site, found, false);
  const last = member.parameters.at(-1);
  if (normal.applies === 'yes' || !last?.isParams || site.delegate || site.isReceiverOnly) return [normal];
  if ((last.type.kind === 'named' && site.c.languageVersion < 13) || (last.type.kind === 'array' && last.type.rank > 1))
    return [normal];
  const expanded = tryForm(site, found, true);
  if (normal.applies === 'no') return [expanded.applies === 'no' && !expanded.constructed ? normal : expanded];
  return expanded.applies === 'no' ? [normal] : [normal, { ...expanded, applies: 'maybe' }];
}

function tryForm(site: CallSite, found: FoundMember, isExpanded: boolean): Trial {
  const { c, arguments: list } = site;
  const { member } = found;
  const declared = parametersOf(member, site.receiver === 'type');
  const matched = site.isReceiverOnly ? [0] : matchArguments(declared, list, isExpanded);
  if (!Array.isArray(matched)) return rejected(site, found, matched.rejection, matched.argument);
  if (site.delegate && matched.length < declared.length) return rejected(site, found, 'missing-argument');
  const targetOf = (type: Type, at: number): Type =>
    isExpanded && at === declared.length - 1 ? (collectionTargetOf(c, type)?.element ?? UNKNOWN) : type;

  const substitution = substitutionFor(found);
  const inferred =
    member.typeParameters.length === 0 || site.typeArguments.length > 0
      ? { types: site.typeArguments, isUncertain: false, usesNaturalType: false }
      : infer(
          site,
          found,
          matched.map((at) => withType(declared[at], targetOf(declared[at].type, at))),
        );
  if (!inferred) return rejected(site, found, 'inference');
  member.typeParameters.forEach((each, at) => substitution.set(each, inferred.types[at]));
  const construct = (type: Type): Type =>
    found.isLifted ? asNullable(c.compilation, substitute(type, substitution)) : substitute(type, substitution);
  const parameters =
    substitution.size === 0 && !found.isLifted
      ? declared
      : declared.map((each) => withType(each, construct(each.type)));
  const constructed: ConstructedMember = {
    member,
    containingType: found.owner,
    typeArguments: inferred.types,
    parameters,
    type: resultOf(c, found, construct),
    isExpanded,
    takesReceiver: site.receiver !== undefined,
    parameterOfArgument: matched,
  };

  const bodies: LambdaBody[] = [];
  const targets = matched.map((at) => ({
    type: targetOf(parameters[at].type, at),
    declared: targetOf(declared[at].type, at),
    takes: 'maybe' as Answer,
  }));
  for (let at = 0; at < targets.length; at++) {
    const target = targets[at];
    const parameter = withType(parameters[matched[at]], target.type);
    const isReceiver = at === 0 && site.receiver !== undefined;
    const passes = isReceiver ? 'yes' : passingSuits(site, member, list[at], parameter);
    if (passes !== 'no')
      target.takes = both(
        passes,
        isReceiver ? takesReceiver(site, parameter) : takesArgument(c, list[at], parameter, bodies),
      );
    if (passes === 'no' || target.takes === 'no') {
      const rejection = isReceiver ? 'receiver' : passes === 'no' ? 'argument-passing' : 'argument-type';
      return rejected(site, found, rejection, at, constructed, targets);
    }
  }
  const applies = both(
    inferred.isUncertain ? 'maybe' : 'yes',
    all(targets, ({ takes }) => takes),
  );
  const trial = newTrial(
    site,
    found,
    applies,
    constructed,
    targets,
    bodies,
    lateCheck(site, constructed, substitution),
  );
  trial.usesNaturalType = inferred.usesNaturalType;
  return trial;
}

/** A lifted comparison still gives a `bool`. */
function resultOf(c: Context, { member, owner, isLifted }: FoundMember, construct: (type: Type) => Type): Type {
  if (member.memberKind === 'constructor') return owner;
  if (isLifted && member.type && /^op_(Equality|Inequality|(Less|Greater)Than(OrEqual)?)$/.test(member.name))
    return member.type;
  return member.type ? construct(member.type) : c.system('Void');
}

function infer(
  site: CallSite,
  found: FoundMember,
  targets: readonly Parameter<Type>[],
): { types: readonly Type[]; isUncertain: boolean; usesNaturalType: boolean } | undefined {
  const { typeParameters } = found.member;
  // In a method that calls itself, `T` stands in the arguments too, so what is inferred gets symbols of its own.
  const variables = typeParameters.map(({ name }): TypeParameterSymbol => ({
    kind: 'type-parameter',
    name,
    constraints: [],
  }));
  const substitution = substitutionFor(found);
  typeParameters.forEach((each, at) => substitution.set(each, { kind: 'parameter', symbol: variables[at] }));
  const inference = new Inference(site.c, variables, (at) => (site.open[at] ??= placeholder()));
  targets.forEach(({ type, passing }, at) => {
    const { value } = site.arguments[at];
    // `in T` takes `F(1)` as a value.
    const isByReference = passing !== 'value' && (passing !== 'in' || site.arguments[at].passing !== 'value');
    inference.add(value, substitute(type, substitution), isByReference);
  });
  const types = site.isReceiverOnly ? inference.solveInPart() : inference.solve();
  return (
    types && {
      types,
      isUncertain: inference.isUncertain && !site.isReceiverOnly,
      usesNaturalType: inference.usesNaturalType,
    }
  );
}

function passingSuits(
  { c }: CallSite,
  member: MemberSymbol,
  { passing, value }: Argument,
  parameter: Parameter<Type>,
): Answer {
  if (passing === parameter.passing) return 'yes';
  if (parameter.passing === 'in') {
    // Before C# 12, `ref x` suits `ref readonly` but not `in`, and we keep both as `in`.
    return passing === 'ref' && c.languageVersion < 12 ? 'maybe' : answer(passing !== 'out');
  }
  if (passing !== 'value' || parameter.passing !== 'ref') return 'no';
  // A handler for `$"{a}"` is passed by reference, and a call into COM may leave `ref` out.
  if (convertsToHandler(c, value, parameter.type) || member.container.attributes().isComImport) return 'yes';
  return value.kind === 'typed' && value.interpolation && parameter.type.kind === 'unknown' ? 'maybe' : 'no';
}

function takesArgument(
  c: Context,
  { value, passing }: Argument,
  { type }: Parameter<Type>,
  bodies: LambdaBody[],
): Answer {
  if (passing !== 'value') return value.kind === 'declaration' ? 'yes' : identical(typeOfValue(value) ?? UNKNOWN, type);
  if (value.kind !== 'lambda' || !delegateShapeOf(type)) return conversionOf(c, value, type);
  const { converts, body } = lambdaConversion(c, value, type);
  if (body && body.log.compiles !== 'yes') bodies.push(body);
  return converts;
}

function takesReceiver(
  { c, arguments: [{ value }], receiver, delegate }: CallSite,
  { type, passing }: Parameter<Type>,
): Answer {
  const { compilation } = c;
  const from = typeOfValue(value);
  if (!from) return conversionOf(c, value, type);
  if (from.kind === 'unknown') return 'maybe';
  if (receiver === 'type') return isSubtype(compilation, from, type);
  if (passing === 'ref') return identical(from, type);
  // A method group does not take its receiver through a span conversion.
  if (delegate && isSpan(type) && fullNameOfType(from) !== fullNameOfType(type)) return 'no';
  return convertsAsReceiver(compilation, from, type);
}

function lateCheck(
  site: CallSite,
  { member, type }: ConstructedMember,
  substitution: Map<TypeParameterSymbol, Type>,
): Trial['late'] {
  const { c, wantsStatic, delegate } = site;
  const isStatic = member.isStatic || member.extension !== undefined;
  const result = delegate?.result;
  const checks: NonNullable<Trial['late']>[] = [
    { rejection: wantsStatic ? 'needs-instance' : 'needs-type', holds: answer((wantsStatic ?? isStatic) === isStatic) },
    { rejection: 'constraint', holds: meetsConstraints(c.compilation, member.typeParameters, substitution) },
    {
      rejection: 'return-type',
      holds: !result
        ? 'yes'
        : isVoid(result) || isVoid(type)
          ? identical(type, result)
          : isReferenceSubtype(c.compilation, type, result),
    },
  ];
  const failed = checks.find(({ holds }) => holds === 'no') ?? checks.find(({ holds }) => holds === 'maybe');
  return failed && c.languageVersion < IMPROVED_CANDIDATES_FROM ? { ...failed, holds: 'maybe' } : failed;
}
