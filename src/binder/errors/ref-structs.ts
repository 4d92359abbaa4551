/** A `ref struct` cannot go where it might come to lie on the heap (§16.2.3). */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { bodyOf } from '../../syntax/lower/functions.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { LocalKind, NONE } from '../../syntax/lowered.js';
import { child, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { isRefLike, isSpan } from '../types/facts.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import type { Inspection } from './inspection.js';

function refuse(it: Inspection, code: string, span: Span, type: Type, place: string): void {
  if (isRefLike(type)) it.error(code, span, `the ref struct \`${displayType(type)}\` cannot be ${place}`);
}

/** A field, an auto-property, or a record's parameter. */
export function reportStored(it: Inspection, node: Node): void {
  const { bodies, enclosingType } = it.c;
  const [first] = declarationPartsOf(node);
  if (enclosingType?.isRefLike && !bodies.hasModifier(node, 'static')) return;
  if (node.kind === 'field_declaration')
    return refuse(it, 'CS8345', first.children[0], it.c.typeNamed(first.children[0]), 'in a field');
  const isAuto = enclosingType?.membersNamed(bodies.nameOf(declarationPartsOf(node)[1])).some((each) => each.hasField);
  const hasNoBody = child(node, 'accessor_list')?.children.some((each) => !bodyOf(each));
  if (isAuto && hasNoBody && enclosingType?.typeKind !== 'interface')
    refuse(it, 'CS8345', first, it.c.typeNamed(first), 'in an auto-property');
}

export function reportStoredParameter(it: Inspection, node: Node): void {
  const { c } = it;
  const { name, type: written } = parameterSyntaxOf(c, node);
  const type = written && c.typeNamed(written);
  const owner = it.around(node, ({ kind }) => !kind.endsWith('parameter_list'));
  if (!type || !name || !owner || !isRefLike(type)) return;
  if (c.bodies.hasModifier(owner, 'async')) refuse(it, 'CS4012', name, type, "an async function's parameter");
  const property = owner.kind === 'record_declaration' && c.enclosingType?.membersNamed(c.bodies.nameOf(name)).at(0);
  if (property && property.hasField) refuse(it, 'CS8345', name, type, "a record's property");
}

/** The types that are made of others. */
export function reportComposed(it: Inspection, node: Node): void {
  const { c } = it;
  if (c.bodies.typeAt(node) === NONE || it.parentOf(node)?.kind === 'stackalloc_expression') return;
  const parts = node.kind === 'tuple_type' ? node.children.map(({ children }) => children[0]) : [node.children[0]];
  const [code, place] = node.kind === 'array_type' ? ['CS0611', "an array's element"] : ['CS9244', 'a type argument'];
  for (const part of parts) refuse(it, code, part, c.typeNamed(part), place);
}

/** Even `var (c, d) = (a, b);` takes a tuple. In an argument, the elements may convert to other types. */
export function reportTupleElements(it: Inspection, node: Node): void {
  const outer = it.parentOf(node);
  const isDeconstructed = outer?.kind === 'assignment_expression' && outer.children[0].kind === 'tuple_expression';
  if (outer?.children[1] !== node || (outer.kind !== 'variable_declarator' && !isDeconstructed)) return;
  for (const part of node.children.map(lastChild)) refuse(it, 'CS9244', part, it.typeOf(part), 'in a tuple');
}

export function reportElements(it: Inspection, node: Node): void {
  const type = it.typeOf(node);
  if (type.kind === 'array') refuse(it, 'CS0611', node, type.element, "an array's element");
  else if (type.kind === 'named')
    for (const each of type.arguments) refuse(it, 'CS0828', node, each, 'in an anonymous type');
}

/** A handler may take any, and the default one takes spans of characters. */
export function reportInterpolated(it: Inspection, hole: Node): void {
  const type = it.typeOf(hole.children[1]);
  const isOwn = type.kind === 'named' && type.symbol.membersNamed('op_Implicit').length === 0 && !isSpan(type);
  const outer = it.around(hole, ({ kind }) => !/^(interpolated_string|binary|parenthesized)_expression$/.test(kind));
  const user = outer?.kind === 'argument' ? it.around(outer, ({ kind }) => kind !== 'argument_list') : undefined;
  const mayBeHandled = user && it.useOf(user)?.chosen.member.container.assembly.kind !== 'framework';
  if (isOwn && !mayBeHandled) refuse(it, 'CS9244', hole.children[1], type, 'interpolated');
}

export function reportCaptured(it: Inspection, name: Node): void {
  const type = it.typeOf(name);
  const local = isRefLike(type) ? it.localOf(name) : undefined;
  if (!local || local.name === 'field') return;
  const inner = it.functionAround(name);
  const isParameter = local.localKind === LocalKind.Parameter;
  if (inner && !contains(inner, local.place.start))
    return refuse(it, isParameter ? 'CS9108' : 'CS8175', name, type, 'captured');
  const isPrimary = isParameter && local.id === NONE && !it.unit.declaration;
  if (isPrimary && it.around(name, ({ kind }) => kind === 'block' || kind === 'arrow_expression_clause'))
    refuse(it, 'CS9110', name, type, 'captured');
}
