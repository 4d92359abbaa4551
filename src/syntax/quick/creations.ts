/** `new`, `stackalloc`, initializers and collection expressions. */
import { giveUp } from './give-up.js';
import { argumentList, indexList } from './operands.js';
import { expression } from './operators.js';
import type { Reader } from './reader.js';
import { emptyRanks, type } from './types.js';

export function creation(reader: Reader): void {
  const { start, word } = reader;
  reader.token();
  if (word === 'new') return reader.close(created(reader), start);
  if (typed(reader) !== 'array_creation_expression') giveUp();
  reader.close('stackalloc_expression', start);
}

/** Reads what follows `new`, and returns the kind of the whole. */
function created(reader: Reader): string {
  if (reader.sees('{')) {
    reader.looseList('{', expression, '}');
    return 'anonymous_object_creation_expression';
  }
  if (reader.accept('[')) {
    while (reader.accept(','));
    reader.expect(']');
    initializer(reader);
    return 'implicit_array_creation_expression';
  }
  if (!reader.sees('(') || reader.wordAt(reader.partnerOf(reader.at) + 1) === '[') return typed(reader);
  argumentList(reader);
  if (reader.sees('(')) giveUp();
  if (reader.sees('{')) initializer(reader);
  return 'implicit_object_creation_expression';
}

function typed(reader: Reader): string {
  const { start } = reader;
  type(reader);
  if (reader.sees('[') && reader.last.kind !== 'array_type') {
    reader.node('array_rank_specifier', sizes);
    reader.close('array_type', start);
    emptyRanks(reader, start);
  }
  if (reader.sees('[')) giveUp();
  const isArray = reader.last.kind === 'array_type';
  if (!isArray && !reader.sees('{')) argumentList(reader);
  if (reader.sees('{')) initializer(reader);
  return isArray ? 'array_creation_expression' : 'object_creation_expression';
}

function sizes(reader: Reader): void {
  reader.list('[', expression, ']');
}

function initializer(reader: Reader): void {
  const { start } = reader;
  reader.looseList('{', initializerItem, '}');
  reader.close('initializer_expression', start);
}

/** An expression, or what only a variable or a member of a new object can be given: `{ a, b }`. */
export function initialValue(reader: Reader): void {
  if (reader.sees('{')) initializer(reader);
  else expression(reader);
}

function initializerItem(reader: Reader): void {
  const { start, at } = reader;
  if (reader.sees('[') && reader.wordAt(reader.partnerOf(at) + 1) === '=') {
    indexList(reader, 'element_binding_expression');
  } else if (reader.peek() === '=') reader.identifier();
  else return initialValue(reader);
  reader.token();
  initialValue(reader);
  reader.close('assignment_expression', start);
}

export function collection(reader: Reader): void {
  const { start } = reader;
  reader.looseList('[', collectionElement, ']');
  reader.close('collection_expression', start);
}

function collectionElement(reader: Reader): void {
  const { start } = reader;
  const isSpread = reader.accept('..');
  expression(reader);
  if (isSpread) reader.close('spread_element', start);
  reader.close('collection_element', start);
}
