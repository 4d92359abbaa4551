/** What one namespace, one type or one list of using directives has under a name. */
import { NOTHING } from '../../base/collections.js';
import type { Import, MemberSymbol, NamespaceSymbol, Symbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { sameType, UNKNOWN } from '../../symbols/types.js';
import type { Candidate } from '../binding.js';
import type { FileScopes } from './file-scopes.js';
import { derivesFrom, ownMembersOf } from './members.js';
import { candidateOf, CrefPart, isLocalElsewhere, isMethod, isViable, LookupOption } from './query.js';
import type { Query } from './query.js';

export function candidatesInNamespace(file: FileScopes, query: Query, space: NamespaceSymbol): readonly Candidate[] {
  const types = visibleTypesIn(file, space, query.name);
  const child = space.namespaceNamed(query.name);
  if (!child && types.length === 0) return NOTHING;
  return candidatesOf(file, query, child ? [child, ...types] : types);
}

/** §12.5.1: its own members, and the inherited ones that those do not hide. */
export function candidatesInType(file: FileScopes, query: Query, type: TypeSymbol): readonly Candidate[] {
  let candidates = declaredCandidates(file, query, type);
  if (query.cref === CrefPart.Name || candidates.some(hidesEverything)) return candidates;
  const { types } = file.compilation.inheritanceOf(type);
  for (let at = 1; at < types.length; at++) {
    const inherited = declaredCandidates(file, query, types[at]);
    if (inherited.length === 0) continue;
    candidates = [...candidates, ...inherited];
    if (type.typeKind !== 'interface' && inherited.some(hidesEverything)) break;
  }
  const hidesNothing = candidates.length < 2 || candidates.every(({ symbol }) => isMethod(symbol));
  return hidesNothing ? candidates : candidates.filter((candidate) => !isHidden(candidate, candidates));
}

/** §14.5.3: types, but no namespaces. §14.5.4: from `using static`, what the type itself declares, but no extension methods. */
export function candidatesInImports(file: FileScopes, query: Query, imports: readonly Import[]): readonly Candidate[] {
  let candidates: readonly Candidate[] = NOTHING;
  for (const from of imports) {
    const { target } = from;
    if (!target || target.kind === 'other-type') continue;
    const symbols =
      target.kind === 'namespace'
        ? visibleTypesIn(file, target, query.name)
        : declaredIn(target, query).filter(isImportedStatically);
    if (symbols.length > 0) candidates = withImported(candidates, candidatesOf(file, query, symbols, from));
  }
  return candidates;
}

function withImported(known: readonly Candidate[], more: readonly Candidate[]): readonly Candidate[] {
  const isKnown = (each: Candidate): boolean =>
    known.some((candidate) => candidate.symbol === each.symbol && importsTheSame(candidate.import, each.import));
  return known.length === 0 ? more : [...known, ...more.filter((each) => !isKnown(each))];
}

function candidatesOf(file: FileScopes, query: Query, symbols: readonly Symbol[], from?: Import): Candidate[] {
  return symbols.map((symbol) => candidateOf(file, query, symbol, from));
}

function visibleTypesIn(file: FileScopes, space: NamespaceSymbol, name: string): readonly TypeSymbol[] {
  const types = space.typesNamed(name);
  return types.some(isFileLocal) ? withoutOthersLocals(file, types) : types;
}

function isFileLocal({ localTo }: TypeSymbol): boolean {
  return localTo !== undefined;
}

function withoutOthersLocals(file: FileScopes, types: readonly TypeSymbol[]): TypeSymbol[] {
  return types.filter((type) => !isLocalElsewhere(file, type));
}

function declaredIn(type: TypeSymbol, query: Query): readonly (MemberSymbol | TypeSymbol)[] {
  return query.option === LookupOption.Type && !query.isTracing
    ? type.typesNamed(query.name)
    : ownMembersOf(type, query.name);
}

function declaredCandidates(file: FileScopes, query: Query, type: TypeSymbol): readonly Candidate[] {
  const symbols = declaredIn(type, query);
  return symbols.length === 0 ? NOTHING : candidatesOf(file, query, symbols);
}

function hidesEverything(candidate: Candidate): boolean {
  return isViable(candidate) && !isMethod(candidate.symbol);
}

/** §7.7.2.3: a derived `int Size;` hides a base's `Size()`, but a derived `Size(int)` only overloads it. */
function isHidden(candidate: Candidate, candidates: readonly Candidate[]): boolean {
  const declarer = declarerOf(candidate);
  return candidates.some((other) => {
    if (!isViable(other) || (isMethod(other.symbol) && isMethod(candidate.symbol))) return false;
    const derived = declarerOf(other);
    if (!derived || !declarer || derived === declarer || !derivesFrom(derived, declarer)) return false;
    // With `class A : B` and `class B : A`, each derives from the other, and the nearer one stays.
    return candidates.indexOf(other) < candidates.indexOf(candidate) || !derivesFrom(declarer, derived);
  });
}

function declarerOf({ symbol }: Candidate): TypeSymbol | undefined {
  return 'container' in symbol && symbol.container.kind === 'type' ? symbol.container : undefined;
}

function isImportedStatically(symbol: MemberSymbol | TypeSymbol): boolean {
  return symbol.kind === 'type' || (symbol.isStatic && symbol.extension !== 'this');
}

/** `using static Box<int>` and `using static Box<long>` bring different things. `Box<Missing>` twice brings the same. */
function importsTheSame(a: Import | undefined, b: Import | undefined): boolean {
  return !a?.type || !b?.type || isSpelledAlike(a.type, b.type);
}

function isSpelledAlike(a: Type, b: Type): boolean {
  if (a.kind === 'unknown' && b.kind === 'unknown') return a.name === b.name;
  if (a.kind === 'array' && b.kind === 'array') return a.rank === b.rank && isSpelledAlike(a.element, b.element);
  if (a.kind !== 'named' || b.kind !== 'named') return sameType(a, b);
  return a.symbol === b.symbol && a.arguments.every((each, at) => isSpelledAlike(each, b.arguments[at] ?? UNKNOWN));
}
