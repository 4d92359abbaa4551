/** Expressions that take their type from their parts: `a ?? b`, `c ? a : b` and `new[] { a, b }`. */
import { lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, NONE } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import type { Lowering } from './lowering.js';

const TYPELESS = new Set(['throw_expression', 'collection_expression', 'implicit_object_creation_expression']);

/** Past this many parts, as in a large `new[] { … }`, the expression gets no type, which keeps the tables small. */
const MAX_ELEMENTS = 64;
const MAX_LINKS = 8;

/** Undefined for any other node, which is then left unvisited. */
export function lowerAlternatives(file: Lowering, node: Node): NodeId | undefined {
  if (node.kind === 'implicit_array_creation_expression') {
    const elements = lastChild(node).children;
    if (token(node, ',') || elements.length > MAX_ELEMENTS) return undefined;
    file.descend(node);
    const list = typedAmong(file, elements);
    file.ascend();
    return file.add(NodeKind.ImplicitArray, node, NONE, list);
  }
  if (!isLink(node) || isLongChain(node)) return undefined;
  const [first, ...others] = node.children;
  const isChoice = node.kind === 'conditional_expression';
  file.descend(node);
  const left = isChoice ? file.visit(first) : file.value(first);
  const list = typedAmong(file, others);
  file.ascend();
  return isChoice ? file.add(NodeKind.Choice, node, NONE, list) : file.add(NodeKind.Fallback, node, left, list);
}

function isLink(node: Node): boolean {
  return (
    node.kind === 'conditional_expression' || (node.kind === 'binary_expression' && token(node, '??') !== undefined)
  );
}

function isLongChain(node: Node): boolean {
  const links = [node];
  for (const link of links) if (links.push(...link.children.filter(isLink)) > MAX_LINKS) return true;
  return false;
}

function typedAmong(file: Lowering, parts: readonly Node[]): NodeId[] {
  return parts.flatMap((part) => {
    if (!TYPELESS.has(part.kind)) return [file.value(part)];
    file.visit(part);
    return [];
  });
}
