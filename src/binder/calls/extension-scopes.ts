/** The scopes that offer extensions, from the inside out: each namespace, and then the usings of its declaration. */
import { getOrAdd, NOTHING } from '../../base/collections.js';
import type { MemberSymbol, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { ScopeKind } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { FileBinder } from '../binding.js';
import type { ExtensionGroup, ExtensionOffer } from '../call.js';
import { unreadImports } from '../lookup/incomplete-scopes.js';

interface LookupScope {
  readonly scope: ScopeId;
  readonly via: ExtensionOffer['via'];
  readonly sources: readonly (NamespaceSymbol | TypeSymbol)[];
  /** Whether it, or a stop before it, has a using that could not be read in full. */
  readonly isDoubtful: boolean;
}

export interface Offer extends ExtensionOffer {
  readonly isDoubtful: boolean;
}

interface Surroundings {
  readonly stops: readonly LookupScope[];
  readonly offers: Map<string, readonly Offer[]>;
}

const noSurroundings = (): Map<ScopeId, Surroundings> => new Map();

/** The extensions of one name that can be reached from a scope, whatever they extend. No group is empty. */
export function extensionScopesAt(binder: FileBinder, scope: ScopeId, name: string): readonly Offer[] {
  const { stops, offers } = surroundingsOf(binder, scope);
  const found =
    offers.get(name) ?? getOrAdd(offers, name, () => offersOf(binder, stops, (source) => extensionsIn(source, name)));
  if (found.every(({ members }) => members.every(isPublic))) return found;
  const reachable = narrow(found, (member) => isReachable(binder, member, scope));
  if (reachable.length > 0) return reachable;
  // A build step that we do not run may add `InternalsVisibleTo`. Where nothing else is in reach, allow for that.
  return narrow(found, isInternalToProject).map((offer) => ({ ...offer, isDoubtful: true }));
}

/** Those that the name at a node may mean. */
export function extensionScopesOf(binder: FileBinder, node: NodeId): readonly Offer[] {
  const { syntax } = binder;
  const offers = extensionScopesAt(binder, syntax.scope(node), syntax.name(node));
  return syntax.isImplicitProperty(node) ? narrow(offers, ({ memberKind }) => memberKind === 'property') : offers;
}

function narrow(offers: readonly Offer[], test: (member: MemberSymbol) => boolean): Offer[] {
  return offers
    .map((offer) => ({ ...offer, members: keep(offer.members, test) }))
    .filter(({ members }) => members.length > 0);
}

/** Whether some using around a scope could not be read in full, and so may offer more. */
export function mayOfferMore(binder: FileBinder, scope: ScopeId): boolean {
  return surroundingsOf(binder, scope).stops.some(({ isDoubtful }) => isDoubtful);
}

/** The operators of C# 14 extension blocks. Operators have no nodes, so no candidate is ever certain. */
export function extensionOperatorsAt(binder: FileBinder, scope: ScopeId): ExtensionGroup[] {
  if (binder.compilation.project.languageVersion < 14) return [];
  return offersOf(binder, surroundingsOf(binder, scope).stops, operatorsIn).map(({ scope, via, members }) => ({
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

function offersOf(
  { path }: FileBinder,
  stops: readonly LookupScope[],
  membersIn: (source: NamespaceSymbol | TypeSymbol) => readonly MemberSymbol[],
): readonly Offer[] {
  let offers: readonly Offer[] = NOTHING;
  for (const { scope, via, sources, isDoubtful } of stops) {
    let found: readonly MemberSymbol[] = [];
    for (const source of sources) {
      const more = membersIn(source);
      if (more.length > 0) found = found.length === 0 ? more : [...new Set([...found, ...more])];
    }
    const members = keep(found, ({ container }) => (container.localTo ?? path) === path);
    if (members.length > 0) offers = [...offers, { scope, via, members, isDoubtful }];
  }
  return offers;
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

function isReachable(binder: FileBinder, member: MemberSymbol, scope: ScopeId): boolean {
  return binder.isAccessible(member.container, scope) && binder.isAccessible(member, scope);
}

function surroundingsOf(binder: FileBinder, scope: ScopeId): Surroundings {
  const byScope = binder.scratch(noSurroundings);
  const declaration = declarationAround(binder.syntax, scope);
  return (
    byScope.get(declaration) ??
    getOrAdd(byScope, declaration, () => ({ stops: lookupScopesFrom(binder, declaration), offers: new Map() }))
  );
}

function declarationAround(syntax: Syntax, scope: ScopeId): ScopeId {
  let at = scope;
  while (at !== 0 && syntax.scopeKind(at) !== ScopeKind.Namespace) at = syntax.scopeParent(at);
  return at;
}

function lookupScopesFrom(binder: FileBinder, innermost: ScopeId): LookupScope[] {
  const { syntax, compilation } = binder;
  const stops: LookupScope[] = [];
  let isDoubtful = false;
  for (let scope = innermost; ; scope = declarationAround(syntax, syntax.scopeParent(scope))) {
    let space = binder.namespaceAt(scope);
    stops.push({ scope, via: 'namespace', sources: [space], isDoubtful });
    const imports = binder.importsOf(scope).filter(({ directive }) => !directive.alias);
    isDoubtful ||= unreadImports(compilation, imports).length > 0;
    const sources = imports.flatMap(({ target }) => (target && target.kind !== 'other-type' ? [target] : []));
    stops.push({ scope, via: 'import', sources, isDoubtful });
    if (scope === 0) return stops;
    // `namespace A.B.C` also opens `A.B` and `A`.
    for (
      let left = syntax.data.namespaces[syntax.scopeOwner(scope)].parts.length - 1;
      left > 0 && space.parent;
      left--
    ) {
      space = space.parent;
      stops.push({ scope, via: 'namespace', sources: [space], isDoubtful });
    }
  }
}
