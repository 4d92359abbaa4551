/** What the leaves ahead may be. Each `…End` gives the index after such a thing, or NONE. */
import { NONE } from '../lowered.js';
import { giveUp } from './give-up.js';
import type { Reader } from './reader.js';
import { wordsOf } from './words.js';

/** These start an operand, and cannot follow one. */
const ONLY_STARTS = wordsOf(
  `~ await base checked default delegate interpolation_start new predefined_type sizeof stackalloc this throw typeof
   unchecked true false null character_literal integer_literal real_literal string_literal`,
);
const STARTS_OR_FOLLOWS = wordsOf('( [ ! + - * & ^ ++ -- ..');
const OPERATOR_NAMES = wordsOf('and or when with');

export function startsOperand(reader: Reader, at: number): boolean {
  const word = reader.wordAt(at);
  if (reader.isNameAt(at)) return !OPERATOR_NAMES.has(word);
  return ONLY_STARTS.has(word) || STARTS_OR_FOLLOWS.has(word);
}

function commasEnd(reader: Reader, at: number, closing: string): number {
  while (reader.wordAt(at) === ',') at++;
  return reader.wordAt(at) === closing ? at + 1 : NONE;
}

/** Of `[]` or `[,]`. */
export function rankEnd(reader: Reader, at: number): number {
  return reader.wordAt(at) === '[' ? commasEnd(reader, at + 1, ']') : NONE;
}

export function typeArgumentsEnd(reader: Reader, at: number): number {
  if (reader.wordAt(at) !== '<') return NONE;
  const unbound = commasEnd(reader, at + 1, '>');
  if (unbound !== NONE) return unbound;
  do at = typeEnd(reader, at + 1);
  while (at !== NONE && reader.wordAt(at) === ',');
  return at !== NONE && reader.wordAt(at) === '>' ? at + 1 : NONE;
}

export function simpleNameEnd(reader: Reader, at: number): number {
  return reader.isNameAt(at) ? Math.max(at + 1, typeArgumentsEnd(reader, at + 1)) : NONE;
}

export function nameEnd(reader: Reader, at: number): number {
  let end = simpleNameEnd(reader, reader.wordAt(at + 1) === '::' ? at + 2 : at);
  while (end !== NONE && reader.wordAt(end) === '.') end = simpleNameEnd(reader, end + 1);
  return end;
}

function tupleTypeEnd(reader: Reader, opening: number): number {
  for (let at = opening, count = 1; ; count++) {
    at = typeEnd(reader, at + 1);
    if (at === NONE) return NONE;
    if (reader.isNameAt(at)) at++;
    if (reader.wordAt(at) !== ',') return count > 1 && reader.wordAt(at) === ')' ? at + 1 : NONE;
  }
}

export function typeEnd(reader: Reader, at: number): number {
  const word = reader.wordAt(at);
  let end = word === 'predefined_type' ? at + 1 : word === '(' ? tupleTypeEnd(reader, at) : nameEnd(reader, at);
  while (end !== NONE) {
    const next = reader.wordAt(end) === '?' ? end + 1 : rankEnd(reader, end);
    if (next === NONE) break;
    end = next;
  }
  return end;
}

/** Of the type after `is` or `as`, which leaves the `?` of `a is T ? b : c`. */
export function testedTypeEnd(reader: Reader): number {
  const end = typeEnd(reader, reader.at);
  return end !== NONE && reader.wordAt(end - 1) === '?' && startsOperand(reader, end) ? end - 1 : end;
}

/** Whether a type and a name are next, and after them one of `followers`. */
export function seesDeclaration(reader: Reader, followers: ReadonlySet<string>): boolean {
  const end = typeEnd(reader, reader.at);
  return end !== NONE && reader.isNameAt(end) && followers.has(reader.wordAt(end + 1));
}

/** At a parenthesis. */
export function seesCast(reader: Reader): boolean {
  const closing = reader.partnerOf(reader.at);
  if (!startsOperand(reader, closing + 1) || typeEnd(reader, reader.at + 1) !== closing) return false;
  const next = reader.wordAt(closing + 1);
  if (next === '!') {
    // `(a)!.b` asserts, `(A)!b` casts, and `(a)!(b)` may do either.
    return STARTS_OR_FOLLOWS.has(reader.wordAt(closing + 2)) ? giveUp() : startsOperand(reader, closing + 2);
  }
  if (next === '(' || !STARTS_OR_FOLLOWS.has(next) || rankEnd(reader, closing + 1) !== NONE) return true;
  // `(a.b) - c` subtracts, and `(int) - c` casts. A tuple, or a name with more than dots, may do either.
  if (reader.wordAt(closing - 1) === ')') giveUp();
  if (!reader.isNameAt(closing - 1)) return true;
  for (let at = reader.at + 2; at < closing; at += 2) if (reader.wordAt(at) !== '.') giveUp();
  // tree-sitter's corrected tree of `(a)[b]` lacks the parentheses.
  return next === '[' ? giveUp() : false;
}
