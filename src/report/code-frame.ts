import stringWidth from 'string-width';
import type { Colors, Range } from './report.js';
import { printable } from './words.js';

/** How much of a long line stays on each side of the name. */
const CONTEXT = 80;
const TAB = '    ';

/** A line of source with its number, and carets under the range. */
export function codeFrame(sourceLine: string, range: Range, colors: Colors, paint: (text: string) => string): string[] {
  const start = range.column - 1;
  const end = Math.min(range.endLine === range.line ? range.endColumn - 1 : sourceLine.length, start + 2 * CONTEXT);
  const before = shown(
    start > CONTEXT ? `…${wholeCharacters(sourceLine, start - CONTEXT, start)}` : sourceLine.slice(0, start),
  );
  const marked = shown(sourceLine.slice(start, end));
  const after = shown(wholeCharacters(sourceLine, end, end + CONTEXT)) + (sourceLine.length > end + CONTEXT ? '…' : '');
  const bar = colors.blue(`${gutterOf(range)} |`);
  return [
    bar,
    `${colors.blue(` ${range.line} |`)} ${before}${marked}${after}`.trimEnd(),
    `${bar} ${' '.repeat(stringWidth(before))}${paint('^'.repeat(Math.max(1, stringWidth(marked))))}`,
  ];
}

/** The blank that is as wide as the frame's line number. */
export function gutterOf(range: Range): string {
  return ' '.repeat(String(range.line).length + 1);
}

function shown(text: string): string {
  return printable(text.replaceAll('\t', TAB));
}

function wholeCharacters(text: string, start: number, end: number): string {
  return text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
}
