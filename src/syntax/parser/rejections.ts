/**
 * Where tree-sitter-c-sharp rejects valid code. Each respelling leaves the same names in the same roles, and does no
 * harm inside a comment or a string.
 */

const spaces = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The grammar gets `Await` for `await`, and so takes it for a name. */
const asName = (word: string): string => word[0].toUpperCase() + word.slice(1);

const CONTEXTUAL_KEYWORDS =
  `await async required partial record extension file scoped var from not and or with yield when
  where select group into join let orderby global nint nuint`.split(/\s+/);

const RESPELLINGS: readonly (readonly [RegExp, (match: string) => string])[] = [
  [/,\s*allows\s+ref\s+struct\b/g, spaces],
  [/\ballows\s+ref\s+struct\b/g, (match) => 'new()'.padEnd(match.length)],
  // In `await.Length` and `required |= a` the contextual keyword is a name.
  [/\b(await|async|required|partial|record|extension)(?=\s*([.,;)\]}=|&^%/>?:]|[-+*]=|\+\+;|--;))/g, asName],
  [/_(?<=\bfrom\s+_)(?=\s+in\b)/g, () => 'X'],
  // The grammar knows no format characters in names, and few of the spaces and line breaks outside ASCII.
  [/(?<=[\p{L}\p{N}_])\p{Cf}+/gu, (match) => '_'.repeat(match.length)],
  [/[\u0085\u2028\u2029]/g, () => '\n'],
  // eslint-disable-next-line no-control-regex
  [/[\u1680\u2000-\u200a\u202f\u205f\x1a]/g, spaces],
  // It takes few kinds of operand after the `*` of `*(a + 1)`, but any after `~`.
  [/\*(?<=(?:[;{}()[,=?:]|\b(?:return|ref|out|in|else|do))\s*\*)\**(?=[\w(&+-])/g, (stars) => '~'.repeat(stars.length)],
  [/\bref\b(?<=\?\s*ref)/g, spaces],
  [/(?:\$@?|@\$)(?=""(?!"))/g, (prefix) => prefix.replace('$', '').padStart(prefix.length)],
  // It reads the statement `await a?.b;` as `(await a)?.b;`. Lowering finds the `?` in the original text.
  [/\?(?=\s*\.(?![\d.]))|\?(?=\[(?![\],]))(?<=\bawait\s[^;]{0,200}[\w)\]]\?)/g, spaces],
  // `global::A` is no expression to it, as in `nameof(global::A)`, unless a dot follows.
  [/::(?!\s*[@\w]+\s*\.)/g, () => ' .'],
  [/\bunsafe(?=\s+(extern\s+)?~)/g, spaces],
];

export function respellRejected(text: string): string {
  return RESPELLINGS.reduce((result, [pattern, replace]) => result.replace(pattern, replace), text);
}

/** Respellings that would break other code, to try on a member that still does not parse. */
export function* otherReadings(member: string): Generator<string> {
  // The quote in `$"{a:\"b}"`.
  if (member.includes('\\"')) yield member.replace(/\\[\\"]/g, '__');
  // Each use of one contextual keyword as a name, as in `string await = "";`.
  for (const keyword of CONTEXTUAL_KEYWORDS) {
    const reading = member.replace(new RegExp(`\\b${keyword}\\b`, 'g'), asName);
    if (reading !== member) yield reading;
  }
}
