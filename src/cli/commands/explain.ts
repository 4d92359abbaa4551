import { explain } from '../../index.js';
import { EXPLANATION_FORMATS, explanationLines } from '../../report/explanation.js';
import { defineCommand, ExitCode, openFor } from '../command.js';
import { choice, INPUT_FLAGS } from '../flags.js';
import { place } from '../place.js';

export const explainCommand = defineCommand({
  usage: 'explain <place>',
  summary: 'Show the lookup of one name: what won, what it hid, and how to write each loser',
  examples: [
    ['explain src/Job.cs:9:17', 'The name at line 9, column 17'],
    ['explain src/Job.cs:9', 'The name on that line that fails, else one that hides another, else the first'],
  ],
  positionals: { place: place('FILE:LINE or FILE:LINE:COLUMN') },
  flags: { format: choice('The form of the explanation', EXPLANATION_FORMATS), ...INPUT_FLAGS },
  pathsOf: ({ place }) => [place.file],
  async run(args, terminal) {
    const solution = await openFor(args, terminal);
    await terminal.notify(solution.notices);
    const format = EXPLANATION_FORMATS.find((each) => each === args.format) ?? 'text';
    await terminal.out.print(explanationLines(explain(solution, args.place), format, terminal.out.colors));
    return ExitCode.Done;
  },
});
