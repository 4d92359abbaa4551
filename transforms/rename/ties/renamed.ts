/** Lists what a rename changes, so that a module need not know which command asked for it. */
import { uniqueBy } from '../../../src/base/index.js';
import type { Place } from '../../../src/base/index.js';
import type { Compilation, NamespaceSymbol, TypeSymbol } from '../../../src/binder/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Renaming } from '../renaming.js';

/** A type's name in each form in which a framework may hold it. */
export interface TypeName {
  /** "Shop.Box`1.Lid" */
  readonly fullName: string;
  /** "Shop.Box`1+Lid", as `Type.FullName` gives it. */
  readonly reflectionName: string;
  /** "Shop", or empty. */
  readonly namespace: string;
  /** "Lid", with no arity. */
  readonly name: string;
}

export interface RenamedType {
  readonly symbol: TypeSymbol;
  /** The first one that declares it. */
  readonly compilation: Compilation;
  readonly places: readonly Place[];
  readonly from: TypeName;
  readonly to: TypeName;
}

export interface RenamedNamespace {
  readonly from: string;
  readonly to: string;
}

export function renamedIn(
  { compilations }: Solution,
  renaming: Renaming,
): { types: RenamedType[]; namespaces: RenamedNamespace[] } {
  const types: RenamedType[] = [];
  const namespaces = new Set<NamespaceSymbol>();
  for (const compilation of compilations) {
    for (const symbol of declaredTypes(compilation)) {
      const [from, to] = [nameOf(symbol, () => undefined), nameOf(symbol, (each) => renaming.newName(each))];
      const places = symbol.origins().flatMap(({ place }) => place ?? []);
      if (from.fullName !== to.fullName) types.push({ symbol, compilation, places, from, to });
      if (symbol.container.kind !== 'namespace') continue;
      for (let space = symbol.container; space.parent; space = space.parent) namespaces.add(space);
    }
  }
  return {
    types: uniqueBy(types, ({ symbol }) => `${symbol.assembly.name} ${symbol.fullName} ${symbol.localTo}`),
    namespaces: uniqueBy([...namespaces], ({ fullName }) => fullName).flatMap((space) => {
      const to = renaming.newName(space);
      return to === undefined ? [] : { from: space.fullName, to };
    }),
  };
}

function declaredTypes(compilation: Compilation): Set<TypeSymbol> {
  return new Set(
    [...compilation.files].flatMap(([path, { data }]) =>
      data.types.flatMap(({ scope }) => compilation.binderOf(path).typeAt(scope) ?? []),
    ),
  );
}

function nameOf(type: TypeSymbol, newName: (type: TypeSymbol) => string | undefined): TypeName {
  const written = newName(type) ?? type.fullName;
  const last = written.slice(written.lastIndexOf('.') + 1);
  const name = last.replace(/`\d+$/, '');
  if (type.container.kind === 'namespace') {
    return { fullName: written, reflectionName: written, namespace: written.slice(0, -last.length - 1), name };
  }
  const { fullName, reflectionName, namespace } = nameOf(type.container, newName);
  return { fullName: `${fullName}.${last}`, reflectionName: `${reflectionName}+${last}`, namespace, name };
}
