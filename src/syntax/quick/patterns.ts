/** Patterns. `level` is that of the loosest operator that a constant may hold: in `a is B | c`, none is `B`'s. */
import { NONE } from '../lowered.js';
import { levelOf, LOOSEST, SHIFT } from '../precedence.js';
import { giveUp } from './give-up.js';
import { nameEnd, seesCast, startsOperand, testedTypeEnd } from './lookahead.js';
import { binary, expression } from './operators.js';
import type { Reader } from './reader.js';
import { name, type } from './types.js';
import { wordsOf } from './words.js';

const RELATIONS = wordsOf('< <= > >=');

export function pattern(reader: Reader, level = LOOSEST): void {
  const { start } = reader;
  conjunction(reader, level);
  while (reader.accept('or')) {
    conjunction(reader, level);
    reader.close('or_pattern', start);
  }
}

function conjunction(reader: Reader, level: number): void {
  const { start } = reader;
  single(reader, level);
  while (reader.accept('and')) {
    single(reader, level);
    reader.close('and_pattern', start);
  }
}

function single(reader: Reader, level: number): void {
  const { start } = reader;
  reader.close(partsOfSingle(reader, level), start);
}

/** Returns the kind of the whole. */
function partsOfSingle(reader: Reader, level: number): string {
  // Outside an async function it may name a type.
  if (reader.sees('await')) giveUp();
  if (reader.accept('not')) {
    single(reader, level);
    return 'negated_pattern';
  }
  if (reader.accept('var')) {
    designation(reader);
    return 'var_pattern';
  }
  if (RELATIONS.has(reader.word)) {
    reader.token();
    binary(reader, SHIFT);
    return 'relational_pattern';
  }
  if (reader.sees('[')) {
    reader.looseList('[', listItem, ']');
    if (seesDesignation(reader)) reader.identifier();
    return 'list_pattern';
  }
  if (reader.sees('{') || (reader.sees('(') && !seesConstantCast(reader))) return clauses(reader);
  const end = reader.sees('(') ? NONE : testedTypeEnd(reader);
  if (end === NONE || reader.wordAt(end) === '.' || levelOf(reader.wordAt(end)) >= level) {
    binary(reader, level);
    return 'constant_pattern';
  }
  type(reader, end);
  if (reader.sees('(') || reader.sees('{')) return clauses(reader);
  if (!seesDesignation(reader)) return 'type_pattern';
  reader.identifier();
  return 'declaration_pattern';
}

/** `(A) b` may declare `b`. */
function seesConstantCast(reader: Reader): boolean {
  const after = reader.partnerOf(reader.at) + 1;
  if (!seesCast(reader)) return false;
  return reader.isNameAt(after) && reader.wordAt(after + 1) !== '.' ? giveUp() : true;
}

function seesDesignation(reader: Reader): boolean {
  return reader.isNameAt(reader.at) && startsOperand(reader, reader.at);
}

/** A name, or names in parentheses. */
export function designation(reader: Reader): void {
  if (!reader.sees('(')) return reader.identifier();
  const { start } = reader;
  reader.list('(', designation, ')');
  reader.close('tuple_pattern', start);
}

/** Parentheses that only group are a clause of one pattern too. */
function clauses(reader: Reader): string {
  if (reader.sees('(')) reader.node('positional_pattern_clause', () => reader.list('(', subpattern, ')'));
  if (reader.sees('{')) reader.node('property_pattern_clause', () => reader.looseList('{', subpattern, '}'));
  if (seesDesignation(reader)) reader.identifier();
  return 'recursive_pattern';
}

function subpattern(reader: Reader): void {
  const { start } = reader;
  const end = nameEnd(reader, reader.at);
  if (end !== NONE && reader.wordAt(end) === ':') {
    name(reader);
    reader.token();
  }
  pattern(reader);
  reader.close('subpattern', start);
}

function listItem(reader: Reader): void {
  if (reader.accept('..') && (reader.sees(',') || reader.sees(']'))) return;
  pattern(reader);
}

/** A pattern and its `when`, whose condition is no lambda though `=>` follows it. */
export function guardedPattern(reader: Reader): void {
  pattern(reader);
  if (reader.accept('when')) binary(reader, LOOSEST);
}

export function switchArm(reader: Reader): void {
  const { start } = reader;
  guardedPattern(reader);
  reader.expect('=>');
  expression(reader);
  reader.close('switch_expression_arm', start);
}
