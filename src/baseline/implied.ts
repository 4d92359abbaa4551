/** Records and compares the members that the compiler takes by itself: see `ImpliedCall`. */
import { groupBy } from '../base/collections.js';
import { impliedCallsIn } from '../binder/checker.js';
import type { ImpliedCall } from '../binder/use.js';
import { isWrittenAt } from '../binder/written.js';
import { displayType } from '../symbols/display.js';
import type { MemberSymbol, Symbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import type { RecordedReference } from './file-history.js';
import type { Identity } from './identity.js';
import { firstDeclarationOfOverload } from './overrides.js';
import { isCounted, spanOfAll } from './places.js';
import type { References } from './places.js';
import type { RecordedAnswer, Referent, UseAnswer } from './snapshot.js';
import { overloadReferentOf } from './use-answers.js';
import { SAME, UNKNOWN_VERDICT } from './verdict.js';
import type { BaselineVerdict, Cause, OldReference } from './verdict.js';
import { positionAt, word } from './words.js';
import type { Words } from './words.js';

/** The calls with one role at one word. Only the overloads of an interface's method are several. */
export interface PlacedCalls {
  readonly position: number;
  readonly role: string;
  readonly calls: readonly ImpliedCall[];
}

export function placedCallsOf(references: References, words: Words): PlacedCalls[] {
  const { binder } = references;
  const all = impliedCallsIn(binder, spanOfAll(references)).filter(
    ({ span }) => isCounted(references, span.start) && isWrittenAt(binder, span),
  );
  return [...groupBy(all, ({ span, role }) => `${span.start} ${role}`).values()].map((calls) => ({
    position: positionAt(words, calls[0].span.start),
    role: calls[0].role,
    calls,
  }));
}

export function answerOfImplied(call: ImpliedCall): RecordedAnswer {
  const { target } = call;
  if (target === 'unknown') return { kind: 'member' };
  const operands = operandsOf(call);
  if (target === 'built-in') return { kind: 'keyword', operands };
  const referent = overloadReferentOf(firstDeclarationOfOverload(target));
  return { kind: 'use', referent, operands, result: 0, candidates: [] };
}

function operandsOf({ operands }: ImpliedCall): number {
  return word(operands.map(displayType).join());
}

/** On a value of another type a call is a new one. An interface's only method of a name is the old one, whatever it takes. */
export function oldRecordOf(
  call: ImpliedCall,
  { calls }: PlacedCalls,
  olds: readonly RecordedReference[],
): RecordedReference | undefined {
  if (call.kind === 'implementation' && calls.length === 1 && olds.length === 1) return olds[0];
  return olds.find(({ answer }) => 'operands' in answer && answer.operands === operandsOf(call));
}

export function compareImplied(reference: OldReference, call: ImpliedCall): BaselineVerdict | undefined {
  const { binder, identity, recorded } = reference;
  const { answer: before } = recorded;
  const { target, span, name } = call;
  if (before.kind !== 'use' && before.kind !== 'keyword') return undefined;
  if (target === 'unknown') return UNKNOWN_VERDICT;
  const now = target === 'built-in' ? undefined : firstDeclarationOfOverload(target);
  const isFramework = !now || now.container.assembly.kind === 'framework';
  if (isFramework && (before.kind === 'keyword' || before.referent.isFramework)) return SAME;
  if (before.kind === 'use' && now && isSameMember(reference, before, call, now)) return SAME;
  if (!identity.hasSameGaps) return UNKNOWN_VERDICT;
  const cause = before.kind === 'use' ? causeOf(reference, before, call, now) : 'new-operator';
  return {
    kind: 'different',
    binder,
    node: NONE,
    span,
    name,
    before,
    now: now ? [now] : [],
    isAmbiguous: false,
    cause,
  };
}

/** So is one that took the old one's place in its type, as when `Count` becomes `Length`, or `Run` becomes `IRun.Run`. */
function isSameMember(
  { identity }: OldReference,
  { referent }: UseAnswer,
  call: ImpliedCall,
  member: MemberSymbol,
): boolean {
  if (identity.meansOverload(referent, member)) return true;
  const container = identity.containerOf(referent);
  // A DLL's explicit implementation is recorded as the interface's member.
  const isInLibrary = (each: MemberSymbol): boolean => each.container.assembly.kind !== 'source';
  const old = oldMemberOf(identity, referent, call);
  // The base member may have moved up, and have left an override in its place.
  if (old?.kind === 'member' ? firstDeclarationOfOverload(old) === member : call.kind === 'override') return true;
  if (old?.kind === 'member')
    return old.container !== member.container && [old, member].some(isOpaque) && [old, member].every(isInLibrary);
  return container === undefined || container === member.container;
}

/** Undefined where it is gone. No lookup finds an explicit implementation. */
function oldMemberOf(identity: Identity, referent: Referent, { passedOver }: ImpliedCall): Symbol | undefined {
  return passedOver && identity.meansOverload(referent, passedOver) ? passedOver : identity.symbolFor(referent);
}

function isOpaque({ isAbstract, container }: MemberSymbol): boolean {
  return isAbstract === true && container.typeKind === 'interface';
}

function causeOf(
  { binder, identity }: OldReference,
  { referent }: UseAnswer,
  call: ImpliedCall,
  now: MemberSymbol | undefined,
): Cause {
  const { kind, span } = call;
  const isKept = oldMemberOf(identity, referent, call) !== undefined;
  if (kind !== 'implementation' && kind !== 'disposal') return isKept && now ? 'captured' : 'gone';
  // Who adds a member to the very type that lists the interface means it to implement that.
  const isOwn = now?.container.origins().some(({ place }) => {
    const part = binder.syntax.data.types.findLast(({ start, end }) => start <= span.start && span.start < end);
    return place?.path === binder.path && place.start === part?.identifier.start;
  });
  return kind === 'implementation' && isKept && !isOwn ? 'captured' : 'implementation';
}
