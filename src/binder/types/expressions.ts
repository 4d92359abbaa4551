/** Checks an expression of any kind (§12). The kinds with rules of their own have files of their own. */
import { describe, displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isValueType, selfTypeOf, UNKNOWN } from '../../symbols/types.js';
import { NONE } from '../../syntax/lowered.js';
import { child, childrenOf, isDotted, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { checkAssignment } from './assignments.js';
import { checkCoalescing, checkConditional, checkSwitchExpression, checkTuple } from './branches.js';
import { checkAs, checkCast, checkIs } from './casts.js';
import { checkCollection } from './collections.js';
import { checkLiteral, constantAs } from './constants.js';
import type { Context } from './context.js';
import { canBeNull } from './conversions.js';
import { convert, refuseGroup, settle, settleAlone } from './convert.js';
import { checkAnonymousObject, checkArrayCreation, checkObjectCreation, checkWith } from './creations.js';
import { asNullable, fullNameOfType, isEnum, isNullable, isVoid, withoutNullable } from './facts.js';
import { awaitedType } from './hidden-calls.js';
import { checkArguments, checkElementAccess, checkInvocation } from './invocations.js';
import { checkLambda } from './lambdas.js';
import { checkColorColor, checkMemberAccess, receiverOf } from './member-access.js';
import { checkSimpleName, identifierOf } from './names.js';
import { isNumeric } from './numbers.js';
import { checkOperator, checkPrefix, checkUnary } from './operators.js';
import { checkQuery } from './queries.js';
import { checkThrown } from './statements.js';
import { typeOfValue } from './value.js';
import type { Operand, Receiver, TypedValue, Value } from './value.js';

/** Far from the end of the stack. A chain of calls or of operators counts as one. What lies deeper is unknown. */
const MAX_DEPTH = 120;

/** What follows an expression and binds tightly. The grammar may take `a.b` and `a[i]` for types. */
const SUFFIXES = new Set([
  ...['member_access', 'element_access', 'conditional_access', 'invocation', 'postfix_unary'].map(
    (name) => `${name}_expression`,
  ),
  ...['qualified_name', 'array_type'],
]);

/** In `await a?.b;` the parser saw a space in place of the `?`: see `parser/rejections.ts`. */
const CONDITIONAL = /\s*\?/y;

export function checkExpression(c: Context, node: Node): Value {
  return asValue(c, checkOperand(c, node));
}

/** For an expression that nothing converts. */
export function checkValue(c: Context, node: Node): TypedValue {
  return settleAlone(c, checkExpression(c, node));
}

/** The left of an assignment. In `a?.B = 1` it has the type of `B`, not the nullable one. */
export function checkTarget(c: Context, node: Node): { value: Value; isConditional: boolean } {
  if (!SUFFIXES.has(node.kind)) return { value: checkExpression(c, node), isConditional: false };
  const { operand, isConditional } = checkChain(c, node);
  return { value: asValue(c, operand), isConditional };
}

export function checkOperand(c: Context, node: Node): Operand {
  if (c.depth >= MAX_DEPTH) return c.unknown(node);
  c.depth++;
  const operand = SUFFIXES.has(node.kind) ? checkSuffixes(c, node) : logged(c, node, checkByKind(c, node));
  c.depth--;
  return operand;
}

function logged<T extends Operand>(c: Context, span: Node, operand: T): T {
  if (operand.kind !== 'type' && 'type' in operand && operand.type) c.log.types.push({ span, type: operand.type });
  return operand;
}

function asValue(c: Context, operand: Operand): Value {
  if (operand.kind === 'namespace') c.error('CS0118', operand.span, `${describe(operand.symbol)} is not a value`);
  else if (operand.kind !== 'type') return operand;
  else if (operand.type.kind !== 'unknown')
    c.error('CS0119', operand.span, `the type \`${displayType(operand.type)}\` is not a value`);
  return c.unknown(operand.span);
}

/** §12.8.8: in `a?.B.C` it is `C` that may be null, and in `(a?.B).C` it is `B`. */
function checkSuffixes(c: Context, node: Node): Operand {
  const { operand, isConditional } = checkChain(c, node);
  if (!isConditional) return operand;
  const { type } = settle(c, asValue(c, operand));
  const isPlain = isVoid(type) || isValueType(type) || canBeNull(type) === 'yes';
  // As a statement, `a?.Get<T>()` may have a `T` that cannot be made nullable.
  return logged(c, node, c.typed(node, isPlain ? asNullable(c.compilation, type) : UNKNOWN));
}

/** A loop, since a chain of calls is a tree as deep as it is long. */
function checkChain(c: Context, node: Node): { operand: Operand; isConditional: boolean } {
  const links: Node[] = [];
  let first = node;
  for (; SUFFIXES.has(first.kind); first = first.children[0]) links.push(first);
  links.reverse();
  const isNameof = links[0].kind === 'invocation_expression' && isKeyword(c, first, 'nameof');
  let left: Operand | Receiver = isNameof
    ? logged(c, links[0], checkNameof(c, links[0]))
    : checkFirst(c, first, links[0]);
  let isConditional = false;
  for (let at = Number(isNameof); at < links.length; at++) {
    const link = links[at];
    if (link.kind !== 'invocation_expression' && !token(link, '!')) refuseGroup(c, operandOf(left), 'CS0119');
    CONDITIONAL.lastIndex = link.children[0].end;
    if (token(link, '?') || CONDITIONAL.test(c.bodies.text) || token(link, '->')) {
      const { type, span }: TypedValue = settleAlone(c, asValue(c, operandOf(left)));
      isConditional ||= !token(link, '->');
      if (!token(link, '->') && type.kind === 'named' && canBeNull(type) === 'no')
        c.error('CS0023', span, `\`${displayType(type)}\` cannot be null`);
      left = c.typed(
        span,
        !token(link, '->') ? withoutNullable(type) : type.kind === 'pointer' ? type.element : UNKNOWN,
      );
    }
    left = logged(c, link, checkSuffix(c, link, left, links[at + 1]?.kind === 'invocation_expression'));
  }
  return { operand: operandOf(left), isConditional };
}

function operandOf(left: Operand | Receiver): Operand {
  return 'is' in left ? left.value : left;
}

function isKeyword(c: Context, node: Node, word: string): boolean {
  if (node.end - node.start !== word.length || c.bodies.textOf(node) !== word) return false;
  const name = c.bodies.nameAt(node.start);
  return name !== NONE && c.binder.bind(name).status === 'keyword';
}

function checkFirst(c: Context, first: Node, link: Node): Operand | Receiver {
  if (first.kind === 'base') return receiverOf(c, checkExpression(c, first), 'base');
  return (
    (isDotted(link) && token(link, '.') ? checkColorColor(c, first, lastChild(link)) : undefined) ??
    checkOperand(c, first)
  );
}

function checkSuffix(c: Context, link: Node, left: Operand | Receiver, isInvoked: boolean): Operand {
  const last = lastChild(link);
  if (isDotted(link)) return checkMemberAccess(c, link, left, last, isInvoked);
  if (link.kind === 'conditional_access_expression' && last.kind === 'member_binding_expression') {
    return checkMemberAccess(c, link, left, last.children[0], isInvoked);
  }
  if (link.kind === 'postfix_unary_expression' && token(link, '!')) return operandOf(left);
  const value = asValue(c, operandOf(left));
  if (link.kind === 'postfix_unary_expression')
    return checkUnary(c, { sign: link.tokens[0].kind, token: link.tokens[0], whole: link, operands: [value] });
  if (link.kind === 'invocation_expression') return checkInvocation(c, link, value, checkArguments(c, last.children));
  return checkElementAccess(c, link, 'is' in left ? left : receiverOf(c, value), checkArguments(c, last.children));
}

/** §12.8.23. Its argument is checked for the uses in it, but need be no value. */
function checkNameof(c: Context, call: Node): TypedValue {
  const argument = lastChild(call).children.map(lastChild).at(0);
  const operand = argument && checkOperand(c, argument);
  if (operand?.kind === 'group') c.log.builtIn.push(operand.node);
  const name = argument && identifierOf(isDotted(argument) ? lastChild(argument) : argument);
  return c.typed(call, c.system('String'), () => name && c.bodies.nameOf(name));
}

function checkByKind(c: Context, node: Node): Operand {
  const { kind, children } = node;
  switch (kind) {
    case 'identifier':
    case 'generic_name':
    case 'implicit_type':
      return checkSimpleName(c, node);
    case 'predefined_type':
      return c.bodies.nameAt(node.start) === NONE
        ? { kind: 'type', span: node, type: c.typeNamed(node) }
        : checkSimpleName(c, node);
    case 'alias_qualified_name':
      return checkMemberAccess(
        c,
        node,
        { kind: 'namespace', span: children[0], symbol: c.compilation.global },
        children[1],
        false,
      );
    case 'this':
      return c.typed(node, c.enclosingType ? selfTypeOf(c.enclosingType) : UNKNOWN);
    case 'base':
      return c.typed(node, c.enclosingType?.baseType() ?? UNKNOWN);
    case 'null_literal':
      return { kind: 'null', span: node };
    case 'keyword':
      return c.bodies.textOf(node) === 'null' ? { kind: 'null', span: node } : c.unknown(node);
    case 'parenthesized_expression':
    case 'checked_expression':
    case 'ref_expression':
      return checkExpression(c, children[0]);
    case 'binary_expression':
      return checkBinary(c, node);
    case 'prefix_unary_expression':
      return checkPrefix(c, node, checkExpression(c, children[0]));
    case 'as_expression':
      return checkAs(c, node, checkExpression(c, children[0]));
    case 'await_expression':
      return checkAwait(c, node);
    case 'throw_expression':
      checkThrown(c, children[0]);
      return { kind: 'throw', span: node };
    case 'typeof_expression':
      return c.typed(node, c.system('Type'));
    case 'sizeof_expression':
      return c.typed(node, c.system('Int32'), () => SIZES.get(fullNameOfType(c.typeNamed(children[0]))));
    default:
      if (kind.endsWith('_literal')) return checkLiteral(c, node);
      return checkerOf(kind)?.(c, node) ?? c.unknown(node);
  }
}

const SIZES = new Map(
  Object.entries({
    Boolean: 1,
    Byte: 1,
    SByte: 1,
    Char: 2,
    Int16: 2,
    UInt16: 2,
    Int32: 4,
    UInt32: 4,
    Single: 4,
    Int64: 8,
    UInt64: 8,
    Double: 8,
    Decimal: 16,
  }).map(([name, size]) => [`System.${name}`, BigInt(size)]),
);

/** A function and no table, since these files import each other. */
function checkerOf(kind: string): ((c: Context, node: Node) => Value) | undefined {
  switch (kind) {
    case 'assignment_expression':
      return checkAssignment;
    case 'conditional_expression':
      return checkConditional;
    case 'switch_expression':
      return checkSwitchExpression;
    case 'tuple_expression':
      return checkTuple;
    case 'cast_expression':
      return checkCast;
    case 'is_expression':
    case 'is_pattern_expression':
      return checkIs;
    case 'lambda_expression':
    case 'anonymous_method_expression':
      return checkLambda;
    case 'object_creation_expression':
    case 'implicit_object_creation_expression':
      return checkObjectCreation;
    case 'array_creation_expression':
    case 'implicit_array_creation_expression':
    case 'stackalloc_expression':
    case 'implicit_stackalloc_expression':
      return checkArrayCreation;
    case 'anonymous_object_creation_expression':
      return checkAnonymousObject;
    case 'with_expression':
      return checkWith;
    // The grammar may read the collection `[a, b]` as the indexer of `new A { [a, b] = c }`.
    case 'element_binding_expression':
    case 'collection_expression':
      return checkCollection;
    case 'query_expression':
      return checkQuery;
    case 'interpolated_string_expression':
      return checkInterpolation;
    case 'default_expression':
      return checkDefault;
    case 'range_expression':
      return checkRange;
    case 'declaration_expression':
      return checkDeclaration;
    default:
      return undefined;
  }
}

/** A loop, since `a + b + c` is a tree as deep as it is long. */
function checkBinary(c: Context, node: Node): Value {
  const links: Node[] = [];
  let first = node;
  for (; first.kind === 'binary_expression' && first.children.length === 2; first = first.children[0])
    links.push(first);
  if (first === node) return c.unknown(node);
  // `F(a * b)` may have been read as the declaration of a pointer.
  let left = checkExpression(c, first.kind === 'pointer_type' ? first.children[0] : first);
  for (const link of links.reverse()) {
    const right = checkExpression(c, link.children[1]);
    const token = link.tokens.at(0) ?? link.children[0].tokens[0];
    const sign = c.bodies.textOf(token);
    if (sign === '??') left = checkCoalescing(c, link, left, right);
    // The parser may have seen another operator for the `<` of `F(a < b, c > d)`: the text has the real one.
    else left = checkOperator(c, { sign, token, whole: link, operands: [left, right] });
    logged(c, link, left);
  }
  return left;
}

function checkAwait(c: Context, node: Node): TypedValue {
  const { type, span } = checkValue(c, node.children[0]);
  // Outside an async function, `await (x)` calls something named `await`.
  return c.typed(node, c.bodies.nameAt(node.start) === NONE ? awaitedType(c, type, span, node.tokens[0]) : UNKNOWN);
}

/** §12.8.3. From C# 10 it is a constant if each hole is a constant string. */
function checkInterpolation(c: Context, node: Node): TypedValue {
  const holes = childrenOf(node, 'interpolation').map((hole) => {
    const alignment = child(hole, 'interpolation_alignment_clause');
    if (alignment) checkValue(c, alignment.children[0]);
    return settle(c, checkExpression(c, hole.children[1]));
  });
  const isConstant =
    c.languageVersion >= 10 &&
    holes.every(({ constant, type }) => constant && fullNameOfType(type) === 'System.String');
  return { ...c.typed(node, c.system('String'), isConstant ? () => undefined : undefined), interpolation: 'single' };
}

/** §12.8.21. */
function checkDefault(c: Context, node: Node): Value {
  if (node.children.length === 0) return { kind: 'default', span: node };
  const type = c.typeNamed(node.children[0]);
  return c.typed(node, type, isNumeric(c.compilation, type) || isEnum(type) ? constantAs(c, 0n, type) : undefined);
}

function checkRange(c: Context, node: Node): TypedValue {
  const ends = node.children.map((each) => checkExpression(c, each));
  const isLifted = ends.some((each) => isNullable(typeOfValue(each) ?? UNKNOWN));
  const lifted = (name: string): Type => (isLifted ? asNullable(c.compilation, c.system(name)) : c.system(name));
  for (const end of ends) convert(c, end, lifted('Index'));
  return c.typed(node, lifted('Range'));
}

/** §12.17: `out var x`, `out int x`, and the parts of `(var a, int b) = …`. */
function checkDeclaration(c: Context, node: Node): Value {
  const [type, name] = node.children;
  if (!c.isVar(type)) return c.typed(node, c.typeNamed(type));
  return { kind: 'declaration', span: node, complete: (given) => c.declare(name, given) };
}
