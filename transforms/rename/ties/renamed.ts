/** Lists what a rename changes, so that a module need not know which command asked for it. */
import type { Place } from '../../../src/base/index.js';
import type { Compilation, TypeSymbol } from '../../../src/binder/index.js';
import { symbolsNamed } from '../../../src/edit/index.js';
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
  /** Of two `class Health` (CS0101), only the one in `places` moves, and the old name lives on. */
  readonly isSplit?: boolean;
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
  const types = renaming.types.map(({ symbol, places, isSplit, to }) => ({
    symbol,
    compilation:
      compilations.find(({ assembly }) => assembly === symbol.assembly) ??
      compilations.find((each) => symbolsNamed(each, symbol.fullName).length > 0) ??
      compilations[0],
    places,
    isSplit,
    from: nameOfType(symbol),
    to: nameOf(symbol, (each) => (each === symbol ? to : renaming.newName(each))),
  }));
  return { types, namespaces: [...renaming.namespaces] };
}

/** What `replace` makes of a full name, by its spelling alone. */
export function replacedName({ requested: [{ from, to }] }: Renaming, fullName: string): string | undefined {
  return fullName === from || fullName.startsWith(`${from}.`) ? to + fullName.slice(from.length) : undefined;
}

export function nameOfType(type: TypeSymbol): TypeName {
  return nameOf(type, () => undefined);
}

/** Its old one, where the rename leaves it. */
export function newNameOf(type: TypeSymbol, renaming: Renaming): TypeName {
  return nameOf(type, (each) => renaming.newName(each));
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
