import type { Place } from '../../base/span.js';
import type { Use } from '../../binder/use.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Declined, Intent } from '../proposal.js';
import type { FileComparison } from './comparison.js';
import { DOUBLED_USING } from './directives.js';

/** A name or call with the wrong meaning, which a repair may restore: by `System.Timers.Timer` for `Timer`, or an alias. */
export interface Mismatch {
  readonly kind: 'name' | 'call';
  readonly comparison: FileComparison;
  readonly node: NodeId;
  /** Set where the overload is wrong, with the one that it must be. For an operator, `node` is only one beside it. */
  readonly use?: Use;
  readonly wanted?: MemberSymbol;
  /** It waits for the other repairs, which may cure it: an inherited `Size` is wrong while the `B` of `class A : B` is. */
  readonly isSecondary: boolean;
  /** Shown to the user if no repair succeeds. */
  readonly reason: string;
  readonly intent?: Intent;
}

/** A difference that no repair undoes, so its change is declined. The place is in the original text. */
export interface Fault extends Declined {
  /** Once the using directives mean what they should, no repair of another name can end it. */
  readonly isFinal?: boolean;
  readonly intent?: Intent;
}

/** `holds`: the name has the right meaning. `unknown`: no difference was seen, but it depends on something unread. */
export type Verdict = 'holds' | 'unknown' | Mismatch | Fault;

export interface FileVerdict {
  readonly comparisons: readonly FileComparison[];
  readonly mismatches: Mismatch[];
  readonly faults: Fault[];
  verified: number;
  unknown: number;
}

/** Whether the file has a fault that no repair aims at. */
export function hasLastingFault({ faults }: FileVerdict): boolean {
  return faults.some(({ reason }) => reason !== DOUBLED_USING);
}

/** Whether the file has faults, and nothing that a repair could work on. */
export function isBeyondRepair({ mismatches, faults }: FileVerdict): boolean {
  return mismatches.length === 0 && faults.length > 0 && faults.every(({ reason }) => reason !== DOUBLED_USING);
}

/** Frees what was bound for a verdict. A repair binds again the few names that it needs. */
export function release({ comparisons }: FileVerdict): void {
  for (const { before, after } of comparisons) for (const binder of [before, after]) binder?.release();
}

/** In the original text. */
export function placeOfMismatch({ comparison, node, use }: Mismatch): Place {
  return use ? comparison.placeAt(use.span.start) : comparison.placeOf(node);
}

export function faultOf(mismatch: Mismatch, why?: string): Fault {
  const { reason, intent } = mismatch;
  return { place: placeOfMismatch(mismatch), reason: why ? `${reason}, and ${why}` : reason, intent };
}

export const ALLOW_UNKNOWN = 'pass --allow-unknown to write it all the same';
