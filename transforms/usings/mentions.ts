import { getOrAdd } from '../../src/base/index.js';
import { NodeFlag, NodeKind } from '../../src/binder/index.js';
import type { NodeId, Syntax } from '../../src/binder/index.js';
import { FILE, usingContainerOf } from '../../src/edit/index.js';
import type { UsingContainer } from '../../src/edit/index.js';

/** The names that some code looks up. */
export interface Mentions {
  /** Each with the offsets of its uses. */
  readonly simple: Map<string, Set<number>>;
  /** Those after a dot or in an implicit call, where an extension may be meant. */
  readonly members: Set<string>;
}

/** For each outermost namespace, and under `FILE` for the code outside them, if there is any. */
export function namesMentionedIn(syntaxes: readonly Syntax[]): Map<UsingContainer, Mentions> {
  const all = new Map<UsingContainer, Mentions>();
  for (const syntax of syntaxes) {
    const containers = outermostContainers(syntax);
    for (let node = 0; node < syntax.nodeCount; node++) {
      const kind = syntax.kind(node);
      const container = containers[syntax.scope(node)];
      if (kind > NodeKind.ImplicitCall || (container === FILE && syntax.has(node, NodeFlag.InUsing))) continue;
      const { simple, members } = getOrAdd(all, container, () => ({
        simple: new Map<string, Set<number>>(),
        members: new Set<string>(),
      }));
      const name = syntax.name(node);
      if (kind === NodeKind.Name) getOrAdd(simple, name, () => new Set()).add(syntax.nameStart(node));
      else members.add(name);
    }
  }
  return all;
}

export function hasOuterNames(syntax: Syntax): boolean {
  return outerNodes(syntax).length > 0;
}

/** Those that may call an extension. */
export function outerCalls(syntax: Syntax): NodeId[] {
  return outerNodes(syntax).filter((node) => [NodeKind.Member, NodeKind.ImplicitCall].includes(syntax.kind(node)));
}

/** The nodes of the code outside all namespaces. */
function outerNodes(syntax: Syntax): NodeId[] {
  const containers = outermostContainers(syntax);
  const nodes: NodeId[] = [];
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (containers[syntax.scope(node)] === FILE && !syntax.has(node, NodeFlag.InUsing)) nodes.push(node);
  }
  return nodes;
}

function outermostContainers(syntax: Syntax): UsingContainer[] {
  const namespaces = new Set(syntax.data.namespaces.map(({ scope }) => scope));
  const containers: UsingContainer[] = [FILE];
  for (let scope = 1; scope < syntax.scopeCount; scope++) {
    const parent = syntax.scopeParent(scope);
    containers.push(parent === 0 && namespaces.has(scope) ? usingContainerOf(syntax, scope) : containers[parent]);
  }
  return containers;
}
