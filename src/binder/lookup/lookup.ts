/** The one lookup: of a simple name through the scopes, and of a name in a namespace or type. */
import { NOTHING } from '../../base/collections.js';
import type { NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { NONE, ScopeFlag } from '../../syntax/lowered.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { Binding, Candidate, Status, Step, Via } from '../binding.js';
import { choose } from './choose.js';
import { unreadBases, UNPARSED_TEXT, joinScopes } from './incomplete-scopes.js';
import type { FileScopes } from './file-scopes.js';
import { candidatesInNamespace, candidatesInType } from './candidates.js';
import { candidateOf, CrefPart, isViable, LookupOption } from './query.js';
import type { Query } from './query.js';
import type { LookupScope } from './scopes.js';

export type Container = NamespaceSymbol | TypeSymbol;

export function withoutSymbol(status: Status, incompleteScopes: readonly string[] = NOTHING): Binding {
  return { status, symbol: undefined, symbols: NOTHING, scope: NONE, incompleteScopes };
}

export function found(symbols: readonly Symbol[], via: Via, scope: ScopeId): Binding {
  return { status: 'found', symbol: symbols[0], symbols, via, scope, incompleteScopes: NOTHING };
}

/** §12.8.4 and §7.8.1: the locals from the inside out, then each enclosing type and namespace. */
export function lookUp(file: FileScopes, query: Query): Binding {
  const { locals, syntax } = file;
  let incompleteScopes: readonly string[] = NOTHING;
  if (locals.mayDeclare(query.name)) {
    for (let scope = locals.innermost(query.scope); scope !== NONE; scope = locals.around(scope)) {
      const binding = locals.bindingIn(scope, query.name, (local) => isViable(candidateOf(file, query, local)));
      if (binding) return withIncompleteScopes(binding, incompleteScopes);
      if (syntax.scopeHas(scope, ScopeFlag.Broken)) incompleteScopes = UNPARSED_TEXT;
    }
  }
  return withIncompleteScopes(file.rememberedLookup(query, lookUpOutside), incompleteScopes);
}

function lookUpOutside(file: FileScopes, query: Query): Binding {
  let incompleteScopes: readonly string[] = NOTHING;
  for (const lookupScope of file.lookupScopesFor(query)) {
    const viable = viableAmong(lookupScope.candidatesFor(query));
    if (lookupScope.incompleteScopes)
      incompleteScopes = joinScopes(incompleteScopes, lookupScope.incompleteScopes(query, viable.length > 0));
    if (viable.length > 0) return withIncompleteScopes(answerAt(file, query, lookupScope, viable), incompleteScopes);
  }
  return withoutSymbol(
    incompleteScopes.length > 0 || file.compilation.hasGaps ? 'unknown' : 'unresolved',
    incompleteScopes,
  );
}

/** §14.8.1: the `A` of `A::B` is an alias. The compiler also finds an imported type `A`, and reports it. */
export function mayAnswerAlias({ via }: { readonly via: Via }): boolean {
  return via === 'alias' || via === 'import';
}

export function lookUpAlias(file: FileScopes, query: Query): Binding {
  for (const lookupScope of file.lookupScopesFor(query)) {
    const viable = mayAnswerAlias(lookupScope) ? viableAmong(lookupScope.candidatesFor(query)) : NOTHING;
    if (viable.length > 0) return answerAt(file, query, lookupScope, viable);
  }
  return withoutSymbol(file.compilation.hasGaps ? 'unknown' : 'unresolved');
}

/** §7.8.1 and §12.8.7.1: the `B` of `A.B`, where `A` is a namespace or a type. */
export function lookUpIn(file: FileScopes, query: Query, container: Container): Binding {
  const viable = viableAmong(candidatesIn(file, query, container));
  if (viable.length > 0) return file.compilation.share(bindBest(file, query, viable, 'qualifier', NONE));
  if (container.kind === 'namespace') return withoutSymbol(file.compilation.hasGaps ? 'unknown' : 'unresolved');
  const incompleteScopes = unreadBases(file, query, container);
  const mayHaveMore =
    incompleteScopes.length > 0 || file.compilation.inheritanceOf(container).types.some((type) => type.mayHaveMore);
  return withoutSymbol(mayHaveMore ? 'unknown' : 'unresolved', incompleteScopes);
}

/** Every scope that `lookUp` searches, on to the outermost. A block is listed only if it declares the name or did not parse. */
export function traceLookup(file: FileScopes, query: Query): Step[] {
  const { locals, syntax } = file;
  const steps: Step[] = [];
  for (let scope = locals.innermost(query.scope); scope !== NONE; scope = locals.around(scope)) {
    const candidates = locals.declaredIn(scope, query.name).map((local) => candidateOf(file, query, local));
    const incompleteScopes = syntax.scopeHas(scope, ScopeFlag.Broken) ? UNPARSED_TEXT : NOTHING;
    if (candidates.length + incompleteScopes.length > 0)
      steps.push({ scope, via: 'local', candidates, incompleteScopes });
  }
  for (const lookupScope of file.lookupScopesFor(query)) {
    const candidates = lookupScope.candidatesFor(query);
    const incompleteScopes = lookupScope.incompleteScopes?.(query, candidates.some(isViable)) ?? NOTHING;
    steps.push({
      scope: lookupScope.scope,
      via: lookupScope.via,
      container: lookupScope.container,
      candidates,
      incompleteScopes,
    });
  }
  return steps;
}

export function traceLookupIn(file: FileScopes, query: Query, container: Container): Step[] {
  const candidates = candidatesIn(file, query, container);
  const isOpen = container.kind === 'type' && !candidates.some(isViable);
  const incompleteScopes = isOpen ? unreadBases(file, query, container) : NOTHING;
  return [{ scope: NONE, via: 'qualifier', container, candidates, incompleteScopes }];
}

export function isBrokenAlias({ status, alias }: Binding): boolean {
  return status === 'unknown' && alias !== undefined;
}

export function withIncompleteScopes(binding: Binding, incompleteScopes: readonly string[]): Binding {
  if (incompleteScopes.length === 0) return binding;
  const status = binding.status === 'unresolved' ? 'unknown' : binding.status;
  return { ...binding, status, incompleteScopes: joinScopes(incompleteScopes, binding.incompleteScopes) };
}

function candidatesIn(file: FileScopes, query: Query, container: Container): readonly Candidate[] {
  return container.kind === 'type'
    ? candidatesInType(file, query, container)
    : candidatesInNamespace(file, query, container);
}

function viableAmong(candidates: readonly Candidate[]): readonly Candidate[] {
  return candidates.every(isViable) ? candidates : candidates.filter(isViable);
}

function answerAt(file: FileScopes, query: Query, lookupScope: LookupScope, viable: readonly Candidate[]): Binding {
  const { via, scope } = lookupScope;
  const clashing = (query.arity === 0 ? lookupScope.clashesWith?.candidatesFor(query) : undefined) ?? NOTHING;
  if (clashing.length > 0) {
    const symbols = [...viable, ...clashing].map(({ symbol }) => symbol);
    return {
      ...found(symbols, via, scope),
      status: 'ambiguous',
      ambiguity: 'alias-and-member',
      alias: clashing[0].import,
    };
  }
  if (via !== 'alias') return bindBest(file, query, viable, via, scope);
  const [{ symbol, import: alias }] = viable;
  const binding = {
    ...found(
      viable.map((each) => each.symbol),
      via,
      scope,
    ),
    alias,
  };
  if (viable.length > 1) return { ...binding, status: 'ambiguous', ambiguity: 'aliases' };
  const isMissing = symbol.kind === 'other-type' && alias?.target !== symbol;
  return isMissing
    ? { ...binding, status: 'unknown', symbol: undefined, symbols: NOTHING, incompleteScopes: [`alias ${query.name}`] }
    : binding;
}

function bindBest(file: FileScopes, query: Query, viable: readonly Candidate[], via: Via, scope: ScopeId): Binding {
  const endsCref = query.cref === CrefPart.Name && query.option !== LookupOption.Type;
  const { winners, ambiguity } = choose(viable, file.compilation.assembly, endsCref);
  const binding = found(
    winners.map(({ symbol }) => symbol),
    via,
    scope,
  );
  return ambiguity ? { ...binding, status: 'ambiguous', ambiguity: ambiguity } : binding;
}
