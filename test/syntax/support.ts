import { loadParser } from '../../src/syntax/parser/parser.js';
import { lower } from '../../src/syntax/lower/index.js';
import { NodeKind, NONE, Role } from '../../src/syntax/lowered.js';
import type { NodeFlag, NodeId } from '../../src/syntax/lowered.js';
import { Syntax } from '../../src/syntax/syntax.js';

const parser = await loadParser();

export function syntaxOf(text: string, symbols: readonly string[] = []): Syntax {
  return new Syntax(lower(parser, text, new Set(symbols)));
}

/** In the order of the text. */
export function nodesOf(syntax: Syntax, test: (node: NodeId) => boolean): NodeId[] {
  const all = Array.from({ length: syntax.nodeCount }, (_, node) => node);
  return all.filter(test).sort((a, b) => syntax.nameStart(a) - syntax.nameStart(b));
}

export const inMethod = (statements: string): string => `class C { void M() { ${statements} } }`;

/** A name with its qualifiers and arity. A receiver that is no name shows as its kind. */
export function dotted(syntax: Syntax, node: NodeId): string {
  if (!syntax.isName(node)) return `<${NodeKind[syntax.kind(node)]}>`;
  const left = syntax.left(node) === NONE ? '' : `${dotted(syntax, syntax.left(node))}.`;
  return left + syntax.name(node) + (syntax.listLength(node) > 0 ? `\`${syntax.listLength(node)}` : '');
}

/** Each whole dotted name, followed by its role unless that is `Expression`. */
export function namesIn(text: string): string {
  const syntax = syntaxOf(text);
  expect(syntax.data.problems).toEqual([]);
  return nodesOf(syntax, (node) => syntax.isName(node) && syntax.next(node) === NONE)
    .map((node) => dotted(syntax, node) + (syntax.role(node) === Role.Expression ? '' : `:${Role[syntax.role(node)]}`))
    .join(' ');
}

export function flagged(syntax: Syntax, flag: NodeFlag): string[] {
  return nodesOf(syntax, (node) => syntax.isName(node) && syntax.has(node, flag)).map((node) => syntax.name(node));
}
