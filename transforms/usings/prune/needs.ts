/** What the names and calls of a solution need of its using directives. */
import { contains, uniqueBy, withProgress } from '../../../src/base/index.js';
import {
  allImports,
  callAt,
  extensionOperatorsAt,
  extensionScopesOf,
  isEvidentlyExtension,
  NodeFlag,
  NodeKind,
  NONE,
  plausibleExtensionsAt,
  unreadImports,
} from '../../../src/binder/index.js';
import type {
  Binding,
  Compilation,
  FileBinder,
  Import,
  MemberSymbol,
  NodeId,
  Symbol,
} from '../../../src/binder/index.js';
import {
  brings,
  bringsExtension,
  importedFrom,
  isOptionalImport,
  isProjectUsingsPath,
  nodesOf,
  sourceOf,
  usingScopesAround,
} from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import { isInNamespace } from '../../rename/renaming.js';
import type { FileUsing, FileWithUsings } from '../directives.js';
import { includedCrefs } from './included.js';
import { isKeptByPragma } from './pragmas.js';
import { isUnseenCall, isUnseenName, mayBeUnseenCall, mayDeclareUnseen } from './unseen.js';

/** The same for a directive in every compilation, and for its copies in the files that inherit `_Imports.razor`. */
export type DirectiveKey = string;

export interface Need {
  /** One of these must stay. */
  readonly anyOf: readonly DirectiveKey[];
  /** The directive that has the name, as `using Names = List<string>;`. The need ends with it. */
  readonly within?: DirectiveKey;
  /** The directives that bring a namesake. Without them, one further out might do as well. */
  readonly rivals?: readonly DirectiveKey[];
  /** Where it is not certain: what could not be read. */
  readonly unread?: string;
}

export function keyOf({ path, views: [{ binder, using }] }: FileUsing): DirectiveKey {
  return keyIn(binder.compilation, { path, directive: using });
}

/** Those of the given files, and of every file that sees a global using in one of them. */
export function needsOf(solution: Solution, files: readonly FileWithUsings[]): Need[] {
  const { workspace } = solution;
  const hasMarkup = files.some(({ path }) => workspace.projectionOf(path));
  const own = new Set([
    ...files.map(({ path }) => path),
    ...solution.paths.filter((path) => hasMarkup && workspace.projectionOf(path)),
  ]);
  const withGlobals = new Set<Compilation>(
    files
      .flatMap(({ directives }) => directives)
      .flatMap(({ isGlobal, views }) => (isGlobal ? views.map(({ binder }) => binder.compilation) : [])),
  );
  const needs = new Map<string, Need>();
  const certain = new Set<DirectiveKey>();
  const note = (need: Need): void => {
    const { anyOf, within, unread, rivals } = need;
    if (anyOf.length > 0) needs.set(`${anyOf} ${within} ${unread !== undefined} ${rivals}`, need);
    if (anyOf.length === 1 && !within && !unread) certain.add(anyOf[0]);
  };
  for (const path of withProgress(solution.options, 'Binding file', solution.paths)) {
    const siblings = solution.bindersOf(path);
    const binders = siblings.filter(({ compilation }) => own.has(path) || withGlobals.has(compilation));
    for (const binder of binders) {
      const isInDoubt = (each: Import): boolean =>
        !isProjectUsingsPath(each.path) && !certain.has(keyIn(binder.compilation, each));
      if (!allImports(binder).some(isInDoubt)) continue;
      needsOfFile(binder).forEach(note);
      for (const need of needsOfNames(binder, siblings, isInDoubt)) note(need);
    }
    needsOfIncluded(solution, binders).forEach(note);
    for (const binder of binders) binder.release();
  }
  const wanted = files.flatMap(({ text, directives }) => directives.filter(({ start }) => isKeptByPragma(text, start)));
  return [...needs.values(), ...wanted.map((directive) => ({ anyOf: [keyOf(directive)] }))];
}

function needsOfIncluded({ workspace }: Solution, binders: readonly FileBinder[]): Need[] {
  if (binders.length === 0 || isProjectUsingsPath(binders[0].path)) return [];
  const projects = binders.map(({ compilation }) => compilation.project.path);
  const { names, unread } = includedCrefs(workspace, binders[0].path, projects);
  if (names.size === 0 && !unread) return [];
  return binders.flatMap((binder) => {
    const imports = allImports(binder);
    const serving = imports.filter((each) => [...names].some((name) => brings(each, name)));
    return [...eachOf(binder, serving), ...(unread ? eachOf(binder, imports, `the included file ${unread}`) : [])];
  });
}

/** What no single name shows. */
function needsOfFile(binder: FileBinder): Need[] {
  const { syntax, compilation } = binder;
  const { types, topLevel, problems } = syntax.data;
  const imports = allImports(binder);
  if (problems.length > 0) return eachOf(binder, imports, 'text that does not parse');
  const projection = compilation.projections.get(binder.path);
  if (projection?.unread?.length) return eachOf(binder, imports, 'markup that could not be read');
  const servesMarkup = ({ path, directive }: Import): boolean =>
    path === binder.path && projection?.neededUsings?.has(directive.start) === true;
  const generator = compilation.project.gaps.find(({ kind }) => kind === 'generator' || kind === 'source');
  const isUnread = (each: Import): boolean =>
    !each.directive.alias && unreadImports(compilation, [each]).length > 0 && mayDeclareUnseen(compilation);
  // `"_" * 20` spells no name that could be followed to its directive.
  const operators = [...types.map(({ scope }) => scope), ...(topLevel === NONE ? [] : [topLevel])]
    .flatMap((scope) => extensionOperatorsAt(binder, scope))
    .flatMap(({ candidates }) => candidates.map(({ member }) => member));
  return [
    ...eachOf(binder, imports.filter(servesMarkup)),
    ...eachOf(
      binder,
      imports.filter((each) => operators.some((member) => supplies(each, member))),
    ),
    ...eachOf(binder, imports.filter(isUnread), 'code that uses a library that could not be read'),
    ...eachOf(
      binder,
      imports.filter(({ directive }) => generator && directive.isGlobal),
      `the output of ${generator?.name}`,
    ),
  ];
}

/** A call is resolved only while some directive that could serve it `isInDoubt`, and last: types cost far more than names. */
function* needsOfNames(
  binder: FileBinder,
  siblings: readonly FileBinder[],
  isInDoubt: (each: Import) => boolean,
): Generator<Need> {
  const { syntax, path } = binder;
  const placed = (node: NodeId, needs: readonly Need[]): readonly Need[] => {
    const directive =
      syntax.has(node, NodeFlag.InUsing) && syntax.data.usings.find((each) => contains(each, syntax.start(node)));
    return directive
      ? needs.map((need) => ({ ...need, within: keyIn(binder.compilation, { path, directive }) }))
      : needs;
  };
  const seen = new Set<Binding>();
  for (const node of nodesOf(syntax, NodeKind.Name)) {
    // Each `StringBuilder` of a class has the same lookup, and so the same needs.
    const binding = !syntax.has(node, NodeFlag.InUsing) && binder.bind(node);
    if (binding && binding.status === 'found' && seen.has(binding)) continue;
    if (binding) seen.add(binding);
    yield* placed(node, needsOfName(binder, node, siblings));
  }
  const unsettled: NodeId[] = [];
  for (const node of nodesOf(syntax, NodeKind.Member, NodeKind.ImplicitCall)) {
    const isOpen = mayNeedDoubted(binder, node, isInDoubt);
    const evident = isOpen ? evidentNeedOf(binder, node) : undefined;
    if (evident) yield evident;
    else if (isOpen || mayBeUnseenCall(binder, node, siblings)) unsettled.push(node);
  }
  for (const node of unsettled) {
    if (mayNeedDoubted(binder, node, isInDoubt) || mayBeUnseenCall(binder, node, siblings))
      yield* placed(node, needsOfCall(binder, node, siblings));
  }
}

function needsOfName(binder: FileBinder, node: NodeId, siblings: readonly FileBinder[]): Need[] {
  const binding = binder.bind(node);
  const { status, symbols, via, alias } = binding;
  const name = binder.syntax.name(node);
  if (status === 'keyword' || (status === 'found' && (via === 'local' || via === 'namespace'))) return [];
  if (status === 'found' && alias) return eachOf(binder, [alias]);
  if (status === 'found' && via === 'type' && !isTopLevelType(binding.symbol)) return [];
  const scopes = importsByScope(binder, node);
  if (status === 'found')
    return symbols.map((symbol) => needOf(binder, node, scopes, symbol, isAlone(binder, node, binding)));
  const imports = scopes.flat();
  const unseen = isUnseenName(binder, node, siblings) ? imports.filter(({ directive }) => !directive.alias) : [];
  return [
    ...eachOf(
      binder,
      imports.filter((each) => brings(each, name)),
    ),
    ...eachOf(binder, unseen, unseenName(name)),
  ];
}

function mayNeedDoubted(binder: FileBinder, node: NodeId, isInDoubt: (each: Import) => boolean): boolean {
  if (extensionScopesOf(binder, node).length === 0) return false;
  const name = binder.syntax.name(node);
  const serving = importsByScope(binder, node)
    .flat()
    .filter((each) => isInDoubt(each) && bringsExtension(each, name));
  return (
    serving.length > 0 &&
    plausibleExtensionsAt(binder, node)
      .flat()
      .some((member) => serving.some((each) => supplies(each, member)))
  );
}

/** Whichever overload `items.Where(…)` takes, the same directives may bring all of them. */
function evidentNeedOf(binder: FileBinder, node: NodeId): Need | undefined {
  if (!isEvidentlyExtension(binder, node)) return undefined;
  const plausible = plausibleExtensionsAt(binder, node);
  if (extensionScopesOf(binder, node).some(({ via }, at) => via !== 'import' && plausible[at].length > 0))
    return undefined;
  const needs = needsOfExtensions(binder, node, plausible.flat());
  return uniqueBy(needs, ({ anyOf, rivals }) => `${anyOf} ${rivals}`).length === 1 ? needs[0] : undefined;
}

function needsOfCall(binder: FileBinder, node: NodeId, siblings: readonly FileBinder[]): Need[] {
  const { target, groups } = callAt(binder, node);
  if (groups.length === 0 && !isUnseenCall(binder, node, siblings)) return [];
  if (groups.length === 0) {
    const imports = importsByScope(binder, node).flat();
    const plain = imports.filter(({ directive }) => !directive.alias);
    return eachOf(binder, plain, unseenName(binder.syntax.name(node)));
  }
  const members = groups
    .filter(({ via }) => via === 'import')
    .flatMap(({ candidates }) => candidates.map(({ member }) => member))
    .filter(({ container }) => !target || container === target.container);
  return needsOfExtensions(binder, node, members);
}

function needsOfExtensions(binder: FileBinder, node: NodeId, members: readonly MemberSymbol[]): Need[] {
  const scopes = importsByScope(binder, node);
  const owners = new Set(
    extensionScopesOf(binder, node).flatMap((scope) => scope.members.map(({ container }) => container)),
  );
  const isOnly = owners.size === 1;
  return uniqueBy(members, ({ container }) => container).map((member) => needOf(binder, node, scopes, member, isOnly));
}

/** The innermost directives that bring a symbol. Those further out will do too if nothing else has its name. */
function needOf(
  binder: FileBinder,
  node: NodeId,
  scopes: readonly (readonly Import[])[],
  symbol: Symbol,
  isOnly: boolean,
): Need {
  const owner = symbol.kind === 'member' && symbol.extension ? symbol.container : symbol;
  const container = owner.kind === 'type' ? owner.container : undefined;
  const around = binder.namespaceAt(binder.syntax.scope(node)).fullName;
  // Within `namespace Shop`, a `using Shop;` only finds sooner what lookup would reach anyway.
  const isAround = container?.kind === 'namespace' && isInNamespace(around, container.fullName);
  if (isOnly && isAround) return { anyOf: [] };
  const suppliers = scopes.map((imports) => imports.filter((each) => supplies(each, symbol)));
  const innermost = suppliers.find((found) => found.length > 0) ?? [];
  const all = isOnly ? suppliers.flat() : innermost;
  const steady = all.filter((each) => !isOptionalImport(binder, each));
  const keysOf = (imports: readonly Import[]): DirectiveKey[] => imports.map((each) => keyIn(binder.compilation, each));
  const anyOf = keysOf(steady.length > 0 ? steady : all);
  if (!isAround && suppliers.flat().length === all.length) return { anyOf };
  const name = binder.syntax.name(node);
  return { anyOf, rivals: keysOf(scopes.flat().filter((each) => brings(each, name) && !supplies(each, symbol))) };
}

/** Whether lookup, going on to the outermost scope, would meet no other symbol. */
function isAlone(binder: FileBinder, node: NodeId, { symbols, scope }: Binding): boolean {
  return (
    scope !== 0 &&
    binder
      .trace(node)
      .every(
        ({ candidates, incompleteScopes }) =>
          incompleteScopes.length === 0 &&
          candidates.every(({ symbol, skippedFor }) => skippedFor || symbols.includes(symbol)),
      )
  );
}

function supplies({ directive, target }: Import, symbol: Symbol): boolean {
  return !directive.alias && importedFrom(target, symbol.name).some((each) => each === symbol);
}

/** In `Color.Red`, with a property `Color Color`, the type must be in scope under that name as well. */
function isTopLevelType(symbol: Symbol | undefined): boolean {
  return symbol?.kind === 'type' && symbol.container.kind === 'namespace';
}

function importsByScope(binder: FileBinder, node: NodeId): (readonly Import[])[] {
  return usingScopesAround(binder.syntax, binder.syntax.scope(node)).map((scope) => binder.importsOf(scope));
}

function eachOf({ compilation }: FileBinder, imports: readonly Import[], unread?: string): Need[] {
  return imports.map((each) => ({ anyOf: [keyIn(compilation, each)], unread }));
}

function keyIn({ projections }: Compilation, { path, directive }: Pick<Import, 'path' | 'directive'>): DirectiveKey {
  const projection = projections.get(path);
  // Of `using Shop.Models;`, markup may spell no more than the name.
  const last = { start: directive.end - 2, end: directive.end - 1 };
  const place = projection ? sourceOf(projection, last) : { path, ...last };
  return `${place.start} ${place.path}`;
}

function unseenName(name: string): string {
  return `\`${name}\`, which is in nothing that could be read,`;
}
