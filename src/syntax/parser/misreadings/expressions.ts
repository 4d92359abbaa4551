import { isReservedWord } from '../../../base/language.js';
import { contains } from '../../../base/span.js';
import { blank } from '../../respelling.js';
import { bareLeaves, childrenOf, firstPart, isDotted, lastChild, leafFrom, newNode, token } from '../tree.js';
import type { Node } from '../tree.js';
import { nodeText } from './reading.js';
import type { Reading } from './reading.js';

/** After `(A)`, these make `A` a value. */
const BINARY_AFTER_PARENTHESES = new Set(['+', '-', '*', '&', '^', '..', '++', '--']);

const QUERY_WORDS = new Set(
  'ascending by descending equals from group into join let on orderby select where'.split(' '),
);

/** `a[i]` is a value, though the grammar may read it as an array type. */
function isIndexed(type: Node): boolean {
  for (; type.kind === 'array_type'; type = type.children[0]) if (lastChild(type).children.length > 0) return true;
  return false;
}

/** Whether a type is spelled as a value might be: `a`, `a.b`. */
function mayBeValue(type: Node): boolean {
  return firstPart(type).kind === 'identifier' && (!isDotted(type) || lastChild(type).kind === 'identifier');
}

/** The `is` of `(a) is B` or the `select` of `where (a) select b`, which the grammar took for a name. */
function isOperatorWord(leaf: Node, reading: Reading): boolean {
  const word = nodeText(leaf, reading);
  if (!QUERY_WORDS.has(word)) return word === 'is' || word === 'as';
  return reading.tree.branches.some((node) => node.kind === 'query_expression' && contains(node, leaf.start));
}

function castAsOperation(node: Node): void {
  const [type, value] = node.children;
  node.kind = 'binary_expression';
  if (value.kind !== 'prefix_unary_expression') return;
  const left = newNode('parenthesized_expression', node.start, node.tokens[1].end, [type], node.tokens);
  Object.assign(node, { children: [left, value.children[0]], tokens: value.tokens });
}

/** `(A)-n` subtracts, `(a)[0]` indexes, and `(a) is > b` casts nothing. */
export function castOfValue(node: Node, reading: Reading): void {
  const { tree, respellings, parenthesized } = reading;
  const [type, value] = node.children;
  const isValue = isIndexed(type);
  if (!isValue && !mayBeValue(type)) return;
  const next = leafFrom(tree, value.start) ?? value;
  if (BINARY_AFTER_PARENTHESES.has(next.kind)) castAsOperation(node);
  else if (isValue || (next.kind === '[' ? leafFrom(tree, next.end)?.kind !== ']' : isOperatorWord(next, reading))) {
    respellings.push(...node.tokens.map((parenthesis) => blank(parenthesis)));
    parenthesized.push(newNode('parenthesized_expression', node.start, node.tokens[1].end, [type], node.tokens));
  }
}

/** `((A a, B b))(c, d)` is read as a call of a tuple. Without the names `a` and `b` it is read as the cast that it is. */
export function tupleCastAsCall({ children: [callee] }: Node, { respellings }: Reading): void {
  if (callee.kind !== 'parenthesized_expression' || callee.children[0].kind !== 'tuple_expression') return;
  const pending = [callee.children[0]];
  for (const part of pending) {
    if (part.kind === 'tuple_expression') pending.push(...part.children.map(lastChild));
    else if (part.kind === 'declaration_expression') respellings.push(blank(lastChild(part)));
  }
}

/** Without `out`, `F(A * n)` multiplies and `F(P < A, B > n)` compares twice. */
export function declarationAsArgument(node: Node, reading: Reading): void {
  for (const argument of node.children) {
    const value = lastChild(argument);
    if (value?.kind !== 'declaration_expression' || token(argument, 'out')) continue;
    const [type, name] = value.children;
    const lastName = isDotted(type) ? lastChild(type) : type;
    // In `a * null` the grammar takes the keyword for a name.
    if (isReservedWord(nodeText(name, reading))) name.kind = 'keyword';
    if (type.kind === 'pointer_type') value.kind = 'binary_expression';
    else if (lastName.kind === 'generic_name' && node.kind !== 'tuple_expression') {
      reading.respellings.push({ start: lastChild(lastName).start, text: '|' });
    }
  }
}

/** `global::A` may have been respelled as `global .A`. */
export function aliasAsQualifier(node: Node, { text }: Reading): void {
  const [dot] = node.tokens;
  if (text[dot.start] !== ':' || node.children[0].kind !== 'identifier') return;
  Object.assign(dot, { kind: '::', start: dot.start - 1 });
  node.kind = 'alias_qualified_name';
}

/** In `$$"""{{{a}}}"""` the first brace is text, and the next two open a hole. */
export function holeAsText(node: Node, reading: Reading): void {
  const opening = nodeText(node.children[0], reading);
  if (!opening.startsWith('$$')) return;
  for (const content of childrenOf(node, 'string_content')) {
    for (const { 0: braces, index } of nodeText(content, reading).matchAll(/\{+/g)) {
      const extra = braces.length - opening.length;
      if (extra > 0) reading.respellings.push({ start: content.start + index, text: ' '.repeat(extra) });
    }
  }
}

/** In `$"{global::A}"` the first colon starts the format. */
export function aliasInHole(node: Node, reading: Reading): void {
  if (!nodeText(node, reading).includes('::')) return;
  const colons = bareLeaves(reading.tree, node).find((leaf) => leaf.kind === '::');
  if (colons) reading.respellings.push(blank(colons, ':'));
}
