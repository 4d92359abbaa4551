import MagicString from 'magic-string';
import { firstIndexWhere, groupBy, uniqueBy } from '../base/collections.js';
import { contains, covers } from '../base/span.js';
import type { Span } from '../base/span.js';
import type { Edit, Fragment } from './edit.js';

/** A run of the edited text that stood at `origin` in the original. */
export interface Piece {
  readonly start: number;
  readonly length: number;
  readonly origin: number;
}

/** A file's text after any number of edits, which still knows where each character came from. */
export class Draft {
  private byOrigin: readonly Span[] | undefined;

  private constructor(
    readonly original: string,
    readonly text: string,
    private readonly pieces: readonly Piece[],
    /** The same text, with its pieces from the `alternatives` of the edits. */
    private readonly variants: readonly Draft[] = [],
  ) {}

  static of(original: string): Draft {
    return new Draft(original, original, [{ start: 0, length: original.length, origin: 0 }]);
  }

  /** For a text that was made anew. `pieces` are in its order. */
  static pieced(original: string, text: string, pieces: readonly Piece[]): Draft {
    return new Draft(original, text, pieces);
  }

  /** The runs of a span that come from the original, counted from the start of the span. */
  piecesIn({ start, end }: Span): Piece[] {
    const pieces: Piece[] = [];
    this.copyPieces(start, end, 0, pieces);
    return pieces;
  }

  /** The edits are in the coordinates of `text`, and must not overlap. */
  edited(edits: readonly Edit[]): Draft {
    if (edits.length === 0) return this;
    const sorted = inTextOrder(edits).map(withoutNeedlessGap);
    const text = this.textAfter(sorted);
    const length = edits.reduce(
      (most, { alternatives = [] }) => Math.max(most, alternatives.length),
      this.variants.length,
    );
    const variants = Array.from({ length }, (_, at) => {
      const others = sorted.map((edit) => ({ ...edit, insert: edit.alternatives?.at(at) ?? edit.insert }));
      return new Draft(this.original, text, (this.variants.at(at) ?? this).piecesAfter(others));
    });
    return new Draft(this.original, text, this.piecesAfter(sorted), variants);
  }

  /** For a compilation that skips these spans of the original: joined arms then come from the one that is live. */
  without(inactive: readonly Span[]): Draft {
    if (this.variants.length === 0) return this;
    const all = [this, ...this.variants].flatMap(({ pieces }) => pieces);
    const pieces = [...groupBy(all, ({ start, origin }) => `${start} ${origin}`).values()]
      .filter((same) => same.length > this.variants.length || !inactive.some((span) => contains(span, same[0].origin)))
      .map(([piece]) => piece);
    return new Draft(
      this.original,
      this.text,
      uniqueBy(pieces, ({ start }) => start).sort((a, b) => a.start - b.start),
    );
  }

  /** Where the character at `offset` stood in the original; undefined for new text. */
  originOf(offset: number): number | undefined {
    const piece = this.pieces[lastAtOrBefore(this.pieces, offset)] as Piece | undefined;
    return piece && offset < piece.start + piece.length ? piece.origin + offset - piece.start : undefined;
  }

  /** The place in the original to report for `offset`, though it be new text. */
  nearestOrigin(offset: number): number {
    const piece = this.pieces[lastAtOrBefore(this.pieces, offset)] as Piece | undefined;
    return piece ? piece.origin + Math.min(offset - piece.start, piece.length) : 0;
  }

  /** Whether a span of the original survives unbroken. */
  keeps({ start, end }: Span): boolean {
    this.byOrigin ??= reachByOrigin(this.pieces);
    const piece = this.byOrigin[lastAtOrBefore(this.byOrigin, start)] as Span | undefined;
    return piece !== undefined && end <= piece.end;
  }

  private textAfter(edits: readonly Edit[]): string {
    const result = new MagicString(this.text);
    const textOf = (edit: Edit): string => fragmentsOf(edit).reduce<string>((all, f) => all + this.textOf(f), '');
    // Replacing a span would drop what was inserted at its edge, so insertions come second.
    for (const edit of edits) if (edit.end > edit.start) result.update(edit.start, edit.end, textOf(edit));
    for (const edit of edits) if (edit.end === edit.start) result.appendLeft(edit.start, textOf(edit));
    return result.toString();
  }

  private textOf(fragment: Fragment): string {
    if (typeof fragment === 'string') return fragment;
    return 'copy' in fragment ? this.text.slice(fragment.copy.start, fragment.copy.end) : fragment.text;
  }

  private piecesAfter(edits: readonly Edit[]): Piece[] {
    const pieces: Piece[] = [];
    let [read, written] = [0, 0];
    for (const edit of edits) {
      this.copyPieces(read, edit.start, written, pieces);
      written += edit.start - read;
      for (const fragment of fragmentsOf(edit)) {
        if (typeof fragment !== 'string') {
          const from = 'copy' in fragment ? fragment.copy : { start: fragment.replaces, end: fragment.replaces + 1 };
          this.copyPieces(from.start, from.end, written, pieces);
        }
        written += this.textOf(fragment).length;
      }
      read = edit.end;
    }
    this.copyPieces(read, this.text.length, written, pieces);
    return pieces;
  }

  private copyPieces(start: number, end: number, to: number, into: Piece[]): void {
    for (
      let i = Math.max(lastAtOrBefore(this.pieces, start), 0);
      i < this.pieces.length && this.pieces[i].start < end;
      i++
    ) {
      const piece = this.pieces[i];
      const from = Math.max(start, piece.start);
      const length = Math.min(end, piece.start + piece.length) - from;
      if (length > 0) into.push({ start: to + from - start, length, origin: piece.origin + from - piece.start });
    }
  }
}

/** The index of the last item that starts at or before `offset`, or -1. */
function lastAtOrBefore(items: readonly { readonly start: number }[], offset: number): number {
  return firstIndexWhere(items.length, (at) => items[at].start > offset) - 1;
}

/** For each start of a piece in the original, how far the pieces up to it reach. */
function reachByOrigin(pieces: readonly Piece[]): Span[] {
  let end = 0;
  return pieces
    .toSorted((a, b) => a.origin - b.origin)
    .map(({ origin, length }) => ({ start: origin, end: (end = Math.max(end, origin + length)) }));
}

/** A span of the text, with those of `edits` that lie in it made, to be inserted elsewhere. */
export function editedCopy(span: Span, edits: readonly Edit[]): Fragment[] {
  const fragments: Fragment[] = [];
  let { start } = span;
  for (const edit of inTextOrder(edits.filter((each) => covers(span, each)))) {
    fragments.push({ copy: { start, end: edit.start } }, ...fragmentsOf(edit));
    start = edit.end;
  }
  return [...fragments, { copy: { start, end: span.end } }];
}

function withoutNeedlessGap(edit: Edit, at: number, edits: readonly Edit[]): Edit {
  const next = edits.at(at + 1);
  const runsOn = edit.endsInGap && next?.endsInGap && next.start === edit.start;
  return runsOn ? { ...edit, insert: fragmentsOf(edit).slice(0, -1) } : edit;
}

export function fragmentsOf(edit: Edit): readonly Fragment[] {
  return typeof edit.insert === 'string' ? [edit.insert] : edit.insert;
}

function inTextOrder<T extends Span>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits to one file that begin inside an earlier one. */
export function overlapping<T extends Span>(edits: readonly T[]): T[] {
  let reached = 0;
  return inTextOrder(edits).filter((edit) => {
    if (edit.start < reached) return true;
    reached = edit.end;
    return false;
  });
}
