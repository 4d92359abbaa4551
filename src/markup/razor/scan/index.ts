import { Cursor } from './cursor.js';
import { scanMarkup } from './markup.js';
import type { Dialect, RazorTree } from './nodes.js';

/** Never fails, and takes time in proportion to the text. What is broken is among the tree's `unread`. */
export function scanRazor(text: string, dialect: Dialect): RazorTree {
  const cursor = new Cursor(text, dialect);
  const nodes = scanMarkup(cursor, 'file');
  const inOrder = <T extends { start: number }>(items: Map<number, T>): T[] =>
    [...items.values()].sort((a, b) => a.start - b.start);
  const { directives, unread, hasUnreadMembers } = cursor;
  return { nodes, directives: inOrder(directives), unread: inOrder(unread), hasUnreadMembers };
}

/** Whether all of some C# is one expression after a bare `@`: true of `Shop.Money.Unit`, not of `global::Shop`. */
export function isImplicitExpression(code: string, dialect: Dialect): boolean {
  const [node] = scanRazor(`@${code} `, dialect).nodes;
  return node?.kind === 'expression' && node.isImplicit && node.end === code.length + 1;
}
