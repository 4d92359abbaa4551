/** The names and calls of a file that do not compile for want of an import: CS0246, CS0103, CS1061 and their like. */
import { NodeFlag, NodeKind, NONE, originOfName, Role, useAt } from '../../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../../src/binder/index.js';
import { nodesOf } from '../../../src/edit/index.js';
import type { Sighting, Solution } from '../../../src/edit/index.js';

/** A branch that no project builds may be for other references, so nothing is taken for missing there. */
export function missingIn(solution: Solution, path: string): Sighting[] {
  return solution
    .bindersOf(path)
    .filter(({ compilation }) => !compilation.isSynthetic)
    .flatMap((binder) =>
      [...nodesOf(binder.syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)]
        .filter(
          (node) => !binder.syntax.has(node, NodeFlag.InCref | NodeFlag.Broken) && originOfName(binder, node) === 'own',
        )
        .filter((node) => isMissing(binder, node))
        .map((node) => ({ binder, node })),
    );
}

function isMissing(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  if (syntax.kind(node) === NodeKind.ImplicitCall) return useAt(binder, node)?.status === 'failed';
  const { status } = binder.bind(node);
  if (syntax.kind(node) === NodeKind.Name) return status === 'unresolved' && syntax.role(node) !== Role.Alias;
  // `Text` in `Gone.Text` is a missing type (CS0234), and in `string.Blank` may be a missing extension (CS0117).
  const left = syntax.left(node);
  if (left !== NONE && syntax.isName(left) && binder.bind(left).symbol?.kind === 'namespace')
    return status === 'unresolved';
  return (status === 'of-value' || status === 'unresolved') && useAt(binder, node)?.status === 'failed';
}
