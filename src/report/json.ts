import type { Report, ReportedFinding } from './report.js';
import { toJson } from './words.js';

const VERSION = 1;

export function jsonReport({ findings, edits, notices, counts, unread }: Report): string[] {
  const changes = edits && { written: edits.isWritten, files: edits.files, done: edits.done, declined: edits.declined };
  const summary = { ...counts, unread };
  return [toJson({ version: VERSION, ...changes, findings: findings.map(findingRow), notices, summary }, 2)];
}

export function jsonLinesReport({ findings, edits }: Report): string[] {
  return [
    ...(edits?.done ?? []).map((entry) => ({ kind: 'done', ...entry })),
    ...(edits?.declined ?? []).map((entry) => ({ kind: 'declined', ...entry })),
    ...findings.map((finding) => ({ kind: 'finding', ...findingRow(finding) })),
  ].map((row) => toJson(row));
}

function findingRow(finding: ReportedFinding): object {
  const { file, line, column, endLine, endColumn, level, rule, code, message, details, remedies, projects } = finding;
  return { file, line, column, endLine, endColumn, level, rule, code, message, details, remedies, projects };
}
