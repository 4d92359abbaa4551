/**
 * Fixes broken names. It only decides what each must mean; the engine finds the spelling.
 *
 *     using System.Threading;                 using System.Threading;
 *     using System.Timers;               →    using System.Timers;
 *     long n = Timer.ActiveCount;             long n = System.Threading.Timer.ActiveCount;
 */
import { groupBy } from '../../src/base/index.js';
import { diagnose, placeOf } from '../../src/diagnostics/index.js';
import type { DiagnosisOptions } from '../../src/diagnostics/index.js';
import { isProjectUsingsPath } from '../../src/edit/index.js';
import { CHANGING_MEANINGS } from '../../src/engine/proposal.js';
import type { Transform } from '../../src/engine/proposal.js';
import { directivesFirst } from './order.js';
import { unknownPreferences } from './preferences.js';
import { repairOf } from './repair.js';

export { undecided } from './questions.js';

export type { Question } from './questions.js';

export type FixOptions = DiagnosisOptions;

export function fix(options: FixOptions = {}): Transform {
  return (solution) => {
    const problems = diagnose(solution, options).problems.filter(
      ({ binder: { path }, cure }) =>
        !solution.workspace.protectionOf(path) || (isProjectUsingsPath(path) && cure.kind === 'add-static'),
    );
    const byPlace = groupBy(problems, (each) => JSON.stringify(placeOf(each)));
    const repairs = [...byPlace.values()].flatMap((group) => repairOf(solution, group, options) ?? []);
    const changes = directivesFirst(repairs, problems);
    return {
      changes,
      policy: changes.some(({ intents }) => intents?.length) ? CHANGING_MEANINGS : undefined,
      notices: unknownPreferences(solution, options.prefer ?? []),
      repeats: true,
    };
  };
}
