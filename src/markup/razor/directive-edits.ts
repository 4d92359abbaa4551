/** Adds and removes the lines of directives. */
import type { Span } from '../../base/span.js';
import type { TextEdit } from '../../project/projection.js';
import { lineEnd } from '../../syntax/lexer.js';
import type { RazorFile } from './document.js';

/** It goes below the last directive with the first of the `after` names that the file has, or else at the top. */
export function directiveInsertion(file: RazorFile, directive: string, after: readonly string[]): TextEdit {
  const { path, text, newline, tree } = file;
  const anchor = after
    .map((name) => tree.directives.findLast((each) => each.name === name && startsLine(text, each.start)))
    .find(Boolean);
  if (!anchor) return { path, start: 0, end: 0, insert: directive + newline };
  const start = nextLine(text, anchor.end);
  const isUnended = start === lineEnd(text, anchor.end);
  return { path, start, end: start, insert: isUnended ? newline + directive : directive + newline };
}

/** With its line, if nothing else is on that. */
export function directiveRemoval({ text }: RazorFile, { start, end }: Span): Span {
  const isAlone = startsLine(text, start) && text.slice(end, lineEnd(text, end)).trim() === '';
  return isAlone ? { start: lineStart(text, start), end: nextLine(text, end) } : { start, end };
}

function lineStart(text: string, offset: number): number {
  return text.lastIndexOf('\n', offset) + 1;
}

function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

function nextLine(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(end + (text.startsWith('\r\n', end) ? 2 : 1), text.length);
}
