/** Searches every namespace of a compilation, imported or not. */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';

const lists = new WeakMap<Compilation, NamespaceSymbol[]>();

export function allNamespaces(compilation: Compilation): readonly NamespaceSymbol[] {
  const below = (space: NamespaceSymbol): NamespaceSymbol[] => [space, ...space.namespaces().flatMap(below)];
  return getOrAdd(lists, compilation, () => below(compilation.global));
}

const byExtension = new WeakMap<Compilation, Map<string, NamespaceSymbol[]>>();

/** Those that may have an extension of that name. */
export function extendingNamespaces(compilation: Compilation, name: string): readonly NamespaceSymbol[] {
  const index = getOrAdd(byExtension, compilation, () => {
    const spaces = new Map<string, NamespaceSymbol[]>();
    for (const space of allNamespaces(compilation))
      for (const each of new Set(space.extensionNames())) getOrAdd(spaces, each, () => []).push(space);
    return spaces;
  });
  return index.get(name) ?? [];
}
