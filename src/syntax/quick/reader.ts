/**
 * A place among a file's leaves, and the nodes that have no parent yet. A rule notes `start`, reads its parts, and
 * `close`s them into a node. It never goes back: where the next word does not decide, it looks ahead.
 */
import { newNode, NOTHING } from '../grammar/tree.js';
import type { Node } from '../grammar/tree.js';
import { giveUp } from './give-up.js';
import type { Scanner } from './scanner.js';
import { QUERY_WORDS } from './words.js';

export type Rule = (reader: Reader) => void;

/** The word after the last. */
export const END = '';

class Orphans {
  private readonly nodes: Node[] = [];
  private count = 0;

  get last(): Node {
    return this.nodes[this.count - 1];
  }

  push(node: Node): void {
    this.nodes[this.count++] = node;
  }

  takeFrom(start: number): Node[] {
    const { nodes, count } = this;
    let first = count;
    while (first > 0 && nodes[first - 1].start >= start) first--;
    this.count = first;
    if (first === count) return NOTHING;
    return first === count - 1 ? [nodes[first]] : nodes.slice(first, count);
  }
}

export class Reader {
  /** The index of the next leaf. */
  at = 0;
  word: string;
  isInQuery = false;
  readonly branches: Node[] = [];
  private readonly children = new Orphans();
  private readonly tokens = new Orphans();
  private readonly leaves: readonly Node[];
  private readonly words: readonly string[];
  private readonly partners: readonly number[];

  constructor({ leaves, words, partners }: Scanner) {
    this.leaves = leaves;
    this.words = words;
    this.partners = partners;
    this.word = this.wordAt(0);
  }

  get start(): number {
    return this.nextLeaf().start;
  }

  /** The node that was read last. */
  get last(): Node {
    return this.children.last;
  }

  wordAt(at: number): string {
    return at < this.words.length ? this.words[at] : END;
  }

  kindAt(at: number): string {
    return at < this.leaves.length ? this.leaves[at].kind : END;
  }

  peek(ahead = 1): string {
    return this.wordAt(this.at + ahead);
  }

  /** Unlike a comparison of `word`, it does not make the type checker believe that the word stays. */
  sees(word: string): boolean {
    return this.word === word;
  }

  isNameAt(at: number): boolean {
    return this.kindAt(at) === 'identifier' && !(this.isInQuery && QUERY_WORDS.has(this.words[at]));
  }

  /** The index of the leaf that closes the bracket at `at`. */
  partnerOf(at: number): number {
    return this.partners[at];
  }

  /** Whether nothing stands between that leaf and the one before. */
  isJoinedAt(at: number): boolean {
    return this.leaves[at].start === this.leaves[at - 1].end;
  }

  /** Reads a keyword or a mark. */
  token(): void {
    this.tokens.push(this.advance(this.word));
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.token();
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) giveUp();
  }

  /** Reads a leaf that is a child. */
  leaf(kind = this.kindAt(this.at)): void {
    this.children.push(this.advance(kind));
  }

  identifier(kind = 'identifier'): void {
    if (!this.isNameAt(this.at)) giveUp();
    this.leaf(kind);
  }

  /** Makes one node of all that was read from an offset on. */
  close(kind: string, start: number): void {
    const { end } = this.leaves[this.at - 1];
    const branch = newNode(kind, start, end, this.children.takeFrom(start), this.tokens.takeFrom(start));
    this.children.push(branch);
    this.branches.push(branch);
  }

  node(kind: string, parts: Rule): void {
    const { start } = this;
    parts(this);
    this.close(kind, start);
  }

  /** One item or more, with commas between them. */
  separated(item: Rule): void {
    do item(this);
    while (this.accept(','));
  }

  /** Any number of items, with commas between them. */
  list(opening: string, item: Rule, closing: string): void {
    this.expect(opening);
    if (this.word !== closing) this.separated(item);
    this.expect(closing);
  }

  /** The same, where a comma may follow the last item too. */
  looseList(opening: string, item: Rule, closing: string): void {
    this.expect(opening);
    while (this.word !== closing) {
      item(this);
      if (!this.accept(',')) break;
    }
    this.expect(closing);
  }

  /** Any number of items in braces, as a node. */
  braced(kind: string, item: Rule): void {
    const { start } = this;
    this.expect('{');
    while (!this.accept('}')) item(this);
    this.close(kind, start);
  }

  inParentheses(inner: Rule): void {
    this.expect('(');
    inner(this);
    this.expect(')');
  }

  private nextLeaf(): Node {
    return this.at < this.leaves.length ? this.leaves[this.at] : giveUp();
  }

  private advance(kind: string): Node {
    const leaf = this.nextLeaf();
    leaf.kind = kind;
    this.word = this.wordAt(++this.at);
    return leaf;
  }
}
