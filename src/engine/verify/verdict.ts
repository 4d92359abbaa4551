import type { NodeId } from '../../syntax/lowered.js';
import type { Declined, Intent } from '../proposal.js';
import type { FileComparison } from './comparison.js';

/** A name or call whose meaning is not the one that it must have. A repair may bring it back. */
export interface Mismatch {
  readonly kind: 'name' | 'call';
  readonly comparison: FileComparison;
  readonly node: NodeId;
  /** It may only follow from another mismatch, such as that of a base type, so it waits for those to be repaired. */
  readonly isSecondary: boolean;
  /** What happens if it stays. */
  readonly reason: string;
  readonly intent?: Intent;
}

/** A difference that no repair takes back. The place is in the original text. */
export interface Fault extends Declined {
  readonly intent?: Intent;
}

/** The verdict on one name: it holds, it holds as far as we can read, or it does not. */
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
