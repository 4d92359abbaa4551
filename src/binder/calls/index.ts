/** What can be told of calls without general type inference. docs/calls.md says how far that goes. */
import { uniqueBy } from '../../base/collections.js';
import type { LocalSymbol, MemberSymbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { isInterface, selfTypeOf, substitutionOf } from '../../symbols/types.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import type { CallBinding, ExtensionGroup } from '../call.js';
import { any } from './answer.js';
import type { Answer } from './answer.js';
import { expressionTypesOf } from './expression-types.js';
import { extensionScopesOf } from './extension-scopes.js';
import { fitsOf } from './fit.js';
import { fitsIn } from './resolution.js';
import type { CandidateGroup, OverloadResolution } from './resolution.js';
import { hasSameSignatures, ambiguousAmong } from './twins.js';
import { supertypesOf } from './type-facts.js';

export { CALL_KINDS, capturedSpans } from './captured-text.js';
export { extensionOperatorsAt, extensionScopesAt, extensionScopesOf } from './extension-scopes.js';

const NO_EXTENSION: CallBinding = { ownMember: 'maybe', groups: [] };

/** For a `Member` after a value or a type, or an `ImplicitCall`. */
export function callAt(binder: FileBinder, node: NodeId): CallBinding {
  const { syntax } = binder;
  const kind = syntax.kind(node);
  if (kind !== NodeKind.Member && kind !== NodeKind.ImplicitCall) return NO_EXTENSION;
  if (extensionScopesOf(binder, node).length === 0) return NO_EXTENSION;
  if (kind === NodeKind.Member && !mayMeanMember(binder, node)) return { ownMember: 'yes', groups: [] };

  const { sites } = expressionTypesOf(binder);
  const resolution = kind === NodeKind.Member ? sites.resolveName(node) : sites.resolveImplicit(node);
  const target = targetOf(resolution);
  const rivals = kind === NodeKind.Member && syntax.callOf(node) !== NONE ? rivalsOf(resolution) : undefined;
  return { ownMember: resolution.ownMember, groups: resolution.groups.map(describeGroup), target, rivals };
}

/** `callAt(…).rivals`, at next to no cost unless one scope offers two extensions with the same parameters. */
export function ambiguousExtensionsAt(binder: FileBinder, node: NodeId): readonly MemberSymbol[] | undefined {
  const { syntax } = binder;
  if (syntax.callOf(node) === NONE) return undefined;
  const offers = extensionScopesOf(binder, node);
  return offers.some(({ members }) => hasSameSignatures(members)) ? callAt(binder, node).rivals : undefined;
}

/** The type of an expression where it is certain, or else `unknown`. Its type arguments may be `unknown` too. */
export function typeOf(binder: FileBinder, node: NodeId): Type {
  return expressionTypesOf(binder).typeOf(node);
}

/** The types whose members a `Member` or an `ImplicitCall` is looked up in, if all of them are known. */
export function receiverTypesAt(binder: FileBinder, node: NodeId): TypeSymbol[] | undefined {
  if (binder.syntax.has(node, NodeFlag.Approximate)) return undefined;
  const { type } = expressionTypesOf(binder).sites.receiverOf(node);
  const owners = supertypesOf(binder.compilation, type, () => true);
  if (owners.some(({ kind }) => kind === 'unknown')) return undefined;
  const seesInterfaces = type.kind === 'parameter' || isInterface(type);
  return owners.flatMap((owner) =>
    owner.kind === 'named' && (seesInterfaces || !isInterface(owner)) ? owner.symbol : [],
  );
}

/** What a local or a parameter holds: its declared type, or what `var`, `foreach` or a lambda's place gives it. */
export function typeOfLocal(binder: FileBinder, local: LocalSymbol): Type {
  return expressionTypesOf(binder).ofLocal(local);
}

export function isContested(binder: FileBinder, lambda: NodeId): boolean {
  return expressionTypesOf(binder).isContested(lambda);
}

/** Whether a method or a constructor takes the arguments of a `Call` or a `New`, whatever type arguments its type has. */
export function applicability(binder: FileBinder, member: MemberSymbol, call: NodeId): Answer {
  const { syntax } = binder;
  const callee = syntax.left(call);
  const hasTypeArguments = syntax.kind(call) === NodeKind.Call && syntax.isName(callee);
  // The bodies of lambdas are typed through the callee as it is bound now, which need not be `member`.
  const site = expressionTypesOf(binder).sites.siteOf(call, hasTypeArguments ? callee : NONE, 0);
  const outer = substitutionOf({ ...selfTypeOf(member.container), arguments: [] });
  return any(fitsOf(site, member, outer), ({ applies }) => applies);
}

/** A namespace's member, or a nested type, is never an extension. */
function mayMeanMember(binder: FileBinder, node: NodeId): boolean {
  const { status, symbol } = binder.bind(node);
  return status !== 'found' || symbol?.kind === 'member';
}

function describeGroup({ offer: { scope, via }, fits }: CandidateGroup): ExtensionGroup {
  const candidates = uniqueBy(fits, ({ member }) => member).map(({ member }) => ({
    member,
    isCertain: fits.some((fit) => fit.member === member && fit.applies === 'yes'),
  }));
  return { scope, via, candidates };
}

function targetOf(resolution: OverloadResolution): MemberSymbol | undefined {
  if (resolution.ownMember !== 'no' || !resolution.isComplete) return undefined;
  const members = fitsIn(resolution).map(({ member }) => member);
  const isAlike = ({ container, memberKind }: MemberSymbol): boolean =>
    container === members[0].container && memberKind === members[0].memberKind;
  return members.every(isAlike) ? members[0] : undefined;
}

/** With one group left, the call has nowhere else to go. */
function rivalsOf({ ownMember, groups, isComplete }: OverloadResolution): MemberSymbol[] | undefined {
  return ownMember === 'no' && isComplete && groups.length === 1 ? ambiguousAmong(groups[0].fits) : undefined;
}
