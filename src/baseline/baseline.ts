import { getOrAdd } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import type { OldMeaning, OldMeanings } from '../rules/collisions/decide.js';
import { obstacleAt } from '../rules/elimination/index.js';
import type { Solution } from '../solution/solution.js';
import { meaningOf } from '../symbols/meaning.js';
import type { Meaning, Symbol } from '../symbols/symbol.js';
import type { NodeId } from '../syntax/lowered.js';
import { isOnValue } from './answers.js';
import { Comparison } from './comparison.js';
import type { Snapshot } from './snapshot.js';
import type { Difference } from './verdict.js';

/** What names meant before: the option `baseline` of `check`, `fix` and `verify`. */
export class Baseline implements OldMeanings {
  private readonly comparisons = new WeakMap<Compilation, Comparison>();
  private readonly captures = new WeakMap<Solution, readonly OldMeaning[]>();

  constructor(
    readonly snapshot: Snapshot,
    /** What could not be read of it. */
    readonly notices: readonly Notice[] = [],
  ) {}

  rebound(solution: Solution): readonly OldMeaning[] {
    return getOrAdd(this.captures, solution, () => {
      const comparison = new Comparison(this.snapshot, solution);
      for (const compilation of solution.compilations) this.comparisons.set(compilation, comparison);
      const captures: OldMeaning[] = [];
      for (const { binder, node, verdict } of comparison.all()) {
        const meaning = verdict.kind === 'different' && meaningToRestore(verdict);
        if (meaning) captures.push({ binder, node, meaning });
      }
      return captures;
    });
  }

  /** It knows the binders of the solutions that `rebound` was given. */
  meaningAt(binder: FileBinder, node: NodeId): Meaning | undefined {
    const verdict = this.comparisons.get(binder.compilation)?.judge(binder, node);
    if (verdict?.kind === 'different') return meaningToRestore(verdict);
    const symbol = verdict?.kind === 'same' ? binder.bind(node).symbol : undefined;
    return symbol && meaningOf(symbol);
  }
}

/** Where the old symbol cannot stand any more, the code around the name was written for the new one. */
export function meaningToRestore({ binder, node, lost }: Difference): Meaning | undefined {
  if (!lost || (!isOnValue(binder, node) && obstacleAt(binder, node, overloadsOf(lost))?.code)) return undefined;
  return meaningOf(lost);
}

function overloadsOf(symbol: Symbol): readonly Symbol[] {
  return symbol.kind === 'member' ? symbol.container.membersNamed(symbol.name) : [symbol];
}
