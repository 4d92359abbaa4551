/** `@using`, `@inject`, `@code` and the rest. Which words are directives depends on the kind of file. */
import { lineEnd } from '../../../syntax/lexer.js';
import { CodeRun, scanBrackets, scanInside } from './code.js';
import { BrokenBlock, INLINE_SPACE, SPACE, WORD } from './cursor.js';
import type { Cursor } from './cursor.js';
import { scanMarkup } from './markup.js';
import type { Dialect, Section } from './nodes.js';

const COMMON = ['using', 'inherits', 'functions'];
const CORE = [...COMMON, 'page', 'namespace', 'inject', 'implements', 'attribute'];

const DIRECTIVES: Readonly<Record<Dialect, ReadonlySet<string>>> = {
  component: new Set([...CORE, 'code', 'layout', 'typeparam', 'rendermode', 'preservewhitespace']),
  view: new Set([...CORE, 'model', 'section', 'addTagHelper', 'removeTagHelper', 'tagHelperPrefix']),
  classic: new Set([...COMMON, 'model', 'section', 'helper']),
};

const TAKES_A_TYPE = new Set(['using', 'inherits', 'implements', 'layout', 'model', 'namespace', 'inject']);
const BEFORE_TARGET = new RegExp(`static[ \\t]+|@?${WORD.source}[ \\t]*=[ \\t]*`, 'uy');
const PROPERTY = new RegExp(`[ \\t]+@?${WORD.source}`, 'uy');
const AFTER_NAME = /[\s{]|$/y;
const SEMICOLON = /[ \t]*;/y;

/** From just after `@`. */
export function seesDirective(cursor: Cursor): boolean {
  const name = cursor.peek(WORD);
  AFTER_NAME.lastIndex = cursor.at + name.length;
  return DIRECTIVES[cursor.dialect].has(name) && AFTER_NAME.test(cursor.text);
}

/** A section is part of the page's content. Any other directive is about the whole file, and the cursor keeps it. */
export function scanDirective(cursor: Cursor): Section | undefined {
  const start = cursor.at - 1;
  const name = cursor.take(WORD);
  cursor.take(INLINE_SPACE);
  const from = cursor.at;
  if (name === 'section') {
    cursor.take(WORD);
    expectBrace(cursor);
    cursor.at++;
    return { kind: 'section', nodes: scanMarkup(cursor, 'section') };
  }
  const hasBody = name === 'code' || name === 'functions' || name === 'helper';
  if (name === 'helper') cursor.take(WORD);
  if ((name === 'helper' && cursor.sees('(')) || (name === 'attribute' && cursor.sees('['))) {
    scanBrackets(new CodeRun(cursor));
  } else if (TAKES_A_TYPE.has(name)) {
    if (name === 'using') cursor.take(BEFORE_TARGET);
    cursor.at = typeEnd(cursor.text, cursor.at);
    if (name === 'inject') cursor.take(PROPERTY);
  } else if (!hasBody) {
    const [line] = cursor.text.slice(from, lineEnd(cursor.text, from)).split('@*');
    cursor.at += line.trimEnd().replace(/;$/, '').length;
  }
  const argument = { start: from, end: cursor.at };
  if (hasBody) expectBrace(cursor);
  const body = hasBody ? scanInside(cursor) : undefined;
  if (!hasBody) cursor.take(SEMICOLON);
  cursor.directives.set(start, { name, start, end: cursor.at, argument, body });
  return undefined;
}

function expectBrace(cursor: Cursor): void {
  cursor.take(SPACE);
  if (!cursor.sees('{')) throw new BrokenBlock('has no `{`');
}

/** `Dictionary<string, (int a, int b)>[]` ends at the first space outside its brackets. */
export function typeEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (/[\r\n;]/.test(char) || text.startsWith('@*', at) || (depth <= 0 && /\s/.test(char))) return at;
    if ('<(['.includes(char)) depth++;
    else if ('>)]'.includes(char)) depth--;
  }
  return text.length;
}
