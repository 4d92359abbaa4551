/**
 * Copies tree-sitter's tree into plain objects. Each question to a cursor crosses into C and costs more than all else
 * that we do with a node, so most offsets are found in the text instead.
 */
import type { Cursor } from './parser.js';
import { newNode, NOTHING } from './tree.js';
import type { Node, Tree } from './tree.js';

/** How a node's span is found. */
enum Extent {
  /** A token that is spelled as its kind. */
  Token,
  /** A run of letters and digits. */
  Word,
  /** Any other leaf: ask the cursor. */
  Leaf,
  /** From its first child to its last. */
  Branch,
  /** A branch that may start or end with a token that the grammar hides: ask the cursor. */
  OpenBranch,
}

interface NodeType {
  readonly kind: string;
  readonly extent: Extent;
  readonly isChild: boolean;
}

const WORD = /^(identifier|modifier|discard|(integer|boolean|null)_literal|predefined_type|implicit_(type|parameter))$/;
const LEAF = /^(comment|\w+_literal|string_content|escape_sequence|interpolation_(start|quote|brace|format_clause))$/;
const OPEN_BRANCH = /^(compilation_unit|lambda_expression|(class|struct|interface|record|enum|namespace)_declaration)$/;
const nodeTypes: NodeType[] = [];

function nodeTypeAt(cursor: Cursor): NodeType {
  // A property key is interned, which makes comparing kinds as cheap as comparing numbers.
  const [kind] = Object.keys({ [cursor.nodeType]: true });
  if (!cursor.nodeIsNamed) return { kind, extent: Extent.Token, isChild: kind === 'this' || kind === 'base' };
  const leaf = WORD.test(kind) ? Extent.Word : LEAF.test(kind) ? Extent.Leaf : undefined;
  return { kind, extent: leaf ?? (OPEN_BRANCH.test(kind) ? Extent.OpenBranch : Extent.Branch), isChild: true };
}

function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}

/** Where the text is not plainly what the node's type says, the cursor knows. */
function leafAt(cursor: Cursor, { kind, extent }: NodeType, text: string, previousEnd: number): Node {
  let start = previousEnd;
  while (text.charCodeAt(start) <= 32) start++;
  if (extent === Extent.Token) {
    const isThere = kind.length === 1 ? text.charCodeAt(start) === kind.charCodeAt(0) : text.startsWith(kind, start);
    if (isThere) return newNode(kind, start, start + kind.length);
  } else if (extent === Extent.Word) {
    let end = start;
    while (isWordCharacter(text.charCodeAt(end))) end++;
    const next = text.charCodeAt(end);
    if (end > start && next < 128 && next !== 92) return newNode(kind, start, end);
  }
  return newNode(kind, cursor.startIndex, cursor.endIndex);
}

function append(nodes: Node[], node: Node): Node[] {
  if (nodes === NOTHING) return [node];
  nodes.push(node);
  return nodes;
}

/** The tree must have no errors. */
export function copyTree(cursor: Cursor, text: string): Tree {
  const branches: Node[] = [];
  const leaves: Node[] = [];
  const comments: Node[] = [];
  const ancestors: Node[] = [];
  const top = newNode('', -1, 0);
  let parent = top;
  let offset = 0;
  for (;;) {
    const type = (nodeTypes[cursor.nodeTypeId] ??= nodeTypeAt(cursor));
    if (type.extent >= Extent.Branch) {
      const isOpen = type.extent === Extent.OpenBranch;
      const branch = isOpen ? newNode(type.kind, cursor.startIndex, cursor.endIndex) : newNode(type.kind, -1, 0);
      if (cursor.gotoFirstChild()) {
        parent.children = append(parent.children, branch);
        ancestors.push(parent);
        parent = branch;
        continue;
      }
    }
    const leaf = leafAt(cursor, type, text, offset);
    offset = leaf.end;
    if (type.kind === 'comment') comments.push(leaf);
    else {
      leaves.push(leaf);
      if (type.isChild) parent.children = append(parent.children, leaf);
      else parent.tokens = append(parent.tokens, leaf);
      cover(parent, leaf);
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return { root: top.children[0], branches, leaves, comments };
      const closed = parent;
      branches.push(closed);
      parent = ancestors.pop() ?? top;
      cover(parent, closed);
    }
  }
}

function cover(parent: Node, part: Node): void {
  if (parent.start < 0) parent.start = part.start;
  if (parent.end < part.end) parent.end = part.end;
}
