/** The format for people: what is wrong, why, and what to type. */
import { abridged, counted } from '../base/counted.js';
import { groupBy } from '../base/collections.js';
import { codeFrame, gutterOf } from './code-frame.js';
import type { Colors, Location, Report, ReportedEntry, ReportedFinding, ReportedNotice } from './report.js';
import { unreadLines } from './unread.js';
import { printable, printablePath } from './words.js';

export interface TextStyle {
  readonly colors: Colors;
  /** Show every finding in full, not one for each cause. */
  readonly verbose?: boolean;
}

const MOST_FILES_LISTED = 10;
const MOST_PLACES_IN_A_FILE = 5;
const MOST_REMEDIES = 3;

type Row = readonly [label: string, text: string];

export function textReport({ findings, edits, summary, unread }: Report, { colors, verbose }: TextStyle): string[] {
  const errorsFirst = findings.toSorted((a, b) => Number(b.level === 'error') - Number(a.level === 'error'));
  const groups = groupBy(errorsFirst, (finding) =>
    verbose ? finding : [finding.cause, finding.rule, finding.code, finding.level].join('\n'),
  );
  const entries = [
    ...(edits?.done ?? []).map((entry) => entryLine(entry, '', colors)),
    ...(edits?.declined ?? []).map((entry) => entryLine(entry, colors.red('declined: '), colors)),
  ];
  const paragraphs = [entries, ...[...groups.values()].map((group) => groupLines(group, colors))];
  return [
    ...paragraphs.flatMap((lines) => (lines.length ? [...lines, ''] : [])),
    colors.bold(summary),
    ...unreadLines(unread),
  ];
}

export function noticeLine(
  notice: ReportedNotice | (Omit<ReportedNotice, 'level'> & { level: 'error' }),
  colors: Colors,
): string {
  const { level, file, line, message } = notice;
  const place = file === undefined ? '' : `${printable(file)}${line === undefined ? '' : `:${line}`}: `;
  return `${colors.bold(paintOf(level, colors)(level))}: ${place}${printable(message)}`;
}

export function entryText({ message, rule, decidedBy }: ReportedEntry): string {
  const grounds = [rule, decidedBy && `decided by ${decidedBy}`].filter(Boolean).join(', ');
  return grounds ? `${message} [${grounds}]` : message;
}

function entryLine(entry: ReportedEntry, prefix: string, colors: Colors): string {
  return `${colors.cyan(placeOf(entry))}: ${prefix}${printable(entryText(entry))}`;
}

function groupLines(group: readonly ReportedFinding[], colors: Colors): string[] {
  const [first, ...others] = group;
  const paint = paintOf(first.level, colors);
  const gutter = gutterOf(first);
  const remedies = [...new Set(group.flatMap((finding) => finding.remedies))];
  const rows: Row[] = [
    ...first.details.map(({ label, text }): Row => [label, text]),
    ...(others.length > 0 ? [['cause', `${first.cause} (${counted(group.length, 'place')})`] as const] : []),
    ...otherPlaces(others).map((text): Row => ['also at', text]),
    ...remedies.slice(0, Math.max(MOST_REMEDIES, first.remedies.length)).map((text): Row => ['fix', text]),
  ];
  const width = Math.max(...rows.map(([label]) => label.length)) + 1;
  const title = paint(`${first.level}[${first.rule}]${first.code ? ` ${first.code}` : ''}`);
  return [
    colors.bold(`${title}: ${printable(first.message)}`),
    `${gutter}${colors.blue('-->')} ${placeOf(first)}`,
    ...codeFrame(first.sourceLine, first, colors, paint),
    ...rows.map(
      ([label, text]) => `${gutter} ${colors.blue('=')} ${printable(`${`${label}:`.padEnd(width)} ${text}`)}`,
    ),
  ];
}

/** A line for each file, as long as that stays short. */
function otherPlaces(findings: readonly ReportedFinding[]): string[] {
  const files = [...groupBy(findings, ({ file }) => file)];
  const lines = files.slice(0, MOST_FILES_LISTED).map(([file, inFile]) => {
    const positions = inFile.map(({ line, column }) => `${line}:${column}`);
    return `${file}:${abridged(positions, MOST_PLACES_IN_A_FILE)}`;
  });
  const rest = files.slice(MOST_FILES_LISTED);
  if (rest.length === 0) return lines;
  const places = rest.reduce((sum, [, inFile]) => sum + inFile.length, 0);
  return [...lines, `${counted(places, 'more place')} in ${counted(rest.length, 'file')} (--verbose shows all)`];
}

function placeOf({ file, line, column }: Location): string {
  return `${printablePath(file)}:${line}:${column}`;
}

function paintOf(level: 'error' | 'warning' | 'note', colors: Colors): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, note: colors.cyan }[level];
}
