/** A new `using` may add an extension method that wins no existing call, and still changes the program. */
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { callAt } from '../../binder/extension-calls.js';
import { isContested, typeOf, useAt } from '../../binder/checker.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { nodesOf } from '../../edit/names/names.js';
import { extensionCandidatesOf, extensionsInScope } from './extension-groups.js';
import type { ExtensionCandidates } from './extension-groups.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

/** In these versions of C#, `var f = item.Show;` compiles only if the `Show` of every scope has the same signature. */
const POOLS_METHOD_GROUPS = [10, 11, 12];

export function newExtensionFault(
  comparison: FileComparison,
  before: FileBinder,
  old: NodeId,
  node: NodeId,
): Fault | undefined {
  const { after, context } = comparison;
  const known = extensionsInScope(before, old).flatMap((group) =>
    group.map((member) => context.oldKeys.symbol(member)),
  );
  const isNew = (member: MemberSymbol): boolean => !known.includes(context.newKeys.symbol(member));
  if (!extensionsInScope(after, node).flat().some(isNew)) return undefined;
  comparison.dependsOnTypes = true;
  comparison.questioned.set(node, old);
  const candidates = extensionCandidatesOf(callAt(after, node)).flat();
  const added = candidates.find((each) => isNew(each) && !isOfFramework(each)) ?? candidates.find(isNew);
  if (!added) return undefined;
  const olds = candidates.filter((each) => !isNew(each));
  // `var (x, y) = point;` that did not compile had no `ITuple` to lose.
  const effect =
    mayReplaceITuple(after, node, added, olds) && useAt(before, old)?.status !== 'failed'
      ? 'and a pattern would call it in place of `ITuple`'
      : effectOnOverloads(after, node, added);
  const reason = `${describe(added)} would come into scope, ${effect}`;
  return effect ? { place: comparison.placeOf(node), reason } : undefined;
}

/** `x is (1, 2)` uses `ITuple` only if no `Deconstruct` applies. The framework's own `Deconstruct` gives the same values. */
function mayReplaceITuple(
  { syntax }: FileBinder,
  node: NodeId,
  added: MemberSymbol,
  olds: ExtensionCandidates,
): boolean {
  return !syntax.isName(node) && added.name === 'Deconstruct' && !isOfFramework(added) && olds.every(isOfFramework);
}

function effectOnOverloads(binder: FileBinder, node: NodeId, added: MemberSymbol): string | undefined {
  const { syntax, compilation } = binder;
  if (typeOf(binder, syntax.left(node)).kind === 'unknown') {
    return isInContestedLambda(binder, node) ? 'and could make the lambda fit another overload' : undefined;
  }
  const isGroup =
    added.memberKind === 'method' &&
    syntax.isName(node) &&
    syntax.callOf(node) === NONE &&
    !syntax.has(node, NodeFlag.InNameof);
  return isGroup && POOLS_METHOD_GROUPS.includes(compilation.project.languageVersion)
    ? 'and the method group could lose its delegate type'
    : undefined;
}

function isOfFramework({ container }: MemberSymbol): boolean {
  return container.assembly.kind === 'framework';
}

function isInContestedLambda(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  return [...nodesOf(syntax, NodeKind.Lambda)].some(
    (lambda) =>
      contains({ start: syntax.start(lambda), end: syntax.end(lambda) }, syntax.start(node)) &&
      isContested(binder, lambda),
  );
}
