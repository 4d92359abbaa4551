/** `@if`, `@foreach`, `@try` and their like, each with the clauses that may follow it. */
import { literalEnd } from '../../../syntax/lexer.js';
import { CodeRun, scanBrackets, scanUntil, STATEMENT_KEYWORD } from './code.js';
import { SPACE } from './cursor.js';
import type { Cursor } from './cursor.js';
import type { Statements } from './nodes.js';

const CLAUSES: Readonly<Record<string, RegExp | undefined>> = {
  if: /else(?:\s+if)?\b/y,
  try: /(?:catch|finally)\b/y,
  do: /while\b/y,
};
const WHEN = /when\b/y;

/** From just after `@`. */
export function scanStatement(cursor: Cursor): Statements {
  const start = cursor.at;
  const run = new CodeRun(cursor);
  const keyword = cursor.take(STATEMENT_KEYWORD);
  const clause = CLAUSES[keyword];
  scanClause(run);
  while (clause && cursor.peek(clause, afterTrivia(cursor))) {
    run.skipTrivia();
    const word = cursor.take(clause);
    scanClause(run);
    if (word === 'else' || word === 'finally' || word === 'while') break;
  }
  return { kind: 'statements', start, end: cursor.at, parts: run.finish() };
}

/** The parentheses, if any, and the block or the one statement after them. */
function scanClause(run: CodeRun): void {
  const { cursor } = run;
  do {
    run.skipTrivia();
    if (cursor.sees('(')) scanBrackets(run);
    run.skipTrivia();
    // `using (a) using (b) { … }` and `catch (Exception e) when (…) { … }` go on.
  } while (cursor.take(WHEN) || cursor.take(STATEMENT_KEYWORD));
  if (cursor.sees('{')) return scanBrackets(run);
  scanUntil(run, ';');
  cursor.at++;
}

/** What follows `}` is markup unless a clause comes next, so this only looks ahead. */
function afterTrivia(cursor: Cursor): number {
  const { text } = cursor;
  for (let { at } = cursor; ;) {
    at += cursor.peek(SPACE, at).length;
    const commentEnd = text.startsWith('@*', at) ? text.indexOf('*@', at + 2) : -1;
    if (commentEnd >= 0) at = commentEnd + 2;
    else if (text.startsWith('//', at) || text.startsWith('/*', at)) at = literalEnd(text, at);
    else return at;
  }
}
