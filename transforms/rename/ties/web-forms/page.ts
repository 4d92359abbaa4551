/** Finds the directives, tags and code of a Web Forms page. The rest is text for people. */
import type { Span } from '../../../../src/base/index.js';

export interface Word extends Span {
  readonly text: string;
}

/** A directive, or a start or end tag. */
export interface Tag extends Span {
  readonly name: Word;
  /** By lower-case name. */
  readonly attributes: ReadonlyMap<string, Word>;
}

export interface Page {
  readonly directives: readonly Tag[];
  readonly tags: readonly Tag[];
  /** As long as the page, with all but its C# blanked, and that without comments and the text of strings. */
  readonly code: string;
}

const COMMENT = /<%--[^]*?--%>/g;
const DIRECTIVE = /<%\s*@\s*(\w+(?![\w\s]*?=)|\w+(?=\s+\w+\s*=)|)((?:"[^"]*"|[^"])*?)%>/dg;
const CODE =
  /<%(?!\s*[@$])[=:#]*([^]*?)%>|<script\b[^>]*\brunat\s*=\s*["']?server\b[^>]*(?<!\/)>([^]*?)<\/script\s*>/dgi;
const TAG = /<\/?([\w:.]+)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/dg;
const ATTRIBUTE = /([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'%>]+))/dg;
const NOT_CODE = /\/\/.*|\/\*[^]*?\*\/|(\$@|@\$|@)"(?:[^"]|"")*"|(\$?)"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.)+'/g;

export function readPage(written: string): Page {
  const text = written.replace(COMMENT, blank);
  let code = '';
  for (const match of text.matchAll(CODE)) {
    const { start, text: block } = wordOf(match, 0, 1, 2);
    // The `;` keeps the last name of one block apart from the first of the next.
    code = `${code.padEnd(start)}${block.replace(NOT_CODE, withoutText)};`;
  }
  const markup = text.replace(CODE, blank).replace(DIRECTIVE, blank);
  return { directives: tagsIn(text, DIRECTIVE), tags: tagsIn(markup, TAG), code };
}

export function tagsIn(text: string, pattern = TAG): Tag[] {
  return [...text.matchAll(pattern)].map((match) => {
    const rest = wordOf(match, 0, 2);
    const attributes = [...rest.text.matchAll(ATTRIBUTE)].map(
      (attribute) => [attribute[1].toLowerCase(), wordOf(attribute, rest.start, 2, 3, 4)] as const,
    );
    const name = wordOf(match, 0, 1);
    return { start: match.index, end: match.index + match[0].length, name, attributes: new Map(attributes) };
  });
}

/** The first of these groups that matched. */
function wordOf(match: RegExpExecArray, offset: number, ...groups: number[]): Word {
  const group = groups.find((each) => match[each] !== undefined) ?? 0;
  const start = offset + (match.indices?.[group]?.[0] ?? 0);
  return { text: match[group], start, end: start + match[group].length };
}

/** In `$"Money: {Money.Format(3)}"` only the hole is code. */
function withoutText(literal: string): string {
  if (!/^@?\$/.test(literal)) return blank(literal);
  return literal.replace(/\{\{|(\{[^{}]*\})|[^]/g, (part, hole) => (hole ? part : blank(part)));
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}
