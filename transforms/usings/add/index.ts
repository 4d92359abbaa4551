/**
 * Imports what does not resolve, where one candidate fits or the baseline or `--prefer` picks one. It never guesses.
 *
 *                                               using System.Text;
 *     class Page { StringBuilder body; }   →    class Page { StringBuilder body; }
 */
import { groupBy } from '../../../src/base/index.js';
import type { Baseline, Displaced } from '../../../src/baseline/index.js';
import { editablePaths } from '../../../src/edit/index.js';
import { CHANGING_MEANINGS } from '../../../src/engine/proposal.js';
import type { Change, Risk, Transform } from '../../../src/engine/proposal.js';
import { unknownPreferences } from '../../fix/preferences.js';
import { decideMissing, operatorsMissingIn, withCandidates } from './candidates.js';
import { componentImports } from './components.js';
import { conditionalImportRisks, lostDirectiveDeclines } from './lost-directives.js';
import { deadUsingsProposal } from './dead-usings.js';
import { importChange } from './imports.js';
import type { Decided } from './imports.js';
import { missingIn } from './missing.js';

export interface UsingsAddOptions {
  /** Types, namespaces and assemblies that win where several candidates fit. The first wins. */
  readonly prefer?: readonly string[];
  readonly baseline?: Baseline;
}

export function usingsAdd({ prefer = [], baseline }: UsingsAddOptions = {}): Transform {
  return (solution) => {
    // Under `using Gone;` any name may be from `Gone`, so nothing is known to be missing until that is removed.
    const removal = deadUsingsProposal(solution);
    if (removal) return removal;
    const recalled = groupBy(baseline?.displaced(solution) ?? [], ({ binder }) => binder.path);
    const files = editablePaths(solution).map((path) => {
      const components = componentImports(solution, path, prefer, baseline);
      if (components.change) return components;
      const known = (recalled.get(path) ?? []).map(byBaseline);
      const keys = new Set(known.map(({ binder, node }) => `${node} ${binder.compilation.key}`));
      const missing = missingIn(solution, path, ({ binder, node }) => keys.has(`${node} ${binder.compilation.key}`));
      const binders = solution.bindersOf(path);
      const operators = binders.filter(({ compilation }) => !compilation.isSynthetic).flatMap(operatorsMissingIn);
      const own = [...withCandidates(missing), ...operators];
      // What the builds need comes first, as it mostly serves the other symbols too.
      const others = baseline?.underOtherSymbols(solution, path);
      const { decided, undecided } = decideMissing(own, prefer);
      const needed = [...known, ...(others?.displaced ?? []).map(byBaseline), ...decided];
      if (needed.length === 0) for (const binder of binders) binder.release();
      // A package that only a Release build references may declare a name for which there is nothing to pick.
      const declined = undecided.filter(({ binder, advice }) => !binder.compilation.isSynthetic || advice);
      const change = importChange(solution, needed, undecided, others?.held);
      const gone = baseline && own.length === 0 && !change ? lostDirectiveDeclines(solution, baseline, path) : [];
      const risks = baseline ? conditionalImportRisks(solution, baseline, known) : [];
      return { change: change && withRisks(change, risks), declined: [...components.declined, ...declined, ...gone] };
    });
    return {
      changes: files.flatMap(({ change }) => change ?? []),
      declined: files.flatMap(({ declined }) => declined),
      notices: unknownPreferences(solution, prefer),
      policy: { ...CHANGING_MEANINGS, allowsNewImpliedNames: true },
      keepsCode: true,
      // The type of `orders` must resolve before it is known which `orders.Sum()` is missing.
      repeats: true,
    };
  };
}

function byBaseline(displaced: Displaced): Decided {
  return { ...displaced, by: 'baseline' };
}

/** A qualifier in place of the using would run them too, so there is no fallback. */
function withRisks(change: Change, risks: readonly Risk[]): Change {
  return risks.length > 0 ? { ...change, risks: [...(change.risks ?? []), ...risks], fallback: undefined } : change;
}
