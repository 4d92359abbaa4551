/** `a?.Cut(3)` skips the call where `a` is null, so its static form is `a is { } text ? Words.Cut(text, 3) : null`. */
import { contains } from '../../../base/span.js';
import { typeOf } from '../../../binder/checker.js';
import { nodesOf } from '../../../edit/names/names.js';
import { typeText } from '../../../edit/names/type-text.js';
import type { Type } from '../../../symbols/symbol.js';
import { isValueType } from '../../../symbols/types.js';
import { tokenize } from '../../../syntax/lexer.js';
import { NodeFlag, NodeKind, NONE } from '../../../syntax/lowered.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { Syntax } from '../../../syntax/syntax.js';
import type { Edit } from '../../proposal.js';
import { supposedBinder } from './call.js';
import type { Call } from './call.js';

const PROPERTY_PATTERNS_SINCE = 8;

/** The test for null around a call. The call's own edits go where the `?` is. */
export interface NullTest {
  readonly questionMark: number;
  /** What comes before the static call, and the variable that then holds the receiver. */
  readonly lead: string;
  readonly variable: string;
  readonly opening: readonly Edit[];
  readonly closing: readonly Edit[];
}

/** The nearest `?.` or `?[` that can skip `node`, or NONE. Parentheses end its reach: `(a?.B).C()` always calls. */
export function conditionalLinkOf(syntax: Syntax, node: NodeId): NodeId {
  for (let link = node; link !== NONE && syntax.start(link) === syntax.start(node); link = syntax.left(link)) {
    if (syntax.has(link, NodeFlag.Conditional)) return link;
  }
  return NONE;
}

export function nullTestFor(call: Call, link: NodeId): NullTest | undefined {
  const { binder, node, context, use } = call;
  const { syntax } = binder;
  const { path, text } = context;
  if (!use || binder.compilation.project.languageVersion < PROPERTY_PATTERNS_SINCE) return undefined;
  const last = lastLinkOf(syntax, node);
  const [start, end] = [syntax.start(node), syntax.end(last)];
  const wordOf = (token?: { start: number; end: number }): string => (token ? text.slice(token.start, token.end) : '');
  const [before, after] = [
    tokenize(text, { start: 0, end: start }).at(-1),
    tokenize(text, { start: end, end: text.length }).at(0),
  ];
  const mark = tokenize(text, { start: syntax.end(syntax.left(link)), end: syntax.end(link) }).find(
    (each) => wordOf(each)[0] === '?',
  );
  if (!mark || /^\s*(?:[-+*/%&|^]|<<|>>>?|\?\?)?=[^=>]/.test(text.slice(end, end + 20))) return undefined;

  const type = typeOf(supposedBinder(call), last);
  const isVoid = type.kind === 'named' && type.symbol.fullName === 'System.Void';
  const variable = call.newName(`${syntax.name(syntax.left(link)) || 'receiver'}Value`);
  const insert = (at: number, words: string): Edit => ({ path, start: at, end: at, insert: words });
  const test = { questionMark: mark.start, variable };
  if (after && wordOf(after) === ';') {
    const statement = { ...test, lead: ` is { } ${variable}) ` };
    if (/^[;{}]?$/.test(wordOf(before))) return { ...statement, opening: [insert(start, 'if (')], closing: [] };
    // Without braces, an `else` after `if (a) b?.Close();` would come to belong to the new `if`.
    const closing = [insert(after.end, ' }')];
    const arrow = /=>\s*$/.exec(text.slice(0, start));
    if (isVoid && !arrow) return { ...statement, opening: [insert(start, '{ if (')], closing };
    if (isVoid && arrow && !isInLambda(syntax, start)) {
      return { ...statement, opening: [{ path, start: arrow.index, end: start, insert: '{ if (' }], closing };
    }
  }
  const otherwise = isVoid ? undefined : nullOf(call, type);
  if (otherwise === undefined) return undefined;
  return {
    ...test,
    lead: ` is { } ${variable} ? `,
    opening: [insert(start, '(')],
    closing: [insert(end, ` : ${otherwise})`)],
  };
}

function lastLinkOf(syntax: Syntax, node: NodeId): NodeId {
  const parent = syntax.parent(node);
  const isLink = parent !== NONE && [NodeKind.Member, NodeKind.Call, NodeKind.Index].includes(syntax.kind(parent));
  return isLink && syntax.left(parent) === node && syntax.start(parent) === syntax.start(node)
    ? lastLinkOf(syntax, parent)
    : node;
}

function isInLambda(syntax: Syntax, offset: number): boolean {
  return [...nodesOf(syntax, NodeKind.Lambda)].some((each) =>
    contains({ start: syntax.start(each), end: syntax.end(each) }, offset),
  );
}

function nullOf({ binder, node }: Call, type: Type): string | undefined {
  if (type.kind !== 'named' && type.kind !== 'array') return undefined;
  if (!isValueType(type)) return 'null';
  const name = typeText(binder, node, type);
  return name && `default(${name.replace(/\??$/, '?')})`;
}
