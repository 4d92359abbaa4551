/** The `#if`s of a file, as a tree. */
import type { Span } from '../base/span.js';
import { scanDirectives } from '../syntax/preprocess/directives.js';
import { lineStart, nextLineStart } from './lines.js';

/** Its span is whole lines, from the `#if` to the `#endif`. */
export interface Conditional extends Span {
  readonly arms: readonly Arm[];
  /** The text of its directives, from each `#` on. */
  readonly directives: readonly string[];
}

/** Its span is the lines between two directives. */
export interface Arm extends Span {
  readonly inner: readonly Conditional[];
}

/** After an `#if`, it says that a library's type is missing wherever the first arm is built, so that the project has its own. */
export const POLYFILL_COMMENT = '// polyfill';

export function conditionalsIn(text: string): Conditional[] {
  const top: Conditional[] = [];
  const open: { start: number; arms: Arm[]; directives: string[]; armStart: number; inner: Conditional[] }[] = [];
  for (const { kind, start, end } of scanDirectives(text)) {
    if (kind !== 'if' && kind !== 'elif' && kind !== 'else' && kind !== 'endif') continue;
    const [above, below] = [lineStart(text, start), nextLineStart(text, start)];
    if (kind === 'if') open.push({ start: above, arms: [], directives: [], armStart: below, inner: [] });
    const group = open.at(-1);
    if (!group) continue;
    if (kind !== 'if') group.arms.push({ start: group.armStart, end: above, inner: group.inner });
    group.directives.push(text.slice(start, end).trimEnd());
    [group.armStart, group.inner] = [below, []];
    if (kind !== 'endif') continue;
    open.pop();
    (open.at(-1)?.inner ?? top).push({
      start: group.start,
      end: below,
      arms: group.arms,
      directives: group.directives,
    });
  }
  return top;
}
