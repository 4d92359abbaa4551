/** The types of `a ?? b`, `c ? a : b` and `new[] { a, b }`, where their parts plainly agree. */
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { operandConverts } from './operands.js';
import type { Operand } from './operands.js';
import { identical, isReferenceType, fullNameOfType, NULLABLE, withoutNullable } from './type-facts.js';

/** `right` is undefined where it has no type of its own. */
export function fallbackType(compilation: Compilation, left: Type, right: Operand | undefined): Type {
  for (const type of fullNameOfType(left) === NULLABLE ? [withoutNullable(left), left] : [left]) {
    const takes = right ? operandConverts(compilation, right, type) : 'yes';
    if (takes !== 'no') return takes === 'yes' ? type : UNKNOWN;
  }
  return UNKNOWN;
}

export function sharedType(parts: readonly Operand[]): Type {
  const type = parts.find((part) => part.kind === 'value')?.type ?? UNKNOWN;
  const agrees = (part: Operand): boolean => {
    // An interpolated string would let the whole become what a string cannot.
    if (part.kind === 'value') return identical(part.type, type) === 'yes' && part.form !== 'interpolated';
    return part.kind === 'default' || (part.kind === 'null' && isReferenceType(type) === 'yes');
  };
  return parts.every(agrees) ? type : UNKNOWN;
}
