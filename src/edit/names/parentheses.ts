/** Takes back the parentheses that only a `::` needed: see `parenthesesForColons`. */
import { covers } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { bodiesOf } from '../../syntax/bodies.js';
import { tokenize } from '../../syntax/lexer.js';
import type { NodeId } from '../../syntax/lowered.js';
import { lastOfChain } from './names.js';

/** `$"{(global::A.B)}"` and `((global::A.B))-n`: the pair, with its content, that is needless once `removed` is gone. */
export function needlessParentheses(
  { syntax }: FileBinder,
  text: string,
  node: NodeId,
  removed: readonly Span[],
): Span | undefined {
  const [start, end] = [syntax.start(node), syntax.end(lastOfChain(syntax, node))];
  if (text.startsWith('((', start - 2) && /^\)\)\s*[-+*&^]/.test(text.slice(end, end + 80)))
    return { start: start - 1, end: end + 1 };
  if (!isInHole(syntax.data.holes, start)) return undefined;
  const path = bodiesOf(syntax).pathTo(start);
  const hole = path.findLastIndex(({ kind }) => kind === 'interpolation');
  const pair = hole < 0 ? undefined : path.at(hole + 1);
  if (pair?.kind !== 'parenthesized_expression') return undefined;
  const colons = bareColons(text, { start: pair.start + 1, end: pair.end - 1 });
  const isFreed = colons.length > 0 && colons.every((colon) => removed.some((span) => covers(span, colon)));
  return isFreed ? { start: pair.start, end: pair.end } : undefined;
}

function isInHole(holes: Int32Array, offset: number): boolean {
  return holes.some((start, at) => at % 2 === 0 && start <= offset && offset < holes[at + 1]);
}

/** Those that no bracket encloses, and that would so start the hole's format. */
function bareColons(text: string, span: Span): Span[] {
  let depth = 0;
  return tokenize(text, span).filter((token) => {
    depth += Number(/^[([{]$/.test(token.text)) - Number(/^[)\]}]$/.test(token.text));
    return depth === 0 && token.text.startsWith(':');
  });
}
