import { counted } from '../../base/counted.js';
import { shownPath } from '../../base/paths.js';
import { undo } from '../../index.js';
import { diskFiles } from '../../io/disk.js';
import { printable } from '../../report/words.js';
import { defineCommand, ExitCode } from '../command.js';
import { text, toggle } from '../flags.js';

export const undoCommand = defineCommand({
  usage: 'undo [path]',
  summary: 'Take back the last write, or one that was cut off',
  examples: [
    ['undo', 'Restore every file, unless one has changed since'],
    ['undo --keep', 'After a write was cut off, go on from the files as they are'],
  ],
  positionals: { path: text('A folder in the repository. Default: the working folder') },
  flags: {
    force: toggle('Restore even the files that have changed since, and lose those changes'),
    keep: toggle('Keep the files of a write that was cut off as they are, and drop its journal'),
  },
  async run(args, terminal) {
    const restored = await undo(args);
    if (args.keep) {
      terminal.recordChange('the journal was dropped');
      await terminal.out.print([
        'Kept the files as they are, and dropped the journal. The write may be half done: build to see.',
      ]);
      return ExitCode.Done;
    }
    terminal.recordChange('the write was taken back');
    await terminal.out.print([
      ...restored.map(
        (path) => `${diskFiles().kindOf(path) ? 'restored' : 'removed'} ${printable(shownPath(terminal.cwd, path))}`,
      ),
      `Took back the write: ${counted(restored.length, 'file')} restored.`,
    ]);
    return ExitCode.Done;
  },
});
