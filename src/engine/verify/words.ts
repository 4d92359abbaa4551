/** Reads a file that is not bound as a list of words. Any of them may be a name. */
import type { UnreadFile } from '../../project/inventory.js';

const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** `[Audited]` finds `AuditedAttribute`, and `{l:Loc}` in XAML `LocExtension`. */
const SUFFIXES = ['', 'Attribute', 'Extension'];

/** Visual Basic ignores case, and a Web Forms page may be written in it. */
const IGNORES_CASE = /\.(vb\w*|as[pchma]x|master)$/i;

/** Each word once, with its first offset. */
export function wordsOf({ path, spans }: UnreadFile, text: string): Map<string, number> {
  const comments = /xaml$/i.test(path) ? /<!--[^]*?-->/g : undefined;
  const code = comments ? text.replace(comments, (comment) => ' '.repeat(comment.length)) : text;
  const words = new Map<string, number>();
  for (const { start, end } of spans ?? [{ start: 0, end: code.length }]) {
    for (const { 0: word, index } of code.slice(start, end).matchAll(IDENTIFIER)) {
      if (!words.has(word)) words.set(word, start + index);
    }
  }
  return words;
}

/** The declared names that a word can find. */
export function namesFoundBy(word: string): string[] {
  return SUFFIXES.map((suffix) => word + suffix);
}

/** Those of `names` that a word in this file can find. */
export function namesSpelled(path: string, word: string, names: ReadonlySet<string>): string[] {
  if (!IGNORES_CASE.test(path)) return namesFoundBy(word).filter((name) => names.has(name));
  const found = namesFoundBy(word).map((name) => name.toLowerCase());
  return [...names].filter((name) => found.includes(name.toLowerCase()));
}
