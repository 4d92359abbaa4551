/** Scans C# only so far as to find where it ends, and where markup stands within it. */
import { lineEnd, LITERAL_START, literalEnd } from '../../../syntax/lexer.js';
import { BrokenBlock, SPACE, WORD } from './cursor.js';
import type { Cursor } from './cursor.js';
import { scanMarkup } from './markup.js';
import type { CodePart, Expression } from './nodes.js';

const LITERAL = new RegExp(LITERAL_START, 'y');
const TOKEN = new RegExp(`${WORD.source}|=>|::|[^]`, 'uy');
const TAG_START = /<[\p{L}_!/]/uy;
const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

/** After these, `{` opens a pattern or a switch expression, in which `<Max` is a comparison and no tag. */
const BEFORE_PATTERN = new Set(['switch', 'is', 'case', 'not', 'and', 'or']);

export const STATEMENT_KEYWORD =
  /(?:if|for|foreach|while|do|switch|lock|try)(?![\p{L}\p{N}_])|(?:await\s+)?(?:using(?=\s*\()|foreach\b)/uy;

/** In `new { @class = "wide" }`, the `@` escapes a keyword. */
const VERBATIM_MEMBER = new RegExp(`@${WORD.source}\\s*(?:=(?!=)|,)`, 'uy');

/** The C# from some offset on, cut where other things interrupt it. */
export class CodeRun {
  private readonly parts: CodePart[] = [];
  private start: number;

  constructor(readonly cursor: Cursor) {
    this.start = cursor.at;
  }

  /** `scan` moves past something that is not part of the C#. */
  interrupt(scan: () => CodePart | void): void {
    this.cut();
    const part = scan();
    if (part) this.parts.push(part);
    this.start = this.cursor.at;
  }

  finish(): CodePart[] {
    this.cut();
    return this.parts;
  }

  /** Moves past white space and comments. */
  skipTrivia(): void {
    const { cursor } = this;
    for (cursor.take(SPACE); ; cursor.take(SPACE)) {
      if (cursor.sees('@*')) this.interrupt(() => cursor.skipComment());
      else if (cursor.sees('//') || cursor.sees('/*')) cursor.at = literalEnd(cursor.text, cursor.at);
      else return;
    }
  }

  private cut(): void {
    if (this.cursor.at > this.start) this.parts.push({ kind: 'code', start: this.start, end: this.cursor.at });
  }
}

interface Bracket {
  readonly closer: string;
  readonly holdsStatements: boolean;
}

/** Moves up to the `closer` that matches a bracket which was just passed, or up to the `;` of a statement. */
export function scanUntil(run: CodeRun, closer: string): void {
  const { cursor } = run;
  const open: Bracket[] = [{ closer, holdsStatements: closer === '}' }];
  let previous = '{';
  let isInLabel = false;
  for (run.skipTrivia(); !cursor.isAtEnd; run.skipTrivia()) {
    const { holdsStatements, closer: expected } = open[open.length - 1];
    const startsStatement = holdsStatements && (previous === ';' || previous === '{' || previous === '}');
    if (cursor.char === '#') cursor.at = lineEnd(cursor.text, cursor.at);
    else if (cursor.peek(LITERAL)) [cursor.at, previous] = [literalEnd(cursor.text, cursor.at), 'literal'];
    else if (scanInterruption(run, startsStatement)) previous = startsStatement ? ';' : 'template';
    else if (cursor.char === expected && open.length === 1) return;
    else {
      const token = cursor.take(TOKEN);
      const inner = CLOSERS[token];
      if (token === expected) open.pop();
      else if (typeof inner === 'string') {
        const isBlock = token === '{' && (previous === '=>' || (holdsStatements && !BEFORE_PATTERN.has(previous)));
        open.push({ closer: inner, holdsStatements: isBlock });
      }
      if (startsStatement) isInLabel = token === 'case' || token === 'default';
      const endsLabel: boolean = token === ':' && isInLabel && holdsStatements;
      // The `}` of `case { Count: 0 }:` ends no statement.
      previous = endsLabel ? ';' : token === '}' && !holdsStatements ? 'pattern' : token;
    }
  }
  throw new BrokenBlock('is not closed');
}

/** False where the C# goes on. */
function scanInterruption(run: CodeRun, startsStatement: boolean): boolean {
  const { cursor } = run;
  const after = (length: number, scan: () => CodePart | void): true => {
    run.interrupt(() => {
      cursor.at += length;
      return scan();
    });
    return true;
  };
  if (cursor.char === '<') {
    const isTag = startsStatement && cursor.peek(TAG_START) !== '';
    return isTag && after(0, () => ({ kind: 'markup', nodes: scanMarkup(cursor, 'element') }));
  }
  if (cursor.char !== '@') return false;
  const kind = startsStatement ? 'markup' : 'template';
  if (cursor.sees('@:')) return after(2, () => ({ kind, nodes: scanMarkup(cursor, 'line') }));
  if (cursor.sees('@<')) return after(1, () => ({ kind, nodes: scanMarkup(cursor, 'element') }));
  if (cursor.sees('@@')) {
    after(1, () => undefined);
    return false;
  }
  if (!startsStatement || cursor.peek(VERBATIM_MEMBER)) return false;
  if (cursor.sees('@{') || cursor.peek(STATEMENT_KEYWORD, cursor.at + 1)) return after(1, () => undefined);
  return (cursor.sees('@(') || cursor.peek(WORD, cursor.at + 1) !== '') && after(1, () => scanExpression(cursor));
}

/** From an opening bracket to just after its match. */
export function scanBrackets(run: CodeRun): void {
  const closer = CLOSERS[run.cursor.char] ?? '';
  run.cursor.at++;
  scanUntil(run, closer);
  run.cursor.at++;
}

/** The same, for the C# between the brackets alone. */
export function scanInside(cursor: Cursor): CodePart[] {
  const closer = CLOSERS[cursor.char] ?? '';
  cursor.at++;
  const run = new CodeRun(cursor);
  scanUntil(run, closer);
  const parts = run.finish();
  cursor.at++;
  return parts;
}

const AWAIT = /await[ \t]+(?=[\p{L}_])/uy;
const MEMBER = new RegExp(`!?\\??\\.${WORD.source}`, 'uy');
const BEFORE_BRACKET = /!?\??(?=\[)|!(?=\()/y;

/** From just after `@`. An implicit expression is a name with any `.Member`, `(…)` and `[…]` after it. */
export function scanExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const start = cursor.at;
    if (cursor.char === '(') {
      const parts = scanInside(cursor);
      return { kind: 'expression', isImplicit: false, start: start + 1, end: cursor.at - 1, parts };
    }
    const run = new CodeRun(cursor);
    cursor.take(AWAIT);
    cursor.take(WORD);
    for (;;) {
      if (cursor.take(MEMBER)) continue;
      cursor.take(BEFORE_BRACKET);
      if (!cursor.sees('(') && !cursor.sees('[')) break;
      scanBrackets(run);
    }
    return { kind: 'expression', isImplicit: true, start, end: cursor.at, parts: run.finish() };
  });
}
