/** Renames that would not compile, or that would fuse two types, are refused before anything is edited. */
import { writtenPath } from '../../src/base/index.js';
import { describe, membersOf } from '../../src/binder/index.js';
import type { Compilation, NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import { symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Declined } from '../../src/engine/proposal.js';
import { conflictOf } from './conflicts.js';
import { isInSource, parentOf, placesOf } from './renaming.js';
import type { Renamed, RenamedType, Renaming } from './renaming.js';

type Declared = NamespaceSymbol | TypeSymbol;

/** Why one of a renaming's namespaces or types cannot have its new name, if it cannot. */
export function clashOf(solution: Solution, renaming: Renaming, pair: Renamed | RenamedType): string | undefined {
  const isMeant = (symbol: Declared): boolean =>
    'places' in pair
      ? placesOf(symbol).some(({ path }) => pair.places.some((at) => at.path === path))
      : isInSource(symbol);
  return firstOf(solution.compilations, (compilation) =>
    firstOf(symbolsNamed(compilation, pair.from).filter(isMeant), (symbol) =>
      symbol.kind === 'type'
        ? (typeClash(compilation, renaming, pair, symbol) ?? conflictOf(solution, compilation, pair, symbol))
        : namespaceClash(compilation, renaming, symbol),
    ),
  );
}

/** With two `class Health` in sight of one another, the full name does not say which is meant. */
export function duplicates(solution: Solution, { from }: Renamed): Declined[] {
  const places = solution.compilations
    .filter(({ isSynthetic }) => !isSynthetic)
    .flatMap((compilation) => {
      const types = symbolsNamed(compilation, from).filter(
        (symbol) =>
          symbol.kind === 'type' &&
          isInSource(symbol) &&
          symbol.localTo === undefined &&
          (symbol.assembly === compilation.assembly || symbol.access === 'public'),
      );
      const own = types.flatMap((type) => type.origins().flatMap(({ place }) => place ?? []));
      const wholes = own.filter(({ path, start }) =>
        compilation.files
          .get(path)
          ?.data.types.some(({ identifier, isPartial }) => identifier.start === start && !isPartial),
      );
      return types.length > 1 || wholes.length > 1 ? own : [];
    });
  const reason = `${from} is declared more than once, and its full name does not say which is meant`;
  return places.map((place) => ({ place, reason }));
}

function namespaceClash(compilation: Compilation, renaming: Renaming, space: NamespaceSymbol): string | undefined {
  const newName = renaming.newName(space);
  if (newName === undefined) return undefined;
  if (newName.includes('`')) return 'a namespace has no type parameters';
  return (
    typeOnTheWay(compilation, renaming, space, newName) ??
    firstOf(space.types(), (type) => occupant(compilation, renaming, type, renaming.newName(type))) ??
    firstOf(space.namespaces(), (child) => namespaceClash(compilation, renaming, child))
  );
}

function typeClash(compilation: Compilation, renaming: Renaming, pair: Renamed, type: TypeSymbol): string | undefined {
  const { newSimpleName: name, oldName, to } = pair;
  const { container } = type;
  if (container.kind === 'type') {
    if (parentOf(to) !== container.fullName) return `a nested type stays in ${container.fullName}`;
    if (container.name === name) return 'a nested type cannot be named as the type around it (CS0542)';
    if (name === 'Clone' && isDeclaredWith(compilation, container, 'isRecord'))
      return 'no member of a record can be named Clone (CS8859)';
    if (hasMember(compilation, container, name)) return `${container.fullName} has a member ${name} (CS0102)`;
    const hidden = membersOf(container, name).find(({ kind, access }) => kind === 'member' && access !== 'private');
    if (hidden) return `it would hide ${describe(hidden)} (CS0108)`;
    if (container.typeParameters().some((parameter) => parameter.name === name))
      return `${container.fullName} has a type parameter ${name}`;
  } else {
    const reason = typeOnTheWay(compilation, renaming, type, parentOf(to));
    if (reason) return reason;
  }
  if (name !== oldName) {
    if (type.typesNamed(name).length > 0 || (type.typeKind !== 'enum' && hasMember(compilation, type, name)))
      return `it has a member ${name}, and no member can be named as its type (CS0542)`;
    if (type.typeParameters().some((parameter) => parameter.name === name))
      return `it has a type parameter ${name} (CS0694)`;
    if (isExtendedWith(compilation, type, name)) return `an extension block gives it a member ${name} (CS9326)`;
  }
  return occupant(compilation, renaming, type, to);
}

const OF_EVERY_RECORD = ['Equals', 'GetHashCode', 'ToString', 'op_Equality', 'op_Inequality'];
const ACCESSOR_PREFIX = /^(get|set|add|remove)_/;

/** The members that the compiler writes count too: accessors, an indexer's `Item`, a finalizer, and a record's. */
function hasMember(compilation: Compilation, type: TypeSymbol, name: string): boolean {
  if (type.membersNamed(name).length > 0) return true;
  if (name === 'Finalize') return isDeclaredWith(compilation, type, 'hasFinalizer');
  if (OF_EVERY_RECORD.includes(name)) return isDeclaredWith(compilation, type, 'isRecord');
  const stem = name.replace(ACCESSOR_PREFIX, '');
  return [...type.membersNamed(stem), ...(stem === 'Item' ? type.membersNamed('this[]') : [])].some(({ memberKind }) =>
    ['property', 'indexer', 'event'].includes(memberKind),
  );
}

function isDeclaredWith(compilation: Compilation, type: TypeSymbol, trait: 'isRecord' | 'hasFinalizer'): boolean {
  return [...compilation.files].some(([path, { data }]) =>
    data.types.some((part) => part[trait] && compilation.binderOf(path).typeAt(part.scope) === type),
  );
}

function isExtendedWith(compilation: Compilation, type: TypeSymbol, name: string): boolean {
  return [...compilation.files].some(([path, { data }]) =>
    data.types
      .flatMap(({ isStatic, members }) => (isStatic ? members : []))
      .some((member) => {
        if (member.name !== name || typeof member.extension !== 'object') return false;
        const receiver = compilation.binderOf(path).resolveType(member.extension.receiver.type);
        return receiver.kind === 'named' && receiver.symbol === type;
      }),
  );
}

/** Each part of a new namespace's name must be a namespace. */
function typeOnTheWay(
  compilation: Compilation,
  renaming: Renaming,
  moved: Declared,
  namespace: string,
): string | undefined {
  for (let name = namespace; name !== ''; name = parentOf(name)) {
    const type = symbolsNamed(compilation, name).find(
      (symbol) => symbol.kind === 'type' && isInTheWay(compilation, renaming, symbol, moved),
    );
    if (type) return `${describe(type)} has the name that a namespace would need (CS0101)`;
  }
  return undefined;
}

function occupant(
  compilation: Compilation,
  renaming: Renaming,
  type: TypeSymbol,
  newName: string | undefined,
): string | undefined {
  if (newName === undefined) return undefined;
  const other = symbolsNamed(compilation, newName).find((symbol) => isInTheWay(compilation, renaming, symbol, type));
  return other && `${describe(other)} is there already, where ${describe(type)} would go`;
}

function isInTheWay({ assembly }: Compilation, renaming: Renaming, other: Declared, moved: Declared): boolean {
  if (other.kind === 'namespace' ? renaming.vanishes(other) : renaming.newName(other) !== undefined) return false;
  if (isCodeBehind(moved, other)) return false;
  // A `file` type clashes only with what its own file declares (CS9071).
  if ([other, moved].some((each) => each.kind === 'type' && each.localTo !== undefined)) return shareFile(other, moved);
  return other.kind === 'namespace' || other.assembly === assembly || other.access === 'public';
}

/** Once `Till.razor` is in another folder, the class in `Till.razor.cs` is meant to join the component again. */
function isCodeBehind(moved: Declared, other: Declared): boolean {
  if (moved.kind !== 'type' || other.kind !== 'type' || moved.name !== other.name) return false;
  const paths = placesOf(other).map(({ path }) => `${writtenPath(path)}.cs`);
  return paths.some((path) => path.endsWith('.razor.cs') && placesOf(moved).some((place) => place.path === path));
}

function shareFile(a: Declared, b: Declared): boolean {
  const paths = a.origins().flatMap(({ place }) => place?.path ?? []);
  return b.origins().some(({ place }) => place && paths.includes(place.path));
}

function firstOf<T>(items: readonly T[], reasonOf: (item: T) => string | undefined): string | undefined {
  return items.reduce<string | undefined>((reason, item) => reason ?? reasonOf(item), undefined);
}
