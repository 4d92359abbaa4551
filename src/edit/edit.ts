import type { Place, Span } from '../base/span.js';

/** A piece of inserted text. */
export type Fragment =
  /** New text. Each name in it must resolve. */
  | string
  /** Text copied from the same file. The names in it must keep their meanings where they land. */
  | { readonly copy: Span }
  /** An identifier that takes over from the one that started at `replaces`, and must mean what that one did. */
  | { readonly text: string; readonly replaces: number };

/** Replaces a span. Edits to one file must not overlap; insertions at one offset keep their order. */
export interface Edit extends Place {
  readonly insert: string | readonly Fragment[];
  /** The same text as `insert`, copied from the other arms of an `#if` that the edit joins. */
  readonly alternatives?: readonly (readonly Fragment[])[];
  /** It ends in the blank line between usings and the code below. Of several at one offset, only the last keeps that. */
  readonly endsInGap?: boolean;
  /** For an edit to the C# of a markup file: what to do to the written file in its place. */
  readonly inMarkup?: readonly Edit[];
}

export interface FileEdits {
  readonly edits?: readonly Edit[];
  readonly creates?: readonly { readonly path: string; readonly text: string }[];
}
