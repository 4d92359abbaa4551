/** What follows an `@` in markup. */
import { lineEnd } from '../../../syntax/lexer.js';
import { scanExpression, scanInside, STATEMENT_KEYWORD } from './code.js';
import { BrokenBlock, WORD } from './cursor.js';
import type { Cursor } from './cursor.js';
import { scanDirective, seesDirective } from './directives.js';
import type { Expression, Section, Statements } from './nodes.js';
import { scanStatement } from './statements.js';

/** Each broken block costs one scan to the end of the file. After so many, the scan stops. */
const MAX_BROKEN_BLOCKS = 20;

/** `sales@example.com` is text. `@first@last` is two expressions, since no text stands before the second `@`. */
const EMAIL = /(?<=[\p{L}\p{N}])@(?=[\p{L}\p{N}])/uy;
const MEMBERS = /@(?:code|functions)\b/y;

/** From `@`. Undefined for an escape, a comment, a directive, and a block that is broken. */
export function scanTransition(cursor: Cursor): Expression | Statements | Section | undefined {
  const start = cursor.at;
  if (cursor.sees('@*')) return void cursor.skipComment();
  if (cursor.sees('@@') || (start !== cursor.codeEnd && cursor.peek(EMAIL))) return void (cursor.at += 2);
  if (!cursor.unread.has(start)) {
    try {
      cursor.at++;
      const block = cursor.nested(() => scanBlock(cursor));
      cursor.codeEnd = cursor.at;
      return block;
    } catch (error) {
      if (!(error instanceof BrokenBlock)) throw error;
      cursor.giveUp(start, `a block in it ${error.message}`);
      cursor.hasUnreadMembers ||= cursor.peek(MEMBERS, start) !== '';
    }
  }
  const isHopeless = cursor.unread.size > MAX_BROKEN_BLOCKS;
  cursor.hasUnreadMembers ||= isHopeless;
  cursor.at = isHopeless ? cursor.text.length : lineEnd(cursor.text, start);
  return undefined;
}

function scanBlock(cursor: Cursor): Expression | Statements | Section | undefined {
  const start = cursor.at;
  if (cursor.sees('{')) return { kind: 'statements', parts: scanInside(cursor), start, end: cursor.at };
  if (cursor.peek(STATEMENT_KEYWORD)) return scanStatement(cursor);
  if (seesDirective(cursor)) return scanDirective(cursor);
  return cursor.sees('(') || cursor.peek(WORD) ? scanExpression(cursor) : undefined;
}
