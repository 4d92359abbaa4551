/** Chooses among the viable candidates of one scope. §7.8.1 calls several ambiguous; the compiler ranks them first. */
import { compareText } from '../../base/collections.js';
import { qualifiedName } from '../../metadata/assembly.js';
import type { AssemblySymbol, Symbol } from '../../symbols/symbol.js';
import type { Candidate, Ambiguity } from '../binding.js';
import { isMethod } from './query.js';

export interface Choice {
  readonly winners: readonly Candidate[];
  readonly ambiguity?: Ambiguity;
}

enum Rank {
  FileLocal,
  Source,
  Referenced,
}

/**
 * `N.A` in source beats `N.A` in a DLL (CS0436), but not `M.A`. In `<see cref="A"/>` it beats `M.A` too, while a
 * `file class A` is ambiguous there with a referenced one.
 */
export function choose(viable: readonly Candidate[], own: AssemblySymbol, endsCref: boolean): Choice {
  if (viable.length === 1) return { winners: viable };
  const methods = viable.filter(({ symbol }) => isMethod(symbol));
  // In code a method beats a type. In `<see cref="A"/>` both count (CS0419).
  const others = endsCref ? viable.filter(({ symbol }) => !isMethod(symbol)) : [];
  if (methods.length > 0) return { winners: [...methods, ...others] };
  // Like the compiler, only the best two are compared.
  const [best, second] = viable
    .map((candidate) => ({ candidate, symbol: candidate.symbol, rank: rankOf(candidate.symbol, own) }))
    .sort((a, b) => a.rank - b.rank || compareText(containerNameOf(a.symbol), containerNameOf(b.symbol)));
  const shareFullName = best.symbol !== second.symbol && fullNameOf(best.symbol) === fullNameOf(second.symbol);
  const wins = endsCref
    ? (best.rank === Rank.Source) !== (second.rank === Rank.Source)
    : best.rank < second.rank && (best.rank === Rank.FileLocal || shareFullName);
  // For `<see cref="A"/>` with `file class A` in `Z` and `class A` in `B`, the compiler takes `B.A`, by alphabet.
  const isReordered =
    endsCref && best.rank === Rank.FileLocal && containerNameOf(second.symbol) < containerNameOf(best.symbol);
  return wins
    ? { winners: [(isReordered ? second : best).candidate] }
    : { winners: viable, ambiguity: ambiguityOf(viable, best.symbol, second.symbol) };
}

function ambiguityOf(viable: readonly Candidate[], best: Symbol, second: Symbol): Ambiguity {
  if (best.kind === 'member' || second.kind === 'member') return 'members';
  const isOneName = new Set(viable.map(({ symbol }) => symbol)).size > 1 && fullNameOf(best) === fullNameOf(second);
  return isOneName ? 'assemblies' : 'imports';
}

function rankOf(symbol: Symbol, own: AssemblySymbol): Rank {
  switch (symbol.kind) {
    case 'type':
      if (symbol.localTo !== undefined) return Rank.FileLocal;
      return symbol.assembly === own ? Rank.Source : Rank.Referenced;
    case 'member':
      return symbol.container.assembly === own ? Rank.Source : Rank.Referenced;
    case 'namespace':
      return symbol.origins().some(({ assembly }) => assembly === own) ? Rank.Source : Rank.Referenced;
    default:
      return Rank.Source;
  }
}

/** From the inside out, as the compiler orders namesakes: `A.E` comes before `A.A.E`. */
function containerNameOf(symbol: Symbol): string {
  const container = 'container' in symbol ? symbol.container : 'parent' in symbol ? symbol.parent : undefined;
  return container ? `${container.name} ${containerNameOf(container)}` : '';
}

function fullNameOf(symbol: Symbol): string {
  if (symbol.kind === 'member') return qualifiedName(symbol.container.fullName, `${symbol.name}()`);
  return 'fullName' in symbol ? symbol.fullName : symbol.name;
}
