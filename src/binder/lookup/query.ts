/** What a lookup asks for, and whether a symbol that it meets will do. */
import { assemblyOf } from '../../symbols/meaning.js';
import { LocalKind } from '../../syntax/lowered.js';
import type { ScopeId } from '../../syntax/lowered.js';
import type { Import, MemberSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { outerTypeOf } from '../../symbols/types.js';
import type { Candidate } from '../binding.js';
import type { FileScopes } from './file-scopes.js';
import { localIndexOf } from './local-index.js';
import { derivesFrom } from './members.js';

export enum LookupOption {
  Anything,
  /** §12.5.1: in `Size()`, members that cannot be invoked are skipped. */
  Callable,
  /** A type or a namespace. */
  Type,
}

export enum CrefPart {
  None,
  /** Sees private members, and no inherited ones. */
  Name,
  /** Sees both. */
  Parameter,
}

export interface Query {
  readonly name: string;
  readonly arity: number;
  readonly option: LookupOption;
  readonly cref: CrefPart;
  /** Where the name stands. */
  readonly scope: ScopeId;
  /** It is the target of a using directive that `scope` holds, and so does not see the others there. */
  readonly isInUsing?: boolean;
  /** In `class A : B`, `A` has no base yet, and so cannot reach the protected types of `B`. */
  readonly isInBaseList?: boolean;
  /** Also list what a search for a type does not look at. */
  readonly isTracing?: boolean;
}

export function candidateOf(file: FileScopes, query: Query, symbol: Symbol, from?: Import): Candidate {
  return { symbol, import: from, skippedFor: reasonToSkip(file, query, symbol, arityOf(file, symbol, query)) };
}

/** An alias is never generic, whatever it stands for. */
export function aliasCandidateOf(file: FileScopes, query: Query, target: Symbol, alias?: Import): Candidate {
  return { symbol: target, import: alias, skippedFor: reasonToSkip(file, query, target, 0) };
}

export function isViable(candidate: Candidate): boolean {
  return candidate.skippedFor === undefined;
}

export function isMethod(symbol: Symbol): boolean {
  return symbol.kind === 'member' && symbol.memberKind === 'method';
}

function reasonToSkip(file: FileScopes, query: Query, symbol: Symbol, arity: number): Candidate['skippedFor'] {
  if (query.option === LookupOption.Type && (symbol.kind === 'member' || symbol.kind === 'local')) return 'not-a-type';
  const isParameter = symbol.kind === 'local' && symbol.localKind === LocalKind.Parameter;
  if (isParameter && query.cref !== CrefPart.None) return 'inaccessible';
  if (arity !== query.arity) return 'arity';
  if (symbol.kind !== 'type' && symbol.kind !== 'member') return undefined;
  if (query.option === LookupOption.Callable && !isCallable(file, symbol)) return 'not-callable';
  const isVisible =
    query.cref === CrefPart.None
      ? isAccessible(file, symbol, query.scope, query.isInBaseList)
      : isVisibleInCref(file, symbol);
  return isVisible ? undefined : 'inaccessible';
}

/** §12.5.1: a method's type arguments may be inferred, so a name without any finds methods of every arity. */
function arityOf(file: FileScopes, symbol: Symbol, query: Query): number {
  if (symbol.kind === 'type') return symbol.arity;
  if (query.arity === 0) return 0;
  if (symbol.kind === 'member') return symbol.typeParameters.length;
  if (symbol.kind !== 'local' || symbol.localKind !== LocalKind.Function) return 0;
  return localIndexOf(file.compilation.binderOf(symbol.place.path).syntax).arityOf(symbol.id);
}

function isCallable(file: FileScopes, symbol: TypeSymbol | MemberSymbol): boolean {
  if (symbol.kind === 'type') return false;
  if (symbol.memberKind === 'method' || symbol.memberKind === 'event') return true;
  const { type } = symbol;
  if (type?.kind === 'named') return type.symbol.typeKind === 'delegate';
  // An unknown type without a name is a function pointer. One with a name may be a delegate that we do not see.
  if (type?.kind === 'unknown')
    return type.name === undefined || file.compilation.hasGaps || file.compilation.isSynthetic;
  return type?.kind === 'dynamic';
}

function isVisibleInCref(file: FileScopes, symbol: TypeSymbol | MemberSymbol): boolean {
  if (isLocalElsewhere(file, symbol)) return false;
  if (assemblyOf(symbol) === file.compilation.assembly) return true;
  return (
    symbol.access !== 'private' && (symbol.container.kind === 'namespace' || isVisibleInCref(file, symbol.container))
  );
}

/** §7.5.3. */
export function isAccessible(
  file: FileScopes,
  symbol: TypeSymbol | MemberSymbol,
  scope: ScopeId,
  isInBaseList = false,
): boolean {
  const { access, container } = symbol;
  const seesInternals = access !== 'public' && file.compilation.table.seesInternalsOf(assemblyOf(symbol));
  if (isLocalElsewhere(file, symbol)) return false;
  if (container.kind === 'namespace') return access === 'public' || seesInternals;
  if (!isAccessible(file, container, scope, isInBaseList)) return false;
  switch (access) {
    case 'public':
      return true;
    case 'internal':
      return seesInternals;
    case 'private':
      return isWithin(file.typeAt(scope), (type) => type === container);
    default: {
      if (access === 'protected internal' && seesInternals) return true;
      if (access === 'private protected' && !seesInternals) return false;
      const innermost = file.typeAt(scope);
      const derives = (type: TypeSymbol): boolean =>
        !(isInBaseList && type === innermost) && derivesFrom(type, container);
      return isWithin(innermost, (type) => type === container || derives(type));
    }
  }
}

export function isLocalElsewhere({ path }: FileScopes, symbol: TypeSymbol | MemberSymbol): boolean {
  return symbol.kind === 'type' && (symbol.localTo ?? path) !== path;
}

function isWithin(innermost: TypeSymbol | undefined, test: (type: TypeSymbol) => boolean): boolean {
  for (let type = innermost; type; type = outerTypeOf(type)) if (test(type)) return true;
  return false;
}
