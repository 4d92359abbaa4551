/** Just enough of C#'s lexical grammar to tell code from comments and literals where there is no tree to ask. */
import type { Span } from '../base/span.js';

export const IDENTIFIER = String.raw`@?(?:[\p{L}\p{Nl}_]|\\[uU])(?:[\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]|\\[uU])*`;

/** The start of a comment, a string or a character literal. */
export const LITERAL_START = String.raw`\/[/*]|'|(?:@?\$+@?|@)?"`;

const LINE_REST = /[^\r\n\u0085\u2028\u2029]*/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\.)*'?/y;
const STRING_OPENING = /([@$]*)("+)/y;
const HOLE_PART = new RegExp(`${LITERAL_START}|[(){}[\\]:]`, 'g');
const TOKEN = new RegExp(`(${LITERAL_START})|${IDENTIFIER}|\\d\\w*|=>|[=!<>]=|::|\\S`, 'gu');
const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`, 'u');
const MAX_NESTED_STRINGS = 200;

export interface Token extends Span {
  readonly text: string;
}

/** `start` where the sticky pattern does not match there. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function lineEnd(text: string, offset: number): number {
  return matchEnd(LINE_REST, text, offset);
}

/** The end of what `LITERAL_START` matched at `start`. One that is not closed ends with its line or the text. */
export function literalEnd(text: string, start: number, nesting = 0): number {
  if (text[start] === "'") return matchEnd(CHARACTER, text, start);
  if (text[start] !== '/') return stringEnd(text, start, nesting);
  if (text[start + 1] === '/') return lineEnd(text, start);
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

function stringEnd(text: string, start: number, nesting: number): number {
  STRING_OPENING.lastIndex = start;
  const [, prefix, quotes] = STRING_OPENING.exec(text) ?? ['', '', '"'];
  const isVerbatim = prefix.includes('@');
  const isRaw = !isVerbatim && quotes.length >= 3;
  const closer = isRaw ? quotes : '"';
  const dollars = nesting < MAX_NESTED_STRINGS ? prefix.length - Number(isVerbatim) : 0;
  let at = start + prefix.length + closer.length;
  while (at < text.length) {
    const char = text[at];
    if (char === '"') {
      if (isVerbatim && text[at + 1] === '"') at += 2;
      else if (text.startsWith(closer, at)) return at + closer.length;
      else at++;
    } else if (char === '{' && dollars > 0) {
      const first = at;
      while (text[at] === '{') at++;
      if (isRaw ? at - first >= dollars : (at - first) % 2 === 1) at = holeEnd(text, at, nesting + 1);
    } else if (isVerbatim || isRaw) at++;
    else if (char === '\n' || char === '\r') return at;
    else at += char === '\\' ? 2 : 1;
  }
  return text.length;
}

/** Where the code in a hole ends: at its closing brace, or at the colon that starts its format. */
function holeEnd(text: string, start: number, nesting: number): number {
  let depth = 0;
  for (let at = start; ;) {
    HOLE_PART.lastIndex = at;
    const match = HOLE_PART.exec(text);
    if (!match) return text.length;
    const [part] = match;
    at = match.index + 1;
    if ('([{'.includes(part)) depth++;
    else if (!')]}:'.includes(part)) at = literalEnd(text, match.index, nesting);
    else if (depth === 0) return match.index;
    else if (part !== ':') depth--;
  }
}

/** The tokens in a span, without comments. A literal is one token. */
export function tokenize(text: string, span: Span = { start: 0, end: text.length }): Token[] {
  const tokens: Token[] = [];
  for (let at = span.start; ;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match || match.index >= span.end) return tokens;
    const start = match.index;
    at = match[1] ? literalEnd(text, start) : start + match[0].length;
    if (!match[1]?.startsWith('/')) tokens.push({ start, end: at, text: text.slice(start, at) });
  }
}

export function isIdentifier(spelling: string): boolean {
  return WHOLE_IDENTIFIER.test(spelling);
}

/** The name that an identifier spells: without `@`, escapes and format characters. */
export function identifierName(spelling: string): string {
  if (/^\w*$/.test(spelling)) return spelling;
  return spelling
    .replace(/^@/, '')
    .replace(/\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/g, (escape) =>
      String.fromCodePoint(parseInt(escape.slice(2), 16)),
    )
    .replace(/\p{Cf}/gu, '');
}
