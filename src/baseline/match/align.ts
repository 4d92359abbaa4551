/** Which words of an edited statement are the old ones. */
import { diffArrays } from 'diff';

/** A statement that takes more edits than this counts as new. */
const MAX_EDITS = 400;

/**
 * For each new word, the index of its old one, or -1. It aligns from the left and from the right, and keeps what both
 * agree on: of the two names in `F(A(), A())`, neither is surely the one in `F(A())`.
 */
export function align(olds: Int32Array, news: Int32Array): Int32Array {
  if (areEqual(olds, news)) return news.map((_, at) => at);
  const fromRight = alignFromLeft(olds.toReversed(), news.toReversed()).reverse();
  return alignFromLeft(olds, news).map((old, at) => (fromRight[at] === olds.length - 1 - old ? old : -1));
}

function alignFromLeft(olds: Int32Array, news: Int32Array): Int32Array {
  const origins = new Int32Array(news.length).fill(-1);
  let [old, now] = [0, 0];
  for (const { added, removed, count } of diffArrays([...olds], [...news], { maxEditLength: MAX_EDITS }) ?? []) {
    if (!added && !removed) for (let at = 0; at < count; at++) origins[now + at] = old + at;
    if (!added) old += count;
    if (!removed) now += count;
  }
  return origins;
}

export function areEqual(olds: Int32Array, news: Int32Array): boolean {
  return olds.length === news.length && olds.every((word, at) => word === news[at]);
}
