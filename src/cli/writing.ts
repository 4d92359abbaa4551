/** The one path of every command that writes: transform, verify, then print the patch or write, and report. */
import { patchOf, rewrite, write } from '../index.js';
import { patchPreview } from '../report/patch-preview.js';
import { planReport, takenBack, withUnread } from '../report/summaries.js';
import type { Plan } from '../engine/plan.js';
import type { Transform } from '../engine/proposal.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Solution } from '../solution/solution.js';
import type { Unread } from '../solution/unread.js';
import type { WriteOutcome } from '../io/write/replace.js';
import { defineCommand, ExitCode, openFor, type Arguments, type Command } from './command.js';
import { INPUT_FLAGS, REPORT_FLAGS, WRITE_FLAGS, type Flags, type ValuesOf } from './flags.js';
import { printReport, type ReportArguments } from './reporting.js';
import type { Terminal } from './terminal.js';

export const WRITING_FLAGS = { ...WRITE_FLAGS, ...INPUT_FLAGS, ...REPORT_FLAGS };

export interface WriteJob {
  readonly transform: Transform;
  /** What the command should have fixed, and finds still there in the result. */
  remaining?(after: Solution): readonly Finding[];
  /** What it needed and could not read, besides what the solution lacks. */
  readonly unread?: readonly Unread[];
}

export interface WritingCommand<P extends Flags = Flags, F extends Flags = Flags> extends Command<P, F> {
  jobOf(args: Arguments<P, F>, solution: Solution, terminal: Terminal): WriteJob | Promise<WriteJob>;
}

/** Adds the flags that all such commands share. */
export function writingCommand<P extends Flags, F extends Flags>(own: Omit<WritingCommand<P, F>, 'run'>): Command {
  return defineCommand({
    ...own,
    flags: { ...own.flags, ...WRITING_FLAGS },
    async run(args, terminal) {
      const solution = await openFor(args, terminal, { willWrite: !args.dryRun && !args.check });
      const { transform, remaining, unread } = await own.jobOf(args, solution, terminal);
      terminal.progress('Verifying the edits');
      const plan = await rewrite(solution, transform, args);
      const exitCode = await carryOut(plan, remaining?.(plan.after) ?? [], args, terminal, unread);
      // A refactoring promises only to break nothing, and has declined what could hurt an unread file.
      const isDone = !remaining && solution.paths.some((path) => solution.workspace.isSelected(path));
      return exitCode === ExitCode.Unread && isDone ? ExitCode.Done : exitCode;
    },
  });
}

export function isWritingCommand(command: Command): command is WritingCommand {
  return 'jobOf' in command;
}

export type WriteArguments = Partial<ValuesOf<typeof WRITE_FLAGS>> & ReportArguments;

/** Prints or writes a plan as the flags say, and reports it with the findings that remain after it. */
export async function carryOut(
  plan: Plan,
  remaining: readonly Finding[],
  args: WriteArguments,
  terminal: Terminal,
  unread?: readonly Unread[],
): Promise<ExitCode> {
  const writes = !args.dryRun && !args.check;
  // Made first, so that nothing is left to go wrong between the write and the word that it is done.
  const report = withUnread(planReport(plan, remaining, writes), unread);
  if (args.dryRun) await printPatch(plan, terminal);
  const outcome = writes ? await writeUntilInterrupted(plan, args.gate, terminal) : undefined;
  if (outcome === 'written' && plan.files.length > 0) {
    terminal.recordChange('the edits were written: `namesake undo` takes them back');
  }
  if (outcome === 'interrupted') {
    await terminal.notify([{ level: 'note', message: 'interrupted: the write was taken back' }]);
    return ExitCode.Interrupted;
  }
  if (outcome === 'rejected') {
    await printReport(takenBack(report, `the gate \`${args.gate}\` failed`), args, terminal);
    return ExitCode.Findings;
  }
  const exitCode = await printReport(report, args, terminal, args.dryRun ? terminal.err : terminal.out);
  return args.check && plan.files.length > 0 ? ExitCode.Findings : exitCode;
}

async function printPatch(plan: Plan, { out }: Terminal): Promise<void> {
  const patch = patchOf(plan);
  await (out.isTerminal ? out.print(patchPreview(patch, out.colors)) : out.write(patch));
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Only here is Ctrl-C caught. At any other time nothing is half done, and it ends the process at once. */
async function writeUntilInterrupted(plan: Plan, gate: string | undefined, terminal: Terminal): Promise<WriteOutcome> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  terminal.endProgress();
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    return await write(plan, { gate, signal: interruption.signal });
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}
