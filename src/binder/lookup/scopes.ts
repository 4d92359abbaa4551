/** The scopes outside a body that a simple name is looked up in, in the order of §7.8.1 and §12.8.4. */
import { NOTHING } from '../../base/collections.js';
import type { SourceType } from '../../symbols/source-type.js';
import type { Import, NamespaceSymbol, OtherTypeSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { NONE, ScopeFlag, ScopeKind } from '../../syntax/lowered.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { Candidate, Via } from '../binding.js';
import { unreadBases, unreadImports, unreadParts, UNPARSED_TEXT } from './incomplete-scopes.js';
import type { FileScopes } from './file-scopes.js';
import { candidatesInImports, candidatesInNamespace, candidatesInType } from './candidates.js';
import { importIndexOf } from './import-index.js';
import { aliasCandidateOf, candidateOf, LookupOption } from './query.js';
import type { Query } from './query.js';

export interface LookupScope {
  readonly scope: ScopeId;
  readonly via: Via;
  readonly container?: NamespaceSymbol | TypeSymbol;
  candidatesFor(query: Query): readonly Candidate[];
  /** What could not be read here, given whether this scope had the name. */
  incompleteScopes?(query: Query, hasAnswered: boolean): readonly string[];
  /** §7.8.1: with `using A = X;` beside `class A { }`, the name `A` is ambiguous (CS0576). */
  readonly clashesWith?: LookupScope;
}

/** The lookup scopes of one scope, without its locals, then those of the scopes around it. */
export function lookupScopesFrom(file: FileScopes, scope: ScopeId): readonly LookupScope[] {
  const { syntax } = file;
  const parent = syntax.scopeParent(scope);
  const outside = (): readonly LookupScope[] => file.lookupScopesAt(parent);
  switch (syntax.scopeKind(scope)) {
    case ScopeKind.File:
      return [...topLevelLocals(file), ...namespaceScopes(file, scope, 'with-usings')];
    case ScopeKind.Namespace:
      return [...namespaceScopes(file, scope, 'with-usings'), ...outside()];
    case ScopeKind.Usings:
      return file.lookupScopesForUsingsOf(parent);
    case ScopeKind.TypeHeader:
      return [...typeParameters(file, scope, file.declaredTypeAt(scope)), ...outside()];
    case ScopeKind.Type:
    case ScopeKind.TopLevel:
      return [...typeScopes(file, scope, file.declaredTypeAt(scope)), ...outside()];
    case ScopeKind.Initializer: {
      const parameters = primaryParameters(file, parent, file.declaredTypeAt(parent));
      return parameters.length > 0 ? [...parameters, ...outside()] : outside();
    }
    case ScopeKind.Block:
      return outside();
  }
}

/** §14.5.2: in `using System; using T = Text;`, `Text` is looked up as if the first directive were not there. */
export function lookupScopesForUsings(file: FileScopes, usingScope: ScopeId): readonly LookupScope[] {
  const outside = usingScope === 0 ? [] : file.lookupScopesAt(file.syntax.scopeParent(usingScope));
  return [...namespaceScopes(file, usingScope, 'without-usings'), ...outside];
}

/** §12.8.4: the type parameters of an enclosing type, then its members. Primary constructor parameters come last. */
function typeScopes(file: FileScopes, scope: ScopeId, type: SourceType): LookupScope[] {
  const broken = file.syntax.scopeKind(scope) === ScopeKind.Type ? unparsedTextIn(file, scope) : NOTHING;
  const members: LookupScope = {
    scope,
    via: 'type',
    container: type,
    candidatesFor: (query) => candidatesInType(file, query, type),
    incompleteScopes: (query, hasAnswered) =>
      hasAnswered ? NOTHING : [...broken, ...unreadBases(file, query, type), ...unreadParts(file, query, type)],
  };
  return [...typeParameters(file, scope, type), members, ...primaryParameters(file, scope, type)];
}

function typeParameters(file: FileScopes, scope: ScopeId, type: SourceType): LookupScope[] {
  if (type.arity === 0) return [];
  const candidatesFor = (query: Query): readonly Candidate[] =>
    candidatesAmong(file, query, type.typeParameters()).map((candidate) =>
      query.option === LookupOption.Callable ? { ...candidate, skippedFor: 'not-callable' } : candidate,
    );
  return [{ scope, via: 'local', container: type, candidatesFor }];
}

function primaryParameters(file: FileScopes, scope: ScopeId, type: SourceType): LookupScope[] {
  const parameters = type.primaryParameters();
  if (parameters.length === 0) return [];
  return [{ scope, via: 'local', container: type, candidatesFor: (query) => candidatesAmong(file, query, parameters) }];
}

/** The locals of top-level statements are found from every file, though it is an error to use them there (CS8801). */
function topLevelLocals(file: FileScopes): LookupScope[] {
  const main = file.syntax.data.topLevel === NONE ? file.compilation.topLevelFile : file;
  if (!main) return [];
  const candidatesFor = (query: Query): readonly Candidate[] => {
    if (query.name === 'args') return NOTHING;
    return candidatesAmong(file, query, main.locals.declaredIn(main.syntax.data.topLevel, query.name));
  };
  return [{ scope: 0, via: 'local', candidatesFor }];
}

function candidatesAmong(file: FileScopes, query: Query, symbols: readonly Symbol[]): readonly Candidate[] {
  const symbol = symbols.find(({ name }) => name === query.name);
  return symbol ? [candidateOf(file, query, symbol)] : NOTHING;
}

/** §7.8.1, for `namespace A.B`: the members of `A.B`, the declaration's aliases, its imports, then the members of `A`. */
function namespaceScopes(file: FileScopes, scope: ScopeId, mode: 'with-usings' | 'without-usings'): LookupScope[] {
  const container = file.namespaceAt(scope);
  const directives = mode === 'with-usings' ? file.importsOf(scope) : [];
  const aliases = aliasScope(file, scope, directives);
  const imports = directives.filter(({ directive }) => directive.kind !== 'alias');
  const broken = unparsedTextIn(file, scope);
  const membersOf = (
    space: NamespaceSymbol,
    incompleteScopes?: LookupScope['incompleteScopes'],
    clashesWith?: LookupScope,
  ): LookupScope => ({
    scope,
    via: 'namespace',
    container: space,
    candidatesFor: (query) => candidatesInNamespace(file, query, space),
    incompleteScopes,
    clashesWith,
  });
  const incompleteScopes: LookupScope['incompleteScopes'] = (_, hasAnswered) => (hasAnswered ? NOTHING : broken);
  const lookupScopes = [membersOf(container, incompleteScopes, mode === 'with-usings' ? aliases : undefined)];
  if (aliases) lookupScopes.push(aliases);
  if (imports.length > 0) lookupScopes.push(importScope(file, scope, imports));
  const outer = scope === 0 ? undefined : file.namespaceAt(file.syntax.scopeParent(scope));
  for (let space = container.parent; space && space !== outer; space = space.parent)
    lookupScopes.push(membersOf(space));
  return lookupScopes;
}

function importScope(file: FileScopes, scope: ScopeId, imports: readonly Import[]): LookupScope {
  const incompleteScopes = file.compilation.remembered(() => unreadImports(file.compilation, imports));
  const index = file.compilation.remembered(() => importIndexOf(imports, ({ target }) => target));
  const candidatesFor = (query: Query): readonly Candidate[] => candidatesInImports(file, query, index()(query.name));
  return { scope, via: 'import', container: file.namespaceAt(scope), candidatesFor, incompleteScopes };
}

/** Of two using aliases with one name the first counts; the second is an error where it stands (CS1537). */
function aliasScope(file: FileScopes, scope: ScopeId, directives: readonly Import[]): LookupScope | undefined {
  const aliases = new Map(directives.toReversed().map((each) => [each.directive.alias?.name, each]));
  aliases.delete(undefined);
  const externs = new Set(
    file.syntax.data.externAliases.filter((each) => each.scope === scope).map(({ name }) => name),
  );
  if (aliases.size === 0 && externs.size === 0) return undefined;
  const candidatesFor = (query: Query): readonly Candidate[] => {
    const { name } = query;
    const alias = aliases.get(name);
    const candidates = alias ? [aliasCandidateOf(file, query, alias.target ?? missingTarget(name), alias)] : NOTHING;
    if (!externs.has(name)) return candidates;
    return [
      ...candidates,
      aliasCandidateOf(file, query, file.compilation.externRoots.get(name) ?? missingTarget(name)),
    ];
  };
  return { scope, via: 'alias', container: file.namespaceAt(scope), candidatesFor };
}

/** After `using A = Missing;`, `A` still means the alias, and no outer `A`. */
function missingTarget(name: string): OtherTypeSymbol {
  return { kind: 'other-type', name, type: UNKNOWN };
}

function unparsedTextIn(file: FileScopes, scope: ScopeId): readonly string[] {
  return file.syntax.scopeHas(scope, ScopeFlag.Broken) ? UNPARSED_TEXT : NOTHING;
}
