/** Simple names and what follows them: `a.b?.c(d)[e]!`. */
import { child, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalColumn, NodeColumn, NodeFlag, NodeKind, NONE, PASSINGS, Role, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import type { Handlers, Lowering } from './lowering.js';
import { lowerKeyword, lowerName, lowerPart } from './types.js';

type Suffix = (file: Lowering, node: Node, left: NodeId) => NodeId;

function lowerArgument(file: Lowering, node: Node): NodeId {
  const isWrapped = node.kind === 'argument' || node.kind === 'attribute_argument';
  let value = isWrapped ? lastChild(node) : node;
  let passing = isWrapped ? (node.tokens.at(-1)?.kind ?? '') : '';
  if (value.kind === 'ref_expression') [value, passing] = [value.children[0], 'ref'];
  const argument = file.add(NodeKind.Argument, value, file.value(value));
  const { locals } = file.tables;
  const isOutVariable = value.kind === 'declaration_expression' && file.textOf(lastChild(value)) !== '_';
  if (isOutVariable) locals.set(locals.count - 1, LocalColumn.Value, argument);
  if (isWrapped && node.children.length > 1)
    file.tables.setName(argument, file.nameOf(node.children[0]), node.children[0]);
  return file.tables.setExtra(argument, Math.max((PASSINGS as readonly string[]).indexOf(passing), 0));
}

export function lowerArguments(file: Lowering, list: readonly Node[] = []): NodeId[] {
  return list.map((argument) => lowerArgument(file, argument));
}

/** `nameof(x)` looks `x` up as any expression, but in `[A(nameof(x))] void F(int x)` it also sees the parameter. */
export function lowerNameof(file: Lowering, whole: Node, keyword: NodeId, argument: Node): NodeId {
  const { tables } = file;
  const lowered = file.inBlock(() => {
    file.declareForNameof?.();
    return lowerArgument(file, argument);
  });
  let part = tables.nodes.get(lowered, NodeColumn.Left);
  for (; part !== NONE && tables.kind(part) <= NodeKind.AliasMember; part = tables.nodes.get(part, NodeColumn.Left)) {
    tables.flag(part, NodeFlag.InNameof);
  }
  return file.add(NodeKind.Call, whole, keyword, [lowered]);
}

export function isNameof(file: Lowering, callee: Node, list: Node): boolean {
  return callee.end - callee.start === 6 && list.children.length === 1 && file.textOf(callee) === 'nameof';
}

export function markUsage(file: Lowering, target: NodeId, usage: Usage): void {
  if (target !== NONE && file.tables.kind(target) <= NodeKind.AliasMember) file.tables.setUsage(target, usage);
}

const member: Suffix = (file, node, left) => {
  const name = lowerPart(file, NodeKind.Member, node, left, lastChild(node), Role.Expression);
  if (token(node, '->')) file.tables.flag(name, NodeFlag.Arrow);
  return name;
};

const index: Suffix = (file, node, left) =>
  file.add(NodeKind.Index, node, left, lowerArguments(file, lastChild(node).children));

const SUFFIXES: ReadonlyMap<string, Suffix> = new Map(
  Object.entries<Suffix>({
    member_access_expression: member,
    element_access_expression: index,
    // The grammar takes `a.b` in `(a.b) - c` for a type, though it is a value.
    qualified_name: member,
    array_type: index,

    conditional_access_expression(file, node, left) {
      const binding = child(node, 'member_binding_expression');
      if (!binding) return index(file, node, left);
      return lowerPart(file, NodeKind.Member, node, left, binding.children[0], Role.Expression);
    },

    invocation_expression(file, node, left) {
      const [callee, list] = node.children;
      if (isNameof(file, callee, list)) return lowerNameof(file, node, left, list.children[0]);
      return file.add(NodeKind.Call, node, left, lowerArguments(file, list.children));
    },

    postfix_unary_expression(file, node, left) {
      if (token(node, '!')) return left;
      markUsage(file, left, Usage.Assigned);
      return file.add(NodeKind.Opaque, node);
    },
  }),
);

/** In `await a?.b;` the parser saw a space in place of the `?`: see `parser/rejections.ts`. */
const CONDITIONAL = /\s*\?/y;

/** A loop, since a chain of calls is a tree as deep as it is long. */
function lowerChain(file: Lowering, node: Node): NodeId {
  const links: Node[] = [];
  let first = node;
  for (; SUFFIXES.has(first.kind); first = first.children[0]) links.push(first);
  let left = file.value(first);
  for (let link = links.pop(); link; link = links.pop()) {
    left = SUFFIXES.get(link.kind)?.(file, link, left) ?? left;
    CONDITIONAL.lastIndex = link.children[0].end;
    if (token(link, '?') || CONDITIONAL.test(file.text)) file.tables.flag(left, NodeFlag.Conditional);
  }
  return left;
}

function lowerIdentifier(file: Lowering, node: Node): NodeId {
  if (file.text.startsWith('__arglist', node.start) && file.textOf(node) === '__arglist') return NONE;
  const name = lowerPart(file, NodeKind.Name, node, NONE, node, Role.Expression);
  if (file.hasBackingField && file.textOf(node) === 'field') file.tables.flag(name, NodeFlag.FieldKeyword);
  return name;
}

export const CHAINS: Handlers = {
  ...Object.fromEntries([...SUFFIXES.keys()].map((kind) => [kind, lowerChain])),
  identifier: lowerIdentifier,
  implicit_type: lowerIdentifier,
  generic_name: lowerIdentifier,
  alias_qualified_name: (file, node) => lowerName(file, node, Role.Expression),
  predefined_type: (file, node) => lowerKeyword(file, node, Role.Expression),
  // In `(a: b, c)` or `new A { [b] = c }`, where no call needs a node for it. The label `a` is not looked up.
  argument: (file, node) => void file.visit(lastChild(node)),
};
