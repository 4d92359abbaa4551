import { child, childrenOf, lastChild, newNode, token } from '../tree.js';
import type { Node } from '../tree.js';
import { nodeText } from './reading.js';
import type { Reading } from './reading.js';

const CONTEXTUAL_MODIFIERS = new Set(['async', 'file', 'partial', 'required']);

/** `F(a, b) = c;` and `F(a);` call `F`: only `var` deconstructs. */
export function callAsDeclaration(node: Node): void {
  const [type, declarator] = node.children;
  const [names, ...rest] = declarator.children;
  if (names.kind !== 'tuple_pattern' || type.kind === 'implicit_type') return;
  names.kind = 'argument_list';
  node.kind = 'binary_expression';
  node.children = [newNode('invocation_expression', type.start, names.end, [type, names]), ...rest];
}

/** `using (a * b)` multiplies: a declaration there has an initializer. */
export function productAsDeclaration({ children: [resource] }: Node): void {
  if (resource.kind !== 'variable_declaration') return;
  const [type, declarator] = resource.children;
  if (type.kind !== 'pointer_type' || token(declarator, '=')) return;
  const children = [type.children[0], declarator.children[0]];
  Object.assign(resource, { kind: 'binary_expression', children, tokens: type.tokens });
}

/** `async Make() { }` is no constructor, but a method that returns the type `async`. */
export function methodAsConstructor(type: Node, reading: Reading): void {
  const typeName = child(type, 'identifier');
  for (const member of childrenOf(child(type, 'declaration_list'), 'constructor_declaration')) {
    const modifier = childrenOf(member, 'modifier').at(-1);
    const name = child(member, 'identifier');
    if (!modifier || !name || !typeName || !CONTEXTUAL_MODIFIERS.has(nodeText(modifier, reading))) continue;
    if (nodeText(name, reading) === nodeText(typeName, reading)) continue;
    modifier.kind = 'identifier';
    member.kind = 'method_declaration';
  }
}

/** In a namespace's braces, `extern alias A;` is read as a field. */
export function externAliasAsField(node: Node, reading: Reading): void {
  const [modifier, declaration] = node.children;
  if (declaration?.kind !== 'variable_declaration' || nodeText(modifier, reading) !== 'extern') return;
  Object.assign(node, { kind: 'extern_alias_directive', children: lastChild(declaration).children });
}

/** The semicolon in `class A { } ;` is no top-level statement. */
export function terminatorAsStatement(root: Node): void {
  root.children = root.children.filter(
    (node, at) => node.children[0]?.kind !== 'empty_statement' || !root.children[at - 1]?.kind.endsWith('_declaration'),
  );
}

/** `(scoped a) => b` gives `a` no type. */
export function modifierAsType(parameter: Node, reading: Reading): void {
  const [first, second] = parameter.children;
  if (second && first.end - first.start === 6 && nodeText(first, reading) === 'scoped') first.kind = 'modifier';
}

/** In `(params A[] b)` the grammar makes no parameter, and leaves its parts as children of the list. */
export function gatherParams(list: Node): void {
  const keyword = token(list, 'params');
  if (!keyword) return;
  const parts = list.children.filter((part) => part.kind !== 'parameter');
  const parameter = newNode('parameter', keyword.start, parts[parts.length - 1].end, parts, [keyword]);
  list.children = [...childrenOf(list, 'parameter'), parameter];
}

/** `await F(async);` is a call, but is read as a declaration. */
export function awaitAsDeclaration(node: Node): void {
  const [call] = lastChild(node).children;
  if (call.kind !== 'invocation_expression' || node.tokens[0].kind !== 'await' || token(node, 'using')) return;
  Object.assign(node, { kind: 'await_expression', end: call.end, children: [call], tokens: [node.tokens[0]] });
}

/** In `class A(bool async) : B(async)` the second list is read as parameters too. */
export function argumentsAsParameters(type: Node): void {
  const bases = child(type, 'base_list');
  const list = bases && type.children[type.children.indexOf(bases) + 1];
  if (!bases || list?.kind !== 'parameter_list' || list.children.some(({ children }) => children.length > 1)) return;
  for (const parameter of list.children) parameter.kind = 'argument';
  list.kind = 'argument_list';
  bases.children.push(list);
  type.children = type.children.filter((part) => part !== list);
}
