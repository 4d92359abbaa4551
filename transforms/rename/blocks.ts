/** Declarations as blocks of lines. */
import type { Span } from '../../src/base/index.js';
import { tokenize } from '../../src/binder/index.js';
import {
  endsLine,
  isBlank,
  lineBefore,
  lineStart,
  nextLineStart,
  restOfLine,
  startsLine,
} from '../../src/edit/index.js';
import type { ParsedFile } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';

export function everyDeclaration({ syntaxes }: ParsedFile): Span[] {
  return syntaxes.flatMap(({ data }) => [...data.namespaces, ...data.types]);
}

/** A declaration as whole lines, where it has them to itself. */
export function wholeLines(text: string, { start, end }: Span): Span {
  return {
    start: startsLine(text, start) ? lineStart(text, start) : start,
    end: end !== lineStart(text, end) && endsLine(text, end) ? nextLineStart(text, end) : end,
  };
}

/** Likewise, with the comments directly above it. */
export function withComments(text: string, declaration: Span): Span {
  const lines = wholeLines(text, declaration);
  if (!startsLine(text, declaration.start)) return lines;
  let { start } = lines;
  while (/^\s*\/\//.test(lineBefore(text, start))) start -= lineBefore(text, start).length;
  const opening = /\*\/\s*$/.test(lineBefore(text, start)) ? text.lastIndexOf('/**', start) : -1;
  const isDocumented =
    opening >= 0 && startsLine(text, opening) && text.indexOf('*/', opening) === text.lastIndexOf('*/', start);
  return { start: isDocumented ? lineStart(text, opening) : start, end: lines.end };
}

export function beforeBlankLines(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && at === lineStart(text, at) && isBlank(lineBefore(text, at))) at -= lineBefore(text, at).length;
  return at;
}

/** The further lines of a string, as of `@"…"`, are part of its value and stay as they are. */
export function reindent({ path, text }: ParsedFile, span: Span, from: string, to: string): Edit[] {
  if (from === to || !startsLine(text, span.start)) return [];
  const strings = tokenize(text, span).filter((token) => token.text.endsWith('"'));
  const edits: Edit[] = [];
  for (let start = span.start; start < span.end; start = nextLineStart(text, start)) {
    const line = restOfLine(text, start);
    const moves = !isBlank(line) && line.startsWith(from) && !line.startsWith('#');
    if (moves && !strings.some((each) => each.start < start && start < each.end))
      edits.push({ path, start, end: start + from.length, insert: to });
  }
  return edits;
}

/** One level of the file's indentation. */
export function indentUnit(text: string): string {
  return /^\t/m.test(text) ? '\t' : (/^( +)[^\s*]/m.exec(text)?.[1] ?? '    ');
}
