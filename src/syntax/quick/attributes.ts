import { giveUp } from './give-up.js';
import { expression } from './operators.js';
import type { Reader } from './reader.js';
import { name } from './types.js';

export function seesGlobalAttributes(reader: Reader): boolean {
  return reader.sees('[') && (reader.peek() === 'assembly' || reader.peek() === 'module') && reader.peek(2) === ':';
}

/** Those before a declaration. */
export function attributeLists(reader: Reader): void {
  while (reader.sees('[')) {
    if (seesGlobalAttributes(reader)) giveUp();
    reader.node('attribute_list', attributes);
  }
}

/** With their brackets. */
export function attributes(reader: Reader): void {
  reader.token();
  if (reader.peek() === ':') {
    if (!reader.accept('return') && !reader.accept('event')) reader.identifier('attribute_target');
    reader.token();
  }
  reader.separated(attribute);
  reader.expect(']');
}

function attribute(reader: Reader): void {
  const { start } = reader;
  name(reader);
  if (reader.sees('(')) reader.node('attribute_argument_list', argumentList);
  reader.close('attribute', start);
}

function argumentList(reader: Reader): void {
  reader.list('(', argument, ')');
}

function argument(reader: Reader): void {
  const { start } = reader;
  if (reader.peek() === ':' || reader.peek() === '=') {
    reader.identifier();
    reader.token();
  }
  expression(reader);
  reader.close('attribute_argument', start);
}
