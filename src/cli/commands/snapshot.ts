import { counted } from '../../base/counted.js';
import { InputError } from '../../base/problems.js';
import { saveSnapshot, takeSnapshot } from '../../index.js';
import { printable } from '../../report/words.js';
import { resolvePath } from '../../io/paths.js';
import { defineCommand, ExitCode, openFor } from '../command.js';
import { INPUT_FLAGS, PATHS, text } from '../flags.js';

export const snapshotCommand = defineCommand({
  usage: 'snapshot [paths..]',
  summary: 'Save what every name means now, as a baseline',
  examples: [['snapshot --output before.snapshot', 'Take one before an upgrade, for `fix --baseline before.snapshot`']],
  positionals: PATHS,
  flags: { output: text('The file to write'), ...INPUT_FLAGS },
  async run(args, terminal) {
    if (args.output === undefined) throw new InputError('`snapshot` needs --output FILE');
    const solution = await openFor(args, terminal);
    await terminal.notify(solution.notices);
    terminal.progress('Binding names');
    const snapshot = await takeSnapshot(solution);
    saveSnapshot(snapshot, resolvePath(args.cwd, args.output));
    terminal.recordChange('the snapshot was saved');
    const files = counted(snapshot.files.length, 'file');
    await terminal.out.print([`Saved the meanings of the names in ${files} to ${printable(args.output)}.`]);
    return ExitCode.Done;
  },
});
