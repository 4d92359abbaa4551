/** Finds the lines that are not C#: preprocessor directives and merge markers. */
import { getOrAdd } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { lineEnd, LITERAL_START, literalEnd } from '../lexer.js';

const NAMED_KINDS = ['if', 'elif', 'else', 'endif', 'define', 'undef', 'region', 'endregion', 'nullable'] as const;

/** `other` is `#pragma`, `#:package`, `#!` and so on. */
export type DirectiveKind = (typeof NAMED_KINDS)[number] | 'other' | 'merge-marker';

/** The span runs from `#` to the end of the line, without the line break. */
export interface DirectiveLine extends Span {
  readonly kind: DirectiveKind;
  /** What follows the keyword, without a comment. */
  readonly argument: string;
}

export interface PreprocessorDirective extends DirectiveLine {
  /** How many `#if`s and `#region`s are open around it, not counting the one that it opens, continues or closes. */
  readonly depth: number;
}

const LINE_START = String.raw`^[^\S\r\n\u2028\u2029]*#|^(?:<{7}|={7}|>{7}|\|{7})`;
const IN_SKIPPED_TEXT = new RegExp(`(${LINE_START})`, 'gm');
const IN_CODE = new RegExp(`(${LINE_START})|${LITERAL_START}`, 'gm');
const MARKS = ['#', '<<<<<<<', '>>>>>>>'];
const MIDDLE_MARKS = ['=======', '|||||||'];

function lineAt(text: string, start: number): DirectiveLine {
  const end = lineEnd(text, start);
  const line = text.slice(start, end);
  if (line[0] !== '#') return { start, end, kind: 'merge-marker', argument: line[0] };
  const [head, keyword] = /^#\s*(\w*)/.exec(line) ?? ['#', ''];
  const kind = NAMED_KINDS.find((known) => known === keyword) ?? 'other';
  return { start, end, kind, argument: line.slice(head.length).split('//', 1)[0].trim() };
}

/** Remembers what it has scanned, so that reading a text under other symbols costs only its directives. */
export class DirectiveScanner {
  /** Most files have their last directive near the top. */
  private readonly lastMark: number;
  private readonly inCode = new Map<number, DirectiveLine | undefined>();
  private readonly inSkippedText = new Map<number, DirectiveLine | undefined>();

  constructor(readonly text: string) {
    const isIn = (mark: string): boolean => text.includes(mark);
    const marks = MARKS.some(isIn) ? [...MARKS, ...MIDDLE_MARKS].filter(isIn) : [];
    this.lastMark = Math.max(-1, ...marks.map((mark) => text.lastIndexOf(mark)));
  }

  /** Comments and strings hide a `#` only in live text. */
  next(from: number, isLive: boolean): DirectiveLine | undefined {
    const known = isLive ? this.inCode : this.inSkippedText;
    return known.get(from) ?? getOrAdd(known, from, () => this.search(from, isLive ? IN_CODE : IN_SKIPPED_TEXT));
  }

  private search(from: number, pattern: RegExp): DirectiveLine | undefined {
    const { text } = this;
    for (let at = from; at <= this.lastMark;) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) break;
      if (match[1] !== undefined) return lineAt(text, match.index + Math.max(match[1].indexOf('#'), 0));
      at = literalEnd(text, match.index);
    }
    return undefined;
  }
}

/** `isLive` is asked anew after each line. */
export function* directiveLines(text: string, isLive: () => boolean): Generator<DirectiveLine> {
  const scanner = new DirectiveScanner(text);
  for (let line = scanner.next(0, isLive()); line; line = scanner.next(line.end, isLive())) yield line;
}

/** Every `#` line of a file, in all branches, whatever symbols are defined. */
export function scanDirectives(text: string): PreprocessorDirective[] {
  const asCode = scan(text, true);
  // A branch that is never live may hold prose, whose stray quote or `/*` swallows the `#endif`.
  return asCode.openIfs === 0 ? asCode.directives : scan(text, false).directives;
}

function scan(text: string, branchesAreCode: boolean): { directives: PreprocessorDirective[]; openIfs: number } {
  const directives: PreprocessorDirective[] = [];
  let openIfs = 0;
  let open = 0;
  for (const line of directiveLines(text, () => branchesAreCode || openIfs === 0)) {
    const { kind } = line;
    if (kind === 'merge-marker') continue;
    if (kind === 'endif' || kind === 'endregion') open = Math.max(open - 1, 0);
    directives.push({ ...line, depth: kind === 'elif' || kind === 'else' ? Math.max(open - 1, 0) : open });
    if (kind === 'if' || kind === 'region') open++;
    if (kind === 'if') openIfs++;
    if (kind === 'endif' && openIfs > 0) openIfs--;
  }
  return { directives, openIfs };
}
