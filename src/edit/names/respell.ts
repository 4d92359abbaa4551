import { uniqueBy } from '../../base/collections.js';
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { NodeFlag, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { lastOfChain } from './names.js';
import type { Edit, Fragment } from '../edit.js';
import { splitText } from './speller.js';
import type { Path } from './speller.js';

/** An edit that several names may ask for, and that is made once. */
interface Parenthesis extends Edit {
  readonly encloses: string;
}

/** Replaces the dotted name that ends at `node` by `path`. Its own type arguments stay. */
export function respell(binder: FileBinder, text: string, node: NodeId, path: Path): Edit[] {
  const { syntax } = binder;
  const [qualifier, identifier] = splitText(path, syntax.has(node, NodeFlag.InCref));
  const { start, end } = syntax.nameSpan(node);
  const last: Fragment =
    identifier === text.slice(start, end) ? { copy: { start, end } } : { text: identifier, replaces: start };
  return replaceName(binder, text, node, [qualifier, last], path.root !== undefined);
}

/** Replaces the dotted name that ends at `node`, and adds the parentheses that a `::` in the new text needs. */
export function replaceName(
  binder: FileBinder,
  text: string,
  node: NodeId,
  insert: readonly Fragment[],
  hasColons: boolean,
): Edit[] {
  const { path, syntax } = binder;
  const start = syntax.start(node);
  const comments = text.slice(start, syntax.nameStart(node)).match(/\/\*.*?\*\/|\/\/.*\r?\n\s*/g) ?? [];
  const edit: Edit = { path, start, end: syntax.nameEnd(node), insert: [...comments, ...insert] };
  return hasColons ? [...parenthesesForColons(binder, text, node), edit] : [edit];
}

/** The parentheses that keep a `::` at the head of a dotted name from changing the parse. */
export function parenthesesForColons(binder: FileBinder, text: string, node: NodeId): Edit[] {
  const enclosed = spanThatColonsWouldBreak(binder, text, node);
  return enclosed ? parenthesize(binder.path, enclosed) : [];
}

/** Drops the parentheses that more than one name asked for. */
export function withoutRepeats<T extends Edit>(edits: readonly T[]): T[] {
  return uniqueBy(edits, (edit) => ('encloses' in edit ? edit.encloses : edit));
}

function parenthesize(path: string, { start, end }: Span): Parenthesis[] {
  return [
    { path, start, end: start, insert: '(', encloses: `${path}(${start}` },
    { path, start: end, end, insert: ')', encloses: `${path})${end}` },
  ];
}

function spanThatColonsWouldBreak({ syntax }: FileBinder, text: string, node: NodeId): Span | undefined {
  const start = syntax.start(node);
  if (syntax.has(node, NodeFlag.BareInHole)) return innermostHole(syntax.data.holes, start);
  // `(A.B)-n` subtracts, but `(global::A.B)-n` casts.
  const last = lastOfChain(syntax, node);
  const end = syntax.end(last);
  const before = text.slice(Math.max(0, start - 80), start);
  const looksLikeCast =
    syntax.role(last) === Role.Expression &&
    /(?:[^\w\s>)\]]|=>|\s>|\b(?:return|in|case|await|throw|when|select|where))\s*\(\s*$/.test(before) &&
    /^\s*(?:\/\*.*?\*\/\s*)?\)\s*[-+*&^]/.test(text.slice(end, end + 200));
  return looksLikeCast ? { start, end } : undefined;
}

function innermostHole(holes: Int32Array, offset: number): Span | undefined {
  let innermost: Span | undefined;
  for (let i = 0; i < holes.length; i += 2) {
    const hole = { start: holes[i], end: holes[i + 1] };
    if (contains(hole, offset) && (!innermost || hole.start > innermost.start)) innermost = hole;
  }
  return innermost;
}
