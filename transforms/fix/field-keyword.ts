/** From C# 14, `field` in an accessor is the property's backing field, and only `@field` is a name. */
import type { Diagnosed } from '../../src/diagnostics/index.js';
import type { Change, Edit } from '../../src/engine/proposal.js';

const KEYWORD = 'field';

export function escapeField(path: string, start: number): Edit {
  return { path, start, end: start + KEYWORD.length, insert: [{ text: `@${KEYWORD}`, replaces: start }] };
}

/** `offsets` are a local's declaration and its uses. */
export function escapeLocal({ binder: { path }, span, rule }: Diagnosed, offsets: readonly number[]): Change {
  const edits = offsets.map((offset) => escapeField(path, offset));
  return { summary: 'writes `@field`', place: { path, ...span }, rule, edits, drops: edits };
}
