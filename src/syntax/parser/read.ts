/** Parses a text, again if need be, until the tree is the one that the compiler sees. */
import type { Span } from '../../base/span.js';
import { applyRespellings } from '../respelling.js';
import { subscriptOffsets, withoutSubscripts, withSubscripts } from './subscripts.js';
import { copyTree } from './copy-tree.js';
import { correctMisreadings } from './misreadings/index.js';
import type { Parser } from './parser.js';
import { lastChild, leafIndexAt, mapOffsets, newNode } from './tree.js';
import type { Node, Tree } from './tree.js';

/** One correction can uncover the next, as in nested calls. Real code takes two parses at most. */
const MAX_PARSES = 8;

function parseOnce(parser: Parser, text: string, subscripts: readonly number[] = []): Tree | undefined {
  const seen = withSubscripts(text, subscripts);
  const tree = parser.parse(seen, (cursor, hasError) => (hasError ? undefined : copyTree(cursor)));
  return tree && subscripts.length > 0 ? withoutSubscripts(tree, subscripts) : tree;
}

/** The grammar has seen `A<B>` as the identifier `A___`. `<B>` is parsed in `class C:A<B>{}`, and put in its place. */
function graftTypeArguments(parser: Parser, text: string, tree: Tree, span: Span): void {
  const lead = 'class C:A';
  const alone = parseOnce(parser, `${lead}${text.slice(span.start, span.end)}{}`);
  const at = leafIndexAt(tree, span.start) - 1;
  const name = tree.leaves[at];
  const generic = alone?.branches.findLast(({ kind }) => kind === 'generic_name');
  if (!alone || !generic || name.kind !== 'identifier') return;
  mapOffsets(alone, (offset) => offset + span.start - lead.length);
  const identifier = newNode('identifier', name.start, span.start);
  Object.assign(name, { kind: 'generic_name', children: [identifier, lastChild(generic)] });
  tree.leaves.splice(at, 1, identifier, ...alone.leaves.filter(({ start }) => start >= span.start && start < span.end));
}

/** The grammar has seen `(a)[0]` as ` a [0]`. An edit that moves the whole expression must take both parentheses. */
function restoreParentheses(tree: Tree, { start, end, children: [inner], tokens }: Node): void {
  const isInner = (node: Span): boolean => node.start === inner.start && node.end === inner.end;
  const around = tree.branches.filter((node) => node.start <= inner.start && inner.end <= node.end && !isInner(node));
  const siblings = around[0]?.children ?? [];
  const at = siblings.findIndex(isInner);
  if (at < 0) return;
  siblings[at] = newNode('parenthesized_expression', start, end, [siblings[at]], tokens);
  for (const token of tokens) tree.leaves.splice(leafIndexAt(tree, token.start), 0, token);
  for (const node of around) Object.assign(node, { start: Math.min(node.start, start), end: Math.max(node.end, end) });
}

/** Undefined where the text does not parse. `respelled` is parsed in place of a `source` that has already failed. */
export function read(parser: Parser, source: string, respelled?: string): Tree | undefined {
  const subscripts = respelled === undefined ? [] : subscriptOffsets(respelled);
  let text = respelled ?? source;
  const grafts: Span[] = [];
  const blanked: Node[] = [];
  let best: Tree | undefined;
  for (let parses = 0; parses < MAX_PARSES; parses++) {
    const masks = grafts.map(({ start, end }) => ({ start, text: '_'.repeat(end - start) }));
    const tree = parseOnce(parser, applyRespellings(text, masks), subscripts);
    if (!tree) break;
    for (const span of grafts) graftTypeArguments(parser, text, tree, span);
    for (const node of blanked) restoreParentheses(tree, node);
    const { respellings, typeArguments, parenthesized } = correctMisreadings(tree, source);
    best = tree;
    if (typeArguments.length > 0) grafts.push(...outermost(typeArguments));
    else if (respellings.length > 0) {
      text = applyRespellings(text, respellings);
      blanked.push(...parenthesized);
    } else break;
  }
  return best;
}

function outermost(spans: readonly Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start))
    if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}
