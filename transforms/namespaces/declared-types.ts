/** The top-level types that some files declare, each with all of its parts in all configurations. */
import { getOrAdd, uniqueBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import type { Compilation, TypeSymbol } from '../../src/binder/index.js';
import type { Solution } from '../../src/edit/index.js';
import { placesOf, renamedType } from '../rename/renaming.js';
import type { RenamedType } from '../rename/renaming.js';

export interface DeclaredType {
  readonly symbol: TypeSymbol;
  readonly sightings: { readonly symbol: TypeSymbol; readonly compilation: Compilation }[];
  /** Its declarations, those in the files that were asked for first. */
  places: readonly Place[];
  /** Its project has another type of the same full name, in another file (CS0101). */
  isSplit: boolean;
}

export function declaredTypes(solution: Solution, isSelected: (path: string) => boolean): DeclaredType[] {
  const byPart = new Map<string, DeclaredType>();
  const keyOf = ({ path, start }: Place): string => `${start} ${path}`;
  for (const binder of solution.paths.filter(isSelected).flatMap((path) => solution.bindersOf(path))) {
    const { path, syntax, compilation } = binder;
    for (const { scope, identifier } of syntax.data.types) {
      const symbol = binder.typeAt(scope);
      if (symbol?.container.kind !== 'namespace' || hasTopLevelStatements(compilation, symbol)) continue;
      const own = { path, start: identifier.start, end: identifier.end };
      const { parts, others } = partsOf(compilation, symbol, own);
      // `#if DEBUG class Log { } #else class Log { } #endif` is one type.
      const keys = parts.flatMap((part) => [keyOf(part), `${symbol.fullName} ${part.path}`]);
      const known = keys.map((key) => byPart.get(key)).find(Boolean);
      const type = known ?? { symbol, sightings: [], places: [], isSplit: false };
      type.sightings.push({ symbol, compilation });
      type.places = uniqueBy([...type.places, own, ...parts], keyOf);
      type.isSplit ||= others.length > 0 && !compilation.isSynthetic;
      for (const key of keys) getOrAdd(byPart, key, () => type);
    }
  }
  return [...new Set(byPart.values())];
}

export function moveOf({ symbol, places, isSplit }: DeclaredType, namespace: string): RenamedType {
  const name = symbol.fullName.slice(symbol.fullName.lastIndexOf('.') + 1);
  return { ...renamedType(symbol, `${namespace}.${name}`, places), isSplit };
}

/** The compiler takes two `class Health` for parts of one, and reports CS0101. Only `partial` makes them so. */
function partsOf(compilation: Compilation, type: TypeSymbol, own: Place): { parts: Place[]; others: Place[] } {
  const isPartial = ({ path, start }: Place): boolean =>
    compilation.files.get(path)?.data.types.find(({ identifier }) => identifier.start === start)?.isPartial ?? true;
  const parts = isPartial(own) ? placesOf(type).filter(isPartial) : [own];
  const others = type.container
    .typesNamed(type.name)
    .filter((each) => each.assembly === type.assembly && each.arity === type.arity && each.localTo === type.localTo)
    .flatMap(placesOf)
    .filter(({ path }) => !parts.some((part) => part.path === path));
  return { parts, others };
}

/** `partial class Program` must stay beside the statements, whose class is in the global namespace. */
function hasTopLevelStatements({ files }: Compilation, type: TypeSymbol): boolean {
  return type.fullName === 'Program' && placesOf(type).some(({ path, end }) => end === 0 && files.has(path));
}
