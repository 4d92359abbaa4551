import { fix } from '../../../transforms/fix.js';
import { failingFindings } from '../../commands/remaining.js';
import { checkReport } from '../../report/summaries.js';
import { rewrite } from '../../rewrite/engine.js';
import { check } from '../../rules/check.js';
import { defineCommand, openFor } from '../command.js';
import { INPUT_FLAGS, PATHS, PREFER, REPORT_FLAGS, STRICT } from '../flags.js';
import { printReport } from '../reporting.js';

export const checkCommand = defineCommand({
  usage: 'check [paths..]',
  summary: 'Report collisions, each with its cause and the command that mends it',
  examples: [
    ['check', 'Check everything under the working folder'],
    ['check src/Shop --strict', 'Check one project, and fail on warnings too'],
    ['check --format sarif', 'Report for code scanning'],
  ],
  positionals: PATHS,
  flags: { ...STRICT, ...PREFER, ...INPUT_FLAGS, ...REPORT_FLAGS },
  async run(args, terminal) {
    const solution = await openFor(args, terminal);
    terminal.progress('Binding names');
    let report = checkReport(solution, check(solution, args));
    if (args.format === 'sarif' && report.counts.errors > 0) {
      const { withFixes } = await import('../../report/fixes.js');
      const plan = await rewrite(solution, fix(args), args);
      report = withFixes(report, plan, failingFindings(plan.after, args));
    }
    return printReport(report, args, terminal);
  },
});
