/**
 * A file's text as a row of numbers, one for each token, whatever its spacing and comments. It takes in every `#if`
 * branch, and the names in crefs and interpolated strings. Snapshots store these numbers: to change how they are
 * made is to change the format.
 */
import { firstIndexWhere } from '../base/collections.js';
import { IDENTIFIER, lineEnd, LITERAL_START, literalEnd } from '../syntax/lexer.js';

export type Word = number;

export interface Words {
  readonly words: Int32Array;
  /** The offset of each word. */
  readonly starts: Int32Array;
}

const TOKEN = new RegExp(`(${LITERAL_START})|(${IDENTIFIER}|\\d\\w*)|=>|[=!<>]=|::|\\S`, 'gu');
const NAME_PART = new RegExp(`(${IDENTIFIER})|::|[.{}]|/\\*[^{}]*?\\*/`, 'gu');
const CREF = /\bcref\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** FNV-1a without white space, so that line ends within a literal do not count. The lowest bit marks punctuation. */
function hash(text: string, isPunctuation: boolean): Word {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 32) value = Math.imul(value ^ unit, 0x01000193);
  }
  return ((value ^ (value >>> 31)) << 1) | Number(isPunctuation);
}

export const word = (text: string): Word => hash(text, false);
export const mark = (text: string): Word => hash(text, true);

export const CREF_START = mark('<cref');
export const CREF_END = mark('cref>');
const [DOT, COLONS] = [mark('.'), mark('::')];
/** Stands for the braces in crefs and strings, which open no block. */
const INNER_BRACE = mark('${');

export function isPunctuation(value: Word): boolean {
  return (value & 1) === 1;
}

/** Whether it joins a qualifier to the next name. */
export function isNameSeparator(value: Word | undefined): boolean {
  return value === DOT || value === COLONS;
}

export function wordsOf(text: string): Words {
  const words: Word[] = [];
  const starts: number[] = [];
  const add = (value: Word, start: number): void => {
    words.push(value);
    starts.push(start);
  };
  const addNames = (within: string, offset: number): void => {
    for (const { 0: part, 1: name, index } of within.matchAll(NAME_PART)) {
      if (part.startsWith('/*')) continue;
      add(part === '{' || part === '}' ? INNER_BRACE : hash(part, !name), offset + index);
    }
  };
  const addLiteral = (literal: string, offset: number): void => {
    if (/^@?\$/.test(literal)) addNames(literal, offset);
    else if (literal[0] !== '/') add(word(literal), offset);
    else if (literal.startsWith('///') || literal.startsWith('/**')) {
      for (const { 0: cref, index } of literal.matchAll(CREF)) {
        add(CREF_START, offset + index);
        addNames(cref.slice(4), offset + index + 4);
        add(CREF_END, offset + index + cref.length - 1);
      }
    }
  };

  for (let at = 0; ;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) return { words: Int32Array.from(words), starts: Int32Array.from(starts) };
    const { 0: token, 1: literal, 2: name, index } = match;
    at = literal ? literalEnd(text, index) : token === '#' ? lineEnd(text, index) : index + token.length;
    if (literal) addLiteral(text.slice(index, at), index);
    else if (token !== '#') add(hash(token, !name), index);
  }
}

/** The position of the last word that starts at or before `offset`, or -1. */
export function positionAt({ starts }: Words, offset: number): number {
  return firstIndexWhere(starts.length, (at) => starts[at] > offset) - 1;
}
