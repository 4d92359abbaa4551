/** Overload resolution for one name after a receiver: the receiver's own members, and then each scope's extensions. */
import { isConstrained } from '../../base/language.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { derivesFrom } from '../lookup/members.js';
import { any, answer, either } from './answer.js';
import type { Answer } from './answer.js';
import { appliesWhenever, bestExtensions, bestMembers } from './betterness.js';
import { extensionScopesOf, mayOfferMore } from './extension-scopes.js';
import type { Offer } from './extension-scopes.js';
import { doubted, fitsOf, resultOf } from './fit.js';
import type { Fit, CallSite } from './fit.js';
import type { Argument } from './operands.js';
import { nearestValueType, ownMembersAt, valueTypeOf } from './own-members.js';
import type { OwnMember, OwnMembers } from './own-members.js';
import { matchArguments } from './parameters.js';
import { argumentsOf, commonPart, isTuple } from './type-facts.js';

export interface Receiver extends Argument {
  readonly type: Type;
  /** `either`: a value that is named as its type, as in `Color Color`. `own`: it has no extensions, as `base`. */
  readonly is: 'value' | 'type' | 'either' | 'own';
}

export interface CandidateGroup {
  readonly offer: Offer;
  readonly fits: readonly Fit[];
}

export interface OverloadResolution {
  readonly ownMember: Answer;
  readonly ownFits: readonly Fit[];
  /** The type of the own field, property or event that takes it. */
  readonly value?: Type;
  readonly groups: readonly CandidateGroup[];
  /** Whether code that compiles surely means one of these. */
  readonly isComplete: boolean;
}

export const UNRESOLVED: OverloadResolution = { ownMember: 'maybe', ownFits: [], groups: [], isComplete: false };

export function fitsIn({ ownFits, groups }: OverloadResolution): readonly Fit[] {
  return groups.length === 0 ? ownFits : [...ownFits, ...groups.flatMap(({ fits }) => fits)];
}

/** What the call returns, or the property holds, whichever candidate takes it. */
export function resultTypeOf(resolution: OverloadResolution): Type {
  return resolution.isComplete ? commonPart(fitsIn(resolution).map(resultOf)) : UNKNOWN;
}

/** Among the members of one type and its bases. `unsuited` are static where an instance is called, or the reverse. */
export function resolveAmong(
  site: CallSite,
  { found, isOpen }: OwnMembers,
  unsuited: readonly OwnMember[] = [],
): OverloadResolution {
  // The compiler drops a base's methods for a derived one before it looks at that one's constraints, or at `static`.
  const hiders = [...unsuited, ...found.filter(({ member }) => member.typeParameters.some(isConstrained))]
    .map(({ member }) => member)
    .filter((member) => !member.isOverride && takesCount(member, site));
  const mayBeHidden = ({ container }: MemberSymbol): boolean =>
    hiders.some((hider) => hider.container !== container && derivesFrom(hider.container, container));
  const fits = found.flatMap(({ member, outer, isDoubtful }) =>
    fitsOf(site, member, outer).map((fit) => (isDoubtful || mayBeHidden(member) ? doubted(fit) : fit)),
  );
  const ownMember = either(
    any(fits, ({ applies }) => applies),
    isOpen ? 'maybe' : 'no',
  );
  return { ownMember, ownFits: bestMembers(site, fits), groups: [], isComplete: !isOpen };
}

export function resolveMember(
  binder: FileBinder,
  node: NodeId,
  site: CallSite,
  receiver: Receiver,
): OverloadResolution {
  const scope = binder.syntax.scope(node);
  const own = resolveOwn(site, receiver, ownMembersAt(binder, scope, receiver.type, binder.syntax.name(node)));
  if (own.ownMember === 'yes') return own;
  if (receiver.is === 'own' || receiver.type.kind === 'dynamic') return { ...own, ownMember: 'yes' };

  const extended: CallSite = {
    ...site,
    arguments: [receiver, ...site.arguments],
    receiver: receiver.is === 'type' ? 'type' : 'value',
  };
  const groups: CandidateGroup[] = [];
  const seen = new Set<MemberSymbol>();
  for (const offer of extensionScopesOf(binder, node)) {
    const all = offer.members
      .filter((member) => !seen.has(member))
      .flatMap((member) => extensionFits(extended, receiver, member));
    for (const member of offer.members) seen.add(member);
    const reachable = all.filter((fit) => !own.ownFits.some((ownFit) => appliesWhenever(extended, ownFit, fit, 1)));
    if (reachable.length === 0) continue;
    const isUniform = reachable.every(({ member }) => member.memberKind === reachable[0].member.memberKind);
    groups.push({ offer, fits: isUniform ? bestExtensions(extended, reachable) : reachable });
    if (all.some(({ applies }) => applies === 'yes'))
      return { ...own, groups, isComplete: own.isComplete && !offer.isDoubtful };
  }
  return { ...own, groups, isComplete: own.isComplete && !mayOfferMore(binder, scope) };
}

function resolveOwn(site: CallSite, receiver: Receiver, members: OwnMembers): OverloadResolution {
  const isOpen = members.isOpen || mayNameElement(site, receiver.type);
  const usable = members.found.filter((own) => !site.isInvoked || isInvocable(own) !== 'no');
  const [nearest] = usable;
  if (nearest && nearest.member.memberKind !== 'method') {
    const isSure =
      !nearest.isDoubtful && site.typeArguments.length === 0 && (!site.isInvoked || isInvocable(nearest) === 'yes');
    if (!isSure) return site.isInvoked ? UNRESOLVED : { ...UNRESOLVED, value: nearestValueType(usable) };
    return { ...UNRESOLVED, ownMember: 'yes', value: nearestValueType(usable) };
  }
  if (nearest && !site.isInvoked) return UNRESOLVED;
  const methods = usable.filter(({ member }) => member.memberKind === 'method');
  const unsuited = methods.filter(({ member }) => !suitsReceiver(member, receiver));
  const found = methods
    .filter((own) => !unsuited.includes(own))
    .map((own) => (receiver.is === 'either' && own.member.isStatic ? { ...own, isDoubtful: true } : own));
  return resolveAmong(site, { found, isOpen }, unsuited);
}

function takesCount({ parameters }: MemberSymbol, site: CallSite): boolean {
  return matchArguments(parameters, site.arguments, parameters.at(-1)?.isParams ?? false) !== undefined;
}

function suitsReceiver({ isStatic, extension }: MemberSymbol, receiver: Receiver): boolean {
  return receiver.is === 'either' || (isStatic || extension !== undefined) === (receiver.is === 'type');
}

/** The names of a tuple's elements are not kept. */
function mayNameElement({ isInvoked }: CallSite, type: Type): boolean {
  return isTuple(type) && (!isInvoked || argumentsOf(type).some((each) => isTuple(each) || canCall(each) !== 'no'));
}

function isInvocable(own: OwnMember): Answer {
  return own.member.memberKind === 'method' ? 'yes' : canCall(own.member.type ?? valueTypeOf(own));
}

function canCall(type: Type): Answer {
  if (type.kind === 'unknown') return 'maybe';
  return answer(type.kind === 'dynamic' || (type.kind === 'named' && type.symbol.typeKind === 'delegate'));
}

function extensionFits(site: CallSite, receiver: Receiver, member: MemberSymbol): Fit[] {
  const isOnType = typeof member.extension === 'object' && member.isStatic;
  if (isOnType !== (receiver.is === 'type')) {
    return receiver.is === 'either' ? fitsOf({ ...site, receiver: 'type' }, member).map(doubted) : [];
  }
  if (member.memberKind === 'method') return site.isInvoked ? fitsOf(site, member) : fitsOf(site, member).map(doubted);
  if (!site.isInvoked) return fitsOf(site, member);
  // A property that holds a delegate is called with the delegate's parameters.
  const asValue: CallSite = { ...site, arguments: [receiver], isInvoked: false };
  const fits = fitsOf(asValue, member).filter((fit) => canCall(resultOf(fit)) !== 'no');
  const rest = site.arguments
    .slice(1)
    .map(() => ({ parameter: ANY_PARAMETER, type: UNKNOWN, takes: 'maybe' as const }));
  return fits.map((fit) => doubted({ ...fit, targets: [...fit.targets, ...rest] }));
}

const ANY_PARAMETER = { name: '', type: UNKNOWN, passing: 'value', isOptional: false, isParams: false } as const;
