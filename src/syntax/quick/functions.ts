/** Parameters, type parameters, constraints and bodies, and the lambdas that are made of them. */
import { attributeLists } from './attributes.js';
import { expression } from './operators.js';
import type { Reader } from './reader.js';
import { block } from './statements.js';
import { type } from './types.js';
import { wordsOf } from './words.js';

const PARAMETER_MODIFIERS = wordsOf('this ref out in readonly scoped');
const AFTER_PARAMETER = wordsOf(', ) ] =');

function parameter(reader: Reader): void {
  const { start } = reader;
  attributeLists(reader);
  const isParams = reader.accept('params');
  while (!isParams && PARAMETER_MODIFIERS.has(reader.word)) reader.leaf('modifier');
  type(reader);
  reader.identifier();
  if (!isParams && reader.accept('=')) expression(reader);
  reader.close('parameter', start);
}

function lambdaParameter(reader: Reader): void {
  if (!AFTER_PARAMETER.has(reader.peek())) return parameter(reader);
  const { start } = reader;
  reader.identifier();
  reader.close('parameter', start);
}

export function parameters(reader: Reader, item = parameter): void {
  const { start } = reader;
  reader.list('(', item, ')');
  reader.close('parameter_list', start);
}

export function indexerParameters(reader: Reader): void {
  const { start } = reader;
  reader.list('[', parameter, ']');
  reader.close('bracketed_parameter_list', start);
}

function typeParameter(reader: Reader): void {
  const { start } = reader;
  attributeLists(reader);
  if (!reader.accept('in')) reader.accept('out');
  reader.identifier();
  reader.close('type_parameter', start);
}

/** If there are any. */
export function typeParameters(reader: Reader): void {
  const { start } = reader;
  if (!reader.accept('<')) return;
  reader.separated(typeParameter);
  reader.expect('>');
  reader.close('type_parameter_list', start);
}

function constraint(reader: Reader): void {
  const { start } = reader;
  if (reader.accept('class')) reader.accept('?');
  else if (reader.accept('new')) {
    reader.expect('(');
    reader.expect(')');
    reader.close('constructor_constraint', start);
  } else if (!reader.accept('struct') && !reader.accept('default')) type(reader);
  reader.close('type_parameter_constraint', start);
}

export function constraintClauses(reader: Reader): void {
  while (reader.sees('where')) {
    const { start } = reader;
    reader.token();
    reader.identifier();
    reader.expect(':');
    reader.separated(constraint);
    reader.close('type_parameter_constraints_clause', start);
  }
}

/** What follows the name of a method, a local function or a delegate, up to its body. */
export function signature(reader: Reader): void {
  typeParameters(reader);
  parameters(reader);
  constraintClauses(reader);
}

/** A block, `=> value;` or only the semicolon. */
export function body(reader: Reader): void {
  if (reader.sees('{')) return block(reader);
  const { start } = reader;
  if (reader.accept('=>')) {
    expression(reader);
    reader.close('arrow_expression_clause', start);
  }
  reader.expect(';');
}

function isLambdaModifierAt(reader: Reader, at: number): boolean {
  const word = reader.wordAt(at);
  return word === 'static' || (word === 'async' && reader.wordAt(at + 1) !== '=>');
}

/** Not one with attributes or a return type. */
export function seesLambda(reader: Reader): boolean {
  let { at } = reader;
  while (isLambdaModifierAt(reader, at)) at++;
  const word = reader.wordAt(at);
  if (word === 'delegate') return at > reader.at;
  return reader.wordAt((word === '(' ? reader.partnerOf(at) : at) + 1) === '=>';
}

export function lambda(reader: Reader): void {
  const { start } = reader;
  while (isLambdaModifierAt(reader, reader.at)) reader.leaf('modifier');
  if (reader.accept('delegate')) {
    if (reader.sees('(')) parameters(reader);
    block(reader);
    return reader.close('anonymous_method_expression', start);
  }
  if (reader.sees('(')) parameters(reader, lambdaParameter);
  else reader.identifier('implicit_parameter');
  reader.expect('=>');
  if (reader.sees('{')) block(reader);
  else expression(reader);
  reader.close('lambda_expression', start);
}
