import { bindings } from '../../api/bindings.js';
import { BINDING_FORMATS, bindingLines } from '../../report/bindings.js';
import { defineCommand, ExitCode, openFor } from '../command.js';
import { choice, INPUT_FLAGS, PATHS } from '../flags.js';

export const bindingsCommand = defineCommand({
  usage: 'bindings [paths..]',
  summary: 'Print what every name means',
  examples: [
    ['bindings src/Job.cs', 'List the names of one file'],
    ['bindings --format jsonl', 'One JSON object for each name, project and framework'],
  ],
  positionals: PATHS,
  flags: { format: choice('The form of the list', BINDING_FORMATS), ...INPUT_FLAGS },
  async run(args, terminal) {
    const solution = await openFor(args, terminal);
    await terminal.notify(solution.notices);
    // The settings may name a format that only findings have.
    const format = BINDING_FORMATS.find((each) => each === args.format) ?? 'text';
    await terminal.out.print(bindingLines(bindings(solution), format));
    return ExitCode.Done;
  },
});
