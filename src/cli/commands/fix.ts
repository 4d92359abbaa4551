import { failingFindings } from '../../api/remaining.js';
import { fix } from '../../index.js';
import { BASELINE, withBaseline } from '../baseline.js';
import { PATHS, PREFER, STRICT, toggle } from '../flags.js';
import { interview, requireTerminal } from '../interview.js';
import { writingCommand } from '../writing.js';

export const fixCommand = writingCommand({
  usage: 'fix [paths..]',
  summary: 'Fix the references that collisions broke',
  examples: [
    ['fix --dry-run', 'Show the patch'],
    ['fix --prefer System.Timers', 'Settle ambiguities in favour of one namespace'],
    ['fix --baseline HEAD', 'Put back the meanings that uncommitted changes took'],
    ['fix --gate "dotnet build"', 'Take the write back unless it builds'],
  ],
  positionals: PATHS,
  flags: {
    ...PREFER,
    ...BASELINE,
    interactive: toggle('Ask once for each ambiguity, and offer to save the answers'),
    ...STRICT,
  },
  validate(args, terminal) {
    if (args.interactive) requireTerminal(terminal);
  },
  async jobOf(args, solution, terminal) {
    const given = await withBaseline(args, solution, terminal);
    const answers = args.interactive ? await interview(solution, given, terminal) : [];
    const options = { ...given, prefer: [...(args.prefer ?? []), ...answers] };
    return {
      transform: fix(options),
      remaining: (after) => failingFindings(after, options),
      unread: given.baseline?.unread,
    };
  },
});
