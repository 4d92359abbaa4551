/**
 * usage: npm run plant -- FOLDER [COUNT] [FIRST SEED]
 *
 * Plants collisions one at a time in a folder that `judge record` has recorded, mends each, and asks the compiler
 * whether every reference has its old meaning. Nothing is written. Plantings that capture a name silently need a
 * baseline, and are left out.
 */
import { posix, resolve } from 'node:path';
import { groupBy } from '../src/base/collections.js';
import { rewrite } from '../src/engine/engine.js';
import { check } from '../src/diagnostics/check.js';
import { fix, undecided } from '../transforms/fix/index.js';
import { PLANTED } from './planting/kinds.js';
import { Planter } from './planting/planter.js';
import type { Trial } from './planting/planter.js';

const OUTCOMES = ['mended', 'declined', 'partly found', 'not found', 'false alarm', 'wrong'] as const;

interface Result {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly note?: string;
}

async function judge(planter: Planter, trial: Trial): Promise<Result> {
  const { solution, verdict } = trial;
  const { findings } = check(solution);
  const errors = findings.filter((each) => each.level === 'error');
  if (errors.length === 0) return { outcome: 'not found', note: JSON.stringify(verdict.errors[0]) };
  const unconfirmed = errors.find(({ path }) => !verdict.errors.some((each) => each.path === path));
  if (unconfirmed) return { outcome: 'false alarm', note: `${unconfirmed.path}: ${unconfirmed.message}` };

  const asks = findings.some(({ remedies }) => remedies.some((each) => each.includes('--prefer')));
  const prefer = asks ? answersFor(trial) : [];
  const plan = await rewrite(solution, fix({ prefer }), {});
  const after = await planter.judge(trial, plan);
  const left = after.errors.length > 0 && check(plan.after, { prefer }).findings.find((each) => each.level === 'error');
  if (left) return { outcome: 'declined', note: plan.declined.at(0)?.message ?? left.remedies.join('; ') };
  if (after.errors.length > 0) return { outcome: 'partly found', note: JSON.stringify(after.errors[0]) };
  return after.changed.length > 0 ? { outcome: 'wrong', note: after.changed[0] } : { outcome: 'mended' };
}

/** Answers each question as its user would: with the candidate that was there before. */
function answersFor({ solution }: Trial): string[] {
  return undecided(solution).flatMap(({ choices }) => {
    const old = choices.filter(({ text }) => !text.includes(`${PLANTED}.cs`));
    return old.length === 1 ? old[0].prefer : [];
  });
}

const [folder, count = '50', firstSeed = '1'] = process.argv.slice(2);
if (!folder) throw new Error('usage: npm run plant -- FOLDER [COUNT] [FIRST SEED]');
const planter = await Planter.open(resolve(folder));
const results: (Result & { kind: string; errors: number })[] = [];
let silent = 0;
for (let seed = Number(firstSeed); results.length < Number(count); seed++) {
  const trial = await planter.plant(seed);
  if (!trial) continue;
  if (trial.verdict.captured.length > 0) {
    silent++;
    continue;
  }
  const { kind, word, place, text } = trial.planting;
  const result = { ...(await judge(planter, trial)), kind, errors: trial.verdict.errors.length };
  results.push(result);
  console.log(`seed ${seed}: ${kind} ${word}, ${result.errors} errors: ${result.outcome}`);
  if (result.note)
    console.log(`  ${posix.basename(place.path)}: ${text.slice(place.start, place.end).trim()}\n  ${result.note}`);
}
planter.close();

const tally = (group: typeof results): object => ({
  plantings: group.length,
  errors: group.reduce((sum, each) => sum + each.errors, 0),
  ...Object.fromEntries(OUTCOMES.map((outcome) => [outcome, group.filter((each) => each.outcome === outcome).length])),
});
const rows = [...groupBy(results, (each) => each.kind), ['all', results] as const];
console.table(Object.fromEntries(rows.map(([kind, group]) => [kind, tally(group)])));
console.log(`${silent} more plantings captured a name silently, and were left out.`);
process.exitCode = results.some(({ outcome }) => outcome === 'wrong' || outcome === 'false alarm') ? 1 : 0;
