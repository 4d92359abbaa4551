/** A syntax tree as short-lived plain objects, and how to find one's way in it. */
import { firstIndexWhere } from '../../base/collections.js';

export interface Node {
  /** The grammar's name for it. A token's is its spelling. */
  kind: string;
  start: number;
  end: number;
  /** Its named children, `this` and `base`. */
  children: Node[];
  /** Its keywords and punctuation. */
  tokens: Node[];
}

export interface Tree {
  readonly root: Node;
  /** The nodes that have children, each after its own. */
  readonly branches: readonly Node[];
  /** The other nodes, in the order of the text. */
  readonly leaves: Node[];
  readonly comments: readonly Node[];
}

export const NO_NODE: Node[] = [];

export function newNode(kind: string, start: number, end: number, children = NO_NODE, tokens = NO_NODE): Node {
  return { kind, start, end, children, tokens };
}

/** For a tree that was parsed from a longer or shorter text. */
export function mapOffsets({ root, branches, leaves, comments }: Tree, map: (offset: number) => number): void {
  // A node that a correction made, such as the parameter of `(params int[] all)`, is in none of the lists.
  const nodes = new Set([root, ...branches, ...leaves, ...comments]);
  for (const node of nodes) {
    node.start = map(node.start);
    node.end = map(node.end);
    for (const part of node.children) nodes.add(part);
  }
}

export function child(node: Node, kind: string): Node | undefined {
  for (const candidate of node.children) if (candidate.kind === kind) return candidate;
  return undefined;
}

export function childrenOf(node: Node | undefined, kind: string): Node[] {
  return node ? node.children.filter((candidate) => candidate.kind === kind) : NO_NODE;
}

export function lastChild(node: Node): Node {
  return node.children[node.children.length - 1];
}

export function token(node: Node, kind: string): Node | undefined {
  for (const candidate of node.tokens) if (candidate.kind === kind) return candidate;
  return undefined;
}

/** The first child after a token of the node. */
export function childAfter(node: Node, tokenKind: string): Node | undefined {
  const mark = token(node, tokenKind);
  return mark && node.children.find((candidate) => candidate.start >= mark.end);
}

/** The index of the first leaf that starts at or after an offset. */
export function leafIndexAt({ leaves }: Tree, offset: number): number {
  return firstIndexWhere(leaves.length, (at) => leaves[at].start >= offset);
}

export function leafBefore(tree: Tree, offset: number): Node | undefined {
  return tree.leaves[leafIndexAt(tree, offset) - 1];
}

export function leafFrom(tree: Tree, offset: number): Node | undefined {
  return tree.leaves[leafIndexAt(tree, offset)];
}

/** The leaves in the hole of an interpolated string that have no bracket around them there. */
export function bareLeaves(tree: Tree, hole: Node): Node[] {
  const bare: Node[] = [];
  const end = leafIndexAt(tree, lastChild(hole).start);
  let depth = 0;
  for (let index = leafIndexAt(tree, hole.children[1].start); index < end; index++) {
    const leaf = tree.leaves[index];
    if (leaf.kind === '(' || leaf.kind === '[' || leaf.kind === '{') depth++;
    else if (leaf.kind === ')' || leaf.kind === ']' || leaf.kind === '}') depth--;
    else if (depth === 0) bare.push(leaf);
  }
  return bare;
}

export function isDotted(node: Node): boolean {
  return node.kind === 'qualified_name' || node.kind === 'member_access_expression';
}

/** The leftmost part of a dotted name, or of a chain of member accesses. */
export function firstPart(node: Node): Node {
  while (isDotted(node)) node = node.children[0];
  return node;
}

/** Whether a node is a simple or dotted name, which the grammar may have read as a type or as an expression. */
export function isName(node: Node): boolean {
  const { kind } = firstPart(node);
  return kind === 'identifier' || kind === 'generic_name' || kind === 'alias_qualified_name';
}
