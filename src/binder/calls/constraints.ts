import type { Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { isValueType, substitute } from '../../symbols/types.js';
import type { Substitution } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, answer, both } from './answer.js';
import type { Answer } from './answer.js';
import { isSubtype } from './conversions.js';
import { isNumeric } from './numbers.js';
import { isReferenceType, isRefLike, fullNameOfType, NULLABLE } from './type-facts.js';

/** Before this version a method whose constraints fail could still be chosen, and then be an error. */
const CONSTRAINTS_DECIDE_FROM = 7.3;

export function meetsConstraints(
  compilation: Compilation,
  parameters: readonly TypeParameterSymbol[],
  substitution: Substitution,
): Answer {
  const met = all(parameters, (parameter) => {
    const argument = substitute({ kind: 'parameter', symbol: parameter }, substitution);
    // We do not keep `allows ref struct`.
    if (isRefLike(argument) || argument.kind === 'pointer') return 'maybe';
    const derives = all(parameter.constraints, (type) =>
      meetsType(compilation, argument, substitute(type, substitution)),
    );
    return both(
      both(derives, meetsKind(argument, parameter)),
      parameter.needsConstructor ? canCreate(argument) : 'yes',
    );
  });
  return met === 'no' && compilation.project.languageVersion < CONSTRAINTS_DECIDE_FROM ? 'maybe' : met;
}

function meetsType(compilation: Compilation, argument: Type, constraint: Type): Answer {
  const derives = isSubtype(compilation, argument, constraint);
  return derives === 'yes' && fullNameOfType(argument) === NULLABLE ? 'maybe' : derives;
}

function meetsKind(argument: Type, { mustBe }: TypeParameterSymbol): Answer {
  if (mustBe !== 'value') return mustBe ? isReferenceType(argument) : 'yes';
  if (argument.kind === 'unknown') return 'maybe';
  if (argument.kind === 'parameter')
    return argument.symbol.mustBe || argument.symbol.constraints.length > 0 ? 'maybe' : 'no';
  if (argument.kind !== 'named' || !isValueType(argument) || fullNameOfType(argument) === NULLABLE) return 'no';
  // The constraint may be `unmanaged`, which we keep as `struct`.
  const isPrimitive = isNumeric(argument) || fullNameOfType(argument) === 'System.Boolean';
  return isPrimitive || argument.symbol.typeKind === 'enum' ? 'yes' : 'maybe';
}

function canCreate(argument: Type): Answer {
  if (isValueType(argument)) return 'yes';
  if (argument.kind === 'parameter') return argument.symbol.needsConstructor ? 'yes' : 'maybe';
  if (argument.kind !== 'named') return argument.kind === 'array' ? 'no' : 'maybe';
  const { symbol } = argument;
  if (symbol.mayHaveMore) return 'maybe';
  const hasDefault = symbol.membersNamed('.ctor').some((it) => it.access === 'public' && it.parameters.length === 0);
  return answer(hasDefault && !symbol.isAbstract);
}
