/** The lines around using directives, as a tree: which comment belongs to which, and what `#` lines enclose them. */
import { getOrAdd } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { scanDirectives } from '../../syntax/preprocess/directives.js';
import type { PreprocessorDirective as Mark } from '../../syntax/preprocess/directives.js';
import type { Syntax } from '../../syntax/syntax.js';
import { isBlank, restOfLine } from '../lines.js';
import type { Projection } from '../../project/projection.js';

/** A file's text with each way in which it is parsed. */
export interface ParsedFile {
  readonly path: string;
  readonly text: string;
  readonly newline: string;
  readonly syntaxes: readonly Syntax[];
  /** Set where it is the C# of a markup file. */
  readonly projection?: Projection;
}

/** A line with its end; several where a comment or a directive runs on. */
export interface Row extends Span {
  /** A `header` is a comment about the whole file. A `mark` starts with `#`. */
  kind: 'blank' | 'comment' | 'header' | 'mark' | 'directives' | 'code';
  /** Usings and extern aliases. A row of `code` may have some too. */
  readonly directives: readonly Span[];
  readonly mark?: Mark;
  /** The directives that a comment is about. */
  owner?: OutlineItem;
}

/** From its first line to the next branch, or to the line that closes its group. */
export interface OutlineBranch {
  readonly head: Row;
  readonly items: OutlineItem[];
  end: number;
}

/** `#if`, `#region`, or a warning that is disabled for some directives alone. */
export interface OutlineGroup {
  readonly kind: 'if' | 'region' | 'pragma';
  readonly start: number;
  readonly branches: OutlineBranch[];
  /** Infinity, with no `foot`, where the outline stops first. */
  end: number;
  foot?: Row;
}

export type OutlineItem = Row | OutlineGroup;

interface Landmarks {
  /** By offset. */
  readonly marks: ReadonlyMap<number, Mark>;
  readonly directives: readonly Span[];
}

const landmarks = new WeakMap<ParsedFile, Landmarks>();

const LEGAL_WORDS = /copyright|\blicen[sc]e|\bspdx\b|<auto-?generated|©/i;
const ABOUT_THE_NEXT_LINE = /^\s*\/\/\s*(?:using\b.*;|ReSharper disable once)/;
/** `using Old;` under `#if false` is in no parse, and counts as commented out. */
const DEAD_DIRECTIVE = /^using\s[^(){};]+;/;

export function isGroup(item: OutlineItem): item is OutlineGroup {
  return 'branches' in item;
}

export function rowsOf(item: OutlineItem): Row[] {
  if (!isGroup(item)) return [item];
  return [
    ...item.branches.flatMap(({ head, items }) => [head, ...items.flatMap(rowsOf)]),
    ...(item.foot ? [item.foot] : []),
  ];
}

export function directivesIn(item: OutlineItem): Span[] {
  return rowsOf(item).flatMap(({ directives }) => directives);
}

export function holdsCode(item: OutlineItem): boolean {
  return item.end === Infinity || rowsOf(item).some(({ kind }) => kind === 'code');
}

export function encloses({ head, end }: OutlineBranch, offset: number): boolean {
  return head.end <= offset && offset <= end;
}

/** The text from `from` to the first code at or after `until`. */
export function outlineOf(file: ParsedFile, from: number, until: number): OutlineItem[] {
  const { text } = file;
  const known = getOrAdd(landmarks, file, () => {
    const marks = scanDirectives(text);
    return { marks: new Map(marks.map((mark) => [mark.start, mark])), directives: directiveSpans(file, marks) };
  });
  const rows: Row[] = [];
  for (let at = from; at < text.length; at = rows[rows.length - 1].end) {
    const row = rowAt(text, at, known);
    rows.push(row);
    if (row.kind === 'code' && row.end > until) break;
  }
  if (from === 0) markHeader(text, rows);
  return arrange(text, nest(rows));
}

/** In text order. `using Id = #if WIDE long; #else int; #endif` reaches to its `#endif`. */
function directiveSpans({ syntaxes }: ParsedFile, marks: readonly Mark[]): Span[] {
  const ends = new Map<number, number>();
  for (const { start, end } of syntaxes.flatMap(({ data }) => [...data.usings, ...data.externAliases])) {
    const opener = marks.find((mark) => mark.kind === 'if' && start < mark.start && mark.start < end);
    const closer =
      opener && marks.find((mark) => mark.kind === 'endif' && mark.depth === opener.depth && mark.start > opener.start);
    ends.set(start, Math.max(end, closer?.end ?? 0, ends.get(start) ?? 0));
  }
  return [...ends].map(([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start);
}

function rowAt(text: string, start: number, known: Landmarks): Row {
  const directives: Span[] = [];
  let kind: Row['kind'] = 'blank';
  for (let at = start; ;) {
    const rest = restOfLine(text, at);
    const end = at + rest.length;
    if (isBlank(rest)) return { kind, start, end, directives };
    at = end - rest.trimStart().length;
    const mark = known.marks.get(at);
    if (mark) return { kind: 'mark', start, end, directives, mark };
    const directive = known.directives.find((span) => at <= span.start && span.start < end);
    const commentEnd = directive?.start === at ? undefined : afterComment(text, at, rest.trim());
    if (commentEnd !== undefined) {
      if (kind === 'blank') kind = 'comment';
      at = commentEnd;
    } else if (directive) {
      if (kind !== 'code') kind = directive.start === at ? 'directives' : 'code';
      directives.push(directive);
      at = directive.end;
    } else {
      return { kind: 'code', start, end, directives };
    }
  }
}

function afterComment(text: string, at: number, line: string): number | undefined {
  if (line.startsWith('//') || DEAD_DIRECTIVE.test(line)) return at + line.length;
  const close = line.startsWith('/*') ? text.indexOf('*/', at + 2) : -1;
  return close < 0 ? undefined : close + 2;
}

/** The comment that opens the file, and any legal notice before its first directive or declaration. */
function markHeader(text: string, rows: readonly Row[]): void {
  const opening = (row: Row): string => text.slice(row.start, row.end).trimStart().slice(0, 2);
  let isFirst = true;
  for (let at = 0; at < rows.length && rows[at].kind !== 'code' && rows[at].kind !== 'directives';) {
    const first = rows[at];
    const block = [rows[at++]];
    while (first.kind === 'comment' && rows[at]?.kind === 'comment' && opening(rows[at]) === opening(first))
      block.push(rows[at++]);
    const words = text.slice(first.start, block[block.length - 1].end);
    const isHeader =
      first.kind === 'comment' && (LEGAL_WORDS.test(words) || (isFirst && !ABOUT_THE_NEXT_LINE.test(words)));
    if (isHeader && !documents(text, words, rows.at(at))) for (const row of block) row.kind = 'header';
    isFirst &&= first.kind === 'blank';
  }
}

function documents(text: string, comment: string, next: Row | undefined): boolean {
  const isDocComment = /^\s*(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(comment);
  return isDocComment && next?.kind === 'code' && !/^\s*namespace\b/.test(text.slice(next.start, next.end));
}

function nest(rows: readonly Row[]): OutlineItem[] {
  const top: OutlineItem[] = [];
  const open: OutlineGroup[] = [];
  for (const row of rows) {
    const kind = row.mark?.kind;
    const group = open.at(-1);
    const branch = group?.branches.at(-1);
    if (group && branch && (kind === 'elif' || kind === 'else')) {
      branch.end = row.start;
      group.branches.push({ head: row, items: [], end: Infinity });
    } else if (group && branch && (kind === 'endif' || kind === 'endregion')) {
      branch.end = row.start;
      Object.assign(group, { foot: row, end: row.end });
      open.pop();
    } else if (kind === 'if' || kind === 'region') {
      open.push({ kind, start: row.start, end: Infinity, branches: [{ head: row, items: [], end: Infinity }] });
      (branch?.items ?? top).push(open[open.length - 1]);
    } else {
      (branch?.items ?? top).push(row);
    }
  }
  return top;
}

function arrange(text: string, siblings: readonly OutlineItem[]): OutlineItem[] {
  for (const { items } of siblings.filter(isGroup).flatMap(({ branches }) => branches)) {
    items.splice(0, Infinity, ...arrange(text, items));
  }
  return withOwners(withPragmaPairs(siblings));
}

function withPragmaPairs(siblings: readonly OutlineItem[]): OutlineItem[] {
  const warningsOf = (item: OutlineItem, action: string): string | undefined => {
    const words = isGroup(item) ? [] : (item.mark?.argument.split(/[\s,]+/) ?? []);
    return words[0] === 'warning' && words[1] === action ? words.slice(2).sort().join() : undefined;
  };
  const items: OutlineItem[] = [];
  for (const foot of siblings) {
    const restored = warningsOf(foot, 'restore');
    const at = restored === undefined ? -1 : items.findLastIndex((item) => warningsOf(item, 'disable') === restored);
    const head = items[at] as OutlineItem | undefined;
    if (!head || isGroup(head) || isGroup(foot) || items.slice(at).some(holdsCode)) {
      items.push(foot);
    } else {
      const branch = { head, items: withOwners(items.splice(at).slice(1)), end: foot.start };
      items.push({ kind: 'pragma', start: head.start, end: foot.end, branches: [branch], foot });
    }
  }
  return items;
}

/** A comment is about the directive right below it; else the one before, if it is among them or right below that. */
function withOwners(items: OutlineItem[]): OutlineItem[] {
  const isProse = ({ kind }: OutlineItem): boolean => kind === 'comment' || kind === 'blank';
  const asOwner = (item: OutlineItem | undefined): OutlineItem | undefined =>
    item && directivesIn(item).length > 0 && !holdsCode(item) ? item : undefined;
  for (let from = 0, to = 1; from < items.length; from = to++) {
    if (!isProse(items[from])) continue;
    while (to < items.length && isProse(items[to])) to++;
    const [above, below] = [asOwner(items[from - 1]), asOwner(items[to])];
    const prose = items.slice(from, to) as Row[];
    const [firstBlank, lastBlank] = [
      prose.findIndex(({ kind }) => kind === 'blank'),
      prose.findLastIndex(({ kind }) => kind === 'blank'),
    ];
    prose.forEach((row, at) => {
      if (row.kind === 'comment') row.owner = at > lastBlank ? below : below || at < firstBlank ? above : undefined;
    });
  }
  return items;
}
