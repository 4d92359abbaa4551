/** The code in a declaration: bodies, initializers, default values, attributes, and the calls of base constructors. */
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { selfTypeOf, UNKNOWN } from '../../symbols/types.js';
import type { Unit } from '../../syntax/bodies.js';
import { bodyOf } from '../../syntax/lower/functions.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { child, childAfter, childrenOf, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { underlyingTypeOf } from './constants.js';
import type { Context } from './context.js';
import { convert } from './convert.js';
import { checkVariableInitializer, construct } from './creations.js';
import { asyncResultOf } from './delegates.js';
import { checkExpression, checkValue } from './expressions.js';
import { isEnum, isVoid } from './facts.js';
import { checkArguments } from './invocations.js';
import { parameterSyntaxOf } from './local-functions.js';
import { accessProperty } from './member-access.js';
import { checkStatement } from './statements.js';

export function checkUnit(c: Context, { node, declaration }: Unit): void {
  if (declaration) return checkTypeHeader(c, node);
  const [first] = declarationPartsOf(node).filter(({ kind }) => kind !== 'explicit_interface_specifier');
  switch (node.kind) {
    case 'top_level':
      return node.children.forEach((each) => checkStatement(c, each));
    case 'method_declaration':
    case 'operator_declaration':
    case 'conversion_operator_declaration':
      return checkFunction(c, node, first);
    case 'constructor_declaration':
    case 'destructor_declaration':
      return checkFunction(c, node, undefined);
    case 'property_declaration':
    case 'indexer_declaration':
    case 'event_declaration':
      return checkProperty(c, node, c.typeNamed(first));
    case 'field_declaration':
    case 'event_field_declaration':
      for (const declarator of first.children.slice(1))
        checkInitializerOf(c, declarator, c.typeNamed(first.children[0]));
      break;
    case 'enum_member_declaration': {
      const value = childAfter(node, '=');
      if (value) checkEnumValue(c, value);
    }
  }
  checkHead(c, node);
}

/** §19.4. The member of an enum counts as a number there. */
function checkEnumValue(c: Context, node: Node): void {
  const value = checkValue(c, node);
  const target = c.enclosingType ? underlyingTypeOf(c, selfTypeOf(c.enclosingType)) : UNKNOWN;
  if (!isEnum(value.type)) convert(c, value, target);
}

function checkInitializerOf(c: Context, node: Node, type: Type): void {
  const value = childAfter(node, '=');
  if (value) checkVariableInitializer(c, value, type);
}

/** The attributes and the default values of a declaration and its parameters. */
export function checkHead(c: Context, node: Node): void {
  checkAttributes(c, node);
  for (const each of child(node, 'type_parameter_list')?.children ?? []) checkAttributes(c, each);
  for (const parameter of (child(node, 'parameter_list') ?? child(node, 'bracketed_parameter_list'))?.children ?? []) {
    const { type, defaultValue } = parameterSyntaxOf(c, parameter);
    checkAttributes(c, parameter);
    if (type && defaultValue) convert(c, checkExpression(c, defaultValue), c.typeNamed(type));
  }
}

/** §22.3. */
function checkAttributes(c: Context, owner: Node): void {
  for (const list of owner.kind === 'global_attribute' ? [owner] : childrenOf(owner, 'attribute_list')) {
    for (const attribute of childrenOf(list, 'attribute')) {
      const [name] = attribute.children;
      const type = c.typeNamed(name);
      const all = child(attribute, 'attribute_argument_list')?.children ?? [];
      const settingOf = (each: Node): Node[] | undefined =>
        token(each, '=')
          ? each.children
          : lastChild(each).kind === 'assignment_expression'
            ? lastChild(each).children
            : undefined;
      construct(
        c,
        type,
        checkArguments(
          c,
          all.filter((each) => !settingOf(each)),
        ),
        name,
        attribute,
      );
      for (const [property, value] of all.map(settingOf).filter((each) => each !== undefined)) {
        convert(c, checkExpression(c, value), accessProperty(c, type, property));
      }
    }
  }
}

function checkTypeHeader(c: Context, node: Node): void {
  checkHead(c, node);
  const parts = (child(node, 'base_list')?.children ?? []).flatMap((part) =>
    part.kind === 'primary_constructor_base_type' ? part.children : part,
  );
  const list = parts.find(({ kind }) => kind === 'argument_list');
  const type = c.enclosingType;
  if (list)
    return construct(
      c,
      type?.baseType() ?? UNKNOWN,
      checkArguments(c, list.children),
      parts[0],
      { start: parts[0].start, end: list.end },
      true,
    );
  const constructors = type?.membersNamed('.ctor') ?? [];
  const hasPrimary = child(node, 'parameter_list') !== undefined && type?.origins().length === 1;
  const hasDefault = constructors.some(({ place, parameters }) => !place && parameters.length === 0);
  if ((hasPrimary || hasDefault) && parts.length > 0) callBaseImplicitly(c, parts[0]);
}

/** §15.11.2: a constructor with no initializer calls `base()`. */
function callBaseImplicitly(c: Context, cause: Span): void {
  const { enclosingType: type } = c;
  const base = type?.typeKind === 'class' && !type.mayHaveMore ? type.baseType() : undefined;
  if (base?.kind === 'named' && base.symbol.fullName !== 'System.Object') construct(c, base, [], cause, cause, true);
}

/** A method, a constructor, an operator or a local function. */
export function checkFunction(c: Context, node: Node, returns: Node | undefined): void {
  checkHead(c, node);
  const initializer = child(node, 'constructor_initializer');
  const { enclosingType: type } = c;
  if (initializer && type) {
    const [target, list] = initializer.children;
    const called = target.kind === 'this' ? selfTypeOf(type) : (type.baseType() ?? UNKNOWN);
    construct(c, called, checkArguments(c, list.children), target, { start: target.start, end: list.end }, true);
  } else if (node.kind === 'constructor_declaration' && bodyOf(node) && !c.bodies.hasModifier(node, 'static')) {
    callBaseImplicitly(c, declarationPartsOf(node)[0]);
  }
  const declared = returns && c.typeNamed(returns);
  checkBody(c, bodyOf(node), c.bodies.hasModifier(node, 'async') ? asyncResultOf(declared) : declared, declared);
}

function checkProperty(c: Context, node: Node, type: Type): void {
  checkHead(c, node);
  for (const accessor of child(node, 'accessor_list')?.children ?? []) {
    checkAttributes(c, accessor);
    checkBody(c, bodyOf(accessor), token(accessor, 'get') ? type : undefined, type);
  }
  checkBody(c, child(node, 'arrow_expression_clause'), type, type);
  checkInitializerOf(c, node, type);
}

function checkBody(c: Context, body: Node | undefined, returned: Type | undefined, declared: Type | undefined): void {
  const result = returned && !isVoid(returned) ? returned : undefined;
  c.within({ outer: c.frame, variables: new Map(), enclosing: { result, declared } }, c.log, () => {
    if (body?.kind === 'block') checkStatement(c, body);
    else if (body) convert(c, checkExpression(c, body.children[0]), result ?? UNKNOWN);
  });
}
