/**
 * Fixes broken names. It only decides what each must mean; the engine finds the spelling.
 *
 *     using System.Threading;                 using System.Threading;
 *     using System.Timers;               →    using System.Timers;
 *     long n = Timer.ActiveCount;             long n = System.Threading.Timer.ActiveCount;
 */
import { groupBy } from '../../src/base/index.js';
import { Baseline } from '../../src/baseline/index.js';
import { diagnose, placeOf } from '../../src/diagnostics/index.js';
import type { DiagnosisOptions } from '../../src/diagnostics/index.js';
import { isProjectUsingsPath } from '../../src/edit/index.js';
import { CHANGING_MEANINGS } from '../../src/engine/proposal.js';
import type { Transform } from '../../src/engine/proposal.js';
import { emptiedUsingsProposal, movedTypeChanges } from '../usings/add/moved.js';
import { withExcludedPackages } from './excluded-packages.js';
import { basesFirst, directivesFirst } from './order.js';
import { unknownPreferences } from './preferences.js';
import { repairOf } from './repair.js';

export { undecided } from './questions.js';

export type { Question } from './questions.js';

export type FixOptions = DiagnosisOptions;

export function fix(options: FixOptions = {}): Transform {
  const transform: Transform = (solution) => {
    const baseline = options.baseline instanceof Baseline ? options.baseline : undefined;
    const removal = baseline && emptiedUsingsProposal(solution, baseline);
    if (removal) return removal;
    const followed = baseline ? movedTypeChanges(solution, baseline) : [];
    const problems = diagnose(solution, options).problems.filter(
      ({ binder: { path }, cure }) =>
        !solution.workspace.protectionOf(path) || (isProjectUsingsPath(path) && cure.kind === 'add-static'),
    );
    const byPlace = groupBy(problems, (each) => JSON.stringify(placeOf(each)));
    const repairs = [...byPlace.values()].flatMap((group) => repairOf(solution, group, options) ?? []);
    // What else is wrong in a file that follows a moved type waits for the next repeat.
    const busy = new Set(followed.map(({ place }) => place.path));
    const changes = [
      ...followed,
      ...withExcludedPackages(solution, directivesFirst(basesFirst(repairs), problems), problems, options).filter(
        ({ place }) => !busy.has(place.path),
      ),
    ];
    return {
      changes,
      policy: changes.some(({ intents }) => intents?.length) ? CHANGING_MEANINGS : undefined,
      notices: unknownPreferences(solution, options.prefer ?? []),
      repeats: true,
    };
  };
  return Object.assign(transform, { readsSnapshot: options.baseline !== undefined });
}
