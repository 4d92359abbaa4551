import type { Span } from '../../../base/span.js';
import type { Respelling } from '../../respelling.js';
import type { Node, Tree } from '../tree.js';

/** What cannot be put right in the tree, and takes another parse. */
export interface ReparseHints {
  /** Changes to the text after which only the right reading is left. */
  readonly respellings: Respelling[];
  /** From the end of a name to the end of its type arguments, where they were read as comparisons. */
  readonly typeArguments: Span[];
  /** The `(a)` of `(a)[0]`, whose parentheses are blanked so that it is not read as a cast. */
  readonly parenthesized: Node[];
}

export interface Reading extends ReparseHints {
  readonly tree: Tree;
  /** As it was before any respelling of what the grammar rejects. */
  readonly text: string;
}

export type TreeCorrection = (node: Node, reading: Reading) => void;

export function nodeText(node: Span, { text }: Reading): string {
  return text.slice(node.start, node.end);
}
