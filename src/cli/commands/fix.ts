import { fix } from '../../../transforms/fix.js';
import { failingFindings } from '../../commands/remaining.js';
import { PATHS, PREFER, STRICT, toggle } from '../flags.js';
import { interview, requireTerminal } from '../interview.js';
import { writingCommand } from '../writing.js';

export const fixCommand = writingCommand({
  usage: 'fix [paths..]',
  summary: 'Mend the references that collisions broke',
  examples: [
    ['fix --dry-run', 'Show the patch'],
    ['fix --prefer System.Timers', 'Settle ties in favour of one namespace'],
    ['fix --gate "dotnet build"', 'Take the write back unless it builds'],
  ],
  positionals: PATHS,
  flags: { ...PREFER, interactive: toggle('Ask once for each ambiguity, and offer to save the answers'), ...STRICT },
  validate(args, terminal) {
    if (args.interactive) requireTerminal(terminal);
  },
  async jobOf(args, solution, terminal) {
    const answers = args.interactive ? await interview(solution, args, terminal) : [];
    const options = { ...args, prefer: [...(args.prefer ?? []), ...answers] };
    return { transform: fix(options), remaining: (after) => failingFindings(after, options) };
  },
});
