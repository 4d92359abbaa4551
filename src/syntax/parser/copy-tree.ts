/**
 * Copies tree-sitter's tree into plain objects. Each question to a cursor crosses into C and costs more than all else
 * that we do with a node, so most offsets, and the ends of most branches, are found in the text instead.
 */
import { isWordCharacter } from '../lexer.js';
import { ENDINGS } from './endings.js';
import type { Ending } from './endings.js';
import type { Cursor } from './parser.js';
import { lastChild, newNode, NOTHING } from './tree.js';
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
  readonly ending: Ending | undefined;
}

const WORD = /^(identifier|modifier|discard|(integer|boolean|null)_literal|predefined_type|implicit_(type|parameter))$/;
const LEAF = /^(comment|\w+_literal|string_content|escape_sequence|interpolation_(start|quote|brace|format_clause))$/;
const OPEN_BRANCH = /^(compilation_unit|lambda_expression|(class|struct|interface|record|enum|namespace)_declaration)$/;
const nodeTypes: NodeType[] = [];

function nodeTypeAt(cursor: Cursor): NodeType {
  // A property key is interned, which makes comparing kinds as cheap as comparing numbers.
  const [kind] = Object.keys({ [cursor.nodeType]: true });
  const extent = cursor.nodeIsNamed ? extentOf(kind) : Extent.Token;
  const isChild = extent !== Extent.Token || kind === 'this' || kind === 'base';
  return { kind, extent, isChild, ending: ENDINGS.get(kind) };
}

function extentOf(kind: string): Extent {
  if (WORD.test(kind)) return Extent.Word;
  return LEAF.test(kind) ? Extent.Leaf : OPEN_BRANCH.test(kind) ? Extent.OpenBranch : Extent.Branch;
}

/** The tree must have no errors. */
export function copyTree(cursor: Cursor, text: string): Tree {
  return new Copy(cursor, text).run();
}

class Copy {
  private readonly branches: Node[] = [];
  private readonly leaves: Node[] = [];
  private readonly comments: Node[] = [];
  /** Where the text goes on after the last leaf and the white space behind it. */
  private offset: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly text: string,
  ) {
    this.offset = spaceEnd(text, 0);
  }

  run(): Tree {
    const { cursor, branches, leaves, comments } = this;
    const top = newNode('', -1, 0);
    const ancestors: Node[] = [];
    const endings: (Ending | undefined)[] = [];
    let parent = top;
    let ending: Ending | undefined;
    for (;;) {
      const type = (nodeTypes[cursor.nodeTypeId] ??= nodeTypeAt(cursor));
      if (type.extent >= Extent.Branch) {
        const isOpen = type.extent === Extent.OpenBranch;
        const branch = isOpen ? newNode(type.kind, cursor.startIndex, cursor.endIndex) : newNode(type.kind, -1, 0);
        if (cursor.gotoFirstChild()) {
          parent.children = append(parent.children, branch);
          ancestors.push(parent);
          endings.push(ending);
          parent = branch;
          ending = type.ending;
          continue;
        }
      }
      this.add(parent, this.leafOf(type), type.isChild);
      while ((ending && this.finish(parent, ending)) || !cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return { root: top.children[0], branches, leaves, comments };
        const closed = parent;
        branches.push(closed);
        parent = ancestors.pop() ?? top;
        ending = endings.pop();
        cover(parent, closed);
      }
    }
  }

  /** Where the text is not plainly what the node's type says, the cursor knows. */
  private leafOf({ kind, extent }: NodeType): Node {
    const { text, offset, cursor } = this;
    if (extent === Extent.Token) {
      const isThere =
        kind.length === 1 ? text.charCodeAt(offset) === kind.charCodeAt(0) : text.startsWith(kind, offset);
      if (isThere) return newNode(kind, offset, offset + kind.length);
    } else if (extent === Extent.Word) {
      const end = wordEnd(text, offset);
      if (end > offset) return newNode(kind, offset, end);
    }
    return newNode(kind, cursor.startIndex, cursor.endIndex);
  }

  private add(parent: Node, leaf: Node, isChild: boolean): void {
    this.offset = spaceEnd(this.text, leaf.end);
    if (leaf.kind === 'comment') return void this.comments.push(leaf);
    this.leaves.push(leaf);
    if (isChild) parent.children = append(parent.children, leaf);
    else parent.tokens = append(parent.tokens, leaf);
    cover(parent, leaf);
  }

  /** Adds all that a branch still lacks, if the text tells what that is, and says whether it did. */
  private finish(branch: Node, { by, mark }: Ending): boolean {
    const { text, offset } = this;
    if (by === 'child') return branch.children.length > 0 && lastChild(branch).kind === mark;
    if (by === 'follower') return mark.includes(text[offset]);
    if (text[offset] !== mark) return false;
    if (by === 'name') return branch.tokens.length === 0 && this.finishDotted(branch);
    this.add(branch, newNode(mark, offset, offset + 1), false);
    return true;
  }

  private finishDotted(branch: Node): boolean {
    const { text, offset } = this;
    const end = wordEnd(text, offset + 1);
    if (end === offset + 1 || mayStartTypeArguments(text[spaceEnd(text, end)])) return false;
    this.add(branch, newNode('.', offset, offset + 1), false);
    this.add(branch, newNode('identifier', offset + 1, end), true);
    return true;
  }
}

/** A comment, a directive or an unusual space may stand before them. */
function mayStartTypeArguments(character: string): boolean {
  return character === '<' || character === '/' || character === '#' || character > '~';
}

function spaceEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) <= 32) end++;
  return end;
}

/** `start` where the word may have an escape or a letter beyond ASCII, or ends the text. */
function wordEnd(text: string, start: number): number {
  let end = start;
  while (isWordCharacter(text.charCodeAt(end))) end++;
  const next = text.charCodeAt(end);
  return next < 128 && next !== 92 ? end : start;
}

function append(nodes: Node[], node: Node): Node[] {
  if (nodes === NOTHING) return [node];
  nodes.push(node);
  return nodes;
}

function cover(parent: Node, part: Node): void {
  if (parent.start < 0) parent.start = part.start;
  if (parent.end < part.end) parent.end = part.end;
}
