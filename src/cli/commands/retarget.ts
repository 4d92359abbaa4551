import { InputError } from '../../base/problems.js';
import { retarget } from '../../index.js';
import { resolvePath } from '../../io/paths.js';
import { text, toggle } from '../flags.js';
import { place } from '../place.js';
import { writingCommand } from '../writing.js';

export const retargetCommand = writingCommand({
  usage: 'retarget <place> <name>',
  summary: 'Make one reference mean something else',
  examples: [['retarget src/Runner.cs:7:9 Corp.Queue.Job --all', "Point each of the file's `Job`s at that class"]],
  positionals: { place: place('The reference, as FILE:LINE:COLUMN'), name: text('The full name of what it must mean') },
  flags: { all: toggle('Also every other reference in the file that now means the same') },
  pathsOf: ({ place: { file } }) => [file],
  async jobOf({ cwd, place: { file, line, column }, name, all }) {
    if (column === undefined) throw new InputError(`retarget needs the column too: ${file}:${line}:COLUMN`);
    return { transform: retarget({ path: resolvePath(cwd, file), line, column, name, all }) };
  },
});
