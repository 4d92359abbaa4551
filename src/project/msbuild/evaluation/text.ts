/** The lexical rules that all of MSBuild's little languages share. */

/** Thrown for what only MSBuild itself could evaluate. The message is the piece of text in question. */
export class Unevaluable extends Error {}

/** Values stay escaped until they are used, so that a `;` or `*` in a folder's name is neither a list nor a glob. */
export function escape(text: string): string {
  return text.replace(/[%*?@$();']/g, percent);
}

/** For a project file that we write. */
export function escapeForXml(text: string): string {
  return escape(text).replace(/[&<>"]/g, percent);
}

function percent(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}

export function unescape(text: string): string {
  return text.includes('%')
    ? text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
    : text;
}

export function splitList(text: string, separator: string | RegExp = ';'): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== '');
}

/** `%NAME%`, as in a response file or `nuget.config`. One that is not set stays as it is written. */
export function expandVariables(text: string, variables: Readonly<Record<string, string | undefined>>): string {
  return text.replace(/%([^%\s]+)%/g, (written, name: string) => {
    const key = name in variables ? name : Object.keys(variables).find((other) => sameText(other, name));
    return (key && variables[key]) ?? written;
  });
}

export function sameText(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"' || character === '`';
}

/** The index of the `)` that closes the `(` at `open`, or -1. */
export function closingParenthesis(text: string, open: number): number {
  for (let index = open, depth = 0; index < text.length; index++) {
    if (isQuote(text[index])) {
      index = text.indexOf(text[index], index + 1);
      if (index < 0) break;
    } else if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return index;
  }
  return -1;
}

/** Splits at the separators that stand outside quotes and `$(…)`. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '(') index = Math.max(index, closingParenthesis(text, index));
    else if (isQuote(text[index])) index = Math.max(index, text.indexOf(text[index], index + 1));
    else if (text.startsWith(separator, index)) {
      parts.push(text.slice(start, index));
      start = index + separator.length;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim());
}

export function unquote(text: string): string {
  return text.length > 1 && isQuote(text[0]) && text.endsWith(text[0]) ? text.slice(1, -1) : text;
}

/** Replaces each `$(…)`, `@(…)` or `%(…)`, as `sign` says. One that is not closed is plain text. */
export function replaceExpressions(text: string, sign: string, valueOf: (body: string) => string): string {
  let result = '';
  let done = 0;
  for (let start; (start = text.indexOf(`${sign}(`, done)) >= 0;) {
    const end = closingParenthesis(text, start + 1);
    if (end < 0) break;
    result += text.slice(done, start) + valueOf(text.slice(start + 2, end).trim());
    done = end + 1;
  }
  return result + text.slice(done);
}
