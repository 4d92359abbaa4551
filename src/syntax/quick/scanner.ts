/** Cuts a text into leaves. Outside comments and literals it takes ASCII only, and no bracket may lack its partner. */
import { newNode } from '../grammar/tree.js';
import type { Node } from '../grammar/tree.js';
import { isWordCharacter, lineEnd, matchEnd } from '../lexer.js';
import { giveUp } from './give-up.js';
import { scanString } from './strings.js';
import { KEYWORDS, MARKS } from './words.js';

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const EXPONENT = `[eE][+-]?${DIGITS}`;
const REAL = new RegExp(
  `(?:(?:${DIGITS})?\\.${DIGITS}(?:${EXPONENT})?|${DIGITS}${EXPONENT})[fdm]?|${DIGITS}[fdm]`,
  'iy',
);
const INTEGER = new RegExp(`(?:0x[\\da-f_]*[\\da-f]|0b[01_]*[01]|${DIGITS})(?:ul?|lu?)?`, 'iy');

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isSmallLetter = (code: number): boolean => code >= 97 && code <= 122;

export class Scanner {
  readonly leaves: Node[] = [];
  /** For each leaf, its `Spelling.word`. */
  readonly words: string[] = [];
  /** For each leaf that opens a bracket, the index of the one that closes it. */
  readonly partners: number[] = [];
  readonly comments: Node[] = [];

  constructor(readonly text: string) {}

  /** Returns where the code ends: with the text, or in the hole of a string at the `}` or `:` that is not its own. */
  scanCode(start: number, isHole: boolean): number {
    const { text } = this;
    const openings: number[] = [];
    let at = start;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 32 || (code >= 9 && code <= 13)) at++;
      else if (isDigit(code)) at = this.scanNumber(at);
      else if (isWordCharacter(code)) at = this.scanWord(at);
      else if (isHole && openings.length === 0 && (text[at] === '}' || text[at] === ':')) return at;
      else at = this.scanOther(at, openings);
    }
    return isHole || openings.length > 0 ? giveUp() : at;
  }

  /** Returns its end. */
  add(kind: string, start: number, end: number, word = kind): number {
    this.leaves.push(newNode(kind, start, end));
    this.words.push(word);
    this.partners.push(0);
    return end;
  }

  private scanWord(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && isWordCharacter(text.charCodeAt(end))) end++;
    const mayBeKeyword = isSmallLetter(text.charCodeAt(start)) || text[start] === '_';
    const keyword = mayBeKeyword ? KEYWORDS.get(text.slice(start, end)) : undefined;
    return keyword ? this.add(keyword.kind, start, end, keyword.word) : this.add('identifier', start, end);
  }

  private scanNumber(start: number): number {
    const { text } = this;
    const realEnd = matchEnd(REAL, text, start);
    const end = realEnd > start ? realEnd : matchEnd(INTEGER, text, start);
    if (isWordCharacter(text.charCodeAt(end))) giveUp();
    return this.add(realEnd > start ? 'real_literal' : 'integer_literal', start, end);
  }

  private scanOther(start: number, openings: number[]): number {
    const { text } = this;
    switch (text[start]) {
      case '(':
      case '[':
      case '{':
        openings.push(this.leaves.length);
        break;
      case ')':
      case ']':
      case '}':
        this.partners[openings.pop() ?? giveUp()] = this.leaves.length;
        break;
      case '/':
        if (text[start + 1] === '/' || text[start + 1] === '*') return this.scanComment(start);
        break;
      case '.':
        if (isDigit(text.charCodeAt(start + 1))) return this.scanNumber(start);
        break;
      case '>':
        // A shift is told from the ends of two lists of types by the space before it.
        if (text[start + 1] === '>' && text[start - 1] !== ' ') return this.add('>', start, start + 1);
        break;
      case '@':
        return /[a-z_]/i.test(text[start + 1] ?? '') ? this.scanWord(start) : scanString(this, start);
      case '$':
      case '"':
      case "'":
        return scanString(this, start);
    }
    return this.scanMark(start);
  }

  private scanMark(start: number): number {
    const { text } = this;
    for (const mark of MARKS[text.charCodeAt(start)] ?? giveUp()) {
      if (mark.length === 1 || (text[start + 1] === mark[1] && text.startsWith(mark, start))) {
        return this.add(mark, start, start + mark.length);
      }
    }
    return giveUp();
  }

  private scanComment(start: number): number {
    const { text } = this;
    const end = text[start + 1] === '/' ? lineEnd(text, start) : text.indexOf('*/', start + 2) + 2;
    if (end < start + 2) giveUp();
    this.comments.push(newNode('comment', start, end));
    return end;
  }
}
