/** Turns directives that are removed into lines that can be inserted elsewhere in the file. */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import { afterBlankLines, indentAt, isBlank, lineStart, nextLineStart, restOfLine, startsLine } from '../lines.js';
import { BLANK_LINE } from './insertion-point.js';
import type { Line } from './insertion-point.js';
import { directivesIn, encloses, isGroup } from './outline.js';
import type { OutlineGroup, OutlineItem, Row } from './outline.js';
import { withTrailingComment } from './removal.js';
import type { Removal } from './removal.js';

/** A `#` line, a closing brace, a plain comment, a directive, or the end of the text. */
const NO_DECLARATION = /^[ \t]*(?:#|\}|\/\/(?!\/)|(?:global )?using\b|$)/;

/** Some of a removal's directives, with their comments and `#` lines, on their way to the offset `destination`. */
export class MovedUsings {
  private readonly text: string;
  private readonly starts: ReadonlySet<number>;
  /** What the lines lose of their indentation. */
  private readonly margin: number;

  constructor(
    private readonly removal: Removal,
    private readonly directives: readonly Span[],
    private readonly destination: number,
    isIndented: boolean,
  ) {
    const { text } = removal.file;
    this.text = text;
    this.starts = new Set(directives.map(({ start }) => start));
    const leading = directives.filter(({ start }) => startsLine(text, start));
    this.margin = isIndented ? Math.min(...leading.map(({ start }) => indentAt(text, start).length)) : 0;
  }

  lines(): Line[] {
    return this.linesOfAll(this.removal.outline, false);
  }

  /** The number of blank lines that the author left between the block and the code below it; where that is not plain, 1. */
  gap(): number {
    const { text } = this;
    const last = Math.max(...this.directives.map(({ start }) => start));
    const end = this.takenOf(this.removal.outline).reduce(
      (reached, item) => (contains(item, reached) ? item.end : reached),
      last,
    );
    if (end !== lineStart(text, end) || NO_DECLARATION.test(restOfLine(text, end))) return 1;
    let count = 0;
    for (let at = end, below = afterBlankLines(text, end); at < below; at = nextLineStart(text, at)) count++;
    return count;
  }

  private takenOf(items: readonly OutlineItem[]): OutlineItem[] {
    return items.flatMap((item) => {
      if (this.removal.takes(item)) return [item];
      return isGroup(item) ? item.branches.flatMap((branch) => this.takenOf(branch.items)) : [];
    });
  }

  /** Blank lines between two moved lines move too. Where a whole `#if` moves, so do those just inside it. */
  private linesOfAll(items: readonly OutlineItem[], isWhole: boolean): Line[] {
    const lines: Line[] = [];
    let gap: Line[] = [];
    items.forEach((item, at) => {
      if (item.kind === 'blank') {
        gap = items[at - 1]?.kind === 'blank' ? [...gap, BLANK_LINE] : [BLANK_LINE];
        return;
      }
      const own = isGroup(item) ? this.linesOfGroup(item) : this.linesOfRow(item, isWhole);
      if (own.length === 0) return;
      lines.push(...(lines.length > 0 || (isWhole && at === gap.length) ? gap : []), ...own);
      gap = [];
    });
    return isWhole && items.at(-1)?.kind === 'blank' ? [...lines, ...gap] : lines;
  }

  private linesOfRow(row: Row, isInWholeGroup: boolean): Line[] {
    if (row.kind === 'comment') {
      const isCarried = row.owner ? this.removal.takes(row) && this.isWanted(row.owner) : isInWholeGroup;
      return isCarried ? this.copy(row) : [];
    }
    const wanted = row.directives.filter(({ start }) => this.starts.has(start));
    if (wanted.length === 0) return [];
    if (this.removal.takes(row) && wanted.length === row.directives.length) return this.copy(row);
    return wanted.flatMap((directive) => this.copy(withTrailingComment(this.text, directive)));
  }

  /** `using Probes;` under an `#if DEBUG` that stays gets a copy of that `#if`, unless it lands within the original. */
  private linesOfGroup(group: OutlineGroup): Line[] {
    if (!this.isWanted(group)) return [];
    const shared = group.branches.find((branch) => encloses(branch, this.destination));
    if (shared) return this.linesOfAll(shared.items, false);
    const isWhole = this.removal.takes(group);
    const bodies = group.branches.map(({ items }) => this.linesOfAll(items, isWhole));
    if (!isWhole && group.kind === 'region') return bodies[0];
    const count = isWhole ? bodies.length : bodies.findLastIndex((body) => body.length > 0) + 1;
    const foot: Line[] = group.foot ? this.copy(group.foot) : [{ text: ['#endif'], kind: 'margin' }];
    return [...group.branches.slice(0, count).flatMap(({ head }, at) => [...this.copy(head), ...bodies[at]]), ...foot];
  }

  private isWanted(item: OutlineItem): boolean {
    return directivesIn(item).some(({ start }) => this.starts.has(start));
  }

  private copy(span: Span): Line[] {
    const { text } = this;
    const lines: Line[] = [];
    for (let at = span.start; at < span.end; at = nextLineStart(text, at)) {
      const line = text
        .slice(at, Math.min(nextLineStart(text, at), span.end))
        .replace(/[\r\n\u0085\u2028\u2029]+$/, '');
      const indent = line.length - line.trimStart().length;
      const copy = { start: at + Math.min(indent, this.margin), end: at + line.length };
      const isAtMargin = isBlank(line) || /^#(?!\s*(?:end)?region\b)/.test(line);
      lines.push({
        text: [{ copy }],
        kind: isAtMargin ? 'margin' : /^\s*using\b[^/]*;\s*$/.test(line) ? 'directive' : 'other',
      });
    }
    return lines;
  }
}
