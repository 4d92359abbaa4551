/** Turns the outcome of overload resolution into a `Use`, converts the arguments, and reports what failed. */
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { substitute, UNKNOWN } from '../../symbols/types.js';
import { reportObsolete } from '../errors/obsolete.js';
import { reportResolution } from '../errors/resolution.js';
import type { Context, LoggedUse } from '../types/context.js';
import { convert, convertToSome } from '../types/convert.js';
import { delegateShapeOf, resolveForDelegate, takesParametersOf } from '../types/delegates.js';
import { commonPart } from '../types/facts.js';
import { heldType, isOverloadable, only } from '../types/member-lookup.js';
import type { FoundMember } from '../types/member-lookup.js';
import { typeOfValue } from '../types/value.js';
import type { Argument, MethodGroup, Receiver } from '../types/value.js';
import type { OverloadCandidate, Resolution, Use } from '../use.js';
import { newTrial } from './applicability.js';
import type { CallSite, Trial } from './applicability.js';
import { operatorInForce } from './checked-operators.js';
import { withType } from './parameters.js';
import { extensionSets, extensionsFor, resolve } from './resolve.js';
import type { Outcome } from './resolve.js';
import { substitutionFor } from './same-signatures.js';

export interface UsePlace extends Pick<Use, 'kind' | 'name' | 'span' | 'whole' | 'node'> {
  readonly receiver?: Receiver;
  readonly arguments: readonly Argument[];
}

const plain = ({ start, end }: Span): Span => ({ start, end });

export function logUse(c: Context, resolution: Resolution, place: UsePlace): Use {
  const { kind, name, node, receiver } = place;
  const { status, isComplete, chosen, candidates } = resolution;
  const use: LoggedUse = {
    status,
    isComplete,
    chosen:
      chosen && kind === 'operator' ? { ...chosen, member: operatorInForce(c, place.span, chosen.member) } : chosen,
    candidates,
    kind,
    name,
    node,
    span: plain(place.span),
    whole: plain(place.whole),
    receiver: receiver && { span: plain(receiver.value.span), type: receiver.type, isType: receiver.is === 'type' },
    arguments: place.arguments.map(({ value, label, passing }) => ({
      span: plain(value.span),
      type: typeOfValue(value) ?? UNKNOWN,
      label,
      passing,
    })),
    isInExpressionTree: false,
  };
  c.log.uses.push(use);
  if (use.status === 'unknown') c.note('maybe');
  if (use.chosen && (use.chosen.member.extension === 'this' || !use.chosen.member.isStatic)) receiver?.asValue?.();
  if (use.chosen) reportObsolete(c, use.chosen.member, place.span);
  return use;
}

function candidatesOf({ status, trials, left }: Outcome): OverloadCandidate[] {
  const word = status === 'resolved' ? 'chosen' : status === 'ambiguous' ? 'ambiguous' : 'possible';
  return trials.map((trial) => {
    const { found, rejection, constructed, applies, late, argument, lostTo, extensionScope, site } = trial;
    const written = argument === undefined ? -1 : argument - (site.receiver ? 1 : 0);
    return {
      member: found.member,
      outcome: rejection ?? (left.includes(trial) ? word : 'worse'),
      constructed,
      applies: applies === 'yes' && !late,
      argument: written < 0 ? undefined : written,
      lostTo,
      extensionScope,
    };
  });
}

/** Logs a use whose arguments need no converting. Returns what it gives. */
export function logResolution(c: Context, outcome: Outcome, place: UsePlace): Type {
  const { status, isComplete, winner, left } = outcome;
  const use = logUse(c, { status, isComplete, chosen: winner?.constructed, candidates: candidatesOf(outcome) }, place);
  if (winner) c.note(winner.late ? 'maybe' : winner.applies);
  if (status === 'failed' || status === 'ambiguous') reportResolution(c, use);
  if (status === 'dynamic') return { kind: 'dynamic' };
  return isComplete && status !== 'ambiguous'
    ? commonPart(left.map(({ constructed }) => constructed?.type ?? UNKNOWN))
    : UNKNOWN;
}

/** Logs a call, a creation, an indexer or an operator, and converts its arguments. Returns what it gives. */
export function logCall(c: Context, outcome: Outcome, place: UsePlace): Type {
  const { winner, left, trials, isComplete, status } = outcome;
  const targetOf = ({ targets, site }: Trial, at: number): Type =>
    targets[at + (site.receiver ? 1 : 0)]?.type ?? UNKNOWN;
  // With a lambda that compiles for no candidate, the error to show is the one in its body.
  const blamed = status === 'failed' ? trials.filter(({ rejection }) => rejection === 'lambda-body').slice(0, 1) : [];
  // `words.Any(text.Mentions)` fails where `Mentions` is ambiguous, and that is the error to show.
  // The compiler blames the first overload. A later one counts too where a choice between two classes would mend the call.
  const ambiguousTarget = (group: MethodGroup, at: number): Type | undefined =>
    trials
      .map((trial) => targetOf(trial, at))
      .filter(delegateShapeOf)
      .find((type, index) => {
        const shape = delegateShapeOf(type);
        const tie = shape && resolveForDelegate(c, group, shape);
        if (!shape || tie?.status !== 'ambiguous') return false;
        const suiting = tie.left.filter((each) => takesParametersOf(c, each, shape) !== 'no');
        return index === 0 || new Set(suiting.map(({ found }) => found.member.container)).size > 1;
      });
  place.arguments.forEach(({ value, passing }, at) => {
    const contested = status === 'failed' && value.kind === 'group' ? ambiguousTarget(value, at) : undefined;
    if (passing !== 'value' && value.kind !== 'declaration') convertToSome(c, value, []);
    else if (winner) convert(c, value, targetOf(winner, at));
    else if (contested) convert(c, value, contested);
    else
      convertToSome(
        c,
        value,
        isComplete && status !== 'dynamic' ? [...left, ...blamed].map((each) => targetOf(each, at)) : [],
      );
  });
  return logResolution(c, outcome, place);
}

/** §12.6.5: with a `dynamic` argument, the member is chosen at run time. */
export function unlessDynamic(outcome: Outcome, list: readonly Argument[]): Outcome {
  const isLate = list.some(({ value }) => typeOfValue(value)?.kind === 'dynamic');
  return isLate && outcome.status !== 'failed' ? { ...outcome, status: 'dynamic', winner: undefined } : outcome;
}

export function logDynamic(c: Context, place: UsePlace): Type {
  return logCall(c, { status: 'dynamic', isComplete: true, trials: [], left: [] }, place);
}

/** For what takes no overload resolution: a field, a property or a conversion operator. Several are ambiguous. */
export function logWithoutOverloads(
  c: Context,
  found: readonly FoundMember[],
  place: UsePlace,
  isComplete = true,
): Type {
  const site: CallSite = { c, arguments: [], typeArguments: [], open: [] };
  const trials = found.map((each): Trial => {
    const { member, owner } = each;
    const parameters = isOverloadable(member)
      ? member.parameters.map((it) => withType(it, substitute(it.type, substitutionFor(each))))
      : [];
    const parameterOfArgument = place.arguments.map((_, at) => at);
    const constructed = {
      member,
      containingType: owner,
      typeArguments: [],
      parameters,
      type: heldType(each),
      isExpanded: false,
      takesReceiver: false,
      parameterOfArgument,
    };
    return newTrial(site, each, 'yes', constructed);
  });
  const winner = trials.length === 1 ? trials[0] : undefined;
  const status = winner ? 'resolved' : isComplete ? 'ambiguous' : 'unknown';
  const type = logResolution(c, { status, isComplete, trials, left: trials, winner }, place);
  return winner?.constructed?.type ?? type;
}

/** A method group with no delegate type to choose by. It means its method if it has only one. */
export function logUnresolved(c: Context, group: MethodGroup, place: UsePlace): void {
  const { receiver, members } = group;
  const site: CallSite = { c, arguments: [], typeArguments: [], open: [], isReceiverOnly: true };
  const sets = receiver ? extensionSets(site, receiver, extensionsFor(c, group)) : [];
  const extensions = sets.flatMap((set) =>
    set.members.found.flatMap((each) => resolve(c, [{ ...set, members: only([each]) }], false).left),
  );
  const own = members.found.map((found) => newTrial(site, found, 'maybe'));
  const trials = [...own, ...extensions.map((each): Trial => ({ ...each, applies: 'maybe' }))];
  const [first] = members.found;
  if (trials.length === 1 && first?.member.typeParameters.length === 0 && !members.isOpen)
    logWithoutOverloads(c, [first], place);
  else
    logResolution(
      c,
      {
        status: 'unknown',
        isComplete: !members.isOpen && sets.every((set) => !set.members.isOpen),
        trials,
        left: trials,
      },
      place,
    );
}
