/** A file that loses sight of a type, because either of the two has moved, gets the using that its author would add. */
import { uniqueBy } from '../../src/base/index.js';
import { allImports, callAt, extensionScopesOf, findNamespace, NodeFlag, NodeKind } from '../../src/binder/index.js';
import type { FileBinder, NamespaceSymbol, NodeId, TypeSymbol } from '../../src/binder/index.js';
import { FILE, nodesOf, usingContainersAround, usingScopesAround } from '../../src/edit/index.js';
import type { UsingContainer } from '../../src/edit/index.js';
import { isInNamespace, parentOf, withAncestors } from './renaming.js';
import type { Renaming } from './renaming.js';

export interface NeededImport {
  readonly container: UsingContainer;
  readonly name: string;
}

export function importsAfterMoves(binders: readonly FileBinder[], renaming: Renaming): NeededImport[] {
  if (!renaming.movesTypes) return [];
  const needed = binders.flatMap((binder) => {
    const { syntax } = binder;
    const hasMoved = syntax.data.types.some(({ identifier }) => renaming.words.has(identifier.name));
    const own = syntax.data.usings.filter(({ isGlobal }) => !isGlobal);
    const keepsInside = own.length > 0 && own.every(({ scope }) => scope !== 0) && !isSplit(binder, renaming);
    return [...nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)].flatMap((node) => {
      const isSimple = syntax.kind(node) === NodeKind.Name;
      if (isSimple && !hasMoved && !renaming.words.has(syntax.name(node))) return [];
      const name = (isSimple ? lostByName : lostByCall)(binder, node, renaming);
      return name ? { container: keepsInside ? usingContainersAround(binder, node)[0] : FILE, name } : [];
    });
  });
  // A namespace that only some configurations have is left to the engine, which can qualify a name under its `#if`.
  return uniqueBy(needed, ({ container, name }) => `${container} ${name}`).filter(({ name }) =>
    binders.every((binder) => {
      const { global } = binder.compilation;
      const space = findNamespace(global, name);
      if (space && wouldCollide(binder, space, renaming)) return false;
      return renaming.receives(global, name) || (space !== undefined && !renaming.vanishes(space));
    }),
  );
}

/** The namespace, after the moves, of the type that a simple name means, unless that is in sight all the same. */
function lostByName(binder: FileBinder, node: NodeId, renaming: Renaming): string | undefined {
  if (binder.syntax.has(node, NodeFlag.InUsing)) return undefined;
  const { status, symbol, alias, via } = binder.bind(node);
  const isInScope = status === 'found' && !alias && via !== 'type';
  return isInScope && symbol?.kind === 'type' ? lostNamespace(binder, node, renaming, symbol) : undefined;
}

/** Likewise for the class of an extension. The call is resolved only if one of its candidates is lost. */
function lostByCall(binder: FileBinder, node: NodeId, renaming: Renaming): string | undefined {
  const owners = extensionScopesOf(binder, node).flatMap(({ members }) => members.map(({ container }) => container));
  const lost = [...new Set(owners)].filter(
    (owner) => owner.assembly.kind === 'source' && lostNamespace(binder, node, renaming, owner),
  );
  const owner = lost.length > 0 ? callAt(binder, node).target?.container : undefined;
  const isImportedItself = allImports(binder).some(({ target, directive }) => target === owner && !directive.alias);
  return owner && lost.includes(owner) && !isImportedItself ? lostNamespace(binder, node, renaming, owner) : undefined;
}

function lostNamespace(binder: FileBinder, node: NodeId, renaming: Renaming, symbol: TypeSymbol): string | undefined {
  const { syntax, compilation, path } = binder;
  if (symbol.container.kind !== 'namespace') return undefined;
  const scope = syntax.scope(node);
  const user = outermostType(binder.typeAt(scope));
  const [newName, newUser] = [renaming.newNameIn(path, symbol), user && renaming.newNameIn(path, user)];
  if (newName === undefined && newUser === undefined) return undefined;
  const name = parentOf(newName ?? symbol.fullName);
  const around = newUser === undefined ? binder.namespaceAt(scope).fullName : parentOf(newUser);
  const isImported = usingScopesAround(syntax, scope)
    .flatMap((each) => binder.importsOf(each))
    .some(
      ({ directive, target }) =>
        !directive.alias && target?.kind === 'namespace' && renaming.newFullName(target) === name,
    );
  // No using helps where the new namespace `Shop.Order` hides the class `Order`.
  const isHidden =
    syntax.kind(node) === NodeKind.Name &&
    withAncestors(around).some((outer) => renaming.receives(compilation.global, `${outer}.${symbol.name}`));
  return isImported || isHidden || isInNamespace(around, name) ? undefined : name;
}

/** `using Testing.Legacy;` would make a `Fixture` that the file imports from `Testing` ambiguous. */
function wouldCollide(binder: FileBinder, space: NamespaceSymbol, renaming: Renaming): boolean {
  return [...nodesOf(binder.syntax, NodeKind.Name)].some((node) => {
    const others = space.typesNamed(binder.syntax.name(node)).filter((type) => !renaming.newName(type));
    const { symbol, via } = others.length > 0 ? binder.bind(node) : { symbol: undefined, via: undefined };
    if (via !== 'import' || symbol?.kind !== 'type') return false;
    return others.some((type) => type.arity === symbol.arity && type.fullName !== renaming.newFullName(symbol));
  });
}

/** Whether some of a file's types leave a namespace declaration that others stay in. */
function isSplit(binder: FileBinder, renaming: Renaming): boolean {
  const { syntax, path } = binder;
  const homes = syntax.data.types.map(({ scope }) => {
    const type = outermostType(binder.typeAt(scope));
    const newName = type && renaming.newNameIn(path, type);
    return newName && parentOf(newName);
  });
  return new Set(homes).size > 1;
}

function outermostType(type: TypeSymbol | undefined): TypeSymbol | undefined {
  return type?.container.kind === 'type' ? outermostType(type.container) : type;
}
