/** The implicit conversions between the numeric types. */
import type { Type } from '../../symbols/symbol.js';
import { answer } from './answer.js';
import type { Answer } from './answer.js';
import { fullNameOfType } from './type-facts.js';

const REALS = 'Single Double Decimal';
const FROM_INT = `Int64 IntPtr ${REALS}`;
const FROM_UINT = `Int64 UInt64 UIntPtr ${REALS}`;
const FROM_USHORT = `Int32 UInt32 ${FROM_INT} ${FROM_UINT}`;

const WIDER = table({
  SByte: `Int16 Int32 ${FROM_INT}`,
  Byte: `Int16 UInt16 ${FROM_USHORT}`,
  Int16: `Int32 ${FROM_INT}`,
  UInt16: FROM_USHORT,
  Char: `UInt16 ${FROM_USHORT}`,
  Int32: FROM_INT,
  UInt32: FROM_UINT,
  Int64: REALS,
  UInt64: REALS,
  IntPtr: `Int64 ${REALS}`,
  UIntPtr: `UInt64 ${REALS}`,
  Single: 'Double',
  Double: '',
  Decimal: '',
});

/** What a constant may also become, if its value fits. */
const NARROWER = table({ Int32: 'SByte Byte Int16 UInt16 UInt32 UInt64 UIntPtr', Int64: 'UInt64' });

function table(rows: Record<string, string>): ReadonlyMap<string, ReadonlySet<string>> {
  const qualify = (name: string): string => `System.${name}`;
  return new Map(Object.entries(rows).map(([from, to]) => [qualify(from), new Set(to.split(' ').map(qualify))]));
}

export function isNumeric(type: Type): boolean {
  return WIDER.has(fullNameOfType(type));
}

export function widens(from: Type, to: Type): Answer {
  const isWider = WIDER.get(fullNameOfType(from))?.has(fullNameOfType(to)) ?? false;
  // On older frameworks `nint` is a number and `IntPtr` is not, and we keep one symbol for both.
  return isWider && (fullNameOfType(from).endsWith('IntPtr') || fullNameOfType(to).endsWith('IntPtr'))
    ? 'maybe'
    : answer(isWider);
}

/** Whether a constant's value decides: `1` is a `byte`, and `0` a member of every enum. */
export function mayFitAsConstant(from: Type, to: Type): boolean {
  if (to.kind === 'named' && to.symbol.typeKind === 'enum') return isNumeric(from);
  return NARROWER.get(fullNameOfType(from))?.has(fullNameOfType(to)) ?? false;
}
