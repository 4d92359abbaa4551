/** Finds the types that an edit left as they were, and parses the rest of the file with stubs in their place. */
import type { Span } from '../../base/span.js';
import type { Parser } from '../parser/parser.js';
import type { Node, Tree } from '../parser/tree.js';
import { packTree, unpackTree } from '../packed-tree.js';
import type { Lowered, TypeDeclaration } from '../lowered.js';
import { liveText, preprocess } from '../preprocess/preprocess.js';
import type { Preprocessed } from '../preprocess/preprocess.js';
import { canBeStubbed, readWithStubs } from './stubs.js';

/** A file before an edit. */
export interface Earlier {
  readonly source: string;
  readonly symbols: ReadonlySet<string>;
  readonly lowered: Lowered;
  readonly preprocessed?: Preprocessed;
}

/** A type that is nested in no other, and its span in the edited text. */
export interface KeptType extends Span {
  readonly type: TypeDeclaration;
}

/** So that the search stays cheap in a file where every type changed. */
const MAX_MISSES = 8;

export function keptTypes(text: string, { source, symbols, lowered, preprocessed }: Earlier): KeptType[] {
  const before = liveText(source, preprocessed ?? preprocess(source, symbols));
  const kept: KeptType[] = [];
  let [outerEnd, misses] = [0, 0];
  for (const type of lowered.types) {
    if (type.start < outerEnd || !canBeStubbed(type) || misses > MAX_MISSES) continue;
    outerEnd = type.end;
    const start = text.indexOf(before.slice(type.start, type.end), kept.at(-1)?.end);
    if (start < 0) misses++;
    else kept.push({ type, start, end: start + type.end - type.start });
  }
  return kept;
}

/** Undefined where the text does not parse, or over half of a long file changed: a worker parses that one whole. */
export function parseAround(parser: Parser, text: string, kept: readonly KeptType[]): Tree | undefined {
  const changed = kept.reduce((length, { start, end }) => length - (end - start), text.length);
  return changed > Math.max(4096, text.length / 2) ? undefined : readWithStubs(parser, text, kept);
}

/** Puts the kept types into a tree that has their stubs, once the type checker asks for it. */
export function withKeptTypes(lowered: Lowered, earlier: Lowered, kept: readonly KeptType[]): Lowered {
  const stubbed = lowered.tree;
  const get = (): Uint8Array => {
    const root = unpackTree(stubbed);
    const [stubs, types] = [root, unpackTree(earlier.tree)].map(outermostDeclarations);
    for (const { start, type } of kept) {
      const [stub, node] = [stubs.get(start), types.get(type.start)];
      if (stub && node) Object.assign(stub, shifted(node, start - type.start));
    }
    return packTree(root);
  };
  return kept.length === 0 ? lowered : Object.defineProperty(lowered, 'tree', { get });
}

/** What stands in the file and in its namespaces, by offset. */
function outermostDeclarations(root: Node): Map<number, Node> {
  const pending = [...root.children];
  for (const { kind, children } of pending) {
    if (kind === 'namespace_declaration' || kind === 'declaration_list')
      for (const each of children) pending.push(each);
  }
  return new Map(pending.map((node) => [node.start, node]));
}

function shifted(top: Node, distance: number): Node {
  const pending = [top];
  for (const node of pending) {
    node.start += distance;
    node.end += distance;
    for (const part of node.children) pending.push(part);
    for (const part of node.tokens) pending.push(part);
  }
  return top;
}
