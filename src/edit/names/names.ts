/** Questions about the dotted names of a lowered file. */
import { firstIndexWhere, getOrAdd, groupBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { mustBeValue } from '../../binder/errors/names.js';
import { extensionScopesOf } from '../../binder/overloads/extension-scopes.js';
import { NodeFlag, NodeKind, NONE, Role, ScopeKind, Usage } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

const nameIndexes = new WeakMap<Syntax, Int32Array>();
const callIndexes = new WeakMap<Syntax, Map<string, NodeId[]>>();

/** The name whose identifier starts at `offset`, or NONE. */
export function nameAt(syntax: Syntax, offset: number): NodeId {
  const names = getOrAdd(nameIndexes, syntax, () =>
    Int32Array.from(namesOf(syntax)).sort((a, b) => syntax.nameStart(a) - syntax.nameStart(b) || a - b),
  );
  const last = firstIndexWhere(names.length, (at) => syntax.nameStart(names[at]) > offset) - 1;
  return last >= 0 && syntax.nameStart(names[last]) === offset ? names[last] : NONE;
}

/** By the name of the method that they call, in the order of the text: that of the nodes depends on what a parse reused. */
export function implicitCallsOf(syntax: Syntax): ReadonlyMap<string, readonly NodeId[]> {
  return getOrAdd(callIndexes, syntax, () =>
    groupBy(
      [...nodesOf(syntax, NodeKind.ImplicitCall)].sort((a, b) => syntax.nameStart(a) - syntax.nameStart(b)),
      (node) => syntax.name(node),
    ),
  );
}

export function* nodesOf(syntax: Syntax, ...kinds: NodeKind[]): Generator<NodeId> {
  for (let node = 0; node < syntax.nodeCount; node++) if (kinds.includes(syntax.kind(node))) yield node;
}

export function* namesOf(syntax: Syntax): Generator<NodeId> {
  for (let node = 0; node < syntax.nodeCount; node++) if (syntax.isName(node)) yield node;
}

/** The names of a dotted name up to `node`, first to last. */
export function chainTo(syntax: Syntax, node: NodeId): NodeId[] {
  const chain: NodeId[] = [];
  for (let link = node; link !== NONE && syntax.isName(link); link = syntax.left(link)) chain.push(link);
  return chain.reverse();
}

export function headOf(syntax: Syntax, node: NodeId): NodeId {
  let head = node;
  while (syntax.left(head) !== NONE && syntax.isName(syntax.left(head))) head = syntax.left(head);
  return head;
}

export function lastOfChain(syntax: Syntax, node: NodeId): NodeId {
  let last = node;
  while (syntax.next(last) !== NONE) last = syntax.next(last);
  return last;
}

/** Whether `nameof` gives this very name. */
export function endsNameof(syntax: Syntax, node: NodeId): boolean {
  return syntax.has(node, NodeFlag.InNameof) && syntax.next(node) === NONE;
}

/** The compiler writes what stands before `::` into the name of an explicitly implemented member. */
export function namesExplicitInterface(syntax: Syntax, node: NodeId): boolean {
  return syntax.usage(lastOfChain(syntax, node)) === Usage.ExplicitInterface;
}

/** What stands before the `::` of a dotted name, or nothing. */
export function rootOf(syntax: Syntax, node: NodeId): string {
  const [first, second] = chainTo(syntax, node);
  if (syntax.kind(first) === NodeKind.AliasMember) return 'global';
  return second !== undefined && syntax.kind(second) === NodeKind.AliasMember ? syntax.name(first) : '';
}

/** The `Namespace` scopes around a scope, and last the file's. A directive's own siblings are out of its sight. */
export function usingScopesAround(syntax: Syntax, scope: ScopeId): ScopeId[] {
  const scopes: ScopeId[] = [];
  let at = syntax.scopeKind(scope) === ScopeKind.Usings ? syntax.scopeParent(syntax.scopeParent(scope)) : scope;
  for (; at !== NONE; at = syntax.scopeParent(at)) {
    if (at === 0 || syntax.scopeKind(at) === ScopeKind.Namespace) scopes.push(at);
  }
  return scopes;
}

/** Whether a name does not compile: it has no one meaning, or one that neither its place nor the next name suits. */
export function isBroken(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  for (let link = node; link !== NONE; link = syntax.next(link)) {
    const { status, symbol } = binder.bind(link);
    if (status === 'ambiguous') return link === node;
    if (status === 'unresolved') return link === node || !mayBeExtension(binder, link);
    if (status !== 'found') return false;
    if (symbol?.kind === 'namespace' && syntax.next(link) === NONE) return !takesNamespace(syntax, link);
    if (symbol?.kind === 'type' && mustBeValue(syntax, link)) return true;
  }
  return false;
}

export { mustBeValue };

function mayBeExtension(binder: FileBinder, node: NodeId): boolean {
  return extensionScopesOf(binder, node).length > 0;
}

function takesNamespace(syntax: Syntax, node: NodeId): boolean {
  const usage = syntax.usage(node);
  return (
    usage === Usage.Using ||
    usage === Usage.AliasTarget ||
    syntax.role(node) === Role.Cref ||
    syntax.has(node, NodeFlag.InNameof)
  );
}
