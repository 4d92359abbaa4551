import { shownPath } from '../base/paths.js';
import { InputError, UnfinishedWriteError } from '../base/problems.js';
import { noticeLine } from '../report/text.js';
import { causeOf } from '../io/system-error.js';
import { ExitCode } from './command.js';
import { COMMANDS } from './commands/index.js';
import { parseCommandLine } from './parse.js';
import { Terminal, type Host } from './terminal.js';

/** Runs one command line, and returns its exit code. It never throws. */
export async function main(words: readonly string[], host: Host = process): Promise<ExitCode> {
  const terminal = new Terminal(host);
  try {
    const exitCode = await run(words, terminal);
    if (terminal.out.failure) throw new InputError(`cannot print the output: ${causeOf(terminal.out.failure)}`);
    return exitCode;
  } catch (error) {
    await terminal.err.print(errorLines(error, terminal));
    const { changes } = terminal;
    await terminal.notify(changes.map((change) => ({ level: 'note', message: `before that, ${change}` })));
    return changes.length > 0 || error instanceof UnfinishedWriteError ? ExitCode.Findings : ExitCode.Failed;
  } finally {
    terminal.endProgress();
  }
}

async function run(words: readonly string[], terminal: Terminal): Promise<ExitCode> {
  const parsed = await parseCommandLine(words, COMMANDS, terminal.host);
  if (parsed.command) {
    parsed.command.validate?.(parsed.args, terminal);
    return parsed.command.run(parsed.args, terminal);
  }
  await (words.length ? terminal.out : terminal.err).print([parsed.text]);
  return words.length ? ExitCode.Done : ExitCode.Failed;
}

function errorLines(error: unknown, { cwd, err: { colors }, host }: Terminal): string[] {
  if (error instanceof InputError) {
    const { message, path, line } = error;
    return [noticeLine({ level: 'error', message, file: path && shownPath(cwd, path), line }, colors)];
  }
  const { message = String(error), stack = '' } = Object(error) as Partial<Error>;
  return [
    noticeLine({ level: 'error', message: `namesake has a bug: ${message}` }, colors),
    host.env.NAMESAKE_DEBUG ? stack : 'Set NAMESAKE_DEBUG=1 to see where, and please report it.',
  ];
}
