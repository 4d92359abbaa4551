/** `migrate -- COMMAND`: a snapshot, the command, and then `fix` against the snapshot. */
import { fix } from '../../transforms/fix/index.js';
import { shownPath } from '../base/paths.js';
import { InputError } from '../base/problems.js';
import { Baseline } from '../baseline/baseline.js';
import { takeSnapshot } from '../baseline/record.js';
import { KeptSnapshot } from '../api/migrate.js';
import { failingFindings } from '../api/remaining.js';
import { rewrite } from '../engine/engine.js';
import { runProgram } from '../io/program.js';
import { unreadInBaseline, type Unread } from '../solution/unread.js';
import { warnOfOpenCalls } from './baseline.js';
import { ExitCode, openFor, type Arguments } from './command.js';
import type { Terminal } from './terminal.js';
import { carryOut, type WriteArguments } from './writing.js';

type MigrateArguments = Arguments & WriteArguments;

export async function migrateAround(
  command: readonly string[],
  args: MigrateArguments,
  terminal: Terminal,
): Promise<ExitCode> {
  const { kept, unread } = await keepSnapshot(args, terminal);
  const wayOn = `namesake fix --baseline ${shownPath(args.cwd, kept.path)}`;
  terminal.endProgress();
  const failure = await runProgram(command, args.cwd);
  if (!failure) terminal.recordChange(`\`${command[0]}\` ran, and what it changed stays`);
  kept.renew();
  if (failure) {
    throw new InputError(
      `\`${command[0]}\` ${failure}, so namesake edited nothing, and took back nothing that it did. The snapshot is kept: finish the change, then run \`${wayOn}\``,
    );
  }
  let exitCode: ExitCode | undefined;
  try {
    return (exitCode = await fixAgainst(new Baseline(kept.snapshot, [], unread), args, terminal));
  } finally {
    if (exitCode === ExitCode.Done) kept.discard();
    else await terminal.notify([{ level: 'note', message: `the snapshot is kept: go on with \`${wayOn}\`` }]);
  }
}

async function keepSnapshot(
  args: MigrateArguments,
  terminal: Terminal,
): Promise<{ kept: KeptSnapshot; unread: Unread[] }> {
  const solution = await openFor(args, terminal, { willWrite: true });
  await terminal.notify(solution.notices.filter(({ level }) => level === 'warning'));
  terminal.progress('Taking a snapshot');
  const kept = new KeptSnapshot(solution.workspace.root, await takeSnapshot(solution));
  return { kept, unread: unreadInBaseline(solution) };
}

async function fixAgainst(baseline: Baseline, args: MigrateArguments, terminal: Terminal): Promise<ExitCode> {
  const solution = await openFor(args, terminal, { willWrite: true });
  await warnOfOpenCalls(baseline, solution, terminal);
  const options = { ...args, baseline };
  terminal.progress('Verifying the edits');
  const plan = await rewrite(solution, fix(options), args);
  return carryOut(plan, failingFindings(plan.after, options), args, terminal, baseline.unread);
}
