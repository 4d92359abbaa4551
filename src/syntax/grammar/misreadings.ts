/**
 * Where tree-sitter-c-sharp accepts valid code but reads it otherwise than the compiler. Most are put right in the
 * tree. For the rest the text is respelled so that only the right reading is left, and parsed again.
 */
import { checkNesting } from '../limits.js';
import { blank } from '../respelling.js';
import type { Respelling } from '../respelling.js';
import { bareLeaves, child, childrenOf, firstPart, isDotted, isName } from './tree.js';
import { lastChild, leafFrom, newNode, token } from './tree.js';
import type { Node, Tree } from './tree.js';

interface Reading {
  readonly tree: Tree;
  readonly text: string;
  readonly respellings: Respelling[];
}

type Correction = (node: Node, reading: Reading) => void;

/** Nodes that end in an operand, and bind less tightly than `.`, `?.`, `(…)` and `[…]`. */
const ENDS_IN_OPERAND = new Set([
  ...['binary', 'prefix_unary', 'cast', 'await', 'is', 'is_pattern', 'as', 'range'].map((name) => `${name}_expression`),
  ...['constant', 'relational', 'negated', 'and', 'or', 'type'].map((name) => `${name}_pattern`),
]);

/** Operators that bind more tightly than `is`, and so belong to a constant pattern after it. */
const TIGHT_OPERATORS = new Set(['+', '-', '*', '/', '%', '<<', '>>', '>>>']);

/** After `(A)`, these make `A` a value. */
const BINARY_AFTER_PARENTHESES = new Set(['+', '-', '*', '&', '^', '..', '++', '--']);

const CONTEXTUAL_MODIFIERS = new Set(['async', 'file', 'partial', 'required']);

function textOf(node: Node, { text }: Reading): string {
  return text.slice(node.start, node.end);
}

function endsInOperand(node: Node): boolean {
  return ENDS_IN_OPERAND.has(node.kind) && lastChild(node)?.end === node.end;
}

/** `a + b?.c` is read as `(a + b)?.c`, and `o is A.B` as `(o is A).B`. */
function sinkSuffix(node: Node): void {
  const suffixed = node.children[0];
  if (!endsInOperand(suffixed)) return;
  const suffix = { ...node };
  Object.assign(node, suffixed);
  let holder = node;
  for (; endsInOperand(lastChild(holder)); holder = lastChild(holder)) holder.end = suffix.end;
  holder.end = suffix.end;
  const operand = lastChild(holder);
  suffix.children[0] = operand;
  holder.children[holder.children.length - 1] = Object.assign(suffixed, suffix, { start: operand.start });
}

/** Whether a type is spelled as a value might be: `a`, `a.b`, `a[i]`. */
function mayBeValue(type: Node): boolean {
  for (; type.kind === 'array_type'; type = type.children[0]) if (lastChild(type).children.length > 0) return true;
  return firstPart(type).kind === 'identifier' && (!isDotted(type) || lastChild(type).kind === 'identifier');
}

/** `(A)-n` subtracts, and `(a)[0]` indexes. */
function castOfValue(node: Node, { tree, respellings }: Reading): void {
  const [type, value] = node.children;
  if (!mayBeValue(type)) return;
  const next = leafFrom(tree, value.start)?.kind ?? '';
  if (BINARY_AFTER_PARENTHESES.has(next)) node.kind = 'binary_expression';
  else if (next === '[' && leafFrom(tree, value.start + 1)?.kind !== ']') {
    respellings.push(...node.tokens.map((parenthesis) => blank(parenthesis)));
  }
}

/** Without `out`, `F(A * n)` multiplies and `F(P < A, B > n)` compares twice. */
function declarationAsArgument(node: Node, reading: Reading): void {
  for (const argument of node.children) {
    const value = lastChild(argument);
    if (value?.kind !== 'declaration_expression' || token(argument, 'out')) continue;
    const [type] = value.children;
    const lastName = isDotted(type) ? lastChild(type) : type;
    if (type.kind === 'pointer_type') value.kind = 'binary_expression';
    else if (lastName.kind === 'generic_name' && node.kind !== 'tuple_expression') {
      reading.respellings.push({ start: lastChild(lastName).start, text: '|' });
    }
  }
}

/** `F(a, b) = c;` and `F(a);` call `F`: only `var` deconstructs. */
function callAsDeclaration(node: Node): void {
  const [type, declarator] = node.children;
  const [names, ...rest] = declarator.children;
  if (names.kind !== 'tuple_pattern' || type.kind === 'implicit_type') return;
  names.kind = 'argument_list';
  node.kind = 'binary_expression';
  node.children = [newNode('invocation_expression', type.start, names.end, [type, names]), ...rest];
}

/** In a hole, the first colon of `global::` starts the format. */
function aliasInHole(node: Node, reading: Reading): void {
  if (!textOf(node, reading).includes('::')) return;
  const colons = bareLeaves(reading.tree, node).find((leaf) => leaf.kind === '::');
  if (colons) reading.respellings.push(blank(colons, ':'));
}

/** `async Make() { }` is no constructor, but a method that returns the type `async`. */
function methodAsConstructor(type: Node, reading: Reading): void {
  const typeName = child(type, 'identifier');
  for (const member of childrenOf(child(type, 'declaration_list'), 'constructor_declaration')) {
    const modifier = childrenOf(member, 'modifier').at(-1);
    const name = child(member, 'identifier');
    if (!modifier || !name || !typeName || !CONTEXTUAL_MODIFIERS.has(textOf(modifier, reading))) continue;
    if (textOf(name, reading) === textOf(typeName, reading)) continue;
    modifier.kind = 'identifier';
    member.kind = 'method_declaration';
  }
}

/** In a namespace's braces, `extern alias A;` is read as a field. */
function externAliasAsField(node: Node, reading: Reading): void {
  const [modifier, declaration] = node.children;
  if (declaration?.kind !== 'variable_declaration' || textOf(modifier, reading) !== 'extern') return;
  Object.assign(node, { kind: 'extern_alias_directive', children: lastChild(declaration).children });
}

/** The parts of a `params` parameter are children of the list. */
function gatherParams(list: Node): void {
  const keyword = token(list, 'params');
  if (!keyword) return;
  const parts = list.children.filter((part) => part.kind !== 'parameter');
  const parameter = newNode('parameter', keyword.start, parts[parts.length - 1].end, parts, [keyword]);
  list.children = [...childrenOf(list, 'parameter'), parameter];
}

/** In `o is A && b` the pattern is `A`, and the rest are values. */
function endPatternAtOperator(node: Node): void {
  const pending = [lastChild(node)];
  for (const pattern of pending) {
    if (/^(negated|and|or)_pattern$/.test(pattern.kind)) pending.push(...pattern.children);
    if (pattern.kind !== 'constant_pattern') continue;
    let holder = pattern;
    while (isLooseOperation(holder.children[0])) holder = holder.children[0];
    if (holder === pattern) continue;
    const operand = holder.children[0];
    pattern.kind = 'binary_expression';
    holder.children[0] = newNode('constant_pattern', operand.start, operand.end, [operand]);
    patternAsConstant(holder.children[0]);
  }
}

function isLooseOperation({ kind, tokens }: Node): boolean {
  if (kind === 'binary_expression') return tokens.length === 1 && !TIGHT_OPERATORS.has(tokens[0].kind);
  return kind === 'is_pattern_expression' || kind === 'is_expression' || kind === 'as_expression';
}

/** `A(1, B)`, `(A, B c)` and `(A)` are patterns with patterns in them, not calls, tuples and values. */
function patternAsConstant(node: Node, depth = 0): void {
  const [value] = node.children;
  const subpatterns = (list: Node): Node => positionalClause(list, depth + 1);
  if (value.kind === 'invocation_expression' && isName(value.children[0])) {
    Object.assign(node, { kind: 'recursive_pattern', children: [value.children[0], subpatterns(value.children[1])] });
  } else if (value.kind === 'tuple_expression' || value.kind === 'parenthesized_variable_designation') {
    Object.assign(node, { kind: 'recursive_pattern', children: [subpatterns(value)] });
  } else if (value.kind === 'parenthesized_expression') {
    Object.assign(node, { kind: 'parenthesized_pattern', children: [asPattern(value.children[0], depth + 1)] });
  } else if (value.kind === 'declaration_expression') {
    Object.assign(node, { kind: 'declaration_pattern', children: value.children });
  }
}

function asPattern(value: Node, depth: number): Node {
  checkNesting(depth, value.start);
  const pattern = newNode('constant_pattern', value.start, value.end, [value]);
  patternAsConstant(pattern, depth);
  return pattern;
}

function positionalClause(list: Node, depth: number): Node {
  const patterns = list.children.map((item) => asPattern(item.kind === 'argument' ? lastChild(item) : item, depth));
  return Object.assign(list, { kind: 'positional_pattern_clause', children: patterns });
}

/** `A(B, _)` matches `B`, and does not declare it: only `var` does that. */
function patternAsDesignation(node: Node): void {
  const [type, designation] = node.children;
  if (designation.kind !== 'parenthesized_variable_designation' || type.kind === 'implicit_type') return;
  Object.assign(node, { kind: 'recursive_pattern', children: [type, positionalClause(designation, 0)] });
}

const pass = (corrections: Record<string, Correction>): Map<string, Correction> => new Map(Object.entries(corrections));

/** The shape of expressions decides what a pattern holds, and patterns decide which lists hold arguments. */
const PASSES = [
  pass({
    member_access_expression: sinkSuffix,
    conditional_access_expression: sinkSuffix,
    invocation_expression: sinkSuffix,
    element_access_expression: sinkSuffix,
    postfix_unary_expression: sinkSuffix,
    cast_expression: castOfValue,
    variable_declaration: callAsDeclaration,
    interpolation: aliasInHole,
    field_declaration: externAliasAsField,
    class_declaration: methodAsConstructor,
    struct_declaration: methodAsConstructor,
    record_declaration: methodAsConstructor,
    interface_declaration: methodAsConstructor,
    parameter_list: gatherParams,
    bracketed_parameter_list: gatherParams,
  }),
  pass({
    is_pattern_expression: endPatternAtOperator,
    constant_pattern: (node) => patternAsConstant(node),
    declaration_pattern: patternAsDesignation,
  }),
  pass({
    argument_list: declarationAsArgument,
    bracketed_argument_list: declarationAsArgument,
    tuple_expression: declarationAsArgument,
  }),
];

/** Corrects the tree in place. If it returns respellings, the text must be parsed again with them. */
export function correctMisreadings(tree: Tree, text: string): Respelling[] {
  const reading: Reading = { tree, text, respellings: [] };
  for (const corrections of PASSES) for (const node of tree.branches) corrections.get(node.kind)?.(node, reading);
  return reading.respellings;
}
