/** An extension that comes into sight behind all the old ones wins no call, yet it can change a program. */
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { callAt, isContested, typeOf } from '../../binder/calls/index.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { nodesOf } from '../../edit/names/names.js';
import { extensionCandidatesOf, offersAt } from './extension-groups.js';
import type { ExtensionCandidates } from './extension-groups.js';
import type { Pairing } from './pairing.js';
import type { Fault } from './verdict.js';

/** In these versions of C#, a method group has a type of its own only if the methods of all scopes agree. */
const POOLS_METHOD_GROUPS = [10, 11, 12];

export function newcomerFault(pairing: Pairing, before: FileBinder, old: NodeId, node: NodeId): Fault | undefined {
  const { after, context } = pairing;
  const known = offersAt(before, old).flatMap((group) => group.map((member) => context.oldKeys.symbol(member)));
  const isNew = (member: MemberSymbol): boolean => !known.includes(context.newKeys.symbol(member));
  if (!offersAt(after, node).flat().some(isNew)) return undefined;
  pairing.leansOnTypes = true;
  const candidates = extensionCandidatesOf(callAt(after, node)).flat();
  const newcomer = candidates.find((each) => isNew(each) && !isOfFramework(each)) ?? candidates.find(isNew);
  if (!newcomer) return undefined;
  const olds = candidates.filter((each) => !isNew(each));
  const harm = mayReplaceITuple(after, node, newcomer, olds)
    ? 'and a pattern would call it in place of `ITuple`'
    : harmToOverloads(after, node, newcomer);
  const reason = `${describe(newcomer)} would come into sight, ${harm}`;
  return harm ? { place: pairing.placeOf(node), reason } : undefined;
}

/** The framework's own `Deconstruct`, for its tuple classes, does what `ITuple` does. */
function mayReplaceITuple(
  { syntax }: FileBinder,
  node: NodeId,
  newcomer: MemberSymbol,
  olds: ExtensionCandidates,
): boolean {
  return (
    !syntax.isName(node) && newcomer.name === 'Deconstruct' && !isOfFramework(newcomer) && olds.every(isOfFramework)
  );
}

function harmToOverloads(binder: FileBinder, node: NodeId, newcomer: MemberSymbol): string | undefined {
  const { syntax, compilation } = binder;
  if (typeOf(binder, syntax.left(node)).kind === 'unknown') {
    return isInContestedLambda(binder, node) ? 'and could make the lambda fit another overload' : undefined;
  }
  const isGroup =
    newcomer.memberKind === 'method' &&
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
