/** Compares the extension that a call goes to with the one that it went to before. */
import type { CallBinding } from '../binder/call.js';
import { callAt, extensionScopesOf, typeOf } from '../binder/calls/index.js';
import { meaningOf } from '../symbols/meaning.js';
import type { MemberSymbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import { answerAt, candidatesOf, operandsAt, overloadOf } from './answers.js';
import { explainLoss, isSwapped } from './reach.js';
import type { ExtensionAnswer } from './snapshot.js';
import { different, SAME, UNKNOWN_VERDICT } from './verdict.js';
import type { DifferenceCause, Trial, BaselineVerdict } from './verdict.js';

type Certain = NonNullable<ExtensionAnswer['certain']>;

const SPANS = ['System.Span`1', 'System.ReadOnlySpan`1'];

/** Undefined where no extension is in play, before or now. */
export function compareCall(trial: Trial): BaselineVerdict | undefined {
  const { binder, node, memory, identity } = trial;
  const was = memory.answer;
  const call = callAt(binder, node);
  if (was.kind === 'member') return judgeMemberCall(trial, call);
  if (was.kind !== 'extension') return undefined;
  const { certain } = was;
  if (!certain) return { kind: 'unvouched', newcomer: newcomerAmong(candidatesOf(call), was) };
  const { rivals } = call;
  const target = call.target ?? twinAmong(nearerThan(trial, call, certain), certain);
  const now = rivals ?? (target ? [target] : answerAt(binder, node)?.kind === 'member' ? [] : undefined);
  if (!now) return judgeOpenCall(trial, call, was, certain);
  if (target && identity.means(certain.referent, target)) return SAME;
  if (target && takesArrayAsSpan(trial, target)) return { kind: 'unvouched' };
  if (identity.mayBeUnseen(certain.referent)) return UNKNOWN_VERDICT;
  if (target && identity.mayHaveBeenUnseen(target)) return UNKNOWN_VERDICT;
  if (certain.operands === operandsAt(binder, node)) {
    return different(trial, now, rivals !== undefined, explainCall(trial, certain, now));
  }
  return trial.past.isUntouched(node) ? different(trial, now, rivals !== undefined, { cause: 'operands' }) : undefined;
}

function judgeMemberCall(trial: Trial, call: CallBinding): BaselineVerdict | undefined {
  if (call.groups.length === 0 || !trial.past.isUntouched(trial.node)) return undefined;
  if (!call.target) return { kind: 'unvouched' };
  if (trial.identity.mayHaveBeenUnseen(call.target)) return UNKNOWN_VERDICT;
  return different(trial, [call.target], false, { cause: 'gone' });
}

function judgeOpenCall(trial: Trial, call: CallBinding, was: ExtensionAnswer, certain: Certain): BaselineVerdict {
  const { binder, node, identity } = trial;
  const nearer = newcomerAmong(nearerThan(trial, call, certain), was);
  if (!nearer || identity.mayHaveBeenUnseen(nearer) || certain.operands !== operandsAt(binder, node)) {
    return { kind: 'unvouched', newcomer: newcomerAmong(candidatesOf(call), was) };
  }
  return { kind: 'unvouched', newcomer: nearer, lost: explainCall(trial, certain, [nearer]).lost };
}

/** The candidates that are tried before the old method. */
function nearerThan({ identity }: Trial, call: CallBinding, { referent }: Certain): MemberSymbol[] {
  const { ownMember, groups } = call;
  const at = groups.findIndex(({ candidates }) => candidates.some(({ member }) => identity.means(referent, member)));
  return ownMember === 'no' && at > 0 ? candidatesOf({ ...call, groups: groups.slice(0, at) }) : [];
}

/** An extension with the old one's parameters applies wherever that did, even where we cannot tell that it does. */
function twinAmong(members: readonly MemberSymbol[], { overloads }: Certain): MemberSymbol | undefined {
  const twins = overloads.map((overload) => members.find((member) => overloadOf(member) === overload));
  return twins.every(Boolean) ? twins[0] : undefined;
}

function newcomerAmong(members: readonly MemberSymbol[], { candidates }: ExtensionAnswer): MemberSymbol | undefined {
  return members.find((member) => !candidates.includes(meaningOf(member).id));
}

/** C# 14 sends `array.Contains(1)` to the method for spans. That is overload resolution, not a newcomer. */
function takesArrayAsSpan({ binder, node }: Trial, { parameters, extension, container }: MemberSymbol): boolean {
  const { type } = typeof extension === 'object' ? extension.receiver : parameters[0];
  if (container.assembly.kind !== 'framework' || type.kind !== 'named' || !SPANS.includes(type.symbol.fullName)) {
    return false;
  }
  const left = binder.syntax.left(node);
  const receiver = left === NONE ? undefined : typeOf(binder, left);
  return receiver?.kind !== 'named' || !SPANS.includes(receiver.symbol.fullName);
}

function explainCall(trial: Trial, { referent, overloads }: Certain, now: readonly MemberSymbol[]): DifferenceCause {
  const { binder, node, identity } = trial;
  const inReach = extensionScopesOf(binder, node)
    .flatMap(({ members }) => members)
    .filter((member) => identity.means(referent, member));
  if (inReach.length === 0) return explainLoss(trial, referent);
  if (!overloads.every((overload) => inReach.some((member) => overloadOf(member) === overload)))
    return { cause: 'gone' };
  return isSwapped(trial, inReach[0], now) ? { cause: 'swapped-using' } : { cause: 'captured', lost: inReach[0] };
}
