/** What operators apply to: a name, a literal or something in brackets, and the accesses and calls after it. */
import { NONE } from '../lowered.js';
import { collection, creation } from './creations.js';
import { lambda } from './functions.js';
import { giveUp } from './give-up.js';
import { seesDeclaration, typeArgumentsEnd } from './lookahead.js';
import { expression } from './operators.js';
import type { Reader } from './reader.js';
import { simpleName, type } from './types.js';
import { wordsOf } from './words.js';

const AFTER_TYPE_ARGUMENTS = wordsOf('( ) ] } : ; , . ? == != interpolation_brace');
const AFTER_ARGUMENT = wordsOf(', )');

export function operand(reader: Reader): void {
  const { start } = reader;
  primary(reader);
  for (let kind; (kind = suffix(reader));) reader.close(kind, start);
}

/** Returns the kind of what it makes of the operand, if there is one. */
function suffix(reader: Reader): string | undefined {
  switch (reader.word) {
    case '.':
      reader.token();
      valueName(reader);
      return 'member_access_expression';
    case '(':
      argumentList(reader);
      return 'invocation_expression';
    case '[':
      indexList(reader, 'bracketed_argument_list');
      return 'element_access_expression';
    case '!':
    case '++':
    case '--':
      reader.token();
      return 'postfix_unary_expression';
    case '?':
      return conditionalAccess(reader) ? 'conditional_access_expression' : undefined;
    default:
      return undefined;
  }
}

/** `a ? [b] : c` is told from `a?[b]` by its space. Where that misleads, a colon is missing or left over. */
function conditionalAccess(reader: Reader): boolean {
  const next = reader.peek();
  if (next !== '.' && (next !== '[' || !reader.isJoinedAt(reader.at + 1))) return false;
  reader.token();
  if (next === '[') indexList(reader, 'element_binding_expression');
  else reader.node('member_binding_expression', memberBinding);
  return true;
}

function memberBinding(reader: Reader): void {
  reader.token();
  valueName(reader);
}

/** Here `<` may compare. */
function valueName(reader: Reader): void {
  const end = typeArgumentsEnd(reader, reader.at + 1);
  if (end !== NONE && !AFTER_TYPE_ARGUMENTS.has(reader.wordAt(end))) giveUp();
  simpleName(reader, end !== NONE);
}

function firstName(reader: Reader): void {
  const { start } = reader;
  if (reader.sees('var') && reader.peek() === '(') giveUp();
  valueName(reader);
  if (reader.last.kind !== 'identifier' || !reader.accept('::')) return;
  valueName(reader);
  reader.close('alias_qualified_name', start);
}

function primary(reader: Reader): void {
  const { start, word } = reader;
  switch (reader.kindAt(reader.at)) {
    case 'identifier':
      return firstName(reader);
    case 'string_literal':
    case 'integer_literal':
    case 'boolean_literal':
    case 'null_literal':
    case 'real_literal':
    case 'character_literal':
    case 'this':
    case 'base':
      return reader.leaf();
    case 'predefined_type':
      return reader.peek() === '.' ? reader.leaf() : giveUp();
    case '(':
      return valueOrTuple(reader) ? reader.close('parenthesized_expression', start) : undefined;
    case '[':
      return collection(reader);
    case 'new':
    case 'stackalloc':
      return creation(reader);
    case 'interpolation_start':
      return reader.node('interpolated_string_expression', interpolatedString);
    case 'delegate':
      return lambda(reader);
    case 'default':
    case 'typeof':
    case 'sizeof':
      reader.token();
      if (word !== 'default' || reader.sees('(')) reader.inParentheses(type);
      return reader.close(`${word}_expression`, start);
    case 'checked':
    case 'unchecked':
      reader.token();
      reader.inParentheses(expression);
      return reader.close('checked_expression', start);
    default:
      giveUp();
  }
}

/** In parentheses. Says whether it was one value, which leaves them to the caller's node. */
export function valueOrTuple(reader: Reader): boolean {
  const { start } = reader;
  reader.expect('(');
  const first = reader.start;
  const isTuple = reader.peek() === ':' || seesVariable(reader);
  if (isTuple) tupleItem(reader);
  else expression(reader);
  if (!isTuple && reader.accept(')')) return true;
  if (!isTuple) reader.close('argument', first);
  reader.expect(',');
  reader.separated(tupleItem);
  reader.expect(')');
  reader.close('tuple_expression', start);
  return false;
}

function seesVariable(reader: Reader): boolean {
  return seesDeclaration(reader, AFTER_ARGUMENT);
}

function label(reader: Reader): void {
  if (reader.peek() !== ':' || !reader.isNameAt(reader.at)) return;
  reader.identifier();
  reader.token();
}

function variable(reader: Reader): void {
  type(reader);
  reader.identifier();
}

function tupleItem(reader: Reader): void {
  const { start } = reader;
  label(reader);
  if (seesVariable(reader)) reader.node('declaration_expression', variable);
  else expression(reader);
  reader.close('argument', start);
}

function argument(reader: Reader): void {
  const { start } = reader;
  label(reader);
  const { word } = reader;
  if (word === 'out' || word === 'ref' || word === 'in') reader.token();
  if (word === 'out' && seesVariable(reader)) reader.node('declaration_expression', variable);
  else expression(reader);
  // `out T* p`
  if (word === 'out' && reader.last.kind === 'binary_expression') giveUp();
  reader.close('argument', start);
}

export function argumentList(reader: Reader): void {
  const { start } = reader;
  reader.list('(', argument, ')');
  reader.close('argument_list', start);
}

export function indexList(reader: Reader, kind: string): void {
  const { start } = reader;
  reader.expect('[');
  reader.separated(argument);
  reader.expect(']');
  reader.close(kind, start);
}

function interpolatedString(reader: Reader): void {
  reader.token();
  while (!reader.accept('interpolation_end')) reader.node('interpolation', hole);
}

function hole(reader: Reader): void {
  reader.leaf();
  expression(reader);
  if (reader.accept(',')) expression(reader);
  if (!reader.sees('interpolation_brace')) giveUp();
  reader.leaf();
}
