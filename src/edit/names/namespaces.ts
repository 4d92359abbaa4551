/** Searches every namespace of a compilation, imported or not. */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';

const lists = new WeakMap<Compilation, NamespaceSymbol[]>();

export function allNamespaces(compilation: Compilation): readonly NamespaceSymbol[] {
  const below = (space: NamespaceSymbol): NamespaceSymbol[] => [space, ...space.namespaces().flatMap(below)];
  return getOrAdd(lists, compilation, () => below(compilation.global));
}
