/** The places that take only a constant (§12.23), and the types that a constant can have. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isValueType } from '../../symbols/types.js';
import { LocalKind } from '../../syntax/lowered.js';
import { child, childAfter, isDotted, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { fullNameOfType, isEnum } from '../types/facts.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import { isIntegral } from '../types/numbers.js';
import { bare } from './inspection.js';
import type { Inspection } from './inspection.js';

/** §8.3.5, and the enums. */
export function isSimple(type: Type): boolean {
  return isIntegral(type) || isEnum(type) || /^System\.(Boolean|Single|Double|Decimal)$/.test(fullNameOfType(type));
}

/** Reports the first part of an expression that surely has its value only at run time. */
export function requireConstant(it: Inspection, value: Node, code: string, mayConvert = false): void {
  const part = computedPartOf(it, value, mayConvert);
  if (part) it.error(code, value, `\`${it.c.bodies.textOf(part)}\` is no constant`);
}

export function computedPartOf(it: Inspection, value: Node, mayConvert = true): Node | undefined {
  const parts = [value];
  for (const part of parts) {
    if (isComputed(it, part) || (!mayConvert && it.isConvertedByOperator(part))) return part;
    // In `Color.Red`, `Color` may also be a property.
    if (!isDotted(part)) parts.push(...it.partsOf(part));
  }
  return undefined;
}

function isComputed(it: Inspection, node: Node): boolean {
  if (node.kind === 'interpolation') {
    const type = it.typeOf(node.children[1]);
    return type.kind === 'named' && fullNameOfType(type) !== 'System.String';
  }
  const use = it.useOf(node);
  if (use) return use.kind === 'creation' ? !isSimple(use.chosen.type) : !use.chosen.member.isConstant;
  const kind = it.localOf(node)?.localKind;
  return kind !== undefined && kind !== LocalKind.Constant;
}

/** A field or a local. */
export function reportConstant(it: Inspection, node: Node): void {
  const { c } = it;
  const declaration = child(node, 'variable_declaration');
  if (!declaration || !c.bodies.hasModifier(node, 'const')) return;
  const [typeNode, ...declarators] = declaration.children;
  const type = c.typeNamed(typeNode);
  if (isValueType(type) && !isSimple(type))
    return it.error('CS0283', typeNode, `\`${displayType(type)}\` cannot be a constant's type`);
  for (const value of declarators.flatMap((each) => childAfter(each, '=') ?? [])) requireConstant(it, value, 'CS0133');
}

export function reportEnumValue(it: Inspection, node: Node): void {
  const value = childAfter(node, '=');
  if (value) requireConstant(it, value, 'CS0133');
}

/** §15.6.2: `new S()` will do for a struct that declares no such constructor. */
export function reportDefaultValue(it: Inspection, node: Node): void {
  const { defaultValue } = parameterSyntaxOf(it.c, node);
  const use = defaultValue && it.useOf(bare(defaultValue));
  const isZero = use?.kind === 'creation' && isValueType(use.chosen.type) && use.chosen.parameters.length === 0;
  if (defaultValue && !isZero) requireConstant(it, defaultValue, 'CS1736');
}

/** A `switch` statement may convert its subject with an operator. */
export function reportConstantPattern(it: Inspection, node: Node): void {
  if (it.isSpelled(node, '_')) return;
  requireConstant(it, lastChild(node), 'CS9135', it.parentOf(node)?.kind === 'switch_section');
}

/** `new int[Size] { 1, 2 }`. */
export function reportArraySize(it: Inspection, node: Node): void {
  const [type] = node.children;
  if (type.kind !== 'array_type' || !child(node, 'initializer_expression')) return;
  for (const size of lastChild(type).children) requireConstant(it, size, 'CS0150');
}
