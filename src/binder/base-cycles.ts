import type { Place } from '../base/span.js';
import type { TypeSymbol } from '../symbols/symbol.js';
import type { FileBinder } from './binding.js';

export interface BaseCycle {
  /** The type's name. */
  readonly place: Place;
  readonly type: TypeSymbol;
  /** The base that leads back to it. */
  readonly base: TypeSymbol;
}

/** The types of one file that depend on themselves (CS0146, CS0529). */
export function baseCyclesIn(binder: FileBinder): BaseCycle[] {
  return binder.syntax.data.types.flatMap(({ scope, bases, identifier: { start, end } }) => {
    const type = bases.length > 0 ? binder.typeAt(scope) : undefined;
    const base = type?.circularBase?.();
    return type && base ? [{ place: { path: binder.path, start, end }, type, base }] : [];
  });
}
