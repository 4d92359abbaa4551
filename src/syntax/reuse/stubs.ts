/** Parses a text with a stub in place of each span whose syntax is known already. */
import { firstIndexWhere } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { Parser } from '../parser/parser.js';
import { read } from '../parser/read.js';
import { mapOffsets } from '../parser/tree.js';
import type { Tree } from '../parser/tree.js';

/** It may stand in a namespace and in a type. */
const STUB = 'class _{}';

export function canBeStubbed({ start, end }: Span): boolean {
  return end - start >= STUB.length;
}

/** The spans are in order, and each stub's node gets its span. Undefined where the text does not parse. */
export function readWithStubs(parser: Parser, text: string, spans: readonly Span[]): Tree | undefined {
  let shortened = '';
  const stubEnds: number[] = [];
  for (const [index, { start }] of spans.entries()) {
    shortened += text.slice(spans[index - 1]?.end ?? 0, start) + STUB;
    stubEnds.push(shortened.length);
  }
  const tree = read(parser, shortened + text.slice(spans.at(-1)?.end ?? 0));
  if (!tree || spans.length === 0) return tree;
  mapOffsets(tree, (offset) => {
    const last = firstIndexWhere(stubEnds.length, (at) => stubEnds[at] > offset) - 1;
    return last < 0 ? offset : offset - stubEnds[last] + spans[last].end;
  });
  return tree;
}
