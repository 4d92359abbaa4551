/** An extension that comes into sight behind all the old ones wins no call, yet it can change a program. */
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { callAt, isContested, typeOf } from '../../binder/calls/index.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { nodesOf } from '../names.js';
import { groupsOf, offersAt } from './extension-groups.js';
import type { Pairing } from './pairing.js';
import type { Fault } from './verdict.js';

/** In these versions of C#, a method group has a type of its own only if the methods of all scopes agree. */
const POOLS_METHOD_GROUPS = [10, 11, 12];

export function newcomerFault(pairing: Pairing, before: FileBinder, old: NodeId, node: NodeId): Fault | undefined {
  const { after, terms } = pairing;
  const known = offersAt(before, old).flatMap((group) => group.map((member) => terms.oldKeys.symbol(member)));
  const isNew = (member: MemberSymbol): boolean => !known.includes(terms.newKeys.symbol(member));
  if (!offersAt(after, node).flat().some(isNew)) return undefined;
  pairing.leansOnTypes = true;
  const newcomer = groupsOf(callAt(after, node)).flat().find(isNew);
  const harm = newcomer && harmOf(after, node, newcomer);
  return harm
    ? { place: pairing.placeOf(node), reason: `${describe(newcomer)} would come into sight, ${harm}` }
    : undefined;
}

function harmOf(binder: FileBinder, node: NodeId, newcomer: MemberSymbol): string | undefined {
  const { syntax, compilation } = binder;
  // The framework's `Deconstruct` for its tuple classes does what `ITuple` does.
  if (!syntax.isName(node) && newcomer.name === 'Deconstruct' && newcomer.container.assembly.kind !== 'framework') {
    return 'and a pattern would call it in place of `ITuple`';
  }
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

function isInContestedLambda(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  return [...nodesOf(syntax, NodeKind.Lambda)].some(
    (lambda) =>
      contains({ start: syntax.start(lambda), end: syntax.end(lambda) }, syntax.start(node)) &&
      isContested(binder, lambda),
  );
}
