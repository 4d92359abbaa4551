/** Operators, conversions, assignments and interpolated strings. */
import { bareLeaves, lastChild, leafFrom, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeColumn, NodeFlag, NodeKind, NONE, Role, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { markUsage } from './chains.js';
import type { Handlers, Lowering } from './lowering.js';
import { lowerName, lowerType } from './types.js';
import { declareDesignation, lowerDeconstruction } from './variables.js';

function typed(file: Lowering, node: Node, type: Node): NodeId {
  return file.add(NodeKind.Typed, node, lowerType(file, type, Usage.Converted));
}

function convert(file: Lowering, node: Node): NodeId {
  file.visit(node.children[0]);
  return typed(file, node, lastChild(node));
}

function lowerAssignment(file: Lowering, node: Node): void {
  // `a = b = c` nests to the right, and may be long.
  let rest = node;
  for (; rest.kind === 'assignment_expression'; rest = rest.children[1]) {
    const [target, source] = rest.children;
    if (target.kind === 'tuple_expression') return lowerDeconstruction(file, target, source);
    markUsage(file, file.visit(target), Usage.Assigned);
  }
  file.visit(rest);
}

function lowerAwait(file: Lowering, node: Node): NodeId {
  const [keyword] = node.tokens;
  const [operand] = node.children;
  // Outside an async function, `await (x)` and `await - 1` use something named `await`.
  if (!file.isAsync && /^[([+\-*&^]$/.test(leafFrom(file.tree, operand.start)?.kind ?? '')) {
    lowerName(file, keyword, Role.Expression);
    file.visit(operand);
    return NONE;
  }
  const awaited = file.value(operand);
  const result = file.add(NodeKind.Await, node, awaited);
  file.implicitCall('GetAwaiter', keyword, 0, awaited);
  return result;
}

function lowerHole(file: Lowering, node: Node): void {
  const { nodes } = file.tables;
  const first = nodes.count;
  const expression = node.children[1];
  file.holes.push(expression.start, expression.end);
  file.visitAll(node.children);
  const bare = new Set(bareLeaves(file.tree, node).map((leaf) => leaf.start));
  for (let id = first; id < nodes.count; id++) {
    if (bare.has(nodes.get(id, NodeColumn.NameStart))) file.tables.flag(id, NodeFlag.BareInHole);
  }
}

function lowerThrow(file: Lowering, node: Node): void {
  const thrown = node.children.length > 0 ? file.visit(node.children[0]) : NONE;
  if (thrown !== NONE && file.tables.kind(thrown) === NodeKind.New) file.tables.flag(thrown, NodeFlag.Thrown);
}

const inner = (file: Lowering, node: Node): NodeId => file.value(node.children[0]);

export const EXPRESSIONS: Handlers = {
  parenthesized_expression: inner,
  checked_expression: inner,
  ref_expression: inner,
  assignment_expression: lowerAssignment,
  await_expression: lowerAwait,
  throw_expression: lowerThrow,
  throw_statement: lowerThrow,
  interpolation: lowerHole,
  as_expression: convert,
  refvalue_expression: convert,
  default_expression: (file, node) => (node.children.length > 0 ? typed(file, node, node.children[0]) : NONE),
  typeof_expression: (file, node) => void lowerType(file, node.children[0], Usage.Typeof),
  sizeof_expression: (file, node) => void lowerType(file, node.children[0], Usage.Typeof),

  cast_expression(file, node) {
    const cast = typed(file, node, node.children[0]);
    file.visit(node.children[1]);
    return cast;
  },

  prefix_unary_expression(file, node) {
    const operand = file.visit(node.children[0]);
    if (token(node, '++') || token(node, '--')) markUsage(file, operand, Usage.Assigned);
  },

  declaration_expression(file, node) {
    const type = lowerType(file, node.children[0], Usage.Variable);
    declareDesignation(file, node.children[1], type);
    return node.children[0].kind === 'implicit_type' ? NONE : file.add(NodeKind.Typed, node, type);
  },
};
