/** Statements, and the scopes that they open. `if`, `lock` and `switch` leave their variables to the block around. */
import { child, childAfter, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NONE, Usage } from '../lowered.js';
import type { Handlers, Lowering } from './lowering.js';
import { modifiersOf } from './modifiers.js';
import { lowerType } from './types.js';
import { deconstructInto, lowerVariables } from './variables.js';

/** In `if (a) F(out var b);` the inner statement has a scope of its own, with or without braces. */
function lowerEmbedded(file: Lowering, statement: Node): void {
  file.inBlock(() => (statement.kind === 'block' ? file.visitAll(statement.children) : file.visit(statement)));
}

function lowerHeaderAndBody(file: Lowering, node: Node): void {
  file.visitAll(node.children.slice(0, -1));
  lowerEmbedded(file, lastChild(node));
}

function lowerLoop(file: Lowering, node: Node): void {
  file.inBlock(() => lowerHeaderAndBody(file, node));
}

/** `await using` and `await foreach` await what `DisposeAsync` and `MoveNextAsync` return. */
function lowerAwaitKeyword(file: Lowering, node: Node): void {
  const keyword = token(node, 'await');
  if (keyword) file.implicitCall('GetAwaiter', keyword, 0, NONE);
}

function lowerIf(file: Lowering, node: Node): void {
  const outer = file.scope;
  let rest: Node | undefined = node;
  while (rest?.kind === 'if_statement') {
    file.visit(rest.children[0]);
    lowerEmbedded(file, rest.children[1]);
    file.openBlock();
    rest = rest.children[2];
  }
  if (rest) file.visit(rest);
  file.scope = outer;
}

function lowerForeach(file: Lowering, node: Node): void {
  const [items, body] = node.children.slice(-2);
  const [first, second] = node.children.slice(0, -2);
  const collection = file.value(items);
  const method = token(node, 'await') ? 'GetAsyncEnumerator' : 'GetEnumerator';
  file.implicitCall(method, token(node, 'foreach') ?? node, 0, collection);
  lowerAwaitKeyword(file, node);
  file.openBlock();
  if (second?.kind === 'identifier') {
    file.declare(LocalKind.Element, second, lowerType(file, first, Usage.Variable), collection);
  } else if (second || first.kind === 'tuple_expression') deconstructInto(file, second ?? first, NONE);
  else file.visit(first);
  lowerEmbedded(file, body);
}

/** In `case int a: int b;`, `a` is in scope in that section, and `b` in the whole switch. */
function lowerSwitchBody(file: Lowering, node: Node): void {
  const body = file.openBlock();
  file.openBlock();
  // The grammar makes a section of each label.
  for (const section of node.children) {
    const colon = section.tokens[section.tokens.length - 1];
    const statements = section.children.filter((part) => part.start > colon.start);
    file.visitAll(section.children.filter((part) => part.start < colon.start));
    if (statements.length === 0) continue;
    const firstLocal = file.tables.locals.count;
    file.visitAll(statements);
    file.tables.hoistLocals(firstLocal, file.scope);
    file.scope = body;
    file.openBlock();
  }
}

function lowerFixed(file: Lowering, node: Node): void {
  lowerVariables(file, node.children[0], LocalKind.Variable, (initializer, value) => {
    if (!token(initializer, '&')) file.implicitCall('GetPinnableReference', node.tokens[0], 0, value);
  });
  lowerEmbedded(file, lastChild(node));
}

const scoped =
  (lower: (file: Lowering, node: Node) => void) =>
  (file: Lowering, node: Node): void =>
    file.inBlock(() => lower(file, node));

const lowerChildren = (file: Lowering, node: Node): void => file.visitAll(node.children);

export const STATEMENTS: Handlers = {
  block: scoped(lowerChildren),
  catch_clause: scoped(lowerChildren),
  foreach_statement: scoped(lowerForeach),
  fixed_statement: scoped(lowerFixed),
  switch_body: scoped(lowerSwitchBody),
  if_statement: lowerIf,
  while_statement: lowerLoop,
  for_statement: lowerLoop,
  lock_statement: lowerHeaderAndBody,
  variable_declaration: (file, node) => lowerVariables(file, node, LocalKind.Variable),
  labeled_statement: (file, node) => void file.visit(lastChild(node)),

  do_statement: scoped((file, node) => {
    lowerEmbedded(file, node.children[0]);
    file.visit(node.children[1]);
  }),

  using_statement(file, node) {
    lowerAwaitKeyword(file, node);
    lowerLoop(file, node);
  },

  goto_statement(file, node) {
    const label = childAfter(node, 'case');
    if (label) file.visit(label);
  },

  catch_declaration(file, node) {
    const [type, name] = node.children;
    const caught = lowerType(file, type, Usage.Caught);
    if (name) file.declare(LocalKind.Variable, name, caught);
  },

  local_declaration_statement(file, node) {
    lowerAwaitKeyword(file, node);
    const variables = child(node, 'variable_declaration');
    if (variables && modifiersOf(file, node).includes('const')) lowerVariables(file, variables, LocalKind.Constant);
    else file.visit(lastChild(node));
  },
};
