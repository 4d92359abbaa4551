/** Finds where a block of directives belongs, and puts it there. */
import type { Span } from '../../base/span.js';
import {
  afterBlankLines,
  endsLine,
  indentAt,
  isBlank,
  lineBefore,
  lineStart,
  nextLineStart,
  restOfLine,
} from '../lines.js';
import { directivesIn, encloses, holdsCode, isGroup, outlineOf, rowsOf } from './outline.js';
import type { OutlineItem, ParsedFile } from './outline.js';
import type { NamespaceDeclaration } from '../../syntax/lowered.js';
import type { Edit, Fragment } from '../edit.js';

export interface InsertionPoint {
  /** The start of a line, unless the place is within a line of code. */
  readonly offset: number;
  readonly indent: string;
  /** Whether the block runs on into other usings, and so needs no gap below it. */
  readonly joins: boolean;
}

/** The lines of a block, without their indentation and their ends. */
export interface Line {
  readonly text: readonly Fragment[];
  /** A `directive` is a line of nothing else. A `margin` line, such as `#if` or a blank one, is not indented. */
  readonly kind: 'directive' | 'margin' | 'other';
}

export const BLANK_LINE: Line = { text: [], kind: 'margin' };

/**
 * Below the header, the `#define`s and the directives in `after`, and above any other directive and the comments of
 * the first declaration. It lies within the conditionals that hold the code at `serves`, and outside all others.
 */
export function insertionPointInFile(file: ParsedFile, after: readonly Span[], serves?: number): InsertionPoint {
  const walk = new Walk(file, after, 0, serves);
  walk.through(outlineOf(file, 0, Math.max(serves ?? 0, ...after.map(({ end }) => end))));
  return walk.insertionPoint('');
}

/** At the top of a namespace's body, below the directives in `after`. */
export function insertionPointInNamespace(
  file: ParsedFile,
  declaration: NamespaceDeclaration,
  after: readonly Span[],
): InsertionPoint {
  const { text } = file;
  const floor = Math.max(declaration.bodyStart, ...after.map(({ end }) => end));
  const indent = declaration.isFileScoped ? indentAt(text, declaration.start) : bodyIndent(text, declaration);
  if (!endsLine(text, declaration.bodyStart)) return { offset: floor, indent, joins: false };
  const from = nextLineStart(text, declaration.bodyStart);
  const walk = new Walk(file, after, from);
  walk.through(outlineOf(file, from, floor));
  return walk.insertionPoint(indent);
}

/** `gap` is the number of blank lines that part the block from the code below it. */
export function insertLines(
  { path, text, newline }: ParsedFile,
  { offset, indent, joins }: InsertionPoint,
  lines: readonly Line[],
  gap = 1,
): Edit {
  const fragments = lines.flatMap((line) => [line.kind === 'margin' ? '' : indent, ...line.text, newline]);
  const edit = (insert: readonly Fragment[], end = offset): Edit => ({ path, start: offset, end, insert });
  if (offset === lineStart(text, offset)) {
    const needsGap = !joins && offset < text.length && !restOfLine(text, offset).trim().startsWith('}');
    const isLast = !joins && offset === text.length && !isBlank(lineBefore(text, offset));
    return { ...edit([isLast ? newline : '', ...fragments, newline.repeat(needsGap ? gap : 0)]), endsInGap: needsGap };
  }
  if (offset === text.length) return edit([newline.repeat(joins ? 1 : 2), ...fragments.slice(0, -1)]);
  if (lines.every(({ kind }) => kind === 'directive')) return edit(lines.flatMap((line) => [' ', ...line.text]));
  const rest = restOfLine(text, offset);
  return edit([newline, ...fragments, indent], offset + rest.length - rest.trimStart().length);
}

/** Walks down the file, past the header, `#define`, `extern alias` and whatever else a new block goes below. */
class Walk {
  private offset: number;
  private passed: 'nothing' | 'preliminaries' | 'usings' = 'nothing';
  private joins = false;

  constructor(
    private readonly file: ParsedFile,
    private readonly after: readonly Span[],
    private readonly from: number,
    private readonly serves?: number,
  ) {
    this.offset = from;
  }

  insertionPoint(indent: string): InsertionPoint {
    const joins = this.joins || this.passed === 'usings';
    const isLineStart = this.offset === lineStart(this.file.text, this.offset);
    const offset = this.passed !== 'usings' && isLineStart ? afterBlankLines(this.file.text, this.offset) : this.offset;
    return { offset, indent, joins };
  }

  through(items: readonly OutlineItem[]): void {
    for (const item of items) {
      if (holdsCode(item)) return this.enter(item);
      const subject = item.kind === 'comment' && !isGroup(item) && item.owner ? item.owner : item;
      const directives = directivesIn(subject);
      if (directives.some((directive) => this.precedes(directive))) {
        this.pass(directives, item.end);
      } else if (directives.length > 0) {
        this.joins = true;
        return;
      } else if (this.from === 0 && this.passed === 'nothing' && item.kind !== 'comment') {
        this.offset = item.end;
      }
    }
  }

  private enter(item: OutlineItem): void {
    if (!isGroup(item)) {
      const leading = item.directives.filter((directive) => this.precedes(directive));
      if (leading.length > 0) this.pass(leading, leading[leading.length - 1].end);
      return;
    }
    const { serves } = this;
    const defines = rowsOf(item).some(({ mark }) => mark?.kind === 'define' || mark?.kind === 'undef');
    const holdsMore =
      rowsOf(item).some(({ kind }) => kind === 'header') ||
      directivesIn(item).some((directive) => this.precedes(directive));
    const served =
      item.kind === 'if' && serves !== undefined ? item.branches.find((each) => encloses(each, serves)) : undefined;
    const branch = served ?? (defines || (item.kind === 'region' && holdsMore) ? item.branches[0] : undefined);
    if (!branch) return;
    [this.offset, this.passed] = [branch.head.end, 'nothing'];
    this.through(branch.items);
  }

  private pass(directives: readonly Span[], end: number): void {
    const last = directives[directives.length - 1];
    this.passed = this.file.text.startsWith('using', last.start) ? 'usings' : 'preliminaries';
    this.offset = end;
  }

  private precedes(directive: Span): boolean {
    return this.after.some(({ start }) => start === directive.start);
  }
}

/** The indentation of the first member of a namespace with braces. */
function bodyIndent(text: string, { start, bodyStart, end }: NamespaceDeclaration): string {
  for (let at = nextLineStart(text, bodyStart); at < lineStart(text, end - 1); at = nextLineStart(text, at)) {
    if (/^\s*[^\s#/*]|^\s*\/\/\//.test(restOfLine(text, at))) return indentAt(text, at);
  }
  return indentAt(text, start) + (/^\t/m.test(text) ? '\t' : '    ');
}
