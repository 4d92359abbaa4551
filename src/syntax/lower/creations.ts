/** `new`, `with`, initializers and collection expressions. */
import { child, lastChild, leafBefore, leafFrom } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, NONE, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { lowerArguments } from './chains.js';
import type { Handlers, Lowering } from './lowering.js';
import { lowerType } from './types.js';

function setsMember(node: Node): boolean {
  if (node.kind !== 'assignment_expression' || node.tokens[0].kind !== '=') return false;
  const { kind } = node.children[0];
  return kind === 'identifier' || kind === 'element_binding_expression';
}

/** An object or collection initializer. `created` is NONE for a member's, as in `new A { B = { 1 } }`. */
function lowerInitializer(file: Lowering, node: Node, created: NodeId): void {
  file.descend(node);
  const addCounts = new Set<number>();
  for (const element of node.children) {
    if (setsMember(element)) {
      const [target, value] = element.children;
      if (target.kind === 'identifier') file.implicitProperty(target, created);
      else file.add(NodeKind.Index, target, created, lowerArguments(file, target.children));
      if (value.kind === 'initializer_expression') lowerInitializer(file, value, NONE);
      else file.visit(value);
    } else {
      addCounts.add(element.kind === 'initializer_expression' ? element.children.length : 1);
      file.visit(element);
    }
  }
  for (const count of addCounts) file.tables.widen(file.implicitCall('Add', node.tokens[0], count, created), node);
  file.ascend();
}

function lowerNew(file: Lowering, node: Node, type: NodeId): NodeId {
  const created = file.add(NodeKind.New, node, type, lowerArguments(file, child(node, 'argument_list')?.children));
  const initializer = child(node, 'initializer_expression');
  if (initializer) lowerInitializer(file, initializer, created);
  return created;
}

function lowerArray(file: Lowering, node: Node): NodeId {
  const type = lowerType(file, node.children[0], Usage.Other);
  file.visitAll(node.children.slice(1));
  return file.add(NodeKind.Typed, node, type);
}

function lowerCollection(file: Lowering, node: Node): void {
  for (const element of node.children) {
    let value = lastChild(element);
    if (value.kind === 'expression_element') [value] = value.children;
    const spread = file.text.startsWith('..', value.start) && { start: value.start, end: value.start + 2 };
    if (!spread) file.visit(value);
    else if (value.kind === 'spread_element' || (value.kind === 'range_expression' && value.children.length === 1)) {
      file.implicitCall('GetEnumerator', spread, 0, file.value(value.children[0]));
    } else {
      // `..a ?? b` may be read as `(..a) ?? b`.
      file.visit(value);
      file.implicitCall('GetEnumerator', spread, 0, NONE);
    }
  }
  if (node.children.length > 0) file.tables.widen(file.implicitCall('Add', node.tokens[0], 1, NONE), node);
}

export const CREATIONS: Handlers = {
  implicit_object_creation_expression: (file, node) => lowerNew(file, node, NONE),
  array_creation_expression: lowerArray,
  stackalloc_expression: (file, node) => void lowerArray(file, node),

  with_expression(file, { children: [original, ...initializers] }) {
    const receiver = file.value(original);
    for (const initializer of initializers) {
      file.implicitProperty(initializer.children[0], receiver);
      file.visit(lastChild(initializer));
    }
  },

  object_creation_expression(file, node) {
    const [type] = node.children;
    return type.kind === 'array_type'
      ? lowerArray(file, node)
      : lowerNew(file, node, lowerType(file, type, Usage.Created));
  },

  anonymous_object_creation_expression(file, node) {
    for (const part of node.children) {
      if (setsMember(part) && leafBefore(file.tree, part.start)?.kind !== '=') file.visit(lastChild(part));
      else if (leafFrom(file.tree, part.end)?.kind !== '=') file.visit(part);
    }
  },
  collection_expression: lowerCollection,
  // The grammar may read the collection `[a, b]` as the indexer of `new A { [a, b] = c }`.
  element_binding_expression: lowerCollection,
};
