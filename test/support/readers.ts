/** Holds the quick reader against tree-sitter: what it does not give up must lower to the same. */
import { isDeepStrictEqual } from 'node:util';
import { loadParser } from '../../src/syntax/grammar/parser.js';
import { lower } from '../../src/syntax/lower.js';
import { NodeColumn } from '../../src/syntax/lowered.js';
import type { Lowered } from '../../src/syntax/lowered.js';
import { liveText, preprocess } from '../../src/syntax/preprocess.js';
import { readQuickly } from '../../src/syntax/quick/index.js';

const quickFirst = await loadParser('');
const treeSitter = await loadParser(quickFirst.kind);
const NO_SYMBOLS = new Set<string>();

/** `offset` is near the first difference. */
export type Comparison = { outcome: 'same' | 'given up' } | { outcome: 'different' | 'rejected'; offset: number };

export function compareReaders(text: string): Comparison {
  if (!readQuickly(liveText(text, preprocess(text, NO_SYMBOLS)))) return { outcome: 'given up' };
  const [quick, slow] = [quickFirst, treeSitter].map((parser) => lower(parser, text, NO_SYMBOLS));
  if (isDeepStrictEqual(quick, slow)) return { outcome: 'same' };
  const problem = slow.problems[quick.problems.length];
  return problem ? { outcome: 'rejected', offset: problem.start } : { outcome: 'different', offset: near(quick, slow) };
}

/** The columns that hold no index, which one row more would shift. */
function near(quick: Lowered, slow: Lowered): number {
  const telling = [NodeColumn.Bits, NodeColumn.Start, NodeColumn.End];
  const differs = (at: number): boolean => quick.nodes[at] !== slow.nodes[at];
  const first = quick.nodes.findIndex((_, at) => telling.includes(at % NodeColumn.Count) && differs(at));
  const cell = first < 0 ? quick.nodes.findIndex((_, at) => differs(at)) : first;
  return cell < 0 ? 0 : quick.nodes[cell - (cell % NodeColumn.Count) + NodeColumn.Start];
}
