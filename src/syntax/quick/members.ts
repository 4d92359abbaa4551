/** The members of a type, other than nested types. */
import { NONE } from '../lowered.js';
import { attributeLists } from './attributes.js';
import { initialValue } from './creations.js';
import { body, indexerParameters, parameters, signature } from './functions.js';
import { giveUp } from './give-up.js';
import { simpleNameEnd } from './lookahead.js';
import { argumentList } from './operands.js';
import type { Reader } from './reader.js';
import { AFTER_VARIABLE, declarators } from './statements.js';
import { declaredType, name, type } from './types.js';
import { wordsOf } from './words.js';

const ACCESSORS = wordsOf('get set init add remove');
const ACCESSOR_MODIFIERS = wordsOf('private protected internal readonly');
const OVERLOADABLE = wordsOf('+ - ! ~ ++ -- true false * / % & | ^ << >> >>> == != < > <= >=');

/** Reads what follows the modifiers, and returns the kind of the whole. */
export function member(reader: Reader): string {
  // An extension block would pass for a constructor.
  if (reader.sees('extension')) giveUp();
  if (reader.accept('~')) return constructorOrFinalizer(reader, 'destructor_declaration');
  if (reader.peek() === '(' && reader.isNameAt(reader.at)) {
    return constructorOrFinalizer(reader, 'constructor_declaration');
  }
  if (reader.accept('implicit') || reader.accept('explicit')) return conversion(reader);
  const isEvent = reader.accept('event');
  const { start } = reader;
  declaredType(reader);
  if (reader.isNameAt(reader.at) && AFTER_VARIABLE.has(reader.peek())) {
    declarators(reader, start);
    reader.expect(';');
    return isEvent ? 'event_field_declaration' : 'field_declaration';
  }
  explicitInterface(reader);
  if (!isEvent) return namedMember(reader);
  reader.identifier();
  reader.braced('accessor_list', accessor);
  return 'event_declaration';
}

function constructorOrFinalizer(reader: Reader, kind: string): string {
  reader.identifier();
  parameters(reader);
  if (kind === 'constructor_declaration' && reader.sees(':')) reader.node('constructor_initializer', otherConstructor);
  body(reader);
  return kind;
}

function otherConstructor(reader: Reader): void {
  reader.token();
  if (!reader.sees('this') && !reader.sees('base')) giveUp();
  reader.leaf();
  argumentList(reader);
}

function conversion(reader: Reader): string {
  reader.expect('operator');
  reader.accept('checked');
  type(reader);
  parameters(reader);
  body(reader);
  return 'conversion_operator_declaration';
}

/** All up to the last dot before the member's own name, if there is one. */
function explicitInterface(reader: Reader): void {
  const { start } = reader;
  let lastDot = NONE;
  let end = simpleNameEnd(reader, reader.peek() === '::' ? reader.at + 2 : reader.at);
  for (; end !== NONE && reader.wordAt(end) === '.'; end = simpleNameEnd(reader, end + 1)) lastDot = end;
  if (lastDot === NONE) return;
  name(reader, lastDot);
  reader.expect('.');
  reader.close('explicit_interface_specifier', start);
}

/** From the name on, or from the keyword that stands for one. */
function namedMember(reader: Reader): string {
  if (reader.accept('operator')) {
    reader.accept('checked');
    if (!OVERLOADABLE.has(reader.word)) giveUp();
    reader.token();
    parameters(reader);
    body(reader);
    return 'operator_declaration';
  }
  if (reader.sees('this')) {
    reader.leaf();
    indexerParameters(reader);
    accessors(reader);
    return 'indexer_declaration';
  }
  reader.identifier();
  if (reader.sees('(') || reader.sees('<')) {
    signature(reader);
    body(reader);
    return 'method_declaration';
  }
  accessors(reader);
  if (reader.last.kind === 'accessor_list' && reader.accept('=')) {
    initialValue(reader);
    reader.expect(';');
  }
  return 'property_declaration';
}

function accessors(reader: Reader): void {
  if (reader.sees('=>')) body(reader);
  else reader.braced('accessor_list', accessor);
}

function accessor(reader: Reader): void {
  const { start } = reader;
  attributeLists(reader);
  while (ACCESSOR_MODIFIERS.has(reader.word)) reader.leaf('modifier');
  if (!ACCESSORS.has(reader.word)) giveUp();
  reader.token();
  body(reader);
  reader.close('accessor_declaration', start);
}
