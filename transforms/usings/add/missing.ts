/** The names and calls of a file that do not compile for want of an import: CS0246, CS0103, CS1061 and their like. */
import {
  errorsIn,
  markupLookupOf,
  NodeFlag,
  NodeKind,
  NONE,
  originOfName,
  Role,
  useAt,
} from '../../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../../src/binder/index.js';
import {
  allNamespaces,
  extendingNamespaces,
  importedFrom,
  isPolyfill,
  lacksOnlyGenerators,
  nodesOf,
  testedSymbolsIn,
  UNSEEN_PART,
} from '../../../src/edit/index.js';
import type { Sighting, Solution } from '../../../src/edit/index.js';
import { isXaml } from '../../rename/proposal.js';
import { isBuilt } from '../prune/unseen.js';

export interface MissingName extends Sighting {
  /** A generator whose output is not read may declare it. It counts as missing only if some import fits. */
  readonly mayBeGenerated: boolean;
}

type Lack = 'certain' | 'unless-generated' | undefined;

/** The words of an `#if` that chooses between the builds of one project, which have the same references. */
const RELEASE_WORDS = ['if', 'elif', 'DEBUG', 'RELEASE', 'TRACE'];
const NOT_ENUMERABLE = ['CS1579', 'CS8411'];

/** A branch that no project builds may be for other references, so nothing is missing there, unless it is `#if !DEBUG`. */
export function missingIn(solution: Solution, path: string, isDecided: (sighting: Sighting) => boolean): MissingName[] {
  const binders = solution.bindersOf(path);
  const built = binders.filter(({ compilation }) => !compilation.isSynthetic);
  const tested = binders.length > built.length ? [...testedSymbolsIn(solution.workspace.text(path).text)] : [];
  const hasRelease = tested.length > 0 && tested.every((word) => RELEASE_WORDS.includes(word));
  return (hasRelease ? binders : built).flatMap((binder, at) => {
    const earlier = built.slice(0, at);
    return [...nodesOf(binder.syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)]
      .filter(
        (node) => !binder.syntax.has(node, NodeFlag.InCref | NodeFlag.Broken) && originOfName(binder, node) === 'own',
      )
      .filter((node) => !isDecided({ binder, node }))
      .filter((node) => built.includes(binder) || !isBuilt(binder, node, built))
      .flatMap((node) => {
        const lack = lackOf(binder, node, earlier);
        return lack ? { binder, node, mayBeGenerated: lack === 'unless-generated' } : [];
      })
      .filter((sighting) => !isPolyfill(sighting, binders))
      .filter((sighting) => built.includes(binder) || !built.some((real) => losesNamesake(sighting, real)));
  });
}

/** Whether the name is that of a type in XAML, which an `xmlns` imports. */
export function isXamlType({ binder, node }: Sighting): boolean {
  const left = binder.syntax.left(node);
  const isFirst = left !== NONE && binder.syntax.isName(left) && originOfName(binder, left) !== 'own';
  return isXaml(binder.path) && isFirst && markupLookupOf(binder, node) !== undefined;
}

/** A synthetic configuration may also switch off the `#if !LEGACY` around the class that the name means. */
function losesNamesake({ binder, node }: Sighting, real: FileBinder): boolean {
  const name = binder.syntax.name(node);
  const homesIn = ({ compilation }: FileBinder): string[] =>
    allNamespaces(compilation).flatMap((space) => (importedFrom(space, name).length > 0 ? space.fullName : []));
  const homes = homesIn(binder);
  return homesIn(real).some((home) => !homes.includes(home));
}

/** `earlier` are the builds of the file that were searched already. */
function lackOf(binder: FileBinder, node: NodeId, earlier: readonly FileBinder[]): Lack {
  const { syntax, compilation } = binder;
  if (syntax.kind(node) === NodeKind.ImplicitCall) return lackOfCall(binder, node, earlier);
  const { status, incompleteScopes, valueOrType } = binder.bind(node);
  if (isXamlType({ binder, node })) {
    if (status === 'found' || status === 'ambiguous') return undefined;
    return !compilation.hasGaps ? 'certain' : lacksOnlyGenerators(compilation) ? 'unless-generated' : undefined;
  }
  if (syntax.kind(node) === NodeKind.Name) {
    if (syntax.role(node) === Role.Alias) return undefined;
    if (status !== 'unknown') return status === 'unresolved' ? 'certain' : undefined;
    const isRead = !valueOrType && incompleteScopes.every((scope) => scope === UNSEEN_PART);
    return isRead && hasEveryLibrary(binder) ? 'unless-generated' : undefined;
  }
  // `Text` in `Gone.Text` is a missing type (CS0234), and in `string.Blank` may be a missing extension (CS0117).
  const left = syntax.left(node);
  if (left !== NONE && syntax.isName(left) && binder.bind(left).symbol?.kind === 'namespace')
    return status === 'unresolved' ? 'certain' : undefined;
  return status === 'of-value' || status === 'unresolved' ? lackOfCall(binder, node, earlier) : undefined;
}

function lackOfCall(binder: FileBinder, node: NodeId, earlier: readonly FileBinder[]): Lack {
  const { syntax, compilation } = binder;
  const isExtension = extendingNamespaces(compilation, syntax.name(node)).length > 0;
  // Types are costly, so what no import could mend is looked for in one build only.
  if (!isExtension && (syntax.isName(node) ? isBuilt(binder, node, earlier) : earlier.length > 0)) return undefined;
  const use = useAt(binder, node);
  if (!use) return isExtension && failsToEnumerate(binder, node) ? 'certain' : undefined;
  if (use.status === 'failed') return 'certain';
  const owner = use.receiver?.type;
  const isOpen = use.status === 'unknown' && owner?.kind === 'named' && hasEveryLibrary(binder);
  const hasNone = use.candidates.every(({ outcome }) => outcome !== 'possible' && outcome !== 'chosen');
  return isExtension && isOpen && hasNone ? 'unless-generated' : undefined;
}

/** A `foreach` over what has no `GetEnumerator` has no use, only an error at its operand. */
function failsToEnumerate(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  if (syntax.isName(node) || !/^Get(Async)?Enumerator$/.test(syntax.name(node))) return false;
  const starts = [...nodesOf(syntax, NodeKind.ImplicitCall)]
    .filter((each) => syntax.name(each) === syntax.name(node))
    .map((each) => syntax.nameStart(each));
  return errorsIn(binder, syntax.nameSpan(node))
    .filter(({ code }) => NOT_ENUMERABLE.includes(code))
    .some(({ span }) => Math.max(...starts.filter((start) => start <= span.start)) === syntax.nameStart(node));
}

function hasEveryLibrary({ compilation }: FileBinder): boolean {
  return !compilation.hasGaps || lacksOnlyGenerators(compilation);
}
