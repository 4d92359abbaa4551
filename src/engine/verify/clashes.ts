/** A `class A` may come into a namespace in which `namespace A { }` stays, if only for its `#region` lines (CS0101). */
import type { Compilation } from '../../binder/binding.js';
import { namespacesAround } from '../../binder/surroundings.js';
import { symbolsNamed } from '../../edit/names/full-names.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

export function clashFaults(comparison: FileComparison): Fault[] {
  const { before, after } = comparison;
  const { namespaces, types } = after.syntax.data;
  const declared = [
    ...types.map(({ scope, identifier }) => ({
      space: after.namespaceAt(scope).namespaceNamed(identifier.name),
      start: identifier.start,
    })),
    ...namespaces.flatMap(({ scope, parts }) =>
      namespacesAround(after.namespaceAt(scope)).map((space) => ({ space, start: parts[0].start })),
    ),
  ];
  return declared.flatMap(({ space, start }) => {
    if (!space?.parent?.typesNamed(space.name).length || !clashes(after.compilation, space.fullName)) return [];
    if (before && clashes(before.compilation, space.fullName)) return [];
    return {
      place: comparison.placeAt(start),
      reason: `a type and a namespace would both have the name ${space.fullName} (CS0101)`,
    };
  });
}

function clashes(compilation: Compilation, fullName: string): boolean {
  const own = symbolsNamed(compilation, fullName).filter(
    (symbol) =>
      (symbol.kind === 'namespace' || symbol.localTo === undefined) &&
      symbol.origins().some(({ assembly }) => assembly === compilation.assembly),
  );
  return new Set(own.map(({ kind }) => kind)).size > 1;
}
