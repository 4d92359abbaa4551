/** What a type may be or have. Whatever could not be read counts in its favour. */
import type { TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, selfTypeOf } from '../../symbols/types.js';
import type { FileBinder } from '../binding.js';
import { inheritanceOf } from '../lookup/members.js';

export function isFullyKnown(type: TypeSymbol): boolean {
  const { types, missing } = inheritanceOf(type);
  return missing.length === 0 && types.every((each) => !each.mayHaveMore);
}

/** Whether a value of `type` may be a `base`, whatever the type arguments. */
export function mayDeriveFrom(type: TypeSymbol, base: TypeSymbol): boolean {
  if (type === base || base.fullName === 'System.Object' || type.mayHaveMore) return true;
  return baseTypesOf(selfTypeOf(type)).some(
    (each) => each.kind !== 'named' || each.symbol === base || each.symbol.mayHaveMore,
  );
}

export function mayBeA({ compilation }: FileBinder, type: TypeSymbol, fullName: string): boolean {
  const base = compilation.coreType(fullName);
  return !base || mayDeriveFrom(type, base);
}
