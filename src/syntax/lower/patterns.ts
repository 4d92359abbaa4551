/** Patterns. A variable that one declares belongs to the scope that is open. */
import { isDotted, isName, lastChild, leafBefore, leafFrom } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, NONE, Role, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { isNameof, lowerNameof } from './chains.js';
import type { Handlers, Lowering } from './lowering.js';
import { lowerName, lowerType } from './types.js';
import { declareDesignation } from './variables.js';

/** Tells `x is A` from `x is A or B` by the tokens around `A`, since the grammar often groups these wrongly. */
function isWholeOfIs(file: Lowering, node: Node): boolean {
  if (leafBefore(file.tree, node.start)?.kind !== 'is') return false;
  const next = leafFrom(file.tree, node.end)?.kind;
  return next !== 'or' && next !== 'and';
}

/** A pattern that is one type or one constant. */
function lowerTypeOrConstant(file: Lowering, node: Node): void {
  if (node.kind === 'discard' || (node.end - node.start === 1 && file.textOf(node) === '_')) {
    if (isWholeOfIs(file, node)) lowerName(file, node, Role.TypeOrConstant);
  } else if (isName(node)) {
    lowerName(file, node, isWholeOfIs(file, node) ? Role.TypeOrConstant : Role.ConstantOrType);
  } else if (node.kind.endsWith('_type')) lowerType(file, node, Usage.Converted);
  else file.visit(node);
}

function isClause(node: Node): boolean {
  return node.kind === 'positional_pattern_clause' || node.kind === 'property_pattern_clause';
}

/** In `{ A.B: 1 }`, only `A` is a member of the receiver. */
function lowerPropertyNames(file: Lowering, clause: Node, receiver: NodeId): void {
  for (const { children } of clause.children) {
    if (children.length < 2) continue;
    let [name] = children;
    for (; isDotted(name); [name] = name.children) file.implicitProperty(lastChild(name), NONE);
    file.implicitProperty(name, receiver);
  }
}

/** The pattern `(1)` is only in parentheses. `A(1)`, `(a: 1)` and `(1) b` call `Deconstruct`. */
function isOnlyParenthesized(pattern: Node, { children }: Node): boolean {
  return pattern.children.length === 1 && children.length === 1 && children[0].children.length === 1;
}

function lowerRecursivePattern(file: Lowering, node: Node): void {
  const [first, second] = node.children;
  if (node.children.length === 2 && second.kind === 'positional_pattern_clause' && isNameof(file, first, second)) {
    let [argument] = second.children;
    while (argument.kind === 'subpattern' || argument.kind.endsWith('_pattern')) argument = argument.children[0];
    lowerNameof(file, node, file.visit(first), argument);
    return;
  }
  // `(A) x` has a pattern in the place of a clause.
  const hasType = !isClause(first) && node.tokens.length === 0;
  const type = hasType ? lowerType(file, first, Usage.Converted) : NONE;
  const receiver = (): NodeId => (hasType ? file.add(NodeKind.Typed, first, type) : NONE);
  for (const part of node.children.slice(Number(hasType))) {
    if (part.kind === 'property_pattern_clause') lowerPropertyNames(file, part, receiver());
    else if (part.kind === 'positional_pattern_clause' && !isOnlyParenthesized(node, part)) {
      file.implicitCall('Deconstruct', part.tokens[0], part.children.length, receiver());
    } else if (part === first && !isClause(part) && second) file.implicitCall('Deconstruct', node.tokens[0], 1, NONE);
    if (isClause(part) || part === first) file.visit(part);
    else declareDesignation(file, part, type);
  }
}

const lowerOnlyChild = (file: Lowering, node: Node): void => lowerTypeOrConstant(file, node.children[0]);

export const PATTERNS: Handlers = {
  constant_pattern: lowerOnlyChild,
  type_pattern: lowerOnlyChild,
  discard: lowerTypeOrConstant,
  recursive_pattern: lowerRecursivePattern,
  subpattern: (file, node) => void file.visit(lastChild(node)),
  var_pattern: (file, node) => declareDesignation(file, node.children[0], NONE),
  switch_expression_arm: (file, node) => file.inBlock(() => file.visitAll(node.children)),

  is_expression(file, node) {
    file.visit(node.children[0]);
    lowerTypeOrConstant(file, node.children[1]);
  },

  declaration_pattern(file, node) {
    const [type, designation] = node.children;
    declareDesignation(
      file,
      designation,
      type.kind === 'implicit_type' ? NONE : lowerType(file, type, Usage.Converted),
    );
  },

  list_pattern(file, node) {
    const close = node.tokens[node.tokens.length - 1];
    for (const part of node.children) {
      if (part.start < close.start) file.visit(part);
      else declareDesignation(file, part, NONE);
    }
  },
};
