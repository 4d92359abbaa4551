/** Whether type arguments satisfy their constraints (§8.4.5). */
import type { Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { isInterface, isValueType, substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Substitution } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { requiredBy } from '../errors/required.js';
import { all, answer, both } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { isSubtype } from '../types/conversions.js';
import {
  argumentsOf,
  fullNameOfType,
  identical,
  isEnum,
  isNullable,
  isReferenceType,
  isRefLike,
  isTuple,
  isVoid,
  supertypesOf,
} from '../types/facts.js';
import { isNumeric } from '../types/numbers.js';

/** Each condition, with the compiler's error for it. */
export function constraintChecks(
  compilation: Compilation,
  parameter: TypeParameterSymbol,
  substitution: Substitution,
): readonly { readonly code: string; readonly holds: Answer }[] {
  const argument = substitution.get(parameter) ?? UNKNOWN;
  const { mustBe, needsConstructor, isUnmanaged, allowsRefStruct, constraints } = parameter;
  const mayBeRefStruct = isRefLike(argument) || (argument.kind === 'parameter' && argument.symbol.allowsRefStruct);
  const isStatic = argument.kind === 'named' && argument.symbol.isStatic;
  const derives = all(constraints, (type) => meetsType(compilation, argument, substitute(type, substitution)));
  return [
    { code: 'CS0306', holds: answer(argument.kind !== 'pointer' && !isVoid(argument)) },
    { code: 'CS0718', holds: answer(!isStatic) },
    { code: 'CS9244', holds: answer(!mayBeRefStruct || allowsRefStruct === true) },
    { code: 'CS0452', holds: mustBe === 'reference' ? isReferenceType(argument) : 'yes' },
    {
      code: 'CS8377',
      holds: isUnmanaged ? both(isPlainValue(argument), isUnmanagedType(compilation, argument)) : 'yes',
    },
    { code: 'CS0453', holds: mustBe === 'value' ? isPlainValue(argument) : 'yes' },
    { code: argument.kind === 'parameter' ? 'CS0314' : isValueType(argument) ? 'CS0315' : 'CS0311', holds: derives },
    { code: 'CS0310', holds: needsConstructor ? canCreate(argument) : 'yes' },
  ];
}

export function meetsConstraints(
  compilation: Compilation,
  parameters: readonly TypeParameterSymbol[],
  substitution: Substitution,
): Answer {
  return all(parameters, (each) => all(constraintChecks(compilation, each, substitution), ({ holds }) => holds));
}

function meetsType(compilation: Compilation, argument: Type, constraint: Type): Answer {
  if (isRefLike(argument) && isInterface(constraint)) {
    return answer(supertypesOf(compilation, argument, (base) => identical(base, constraint) !== 'no').length > 0);
  }
  if (isNullable(argument) && isInterface(constraint)) return 'no';
  return isSubtype(compilation, argument, constraint);
}

function isPlainValue(argument: Type): Answer {
  if (argument.kind === 'unknown') return 'maybe';
  if (argument.kind === 'parameter' && !argument.symbol.mustBe) {
    return argument.symbol.constraints.some((each) => isValueType(each) || each.kind === 'unknown') ? 'maybe' : 'no';
  }
  return answer(isValueType(argument) && !isNullable(argument));
}

const MAX_STRUCT_DEPTH = 8;

/** §8.8. A property with a body and a primary constructor may have fields behind them. */
export function isUnmanagedType(compilation: Compilation, type: Type, depth = 0): Answer {
  if (type.kind === 'parameter') return answer(type.symbol.isUnmanaged === true);
  if (
    type.kind === 'pointer' ||
    isEnum(type) ||
    isNumeric(compilation, type) ||
    fullNameOfType(type) === 'System.Boolean'
  )
    return 'yes';
  if (type.kind === 'unknown' || depth > MAX_STRUCT_DEPTH) return 'maybe';
  if (type.kind !== 'named' || !isValueType(type)) return 'no';
  if (isTuple(type) || isNullable(type))
    return all(argumentsOf(type), (each) => isUnmanagedType(compilation, each, depth + 1));
  const { symbol } = type;
  const { isManaged } = symbol.attributes();
  if (isManaged !== undefined && (isManaged || type.arguments.length === 0)) return answer(!isManaged);
  const members = symbol
    .memberNames()
    .flatMap((name) => symbol.membersNamed(name))
    .filter(({ isStatic }) => !isStatic);
  const seen = all(members, ({ memberKind, hasField, type: held = UNKNOWN, parameters }) => {
    const holds = (each: Type): Answer =>
      isUnmanagedType(compilation, substitute(each, substitutionOf(type)), depth + 1);
    if (memberKind === 'field' || hasField) return holds(held);
    const mayHold =
      memberKind === 'constructor'
        ? parameters.map((each) => each.type)
        : memberKind === 'property' || memberKind === 'event'
          ? [held]
          : [];
    return all(mayHold, holds) === 'yes' ? 'yes' : 'maybe';
  });
  return both(seen, symbol.assembly.kind === 'source' && !symbol.mayHaveMore ? 'yes' : 'maybe');
}

function canCreate(argument: Type): Answer {
  if (isValueType(argument)) return 'yes';
  if (argument.kind === 'parameter') return answer(argument.symbol.needsConstructor === true);
  if (argument.kind !== 'named')
    return argument.kind === 'array' ? 'no' : argument.kind === 'dynamic' ? 'yes' : 'maybe';
  const { symbol } = argument;
  if (symbol.mayHaveMore) return 'maybe';
  const found = symbol.membersNamed('.ctor').find((it) => it.access === 'public' && it.parameters.length === 0);
  return answer(found !== undefined && !symbol.isAbstract && requiredBy(found).length === 0);
}
