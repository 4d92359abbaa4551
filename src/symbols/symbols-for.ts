import { documentationIdOf } from './documentation-id.js';
import { meaningOf, FILE_MARK } from './meaning.js';
import { findNamespace } from './namespace.js';
import { splitFullName } from './namespace-index.js';
import type { Meaning, Symbol, TypeSymbol } from './symbol.js';
import { typesCalled } from './symbol-table.js';
import type { SymbolTable } from './symbol-table.js';

/** The way back from `meaningOf`. */
export function symbolsFor(table: SymbolTable, { id, assembly, overload }: Meaning): readonly Symbol[] {
  const fullName = id.slice(2);
  switch (id.slice(0, 2)) {
    case 'N:':
      return [table.global, ...table.externRoots.values()]
        .flatMap((root) => findNamespace(root, fullName) ?? [])
        .slice(0, 1);
    case 'T:':
      return typesFor(table, assembly, splitFullName(fullName));
    case 'F:':
    case 'P:':
    case 'E:':
    case 'M:': {
      const parts = splitFullName(fullName);
      const name = parts[parts.length - 1].replace('#', '.');
      const members = typesFor(table, assembly, parts.slice(0, -1)).flatMap((type) => type.membersNamed(name));
      return members.filter(
        (member) => meaningOf(member).id === id && (!overload || documentationIdOf(member) === overload),
      );
    }
    default:
      return [];
  }
}

/** The symbol that another compilation of the same files and references has for the same declaration. */
export function counterpartIn(table: SymbolTable, symbol: Symbol): Symbol {
  if (symbol.kind === 'member') {
    const owner = counterpartIn(table, symbol.container);
    const at = symbol.container.membersNamed(symbol.name).indexOf(symbol);
    return (owner.kind === 'type' && owner.membersNamed(symbol.name)[at]) || symbol;
  }
  if (symbol.kind !== 'type') return symbolsFor(table, meaningOf(symbol))[0] ?? symbol;
  const isSame = (other: Symbol): boolean =>
    other.kind === 'type' && other.localTo === symbol.localTo && other.assembly.path === symbol.assembly.path;
  return symbolsFor(table, meaningOf(symbol)).find(isSame) ?? symbol;
}

/** A documentation ID does not say where its namespace ends, so each place is tried. */
function typesFor(table: SymbolTable, assembly: string, parts: readonly string[]): readonly TypeSymbol[] {
  const isFileLocal = assembly.endsWith(FILE_MARK);
  const assemblyName = isFileLocal ? assembly.slice(0, -FILE_MARK.length) : assembly;
  for (let at = parts.length - 1; at >= 0; at--) {
    const outermost = table
      .typesIn(assemblyName, parts.slice(0, at).join('.'), parts[at])
      .filter((type) => (type.localTo !== undefined) === isFileLocal);
    const types = parts
      .slice(at + 1)
      .reduce((outers, name) => outers.flatMap((outer) => typesCalled(outer, name)), outermost);
    if (types.length > 0) return types;
  }
  return [];
}
