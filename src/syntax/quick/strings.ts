/** String and character literals. An interpolated string is its two ends, and between them the leaves of its holes. */
import { matchEnd } from '../lexer.js';
import { giveUp } from './give-up.js';
import type { Scanner } from './scanner.js';

const ESCAPE = /\\(?:['"\\0abefnrtv]|x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const CHARACTER = new RegExp(String.raw`'(?:[^'\\\r\n\u0085\u2028\u2029]|${ESCAPE.source})'`, 'y');
const OPENING = /\$*"""+|(?:@\$|\$?@?)"/y;
const ORDINARY = /[^"{\\\r\n\u0085\u2028\u2029]*/y;
const FORMAT = /:[^:{}"\r\n][^{}"\r\n]*/y;
const ENCODING = /[uU]8/y;

interface Form {
  readonly isVerbatim: boolean;
  /** More than one in a raw string. */
  readonly quotes: number;
  readonly dollars: number;
}

function mustMatch(pattern: RegExp, text: string, start: number): number {
  const end = matchEnd(pattern, text, start);
  return end > start ? end : giveUp();
}

function runLength(text: string, start: number): number {
  let end = start;
  while (text[end] === text[start]) end++;
  return end - start;
}

/** Returns its end. */
export function scanString(scanner: Scanner, start: number): number {
  const { text } = scanner;
  if (text[start] === "'") return scanner.add('character_literal', start, mustMatch(CHARACTER, text, start));
  const opened = mustMatch(OPENING, text, start);
  const quote = text.indexOf('"', start);
  const isVerbatim = text[start] === '@' || (quote > start && text[quote - 1] === '@');
  const form = { isVerbatim, quotes: opened - quote, dollars: quote - start - Number(isVerbatim) };
  if (form.dollars > 0) scanner.add('interpolation_start', start, opened);
  const end = scanContent(scanner, opened, form);
  // For tree-sitter, `$""` is respelled as a plain string.
  if (form.dollars > 0 && end === opened + 1) giveUp();
  if (form.dollars > 0) return scanner.add('interpolation_end', end - form.quotes, end);
  return scanner.add('string_literal', start, matchEnd(ENCODING, text, end));
}

/** Returns the end of the closing quotes. */
function scanContent(scanner: Scanner, start: number, { isVerbatim, quotes, dollars }: Form): number {
  const { text } = scanner;
  const isRaw = quotes > 1;
  for (let at = start; ;) {
    at = matchEnd(ORDINARY, text, at);
    if (at >= text.length) giveUp();
    if (text[at] === '"') {
      const run = isRaw || isVerbatim ? runLength(text, at) : 1;
      at += run;
      if (isRaw && run > quotes) giveUp();
      if (isVerbatim ? run % 2 === 1 : run === quotes) return at;
    } else if (text[at] === '{') {
      const run = runLength(text, at);
      at += run;
      if (dollars > 0 && (isRaw ? run >= dollars : run % 2 === 1)) at = scanHole(scanner, at, dollars);
    } else at = isVerbatim || isRaw ? at + 1 : mustMatch(ESCAPE, text, at);
  }
}

function scanHole(scanner: Scanner, start: number, braces: number): number {
  const { text } = scanner;
  let at = scanner.scanCode(scanner.add('interpolation_brace', start - braces, start), true);
  if (text[at] === ':') at = mustMatch(FORMAT, text, at);
  if (!text.startsWith('}'.repeat(braces), at)) giveUp();
  return scanner.add('interpolation_brace', at, at + braces);
}
