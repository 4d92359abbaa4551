/** The parts of a variable that must be assigned before it is read (§9.4.1): a struct's fields, or else the whole. */
import type { NamedType, Type } from '../../symbols/symbol.js';
import { isValueType, substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { isNullable, isTuple } from '../types/facts.js';
import { isSimple } from './constants.js';
import { fieldsOf } from './type-kinds.js';

const MAX_DEPTH = 4;

/** Only those that surely must, each as `Corner.X.`. The whole is the empty path, and an empty struct has none. */
export function partsToAssign(compilation: Compilation, type: Type, depth = 0): string[] {
  if (type.kind === 'array') return [''];
  if (type.kind !== 'named' || isTuple(type) || depth > MAX_DEPTH) return [];
  if (!isValueType(type) || isSimple(type) || isNullable(type)) return [''];
  const { symbol } = type;
  // A DLL has a type of the compiler's making for a fixed-size buffer.
  if (symbol.attributes().isInlineArray || symbol.name.startsWith('<')) return [];
  const parts = fieldsOf(symbol).flatMap((field) => {
    const held = substitute(field.type ?? UNKNOWN, substitutionOf(type));
    // The compiler overlooks a reference that a struct of another assembly keeps to itself.
    const isSeen = symbol.assembly === compilation.assembly || (field.access === 'public' && !field.hasField);
    if (!(isSeen || isSimple(field.type ?? UNKNOWN)) || field.isFixedBuffer) return [];
    return partsToAssign(compilation, held, depth + 1).map((part) => `${field.name}.${part}`);
  });
  return parts.length === 0 && hasPrivateState(type) ? ['<private>.'] : parts;
}

/** Private fields in a DLL are not read, but `Point` must keep what its constructor is given. */
function hasPrivateState({ symbol }: NamedType): boolean {
  if (symbol.assembly.kind !== 'framework' || symbol.attributes().isManaged !== false) return false;
  return fieldsOf(symbol).length === 0 && symbol.membersNamed('.ctor').some(({ parameters }) => parameters.length > 0);
}
