/** Statements. */
import { initialValue } from './creations.js';
import { body, signature } from './functions.js';
import { giveUp } from './give-up.js';
import { seesDeclaration } from './lookahead.js';
import { operand, valueOrTuple } from './operands.js';
import { expression } from './operators.js';
import { designation, guardedPattern } from './patterns.js';
import type { Reader, Rule } from './reader.js';
import { declaredType, type } from './types.js';
import { wordsOf } from './words.js';

export const AFTER_VARIABLE = wordsOf('= ; ,');
const AFTER_LOCAL = wordsOf('= ; , ( <');
const AFTER_ELEMENT = wordsOf('in');
const LOCAL_MODIFIERS = wordsOf('const static unsafe');
const WITH_EFFECT = wordsOf(
  `invocation_expression assignment_expression await_expression postfix_unary_expression prefix_unary_expression
   object_creation_expression`,
);

export function block(reader: Reader): void {
  reader.braced('block', statement);
}

function statement(reader: Reader): void {
  if (reader.sees('{')) return block(reader);
  const { start } = reader;
  if (reader.sees('await') && (reader.peek() === 'foreach' || reader.peek() === 'using')) reader.token();
  const byKeyword = BY_KEYWORD.get(reader.word);
  if (!byKeyword?.applies(reader)) return reader.close(other(reader), start);
  reader.token();
  byKeyword.rest(reader);
  reader.close(byKeyword.kind, start);
}

/** Returns its kind. */
function other(reader: Reader): string {
  const { at } = reader;
  if (reader.peek() === ':') {
    reader.identifier();
    reader.token();
    statement(reader);
    return 'labeled_statement';
  }
  if (reader.accept('using')) {
    variables(reader);
    reader.expect(';');
    return 'local_declaration_statement';
  }
  while (seesModifier(reader)) reader.leaf('modifier');
  if (reader.at > at || reader.sees('ref') || seesDeconstruction(reader) || seesDeclaration(reader, AFTER_LOCAL)) {
    return local(reader);
  }
  effect(reader);
  reader.expect(';');
  return 'expression_statement';
}

/** No other expression is a statement: `T* p;` declares a pointer. */
function effect(reader: Reader): void {
  expression(reader);
  if (!WITH_EFFECT.has(reader.last.kind)) giveUp();
}

function seesModifier(reader: Reader): boolean {
  if (!reader.sees('async')) return LOCAL_MODIFIERS.has(reader.word);
  return reader.isNameAt(reader.at + 1) || reader.peek() === 'predefined_type' || reader.peek() === 'static';
}

function seesDeconstruction(reader: Reader): boolean {
  return reader.sees('var') && reader.peek() === '(';
}

function local(reader: Reader): string {
  const { start } = reader;
  declaredType(reader);
  if (reader.sees('(') || (reader.peek() !== '(' && reader.peek() !== '<')) {
    declarators(reader, start);
    reader.expect(';');
    return 'local_declaration_statement';
  }
  reader.identifier();
  signature(reader);
  body(reader);
  return 'local_function_statement';
}

function variables(reader: Reader): void {
  const { start } = reader;
  declaredType(reader);
  declarators(reader, start);
}

/** After the type, which starts the declaration. */
export function declarators(reader: Reader, typeStart: number): void {
  if (reader.sees('(') && reader.last.kind === 'implicit_type') reader.node('variable_declarator', deconstruction);
  else reader.separated(declarator);
  reader.close('variable_declaration', typeStart);
}

function deconstruction(reader: Reader): void {
  designation(reader);
  reader.expect('=');
  expression(reader);
}

function declarator(reader: Reader): void {
  const { start } = reader;
  reader.identifier();
  if (reader.accept('=')) initialValue(reader);
  reader.close('variable_declarator', start);
}

function controlled(reader: Reader): void {
  reader.inParentheses(expression);
  statement(reader);
}

function ifRest(reader: Reader): void {
  controlled(reader);
  if (reader.accept('else')) statement(reader);
}

function doRest(reader: Reader): void {
  statement(reader);
  reader.expect('while');
  reader.inParentheses(expression);
  reader.expect(';');
}

function forRest(reader: Reader): void {
  reader.expect('(');
  if (seesDeclaration(reader, AFTER_VARIABLE)) variables(reader);
  else if (!reader.sees(';')) reader.separated(effect);
  reader.expect(';');
  valueRest(reader);
  if (!reader.sees(')')) reader.separated(expression);
  reader.expect(')');
  statement(reader);
}

function foreachRest(reader: Reader): void {
  reader.expect('(');
  if (reader.sees('(') && !seesDeclaration(reader, AFTER_ELEMENT)) operand(reader);
  else {
    declaredType(reader);
    if (reader.last.kind === 'implicit_type') designation(reader);
    else reader.identifier();
  }
  reader.expect('in');
  expression(reader);
  reader.expect(')');
  statement(reader);
}

function resourceRest(reader: Reader): void {
  reader.expect('(');
  if (seesDeclaration(reader, AFTER_VARIABLE)) variables(reader);
  else expression(reader);
  reader.expect(')');
  statement(reader);
}

function valueRest(reader: Reader): void {
  if (!reader.sees(';')) expression(reader);
  reader.expect(';');
}

function yieldRest(reader: Reader): void {
  if (!reader.accept('break')) {
    reader.token();
    expression(reader);
  }
  reader.expect(';');
}

function gotoRest(reader: Reader): void {
  if (reader.accept('case')) expression(reader);
  else if (!reader.accept('default')) reader.identifier();
  reader.expect(';');
}

function switchRest(reader: Reader): void {
  valueOrTuple(reader);
  reader.braced('switch_body', section);
}

function seesLabel(reader: Reader): boolean {
  return reader.sees('case') || (reader.sees('default') && reader.peek() === ':');
}

/** One label, and the statements up to the next. */
function section(reader: Reader): void {
  const { start } = reader;
  if (reader.accept('case')) guardedPattern(reader);
  else reader.expect('default');
  reader.expect(':');
  while (!seesLabel(reader) && !reader.sees('}')) statement(reader);
  reader.close('switch_section', start);
}

function tryRest(reader: Reader): void {
  block(reader);
  while (reader.sees('catch')) reader.node('catch_clause', catchClause);
  if (reader.accept('finally')) block(reader);
}

function catchClause(reader: Reader): void {
  reader.token();
  if (reader.sees('(')) reader.node('catch_declaration', caught);
  if (reader.accept('when')) reader.inParentheses(expression);
  block(reader);
}

function caught(reader: Reader): void {
  reader.token();
  type(reader);
  if (!reader.sees(')')) reader.identifier();
  reader.expect(')');
}

interface KeywordStatement {
  readonly kind: string;
  /** Reads what follows the keyword. */
  readonly rest: Rule;
  applies(reader: Reader): boolean;
}

/** With `followers`, it is that statement only before one of them. */
function startedBy(keyword: string, rest: Rule, followers?: string): [string, KeywordStatement] {
  const [kind] = wordsOf(`${keyword}_statement`);
  const words = followers && wordsOf(followers);
  return [keyword, { kind, rest, applies: (reader) => !words || words.has(reader.peek()) }];
}

const semicolon: Rule = (reader) => reader.expect(';');

const BY_KEYWORD: ReadonlyMap<string, KeywordStatement> = new Map([
  startedBy(';', () => {}),
  startedBy('if', ifRest),
  startedBy('while', controlled),
  startedBy('lock', controlled),
  startedBy('do', doRest),
  startedBy('for', forRest),
  startedBy('foreach', foreachRest),
  startedBy('switch', switchRest),
  startedBy('try', tryRest),
  startedBy('return', valueRest),
  startedBy('throw', valueRest),
  startedBy('break', semicolon),
  startedBy('continue', semicolon),
  startedBy('goto', gotoRest),
  startedBy('using', resourceRest, '('),
  startedBy('yield', yieldRest, 'return break'),
  startedBy('checked', block, '{'),
  startedBy('unchecked', block, '{'),
  startedBy('unsafe', block, '{'),
]);
