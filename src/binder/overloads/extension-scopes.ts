/** The scopes that are searched for extensions (§12.8.10.3), from the inside out: each namespace, and then the usings of its declaration. */
import { getOrAdd, NOTHING } from '../../base/collections.js';
import type { MemberSymbol, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { ScopeKind } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { FileBinder } from '../binding.js';
import type { ExtensionGroup } from '../call.js';
import { unreadImports } from '../lookup/incomplete-scopes.js';

interface SearchedScope {
  readonly scope: ScopeId;
  readonly via: ExtensionScope['via'];
  readonly sources: readonly (NamespaceSymbol | TypeSymbol)[];
  /** Whether it, or a scope before it, has a using that could not be read in full. */
  readonly isIncomplete: boolean;
}

/** The extension members of one name that one scope has. */
export interface ExtensionScope {
  readonly scope: ScopeId;
  readonly via: 'namespace' | 'import';
  readonly members: readonly MemberSymbol[];
  readonly isIncomplete: boolean;
}

interface Surroundings {
  readonly searched: readonly SearchedScope[];
  readonly scopes: Map<string, readonly ExtensionScope[]>;
}

const noSurroundings = (): Map<ScopeId, Surroundings> => new Map();

/** The extensions of one name that can be reached from a scope, whatever they extend. No group is empty. */
export function extensionScopesAt(binder: FileBinder, scope: ScopeId, name: string): readonly ExtensionScope[] {
  const { searched, scopes } = surroundingsOf(binder, scope);
  const found =
    scopes.get(name) ??
    getOrAdd(scopes, name, () => scopesWith(binder, searched, (source) => extensionsIn(source, name)));
  if (found.every(({ members }) => members.every(isPublic))) return found;
  const accessible = narrow(found, (member) => isAccessible(binder, member, scope));
  if (accessible.length > 0) return accessible;
  // A build step that we do not run may add `InternalsVisibleTo`. Where nothing else is accessible, allow for that.
  return narrow(found, isInternalToProject).map((each) => ({ ...each, isIncomplete: true }));
}

/** Those that the name at a node may mean. */
export function extensionScopesOf(binder: FileBinder, node: NodeId): readonly ExtensionScope[] {
  const { syntax } = binder;
  const scopes = extensionScopesAt(binder, syntax.scope(node), syntax.name(node));
  return syntax.isImplicitProperty(node) ? narrow(scopes, ({ memberKind }) => memberKind === 'property') : scopes;
}

function narrow(scopes: readonly ExtensionScope[], test: (member: MemberSymbol) => boolean): ExtensionScope[] {
  return scopes
    .map((each) => ({ ...each, members: keep(each.members, test) }))
    .filter(({ members }) => members.length > 0);
}

/** Whether some using around a scope could not be read in full, and so may bring more. */
export function mayHaveMoreExtensions(binder: FileBinder, scope: ScopeId): boolean {
  return surroundingsOf(binder, scope).searched.some(({ isIncomplete }) => isIncomplete);
}

/** The operators of C# 14 extension blocks. It asks for no operands, so no candidate is certain. */
export function extensionOperatorsAt(binder: FileBinder, scope: ScopeId): ExtensionGroup[] {
  if (binder.compilation.project.languageVersion < 14) return [];
  return scopesWith(binder, surroundingsOf(binder, scope).searched, operatorsIn).map(({ scope, via, members }) => ({
    scope,
    via,
    candidates: members.map((member) => ({ member, isCertain: false })),
  }));
}

const operatorsBySource = new WeakMap<NamespaceSymbol | TypeSymbol, readonly MemberSymbol[]>();

function operatorsIn(source: NamespaceSymbol | TypeSymbol): readonly MemberSymbol[] {
  let operators = operatorsBySource.get(source);
  if (!operators) {
    const names = source.kind === 'namespace' ? source.extensionNames() : source.memberNames();
    operators = names.filter((name) => name.startsWith('op_')).flatMap((name) => extensionsIn(source, name));
    operatorsBySource.set(source, operators);
  }
  return operators;
}

function extensionsIn(source: NamespaceSymbol | TypeSymbol, name: string): readonly MemberSymbol[] {
  return source.kind === 'namespace'
    ? source.extensionsNamed(name)
    : source.membersNamed(name).filter((it) => it.extension);
}

function scopesWith(
  { path }: FileBinder,
  searched: readonly SearchedScope[],
  membersIn: (source: NamespaceSymbol | TypeSymbol) => readonly MemberSymbol[],
): readonly ExtensionScope[] {
  let scopes: readonly ExtensionScope[] = NOTHING;
  for (const { scope, via, sources, isIncomplete } of searched) {
    let found: readonly MemberSymbol[] = [];
    for (const source of sources) {
      const more = membersIn(source);
      if (more.length > 0) found = found.length === 0 ? more : [...new Set([...found, ...more])];
    }
    const members = keep(found, ({ container }) => (container.localTo ?? path) === path);
    if (members.length > 0) scopes = [...scopes, { scope, via, members, isIncomplete }];
  }
  return scopes;
}

/** The same array where nothing is left out, so that it can key a cache. */
function keep(members: readonly MemberSymbol[], test: (member: MemberSymbol) => boolean): readonly MemberSymbol[] {
  return members.every(test) ? members : members.filter(test);
}

function isPublic({ access, container }: MemberSymbol): boolean {
  return access === 'public' && container.access === 'public';
}

function isInternalToProject({ access, container }: MemberSymbol): boolean {
  return access !== 'private' && container.assembly.kind === 'source';
}

function isAccessible(binder: FileBinder, member: MemberSymbol, scope: ScopeId): boolean {
  return binder.isAccessible(member.container, scope) && binder.isAccessible(member, scope);
}

function surroundingsOf(binder: FileBinder, scope: ScopeId): Surroundings {
  const byScope = binder.scratch(noSurroundings);
  const declaration = declarationAround(binder.syntax, scope);
  return (
    byScope.get(declaration) ??
    getOrAdd(byScope, declaration, () => ({ searched: lookupScopesFrom(binder, declaration), scopes: new Map() }))
  );
}

function declarationAround(syntax: Syntax, scope: ScopeId): ScopeId {
  let at = scope;
  while (at !== 0 && syntax.scopeKind(at) !== ScopeKind.Namespace) at = syntax.scopeParent(at);
  return at;
}

function lookupScopesFrom(binder: FileBinder, innermost: ScopeId): SearchedScope[] {
  const { syntax, compilation } = binder;
  const searched: SearchedScope[] = [];
  let isIncomplete = false;
  for (let scope = innermost; ; scope = declarationAround(syntax, syntax.scopeParent(scope))) {
    let space = binder.namespaceAt(scope);
    searched.push({ scope, via: 'namespace', sources: [space], isIncomplete });
    const imports = binder.importsOf(scope).filter(({ directive }) => !directive.alias);
    isIncomplete ||= unreadImports(compilation, imports).length > 0;
    const sources = imports.flatMap(({ target }) => (target && target.kind !== 'other-type' ? [target] : []));
    searched.push({ scope, via: 'import', sources, isIncomplete });
    if (scope === 0) return searched;
    // `namespace A.B.C` also opens `A.B` and `A`.
    for (
      let left = syntax.data.namespaces[syntax.scopeOwner(scope)].parts.length - 1;
      left > 0 && space.parent;
      left--
    ) {
      space = space.parent;
      searched.push({ scope, via: 'namespace', sources: [space], isIncomplete });
    }
  }
}
