/** Names and types. */
import { NONE } from '../lowered.js';
import { giveUp } from './give-up.js';
import { rankEnd } from './lookahead.js';
import type { Reader } from './reader.js';

/** More leaves than a file has. */
const NO_LIMIT = 2 ** 29;

function typeArguments(reader: Reader): void {
  const { start } = reader;
  reader.expect('<');
  if (reader.sees(',') || reader.sees('>')) while (reader.accept(','));
  else reader.separated(type);
  reader.expect('>');
  reader.close('type_argument_list', start);
}

export function simpleName(reader: Reader, isGeneric = reader.peek() === '<'): void {
  const { start } = reader;
  reader.identifier();
  if (!isGeneric) return;
  typeArguments(reader);
  reader.close('generic_name', start);
}

/** It stops before the leaf at `limit`. */
export function name(reader: Reader, limit = NO_LIMIT): void {
  const { start } = reader;
  simpleName(reader);
  if (reader.last.kind === 'identifier' && reader.accept('::')) {
    simpleName(reader);
    reader.close('alias_qualified_name', start);
  }
  while (reader.at < limit && reader.accept('.')) {
    simpleName(reader);
    reader.close('qualified_name', start);
  }
}

function tupleElement(reader: Reader): void {
  const { start } = reader;
  type(reader);
  if (reader.isNameAt(reader.at)) reader.identifier();
  reader.close('tuple_element', start);
}

function emptyRank(reader: Reader): void {
  reader.token();
  while (reader.accept(','));
  reader.token();
}

/** Each makes an array of the type before it. Says whether there was one. */
export function emptyRanks(reader: Reader, typeStart: number): boolean {
  const { at } = reader;
  while (rankEnd(reader, reader.at) !== NONE) {
    reader.node('array_rank_specifier', emptyRank);
    reader.close('array_type', typeStart);
  }
  return reader.at > at;
}

/** It stops before the leaf at `limit`. */
export function type(reader: Reader, limit = NO_LIMIT): void {
  const { start } = reader;
  if (reader.sees('predefined_type')) reader.leaf();
  else if (reader.sees('var') && reader.peek() !== '.' && reader.peek() !== '<') reader.leaf('implicit_type');
  else if (reader.sees('(')) {
    reader.list('(', tupleElement, ')');
    reader.close('tuple_type', start);
    if (reader.last.children.length < 2) giveUp();
  } else name(reader);
  while (reader.at < limit) {
    if (reader.last.kind !== 'nullable_type' && reader.accept('?')) reader.close('nullable_type', start);
    else if (!emptyRanks(reader, start)) return;
  }
}

/** The type of a local or a member, which may be a reference. */
export function declaredType(reader: Reader): void {
  const { start } = reader;
  if (!reader.accept('ref')) return type(reader);
  reader.accept('readonly');
  type(reader);
  reader.close('ref_type', start);
}
