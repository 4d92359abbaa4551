/** The places outside a body at which a lookup stops, in the compiler's order. */
import { NOTHING } from '../../base/collections.js';
import type { SourceType } from '../../symbols/source-type.js';
import type { Import, NamespaceSymbol, OtherTypeSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { NONE, ScopeFlag, ScopeKind } from '../../syntax/lowered.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { Candidate, Via } from '../binding.js';
import { doubtsOfBases, doubtsOfImports, doubtsOfParts, UNPARSED_TEXT } from './incomplete-scopes.js';
import type { FileScopes } from './file-scopes.js';
import { offersOfImports, offersOfNamespace, offersOfType } from './candidates.js';
import { aliasCandidateOf, candidateOf, Want } from './query.js';
import type { Query } from './query.js';

export interface Stop {
  readonly scope: ScopeId;
  readonly via: Via;
  readonly container?: NamespaceSymbol | TypeSymbol;
  offer(query: Query): readonly Candidate[];
  /** What could not be read here, given whether the stop answered. */
  doubts?(query: Query, hasAnswered: boolean): readonly string[];
  /** For a namespace: the aliases that clash with its members. */
  readonly clashesWith?: Stop;
}

/** The stops of one scope, without its locals, then those of the scopes around it. */
export function stopsFrom(file: FileScopes, scope: ScopeId): readonly Stop[] {
  const { syntax } = file;
  const parent = syntax.scopeParent(scope);
  const outside = (): readonly Stop[] => file.stopsAt(parent);
  switch (syntax.scopeKind(scope)) {
    case ScopeKind.File:
      return [...topLevelLocals(file), ...namespaceStops(file, scope, 'with-usings')];
    case ScopeKind.Namespace:
      return [...namespaceStops(file, scope, 'with-usings'), ...outside()];
    case ScopeKind.Usings:
      return file.stopsForUsingsOf(parent);
    case ScopeKind.TypeHeader:
      return [...typeParameters(file, scope, file.declaredTypeAt(scope)), ...outside()];
    case ScopeKind.Type:
    case ScopeKind.TopLevel:
      return [...typeStops(file, scope, file.declaredTypeAt(scope)), ...outside()];
    case ScopeKind.Initializer: {
      const parameters = primaryParameters(file, parent, file.declaredTypeAt(parent));
      return parameters.length > 0 ? [...parameters, ...outside()] : outside();
    }
    case ScopeKind.Block:
      return outside();
  }
}

/** A using directive sees what the scope that holds it does, but for that scope's own usings. */
export function stopsForUsings(file: FileScopes, holder: ScopeId): readonly Stop[] {
  const outside = holder === 0 ? [] : file.stopsAt(file.syntax.scopeParent(holder));
  return [...namespaceStops(file, holder, 'without-usings'), ...outside];
}

function typeStops(file: FileScopes, scope: ScopeId, type: SourceType): Stop[] {
  const broken = file.syntax.scopeKind(scope) === ScopeKind.Type ? doubtsOfScope(file, scope) : NOTHING;
  const members: Stop = {
    scope,
    via: 'type',
    container: type,
    offer: (query) => offersOfType(file, query, type),
    doubts: (query, hasAnswered) =>
      hasAnswered ? NOTHING : [...broken, ...doubtsOfBases(file, query, type), ...doubtsOfParts(file, query, type)],
  };
  return [...typeParameters(file, scope, type), members, ...primaryParameters(file, scope, type)];
}

function typeParameters(file: FileScopes, scope: ScopeId, type: SourceType): Stop[] {
  if (type.arity === 0) return [];
  const offer = (query: Query): readonly Candidate[] =>
    offersAmong(file, query, type.typeParameters()).map((candidate) =>
      query.want === Want.Callable ? { ...candidate, passedBy: 'not-callable' } : candidate,
    );
  return [{ scope, via: 'local', container: type, offer }];
}

function primaryParameters(file: FileScopes, scope: ScopeId, type: SourceType): Stop[] {
  const parameters = type.primaryParameters();
  if (parameters.length === 0) return [];
  return [{ scope, via: 'local', container: type, offer: (query) => offersAmong(file, query, parameters) }];
}

/** The locals of top-level statements are found from every file, though it is an error to use them there (CS8801). */
function topLevelLocals(file: FileScopes): Stop[] {
  const main = file.syntax.data.topLevel === NONE ? file.compilation.topLevelFile : file;
  if (!main) return [];
  const offer = (query: Query): readonly Candidate[] => {
    if (query.name === 'args') return NOTHING;
    return offersAmong(file, query, main.locals.declaredIn(main.syntax.data.topLevel, query.name));
  };
  return [{ scope: 0, via: 'local', offer }];
}

function offersAmong(file: FileScopes, query: Query, symbols: readonly Symbol[]): readonly Candidate[] {
  const symbol = symbols.find(({ name }) => name === query.name);
  return symbol ? [candidateOf(file, query, symbol)] : NOTHING;
}

/** For `namespace A.B`: the members of `A.B`, the declaration's aliases, its imports, then the members of `A`. */
function namespaceStops(file: FileScopes, scope: ScopeId, mode: 'with-usings' | 'without-usings'): Stop[] {
  const container = file.namespaceAt(scope);
  const directives = mode === 'with-usings' ? file.importsOf(scope) : [];
  const aliases = aliasStop(file, scope, directives);
  const imports = directives.filter(({ directive }) => directive.kind !== 'alias');
  const broken = doubtsOfScope(file, scope);
  const membersOf = (space: NamespaceSymbol, doubts?: Stop['doubts'], clashesWith?: Stop): Stop => ({
    scope,
    via: 'namespace',
    container: space,
    offer: (query) => offersOfNamespace(file, query, space),
    doubts,
    clashesWith,
  });
  const doubts: Stop['doubts'] = (_, hasAnswered) => (hasAnswered ? NOTHING : broken);
  const stops = [membersOf(container, doubts, mode === 'with-usings' ? aliases : undefined)];
  if (aliases) stops.push(aliases);
  if (imports.length > 0) stops.push(importStop(file, scope, imports));
  const outer = scope === 0 ? undefined : file.namespaceAt(file.syntax.scopeParent(scope));
  for (let space = container.parent; space && space !== outer; space = space.parent) stops.push(membersOf(space));
  return stops;
}

function importStop(file: FileScopes, scope: ScopeId, imports: readonly Import[]): Stop {
  const doubts = file.compilation.remembered(() => doubtsOfImports(file.compilation, imports));
  const offer = (query: Query): readonly Candidate[] => offersOfImports(file, query, imports);
  return { scope, via: 'import', container: file.namespaceAt(scope), offer, doubts };
}

/** Of two using aliases with one name the first counts; the second is an error where it stands (CS1537). */
function aliasStop(file: FileScopes, scope: ScopeId, directives: readonly Import[]): Stop | undefined {
  const aliases = new Map(directives.toReversed().map((each) => [each.directive.alias?.name, each]));
  aliases.delete(undefined);
  const externs = new Set(
    file.syntax.data.externAliases.filter((each) => each.scope === scope).map(({ name }) => name),
  );
  if (aliases.size === 0 && externs.size === 0) return undefined;
  const offer = (query: Query): readonly Candidate[] => {
    const { name } = query;
    const alias = aliases.get(name);
    const offers = alias ? [aliasCandidateOf(file, query, alias.target ?? missingTarget(name), alias)] : NOTHING;
    if (!externs.has(name)) return offers;
    return [...offers, aliasCandidateOf(file, query, file.compilation.externRoots.get(name) ?? missingTarget(name))];
  };
  return { scope, via: 'alias', container: file.namespaceAt(scope), offer };
}

/** An alias that does not resolve still ends the lookup. */
function missingTarget(name: string): OtherTypeSymbol {
  return { kind: 'other-type', name, type: UNKNOWN };
}

function doubtsOfScope(file: FileScopes, scope: ScopeId): readonly string[] {
  return file.syntax.scopeHas(scope, ScopeFlag.Broken) ? UNPARSED_TEXT : NOTHING;
}
