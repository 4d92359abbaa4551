/** Compares what lookup finds for a name with what it found before. */
import type { Binding, Candidate } from '../binder/binding.js';
import { applicability } from '../binder/checker.js';
import { UNSEEN_PART } from '../binder/lookup/incomplete-scopes.js';
import { NONE } from '../syntax/lowered.js';
import { answerAt } from './answers.js';
import { candidatesAt, explainName } from './causes.js';
import type { NameAnswer } from './snapshot.js';
import { different, SAME, UNKNOWN_VERDICT } from './verdict.js';
import type { OldReference, BaselineVerdict } from './verdict.js';
import { markupLookupOf } from '../binder/written.js';

/** Undefined where there is nothing to compare. */
export function compareName(reference: OldReference, binding: Binding): BaselineVerdict | undefined {
  const { binder, node, recorded, identity } = reference;
  const { status, symbols } = binding;
  const [was, now] = [recorded.answer, answerAt(binder, node)];
  if (was.kind === 'keyword')
    return now?.kind === 'name' ? different(reference, symbols, false, { cause: 'captured' }) : undefined;
  // A tag that has lost its component is plain HTML, and still compiles.
  const isLostTag = status === 'orphan' && markupLookupOf(binder, node) !== undefined;
  if (was.kind !== 'name' || (status === 'orphan' && !isLostTag) || status === 'of-value') return undefined;
  if (status === 'unknown' || binding.incompleteScopes.includes(UNSEEN_PART)) return UNKNOWN_VERDICT;
  const verdict = now?.kind === 'name' ? compare(reference, was, now, binding) : undefined;
  if (verdict) return verdict;
  // `Models` in `Models.Order` may be another namespace once `Order` has moved. It is `Order` that is compared.
  if (binding.symbol?.kind === 'namespace' && isQualifierOfMovedType(reference)) return SAME;
  const others = symbols.filter((symbol) => !was.referents.some((referent) => identity.means(referent, symbol)));
  const includesOld = others.length < symbols.length;
  if (!includesOld && others.some((symbol) => identity.mayHaveBeenUnseen(symbol))) return UNKNOWN_VERDICT;
  if (identity.mayBeUnseen(was.referents[0])) return UNKNOWN_VERDICT;
  return different(reference, symbols, status === 'ambiguous', explainName(reference, was, binding));
}

function isQualifierOfMovedType({ binder, node, history, identity }: OldReference): boolean {
  let last = node;
  while (binder.bind(last).symbol?.kind === 'namespace' && binder.syntax.next(last) !== NONE)
    last = binder.syntax.next(last);
  const [was, { symbol }] = [history.recall(last)?.answer, binder.bind(last)];
  const referent = was?.kind === 'name' ? was.referents[0] : undefined;
  return referent?.isMoved === true && symbol !== undefined && identity.means(referent, symbol);
}

/** Undefined where they have nothing in common. */
function compare(
  reference: OldReference,
  was: NameAnswer,
  now: NameAnswer,
  binding: Binding,
): BaselineVerdict | undefined {
  const { identity } = reference;
  const kept = was.referents.filter((old) => now.referents.some((each) => identity.isSame(old, each))).length;
  if (kept === was.referents.length && kept === now.referents.length)
    return binding.incompleteScopes.length > 0 ? UNKNOWN_VERDICT : SAME;
  if (kept > 0) return compareMethodGroup(reference, was, binding);
  // The author changed the declaration itself: a field became a property, or its class got another name.
  if (!was.isOwn || !now.isOwn) return undefined;
  // But a nested class's new `Timeout` hides its outer class's, which is still there.
  const isHidden = ({ symbol }: Candidate): boolean =>
    symbol.kind === 'member' && identity.means(was.referents[0], symbol);
  return binding.symbol?.kind === 'member' && candidatesAt(reference).some(isHidden) ? undefined : SAME;
}

/** Methods of several types overload one another, so the old ones are still found, beside any newcomer. */
function compareMethodGroup(
  { binder, node, history, identity }: OldReference,
  was: NameAnswer,
  { symbols }: Binding,
): BaselineVerdict {
  const call = binder.syntax.callOf(node);
  const fitting = symbols
    .filter((symbol) => symbol.kind === 'member')
    .filter((method) => !method.isOverride && (call === NONE || applicability(binder, method, call) !== 'no'));
  const olds = fitting.filter((method) => was.referents.some((referent) => identity.means(referent, method)));
  const newcomer = fitting.find((method) => !olds.includes(method) && !identity.mayHaveBeenUnseen(method));
  const canBeNamed =
    newcomer && was.referents.length === 1 && olds.every(({ isStatic }) => isStatic) && history.isUntouched(node);
  return { kind: 'unvouched', newcomer, lost: canBeNamed ? olds.at(0) : undefined };
}
