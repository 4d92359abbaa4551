/** Where an attribute may stand, how often, and what it may be given (§22.2, §22.3). */
import type { TypeAttributes } from '../../base/language.js';
import { describe, displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { child, childrenOf, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { inheritanceOf } from '../lookup/members.js';
import { fullNameOfType } from '../types/facts.js';
import { isSimple, requireConstant } from './constants.js';
import type { Inspection } from './inspection.js';
import { missingRequired } from './required.js';
import { isFullyKnown } from './type-facts.js';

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
  lambda_expression: 64,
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

/** The bits of the targets that a list may name, and the declarations that have them. On any other it is ignored. */
const NAMED_TARGETS: Readonly<Record<string, readonly [bit: number, owners: RegExp] | undefined>> = {
  assembly: [1, /^global_attribute$/],
  return: [8192, /^(method|operator|conversion_operator|delegate)_declaration$/],
  property: [128, /^(property_declaration|record_parameter)$/],
  field: [256, /^(field_declaration|event_field_declaration|record_parameter)$/],
};

/** For the attribute lists of one declaration. */
export function reportAttributes(it: Inspection, owner: Node): void {
  const seen = new Set<string>();
  for (const list of owner.kind === 'global_attribute' ? [owner] : childrenOf(owner, 'attribute_list')) {
    const target = targetOf(it, list, owner);
    for (const attribute of childrenOf(list, 'attribute')) {
      const [name] = attribute.children;
      const type = it.c.typeNamed(name);
      reportArguments(it, attribute);
      if (type.kind !== 'named' || target === undefined || !isFullyKnown(type.symbol)) continue;
      const { targets = -1, allowsMultiple } = usageOf(type);
      const key = `${target} ${type.symbol.assembly.name} ${type.symbol.fullName}`;
      if (!(targets & target))
        it.error('CS0592', name, `\`${displayType(type)}\` is not valid on this kind of declaration`);
      else if (seen.has(key) && allowsMultiple === false)
        it.error('CS0579', name, `\`${displayType(type)}\` is repeated`);
      seen.add(key);
    }
  }
}

function targetOf(it: Inspection, list: Node, owner: Node): number | undefined {
  const specifier = list === owner ? list.tokens.at(1) : child(list, 'attribute_target_specifier');
  const isStruct = owner.kind === 'record_declaration' && token(owner, 'struct');
  if (!specifier) return TARGETS[isStruct ? 'struct_declaration' : owner.kind];
  const [bit, owners] = NAMED_TARGETS[it.c.bodies.textOf(specifier).replace(/\W/g, '')] ?? [];
  const isOfRecord = owner.kind === 'parameter' && it.unit.node.kind === 'record_declaration';
  return owners?.test(isOfRecord ? 'record_parameter' : owner.kind) ? bit : undefined;
}

function usageOf({ symbol }: Type & { kind: 'named' }): TypeAttributes {
  const all = inheritanceOf(symbol).types.map((each) => each.attributes());
  return all.find(({ targets }) => targets !== undefined) ?? {};
}

function reportArguments(it: Inspection, attribute: Node): void {
  const given: string[] = [];
  for (const argument of child(attribute, 'attribute_argument_list')?.children ?? []) {
    const setting = lastChild(argument).kind === 'assignment_expression' ? lastChild(argument) : argument;
    requireConstant(it, lastChild(setting), 'CS0182');
    if (!token(setting, '=')) continue;
    const [name] = setting.children;
    given.push(it.c.bodies.nameOf(name));
    const { member, type } = it.useOf(name)?.chosen ?? {};
    if (!member || !type) continue;
    if (member.access !== 'public' || (!member.isOverride && (member.getter ?? member.setter)))
      it.error('CS0617', name, `${describe(member)} is not public, or cannot be both read and written`);
    else if (isRefused(type)) it.error('CS0655', name, `an attribute cannot take \`${displayType(type)}\``);
  }
  const { member, parameters = [] } = it.useOf(attribute)?.chosen ?? {};
  const refused = parameters.find(({ type }) => isRefused(type));
  if (refused) it.error('CS0181', attribute, `an attribute cannot take \`${displayType(refused.type)}\``);
  const missing = member && missingRequired(member, given);
  if (missing) it.error('CS9035', attribute, missing);
}

/** §22.2.4. */
function isRefused(type: Type): boolean {
  const element = type.kind === 'array' ? type.element : type;
  const name = fullNameOfType(element);
  const isTaken = isSimple(element) ? name !== 'System.Decimal' : /^System\.(Object|String|Type)$/.test(name);
  return element.kind === 'named' && !isTaken;
}
