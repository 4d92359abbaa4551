/** Statements (§13): the variables that they declare, and the types that they ask of their expressions. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isValueType, UNKNOWN } from '../../symbols/types.js';
import { child, childAfter, childrenOf, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { deconstruct } from './assignments.js';
import { checkCondition } from './branches.js';
import { constantAs } from './constants.js';
import type { Context } from './context.js';
import { isSubtype } from './conversions.js';
import { convert, settle } from './convert.js';
import { checkVariableInitializer } from './creations.js';
import { checkFunction } from './declarations.js';
import { naturalTypeOf } from './delegates.js';
import { casts } from './explicit-conversions.js';
import { checkExpression, checkValue } from './expressions.js';
import { argumentsOf, implementsCore, isRefLike, isVoid, withoutNullable } from './facts.js';
import { awaitDisposal, iterationType, pin, yieldType } from './hidden-calls.js';
import { disposalOf } from './implied-calls.js';
import { lookUpMembers, NO_MEMBERS } from './member-lookup.js';
import { checkPattern } from './patterns.js';
import { isStatement } from './slices.js';
import { conversionOf } from './value-conversions.js';
import { typeOfValue } from './value.js';
import type { TypedValue, Value } from './value.js';

export function checkStatement(c: Context, node: Node): void {
  const { kind, children } = node;
  if (c.slice && !c.slice.some(({ start, end }) => start < node.end && node.start < end)) return;
  switch (kind) {
    case 'expression_statement':
      return void checkValue(c, children[0]);
    case 'local_declaration_statement':
      return checkResources(c, node, lastChild(node));
    case 'local_function_statement':
      return checkFunction(c, node, declarationPartsOf(node)[0]);
    case 'if_statement':
      return checkIf(c, node);
    case 'while_statement':
    case 'do_statement':
      return children.forEach((each) => (isStatement(each) ? checkStatement(c, each) : checkCondition(c, each)));
    case 'for_statement':
      return checkFor(c, node);
    case 'foreach_statement':
      return checkForeach(c, node);
    case 'switch_statement':
      return checkSwitch(c, node);
    case 'try_statement':
      return checkTry(c, node);
    case 'return_statement':
      return checkReturn(c, children.at(0));
    case 'yield_statement': {
      const type = yieldType(c, c.frame.enclosing.declared ?? UNKNOWN, node);
      return children.length > 0 ? convert(c, checkExpression(c, children[0]), type) : undefined;
    }
    case 'throw_statement':
      return children.length > 0 ? checkThrown(c, children[0]) : undefined;
    case 'goto_statement':
      return token(node, 'case') ? void checkValue(c, children[0]) : undefined;
    case 'lock_statement': {
      const { type, span } = checkValue(c, children[0]);
      if (isValueType(type)) c.error('CS0185', span, `\`${displayType(type)}\` is no reference type`);
      break;
    }
    case 'using_statement':
    case 'fixed_statement':
      checkResources(c, node, children[0]);
  }
  for (const each of children) if (isStatement(each)) checkStatement(c, each);
}

/** A loop, since `else if` nests as deep as it is long. */
function checkIf(c: Context, node: Node): void {
  let rest: Node | undefined = node;
  for (; rest?.kind === 'if_statement'; rest = rest.children.at(2)) {
    checkCondition(c, rest.children[0]);
    checkStatement(c, rest.children[1]);
  }
  if (rest) checkStatement(c, rest);
}

function checkFor(c: Context, node: Node): void {
  const [from, to] = node.tokens.filter(({ kind }) => kind === ';');
  for (const part of node.children) {
    if (part === lastChild(node)) checkStatement(c, part);
    else if (part.kind === 'variable_declaration') checkVariables(c, part, false);
    else if (from.start < part.start && part.start < to.start) checkCondition(c, part);
    else checkValue(c, part);
  }
}

/** §13.6.2. Returns each variable's value. */
function checkVariables(c: Context, node: Node, isConstant: boolean, isFixed = false): TypedValue[] {
  const [typeNode, ...declarators] = node.children;
  const declared = c.isVar(typeNode) ? undefined : c.typeNamed(typeNode);
  return declarators.flatMap((declarator) => {
    const [name] = declarator.children;
    const initializer = childAfter(declarator, '=');
    if (!initializer) return [];
    if (name.kind !== 'identifier') {
      const type = deconstruct(c, name, checkExpression(c, initializer));
      c.log.types.push({ span: node, type });
      return [];
    }
    if (isFixed) return checkValue(c, initializer);
    const value = declared ? checkVariableInitializer(c, initializer, declared) : checkExpression(c, initializer);
    const type = declared ?? inferredTypeOf(c, value);
    c.declare(
      name,
      type,
      isConstant ? constantAs(c, value.kind === 'typed' ? value.constant?.() : undefined, type) : undefined,
    );
    return c.typed(initializer, type);
  });
}

/** §13.6.2.2. `var p = stackalloc int[1]` is a pointer. */
function inferredTypeOf(c: Context, value: Value): Type {
  const { type, span, isStackalloc } = settle(c, value);
  const hasType = value.kind === 'lambda' || value.kind === 'group' ? naturalTypeOf(c, value) : typeOfValue(value);
  if (!hasType) c.error(value.kind === 'branches' ? 'CS0173' : 'CS0815', span, 'the expression has no type of its own');
  if (isStackalloc && c.bodies.text.startsWith('stackalloc', span.start))
    return { kind: 'pointer', element: argumentsOf(type)[0] ?? UNKNOWN };
  if (!isVoid(type)) return type;
  c.error('CS0815', span, 'the expression has no value');
  return UNKNOWN;
}

/** A local declaration, or the head of `using` (§13.14) or `fixed`. */
function checkResources(c: Context, statement: Node, node: Node): void {
  const isFixed = statement.kind === 'fixed_statement';
  const values =
    node.kind === 'variable_declaration'
      ? checkVariables(c, node, c.bodies.hasModifier(statement, 'const'), isFixed)
      : [checkValue(c, node)];
  const keyword = token(statement, 'await');
  const using = token(statement, 'using');
  if (using) c.log.implied.push(() => values.flatMap(({ type }, at) => disposalOf(c, type, using, !!keyword, `${at}`)));
  for (const { type, span } of values) {
    if (isFixed) pin(c, type, span, statement.tokens[0]);
    else if (keyword) awaitDisposal(c, type, span, keyword);
    else if (using && type.kind !== 'dynamic') {
      const isDisposable = implementsCore(c.compilation, withoutNullable(type), 'System.IDisposable');
      const { found, isOpen } = isRefLike(type) ? lookUpMembers(c, type, 'Dispose') : NO_MEMBERS;
      if (found.length === 0 && !isOpen && c.note(isDisposable))
        c.error('CS1674', span, `\`${displayType(type)}\` is not disposable`);
    }
  }
}

/** §13.9.5. */
function checkForeach(c: Context, node: Node): void {
  const [items, body] = node.children.slice(-2);
  const [first, second] = node.children.slice(0, -2);
  const element = iterationType(
    c,
    checkValue(c, items).type,
    items,
    token(node, 'foreach') ?? node,
    token(node, 'await'),
  );
  if (second?.kind !== 'identifier') deconstruct(c, second ?? first, c.typed(items, element));
  else if (c.isVar(first)) c.declare(second, element);
  else if (c.note(element.kind === 'dynamic' ? 'yes' : casts(c.compilation, element, c.typeNamed(first)))) {
    c.error('CS0030', first, `\`${displayType(element)}\` cannot be cast to \`${displayType(c.typeNamed(first))}\``);
  }
  checkStatement(c, body);
}

/** §13.8.3. An operator may convert the subject to the type of the labels. */
function checkSwitch(c: Context, node: Node): void {
  const { type } = checkValue(c, node.children[0]);
  const hasOperator =
    type.kind === 'named' &&
    type.symbol.membersNamed('op_Implicit').length > 0 &&
    type.symbol.assembly.kind !== 'framework';
  for (const section of lastChild(node).children) {
    for (const part of section.children) {
      if (isStatement(part)) checkStatement(c, part);
      else if (part.kind === 'when_clause') checkCondition(c, part.children[0]);
      else checkPattern(c, part, hasOperator && part.kind === 'constant_pattern' ? UNKNOWN : type);
    }
  }
}

/** §13.11. */
function checkTry(c: Context, node: Node): void {
  checkStatement(c, node.children[0]);
  const caught: Type[] = [];
  for (const clause of node.children.slice(1)) {
    const typeNode = child(clause, 'catch_declaration')?.children[0];
    const filters = childrenOf(clause, 'catch_filter_clause');
    if (typeNode) {
      const type = c.typeNamed(typeNode);
      const earlier = caught.find((each) => type.kind === 'named' && isSubtype(c.compilation, type, each) === 'yes');
      if (c.note(isSubtype(c.compilation, type, c.system('Exception'))))
        c.error('CS0155', typeNode, `\`${displayType(type)}\` is not an exception`);
      else if (earlier) c.error('CS0160', typeNode, `an earlier clause catches \`${displayType(earlier)}\``);
      if (filters.length === 0) caught.push(type);
    }
    for (const filter of filters) checkCondition(c, filter.children[0]);
    checkStatement(c, lastChild(clause));
  }
}

/** §13.10.5. A lambda's results wait for its delegate type. */
function checkReturn(c: Context, node: Node | undefined): void {
  const value = node && checkExpression(c, node);
  const { returns, result = UNKNOWN } = c.frame.enclosing;
  if (returns) returns.push(value);
  else if (value) convert(c, value, result);
}

/** §13.10.6. */
export function checkThrown(c: Context, node: Node): void {
  const value = checkExpression(c, node);
  const exception = c.system('Exception');
  if (value.kind !== 'typed') return convert(c, value, exception);
  if (c.note(conversionOf(c, value, exception)))
    c.error(c.languageVersion < 8 ? 'CS0155' : 'CS0029', node, `\`${displayType(value.type)}\` is not an exception`);
}
