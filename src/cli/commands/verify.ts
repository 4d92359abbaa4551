import { InputError } from '../../base/problems.js';
import { verify } from '../../index.js';
import { verifyReport, withUnread } from '../../report/summaries.js';
import { BASELINE, baselineFor } from '../baseline.js';
import { ALLOW_UNREAD, INPUT_FLAGS, PATHS, REPORT_FLAGS, STRICT } from '../flags.js';
import { reportingCommand } from '../reporting.js';

export const verifyCommand = reportingCommand({
  usage: 'verify [paths..]',
  summary: "List each reference whose meaning differs from the baseline's, though its text does not",
  examples: [
    ['verify --baseline HEAD', 'See what the uncommitted changes have rebound'],
    ['verify --baseline origin/main --format github', 'Gate a pull request'],
  ],
  positionals: PATHS,
  flags: { ...BASELINE, ...STRICT, ...ALLOW_UNREAD, ...INPUT_FLAGS, ...REPORT_FLAGS },
  validate({ baseline }) {
    if (!baseline) throw new InputError('`verify` needs --baseline, with a git revision or a snapshot');
  },
  async reportOf(args, solution, terminal) {
    const baseline = await baselineFor(args.baseline ?? '', solution, terminal);
    terminal.progress('Comparing names');
    return withUnread(verifyReport(solution, await verify(solution, baseline, args)), baseline.unread);
  },
});
