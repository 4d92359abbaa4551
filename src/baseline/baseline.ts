import { getOrAdd, uniqueBy } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import type { Use } from '../binder/use.js';
import type { OldMeaning, OldMeanings } from '../diagnostics/collisions/decide.js';
import type { Finding, Level } from '../diagnostics/finding.js';
import type { Solution } from '../solution/solution.js';
import type { Unread } from '../solution/unread.js';
import { describe } from '../symbols/display.js';
import { meaningOf, overloadMeaningOf } from '../symbols/meaning.js';
import type { Meaning, Symbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { Comparison } from './comparison.js';
import type { Judged } from './comparison.js';
import type { Displaced, UnderOtherSymbols } from './displaced.js';
import { withMovedTypes } from './moves/index.js';
import type { MovedSnapshot } from './moves/index.js';
import type { Snapshot } from './snapshot.js';
import { isStranded, lostOf } from './verdict.js';
import type { BaselineVerdict } from './verdict.js';
import { findingsOf } from './verify.js';

export interface Outcome {
  readonly counts: Readonly<Record<BaselineVerdict['kind'], number>>;
  /** The references that differ, and the calls that have a new candidate. */
  readonly changes: readonly Judged[];
}

/** What names meant before: the option `baseline` of `check`, `fix` and `verify`. */
export class Baseline implements OldMeanings {
  private readonly comparisons = new WeakMap<Compilation, Comparison>();
  private readonly bySolution = new WeakMap<Solution, Comparison>();
  private readonly moves = new WeakMap<Solution, MovedSnapshot>();
  private readonly lostOverloads = new WeakMap<Use, Meaning>();
  private readonly outcomes = new WeakMap<Solution, Outcome>();

  constructor(
    readonly snapshot: Snapshot,
    /** What could not be read of it. */
    readonly notices: readonly Notice[] = [],
    /** What was not read then. The names that depend on it have no old meaning to compare with. */
    readonly unread: readonly Unread[] = [],
  ) {}

  compare(solution: Solution): Outcome {
    return getOrAdd(this.outcomes, solution, () => {
      const comparison = this.comparisonOf(solution);
      for (const compilation of solution.compilations) this.comparisons.set(compilation, comparison);
      const counts = { same: 0, unknown: 0, unvouched: 0, different: 0 };
      const changes: Judged[] = [];
      for (const judged of comparison.all()) {
        const { verdict } = judged;
        counts[verdict.kind]++;
        const lost = lostOf(verdict);
        if (judged.use && lost?.kind === 'member') this.lostOverloads.set(judged.use, overloadMeaningOf(lost));
        if (verdict.kind === 'different' || newcomerOf(verdict)) changes.push(judged);
      }
      return { counts, changes };
    });
  }

  rebound(solution: Solution): readonly OldMeaning[] {
    return this.compare(solution).changes.flatMap(({ binder, node, use, verdict }) => {
      const lost = lostOf(verdict);
      if (!lost) return [];
      return { binder, node, use, meaning: use && lost.kind === 'member' ? overloadMeaningOf(lost) : meaningOf(lost) };
    });
  }

  stranded(solution: Solution, level: Level): readonly Finding[] {
    const differences = this.compare(solution).changes.flatMap(({ verdict }) =>
      verdict.kind === 'different' && isStranded(verdict) ? verdict : [],
    );
    return findingsOf(solution.workspace, differences, level);
  }

  displaced(solution: Solution): readonly Displaced[] {
    return this.comparisonOf(solution).displaced();
  }

  underOtherSymbols(solution: Solution, path: string): UnderOtherSymbols {
    return this.comparisonOf(solution).underOtherSymbols(path);
  }

  movesIn(solution: Solution): MovedSnapshot {
    return getOrAdd(this.moves, solution, () => withMovedTypes(this.snapshot, solution));
  }

  /** It knows the binders of the solutions that it has compared. */
  meaningAt(binder: FileBinder, node: NodeId, use?: Use): Meaning | undefined {
    const overload = use && this.lostOverloads.get(use);
    if (overload || node === NONE) return overload;
    const verdict = this.comparisons.get(binder.compilation)?.judge(binder, node);
    const symbol = verdict?.kind === 'same' && !use ? binder.bind(node).symbol : lostOf(verdict);
    return symbol && meaningOf(symbol);
  }

  /** One warning for each file and extension that may have taken a call there. */
  suspicions(solution: Solution, { withoutFixable = false } = {}): Notice[] {
    const notices = this.compare(solution).changes.flatMap(({ binder: { path, syntax }, node, verdict }): Notice[] => {
      const newcomer = newcomerOf(verdict);
      if (!newcomer || (withoutFixable && lostOf(verdict))) return [];
      const message = `\`${syntax.name(node)}\` may now go to ${describe(newcomer)}: only overload resolution can tell`;
      const { line } = solution.workspace.text(path).positionOf(syntax.nameStart(node));
      return [{ level: 'warning', message, path, line }];
    });
    return uniqueBy(notices, ({ path, message }) => `${path} ${message}`);
  }

  private comparisonOf(solution: Solution): Comparison {
    return getOrAdd(this.bySolution, solution, () => new Comparison(this.movesIn(solution).snapshot, solution));
  }
}

function newcomerOf(verdict: BaselineVerdict): Symbol | undefined {
  return verdict.kind === 'unvouched' ? verdict.newcomer : undefined;
}
