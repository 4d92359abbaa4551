import { failingFindings } from '../../api/remaining.js';
import { fix, rewrite } from '../../index.js';
import { checkReport, withUnread } from '../../report/summaries.js';
import { check } from '../../diagnostics/check.js';
import { isChoiceUnderIf } from '../../diagnostics/remedies.js';
import { BASELINE, withBaseline } from '../baseline.js';
import { ALLOW_UNREAD, INPUT_FLAGS, PATHS, PREFER, REPORT_FLAGS, STRICT } from '../flags.js';
import { reportingCommand } from '../reporting.js';

export const checkCommand = reportingCommand({
  usage: 'check [paths..]',
  summary: 'Report collisions, each with its cause and the command that fixes it',
  examples: [
    ['check', 'Check everything under the working folder'],
    ['check src/Shop --strict', 'Check one project, and fail on warnings too'],
    ['check --format sarif', 'Report for code scanning'],
  ],
  positionals: PATHS,
  flags: { ...STRICT, ...ALLOW_UNREAD, ...PREFER, ...BASELINE, ...INPUT_FLAGS, ...REPORT_FLAGS },
  shortcutsFor: ({ baseline, format }) =>
    // SARIF holds fixes, which are verified in every project that they may reach.
    baseline === undefined ? { withoutDependents: format !== 'sarif' } : {},
  async reportOf(args, solution, terminal) {
    const options = await withBaseline(args, solution, terminal);
    terminal.progress('Binding names');
    // Only a baseline can tell what went wrong in the branches that no project builds.
    let result = check(options.baseline ? await solution.withEveryBranch() : solution, options);
    if (!options.baseline && result.findings.some((finding) => isChoiceUnderIf(solution, finding))) {
      result = check(await solution.withEveryBranch(), options);
    }
    const report = withUnread(checkReport(solution, result), options.baseline?.unread);
    if (args.format !== 'sarif' || report.counts.errors === 0) return report;
    const { withFixes } = await import('../../report/fixes.js');
    const plan = await rewrite(solution, fix(options), options);
    return withFixes(report, plan, failingFindings(plan.after, options));
  },
});
