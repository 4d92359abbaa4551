import { isBlank, nextLineStart, restOfLine } from './lines.js';

/**
 * Where a file's first directive belongs: below its licence, `#define`s and `#pragma`s, and above the comments that
 * belong to its first declaration.
 */
export function headerEnd(text: string): number {
  let end = 0;
  let at = 0;
  while (at < text.length) {
    const line = restOfLine(text, at).trim();
    if (/^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(line) && !isFileComment(text, at)) return end;
    const next = afterTrivia(text, at, line);
    if (next === undefined) break;
    if (!line.startsWith('/') && !/^#\s*region\b/.test(line)) end = next;
    at = next;
  }
  // Comments at the very top are the header, even with no blank line below them.
  return end === 0 && text.trimStart().startsWith('/') ? at : end;
}

/** The offset after the `#endif` that closes the last of the conditionals open at `offset`. */
export function outsideConditionals(text: string, offset: number): number {
  let depth = 0;
  let at = 0;
  for (; at < text.length && (at < offset || depth > 0); at = nextLineStart(text, at)) {
    const keyword = /^\s*#\s*(if|endif)\b/.exec(restOfLine(text, at))?.[1];
    if (keyword) depth += keyword === 'if' ? 1 : -1;
  }
  return at;
}

/** The start of the line after the comment, blank line or file-level directive at `at`; undefined for code. */
function afterTrivia(text: string, at: number, line: string): number | undefined {
  if (line.startsWith('/*')) {
    const close = text.indexOf('*/', text.indexOf('/*', at) + 2) + 2;
    return close > 1 && isBlank(restOfLine(text, close)) ? nextLineStart(text, close) : undefined;
  }
  if (/^#\s*if\b/.test(line)) {
    const end = outsideConditionals(text, at + 1);
    const holdsCode = /^\s*(?!#|\/\/)\S/m.test(text.slice(at, end));
    return holdsCode ? afterDefines(text, at, end) : end;
  }
  return line === '' || line.startsWith('//') || line.startsWith('#') ? nextLineStart(text, at) : undefined;
}

/** A `#define` must come before all code, so a conditional that wraps the file and defines is entered. */
function afterDefines(text: string, start: number, end: number): number | undefined {
  return /^\s*#\s*(?:define|undef)\b/m.test(text.slice(start, end)) ? nextLineStart(text, start) : undefined;
}

/** A doc comment that stands above a blank line, a using or a namespace documents nothing: it is a header. */
function isFileComment(text: string, at: number): boolean {
  const comment = /^(?:[ \t]*\/\/\/.*(?:\r\n|\n|\r))+|^[ \t]*\/\*\*[^]*?\*\/.*(?:\r\n|\n|\r)/.exec(text.slice(at));
  return comment !== null && /^\s*(?:using|namespace|extern|global)\b/.test(text.slice(at + comment[0].length));
}
