/** The places that take only a class, or only some structs. */
import { contains } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type, TypeSymbol } from '../../symbols/symbol.js';
import { isValueType, substitute, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { isUnmanagedType } from '../overloads/constraints.js';
import { underlyingTypeOf } from '../types/constants.js';
import { argumentsOf, fullNameOfType, isNullable, isTuple } from '../types/facts.js';
import { isSimple } from './constants.js';
import type { Inspection } from './inspection.js';

const VOLATILE = /^System\.(S?Byte|U?Int(16|32|Ptr)|Char|Single|Boolean)$/;

/** Where a pointer to a managed type became a warning. */
const MANAGED_POINTERS_FROM = 11;

/** §15.5.4 and §23.8.2. */
export function reportFieldType(it: Inspection, node: Node): void {
  const { c } = it;
  const [written] = lastChild(node).children;
  const type = c.typeNamed(written);
  if (type.kind !== 'named') return;
  const name = `\`${displayType(type)}\``;
  if (c.bodies.hasModifier(node, 'fixed') && type.symbol.assembly.kind !== 'framework')
    it.error('CS1663', written, `${name} cannot be in a fixed-size buffer`);
  const isAtomic = !isValueType(type) || VOLATILE.test(fullNameOfType(underlyingTypeOf(c, type)));
  if (c.bodies.hasModifier(node, 'volatile') && !isAtomic) it.error('CS0677', written, `${name} cannot be volatile`);
}

/** §16.4.2: a struct cannot hold itself. For a field or a property. */
export function reportLayoutCycle(it: Inspection, node: Node): void {
  const { c } = it;
  const [first, second] = declarationPartsOf(node);
  const [written, name] = second ? [first, second] : [first.children[0], first.children.at(1)?.children[0]];
  const self = c.enclosingType;
  const member = self?.typeKind === 'struct' && name ? self.membersNamed(c.bodies.nameOf(name)).at(0) : undefined;
  if (!self || !member || !fieldsOf(self).includes(member)) return;
  const seen = new Set<TypeSymbol>();
  const held = [c.typeNamed(written)];
  for (const type of held) {
    if (type.kind !== 'named' || !isValueType(type)) continue;
    if (type.symbol === self) return it.error('CS0523', written, `\`${self.name}\` would hold itself`);
    if (isNullable(type) || isTuple(type)) held.push(...type.arguments);
    else if (type.symbol.assembly === self.assembly && !seen.has(type.symbol))
      held.push(...fieldsOf(type.symbol).map((each) => substitute(each.type ?? UNKNOWN, substitutionOf(type))));
    seen.add(type.symbol);
  }
}

export function fieldsOf(type: TypeSymbol): ReturnType<TypeSymbol['membersNamed']> {
  return type
    .memberNames()
    .flatMap((name) => type.membersNamed(name))
    .filter((each) => !each.isStatic && !each.resultPassing && (each.memberKind === 'field' || each.hasField));
}

function refuseManaged(it: Inspection, node: Node, type: Type): void {
  if (
    type.kind === 'named' &&
    type.symbol.fullName !== 'System.Void' &&
    isUnmanagedType(it.c.compilation, type) === 'no'
  )
    it.error('CS0208', node, `\`${displayType(type)}\` is a managed type`);
}

export function reportStackalloc(it: Inspection, node: Node): void {
  const type = it.typeOf(node);
  refuseManaged(it, node, type.kind === 'pointer' ? type.element : (argumentsOf(type).at(0) ?? UNKNOWN));
}

export function reportPointer(it: Inspection, { children: [element] }: Node): void {
  if (it.c.languageVersion < MANAGED_POINTERS_FROM) refuseManaged(it, element, it.c.typeNamed(element));
}

/** §12.8.19. */
export function reportSizeof(it: Inspection, node: Node): void {
  const type = it.c.typeNamed(node.children[0]);
  if (type.kind === 'named' && !isSimple(type) && !isUnsafe(it, node))
    it.error('CS0233', node, `\`${displayType(type)}\` has a size only in unsafe code`);
  else reportPointer(it, node);
}

export function isUnsafe({ c: { bodies } }: Inspection, { start }: Node): boolean {
  const around = [
    ...bodies.units.map(({ node }) => node).filter((node) => contains(node, start)),
    ...bodies.pathTo(start),
  ];
  return around.some((node) => node.kind === 'unsafe_statement' || bodies.hasModifier(node, 'unsafe'));
}

const NULLABLE_REFUSALS: Readonly<Record<string, string | undefined>> = {
  typeof_expression: 'CS8639',
  object_creation_expression: 'CS8628',
  as_expression: 'CS8651',
  is_expression: 'CS8650',
};

/** `typeof(T?)` and its like take only a value type. */
export function reportNullableReference(it: Inspection, node: Node): void {
  const code = NULLABLE_REFUSALS[it.parentOf(node)?.kind ?? ''];
  const type = code && it.c.typeNamed(node.children[0]);
  if (type && type.kind === 'named' && !isValueType(type))
    it.error(code, node, `\`${displayType(type)}?\` is a nullable reference type`);
}
