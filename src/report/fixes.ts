import { diffArrays } from 'diff';
import { shownPath } from '../base/paths.js';
import type { FileChange, Plan } from '../engine/plan.js';
import type { Finding } from '../diagnostics/finding.js';
import { decode } from '../io/text.js';
import type { LineEdit, Report } from './report.js';

/**
 * Gives each error that `plan` fixes the edits to its own file, and those to the files that have no error and so
 * serve all: a project file, or the global usings. `remaining` is what `check` finds after the plan.
 */
export function withFixes(report: Report, plan: Plan, remaining: readonly Finding[]): Report {
  const { cwd } = plan.before.workspace;
  const left = new Set(remaining.map(({ path, message }) => `${shownPath(cwd, path)}\n${message}`));
  const failing = new Set(report.findings.filter(({ level }) => level === 'error').map(({ file }) => file));
  const edits = new Map(plan.files.map((change) => [shownPath(cwd, change.path), lineEdits(plan, change)]));
  const shared = [...edits].flatMap(([file, inFile]) => (failing.has(file) ? [] : inFile));
  const findings = report.findings.map((finding) =>
    finding.level === 'error' && !left.has(`${finding.file}\n${finding.message}`)
      ? { ...finding, fix: [...(edits.get(finding.file) ?? []), ...shared] }
      : finding,
  );
  return { ...report, findings };
}

function lineEdits(plan: Plan, { path, before, after }: FileChange): LineEdit[] {
  const { cwd } = plan.before.workspace;
  const empty = decode(path, new Uint8Array());
  const old = before ? plan.before.workspace.text(path) : empty;
  const edited = after ? plan.after.workspace.text(path) : empty;
  const spans: { start: number; end: number; text: string }[] = [];
  let offset = 0;
  for (const part of diffArrays(old.text.split(/(?<=\n)/), edited.text.split(/(?<=\n)/))) {
    const text = part.value.join('');
    if ((part.added || part.removed) && spans.at(-1)?.end !== offset)
      spans.push({ start: offset, end: offset, text: '' });
    if (part.added) spans[spans.length - 1].text += text;
    else offset += text.length;
    if (part.removed) spans[spans.length - 1].end = offset;
  }
  return spans.map(({ start, end, text }) => {
    const { line: endLine, column: endColumn } = old.positionOf(end);
    return { file: shownPath(cwd, path), line: old.positionOf(start).line, endLine, endColumn, text };
  });
}
