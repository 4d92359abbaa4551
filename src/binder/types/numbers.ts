/** The numeric types: their implicit conversions (§10.2.3), their ranges, and their promotions (§12.4.7). */
import type { Type } from '../../symbols/symbol.js';
import type { Compilation } from '../binding.js';
import { answer } from './answer.js';
import type { Answer } from './answer.js';
import { fullNameOfType } from './facts.js';

const REALS = 'Single Double Decimal';
const FROM_INT = `Int64 IntPtr ${REALS}`;
const FROM_UINT = `Int64 UInt64 UIntPtr ${REALS}`;
const FROM_USHORT = `Int32 UInt32 ${FROM_INT} ${FROM_UINT}`;

interface NumericType {
  readonly wider: ReadonlySet<string>;
  /** Of an integer type. A constant of a native one has 32. */
  readonly bits?: number;
  readonly isSigned?: boolean;
}

const row = (wider: string, bits?: number, isSigned?: boolean): NumericType => ({
  wider: new Set(wider.split(' ').map((name) => `System.${name}`)),
  bits,
  isSigned,
});

const NUMERIC_TYPES: ReadonlyMap<string, NumericType> = new Map(
  Object.entries({
    SByte: row(`Int16 Int32 ${FROM_INT}`, 8, true),
    Byte: row(`Int16 UInt16 ${FROM_USHORT}`, 8, false),
    Int16: row(`Int32 ${FROM_INT}`, 16, true),
    UInt16: row(FROM_USHORT, 16, false),
    Char: row(`UInt16 ${FROM_USHORT}`, 16),
    Int32: row(FROM_INT, 32, true),
    UInt32: row(FROM_UINT, 32, false),
    Int64: row(REALS, 64, true),
    UInt64: row(REALS, 64, false),
    IntPtr: row(`Int64 ${REALS}`, 32, true),
    UIntPtr: row(`UInt64 ${REALS}`, 32, false),
    Single: row('Double'),
    Double: row(''),
    Decimal: row(''),
  }).map(([name, type]) => [`System.${name}`, type]),
);

/** Before .NET 7 `nint` is a number and `IntPtr` is not, and we keep one symbol for both. */
export function isUnclearNative(compilation: Compilation, type: Type): boolean {
  const name = fullNameOfType(type);
  if (name !== 'System.IntPtr' && name !== 'System.UIntPtr') return false;
  return !compilation.coreType('System.Runtime.CompilerServices.RuntimeFeature')?.membersNamed('NumericIntPtr').length;
}

export function isNumeric(compilation: Compilation, type: Type): boolean {
  return NUMERIC_TYPES.has(fullNameOfType(type)) && !isUnclearNative(compilation, type);
}

export function isIntegral(type: Type): boolean {
  return NUMERIC_TYPES.get(fullNameOfType(type))?.bits !== undefined;
}

/** Undefined for `char`, the reals and all that is no number. */
export function isSigned(type: Type): boolean | undefined {
  return NUMERIC_TYPES.get(fullNameOfType(type))?.isSigned;
}

export function widens(compilation: Compilation, from: Type, to: Type): Answer {
  if (!NUMERIC_TYPES.get(fullNameOfType(from))?.wider.has(fullNameOfType(to))) return 'no';
  return isUnclearNative(compilation, from) || isUnclearNative(compilation, to) ? 'maybe' : 'yes';
}

/** The value that an unchecked cast to an integer type gives. */
export function truncate(value: bigint, type: Type): bigint | undefined {
  const { bits, isSigned } = NUMERIC_TYPES.get(fullNameOfType(type)) ?? {};
  return bits === undefined ? undefined : isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** §10.2.11: the constant `1` is also a `byte`, and `1L` a `ulong`. */
export function fitsAsConstant(from: Type, to: Type, value: () => unknown): Answer {
  const source = fullNameOfType(from);
  const isNarrowed = source === 'System.Int32' || (source === 'System.Int64' && fullNameOfType(to) === 'System.UInt64');
  if (!isNarrowed || isSigned(to) === undefined) return 'no';
  const known = value();
  return typeof known === 'bigint' ? answer(truncate(known, to) === known) : 'maybe';
}
