import { splitList, Unevaluable } from './text.js';

/** .NET's regular expressions, as far as JavaScript's give the same answer. Anything else is `Unevaluable`. */

const OPTIONS = new Map([
  ['none', ''],
  ['compiled', ''],
  ['cultureinvariant', ''],
  ['ignorecase', 'i'],
  ['multiline', 'm'],
  ['singleline', 's'],
]);

const ANCHORS = new Map([
  ['\\A', '(?<![^])'],
  ['\\z', '(?![^])'],
  ['\\Z', '(?=\\n?(?![^]))'],
]);

/** An escape, a character class, the start of a special group, or one character. */
const TOKEN = /\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?<?[^]|[^]/g;
const SHARED_ESCAPE = /^\\([^a-zA-Z\d]|[dDwWsSbBnrtfvux])$/;

function compile(text: string, pattern: string, options: string, more = ''): RegExp {
  const fail = (): never => {
    throw new Unevaluable(pattern);
  };
  const [start, inline = ''] = /^(?:\(\?([ims]+)\))?/.exec(pattern) ?? [''];
  const named = splitList(options, /[,|]/).map((name) => OPTIONS.get(name.replace(/.*\./, '').toLowerCase()) ?? fail());
  const flags = new Set([...inline, ...named.join(''), ...more]);
  // .NET's `\w`, `\d` and `\b` take every script's letters and digits.
  if (/\P{ASCII}/u.test(text) && (flags.has('i') || /\\[wdsb]/i.test(pattern))) fail();
  const isShared = (escape: string): boolean => SHARED_ESCAPE.test(escape);

  const source = pattern.slice(start.length).replace(TOKEN, (token) => {
    if (token.startsWith('\\')) return ANCHORS.get(token) ?? (isShared(token) ? token : fail());
    // `[]a]` holds a bracket, and `[a-z-[aeiou]]` subtracts.
    if (token.startsWith('['))
      return /^\[\^?\]|-\[/.test(token) || !(token.match(/\\[^]/g) ?? []).every(isShared) ? fail() : token;
    if (token.startsWith('(?')) return /^\(\?([:=!]|<[=!a-z_])$/i.test(token) ? token : fail();
    // Only `\n` ends a line in .NET, and `$` also matches before a last one.
    if (token === '.') return flags.has('s') ? '[^]' : '[^\\n]';
    if (token === '^') return flags.has('m') ? '(?<![^\\n])' : '^';
    if (token === '$') return flags.has('m') ? '(?![^\\n])' : '(?=\\n?$)';
    return token;
  });
  return new RegExp(source, [...flags].filter((flag) => 'ig'.includes(flag)).join(''));
}

/** .NET numbers named groups after the others, and keeps a group's capture from an earlier round of `(?:(a)|b)+`. */
function checkNumbering(pattern: string): void {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const isMixed = tokens.includes('(') && tokens.some((token) => /^\(\?<\w/.test(token));
  if (isMixed || /\)[^]*\)[*+{]/.test(tokens.filter((token) => token.length === 1).join(''))) {
    throw new Unevaluable(pattern);
  }
}

export function isMatch(text: string, pattern: string, options = ''): boolean {
  return compile(text, pattern, options).test(text);
}

/** The whole match, then each group. None where it does not match. */
export function groupsOf(text: string, pattern: string, options = ''): string[] {
  checkNumbering(pattern);
  return Array.from(compile(text, pattern, options).exec(text) ?? [], (group: string | undefined) => group ?? '');
}

export function replaceMatches(text: string, pattern: string, replacement: string, options = ''): string {
  if (/\$[_+`']/.test(replacement)) throw new Unevaluable(replacement);
  if (/\$\{?[1-9]/.test(replacement)) checkNumbering(pattern);
  let result = '';
  let done = 0;
  for (const match of text.matchAll(compile(text, pattern, options, 'g'))) {
    result += text.slice(done, match.index);
    result += replacement.replace(/\$(?:(\d+|[$&])|\{(\w+)\})/g, (written, short?: string, long?: string) => {
      const name = short === '&' ? '0' : (short ?? long ?? '');
      if (name === '$') return name;
      if (/^\d+$/.test(name)) return Number(name) < match.length ? (match.at(Number(name)) ?? '') : written;
      return match.groups && name in match.groups ? (match.groups[name] ?? '') : written;
    });
    done = match.index + match[0].length;
  }
  return result + text.slice(done);
}
