/** What a command has to say, ready for any format: paths are relative, and offsets have become lines and columns. */
import type picocolors from 'picocolors';
import { shownPath } from '../base/paths.js';
import type { Place } from '../base/span.js';
import type { Notice } from '../base/problems.js';
import type { Entry } from '../engine/plan.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Unread } from '../solution/unread.js';
import type { Workspace } from '../project/workspace.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Range extends Location {
  readonly endLine: number;
  /** Exclusive. */
  readonly endColumn: number;
}

/** Whole lines of a file, from `line` up to but without `endLine`, and what takes their place. */
export interface LineEdit {
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
}

export interface ReportedFinding extends Range, Pick<Finding, 'rule' | 'code' | 'level' | 'message' | 'remedies'> {
  readonly details: readonly ({ readonly label: string; readonly text: string } & Partial<Location>)[];
  readonly projects: readonly { readonly project: string; readonly framework: string }[];
  /** For the text format. */
  readonly cause: string;
  readonly sourceLine: string;
  /** For SARIF. */
  readonly fix?: readonly LineEdit[];
}

export type ReportedEntry = Location & Omit<Entry, 'path'>;

export interface ReportedNotice extends Omit<Notice, 'path'> {
  readonly file?: string;
}

export interface Report {
  readonly findings: readonly ReportedFinding[];
  /** Of a command that writes. */
  readonly edits?: {
    readonly done: readonly ReportedEntry[];
    readonly declined: readonly ReportedEntry[];
    readonly files: readonly string[];
    readonly isWritten: boolean;
  };
  readonly notices: readonly ReportedNotice[];
  /** What keeps the command from vouching for the selected files. */
  readonly unread: readonly Unread[];
  /** Ends the text format, but for what is unread. */
  readonly summary: string;
  /** The same for programs. */
  readonly counts: Readonly<Record<string, number>>;
}

export function rangeOf(workspace: Workspace, place: Place): Range {
  const { path, start, end } = workspace.writtenPlace(place);
  const source = workspace.text(path);
  const { line: endLine, column: endColumn } = source.positionOf(end);
  return { file: shownPath(workspace.cwd, path), ...source.positionOf(start), endLine, endColumn };
}

export function reportedFinding(workspace: Workspace, finding: Finding): ReportedFinding {
  const { rule, code, level, message, remedies, cause } = finding;
  const range = rangeOf(workspace, finding);
  const details = finding.details.map(({ label, text, place }) => {
    if (!place || (workspace.files.kindOf(place.path) !== 'file' && !workspace.read(place.path)))
      return { label, text };
    const { file, line, column } = rangeOf(workspace, place);
    return { label, text, file, line, column };
  });
  const projects = finding.projects.map(({ path, framework }) => ({
    project: shownPath(workspace.cwd, path),
    framework,
  }));
  const sourceLine = workspace.text(finding.path).lineText(range.line);
  return { rule, code, level, message, ...range, details, remedies, projects, cause, sourceLine };
}

export function reportedEntry(cwd: string, { path, ...rest }: Entry): ReportedEntry {
  return { file: shownPath(cwd, path), ...rest };
}

export function reportedNotice(cwd: string, { level, message, path, line }: Notice): ReportedNotice {
  return { level, message, file: path === undefined ? undefined : shownPath(cwd, path), line };
}
