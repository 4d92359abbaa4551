/** The fixed spellings that the quick reader knows. */
import { KEYWORD_TYPES, RESERVED_WORDS } from '../../base/language.js';

export interface Spelling {
  /** What the reader goes by: the spelling itself, or the kind where one is as good as another. */
  readonly word: string;
  /** Of its leaf, until the reader finds a better one. */
  readonly kind: string;
}

/** Property keys are interned, which makes comparing words as cheap as comparing numbers. */
export function wordsOf(list: string): ReadonlySet<string> {
  return new Set(Object.keys(Object.fromEntries(list.split(/\s+/).map((word) => [word, true]))));
}

export const QUERY_WORDS = wordsOf('ascending by descending equals from group into join let on orderby select where');

const CONTEXTUAL_WORDS = wordsOf(
  `add alias and assembly async extension file get global init module not or partial record remove required scoped set
   var when with yield`,
);

/** A file in which one of these is a name is given up. */
const MORE_RESERVED_WORDS = wordsOf('await __arglist __makeref __reftype __refvalue');

const PUNCTUATION = wordsOf(
  `>>>= >>> >>= <<= ??= => == != <= >= << >> && || ++ -- += -= *= /= %= &= |= ^= ?? :: ..
   { } ( ) [ ] ; , . : ? = < > + - * / % & | ^ ! ~`,
);

export const KEYWORDS: ReadonlyMap<string, Spelling> = new Map([
  ...[...wordsOf([...RESERVED_WORDS].join(' ')), ...MORE_RESERVED_WORDS].map((word) => spelled(word, word)),
  ...[...CONTEXTUAL_WORDS, ...QUERY_WORDS].map((word) => spelled(word, 'identifier')),
  ...[...KEYWORD_TYPES.keys(), 'nint', 'nuint'].map((word) => spelled(word, 'predefined_type', 'predefined_type')),
  spelled('true', 'boolean_literal'),
  spelled('false', 'boolean_literal'),
  spelled('null', 'null_literal'),
]);

/** By the code of the first character, longest first. */
export const MARKS: readonly (readonly string[])[] = Array.from({ length: 128 }, (_, code) =>
  [...PUNCTUATION].filter((mark) => mark.charCodeAt(0) === code),
);

function spelled(spelling: string, kind: string, word = spelling): [string, Spelling] {
  return [spelling, { word, kind }];
}
