/** Copies tree-sitter's tree into plain objects, which can be corrected in place and read without a call into C. */
import { interned } from '../../base/collections.js';
import type { TreeCursor } from './parser.js';
import { newNode, NO_NODE } from './tree.js';
import type { Node, Tree } from './tree.js';

interface NodeType {
  readonly kind: string;
  /** Its parts, such as the escapes in `"a\n"`, are not copied. */
  readonly isLeaf: boolean;
  /** It goes among its parent's `children`, not its `tokens`. */
  readonly isChild: boolean;
}

const WORD = /^(identifier|modifier|discard|predefined_type|implicit_(type|parameter))$/;
const TEXT = /^(comment|\w+_literal|string_content|escape_sequence|interpolation_(start|quote|brace|format_clause))$/;

/** By tree-sitter's id. */
const nodeTypes: NodeType[] = [];

function nodeTypeAt({ nodeType, nodeIsNamed }: TreeCursor): NodeType {
  const kind = interned(nodeType);
  const isLeaf = !nodeIsNamed || WORD.test(kind) || TEXT.test(kind);
  return { kind, isLeaf, isChild: nodeIsNamed || kind === 'this' || kind === 'base' };
}

/** The tree must have no errors. */
export function copyTree(cursor: TreeCursor): Tree {
  const [branches, leaves, comments]: Node[][] = [[], [], []];
  const top = newNode('', 0, 0);
  const ancestors: Node[] = [];
  for (let parent = top; ;) {
    const { kind, isLeaf, isChild } = (nodeTypes[cursor.nodeTypeId] ??= nodeTypeAt(cursor));
    const node = newNode(kind, cursor.startIndex, cursor.endIndex);
    if (kind === 'comment') comments.push(node);
    else {
      if (isChild) parent.children = append(parent.children, node);
      else parent.tokens = append(parent.tokens, node);
      if (!isLeaf && cursor.gotoFirstChild()) {
        ancestors.push(parent);
        parent = node;
        continue;
      }
      leaves.push(node);
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return { root: top.children[0], branches, leaves, comments };
      branches.push(parent);
      parent = ancestors.pop() ?? top;
    }
  }
}

function append(nodes: Node[], node: Node): Node[] {
  if (nodes === NO_NODE) return [node];
  nodes.push(node);
  return nodes;
}
