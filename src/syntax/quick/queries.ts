/** Query expressions. */
import { giveUp } from './give-up.js';
import { expression } from './operators.js';
import type { Reader, Rule } from './reader.js';
import { type } from './types.js';

export function seesQuery(reader: Reader): boolean {
  return reader.sees('from') && (reader.isNameAt(reader.at + 1) || reader.peek() === 'predefined_type');
}

function source(reader: Reader): void {
  if (reader.peek() !== 'in') type(reader);
  reader.identifier();
  after('in', reader);
}

function after(keyword: string, reader: Reader): void {
  reader.expect(keyword);
  expression(reader);
}

function join(reader: Reader): void {
  source(reader);
  after('on', reader);
  after('equals', reader);
  if (reader.sees('into')) reader.node('join_into_clause', continuation);
}

function continuation(reader: Reader): void {
  reader.token();
  reader.identifier();
}

function variable(reader: Reader): void {
  reader.identifier();
  after('=', reader);
}

function ordering(reader: Reader): void {
  expression(reader);
  if (!reader.accept('ascending')) reader.accept('descending');
}

function grouping(reader: Reader): void {
  expression(reader);
  after('by', reader);
}

/** By its keyword, the kind of a clause and what follows the keyword. */
const CLAUSES: Readonly<Record<string, readonly [string, Rule] | undefined>> = {
  from: ['from_clause', source],
  join: ['join_clause', join],
  let: ['let_clause', variable],
  where: ['where_clause', (reader) => expression(reader)],
  orderby: ['order_by_clause', (reader) => reader.separated(ordering)],
  group: ['group_clause', grouping],
  select: ['select_clause', (reader) => expression(reader)],
};

export function query(reader: Reader): void {
  const { start, isInQuery } = reader;
  reader.isInQuery = true;
  for (;;) {
    const { start: clauseStart, word } = reader;
    const [kind, rest] = CLAUSES[word] ?? giveUp();
    reader.token();
    rest(reader);
    reader.close(kind, clauseStart);
    if (word !== 'select' && word !== 'group') continue;
    if (!reader.sees('into')) break;
    continuation(reader);
  }
  reader.isInQuery = isInQuery;
  reader.close('query_expression', start);
}
