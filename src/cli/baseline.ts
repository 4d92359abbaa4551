import type { Baseline } from '../baseline/baseline.js';
import { openBaseline } from '../index.js';
import type { Solution } from '../solution/solution.js';
import { text } from './flags.js';
import type { Terminal } from './terminal.js';

export const BASELINE = { baseline: text('A git revision or a snapshot that says what names meant before') };

/** Opens what `--baseline` names, and says what could not be read of it. */
export async function baselineFor(name: string, solution: Solution, terminal: Terminal): Promise<Baseline> {
  terminal.progress('Reading the baseline');
  const baseline = await openBaseline(solution, name);
  await terminal.notify(baseline.notices);
  return baseline;
}

/** The arguments as options of `check` and `fix`: the baseline itself takes the place of its name. */
export async function withBaseline<T extends { readonly baseline?: string }>(
  args: T,
  solution: Solution,
  terminal: Terminal,
): Promise<Omit<T, 'baseline'> & { baseline?: Baseline }> {
  if (!args.baseline) return { ...args, baseline: undefined };
  const baseline = await baselineFor(args.baseline, solution, terminal);
  await warnOfOpenCalls(baseline, solution, terminal);
  return { ...args, baseline };
}

/** For the calls that may have changed, and that `check` and `fix` can do nothing about. */
export async function warnOfOpenCalls(baseline: Baseline, solution: Solution, terminal: Terminal): Promise<void> {
  terminal.progress('Comparing names');
  await terminal.notify(baseline.suspicions(await solution.withEveryBranch(), { withoutFixable: true }));
}
