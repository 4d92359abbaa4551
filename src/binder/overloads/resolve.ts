/** Overload resolution (§12.6.4): among the receiver's own members, and then scope by scope among the extensions. */
import { NOTHING } from '../../base/collections.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { named } from '../../symbols/types.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { mayBeFriendOf } from '../friends.js';
import { both } from '../types/answer.js';
import type { Context } from '../types/context.js';
import { withoutExpression } from '../types/delegates.js';
import { identical, mentionsType } from '../types/facts.js';
import { isMoreDerived, withoutHidden } from '../types/member-lookup.js';
import type { FoundMembers } from '../types/member-lookup.js';
import { byValue } from '../types/value.js';
import type { Argument, MethodGroup, Receiver } from '../types/value.js';
import type { Rejection, Resolution } from '../use.js';
import { rejected, tryMember } from './applicability.js';
import type { CallSite, Trial } from './applicability.js';
import { betterMember } from './betterness.js';
import { extensionScopesAt, mayHaveMoreExtensions } from './extension-scopes.js';
import type { ExtensionScope } from './extension-scopes.js';

export interface Outcome extends Pick<Resolution, 'status' | 'isComplete'> {
  readonly trials: readonly Trial[];
  /** Those that did not lose: the winner, the ambiguous ones, or all that may win. */
  readonly left: readonly Trial[];
  readonly winner?: Trial;
}

/** The candidates that are compared with each other. */
export interface CandidateSet {
  readonly site: CallSite;
  readonly members: FoundMembers;
  readonly extensionScope?: Trial['extensionScope'];
}

/** The extensions of a name, without those that a supposition rules out. */
export function extensionsNamed(
  c: Context,
  name: string,
  node: NodeId,
  test: (member: MemberSymbol) => boolean,
): readonly ExtensionScope[] {
  const supposed = node === NONE ? undefined : c.binder.supposedAt(node);
  const inScope = extensionScopesAt(c.binder, c.scope, name);
  // `usings add` asks whether an extension would apply if it were imported.
  const others = supposed?.filter((each) => each.kind === 'member').filter(({ extension }) => extension);
  const scopes: readonly ExtensionScope[] = others?.length
    ? [...inScope, { scope: 0, via: 'import', members: others, isIncomplete: false }]
    : inScope;
  if (scopes.length === 0) return NOTHING;
  const seen = new Set<MemberSymbol>();
  const isKept = (member: MemberSymbol): boolean =>
    !seen.has(member) && test(member) && (supposed?.includes(member) ?? true) && Boolean(seen.add(member));
  return scopes
    .map((each) => ({ ...each, members: withHalvesMerged(each.members.filter(isKept)) }))
    .filter(({ members }) => members.length > 0);
}

/** `static partial Dto ToDto(this Car car);` and the half that implements it are one candidate. */
function withHalvesMerged(members: readonly MemberSymbol[]): readonly MemberSymbol[] {
  if (members.length < 2 || members.every(({ place }) => !place)) return members;
  return withoutHidden(members.map((member) => ({ member, owner: named(member.container) }))).map(
    ({ member }) => member,
  );
}

/** `Type.Name` finds the static members of extension blocks, and `value.Name` all other extensions. */
export function suitsReceiver({ extension, isStatic }: MemberSymbol, { is }: Receiver): boolean {
  return is === 'either' || (is !== 'base' && (typeof extension === 'object' && isStatic) === (is === 'type'));
}

export function extensionsFor(c: Context, { name, node, receiver }: MethodGroup): readonly ExtensionScope[] {
  if (!receiver) return NOTHING;
  return extensionsNamed(c, name, node, (member) => member.memberKind === 'method' && suitsReceiver(member, receiver));
}

export function extensionSets(site: CallSite, receiver: Receiver, scopes: readonly ExtensionScope[]): CandidateSet[] {
  if (scopes.length === 0) return [];
  const { c, typeArguments, delegate, isReceiverOnly, open } = site;
  const extended: CallSite = {
    c,
    arguments: [byValue(receiver.value), ...site.arguments],
    typeArguments,
    receiver: 'value',
    delegate,
    isReceiverOnly,
    open,
  };
  return scopes.map(setOf).map(({ members, extensionScope }) => ({ site: extended, members, extensionScope }));
}

export function setOf({ scope, via, members, isIncomplete }: ExtensionScope): Omit<CandidateSet, 'site'> {
  const found = members.map((member) => ({ member, owner: named(member.container) }));
  return { members: { found, inaccessible: NOTHING, isOpen: isIncomplete }, extensionScope: { scope, via } };
}

/** §12.8.10.2 and §12.8.10.3. */
export function resolveGroup(
  c: Context,
  group: MethodGroup,
  list: readonly Argument[],
  delegate?: CallSite['delegate'],
): Outcome {
  const { receiver, members, typeArguments, isStaticContext, isLocalFunction } = group;
  const bySimpleName = isStaticContext && !isLocalFunction ? true : undefined;
  const wantsStatic = !receiver ? bySimpleName : receiver.is === 'either' ? undefined : receiver.is === 'type';
  const site: CallSite = { c, arguments: list, typeArguments, wantsStatic, delegate, open: [] };
  const sets = [{ site, members }, ...(receiver ? extensionSets(site, receiver, extensionsFor(c, group)) : [])];
  return resolve(c, sets, receiver !== undefined && receiver.is !== 'base');
}

export function resolveAmong(
  c: Context,
  members: FoundMembers,
  list: readonly Argument[],
  typeArguments: readonly Type[] = NOTHING,
): Outcome {
  return resolve(c, [{ site: { c, arguments: list, typeArguments, open: [] }, members }], false);
}

/** The first set with a member that applies decides. `mayBeExtended`: an unread using may bring one more set. */
export function resolve(c: Context, sets: readonly CandidateSet[], mayBeExtended: boolean): Outcome {
  const tried: Trial[][] = [];
  for (const set of sets)
    tried.push(
      trySet(
        set,
        tried.some((trials) => trials.some((each) => surelyEndsSearch(each, trials))),
      ),
    );
  judgeLambdaBodies(tried.flat());

  const left: Trial[] = [];
  let isComplete = true;
  let isDecided = false;
  for (const [at, trials] of tried.entries()) {
    if (isDecided) {
      for (const each of trials) each.rejection ??= 'outer-scope';
      continue;
    }
    for (const each of trials) {
      if (!each.rejection && left.some((nearer) => appliesWhenever(nearer, each))) each.rejection = 'outer-scope';
    }
    const best = bestOf(trials);
    left.push(...best);
    isDecided = trials.some((each) => isSure(each) && each.rejection !== 'hidden');
    isComplete &&= !sets[at].members.isOpen || (isDecided && best.every(({ found }) => found.isSettled));
  }
  if (!isDecided && mayBeExtended)
    isComplete &&= !mayHaveMoreExtensions(c.binder, c.scope) && (left.length > 0 || !c.compilation.hasGaps);
  const trials = tried.flat();
  const status = statusOf(left, trials, isComplete);
  return { status, isComplete, trials, left, winner: status === 'resolved' ? left[0] : undefined };
}

function trySet({ site, members, extensionScope }: CandidateSet, isSkipped: boolean): Trial[] {
  const trials = members.found.flatMap((found) => {
    if (isSkipped) return rejected(site, found, 'outer-scope');
    const isOnType = site.receiver && typeof found.member.extension === 'object' && found.member.isStatic;
    return tryMember(isOnType ? { ...site, receiver: 'type' } : site, found);
  });
  for (const found of members.inaccessible) trials.push(rejected(site, found, 'inaccessible'));
  for (const trial of trials) trial.extensionScope = extensionScope;
  return trials;
}

function isSure({ applies, late }: Trial): boolean {
  return applies === 'yes' && !late;
}

function surelyEndsSearch(trial: Trial, trials: readonly Trial[]): boolean {
  return (
    isSure(trial) &&
    trial.bodies.length === 0 &&
    !trials.some((other) => other.applies !== 'no' && other.late && hides(other, trial))
  );
}

/**
 * A lambda whose body has an error converts to nothing. But where all candidates give it the same parameter types, the
 * body cannot tell them apart, and the call means the same whatever is wrong or unknown in there.
 */
function judgeLambdaBodies(trials: readonly Trial[]): void {
  const alive = trials.filter(({ applies, late }) => applies !== 'no' && late?.holds !== 'no');
  for (const trial of alive) {
    for (const body of trial.bodies) {
      if (!alive.every(({ bodies }) => bodies.includes(body))) trial.applies = both(trial.applies, body.log.compiles);
    }
    if (trial.applies === 'no') trial.rejection = 'lambda-body';
  }
}

function hides(a: Trial, b: Trial): boolean {
  if (a.extensionScope || a.found.member.memberKind === 'operator') return false;
  return isMoreDerived(declarationOf(a).container, declarationOf(b).container);
}

function declarationOf({ found }: Trial): MemberSymbol {
  return found.firstDeclared ?? found.member;
}

function priorityOf(trial: Trial): number {
  return trial.site.c.languageVersion >= 13 ? (declarationOf(trial).priority ?? 0) : 0;
}

/** The steps of the compiler, in its order. One candidate drops another only if it applies whenever that one does. */
function bestOf(trials: readonly Trial[]): Trial[] {
  let left = trials.filter(({ rejection }) => !rejection);
  const drop = (rejection: Rejection, beats: (a: Trial, b: Trial) => boolean): void => {
    if (left.length < 2) return;
    const winners = left.map((b) => left.find((a) => a !== b && beats(a, b)));
    if (winners.every(Boolean)) return;
    left.forEach((trial, at) => {
      if (!winners[at]) return;
      trial.rejection = rejection;
      trial.lostTo = winners[at].found.member;
    });
    left = left.filter(({ rejection }) => !rejection);
  };
  drop('hidden', (a, b) => hides(a, b) && appliesWhenever(a.late ? { ...a, late: undefined } : a, b));
  for (const trial of left) {
    if (trial.late?.holds === 'no') trial.rejection = trial.late.rejection;
    else if (left.some((other) => hides(other, trial))) trial.applies = 'maybe';
  }
  left = left.filter(({ rejection }) => !rejection);
  const outranks = (a: Trial, b: Trial): boolean =>
    declarationOf(a).container === declarationOf(b).container && priorityOf(a) > priorityOf(b);
  drop('priority', (a, b) => outranks(a, b) && appliesWhenever(a, b));
  const before = left;
  const mayBeDropped = (a: Trial): boolean =>
    before.some((other) => hides(other, a) || outranks(other, a) || Number.isNaN(priorityOf(other)));
  drop('worse', (a, b) => !mayBeDropped(a) && appliesWhenever(a, b) && betterMember(a, b) === 'first');
  // "Better" is not transitive: the winner must beat each of the others itself.
  const unbeaten =
    left.length === 1
      ? before.filter((other) => other !== left[0] && isSure(other) && betterMember(left[0], other) === 'neither')
      : [];
  for (const trial of unbeaten) trial.rejection = trial.lostTo = undefined;
  return [...left, ...unbeaten];
}

/** Whether `a` surely applies if `b` does, as where both take an argument of unknown type as an `object`. */
function appliesWhenever(a: Trial, b: Trial): boolean {
  if (isSure(a)) return true;
  if (a.late || a.applies === 'no' || a.bodies.some((body) => !b.bodies.includes(body))) return false;
  const { open } = a.site;
  const isOpen = (type: Type): boolean => mentionsType(type, (part) => open.includes(part));
  // What stays open is inferred alike only from parameters that are alike.
  if (a.constructed?.typeArguments.some((type) => open.includes(type) && !b.constructed?.typeArguments.includes(type)))
    return false;
  const skipped = b.targets.length - a.targets.length;
  return a.targets.every(({ type, takes, declared }, at) => {
    const other = b.targets[at + skipped];
    if (takes === 'yes' && !isOpen(type) && !isOpen(other.type)) return true;
    // Inference can fail where a conversion would do: an unknown constant `1` is a `byte`, but makes `T` an `int`.
    if (infersFrom(a, declared) && !infersFrom(b, other.declared)) return false;
    const plain = (each: Type): Type => (a.site.arguments[at].value.kind === 'lambda' ? withoutExpression(each) : each);
    return identical(plain(type), plain(other.type)) === 'yes';
  });
}

function infersFrom({ found }: Trial, declared: Type): boolean {
  return mentionsType(
    declared,
    (part) => part.kind === 'parameter' && found.member.typeParameters.includes(part.symbol),
  );
}

function statusOf(left: readonly Trial[], trials: readonly Trial[], isComplete: boolean): Outcome['status'] {
  if (!isComplete) return 'unknown';
  if (left.length === 1) return 'resolved';
  if (left.length === 0) {
    const mayBeFriend = ({ rejection, site, found: { member } }: Trial): boolean =>
      rejection === 'inaccessible' &&
      member.access === 'internal' &&
      mayBeFriendOf(site.c.compilation, member.container.assembly);
    return trials.some(mayBeFriend) ? 'unknown' : 'failed';
  }
  // Another version of the framework stands in, and may have a member that the project's own lacks.
  if (left.some(({ found }) => found.member.container.assembly.isOfLaterFramework)) return 'unknown';
  if (left.some((each) => each.extensionScope !== left[0].extensionScope || Number.isNaN(priorityOf(each))))
    return 'unknown';
  // With `A.Go(object)` and `B.Go(object)`, `x.Go(unknown)` is an error whether both apply or neither does.
  const cannotWin = (a: Trial): boolean =>
    left.some((b) => a !== b && appliesWhenever(b, a) && ['neither', 'second'].includes(betterMember(a, b)));
  return left.every(cannotWin) ? 'ambiguous' : 'unknown';
}
