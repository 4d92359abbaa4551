/** The types that an upgraded package has moved: one is gone, and a new one of its name is in another namespace. */
import { splitArity, typesNamed } from '../../edit/names/full-names.js';
import { allNamespaces } from '../../edit/names/namespaces.js';
import type { Solution } from '../../solution/solution.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import type { Snapshot } from '../snapshot.js';
import { referentsIn, typeNameOf } from './referents.js';
import type { Successors } from './source.js';

export function librarySuccessors(snapshot: Snapshot, solution: Solution): Successors {
  let isOlder: ((type: TypeSymbol) => boolean) | undefined;
  return (fullName, assembly) => {
    if (!assembly) return undefined;
    const test = (isOlder ??= olderTypesOf(snapshot));
    const types = namesakesIn(solution, fullName, assembly).filter((type) => !test(type));
    return new Set(types.map((type) => type.fullName)).size === 1 ? types[0] : undefined;
  };
}

/** For `Snapshot.olderNamesakes`, while the old solution is at hand. */
export function olderNamesakes(snapshot: Snapshot, old: Solution, now: Solution): string[] {
  return referentsIn(snapshot)
    .filter((referent) => referent.id.startsWith('T:') && !referent.isFramework)
    .filter((referent) => typesNamed(now, typeNameOf(referent)).length === 0)
    .flatMap((referent) => namesakesIn(old, typeNameOf(referent), referent.assembly))
    .map(({ fullName }) => fullName);
}

/** A saved snapshot lists no library, so a type is taken for old if it was used, or if its namespace was imported. */
function olderTypesOf(snapshot: Snapshot): (type: TypeSymbol) => boolean {
  const known = new Set([...referentsIn(snapshot).map(typeNameOf), ...(snapshot.olderNamesakes ?? [])]);
  const importers = snapshot.olderNamesakes
    ? []
    : [...snapshot.projects, ...snapshot.files.flatMap(({ views }) => views)];
  const imported = new Set(importers.flatMap(({ usings }) => usings));
  return ({ fullName, container }) => known.has(fullName) || imported.has(`N:${container.fullName}`);
}

/** In that assembly, or in one that was split off it, as `Hosting.Abstractions` off `Hosting`. */
function namesakesIn({ compilations }: Solution, fullName: string, assembly: string): TypeSymbol[] {
  const [name, arity] = splitArity(fullName.slice(fullName.lastIndexOf('.') + 1));
  return compilations
    .filter(({ isSynthetic }) => !isSynthetic)
    .flatMap(allNamespaces)
    .flatMap((space) => space.typesNamed(name))
    .filter((type) => type.arity === arity && type.access === 'public' && type.assembly.kind === 'library')
    .filter((type) => `${type.assembly.name}.`.startsWith(`${assembly}.`));
}
