/** A dotted name with its surroundings, the same whether it stands in the text or is only proposed. */
import { NodeFlag, NodeKind, NONE, Role } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { Spelling } from '../binding.js';
import { CrefPart } from './query.js';

export interface Part {
  readonly name: string;
  readonly arity: number;
  readonly isVerbatim?: boolean;
  /** Where it stands in the text, or NONE. */
  readonly node: NodeId;
}

export interface DottedName {
  /** What the first part follows: nothing, `global::`, or a node that is no name. An `alias` is the first part. */
  readonly start: 'scope' | 'global' | 'alias' | NodeId;
  readonly parts: readonly Part[];
  /** Of the last part. */
  readonly role: Role;
  readonly cref: CrefPart;
  readonly scope: ScopeId;
  /** The last name in the text, or NONE for a using directive that is only proposed. */
  readonly last: NodeId;
}

/** The whole dotted name that `node` is a part of. */
export function dottedNameAround(syntax: Syntax, node: NodeId): DottedName {
  let first = node;
  while (syntax.kind(first) !== NodeKind.Name && syntax.left(first) !== NONE && syntax.isName(syntax.left(first))) {
    first = syntax.left(first);
  }
  const parts = partsFrom(syntax, first);
  const last = parts[parts.length - 1].node;
  const role = syntax.role(last);
  const cref = !syntax.has(last, NodeFlag.InCref)
    ? CrefPart.None
    : role === Role.Type
      ? CrefPart.Parameter
      : CrefPart.Name;
  return { start: startOf(syntax, first), parts, role, cref, scope: syntax.scope(first), last };
}

/** The dotted name around `node`, with `spelling` in place of all up to and with `node`. */
export function respelled(syntax: Syntax, node: NodeId, spelling: Spelling): DottedName {
  const { start, parts } = dottedNameOfSpelling(spelling);
  return { ...dottedNameAround(syntax, node), start, parts: [...parts, ...partsFrom(syntax, syntax.next(node))] };
}

export function dottedNameOfSpelling({ root, parts }: Spelling): Pick<DottedName, 'start' | 'parts'> {
  const placed = parts.map((part) => ({ ...part, node: NONE }));
  if (root === undefined || root === 'global') return { start: root ?? 'scope', parts: placed };
  return { start: 'alias', parts: [{ name: root, arity: 0, node: NONE }, ...placed] };
}

function partsFrom(syntax: Syntax, first: NodeId): Part[] {
  if (first === NONE) return [];
  // Most names have one part, and a push onto an empty array makes room for seventeen.
  const parts = [partAt(syntax, first)];
  for (let node = syntax.next(first); node !== NONE; node = syntax.next(node)) parts.push(partAt(syntax, node));
  return parts;
}

function partAt(syntax: Syntax, node: NodeId): Part {
  const isVerbatim = syntax.has(node, NodeFlag.Verbatim);
  return { name: syntax.name(node), arity: syntax.listLength(node), isVerbatim, node };
}

function startOf(syntax: Syntax, first: NodeId): DottedName['start'] {
  if (syntax.kind(first) === NodeKind.Name) return syntax.role(first) === Role.Alias ? 'alias' : 'scope';
  return syntax.kind(first) === NodeKind.AliasMember ? 'global' : syntax.left(first);
}
