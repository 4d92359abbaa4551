import { isReservedWord } from '../../../base/language.js';
import { checkNesting } from '../../limits.js';
import { levelOf, SHIFT } from '../precedence.js';
import { blank } from '../../respelling.js';
import { isName, lastChild, leafBefore, leafFrom, newNode } from '../tree.js';
import type { Node } from '../tree.js';
import { nodeText } from './reading.js';
import type { Reading } from './reading.js';

const LISTS = new Set(['argument_list', 'tuple_expression', 'parenthesized_variable_designation']);

const AFTER_PATTERN = new Set(['and', 'or', 'when']);

function isLooseOperation({ kind, tokens }: Node): boolean {
  if (kind === 'binary_expression') return tokens.length === 1 && levelOf(tokens[0].kind) < SHIFT;
  return kind === 'is_pattern_expression' || kind === 'is_expression' || kind === 'as_expression';
}

function become(node: Node, kind: string, children: Node[]): Node {
  return Object.assign(node, { kind, children });
}

const itemsOf = (list: Node): Node[] =>
  list.children.map((item) => (item.kind === 'argument' ? lastChild(item) : item));

function asDesignation(node: Node, depth: number): Node {
  checkNesting(depth, node.start);
  if (!LISTS.has(node.kind)) return node;
  return become(
    node,
    'parenthesized_variable_designation',
    itemsOf(node).map((item) => asDesignation(item, depth + 1)),
  );
}

function asPattern(value: Node, reading: Reading, depth: number): Node {
  checkNesting(depth, value.start);
  if (value.kind === 'identifier' && isReservedWord(nodeText(value, reading))) value.kind = 'keyword';
  const pattern = newNode('constant_pattern', value.start, value.end, [value]);
  patternAsConstant(pattern, reading, depth);
  return pattern;
}

function asClause(list: Node, reading: Reading, depth: number): Node {
  return become(
    list,
    'positional_pattern_clause',
    itemsOf(list).map((item) => asPattern(item, reading, depth + 1)),
  );
}

/** `A(1, B)`, `(A, B c)`, `(A)` and `[A]` are patterns with patterns in them, not calls, tuples and values. */
export function patternAsConstant(node: Node, reading: Reading, depth = 0): void {
  const [value] = node.children;
  const [first] = value.children;
  if (LISTS.has(value.kind)) become(node, 'recursive_pattern', [asClause(value, reading, depth)]);
  else if (value.kind === 'parenthesized_expression') {
    become(node, 'parenthesized_pattern', [asPattern(first, reading, depth + 1)]);
  } else if (value.kind === 'collection_expression') {
    const elements = value.children.flatMap((element) => element.children[0].children);
    become(
      node,
      'parenthesized_pattern',
      elements.map((element) => asPattern(element, reading, depth + 1)),
    );
  } else if (
    value.kind === 'declaration_expression' ||
    (value.kind === 'invocation_expression' && (isName(first) || first.kind.endsWith('_type')))
  ) {
    patternAsDeclaration(become(node, 'declaration_pattern', value.children), reading, depth);
  }
}

/** `not A` declares nothing, and `A(B, _)` matches `B`: only `var` declares what is in parentheses. */
export function patternAsDeclaration(node: Node, reading: Reading, depth = 0): void {
  const [type, ...rest] = node.children;
  const word = type.end - type.start === 3 ? nodeText(type, reading) : '';
  if (node.kind === 'recursive_pattern') {
    if (word === 'not') node.children = rest;
  } else if (word === 'not') become(node, 'negated_pattern', [asPattern(rest[0], reading, depth + 1)]);
  else if (word === 'var') become(node, 'var_pattern', [asDesignation(rest[0], depth)]);
  else if (LISTS.has(rest[0].kind)) become(node, 'recursive_pattern', [type, asClause(rest[0], reading, depth)]);
}

/** `o is var (a, b)` is read as a test for the type `var`, which is then called. */
export function patternAsType(node: Node, reading: Reading): void {
  const [value, type] = node.children;
  if (type.kind === 'invocation_expression')
    become(node, 'is_pattern_expression', [value, asPattern(type, reading, 0)]);
}

/** The pattern `(A) or (B)` is read as a cast of the call `or(B)`. Without the first parentheses it is read right. */
export function patternAsCast(node: Node, reading: Reading): boolean {
  const { tree, respellings } = reading;
  if (!AFTER_PATTERN.has(nodeText(leafFrom(tree, lastChild(node).start) ?? node, reading))) return false;
  const startsPattern =
    leafBefore(tree, node.start)?.kind === 'case' ||
    tree.branches.some(({ kind, start }) => start === node.start && kind.endsWith('_pattern'));
  if (startsPattern) respellings.push(...node.tokens.map((parenthesis) => blank(parenthesis)));
  return startsPattern;
}

/** What follows `case` is always a pattern. */
export function patternAsLabel(node: Node, reading: Reading): void {
  const [label] = node.children;
  if (node.tokens[0].kind === 'case' && !label.kind.endsWith('_pattern'))
    node.children[0] = asPattern(label, reading, 0);
}

/** In `o is A && b` the pattern is `A`, and the rest are values. */
export function endPatternAtOperator(node: Node, reading: Reading): void {
  const pending = [lastChild(node)];
  for (const pattern of pending) {
    if (/^(negated|and|or)_pattern$/.test(pattern.kind)) pending.push(...pattern.children);
    if (pattern.kind !== 'constant_pattern') continue;
    let parent = pattern;
    while (isLooseOperation(parent.children[0])) parent = parent.children[0];
    if (parent === pattern) continue;
    pattern.kind = 'binary_expression';
    parent.children[0] = asPattern(parent.children[0], reading, 0);
  }
}
