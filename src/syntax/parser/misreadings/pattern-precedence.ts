/**
 * In `a is null || b is C or D` the grammar takes all after the first `is` for one pattern. `endPatternAtOperator` gives
 * the names their roles, which is all that lowering needs. The type checker needs the operators grouped too.
 */
import { levelOf, SHIFT } from '../precedence.js';
import { newNode } from '../tree.js';
import type { Node } from '../tree.js';

const TESTS = new Set(['is_expression', 'is_pattern_expression', 'as_expression']);
const COMBINATIONS = new Set(['and_pattern', 'or_pattern', 'negated_pattern']);

/** What `endPatternAtOperator` leaves in the place of the pattern. */
function isOverrun({ kind, children }: Node): boolean {
  return kind === 'binary_expression' && children.length === 1;
}

function isLoose(node: Node): boolean {
  const { kind, tokens } = node;
  return TESTS.has(kind) || (kind === 'binary_expression' && tokens.length === 1 && levelOf(tokens[0].kind) < SHIFT);
}

export function regroupPatterns(root: Node): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { items, hasOverrun } = isLoose(node) ? flatten(node) : { items: node.children, hasOverrun: false };
    for (const item of items) pending.push(item);
    if (hasOverrun) Object.assign(node, new Regrouping(items).expression(0));
  }
}

/** The operands and the operators, in the order of the text. */
function flatten(top: Node): { items: Node[]; hasOverrun: boolean } {
  const items: Node[] = [];
  let hasOverrun = false;
  const pending = [top];
  for (let node = pending.pop(); node; node = pending.pop()) {
    hasOverrun ||= isOverrun(node);
    if (!isOverrun(node) && !isLoose(node) && !COMBINATIONS.has(node.kind)) items.push(node);
    // `not A` may have been read as a declaration, and then has no token.
    else if (node.kind === 'negated_pattern')
      pending.push(node.children[0], newNode('not', node.start, node.start + 3));
    else pending.push(...[...node.children, ...node.tokens].sort((a, b) => b.start - a.start));
  }
  return { items, hasOverrun };
}

class Regrouping {
  private at = 0;

  constructor(private readonly items: readonly Node[]) {}

  /** Of the operators that bind at least as tightly as `level`. `??` groups to the right. */
  expression(level: number): Node {
    let left = this.next();
    while (this.at < this.items.length && levelOf(this.items[this.at].kind) >= level) {
      const sign = this.next();
      if (sign.kind === 'is') left = joined('is_pattern_expression', left, sign, this.pattern('or'));
      else if (sign.kind === 'as') left = joined('as_expression', left, sign, this.next());
      else
        left = joined(
          'binary_expression',
          left,
          sign,
          this.expression(levelOf(sign.kind) + Number(sign.kind !== '??')),
        );
    }
    return left;
  }

  private pattern(word: 'or' | 'and'): Node {
    const operand = (): Node => (word === 'or' ? this.pattern('and') : this.negation());
    let left = operand();
    while (this.items[this.at]?.kind === word) left = joined(`${word}_pattern`, left, this.next(), operand());
    return left;
  }

  private negation(): Node {
    const first = this.next();
    if (first.kind !== 'not') return first;
    const inner = this.negation();
    return newNode('negated_pattern', first.start, inner.end, [inner], [first]);
  }

  private next(): Node {
    return this.items[Math.min(this.at++, this.items.length - 1)];
  }
}

function joined(kind: string, left: Node, sign: Node, right: Node): Node {
  return newNode(kind, left.start, right.end, [left, right], [sign]);
}
