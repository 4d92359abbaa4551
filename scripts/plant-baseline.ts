/**
 * usage: npm run plant:baseline -- FOLDER [COUNT] [FIRST SEED]
 *
 * Plants collisions one at a time, silent captures too, in a clean git repository that `judge record` has recorded.
 * Mends each as `fix --baseline HEAD` does, with no preference, and asks the compiler whether every reference has its
 * old meaning. Nothing is written.
 */
import { resolve } from 'node:path';
import { groupBy } from '../src/base/collections.js';
import type { Baseline } from '../src/baseline/baseline.js';
import { openBaseline } from '../src/api/baseline.js';
import { failingFindings } from '../src/api/remaining.js';
import { rewrite } from '../src/engine/engine.js';
import { fix } from '../transforms/fix/index.js';
import { Planter } from './planting/planter.js';
import type { Trial } from './planting/planter.js';

const OUTCOMES = ['mended', 'declined', 'missed', 'wrong'] as const;

interface Result {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly note?: string;
}

async function judge(planter: Planter, baseline: Baseline, trial: Trial): Promise<Result> {
  const plan = await rewrite(trial.solution, fix({ baseline }));
  const { errors, captured, changed } = await planter.judge(trial, plan);
  if (errors.length + captured.length + changed.length === 0) return { outcome: 'mended' };
  const [left] = failingFindings(plan.after, { baseline });
  if (left) return { outcome: 'declined', note: plan.declined.at(0)?.message ?? `${left.path}: ${left.message}` };
  if (captured.length > 0) return { outcome: 'missed', note: captured[0] };
  return errors.length > 0
    ? { outcome: 'missed', note: JSON.stringify(errors[0]) }
    : { outcome: 'wrong', note: changed[0] };
}

const [folder, count = '50', firstSeed = '1'] = process.argv.slice(2);
if (!folder) throw new Error('usage: npm run plant:baseline -- FOLDER [COUNT] [FIRST SEED]');
const planter = await Planter.open(resolve(folder));
const baseline = await openBaseline(planter.original, 'HEAD');
const results: (Result & { kind: string; isSilent: boolean })[] = [];
for (let seed = Number(firstSeed); results.length < Number(count); seed++) {
  const trial = await planter.plant(seed);
  if (!trial) continue;
  const { kind, word, place, text } = trial.planting;
  const { errors, captured } = trial.verdict;
  const result = await judge(planter, baseline, trial);
  results.push({ ...result, kind, isSilent: captured.length > 0 });
  console.log(`seed ${seed}: ${kind} ${word}, ${errors.length} errors, ${captured.length} captures: ${result.outcome}`);
  if (result.note) console.log(`  ${place.path}: ${text.slice(place.start, place.end).trim()}\n  ${result.note}`);
}
planter.close();

const tally = (group: typeof results): object => ({
  plantings: group.length,
  'with captures': group.filter(({ isSilent }) => isSilent).length,
  ...Object.fromEntries(OUTCOMES.map((outcome) => [outcome, group.filter((each) => each.outcome === outcome).length])),
});
const rows = [...groupBy(results, ({ kind }) => kind), ['all', results] as const];
console.table(Object.fromEntries(rows.map(([kind, group]) => [kind, tally(group)])));
process.exitCode = results.some(({ outcome }) => outcome === 'wrong') ? 1 : 0;
