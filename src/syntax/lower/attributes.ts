import { child, childrenOf, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, Role } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { lowerArguments } from './chains.js';
import type { Lowering } from './lowering.js';
import { lowerName } from './types.js';

/** The attributes on a declaration, or in an `[assembly: …]`. */
function attributesOf(node: Node): Node[] {
  const lists = node.kind === 'global_attribute' ? [node] : childrenOf(node, 'attribute_list');
  return lists.flatMap((list) => childrenOf(list, 'attribute'));
}

/** The `c` of `[A(B = c)]`, which sets a property and is no argument of the constructor. */
function propertyValue(argument: Node): Node | undefined {
  const last = lastChild(argument);
  if (token(argument, '=')) return last;
  return last.kind === 'assignment_expression' ? lastChild(last) : undefined;
}

function lowerAttribute(file: Lowering, attribute: Node): NodeId {
  const name = lowerName(file, attribute.children[0], Role.Attribute);
  const all = child(attribute, 'attribute_argument_list')?.children ?? [];
  const passed = all.filter((argument) => !propertyValue(argument));
  file.add(NodeKind.New, attribute, name, lowerArguments(file, passed));
  file.visitAll(all.flatMap((argument) => propertyValue(argument) ?? []));
  return name;
}

/** Returns their names. `declareForNameof` declares the `x` of `[A(nameof(x))] void F(int x)`. */
export function lowerAttributes(file: Lowering, node: Node, declareForNameof?: () => void): NodeId[] {
  if (node.children[0]?.kind !== 'attribute_list' && node.kind !== 'global_attribute') return [];
  const outer = file.declareForNameof;
  file.declareForNameof = declareForNameof;
  const names = file.inBlock(() => attributesOf(node).map((attribute) => lowerAttribute(file, attribute)), true);
  file.declareForNameof = outer;
  return names;
}

/** The argument lists, as text, of the attributes on a node that are spelled with a well-known name. */
export function attributeArguments(file: Lowering, node: Node, name: string): string[] {
  if (node.children[0]?.kind !== 'attribute_list' && node.kind !== 'global_attribute') return [];
  return attributesOf(node).flatMap(({ children: [spelling, list] }) => {
    const last = file.nameOf(spelling.kind === 'identifier' ? spelling : lastChild(spelling));
    return last === name || last === `${name}Attribute` ? [list ? file.textOf(list) : ''] : [];
  });
}

export function attributeLiteralsOf(file: Lowering, node: Node): string | undefined {
  const lists = attributesOf(node).flatMap((attribute) => child(attribute, 'attribute_argument_list') ?? []);
  return lists.flatMap((list) => file.textOf(list).match(/-?\b\d+\b|\btrue\b/g) ?? []).join() || undefined;
}
