/** A declaration as text, without its position, its body or its initializer, to compare two versions of a file by. */
import { NodeFlag, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

export interface Fingerprint {
  /** All of the declaration but its qualifiers: the same for `List<Timer> all` and `List<Timers.Timer> all`. */
  readonly shape: string;
  /** The qualifiers, which tell those two apart. */
  readonly qualifiers: string;
}

/** The properties, in `syntax/lowered.ts`, that move with any edit before them, and those that hold nodes. */
const POSITIONS = new Set(['start', 'end', 'nameStart', 'nameRepeats', 'scope', 'value', 'constantText']);
const NODES = new Set(['type', 'constraints', 'bases', 'attributes', 'explicitInterface', 'target']);

/** Takes any part of the file's declarations. Adds each name that they use to `mentions`. */
export function fingerprintOf(syntax: Syntax, declaration: unknown, mentions: Set<string>): Fingerprint {
  let qualifiers = '';
  const nameOf = (node: NodeId): string => {
    if (syntax.isName(node)) mentions.add(syntax.name(node));
    return (syntax.has(node, NodeFlag.Verbatim) ? '@' : '') + syntax.name(node);
  };
  const shapeOf = (node: NodeId): string => {
    if (node === NONE) return '';
    const parts = Array.from(syntax.list(node), shapeOf);
    if (!syntax.isName(node)) {
      return `${syntax.kind(node)} ${nameOf(node)} ${syntax.extra(node)}(${shapeOf(syntax.left(node))};${parts})`;
    }
    for (let part = node; part !== NONE; part = syntax.left(part)) {
      qualifiers += `${syntax.kind(part)} ${nameOf(part)} ${syntax.listLength(part)}.`;
      // In `Outer<int>.Inner` the `int` is a part of the type, however `Outer` is written.
      if (part !== node) parts.push(...Array.from(syntax.list(part), shapeOf));
    }
    return `${nameOf(node)}<${parts}>`;
  };
  const shape = JSON.stringify(declaration, (property, value: unknown) => {
    if (POSITIONS.has(property)) return undefined;
    return NODES.has(property) && value !== undefined ? [value as NodeId | NodeId[]].flat().map(shapeOf) : value;
  });
  return { shape, qualifiers };
}
