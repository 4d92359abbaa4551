/** The formats in which a build or a pull request takes one line for each thing to show. */
import type { Location, Range, Report, ReportedFinding } from './report.js';
import { entryText } from './text.js';
import { printable, printablePath } from './words.js';

export interface Annotation extends Location, Partial<Omit<Range, keyof Location>> {
  readonly level: 'error' | 'warning' | 'note';
  readonly rule: string;
  readonly code?: string;
  /** The message, then the details. */
  readonly lines: readonly string[];
  readonly sourceLine?: string;
  readonly fix?: ReportedFinding['fix'];
}

export function annotationsOf({ findings, edits }: Report): Annotation[] {
  const doneLevel = edits?.isWritten ? ('note' as const) : ('warning' as const);
  return [
    ...(edits?.done ?? []).map((entry) => ({
      ...entry,
      level: doneLevel,
      rule: entry.rule ?? 'edit',
      lines: [entryText(entry)],
    })),
    ...(edits?.declined ?? []).map((entry) => ({
      ...entry,
      level: 'error' as const,
      rule: 'declined',
      lines: [entryText(entry)],
    })),
    ...findings.map((finding) => ({
      ...finding,
      lines: [
        finding.message,
        ...finding.details.map(({ label, text }) => `${label}: ${text}`),
        ...finding.remedies.map((remedy) => `fix: ${remedy}`),
      ],
    })),
  ];
}

/** MSBuild's canonical form, which `Exec` and Visual Studio turn into errors and warnings. */
export function msbuildReport(report: Report): string[] {
  return annotationsOf(report).map(({ file, line, column, level, rule, code, lines }) => {
    const category = level === 'note' ? 'info' : level;
    const text = `${printable(lines.join('; '))}${code ? ` [${rule}]` : ''}`;
    return `${printablePath(file)}(${line},${column}): ${category} ${code ?? rule}: ${text}`;
  });
}

/** GitHub's workflow commands. */
export function githubReport(report: Report): string[] {
  return annotationsOf(report).map(({ file, line, column, endLine, endColumn, level, rule, code, lines }) => {
    const title = code ? `${rule} (${code})` : rule;
    const properties = Object.entries({ file, line, col: column, endLine, endColumn, title })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${key}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`);
    return `::${level === 'note' ? 'notice' : level} ${properties.join(',')}::${lines.map(escapeData).join('%0A')}`;
  });
}

function escapeData(text: string): string {
  return printable(text).replaceAll('%', '%25');
}
