/** The names and calls of a file that do not compile for want of an import: CS0246, CS0103, CS1061 and their like. */
import { NodeFlag, NodeKind, NONE, originOfName, Role, useAt } from '../../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../../src/binder/index.js';
import { allNamespaces, importedFrom, nodesOf, testedSymbolsIn } from '../../../src/edit/index.js';
import type { Sighting, Solution } from '../../../src/edit/index.js';
import { isBuilt } from '../prune/unseen.js';

/** The words of an `#if` that chooses between the builds of one project, which have the same references. */
const RELEASE_WORDS = ['if', 'elif', 'DEBUG', 'RELEASE', 'TRACE'];

/** A branch that no project builds may be for other references, so nothing is missing there, unless it is `#if !DEBUG`. */
export function missingIn(solution: Solution, path: string): Sighting[] {
  const binders = solution.bindersOf(path);
  const built = binders.filter(({ compilation }) => !compilation.isSynthetic);
  const tested = binders.length > built.length ? [...testedSymbolsIn(solution.workspace.text(path).text)] : [];
  const hasRelease = tested.length > 0 && tested.every((word) => RELEASE_WORDS.includes(word));
  return (hasRelease ? binders : built).flatMap((binder) =>
    [...nodesOf(binder.syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)]
      .filter(
        (node) => !binder.syntax.has(node, NodeFlag.InCref | NodeFlag.Broken) && originOfName(binder, node) === 'own',
      )
      .filter((node) => built.includes(binder) || !isBuilt(binder, node, built))
      .filter((node) => isMissing(binder, node))
      .map((node) => ({ binder, node }))
      .filter((sighting) => built.includes(binder) || !built.some((real) => losesNamesake(sighting, real))),
  );
}

/** A synthetic configuration may also switch off the `#if !LEGACY` around the class that the name means. */
function losesNamesake({ binder, node }: Sighting, real: FileBinder): boolean {
  const name = binder.syntax.name(node);
  const homesIn = ({ compilation }: FileBinder): string[] =>
    allNamespaces(compilation).flatMap((space) => (importedFrom(space, name).length > 0 ? space.fullName : []));
  const homes = homesIn(binder);
  return homesIn(real).some((home) => !homes.includes(home));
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
