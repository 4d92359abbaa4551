/** Lines of C# text, whatever their ends. */

const LINE_END = /\r\n|[\n\r\u0085\u2028\u2029]/g;

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\n\r\u0085\u2028\u2029'.includes(text[start - 1])) start--;
  return start;
}

/** Where the next line starts, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.exec(text) ? LINE_END.lastIndex : text.length;
}

/** The line that ends just before `start`, with its line end. */
export function lineBefore(text: string, start: number): string {
  const end = start - (text.startsWith('\r\n', start - 2) ? 2 : 1);
  return start === 0 ? '' : text.slice(lineStart(text, end), start);
}

/** From `offset` to the next line. */
export function restOfLine(text: string, offset: number): string {
  return text.slice(offset, nextLineStart(text, offset));
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(restOfLine(text, lineStart(text, offset)))?.[0] ?? '';
}

export function isBlank(text: string): boolean {
  return text.trim() === '';
}

export function startsLine(text: string, offset: number): boolean {
  return isBlank(text.slice(lineStart(text, offset), offset));
}

/** Whether nothing but comments follows on the line. */
export function endsLine(text: string, offset: number): boolean {
  return /^\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*(?:\/\/.*)?\s*$/.test(restOfLine(text, offset));
}

export function countLines(text: string, offsets: readonly number[]): number {
  return new Set(offsets.map((offset) => lineStart(text, offset))).size;
}

/** The end of the blank lines that start at `offset`. */
export function afterBlankLines(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && isBlank(restOfLine(text, at))) at = nextLineStart(text, at);
  return at;
}
