import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { child, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { inheritanceOf } from '../lookup/members.js';
import type { Context } from '../types/context.js';

/** The bits of `System.AttributeTargets`, by the kind of declaration. */
const TARGETS: Readonly<Record<string, number | undefined>> = {
  class_declaration: 4,
  record_declaration: 4,
  struct_declaration: 8,
  enum_declaration: 16,
  constructor_declaration: 32,
  method_declaration: 64,
  operator_declaration: 64,
  conversion_operator_declaration: 64,
  accessor_declaration: 64,
  local_function_statement: 64,
  property_declaration: 128,
  indexer_declaration: 128,
  field_declaration: 256,
  enum_member_declaration: 256,
  event_declaration: 512,
  event_field_declaration: 512,
  interface_declaration: 1024,
  parameter: 2048,
  delegate_declaration: 4096,
  type_parameter: 16384,
};

/** §22.2.2. A list that names its target, as `[return: A]` does, is not judged. */
export function reportAttributeTarget(c: Context, type: Type, name: Node, list: Node, owner: Node): void {
  const target =
    TARGETS[owner.kind === 'record_declaration' && token(owner, 'struct') ? 'struct_declaration' : owner.kind];
  if (type.kind !== 'named' || target === undefined || child(list, 'attribute_target_specifier')) return;
  const allowed = inheritanceOf(type.symbol)
    .types.map((each) => each.attributes().targets)
    .find((each) => each !== undefined);
  if (allowed !== undefined && !(allowed & target))
    c.error('CS0592', name, `\`${displayType(type)}\` is not valid on this kind of declaration`);
}
