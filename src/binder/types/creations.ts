/** `new` (§12.8.17), `with`, `stackalloc`, and their initializers. */
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isValueType, UNKNOWN } from '../../symbols/types.js';
import { child, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { logCall, unlessDynamic } from '../overloads/log-call.js';
import { resolveAmong } from '../overloads/resolve.js';
import { anonymousType, implicitConstructorOf } from './compiler-made.js';
import { bestCommonType } from './common-type.js';
import type { Context } from './context.js';
import { convert, settleAlone } from './convert.js';
import { checkExpression, checkValue } from './expressions.js';
import { implementsCore, isDelegate, withoutNullable } from './facts.js';
import { callImplicitly, checkArguments, checkElementAccess, convertIndex, skipArguments } from './invocations.js';
import { accessProperty, receiverOfType } from './member-access.js';
import { lookUpMembers } from './member-lookup.js';
import { identifierOf } from './names.js';
import { byValue } from './value.js';
import type { Argument, TypedValue, Value } from './value.js';

/** Resolves a constructor. `isChained` is for `: base(…)`, which may call a protected one. */
export function construct(
  c: Context,
  type: Type,
  list: readonly Argument[],
  span: Span,
  whole: Span,
  isChained = false,
): void {
  c.log.calls.push({ end: whole.end, arguments: list });
  if (type.kind !== 'named') return skipArguments(c, list);
  const members = lookUpMembers(c, type, '.ctor', { node: c.bodies.callAt(whole), isUnguarded: isChained });
  const hasDefault = members.found.some(({ member }) => member.parameters.length === 0);
  // A DLL does not list the constructor that every struct has.
  const implied = isValueType(type) && !hasDefault ? [{ member: implicitConstructorOf(type.symbol), owner: type }] : [];
  const outcome = resolveAmong(c, { ...members, found: [...members.found, ...implied] }, list);
  const receiver = receiverOfType(c, span, type, 'type');
  logCall(c, unlessDynamic(outcome, list), {
    kind: 'creation',
    name: '.ctor',
    span,
    whole,
    node: c.bodies.callAt(whole),
    receiver,
    arguments: list,
  });
}

function create(c: Context, node: Node, type: Type, list: readonly Argument[], span: Span): void {
  const symbol = type.kind === 'named' ? type.symbol : undefined;
  c.log.calls.push({ end: node.end, arguments: list });
  if (isDelegate(type) && list.length === 1) {
    // §12.8.17.6: `new Action(other)` also takes a delegate of another type.
    const [{ value }] = list;
    if (value.kind !== 'typed' || !isDelegate(value.type)) convert(c, value, type);
  } else if (symbol && (symbol.isAbstract || symbol.isStatic || isDelegate(type))) {
    skipArguments(c, list);
    const code = symbol.isStatic ? 'CS0712' : symbol.isAbstract ? 'CS0144' : 'CS1729';
    // `new IBook()` may create a COM class.
    if (c.note(symbol.attributes().isComImport ? 'maybe' : 'no'))
      c.error(code, span, `\`${displayType(type)}\` cannot be created`);
  } else construct(c, type, list, span, node);
  const initializer = child(node, 'initializer_expression');
  if (initializer) checkInitializer(c, initializer, withoutNullable(type));
}

export function checkObjectCreation(c: Context, node: Node): Value {
  const list = checkArguments(c, child(node, 'argument_list')?.children);
  if (node.kind === 'implicit_object_creation_expression') {
    const complete = (type: Type): void => {
      c.log.types.push({ span: node, type });
      create(c, node, type, list, node.tokens[0]);
    };
    return { kind: 'creation', span: node, complete };
  }
  const [typeNode] = node.children;
  if (typeNode.kind === 'array_type') return checkArrayCreation(c, node);
  const type = c.typeNamed(typeNode);
  create(c, node, type, list, typeNode);
  return c.typed(node, type);
}

function setsMember({ kind, tokens, children }: Node): boolean {
  return (
    kind === 'assignment_expression' &&
    tokens[0].kind === '=' &&
    /^(identifier|element_binding_expression)$/.test(children[0].kind)
  );
}

/** §12.8.17.3 and §12.8.17.4. */
function checkInitializer(c: Context, node: Node, type: Type): void {
  const receiver = receiverOfType(c, node, type);
  if (
    node.children.some((each) => !setsMember(each)) &&
    type.kind !== 'dynamic' &&
    implementsCore(c.compilation, type, 'System.Collections.IEnumerable') === 'no'
  ) {
    c.error('CS1922', node.tokens[0], `\`${displayType(type)}\` is no collection`);
  }
  for (const element of node.children) {
    if (setsMember(element)) {
      const [target, value] = element.children;
      const held =
        target.kind === 'identifier'
          ? accessProperty(c, type, target)
          : checkElementAccess(c, target, receiver, checkArguments(c, target.children)).type;
      if (value.kind === 'initializer_expression') checkInitializer(c, value, held);
      else convert(c, checkExpression(c, value), held);
    } else {
      const parts = element.kind === 'initializer_expression' ? element.children : [element];
      callImplicitly(
        c,
        receiver,
        'Add',
        node.tokens[0],
        parts.map((each) => byValue(checkExpression(c, each))),
      );
    }
  }
}

/** What follows `=` in a declaration, which may be `{ 1, 2 }` for an array. */
export function checkVariableInitializer(c: Context, node: Node, type: Type): Value {
  if (node.kind !== 'initializer_expression') {
    const value = checkExpression(c, node);
    convert(c, value, type);
    return value;
  }
  const rank = type.kind === 'array' ? type.rank : 1;
  for (const element of elementsOf(node, rank))
    checkVariableInitializer(c, element, type.kind === 'array' ? type.element : UNKNOWN);
  return c.typed(node, type);
}

function elementsOf(initializer: Node, rank: number): readonly Node[] {
  return rank > 1 ? initializer.children.flatMap((row) => elementsOf(row, rank - 1)) : initializer.children;
}

/** §12.8.17.5 and §12.8.22. */
export function checkArrayCreation(c: Context, node: Node): TypedValue {
  const initializer = child(node, 'initializer_expression');
  let type: Type;
  if (node.children[0] === initializer) {
    const rank = node.tokens.filter(({ kind }) => kind === ',').length + 1;
    const values = elementsOf(initializer, rank).map((each) => checkExpression(c, each));
    const element = bestCommonType(c, values);
    for (const value of values) convert(c, value, element ?? UNKNOWN);
    if (!element) c.error('CS0826', node, 'the elements have no common type');
    type = { kind: 'array', element: element ?? UNKNOWN, rank };
  } else {
    type = c.typeNamed(node.children[0]);
    for (let array = node.children[0]; array.kind === 'array_type'; [array] = array.children) {
      for (const size of lastChild(array).children) convertIndex(c, checkExpression(c, size));
    }
    if (initializer) checkVariableInitializer(c, initializer, type);
  }
  if (!token(node, 'stackalloc')) return c.typed(node, type);
  const span = c.system('Span`1', type.kind === 'array' ? type.element : UNKNOWN);
  return { ...c.typed(node, span), isStackalloc: true };
}

/** The name that `new { a.B }` and `(a.B, c)` give a part. */
export function inferredNameOf(c: Context, node: Node): string {
  const isAccess = node.kind === 'member_access_expression' || node.kind === 'conditional_access_expression';
  const last = isAccess ? lastChild(node) : node;
  const name = identifierOf(last.kind === 'member_binding_expression' ? last.children[0] : last);
  return name.kind === 'identifier' ? c.bodies.nameOf(name) : '';
}

/** §12.8.17.7. */
export function checkAnonymousObject(c: Context, node: Node): TypedValue {
  const members: { name: string; type: Type }[] = [];
  const signs = node.tokens.filter(({ kind }) => kind === '=');
  for (let at = 0; at < node.children.length; at++) {
    const [part, next] = node.children.slice(at, at + 2);
    const isNamed = next !== undefined && signs.some(({ start }) => part.end <= start && start < next.start);
    const [name, value] = isNamed ? [part, node.children[++at]] : setsMember(part) ? part.children : [part, part];
    members.push({ name: inferredNameOf(c, name), type: settleAlone(c, checkExpression(c, value)).type });
  }
  return c.typed(node, anonymousType(c.compilation, members));
}

export function checkWith(c: Context, node: Node): TypedValue {
  const [original, ...initializers] = node.children;
  const { type } = checkValue(c, original);
  if (type.kind === 'named' && !isValueType(type) && !type.symbol.isRecord && !type.symbol.name.startsWith('<'))
    c.error('CS8858', original, `\`${displayType(type)}\` is no record`);
  for (const each of initializers)
    convert(c, checkExpression(c, lastChild(each)), accessProperty(c, type, each.children[0]));
  return c.typed(node, type);
}
