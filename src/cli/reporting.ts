import { formatReport, type Format } from '../report/formats.js';
import type { Report } from '../report/report.js';
import { noticeLine } from '../report/text.js';
import { unreadLines } from '../report/unread.js';
import type { Solution } from '../solution/solution.js';
import { defineCommand, ExitCode, openFor, type Arguments, type Command, type Opening } from './command.js';
import type { Flags } from './flags.js';
import type { Output, Terminal } from './terminal.js';

export interface ReportArguments {
  readonly format?: Format;
  readonly verbose?: boolean;
  readonly strict?: boolean;
  readonly allowUnknown?: boolean;
}

/** Prints the notices on stderr and the report on `output`. Returns the exit code that the report calls for. */
export async function printReport(
  report: Report,
  { format = 'text', verbose, strict, allowUnknown }: ReportArguments,
  terminal: Terminal,
  output: Output = terminal.out,
): Promise<ExitCode> {
  // JSON and SARIF hold the notices themselves, and must stay whole where they share a stream with them.
  const hasStderr = output === terminal.out || !['json', 'sarif'].includes(format);
  if (hasStderr) await terminal.err.print(report.notices.map((notice) => noticeLine(notice, terminal.err.colors)));
  await output.print(formatReport(report, format, { colors: output.colors, verbose }));
  if (hasStderr && format !== 'text') await terminal.err.print(unreadLines(report.unread));
  if (isFailure(report, strict)) return ExitCode.Findings;
  return report.unread.length > 0 && !allowUnknown ? ExitCode.Unread : ExitCode.Done;
}

export function isFailure({ findings, edits }: Report, strict?: boolean): boolean {
  return findings.some(({ level }) => strict || level === 'error') || Boolean(edits?.declined.length);
}

/** A command that only finds. A recipe can run one between its edits. */
export interface ReportingCommand<P extends Flags = Flags, F extends Flags = Flags> extends Command<P, F> {
  /** Options that spare work where the solution is opened for this command alone. */
  shortcutsFor?(args: Arguments<P, F>): Opening;
  reportOf(args: Arguments<P, F>, solution: Solution, terminal: Terminal): Promise<Report>;
}

export function reportingCommand<P extends Flags, F extends Flags>(own: Omit<ReportingCommand<P, F>, 'run'>): Command {
  return defineCommand<P, F>({
    ...own,
    async run(args, terminal) {
      const solution = await openFor(args, terminal, own.shortcutsFor?.(args));
      const report = await own.reportOf(args, solution, terminal);
      return printReport(report, args as ReportArguments, terminal);
    },
  });
}

export function isReportingCommand(command: Command): command is ReportingCommand {
  return 'reportOf' in command;
}
