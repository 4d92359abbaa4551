import { isUtf8 } from 'node:buffer';
import { firstIndexWhere } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import { bytesOf, encodingOf, decodedText } from './encodings.js';
import type { Encoding } from './encodings.js';
import type { Position, SourceText } from './file-source.js';

/** The `CodePage` of each project that compiles a file. Undefined stands for a project that sets none. */
export type CodePages = readonly (number | undefined)[];

export const MAX_TEXT_BYTES = 64 * 1024 * 1024;

const ADVICE = 'save the file as UTF-8 with a byte order mark';

const LINE_END = /\r\n|[\r\n\u0085\u2028\u2029]/g;

/** Reads a file as the compiler does. Throws an `InputError` where the bytes are not text. */
export function decode(path: string, bytes: Uint8Array, codePages: CodePages = [undefined]): SourceText {
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(`the file is larger than the limit of ${MAX_TEXT_BYTES / 1024 / 1024} MiB`, path);
  }
  const [codePage, ...others] = codePages;
  const encoding = encodingOf(bytes, codePage);
  if (!encoding) throw new InputError(`namesake cannot read the project's code page, ${codePage}: ${ADVICE}`, path);
  if (encoding.name.startsWith('utf16') && bytes.length % 2) {
    throw new InputError('the file is UTF-16, but ends in half a character', path);
  }
  const text = decodedText(bytes, encoding);
  refuseBinary(path, text);
  if (!readsAs(text, bytes, others)) {
    throw new InputError(
      `the projects that compile the file differ in \`CodePage\`, and so in its text: ${ADVICE}`,
      path,
    );
  }
  // Valid UTF-8 always comes back, and nearly every file is that.
  const isLossless = encoding.name === 'utf8' ? isUtf8(bytes) : bytesOf(text, encoding).equals(bytes);
  return new DecodedText(text, encoding, codePages, isLossless);
}

function readsAs(text: string, bytes: Uint8Array, codePages: CodePages): boolean {
  return codePages.every((codePage) => {
    const encoding = encodingOf(bytes, codePage);
    return encoding !== undefined && decodedText(bytes, encoding) === text;
  });
}

function refuseBinary(path: string, text: string): void {
  const first = text.indexOf('\0');
  if (first < 0) return;
  // The compiler's own test: one NUL may stand in a literal, two in a row may not.
  if (text.includes('\0\0', first)) throw new InputError('the file is binary, not text', path);
  if (first < 2 && text[first + 2] === '\0') {
    throw new InputError('the file seems to be UTF-16 without a byte order mark: save it as UTF-8', path);
  }
}

class DecodedText implements SourceText {
  private starts?: number[];
  private commonest?: string;

  constructor(
    readonly text: string,
    private readonly encoding: Encoding,
    private readonly codePages: CodePages,
    /** Whether `text` encodes to the very bytes that it was read from. */
    private readonly isLossless: boolean,
  ) {}

  get newline(): string {
    return (this.commonest ??= commonestLineEnd(this.text));
  }

  encode(text: string): Uint8Array | undefined {
    const bytes = bytesOf(text, this.encoding);
    return this.isLossless && readsAs(text, bytes, this.codePages) ? bytes : undefined;
  }

  positionOf(offset: number): Position {
    const starts = this.lineStarts();
    const line = Math.max(
      firstIndexWhere(starts.length, (at) => starts[at] > offset),
      1,
    );
    return { line, column: offset - starts[line - 1] + 1 };
  }

  offsetOf({ line, column }: Position): number | undefined {
    const start = this.lineStarts()[line - 1];
    if (start === undefined || column < 1 || column > this.lineText(line).length + 1) return undefined;
    return start + column - 1;
  }

  lineText(line: number): string {
    const starts = this.lineStarts();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(LINE_END, '');
  }

  private lineStarts(): readonly number[] {
    return (this.starts ??= [0, ...Array.from(this.text.matchAll(LINE_END), (end) => end.index + end[0].length)]);
  }
}

function commonestLineEnd(text: string): string {
  const counts = new Map<string, number>();
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '\n';
}
