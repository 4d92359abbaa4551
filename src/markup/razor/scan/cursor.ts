/** The state of one scan. */
import type { UnreadSpan } from '../../../project/projection.js';
import type { Dialect, Directive } from './nodes.js';

/** Thrown where a block runs into the end of the file, or nests too deeply. The nearest `@` in markup catches it. */
export class BrokenBlock extends Error {}

export const MAX_DEPTH = 200;

export const WORD = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*/uy;
export const SPACE = /\s*/y;
export const INLINE_SPACE = /[ \t]*/y;

export class Cursor {
  at = 0;
  depth = 0;
  hasUnreadMembers = false;
  /** Where the last block or expression ended, and so where text starts again. */
  codeEnd = -1;
  /** These two are by offset, since the text within a broken block is scanned a second time. */
  readonly directives = new Map<number, Directive>();
  readonly unread = new Map<number, UnreadSpan>();

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  get char(): string {
    return this.text.charAt(this.at);
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  /** What a sticky pattern matches here, or the empty string. */
  peek(pattern: RegExp, at = this.at): string {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  take(pattern: RegExp): string {
    const match = this.peek(pattern);
    this.at += match.length;
    return match;
  }

  /** Moves to the next match of a global pattern, or else to the end. */
  seek(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    this.at = pattern.exec(this.text)?.index ?? this.text.length;
  }

  nested<T>(scan: () => T): T {
    if (this.depth >= MAX_DEPTH) throw new BrokenBlock('is nested too deeply');
    const { depth } = this;
    this.depth++;
    try {
      return scan();
    } finally {
      this.depth = depth;
    }
  }

  /** Where something broken ends is not known, so all the rest of the file may belong to it. */
  giveUp(start: number, reason: string): void {
    this.unread.set(start, { start, end: this.text.length, reason });
  }

  /** From `@*`. */
  skipComment(): void {
    const end = this.text.indexOf('*@', this.at + 2);
    if (end < 0) this.giveUp(this.at, 'a comment in it is not closed');
    this.at = end < 0 ? this.text.length : end + 2;
  }
}
