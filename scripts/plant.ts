/**
 * usage: npm run plant -- FOLDER [COUNT] [FIRST SEED]
 *
 * Plants collisions one at a time in a folder that `judge record` has recorded, fixes each, and asks the compiler
 * whether every reference has its old meaning. Where `fix` asks for a preference, the other answer is tried too: the
 * compiler must accept that as well, or there was only one choice. Nothing is written. Plantings that capture a name
 * silently need a baseline, and are left out.
 */
import { posix, resolve } from 'node:path';
import { groupBy } from '../src/base/collections.js';
import { rewrite } from '../src/engine/engine.js';
import { check } from '../src/diagnostics/check.js';
import { fix, undecided } from '../transforms/fix/index.js';
import { PLANTED } from './planting/kinds.js';
import { Planter } from './planting/planter.js';
import type { Trial } from './planting/planter.js';

const OUTCOMES = [
  'fixed',
  'fixed with --prefer',
  'declined',
  'partly found',
  'not found',
  'false alarm',
  'wrong',
  'exit 0 on errors',
] as const;
const FAILURES: readonly string[] = ['false alarm', 'wrong', 'exit 0 on errors'];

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
  const prefer = asks ? answersFor(trial, false) : [];
  const broken = asks && (await brokenBy(planter, trial, answersFor(trial, true)));
  if (broken) return broken;
  const plan = await rewrite(solution, fix({ prefer }), {});
  const after = await planter.judge(trial, plan);
  const left = after.errors.length > 0 && check(plan.after, { prefer }).findings.find((each) => each.level === 'error');
  if (left) return { outcome: 'declined', note: plan.declined.at(0)?.message ?? left.remedies.join('; ') };
  if (after.errors.length > 0) return { outcome: 'partly found', note: JSON.stringify(after.errors[0]) };
  return after.changed.length > 0
    ? { outcome: 'wrong', note: after.changed[0] }
    : { outcome: asks ? 'fixed with --prefer' : 'fixed' };
}

async function brokenBy(planter: Planter, trial: Trial, prefer: string[]): Promise<Result | undefined> {
  const plan = await rewrite(trial.solution, fix({ prefer }), {});
  if (check(plan.after, { prefer }).findings.some((each) => each.level === 'error')) return undefined;
  const error = (await planter.judge(trial, plan)).errors.at(0);
  return error && { outcome: 'exit 0 on errors', note: `--prefer ${prefer}: ${JSON.stringify(error)}` };
}

/** Answers each question with the planted candidate, or as its user would: with the one that was there before. */
function answersFor({ solution }: Trial, isPlanted: boolean): string[] {
  return undecided(solution).flatMap(({ choices }) => {
    const chosen = choices.filter(({ text }) => text.includes(`${PLANTED}.cs`) === isPlanted);
    return chosen.length === 1 ? chosen[0].prefer : [];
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
process.exitCode = results.some(({ outcome }) => FAILURES.includes(outcome)) ? 1 : 0;
