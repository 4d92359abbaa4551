/** Declarations of locals, and deconstruction. */
import { childAfter, lastChild } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NONE, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { markUsage } from './chains.js';
import type { Lowering } from './lowering.js';
import { lowerType } from './types.js';

const TUPLES = new Set(['tuple_expression', 'tuple_pattern', 'parenthesized_variable_designation']);

/** What follows the type in `out T x`, `is T x` or `is var (a, _)`. */
export function declareDesignation(file: Lowering, node: Node, type: NodeId): void {
  if (TUPLES.has(node.kind)) deconstructInto(file, node, NONE);
  else if (file.textOf(node) !== '_') file.declare(LocalKind.Variable, node, type);
}

/** Assigns to, or declares, each part of a tuple. `source` is NONE where the value is not written out. */
export function deconstructInto(file: Lowering, tuple: Node, source: NodeId, callsDeconstruct = true): void {
  file.descend(tuple);
  if (callsDeconstruct) file.implicitCall('Deconstruct', tuple.tokens[0], tuple.children.length, source);
  for (const element of tuple.children) {
    const target = element.kind === 'argument' ? lastChild(element) : element;
    if (TUPLES.has(target.kind) || target === element) declareDesignation(file, target, NONE);
    else markUsage(file, file.visit(target), Usage.Assigned);
  }
  file.ascend();
}

export function lowerDeconstruction(file: Lowering, tuple: Node, source: Node): void {
  deconstructInto(file, tuple, file.value(source), source.kind !== 'tuple_expression');
}

/** Lowers a `variable_declaration`, and tells `onValue` of each initializer. */
export function lowerVariables(
  file: Lowering,
  node: Node,
  kind: LocalKind,
  onValue?: (initializer: Node, value: NodeId) => void,
): void {
  const [typeNode, ...declarators] = node.children;
  const type = TUPLES.has(declarators[0].children[0].kind) ? NONE : lowerType(file, typeNode, Usage.Variable);
  for (const declarator of declarators) {
    const [name] = declarator.children;
    const initializer = childAfter(declarator, '=');
    if (TUPLES.has(name.kind)) {
      if (initializer) lowerDeconstruction(file, name, initializer);
      continue;
    }
    const value = initializer ? file.value(initializer) : NONE;
    file.declare(kind, name, type, value);
    if (initializer) onValue?.(initializer, value);
  }
}
