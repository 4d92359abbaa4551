/** A cheap test for the members of values that may be ambiguous between base interfaces. */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { allImports } from '../../binder/imports.js';
import { inheritanceOf } from '../../binder/lookup/members.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { NodeKind } from '../../syntax/lowered.js';
import { importedBy, namespacesAround } from '../../binder/surroundings.js';

const sharedByNamespace = new WeakMap<NamespaceSymbol, readonly string[]>();
const sharedByCompilation = new WeakMap<Compilation, ReadonlySet<string>>();

/**
 * The names that a value may inherit from two interfaces, as `Close` with `interface IPipe : IReader, IWriter` or
 * `where T : IReader, IWriter`. Of a library's interfaces, those count that the file names or has in scope.
 */
export function inheritedTwiceIn(binder: FileBinder): ReadonlySet<string> {
  const { syntax, compilation } = binder;
  const { namespaces, types } = syntax.data;
  const inScope = [
    ...importedBy(allImports(binder)).filter((each) => each.kind === 'namespace'),
    ...[0, ...namespaces.map(({ scope }) => scope)].flatMap((scope) => namespacesAround(binder.namespaceAt(scope))),
  ];
  const named = new Set<TypeSymbol>();
  for (let node = 0; node < syntax.nodeCount; node++) {
    const symbol = syntax.kind(node) === NodeKind.Member ? binder.bind(node).symbol : undefined;
    if (symbol?.kind === 'type' && isLibraryInterface(symbol)) named.add(symbol);
  }
  const constraints = types
    .flatMap((type) => [type, ...type.members])
    .flatMap(({ typeParameters }) => typeParameters)
    .filter((each) => each.constraints.length > 1)
    .map((each) => each.constraints.map((node) => binder.resolveType(node)))
    .map((all) => all.flatMap((type) => (type.kind === 'named' ? type.symbol : [])));
  const own = [
    ...[...new Set(inScope)].flatMap(sharedInLibraries),
    ...[...named].flatMap(sharedByBasesOf),
    ...constraints.flatMap(sharedBy),
  ];
  const inSource = sharedInSource(compilation);
  return own.length === 0 ? inSource : new Set([...inSource, ...own]);
}

function sharedInSource(compilation: Compilation): ReadonlySet<string> {
  return getOrAdd(sharedByCompilation, compilation, () => {
    const interfaces = [...compilation.files].flatMap(([path, { data }]) =>
      data.types
        .filter(({ typeKind, bases, isPartial }) => typeKind === 'interface' && bases.length > (isPartial ? 0 : 1))
        .flatMap(({ scope }) => compilation.binderOf(path).typeAt(scope) ?? []),
    );
    const shared = new Set(interfaces.flatMap(sharedByBasesOf));
    for (const each of compilation.references) for (const name of sharedInSource(each)) shared.add(name);
    return shared;
  });
}

function sharedInLibraries(space: NamespaceSymbol): readonly string[] {
  return getOrAdd(sharedByNamespace, space, () =>
    space.libraryTypes().filter(isLibraryInterface).flatMap(sharedByBasesOf),
  );
}

function isLibraryInterface({ typeKind, assembly }: TypeSymbol): boolean {
  return typeKind === 'interface' && assembly.kind === 'library';
}

function sharedByBasesOf(type: TypeSymbol): string[] {
  const bases = type.interfaces().flatMap((base) => (base.kind === 'named' ? base.symbol : []));
  return bases.length > 1 ? sharedBy(bases) : [];
}

/** The names that two of the interfaces or their bases declare, of which neither derives from the other. */
function sharedBy(interfaces: readonly TypeSymbol[]): string[] {
  const all = [...new Set(interfaces.flatMap((each) => inheritanceOf(each).types))].filter(
    ({ typeKind }) => typeKind === 'interface',
  );
  const isUnrelated = (a: TypeSymbol, b: TypeSymbol): boolean =>
    !inheritanceOf(a).types.includes(b) && !inheritanceOf(b).types.includes(a);
  return all.flatMap((type, at) => {
    const others = all.slice(at + 1).filter((other) => isUnrelated(type, other));
    return type.memberNames().filter((name) => others.some((other) => other.membersNamed(name).length > 0));
  });
}
