import type { FileBinder } from '../binder/binding.js';
import type { Import, Symbol } from '../symbols/symbol.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Identity } from './identity.js';
import type { Past, Recollection } from './past.js';
import type { RecordedAnswer, Referent } from './snapshot.js';

/** Why a reference no longer means what it did. All but the first two were meant, or cannot be put back. */
export type Cause =
  /** The old symbol is still in reach, and only hidden or tied. */
  | 'captured'
  /** The using directive that brought the old symbol was captured. */
  | 'directive'
  | 'gone'
  /** The code around the name asks for what the old symbol does not have. */
  | 'adopted'
  | 'out-of-reach'
  | 'swapped-using'
  | 'alias'
  /** The receiver or an argument has another type. */
  | 'operands'
  /** A local or a type parameter has the name. */
  | 'declaration';

export interface Difference {
  readonly kind: 'different';
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly before: RecordedAnswer;
  /** What it means now, or the rivals. Empty for nothing, a keyword, or a member of the receiver's own type. */
  readonly now: readonly Symbol[];
  readonly isTie: boolean;
  readonly cause: Cause;
  /** The old symbol, where `fix` should put it back. */
  readonly lost?: Symbol;
}

export type BaselineVerdict =
  | { readonly kind: 'same' }
  /** The answer hangs on something that could not be read. */
  | { readonly kind: 'unknown' }
  /**
   * Overload resolution decides. `newcomer` is a candidate that the call did not have. Where it may be in the way of a
   * certain old method, that is `lost`: to name that method again is right either way.
   */
  | { readonly kind: 'unvouched'; readonly newcomer?: Symbol; readonly lost?: Symbol }
  | Difference;

export const SAME: BaselineVerdict = { kind: 'same' };
export const UNKNOWN_VERDICT: BaselineVerdict = { kind: 'unknown' };

/** An old reference, with all that it takes to judge it. */
export interface Trial {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly past: Past;
  readonly memory: Recollection;
  readonly identity: Identity;
  /** What a using directive named before, if it has been captured. */
  oldTargetOf(directive: Import): Referent | undefined;
}

export type DifferenceCause = Pick<Difference, 'cause' | 'lost'>;

export function different(trial: Trial, now: readonly Symbol[], isTie: boolean, why: DifferenceCause): Difference {
  return { kind: 'different', binder: trial.binder, node: trial.node, before: trial.memory.answer, now, isTie, ...why };
}
