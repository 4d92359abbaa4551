/** What a name after a dot has to do with extensions: the part of a `Use` that a moved using can change. */
import { groupBy, uniqueBy } from '../base/collections.js';
import type { MemberSymbol, TypeSymbol } from '../symbols/symbol.js';
import { UNKNOWN } from '../symbols/types.js';
import { NodeKind } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { FileBinder } from './binding.js';
import type { CallBinding, ExtensionGroup } from './call.js';
import { usesAt } from './checker.js';
import { extensionScopesOf } from './overloads/extension-scopes.js';
import { checkedAt } from './types/checked-file.js';
import { searchedTypes } from './types/member-lookup.js';
import type { OverloadCandidate, Use } from './use.js';

const NO_EXTENSION: CallBinding = { ownMember: 'maybe', groups: [] };
const OWN: CallBinding = { ownMember: 'yes', groups: [] };

const isLeft = ({ outcome }: OverloadCandidate): boolean =>
  outcome === 'chosen' || outcome === 'ambiguous' || outcome === 'possible';

/** For a `Member` after a value or a type, or an `ImplicitCall`. */
export function callAt(binder: FileBinder, node: NodeId): CallBinding {
  const { syntax } = binder;
  const kind = syntax.kind(node);
  if (kind !== NodeKind.Member && kind !== NodeKind.ImplicitCall) return NO_EXTENSION;
  const scopes = extensionScopesOf(binder, node);
  if (scopes.length === 0) return NO_EXTENSION;
  if (kind === NodeKind.Member && !mayMeanMember(binder, node)) return OWN;
  const uses = usesAt(binder, node);
  if (uses.length > 0) return bindingOf(binder, uses);
  if (checkedAt(binder, syntax.nameStart(node))?.builtIn.has(node)) return OWN;
  // The checker did not get there, as in text that does not parse.
  const groups = scopes.map(({ scope, via, members }) => ({
    scope,
    via,
    candidates: members.map((member) => ({ member, isCertain: false })),
  }));
  return { ownMember: 'maybe', groups };
}

function ownMemberOf(
  { compilation }: FileBinder,
  { status, candidates, isComplete, receiver }: Use,
): CallBinding['ownMember'] {
  const own = candidates.filter((each) => isLeft(each) && !each.extensionScope);
  if (status === 'dynamic' || own.some(({ applies }) => applies)) return 'yes';
  const isOpen =
    !isComplete &&
    searchedTypes(compilation, receiver?.type ?? UNKNOWN).some(
      (each) => each.kind !== 'named' || each.symbol.mayHaveMore,
    );
  return own.length > 0 || isOpen ? 'maybe' : 'no';
}

function bindingOf(binder: FileBinder, uses: readonly Use[]): CallBinding {
  const answers = new Set(uses.map((use) => ownMemberOf(binder, use)));
  const ownMember = answers.size === 1 ? [...answers][0] : 'maybe';
  if (ownMember === 'yes') return OWN;
  const left = uniqueBy(
    uses.flatMap(({ candidates }) => candidates).filter((each) => isLeft(each) && each.extensionScope),
    ({ member }) => member,
  );
  const byScope = groupBy(
    left,
    ({ extensionScope, member }) =>
      `${extensionScope?.scope} ${extensionScope?.via === 'import' || member.container.container.fullName}`,
  );
  const groups = [...byScope.values()].flatMap((all): ExtensionGroup[] => {
    const { extensionScope } = all[0];
    return extensionScope
      ? [{ ...extensionScope, candidates: all.map(({ member, applies }) => ({ member, isCertain: applies })) }]
      : [];
  });
  const members = left.map(({ member }) => member);
  const isAlike = ({ container, memberKind }: MemberSymbol): boolean =>
    container === members[0].container && memberKind === members[0].memberKind;
  const isSettled = ownMember === 'no' && uses.every(({ isComplete }) => isComplete);
  const isAmbiguous =
    uses.every(({ status, kind }) => status === 'ambiguous' && kind === 'call') && !members.every(isAlike);
  return {
    ownMember,
    groups,
    target: isSettled && members.every(isAlike) ? members[0] : undefined,
    ambiguousMembers: isAmbiguous ? members : undefined,
  };
}

/** The types whose members a `Member` or an `ImplicitCall` is looked up in, if all of them are known. */
export function receiverTypesAt(binder: FileBinder, node: NodeId): TypeSymbol[] | undefined {
  const type = usesAt(binder, node).at(0)?.receiver?.type;
  const owners = type && searchedTypes(binder.compilation, type);
  const symbols = owners?.flatMap((owner) => (owner.kind === 'named' && !owner.symbol.mayHaveMore ? owner.symbol : []));
  return symbols?.length === owners?.length ? symbols : undefined;
}

/** A namespace's member, or a nested type, is never an extension. */
function mayMeanMember(binder: FileBinder, node: NodeId): boolean {
  const { status, symbol } = binder.bind(node);
  return status !== 'found' || symbol?.kind === 'member';
}
