import { formatReport, type Format } from '../report/formats.js';
import type { Report } from '../report/report.js';
import { noticeLine } from '../report/text.js';
import { ExitCode } from './command.js';
import type { Output, Terminal } from './terminal.js';

export interface ReportArguments {
  readonly format?: Format;
  readonly verbose?: boolean;
  readonly strict?: boolean;
}

/** Prints the notices on stderr and the report on `output`. Returns the exit code that the report calls for. */
export async function printReport(
  report: Report,
  { format = 'text', verbose, strict }: ReportArguments,
  terminal: Terminal,
  output: Output = terminal.out,
): Promise<ExitCode> {
  // JSON and SARIF hold the notices themselves, and must stay whole where they share a stream with them.
  if (output === terminal.out || !['json', 'sarif'].includes(format)) {
    await terminal.err.print(report.notices.map((notice) => noticeLine(notice, terminal.err.colors)));
  }
  await output.print(formatReport(report, format, { colors: output.colors, verbose }));
  const fails = report.findings.some(({ level }) => strict || level === 'error') || report.edits?.declined.length;
  return fails ? ExitCode.Findings : ExitCode.Done;
}
