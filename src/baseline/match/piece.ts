/** Runs of words, and the ways in which they are compared. */
import { isNameSeparator, isPunctuation } from '../words.js';

export interface Text {
  readonly path: string;
  readonly words: Int32Array;
}

/** A declaration or a statement. `end` is exclusive. */
export interface Piece {
  readonly file: Text;
  readonly start: number;
  readonly end: number;
}

export function wordsIn({ file, start, end }: Piece): Int32Array {
  return file.words.subarray(start, end);
}

export function exactKey(piece: Piece): string {
  return wordsIn(piece).join();
}

/** The same for a piece before and after its names were qualified, as a repair does. */
export function unqualifiedKey(piece: Piece): string {
  return wordsIn(piece)
    .filter((word, at, all) => !isNameSeparator(word) && !isNameSeparator(all[at + 1]))
    .join();
}

/** Its names, keywords and literals. */
export function vocabularyOf(piece: Piece): Set<number> {
  return new Set(wordsIn(piece).filter((word) => !isPunctuation(word)));
}

/** Every three words in a row: unlike single words, these are rarely shared by chance. */
export function phrasesOf(pieces: readonly Piece[]): Set<number> {
  const phrases = new Set<number>();
  for (const words of pieces.map(wordsIn)) {
    for (let at = 2; at < words.length; at++) {
      phrases.add((Math.imul(Math.imul(words[at - 2], 31) + words[at - 1], 31) + words[at]) | 0);
    }
  }
  return phrases;
}
