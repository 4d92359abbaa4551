/**
 * A syntax tree in about four bytes for each node, so that the type checker never parses a file again. Each node is its
 * kind, its distance from the node before it, and its length. Its parts follow later, level by level.
 */
import { getOrAdd, interned } from '../base/collections.js';
import { newNode, NO_NODE } from './parser/tree.js';
import type { Node } from './parser/tree.js';

let scratch = new Uint8Array(1 << 16);

export function packTree(root: Node): Uint8Array {
  let length = 0;
  const write = (number: number): void => {
    if (length + 5 > scratch.length) {
      const larger = new Uint8Array(scratch.length * 2);
      larger.set(scratch);
      scratch = larger;
    }
    for (; number > 127; number >>>= 7) scratch[length++] = number | 128;
    scratch[length++] = number;
  };
  const kinds = new Map<string, number>();
  const pending: Node[] = [];
  const writeList = (nodes: readonly Node[], offset: number): void => {
    write(nodes.length);
    for (const node of nodes) {
      const { kind, start, end } = node;
      const hasParts = node.children.length + node.tokens.length > 0;
      const id = kinds.get(kind);
      write((id ?? kinds.size) * 2 + Number(hasParts));
      if (id === undefined) {
        kinds.set(kind, kinds.size);
        write(kind.length);
        for (let at = 0; at < kind.length; at++) write(kind.charCodeAt(at));
      }
      write((start - offset) >>> 0);
      write((end - start) >>> 0);
      offset = end;
      if (hasParts) pending.push(node);
    }
  };
  writeList([root], 0);
  for (const { children, tokens, start } of pending) {
    writeList(children, start);
    writeList(tokens, start);
  }
  return scratch.slice(0, length);
}

const allKinds = new Map<string, string>();

export function unpackTree(bytes: Uint8Array): Node {
  let at = 0;
  const read = (): number => {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      number |= (byte & 127) << shift;
      if (byte < 128) return number;
    }
  };
  const kinds: string[] = [];
  const pending: Node[] = [];
  const readList = (offset: number): Node[] => {
    const count = read();
    const nodes = count === 0 ? NO_NODE : new Array<Node>(count);
    for (let index = 0; index < count; index++) {
      const head = read();
      if (head >> 1 === kinds.length) {
        const kind = String.fromCharCode(...Array.from({ length: read() }, read));
        kinds.push(getOrAdd(allKinds, kind, () => interned(kind)));
      }
      const start = offset + read();
      offset = start + read();
      nodes[index] = newNode(kinds[head >> 1], start, offset);
      if (head & 1) pending.push(nodes[index]);
    }
    return nodes;
  };
  const [root] = readList(0);
  for (const node of pending) {
    node.children = readList(node.start);
    node.tokens = readList(node.start);
  }
  return root;
}
