/** Expressions, from assignments down to the operators before an operand. */
import { levelOf, LOOSEST, SHIFT } from '../precedence.js';
import { lambda, seesLambda } from './functions.js';
import { giveUp } from './give-up.js';
import { seesCast, startsOperand, testedTypeEnd } from './lookahead.js';
import { operand } from './operands.js';
import { pattern, switchArm } from './patterns.js';
import { query, seesQuery } from './queries.js';
import type { Reader } from './reader.js';
import { type } from './types.js';
import { wordsOf } from './words.js';

const ASSIGNMENTS = wordsOf('= += -= *= /= %= &= |= ^= <<= >>= >>>= ??=');
const PREFIXES = wordsOf('! + - ~ ^ ++ --');
const ASSIGNABLE = wordsOf(
  'identifier this member_access_expression element_access_expression conditional_access_expression tuple_expression',
);

export function expression(reader: Reader): void {
  if (seesLambda(reader)) return lambda(reader);
  if (seesQuery(reader)) return query(reader);
  const { start } = reader;
  if (reader.accept('ref')) {
    expression(reader);
    return reader.close('ref_expression', start);
  }
  binary(reader, LOOSEST);
  if (reader.accept('?')) {
    expression(reader);
    reader.expect(':');
    expression(reader);
    reader.close('conditional_expression', start);
  } else if (ASSIGNMENTS.has(reader.word)) {
    if (!ASSIGNABLE.has(reader.last.kind)) giveUp();
    reader.token();
    expression(reader);
    reader.close('assignment_expression', start);
  }
}

/** Reads on while the operators bind at least as tightly as `loosest`. */
export function binary(reader: Reader, loosest: number): void {
  const { start } = reader;
  range(reader);
  for (let level; (level = levelOf(reader.word)) >= loosest;) {
    const operator = reader.word;
    reader.token();
    reader.close(rightSide(reader, operator, level), start);
    // Only after a pattern, a type or braces, and what it would apply to is in doubt there.
    if (levelOf(reader.word) > level) giveUp();
  }
}

/** Returns the kind of the whole. */
function rightSide(reader: Reader, operator: string, level: number): string {
  switch (operator) {
    case 'is':
      pattern(reader, SHIFT);
      return 'is_pattern_expression';
    case 'as':
      type(reader, testedTypeEnd(reader));
      return 'as_expression';
    case 'switch':
      reader.looseList('{', switchArm, '}');
      return 'switch_expression';
    case 'with':
      reader.looseList('{', withInitializer, '}');
      return 'with_expression';
    default:
      binary(reader, operator === '??' ? level : level + 1);
      return 'binary_expression';
  }
}

function withInitializer(reader: Reader): void {
  const { start } = reader;
  reader.identifier();
  reader.expect('=');
  expression(reader);
  reader.close('with_initializer', start);
}

function range(reader: Reader): void {
  const { start } = reader;
  if (!reader.sees('..')) unary(reader);
  if (!reader.accept('..')) return;
  if (startsOperand(reader, reader.at)) unary(reader);
  reader.close('range_expression', start);
}

function unary(reader: Reader): void {
  const { start, word } = reader;
  if (word === 'identifier') operand(reader);
  else if (word === 'await' || PREFIXES.has(word)) {
    reader.token();
    unary(reader);
    reader.close(word === 'await' ? 'await_expression' : 'prefix_unary_expression', start);
  } else if (reader.accept('throw')) {
    binary(reader, LOOSEST);
    reader.close('throw_expression', start);
  } else if (word === '(' && seesCast(reader)) {
    reader.inParentheses(type);
    unary(reader);
    reader.close('cast_expression', start);
  } else operand(reader);
}
