/** Compares the overload that a use means with the one that it meant before. */
import type { FileBinder } from '../binder/binding.js';
import { memberSpanAt } from '../binder/checker.js';
import { extensionScopesOf } from '../binder/overloads/extension-scopes.js';
import type { ConstructedMember, Use } from '../binder/use.js';
import { candidateFor } from '../binder/uses.js';
import { ambiguousMembersOf } from '../diagnostics/collisions/ambiguous-uses.js';
import { displayType } from '../symbols/display.js';
import { meaningOf } from '../symbols/meaning.js';
import type { MemberSymbol, Type } from '../symbols/symbol.js';
import { baseTypesOf, isValueType, selfTypeOf } from '../symbols/types.js';
import { NONE } from '../syntax/lowered.js';
import { explainLoss, isSwapped } from './causes.js';
import type { UseAnswer } from './snapshot.js';
import { hashOf, operandsOf } from './use-answers.js';
import { different, SAME, UNKNOWN_VERDICT } from './verdict.js';
import type { BaselineVerdict, DifferenceCause, OldReference } from './verdict.js';
import { word } from './words.js';

const SPAN = 'System.Span`1';
const SPANS = [SPAN, 'System.ReadOnlySpan`1'];

/** Undefined where the author wrote another call, so that there is nothing to compare. */
export function compareUse(reference: OldReference, was: UseAnswer, use: Use): BaselineVerdict | undefined {
  const { identity, history } = reference;
  const { status, chosen } = use;
  const isOld = (member: MemberSymbol): boolean => identity.meansOverload(was.referent, member);
  if (status === 'resolved' && chosen && isOld(chosen.member)) return SAME;
  if (status === 'unknown' || identity.mayBeUnseen(was.referent)) return UNKNOWN_VERDICT;
  const now = status === 'resolved' && chosen ? [chosen.member] : ambiguousMembersOf(use);
  if (status === 'resolved' && identity.mayHaveBeenUnseen(now[0])) return UNKNOWN_VERDICT;
  // In `new Timer()`, the name `Timer` is compared by itself.
  if (use.kind === 'creation' && !use.candidates.some(({ member }) => identity.means(was.referent, member)))
    return undefined;

  const old = use.candidates.find(({ member }) => isOld(member))?.member ?? hiddenMember(reference, was, use);
  if (
    status === 'resolved' &&
    chosen &&
    ((isEquivalent(was, use, chosen) && !isMovedByArgument(reference, was, use, chosen)) ||
      (!old && isRedeclared(reference, was, chosen)))
  ) {
    return SAME;
  }
  const isUntouched = history.isUntouched(use.whole);
  const verdict = (why: DifferenceCause): BaselineVerdict => different(reference, now, status === 'ambiguous', why);
  if (was.operands !== operandsOf(use)) return isUntouched ? verdict({ cause: 'operands' }) : undefined;
  if (!old) {
    return verdict(was.isExtension && use.node !== NONE ? explainLoss(reference, was.referent) : { cause: 'gone' });
  }
  if (was.isExtension && use.node !== NONE && isSwapped(reference, old, now))
    return verdict({ cause: 'swapped-using' });
  if (isCaptured(reference, was, use, old, now, isUntouched)) return verdict({ cause: 'captured', lost: old });
  return isUntouched ? verdict({ cause: 'operands' }) : undefined;
}

/** For `a == b`, or the `price` in `"Sum: " + price`, that called no user-defined operator before. */
export function compareNewOperator(reference: OldReference, use: Use): BaselineVerdict | undefined {
  const member = use.status === 'resolved' ? use.chosen?.member : undefined;
  if (!member || member.container.assembly.kind === 'framework') return undefined;
  // Who turns `int total = 0;` into `Money total = 0;` asks for the conversion, and leaves the `0` as it was.
  const span = use.kind === 'conversion' ? memberSpanAt(reference.binder, use.span.start) : use.whole;
  if (!span || !reference.history.isUntouched(span)) return undefined;
  if (!reference.identity.hasSameGaps) return UNKNOWN_VERDICT;
  return different(reference, [member], false, { cause: 'new-operator' });
}

/** Whether the old overload would still take the arguments, and something other than they has changed. */
function isCaptured(
  { binder, recorded }: OldReference,
  was: UseAnswer,
  use: Use,
  old: MemberSymbol,
  now: readonly MemberSymbol[],
  isUntouched: boolean,
): boolean {
  const candidate = candidateFor(use, old);
  const outcome = candidate?.outcome ?? 'hidden';
  if (!candidate?.applies && outcome !== 'hidden' && outcome !== 'outer-scope') return false;
  if (now.some((member) => !was.candidates.includes(hashOf(member))) || outcome === 'outer-scope') return true;
  // `Sum(line => line.Count)` goes to another overload once `Count` has another type, which no operand's type shows.
  const hasUntypedArgument = use.arguments.some(({ type }) => type.kind === 'unknown');
  const isNewLanguage = recorded.project.languageVersion !== binder.compilation.project.languageVersion;
  return isUntouched && (!hasUntypedArgument || isNewLanguage || outcome === 'priority');
}

/** `document.Version` once `Document` declares `new int Version`: lookup lists neither the base's nor an extension. */
function hiddenMember({ binder, identity }: OldReference, was: UseAnswer, use: Use): MemberSymbol | undefined {
  if (was.isExtension) {
    const inScope = use.kind === 'access' && use.node !== NONE ? extensionScopesOf(binder, use.node) : [];
    return inScope.flatMap(({ members }) => members).find((member) => identity.meansOverload(was.referent, member));
  }
  // A conversion to another result may follow a target whose type the author changed.
  if (use.kind === 'conversion' && use.chosen && was.result === word(displayType(use.chosen.type))) {
    const owner = identity.containerOf(was.referent);
    const operators =
      owner?.kind === 'type'
        ? ['op_Implicit', 'op_Explicit', 'op_CheckedExplicit'].flatMap((name) => owner.membersNamed(name))
        : [];
    return operators.find((member) => identity.meansOverload(was.referent, member));
  }
  const old = identity.symbolFor(was.referent);
  const receiver = receiverTypeOf(binder, use);
  if (old?.kind !== 'member' || !receiver) return undefined;
  const isInherited = baseTypesOf(receiver).some((base) => base.kind === 'named' && base.symbol === old.container);
  return isInherited && (use.node === NONE || binder.isAccessible(old, binder.syntax.scope(use.node)))
    ? old
    : undefined;
}

function receiverTypeOf(binder: FileBinder, { receiver, node }: Use): Type | undefined {
  const around = receiver || node === NONE ? undefined : binder.typeAt(binder.syntax.scope(node));
  return around ? selfTypeOf(around) : receiver?.type;
}

/** The author gave the member another signature, made a property of a field, or renamed its class. */
function isRedeclared(
  { identity }: OldReference,
  was: UseAnswer,
  { member, takesReceiver }: ConstructedMember,
): boolean {
  if (member.container.assembly.kind !== 'source' || takesReceiver !== Boolean(was.isExtension)) return false;
  if (was.candidates.includes(hashOf(member)) || identity.symbolFor(was.referent)) return false;
  const container = identity.containerOf(was.referent);
  return container === undefined || container === member.container;
}

/**
 * The framework's overloads for spans do what those for arrays did, and so do new overloads beside the old ones. But an
 * expression tree cannot hold a span, `array.Reverse()` on a span returns nothing, and `Span<object>` throws on a
 * `string[]`.
 */
function isEquivalent(was: UseAnswer, use: Use, { member, parameters, type }: ConstructedMember): boolean {
  if (!was.referent.isFramework || member.container.assembly.kind !== 'framework') return false;
  if (was.operands !== operandsOf(use) || was.result !== word(displayType(type))) return false;
  const spans = parameters.flatMap((each) =>
    each.type.kind === 'named' && SPANS.includes(each.type.symbol.fullName) ? each.type : [],
  );
  if (spans.length === 0) return meaningOf(member).id === was.referent.id;
  const mayBeCovariant = spans.some(
    ({ symbol, arguments: [element] }) => symbol.fullName === SPAN && !isFinal(element),
  );
  return !use.isInExpressionTree && !mayBeCovariant;
}

/** `Console.WriteLine(price)` leaves `object` once `Price` converts to `string`: the framework has not changed. */
function isMovedByArgument(
  { binder, recorded }: OldReference,
  was: UseAnswer,
  use: Use,
  { member }: ConstructedMember,
): boolean {
  return (
    recorded.project.languageVersion === binder.compilation.project.languageVersion &&
    was.candidates.includes(hashOf(member)) &&
    use.arguments.some(({ type }) => type.kind === 'named' && type.symbol.assembly.kind !== 'framework')
  );
}

function isFinal(type: Type): boolean {
  return isValueType(type) || (type.kind === 'named' && type.symbol.isSealed);
}
