/** The two full names that a user gives to `replace`, and which symbols they stand for. */
import { InputError } from '../../src/base/index.js';
import type { NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import { parseFullName, symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import { placesOf, renamed, Renaming } from '../rename/renaming.js';

type Named = NamespaceSymbol | TypeSymbol;

export interface Replacement {
  readonly renaming: Renaming;
  /** Where the old library is a project of the solution: the files that declare it, which stay as they are. */
  readonly libraryPaths: ReadonlySet<string>;
}

export function requestedReplacement(solution: Solution, oldText: string, newText: string): Replacement {
  const [from, written] = [oldText, newText].map((text) => parseFullName(text).join('.'));
  const arity = /`\d+$/.exec(from)?.[0] ?? '';
  const to = written.endsWith(arity) ? written : written + arity;
  const named = (fullName: string): Named[] => solution.compilations.flatMap((each) => symbolsNamed(each, fullName));
  const [olds, news] = [named(from), named(to)];
  if (from === to) throw new InputError(`${from} cannot be replaced by itself`);
  if (news.length === 0)
    throw new InputError(`no namespace or type is named ${to}: reference its library, and restore`);
  const [{ kind }] = olds.length > 0 ? olds : news;
  if (!news.some((each) => each.kind === kind)) throw new InputError(`${from} is a ${kind}, and ${to} is not`);
  if ((/`\d+$/.exec(to)?.[0] ?? '') !== arity) throw new InputError(`${to} has other type parameters than ${from}`);

  const counterpartsOf = ({ fullName }: Named): Named[] => named(to + fullName.slice(from.length));
  const own = olds.flatMap(typesIn).filter(({ assembly }) => assembly.kind === 'source');
  // One's own extensions in the library's namespace stay there. A project is the library if its types have counterparts.
  const libraries = new Set(own.filter((type) => counterpartsOf(type).length > 0).map(({ assembly }) => assembly.name));
  const covers = (symbol: Named): boolean =>
    symbol.kind === 'type'
      ? symbol.assembly.kind !== 'source' || libraries.has(symbol.assembly.name)
      : symbol.fullName.startsWith(from) && counterpartsOf(symbol).length > 0;
  const renaming = Renaming.ofReplacement(solution, renamed(kind, from, to), covers);
  const places = own.filter((type) => renaming.newName(type) !== undefined).flatMap(placesOf);
  return { renaming, libraryPaths: new Set(places.map(({ path }) => path)) };
}

function typesIn(symbol: Named): TypeSymbol[] {
  return symbol.kind === 'type' ? [symbol] : [...symbol.types(), ...symbol.namespaces().flatMap(typesIn)];
}
