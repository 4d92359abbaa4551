/** Types, and dotted names in any role. */
import type { Span } from '../../base/span.js';
import { isDotted, isName, lastChild } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, NONE, Role, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import type { Lowering } from './lowering.js';

function qualifierRole(role: Role): Role {
  if (role === Role.TypeOrConstant) return role;
  return role === Role.Expression || role === Role.ConstantOrType ? Role.Expression : Role.NamespaceOrType;
}

function typeArguments(file: Lowering, list: Node): NodeId[] {
  if (list.children.length > 0) return list.children.map((argument) => lowerType(file, argument, Usage.TypeArgument));
  return list.tokens.slice(1).map(({ start }) => file.add(NodeKind.Omitted, { start, end: start }));
}

/** One identifier, with its type arguments, after `left` or alone. */
export function lowerPart(file: Lowering, kind: NodeKind, whole: Span, left: NodeId, part: Node, role: Role): NodeId {
  if (part.kind !== 'generic_name') return file.name(file.add(kind, whole, left), part, role);
  const [identifier, list] = part.children;
  return file.name(file.add(kind, whole, left, typeArguments(file, list)), identifier, role);
}

function lowerFirstPart(file: Lowering, node: Node, role: Role): NodeId {
  if (node.kind !== 'alias_qualified_name') return lowerPart(file, NodeKind.Name, node, NONE, node, role);
  const [alias, part] = node.children;
  const root =
    file.textOf(alias) === 'global'
      ? file.add(NodeKind.Global, alias)
      : lowerPart(file, NodeKind.Name, alias, NONE, alias, Role.Alias);
  return lowerPart(file, NodeKind.AliasMember, node, root, part, role);
}

export function lowerName(file: Lowering, node: Node, role: Role, usage = Usage.Other): NodeId {
  const outer: Node[] = [];
  let first = node;
  for (; isDotted(first); first = first.children[0]) outer.push(first);
  const roleOf = (part: Node): Role => (part === node ? role : qualifierRole(role));
  let name = lowerFirstPart(file, first, roleOf(first));
  for (let dotted = outer.pop(); dotted; dotted = outer.pop()) {
    name = lowerPart(file, NodeKind.Member, dotted, name, lastChild(dotted), roleOf(dotted));
  }
  file.tables.setUsage(name, usage);
  return name;
}

/** `nint` and `nuint` may name a declared type, so they become names, in the given `role`. */
export function lowerKeyword(file: Lowering, node: Node, role: Role, usage = Usage.Other): NodeId {
  const keyword = file.textOf(node);
  if (keyword === 'nint' || keyword === 'nuint') return lowerName(file, node, role, usage);
  return file.tables.setName(file.add(NodeKind.Keyword, node), keyword);
}

export function lowerType(file: Lowering, node: Node, usage: Usage): NodeId {
  if (node.kind === 'predefined_type') return lowerKeyword(file, node, Role.Type, usage);
  file.descend(node);
  const isNamed = node.kind === 'implicit_type' || isName(node);
  const type = isNamed ? lowerName(file, node, Role.Type, usage) : lowerComposedType(file, node, usage);
  file.ascend();
  return type;
}

function lowerComposedType(file: Lowering, node: Node, usage: Usage): NodeId {
  const [inner] = node.children;
  switch (node.kind) {
    case 'array_type':
      return lowerArrayType(file, node);
    case 'nullable_type':
      return file.add(NodeKind.NullableType, node, lowerType(file, inner, usage));
    case 'pointer_type':
      return file.add(NodeKind.PointerType, node, lowerType(file, inner, Usage.Variable));
    case 'tuple_type': {
      const elements = node.children.map((element) => lowerType(file, element.children[0], Usage.Variable));
      const tuple = file.add(NodeKind.TupleType, node, NONE, elements);
      const names = node.children.map(({ children: [, name] }) => (name ? file.nameOf(name) : ''));
      return names.some(Boolean) ? file.tables.setName(tuple, names.join()) : tuple;
    }
    case 'function_pointer_type': {
      const parts = node.children.filter((part) => part.kind !== 'calling_convention');
      const types = parts.map((part) => lowerType(file, part, Usage.Variable));
      return file.add(NodeKind.FunctionPointerType, node, NONE, types);
    }
    case 'ref_type':
    case 'scoped_type':
    case 'function_pointer_parameter':
      return lowerType(file, inner, usage);
    default:
      return file.value(node);
  }
}

/** The first brackets of `int[][,]` are the outermost array's, though the grammar nests them innermost. */
function lowerArrayType(file: Lowering, node: Node): NodeId {
  const ranks: Node[] = [];
  let element = node;
  for (; element.kind === 'array_type'; element = element.children[0]) ranks.push(lastChild(element));
  let type = lowerType(file, element, Usage.Variable);
  for (const rank of ranks) {
    file.visitAll(rank.children);
    type = file.tables.setExtra(file.add(NodeKind.ArrayType, node, type), rank.tokens.length - 1);
  }
  return type;
}

/** Undefined for `void`. */
export function lowerReturnType(file: Lowering, node: Node): NodeId | undefined {
  const isVoid = node.kind === 'predefined_type' && file.textOf(node) === 'void';
  return isVoid ? undefined : lowerType(file, node, Usage.Variable);
}
