/** Compares the extension that a call goes to with the one that it went to before. */
import type { CallBinding } from '../binder/call.js';
import { callAt } from '../binder/extension-calls.js';
import { extensionScopesOf } from '../binder/overloads/extension-scopes.js';
import { typeOf } from '../binder/checker.js';
import { meaningOf } from '../symbols/meaning.js';
import type { MemberSymbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import { answerAt, candidatesOf, operandsAt, overloadOf } from './answers.js';
import { explainLoss, isSwapped } from './causes.js';
import type { ExtensionAnswer } from './snapshot.js';
import { different, SAME, UNKNOWN_VERDICT } from './verdict.js';
import type { DifferenceCause, OldReference, BaselineVerdict } from './verdict.js';

type Certain = NonNullable<ExtensionAnswer['certain']>;

const SPANS = ['System.Span`1', 'System.ReadOnlySpan`1'];

/** Undefined where no extension is in play, before or now. */
export function compareCall(reference: OldReference): BaselineVerdict | undefined {
  const { binder, node, recorded, identity } = reference;
  const was = recorded.answer;
  const call = callAt(binder, node);
  if (was.kind === 'member') return compareMemberCall(reference, call);
  if (was.kind !== 'extension') return undefined;
  const { certain } = was;
  if (!certain) return { kind: 'unvouched', newcomer: newcomerAmong(candidatesOf(call), was) };
  const { ambiguousMembers } = call;
  const target = call.target ?? sameSignatureAmong(nearerThan(reference, call, certain), certain);
  const now = ambiguousMembers ?? (target ? [target] : answerAt(binder, node)?.kind === 'member' ? [] : undefined);
  if (!now) return compareOpenCall(reference, call, was, certain);
  if (target && identity.means(certain.referent, target)) return SAME;
  if (target && takesArrayAsSpan(reference, target)) return { kind: 'unvouched' };
  if (identity.mayBeUnseen(certain.referent)) return UNKNOWN_VERDICT;
  if (target && identity.mayHaveBeenUnseen(target)) return UNKNOWN_VERDICT;
  if (certain.operands === operandsAt(binder, node)) {
    return different(reference, now, ambiguousMembers !== undefined, explainCall(reference, certain, now));
  }
  return reference.history.isUntouched(node)
    ? different(reference, now, ambiguousMembers !== undefined, { cause: 'operands' })
    : undefined;
}

function compareMemberCall(reference: OldReference, call: CallBinding): BaselineVerdict | undefined {
  if (call.groups.length === 0 || !reference.history.isUntouched(reference.node)) return undefined;
  if (!call.target) return { kind: 'unvouched' };
  if (reference.identity.mayHaveBeenUnseen(call.target)) return UNKNOWN_VERDICT;
  return different(reference, [call.target], false, { cause: 'gone' });
}

function compareOpenCall(
  reference: OldReference,
  call: CallBinding,
  was: ExtensionAnswer,
  certain: Certain,
): BaselineVerdict {
  const { binder, node, identity } = reference;
  const nearer = newcomerAmong(nearerThan(reference, call, certain), was);
  if (!nearer || identity.mayHaveBeenUnseen(nearer) || certain.operands !== operandsAt(binder, node)) {
    return { kind: 'unvouched', newcomer: newcomerAmong(candidatesOf(call), was) };
  }
  return { kind: 'unvouched', newcomer: nearer, lost: explainCall(reference, certain, [nearer]).lost };
}

/** The candidates that are tried before the old method. */
function nearerThan({ identity }: OldReference, call: CallBinding, { referent }: Certain): MemberSymbol[] {
  const { ownMember, groups } = call;
  const at = groups.findIndex(({ candidates }) => candidates.some(({ member }) => identity.means(referent, member)));
  return ownMember === 'no' && at > 0 ? candidatesOf({ ...call, groups: groups.slice(0, at) }) : [];
}

/** An extension with the old one's parameters applies wherever that did, even where we cannot tell that it does. */
function sameSignatureAmong(members: readonly MemberSymbol[], { overloads }: Certain): MemberSymbol | undefined {
  const matches = overloads.map((overload) => members.find((member) => overloadOf(member) === overload));
  return matches.every(Boolean) ? matches[0] : undefined;
}

function newcomerAmong(members: readonly MemberSymbol[], { candidates }: ExtensionAnswer): MemberSymbol | undefined {
  return members.find((member) => !candidates.includes(meaningOf(member).id));
}

/** C# 14 sends `array.Contains(1)` to the method for spans. That is overload resolution, not a newcomer. */
function takesArrayAsSpan({ binder, node }: OldReference, { parameters, extension, container }: MemberSymbol): boolean {
  const { type } = typeof extension === 'object' ? extension.receiver : parameters[0];
  if (container.assembly.kind !== 'framework' || type.kind !== 'named' || !SPANS.includes(type.symbol.fullName)) {
    return false;
  }
  const left = binder.syntax.left(node);
  const receiver = left === NONE ? undefined : typeOf(binder, left);
  return receiver?.kind !== 'named' || !SPANS.includes(receiver.symbol.fullName);
}

function explainCall(
  reference: OldReference,
  { referent, overloads }: Certain,
  now: readonly MemberSymbol[],
): DifferenceCause {
  const { binder, node, identity } = reference;
  const inScope = extensionScopesOf(binder, node)
    .flatMap(({ members }) => members)
    .filter((member) => identity.means(referent, member));
  if (inScope.length === 0) return explainLoss(reference, referent);
  if (!overloads.every((overload) => inScope.some((member) => overloadOf(member) === overload)))
    return { cause: 'gone' };
  return isSwapped(reference, inScope[0], now) ? { cause: 'swapped-using' } : { cause: 'captured', lost: inScope[0] };
}
