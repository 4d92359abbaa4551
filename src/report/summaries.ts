/** The reports of the commands that find and of those that write. */
import { counted } from '../base/counted.js';
import { shownPath } from '../base/paths.js';
import { uniqueBy } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { VerifyResult } from '../baseline/verify.js';
import type { Plan } from '../engine/plan.js';
import type { CheckResult } from '../diagnostics/check.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Solution } from '../solution/solution.js';
import { unreadOf } from '../solution/unread.js';
import { reportedEntry, reportedFinding, reportedNotice, type Report, type ReportedNotice } from './report.js';
import { noticesOf } from './notices.js';

/** In place of the general advice, which may be to pass `--allow-unknown`. */
const WOULD_BE_HURT = 'The edit was declined for it, as said above.';

export function checkReport(solution: Solution, { findings, bound, unknown }: CheckResult): Report {
  const { workspace } = solution;
  const { errors, warnings } = levelCounts(findings);
  const files = solution.paths.filter((path) => workspace.isSelected(path)).length;
  const unread = unreadOf(solution);
  const none = unread.length > 0 ? 'No collisions found' : 'No collisions';
  const found = findings.length ? `${counted(errors, 'error')} and ${counted(warnings, 'warning')}` : none;
  return {
    findings: findings.map((finding) => reportedFinding(workspace, finding)),
    notices: reportedNotices(workspace.cwd, noticesOf(solution)),
    unread,
    summary: `${found} in ${counted(files, 'file')}: ${counted(bound, 'name')} bound, ${unknown} unknown.`,
    counts: { errors, warnings, files, bound, unknown },
  };
}

export function verifyReport(solution: Solution, result: VerifyResult): Report {
  const { workspace } = solution;
  const { findings, notices, verified, unknown, unvouched } = result;
  const changed = findings.length ? `${counted(findings.length, 'reference')} changed` : 'No reference changed its';
  const calls = unvouched > 0 ? ` ${counted(unvouched, 'call')} cannot be vouched for.` : '';
  return {
    findings: findings.map((finding) => reportedFinding(workspace, finding)),
    notices: reportedNotices(workspace.cwd, [...solution.notices, ...notices]),
    unread: unreadOf(solution),
    summary: `${changed} meaning: ${counted(verified, 'binding')} verified, ${unknown} unknown.${calls}`,
    counts: { ...levelCounts(findings), verified, unknown, unvouched },
  };
}

/** `remaining` is what `check` finds in the plan's result. */
export function planReport(plan: Plan, remaining: readonly Finding[], isWritten: boolean): Report {
  const { cwd } = plan.before.workspace;
  const { verified, unknown } = plan;
  const { errors, warnings } = levelCounts(remaining);
  const files = plan.files.map(({ path }) => shownPath(cwd, path));
  const changed = `${isWritten ? 'Changed' : 'Would change'} ${counted(files.length, 'file')}`;
  const idle = plan.declined.length + errors > 0 ? 'Nothing was changed.' : 'Nothing to change.';
  const hurt = new Set(plan.declined.map(({ path }) => shownPath(cwd, path)));
  const sentences = [
    files.length > 0 ? `${changed}: ${counted(verified, 'binding')} verified, ${unknown} unknown.` : idle,
    plan.declined.length > 0 && `Declined ${counted(plan.declined.length, 'edit')}.`,
    errors > 0 && `${counted(errors, 'error')} left.`,
    warnings > 0 && `${counted(warnings, 'warning')} left.`,
  ];
  return {
    findings: remaining.map((finding) => reportedFinding(plan.after.workspace, finding)),
    edits: {
      done: plan.done.map((entry) => reportedEntry(cwd, entry)),
      declined: plan.declined.map((entry) => reportedEntry(cwd, entry)),
      files,
      isWritten: isWritten && files.length > 0,
    },
    notices: reportedNotices(cwd, [...noticesOf(plan.before), ...plan.notices]),
    unread: unreadOf(plan.before).map((each) => (hurt.has(each.name) ? { ...each, advice: WOULD_BE_HURT } : each)),
    summary: sentences.filter(Boolean).join(' '),
    counts: { changed: files.length, declined: plan.declined.length, errors, warnings, verified, unknown },
  };
}

/** Adds what was not read elsewhere, as in a baseline. What is unread still is listed once. */
export function withUnread(report: Report, more: Report['unread'] = []): Report {
  return { ...report, unread: uniqueBy([...report.unread, ...more], ({ name }) => name) };
}

/** The report of a write that was made and then undone. */
export function takenBack(report: Report, reason: string): Report {
  return {
    ...report,
    edits: report.edits && { ...report.edits, isWritten: false },
    notices: [...report.notices, { level: 'warning', message: `${reason}, so the write was taken back` }],
    summary: 'Nothing was changed.',
    counts: { ...report.counts, changed: 0 },
  };
}

function levelCounts(findings: readonly Finding[]): { errors: number; warnings: number } {
  const errors = findings.filter(({ level }) => level === 'error').length;
  return { errors, warnings: findings.length - errors };
}

function reportedNotices(cwd: string, notices: readonly Notice[]): ReportedNotice[] {
  return uniqueBy(
    notices.map((notice) => reportedNotice(cwd, notice)),
    (notice) => JSON.stringify(notice),
  );
}
