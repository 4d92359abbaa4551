import { escapeName, getOrAdd, groupBy, uniqueBy, withoutAttributeSuffix } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import type { Compilation, NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import { findNamespace } from '../../src/binder/index.js';
import { splitArity, symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';

type Named = NamespaceSymbol | TypeSymbol;

/** A namespace or a type, by its old and its new full name. */
export interface Renamed {
  readonly kind: Named['kind'];
  readonly from: string;
  readonly to: string;
  /** The last names of the two, without arity. */
  readonly oldName: string;
  readonly newSimpleName: string;
}

export interface RenamedType extends Renamed {
  readonly symbol: TypeSymbol;
  /** The declarations that move. */
  readonly places: readonly Place[];
  /** Of two `class Health` (CS0101), only this one moves, and the old name lives on. */
  readonly isSplit?: boolean;
}

/** The new full name of each namespace and type: one pair with all that lies in it, or any set of moved types. */
export class Renaming {
  /** The identifiers by which a reference to something that is renamed can be told. */
  readonly words: ReadonlySet<string>;
  private readonly newNames = new Map<Named, string | undefined>();
  private readonly vanishing = new Map<NamespaceSymbol, boolean>();
  private readonly arrivals = new Map<NamespaceSymbol, ReadonlySet<string>>();
  private readonly movesByName: ReadonlyMap<string, readonly RenamedType[]>;
  private readonly departures: ReadonlySet<string>;
  private lists?: { types: RenamedType[]; namespaces: Renamed[] };

  private constructor(
    private readonly solution: Solution,
    private readonly pair: Renamed | undefined,
    private readonly moves: readonly RenamedType[],
    /** Which of the symbols that have an old name are meant. */
    private readonly covers: (symbol: Named) => boolean,
    /** The references change, and no declaration does. */
    readonly isReplacement = false,
  ) {
    this.movesByName = groupBy(moves, ({ from }) => from);
    this.departures = new Set(this.requested.flatMap(({ from }) => withAncestors(from)));
    this.words = new Set(
      this.requested.flatMap(({ from, oldName }) => [...from.split('.'), oldName, withoutAttributeSuffix(oldName)]),
    );
  }

  /** What a DLL declares under the old name stays where it is. */
  static ofPair(solution: Solution, pair: Renamed): Renaming {
    return new Renaming(solution, pair, [], isInSource);
  }

  static ofMoves(solution: Solution, moves: readonly RenamedType[]): Renaming {
    return new Renaming(solution, undefined, moves, isInSource);
  }

  static ofReplacement(solution: Solution, pair: Renamed, covers: (symbol: Named) => boolean): Renaming {
    return new Renaming(solution, pair, [], covers, true);
  }

  get requested(): readonly Renamed[] {
    return this.pair ? [this.pair] : this.moves;
  }

  /** Whether types change their namespace one by one, so that their users need other usings. */
  get movesTypes(): boolean {
    return this.requested.some(({ kind, from, to }) => kind === 'type' && parentOf(from) !== parentOf(to));
  }

  /** Each type whose full name changes, by its own name, its namespace or an outer type. */
  get types(): readonly RenamedType[] {
    return (this.lists ??= this.list()).types;
  }

  /** Each namespace that is renamed, or whose types all move to one other. */
  get namespaces(): readonly Renamed[] {
    return (this.lists ??= this.list()).namespaces;
  }

  /** The new full name, or undefined where the symbol keeps its own or only follows an outer type. */
  newName(symbol: Named): string | undefined {
    return getOrAdd(this.newNames, symbol, () => {
      if (!this.covers(symbol)) return undefined;
      if (symbol.kind === 'namespace') return this.newNamespace(symbol.fullName) ?? this.successorOf(symbol);
      if (this.pair?.kind === 'type') return symbol.fullName === this.pair.from ? this.pair.to : undefined;
      if (!this.pair) return this.movesOf(symbol).find(({ isSplit }) => !isSplit)?.to;
      const space = symbol.container.kind === 'namespace' ? this.newNamespace(symbol.container.fullName) : undefined;
      return space && space + symbol.fullName.slice(symbol.container.fullName.length);
    });
  }

  newFullName(symbol: Named): string {
    const own = this.newName(symbol);
    if (own !== undefined || symbol.kind === 'namespace' || symbol.container.kind === 'namespace')
      return own ?? symbol.fullName;
    return this.newFullName(symbol.container) + symbol.fullName.slice(symbol.container.fullName.length);
  }

  /** The new full name of the declaration in one file. It differs from `newName` only for a type that is split. */
  newNameIn(path: string, type: TypeSymbol): string | undefined {
    return this.newName(type) ?? this.movesOf(type).find(({ places }) => places.some((at) => at.path === path))?.to;
  }

  /** Where a namespace's own declarations go. Those that lie under the new name already stay, as on a second run. */
  newNamespace(fullName: string): string | undefined {
    if (this.pair?.kind !== 'namespace') return undefined;
    const { from, to } = this.pair;
    const isThere = isInNamespace(to, from) && isInNamespace(fullName, to);
    return isInNamespace(fullName, from) && !isThere ? to + fullName.slice(from.length) : undefined;
  }

  /**
   * Whether nothing is left in a namespace afterwards, and nothing moves into it. One `using` serves all of a project's
   * configurations, so a class that arrives only under an `#if` does not keep the namespace.
   */
  vanishes(space: NamespaceSymbol): boolean {
    if (this.vanishesIn(space)) return true;
    if (this.moves.length === 0 || !this.departures.has(space.fullName) || this.keepsTypes(space)) return false;
    const { compilations } = this.solution;
    const own = compilations.find(({ global }) => global === rootOf(space));
    return compilations
      .filter(({ project }) => project.path === own?.project.path)
      .flatMap(({ global }) => findNamespace(global, space.fullName) ?? [])
      .some((each) => this.vanishesIn(each));
  }

  private vanishesIn(space: NamespaceSymbol): boolean {
    return getOrAdd(this.vanishing, space, () => {
      const { fullName } = space;
      const isLeft = this.departures.has(fullName) || this.newNamespace(fullName) !== undefined;
      if (!isLeft || this.isReplacement || this.receives(rootOf(space), fullName)) return false;
      return !this.keepsTypes(space) && space.namespaces().every((child) => this.vanishesIn(child));
    });
  }

  keepsTypes(space: NamespaceSymbol): boolean {
    return space.types().some((type) => parentOf(this.newName(type) ?? type.fullName) === space.fullName);
  }

  /** Whether something moves into a namespace, or one within it, in the compilation that has this global namespace. */
  receives(root: NamespaceSymbol, fullName: string): boolean {
    const isSeen = ({ from, oldName }: Renamed): boolean =>
      findNamespace(root, parentOf(from))
        ?.typesNamed(oldName)
        .some((type) => this.newName(type) !== undefined || this.movesOf(type).length > 0) === true;
    const destinations = (): string[] =>
      this.requested.flatMap((each) => (each.kind === 'namespace' ? each.to : isSeen(each) ? parentOf(each.to) : []));
    return getOrAdd(this.arrivals, root, () => new Set(destinations().flatMap(withAncestors))).has(fullName);
  }

  /** Once all of `Helpers` has moved to `Shop.Time`, `using Helpers;` can become `using Shop.Time;`. */
  private successorOf(space: NamespaceSymbol): string | undefined {
    if (this.pair?.kind === 'namespace' || !this.vanishes(space)) return undefined;
    const [only, ...others] = new Set(space.types().map((type) => parentOf(this.newFullName(type))));
    return only && others.length === 0 ? only : undefined;
  }

  /** Two projects may each have a `Shop.Program`, so a moved type is known by its declarations. */
  private movesOf(type: TypeSymbol): readonly RenamedType[] {
    return (this.movesByName.get(type.fullName) ?? []).filter(({ places }) =>
      placesOf(type).some(({ path, start }) => places.some((at) => at.path === path && at.start === start)),
    );
  }

  private list(): { types: RenamedType[]; namespaces: Renamed[] } {
    const { solution, pair, moves, isReplacement } = this;
    const below = (symbol: Named): Named[] =>
      symbol.kind === 'type' ? [symbol] : [symbol, ...symbol.types(), ...symbol.namespaces().flatMap(below)];
    const symbols = solution.compilations
      .flatMap((compilation): Named[] => [
        ...(pair ? symbolsNamed(compilation, pair.from).flatMap(below) : []),
        ...declaredTypes(compilation).flatMap((type) => [type, type.container]),
      ])
      .filter((symbol) => this.newFullName(symbol) !== symbol.fullName);
    const types = symbols
      .filter((symbol) => symbol.kind === 'type')
      .map((symbol) => renamedType(symbol, this.newFullName(symbol), isReplacement ? [] : placesOf(symbol)));
    const spaces = symbols.filter(({ kind }) => kind === 'namespace');
    return {
      types: uniqueBy(
        [...moves, ...types],
        ({ symbol }) => `${symbol.assembly.name} ${symbol.fullName} ${symbol.localTo}`,
      ),
      namespaces: uniqueBy(spaces, ({ fullName }) => fullName).map((space) =>
        renamed('namespace', space.fullName, this.newFullName(space)),
      ),
    };
  }
}

export function renamed(kind: Named['kind'], from: string, to: string): Renamed {
  const [oldName, newSimpleName] = [from, to].map((name) => splitArity(name.slice(name.lastIndexOf('.') + 1))[0]);
  return { kind, from, to, oldName, newSimpleName };
}

export function renamedType(symbol: TypeSymbol, to: string, places: readonly Place[]): RenamedType {
  return { ...renamed('type', symbol.fullName, to), symbol, places };
}

export function isInNamespace(fullName: string, ancestor: string): boolean {
  return ancestor === '' || fullName === ancestor || fullName.startsWith(`${ancestor}.`);
}

export function parentOf(fullName: string): string {
  return fullName.slice(0, Math.max(fullName.lastIndexOf('.'), 0));
}

/** `A.B.C`, `A.B` and `A`. */
export function withAncestors(fullName: string): string[] {
  return fullName === '' ? [] : [fullName, ...withAncestors(parentOf(fullName))];
}

/** A full name as source must spell it. */
export function spelled(fullName: string): string {
  return fullName.split('.').map(escapeName).join('.');
}

export function isInSource(symbol: Named): boolean {
  return symbol.origins().some(({ assembly }) => assembly.kind === 'source');
}

export function placesOf(symbol: Named): Place[] {
  return symbol.origins().flatMap(({ place }) => place ?? []);
}

function declaredTypes(compilation: Compilation): TypeSymbol[] {
  return [...compilation.files].flatMap(([path, { data }]) =>
    data.types.flatMap(({ scope }) => compilation.binderOf(path).typeAt(scope) ?? []),
  );
}

function rootOf(space: NamespaceSymbol): NamespaceSymbol {
  return space.parent ? rootOf(space.parent) : space;
}
