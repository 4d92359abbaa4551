/**
 * usage: npm run plant -- FOLDER [COUNT] [FIRST SEED]
 *
 * Plants collisions that break the build, one at a time, in a folder that `judge record` has recorded. Runs `fix` on
 * each, with no preference and with one for every candidate, and has the compiler judge each result. A planting has
 * several choices only if the compiler takes a program in which some name means what was planted. Nothing is written.
 */
import { posix, resolve } from 'node:path';
import { groupBy } from '../src/base/collections.js';
import { optionsOf } from '../src/diagnostics/collisions/collision.js';
import { collisionsOf, diagnose, preferenceFor } from '../src/diagnostics/index.js';
import type { Diagnosed } from '../src/diagnostics/index.js';
import { rewrite } from '../src/engine/engine.js';
import { fix } from '../transforms/fix/index.js';
import type { Verdict } from './planting/compiler.js';
import { Planter } from './planting/planter.js';
import type { Trial } from './planting/planter.js';

const OUTCOMES = ['fixed', 'fixed with --prefer', 'declined', 'false alarm', 'wrong', 'exit 0 on errors'] as const;
const FAILURES: readonly string[] = ['false alarm', 'wrong', 'exit 0 on errors'];

interface Result {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly note?: string;
}

/** One run of `fix`. */
interface Run extends Verdict {
  readonly prefer: readonly string[];
  /** Why it exits with 1. */
  readonly complaint?: string;
}

async function runsOf(planter: Planter, trial: Trial): Promise<Run[]> {
  const solution = await trial.solution.withEveryBranch('fewest');
  const plain = { prefer: [] };
  const { problems } = diagnose(solution, plain);
  const runs: Run[] = [];
  const finished = new Map<string, Run>();
  for (const options of [plain, ...preferencesIn(problems).map((each) => ({ prefer: [each] }))]) {
    const transform = fix(options);
    const proposal = JSON.stringify(transform(solution).changes);
    // The same changes give the same program. If that left no problem, no preference has anything more to decide.
    const known = finished.get(proposal);
    if (known) {
      runs.push({ ...known, ...options });
      continue;
    }
    let repeats = 0;
    const plan = await rewrite(solution, (each) => (repeats++, transform(each)));
    const left = diagnose(plan.after, options).problems.find(({ level }) => level === 'error');
    const complaint = plan.declined.at(0)?.message ?? (left && `${left.binder.path}: ${left.message}`);
    const run = { ...(await planter.judge(trial, plan)), ...options, complaint };
    if (!complaint && repeats <= 2) finished.set(proposal, run);
    runs.push(run);
  }
  return runs;
}

/** One for each candidate, whether or not it compiles. A namespace or a DLL would pick one of the same. */
function preferencesIn(problems: readonly Diagnosed[]): string[] {
  const preferences = problems.flatMap(collisionsOf).flatMap((collision) => {
    const options = [...optionsOf(collision), ...(collision.kind === 'hidden' ? [collision.found] : [])];
    return options.map((each) => preferenceFor(each, options));
  });
  return [...new Set(preferences)];
}

function resultOf({ verdict }: Trial, runs: readonly Run[]): Result {
  const noted = (outcome: Result['outcome'], { prefer }: Run, note: unknown): Result => ({
    outcome,
    note: `${['fix', ...prefer].join(' --prefer ')}: ${JSON.stringify(note)}`,
  });
  const [plain] = runs;
  const broken = runs.find(({ complaint, errors }) => !complaint && errors.length > 0);
  if (broken) return noted('exit 0 on errors', broken, broken.errors[0]);
  const compiling = runs.filter(({ errors }) => errors.length === 0);
  // A name that the planting took silently may stay so, and a preference may ask for the planted meaning.
  const wrong = compiling.find(
    (run) =>
      (run.changed.length > 0 && run.captured.length === 0) ||
      (run === plain && run.captured.length > verdict.captured.length),
  );
  if (wrong) return noted('wrong', wrong, wrong.changed[0]);
  const alarm = compiling.find(({ complaint }) => complaint);
  if (alarm) return noted('false alarm', alarm, alarm.complaint);
  if (!plain.complaint) return { outcome: 'fixed' };
  return noted(compiling.length > 0 ? 'fixed with --prefer' : 'declined', plain, plain.complaint);
}

const [folder, count = '50', firstSeed = '1'] = process.argv.slice(2);
if (!folder) throw new Error('usage: npm run plant -- FOLDER [COUNT] [FIRST SEED]');
const planter = await Planter.open(resolve(folder), { skipsCrefs: true });
const results: (Result & { kind: string; choices: string; errors: number; runs: number })[] = [];
for (let seed = Number(firstSeed); results.length < Number(count); seed++) {
  const trial = await planter.plant(seed);
  if (!trial || trial.verdict.errors.length === 0) continue;
  const { kind, word, place, text } = trial.planting;
  const runs = await runsOf(planter, trial);
  const second =
    runs.find(({ errors, captured }) => errors.length === 0 && captured.length > 0)?.captured[0] ??
    (await planter.secondChoice(trial));
  const choices = second ? 'several choices' : 'one choice';
  const result = { ...resultOf(trial, runs), kind, choices, errors: trial.verdict.errors.length, runs: runs.length };
  results.push(result);
  const where = second ? ` (${posix.basename(second)})` : '';
  console.log(
    `seed ${seed}: ${kind} ${word}, ${result.errors} errors, ${runs.length} runs, ${choices}${where}: ${result.outcome}`,
  );
  if (result.note && !(second && result.outcome === 'fixed with --prefer'))
    console.log(`  ${posix.basename(place.path)}: ${text.slice(place.start, place.end).trim()}\n  ${result.note}`);
}
planter.close();

const tally = (group: typeof results): object => ({
  plantings: group.length,
  errors: group.reduce((sum, each) => sum + each.errors, 0),
  runs: group.reduce((sum, each) => sum + each.runs, 0),
  ...Object.fromEntries(OUTCOMES.map((outcome) => [outcome, group.filter((each) => each.outcome === outcome).length])),
});
const rows = [
  ...groupBy(results, (each) => each.kind),
  ...groupBy(results, (each) => each.choices),
  ['all', results] as const,
];
console.table(Object.fromEntries(rows.map(([name, group]) => [name, tally(group)])));
process.exitCode = results.some(({ outcome }) => FAILURES.includes(outcome)) ? 1 : 0;
