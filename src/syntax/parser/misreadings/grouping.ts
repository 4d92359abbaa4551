/** Where the grammar groups operators against their precedence. */
import { NONE } from '../../lowered.js';
import { levelOf, LOOSEST, SHIFT } from '../precedence.js';
import { isName, lastChild, newNode } from '../tree.js';
import type { Node } from '../tree.js';

/** Nodes that end in an operand, and bind less tightly than `.`, `?.`, `(…)` and `[…]`. */
const ENDS_IN_OPERAND = new Set([
  ...['binary', 'prefix_unary', 'cast', 'await', 'is', 'is_pattern', 'as', 'range'].map((name) => `${name}_expression`),
  ...['constant', 'relational', 'negated', 'and', 'or', 'type'].map((name) => `${name}_pattern`),
]);

const INFIX = /^(binary|is|is_pattern|as|switch|with)_expression$/;
const ENDS_IN_PATTERN = /^(is_pattern_expression|(negated|and|or)_pattern)$/;

function endsInOperand(node: Node): boolean {
  return ENDS_IN_OPERAND.has(node.kind) && lastChild(node)?.end === node.end;
}

function tightnessOf({ kind, tokens }: Node): number {
  if (kind === 'conditional_expression') return NONE;
  const level = INFIX.test(kind) && tokens.length > 0 ? levelOf(tokens[0].kind) : NONE;
  return level === NONE ? Infinity : level;
}

/** Turns `(a + b).c` into `a + (b.c)`, in place, while `isLooser` holds. Returns the node that is `b.c` now. */
function sink(node: Node, isLooser: (operand: Node) => boolean): Node {
  const first = node.children[0];
  if (!isLooser(first)) return node;
  const applied = { ...node };
  Object.assign(node, first);
  let parent = node;
  for (; isLooser(lastChild(parent)); parent = lastChild(parent)) parent.end = applied.end;
  parent.end = applied.end;
  const operand = lastChild(parent);
  applied.children[0] = operand;
  parent.children[parent.children.length - 1] = Object.assign(first, applied, { start: operand.start });
  return first;
}

/** `a + b?.c` is read as `(a + b)?.c`, and `o is A.B` as `(o is A).B`. Returns the node that has the suffix now. */
export function sinkSuffix(node: Node): Node {
  return sink(node, endsInOperand);
}

/** `a is B switch { … }` is read as `(a is B) switch { … }`, but to the compiler the switch is on the constant `B`. */
export function switchOnTest(node: Node): void {
  const [test] = node.children;
  if (test.kind === 'is_expression' && isName(lastChild(test))) {
    const [value, name] = test.children;
    test.kind = 'is_pattern_expression';
    test.children = [value, newNode('constant_pattern', name.start, name.end, [name])];
  }
  let pattern = test;
  while (ENDS_IN_PATTERN.test(pattern.kind)) pattern = lastChild(pattern);
  if (pattern.kind === 'constant_pattern' || pattern.kind === 'relational_pattern') sink(node, endsInOperand);
}

/** Turns `a is > (0 && b)` into `(a is > 0) && b`, for operators that are looser than `level`. */
function release(node: Node, level: number): void {
  const parents = [node];
  for (const parent of parents) if (ENDS_IN_PATTERN.test(parent.kind)) parents.push(lastChild(parent));
  const parent = parents[parents.length - 1];
  if (parent !== node && parent.kind !== 'relational_pattern') return;
  const loose: Node[] = [];
  let operand = lastChild(parent);
  for (; tightnessOf(operand) < level; operand = operand.children[0]) loose.push(operand);
  if (loose.length === 0) return;
  parent.children[parent.children.length - 1] = operand;
  for (const each of parents) each.end = operand.end;
  for (const each of loose) each.start = node.start;
  loose[loose.length - 1].children[0] = { ...node };
  Object.assign(node, loose[0]);
}

/** `sinkSuffix` leaves `a ?? b?.c + d` as `(a ?? b?.c) + d`. And `a is > 0 ? b : c` is read as one pattern. */
export function regroup(node: Node): void {
  const level = tightnessOf(node);
  if (level === Infinity) return;
  if (node.kind === 'binary_expression') release(node, level);
  else if (node.kind === 'is_pattern_expression') release(node, SHIFT);
  const own = tightnessOf(node);
  if (own === NONE) return;
  // The loosest operator, `??`, groups to the right, so it sinks into its like too.
  sink(node, (operand) => operand.kind === 'binary_expression' && tightnessOf(operand) < Math.max(own, LOOSEST + 1));
}

/** `[.. a ?? b]` is read as `[(..a) ?? b]`. */
export function spreadAsRange(element: Node): void {
  const outer: Node[] = [];
  let [first] = element.children;
  for (; first.children[0]?.start === element.start; [first] = first.children) outer.push(first);
  if (first.kind !== 'range_expression' || first.children.length !== 1 || first.tokens[0].start > element.start) return;
  Object.assign(element, { kind: 'spread_element', tokens: first.tokens });
  Object.assign(first, first.children[0]);
  for (const each of outer) each.start = first.start;
}

/** `(A)(b) - c` is read as two casts, and so the first still holds the subtraction. */
export function endAtOperator(node: Node): void {
  release(node, Infinity);
}
