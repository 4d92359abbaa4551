import type { NodeId } from '../../syntax/lowered.js';
import type { Declined, Intent } from '../proposal.js';
import type { FileComparison } from './comparison.js';

/** A name or call with the wrong meaning, which a repair may restore: by `System.Timers.Timer` for `Timer`, or an alias. */
export interface Mismatch {
  readonly kind: 'name' | 'call';
  readonly comparison: FileComparison;
  readonly node: NodeId;
  /** It waits for the other repairs, which may cure it: an inherited `Size` is wrong while the `B` of `class A : B` is. */
  readonly isSecondary: boolean;
  /** Shown to the user if no repair succeeds. */
  readonly reason: string;
  readonly intent?: Intent;
}

/** A difference that no repair undoes, so its change is declined. The place is in the original text. */
export interface Fault extends Declined {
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

export function faultOf({ comparison, node, reason, intent }: Mismatch, why?: string): Fault {
  return { place: comparison.placeOf(node), reason: why ? `${reason}, and ${why}` : reason, intent };
}

export const ALLOW_UNKNOWN = 'pass --allow-unknown to write it all the same';
