/** Takes directives out of a file, with the lines that have no purpose without them. */
import type { Span } from '../../base/span.js';
import { afterBlankLines, endsLine, isBlank, lineBefore, lineStart, restOfLine, startsLine } from '../lines.js';
import { directivesIn, isGroup, outlineOf, rowsOf } from './outline.js';
import type { OutlineGroup, OutlineItem, ParsedFile, Row } from './outline.js';
import type { Edit } from '../edit.js';

export interface RemovalOptions {
  /** Directives whose comments go with them. */
  readonly carried?: readonly Span[];
  /** Directives whose comments stay. */
  readonly dropped?: readonly Span[];
  /** They land elsewhere in the file, and take the gap below them along. */
  readonly isMove?: boolean;
  /** The outline reaches at least this far. */
  readonly until?: number;
}

export interface Comment {
  readonly text: string;
  /** The nearest of those that are carried. */
  readonly directive: Span;
  readonly isTrailing: boolean;
}

export class Removal {
  readonly outline: readonly OutlineItem[];
  private readonly starts: ReadonlySet<number>;
  private readonly carried: ReadonlySet<number>;
  private readonly isMove: boolean;

  constructor(
    readonly file: ParsedFile,
    { carried = [], dropped = [], isMove = false, until = 0 }: RemovalOptions,
  ) {
    const directives = [...carried, ...dropped];
    this.starts = new Set(directives.map(({ start }) => start));
    this.carried = new Set(carried.map(({ start }) => start));
    this.isMove = isMove;
    this.outline = outlineOf(file, 0, Math.max(until, ...directives.map(({ end }) => end)));
  }

  /** Whether nothing of it is left. */
  takes(item: OutlineItem): boolean {
    if (isGroup(item)) {
      if (!this.carries(item) && hasRemark(this.file.text, item)) return false;
      const isSpent = (inner: OutlineItem): boolean =>
        inner.kind === 'blank' || this.takes(inner) || (inner.kind === 'comment' && !inner.owner && this.carries(item));
      return (
        Boolean(item.foot) && directivesIn(item).length > 0 && item.branches.every(({ items }) => items.every(isSpent))
      );
    }
    if (item.kind === 'comment') return item.owner !== undefined && this.carries(item.owner) && this.takes(item.owner);
    if (item.kind !== 'directives' || !item.directives.every(({ start }) => this.starts.has(start))) return false;
    const { text } = this.file;
    const isBare =
      commentsIn(text, item).length === 0 && item.directives.every((each) => codeOf(text, each).length === 1);
    return this.carries(item) || isBare;
  }

  edits(): Edit[] {
    const { path, text } = this.file;
    return joined(
      text,
      this.outline.flatMap((item) => this.spansIn(item)),
    ).map((run) => ({
      path,
      ...(isWholeLines(text, run) ? this.withSpareLines(run) : withSpareSpace(text, run)),
      insert: '',
    }));
  }

  /** The comments that go. */
  comments(): Comment[] {
    const { text } = this.file;
    const edits = this.edits();
    const rows = this.outline.flatMap(rowsOf).filter(({ mark }) => !mark);
    const directives = rows.flatMap((row) => row.directives).filter(({ start }) => this.carried.has(start));
    return rows.flatMap((row) =>
      commentsIn(text, row)
        .filter((span) => edits.some(({ start, end }) => start <= span.start && span.end <= end))
        .map((span) => {
          const before = directives.findLast(({ end }) => row.start < end && end <= span.start);
          const directive =
            before ?? directives.find(({ start }) => start > span.start) ?? directives[directives.length - 1];
          return { directive, text: text.slice(span.start, span.end), isTrailing: before !== undefined };
        }),
    );
  }

  private carries(item: OutlineItem): boolean {
    return directivesIn(item).some(({ start }) => this.carried.has(start));
  }

  private spansIn(item: OutlineItem): Span[] {
    if (this.takes(item)) return [{ start: item.start, end: item.end }];
    if (!isGroup(item)) {
      const leaving = item.directives.filter(({ start }) => this.starts.has(start));
      const { text } = this.file;
      return leaving.flatMap((each) =>
        this.carried.has(each.start) ? withTrailingComment(text, each) : codeOf(text, each),
      );
    }
    const keepsHeads = !this.carries(item) && hasRemark(this.file.text, item);
    const isEmptied = ({ items }: { items: OutlineItem[] }): boolean =>
      !keepsHeads &&
      items.some((inner) => this.takes(inner)) &&
      items.every((inner) => inner.kind === 'blank' || this.takes(inner));
    const lastKept = Math.max(
      item.branches.findLastIndex((branch) => !isEmptied(branch)),
      0,
    );
    return item.branches.flatMap(({ head, items }, at) => [
      ...(at > lastKept ? [head] : []),
      ...items.flatMap((inner) => this.spansIn(inner)),
    ]);
  }

  /** Leaves no two gaps in a row, and none at the edge of a block. */
  private withSpareLines({ start, end }: Span): Span {
    const { text } = this.file;
    const above = lineBefore(text, start).trim();
    const gapEnd = afterBlankLines(text, end);
    if (gapEnd === text.length || /^\s*(?:\}|#\s*(?:endif|else|elif)\b)/.test(restOfLine(text, gapEnd))) {
      const lastWord = text.slice(0, start).trimEnd().length;
      // A file that had nothing else keeps its last line end, as a file of text does.
      if (lastWord === 0 && gapEnd === text.length) return { start: 0, end: text.replace(/\r?\n$/, '').length };
      const isUnended = gapEnd !== lineStart(text, gapEnd);
      return {
        start: lastWord === 0 || isUnended ? lastWord : lastWord + restOfLine(text, lastWord).length,
        end: gapEnd,
      };
    }
    const opensBlock = above === '' || above.endsWith('{') || /^#\s*(?:if|else|elif)\b/.test(above);
    const isPreamble = /^(?:\/\/|#(?!\s*endif))|\*\/$/.test(above) && !above.includes(';');
    const isMoved = this.isMove && [...this.carried].some((offset) => start <= offset && offset < end);
    return { start, end: opensBlock || (isMoved && isPreamble) ? gapEnd : end };
  }
}

export function withTrailingComment(text: string, { start, end }: Span): Span {
  return { start, end: endsLine(text, end) ? end + restOfLine(text, end).trimEnd().length : end };
}

/** What stands between the directives of a row; of a row with code, only what follows the last. */
function commentsIn(text: string, { kind, start, end, directives }: Row): Span[] {
  const starts = [start, ...directives.map((directive) => directive.end)];
  const gaps = starts.map((from, at) => ({ from, words: text.slice(from, directives.at(at)?.start ?? end) }));
  return (kind === 'code' ? gaps.slice(1) : gaps)
    .filter(({ words }) => !isBlank(words))
    .map(({ from, words }) => ({
      start: from + words.length - words.trimStart().length,
      end: from + words.trimEnd().length,
    }));
}

/** A directive without the comments between its words. One with an `#if` in it is left whole. */
function codeOf(text: string, { start, end }: Span): Span[] {
  const own = text.slice(start, end);
  const comments = own.includes('#if') ? [] : [...own.matchAll(/\/\*[^]*?\*\/|\/\/.*\r?\n/g)];
  const starts = [start, ...comments.map((match) => start + match.index + match[0].length)];
  return starts.map((from, at) => ({ start: from, end: at < comments.length ? start + comments[at].index : end }));
}

/** `#if LEGACY // until 2030` says something. `#endif // LEGACY` only repeats the condition. */
function hasRemark(text: string, { kind, branches, foot }: OutlineGroup): boolean {
  if (kind !== 'if') return false;
  const lines = [...branches.map(({ head }) => head), ...(foot ? [foot] : [])].map(({ start, end }) =>
    text.slice(start, end).split('//'),
  );
  const known = new Set(lines.flatMap(([code]) => code.match(/\w+/g) ?? []));
  return lines.some(([, ...comment]) =>
    comment
      .join(' ')
      .match(/[\p{L}\p{N}_]+/gu)
      ?.some((word) => !known.has(word)),
  );
}

function isWholeLines(text: string, { start, end }: Span): boolean {
  return start === lineStart(text, start) && (end === lineStart(text, end) || end === text.length);
}

function joined(text: string, spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const { start, end } of spans) {
    const last = runs.at(-1);
    const isAlike =
      last && (isWholeLines(text, last) ? isWholeLines(text, { start, end }) : lineStart(text, start) <= last.end);
    if (last && isAlike && isBlank(text.slice(last.end, start))) runs[runs.length - 1] = { start: last.start, end };
    else runs.push({ start, end });
  }
  return runs;
}

/** Part of a line takes the space after it, or at the end of the line the space before it. */
function withSpareSpace(text: string, { start, end }: Span): Span {
  const rest = restOfLine(text, end);
  if (!isBlank(rest) || startsLine(text, start)) return { start, end: end + (/^[ \t]*/.exec(rest)?.[0].length ?? 0) };
  return { start: text.slice(0, start).trimEnd().length, end };
}
