/** Names that the real build may find through a using, although we find them nowhere. */
import { callAt, isWritten, membersOf, NodeFlag, NONE, receiverTypesAt } from '../../../src/binder/index.js';
import type { Compilation, FileBinder, NodeId } from '../../../src/binder/index.js';
import { isPolyfill, nameAt } from '../../../src/edit/index.js';

/** A package that is not restored or a generator can, and so can the references of a branch that no project builds. */
export function mayDeclareUnseen({ project, isSynthetic }: Compilation): boolean {
  return isSynthetic || project.gaps.length > 0;
}

/** Under `#if NETFRAMEWORK`, `HttpContext` needs `using System.Web;`, though our references have no such class. */
export function isUnseenName(binder: FileBinder, node: NodeId, siblings: readonly FileBinder[]): boolean {
  const { status } = binder.bind(node);
  if (status === 'ambiguous' || !isWritten(binder, node) || isPolyfill({ binder, node }, siblings)) return false;
  if (binder.compilation.isSynthetic) return !isBuilt(binder, node, siblings);
  // A name that does not resolve may be about to: its class is yet to be written, or its package to be added.
  return !binder.syntax.has(node, NodeFlag.InCref);
}

/** As far as can be told without types. */
export function mayBeUnseenCall(binder: FileBinder, node: NodeId, siblings: readonly FileBinder[]): boolean {
  const { syntax, compilation } = binder;
  return (
    mayDeclareUnseen(compilation) &&
    syntax.isName(node) &&
    syntax.callOf(node) !== NONE &&
    isWritten(binder, node) &&
    !(compilation.isSynthetic && isBuilt(binder, node, siblings)) &&
    binder.bind(node).status === 'of-value'
  );
}

/** A generator may write the extension in `services.AddMediator()` into any namespace that the file imports. */
export function isUnseenCall(binder: FileBinder, node: NodeId, siblings: readonly FileBinder[]): boolean {
  const { syntax, compilation } = binder;
  if (!mayBeUnseenCall(binder, node, siblings) || callAt(binder, node).ownMember === 'yes') return false;
  const name = syntax.name(node);
  const owners = receiverTypesAt(binder, node);
  // On a value from a package that is not restored, `ToListAsync()` may be that package's extension in `System.Linq`.
  if (!owners)
    return compilation.project.gaps.some(({ kind }) => kind === 'package' || kind === 'assembly' || kind === 'project');
  return owners.every((type) => membersOf(type, name).length === 0);
}

/** Whether some project builds the name, and so answers for it. */
export function isBuilt({ syntax }: FileBinder, node: NodeId, siblings: readonly FileBinder[]): boolean {
  return siblings.some(
    (other) => !other.compilation.isSynthetic && nameAt(other.syntax, syntax.nameStart(node)) !== NONE,
  );
}
