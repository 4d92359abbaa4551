/** The operators that the language has for numbers, enums, `bool`, strings, delegates and references (§12.9 to §12.13). */
import type { Type } from '../../symbols/symbol.js';
import { isValueType } from '../../symbols/types.js';
import { madeMember, madeParameter } from './compiler-made.js';
import { underlyingTypeOf } from './constants.js';
import type { Context } from './context.js';
import { fullNameOfType, identical, isDelegate, isEnum, isNullable, withoutNullable } from './facts.js';
import type { FoundMember } from './member-lookup.js';
import { isIntegral, isNumeric } from './numbers.js';

/** The operands' types, and then the result's. */
type Signature = readonly Type[];

const COMPARISONS = new Set(['==', '!=', '<', '>', '<=', '>=']);
const BITWISE = new Set(['&', '|', '^', '~']);
const SHIFTS = new Set(['<<', '>>', '>>>']);

export function isComparison(sign: string): boolean {
  return COMPARISONS.has(sign);
}

/** `types` has one entry for each operand, undefined for one without a type. */
export function predefinedOperators(
  c: Context,
  sign: string,
  name: string,
  types: readonly (Type | undefined)[],
): FoundMember[] {
  const known = types.flatMap((type) => (type ? withoutNullable(type) : []));
  const signatures = types.length === 1 ? unarySignatures(c, sign, known) : binarySignatures(c, sign, known);
  const owner = c.system('Object');
  if (owner.kind !== 'named') return [];
  const isPlain = types.every((type) => type && !isNullable(type) && (isNumeric(c.compilation, type) || isEnum(type)));
  return signatures.flatMap((signature) => {
    const parameters = signature.slice(0, -1).map((type) => madeParameter(type));
    const member = madeMember(owner.symbol, 'operator', name, { isStatic: true, parameters, type: signature.at(-1) });
    const isLifted = !isPlain && signature.every(isValueType) && sign !== '&&' && sign !== '||';
    return isLifted
      ? [
          { member, owner },
          { member, owner, isLifted },
        ]
      : [{ member, owner }];
  });
}

function numbersFor(c: Context, sign: string, known: readonly Type[]): Type[] {
  const hasNative = known.some((type) => fullNameOfType(type).endsWith('IntPtr'));
  const integers = ['Int32', 'UInt32', 'Int64', 'UInt64', ...(hasNative ? ['IntPtr', 'UIntPtr'] : [])];
  return [...integers, ...(BITWISE.has(sign) || SHIFTS.has(sign) ? [] : ['Single', 'Double', 'Decimal'])].map((name) =>
    c.system(name),
  );
}

function unarySignatures(c: Context, sign: string, known: readonly Type[]): Signature[] {
  const isStep = sign === '++' || sign === '--';
  const own = known.filter((type) => (isEnum(type) && (isStep || sign === '~')) || (isStep && isIntegral(type)));
  const numbers = numbersFor(c, sign, known).filter(
    (type) => sign !== '-' || !fullNameOfType(type).startsWith('System.U'),
  );
  return (sign === '!' ? [c.system('Boolean')] : own.length > 0 ? own : numbers).map((type) => [type, type]);
}

function binarySignatures(c: Context, sign: string, known: readonly Type[]): Signature[] {
  const [bool, text, object] = ['Boolean', 'String', 'Object'].map((name) => c.system(name));
  if (sign === '&&' || sign === '||') return [[bool, bool, bool]];
  if (SHIFTS.has(sign)) return numbersFor(c, sign, known).map((type) => [type, c.system('Int32'), type]);
  const alike = (type: Type): Signature => [type, type, isComparison(sign) ? bool : type];
  const distinct = known.filter((type, at) => at === 0 || identical(type, known[0]) !== 'yes');
  const [enums, delegates] = [distinct.filter(isEnum), distinct.filter(isDelegate)];
  const signatures = numbersFor(c, sign, known).map(alike);
  if (isComparison(sign) || BITWISE.has(sign)) signatures.push(...enums.map(alike));
  if (sign === '==' || sign === '!=' || BITWISE.has(sign)) signatures.push(alike(bool));
  if (sign === '==' || sign === '!=') signatures.push(alike(text));
  if (sign === '+') signatures.push(alike(text), [text, object, text], [object, text, text]);
  if (sign !== '+' && sign !== '-') return signatures;
  for (const type of enums) {
    const number = underlyingTypeOf(c, type);
    signatures.push([type, number, type], [number, type, type], ...(sign === '-' ? [[type, type, number]] : []));
  }
  return [...signatures, ...delegates.map(alike)];
}
