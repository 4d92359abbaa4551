import type { Span } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import type { Use } from '../binder/use.js';
import { markupLookupOf } from '../binder/written.js';
import { nameOf, spanOf } from '../diagnostics/collisions/collision.js';
import type { Import, Symbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Identity } from './identity.js';
import type { FileHistory, RecordedReference } from './file-history.js';
import type { RecordedAnswer, Referent } from './snapshot.js';

/** Why a reference no longer means what it did. All but the first two were meant, or cannot be put back. */
export type Cause =
  /** The old symbol is still in scope, and only hidden or ambiguous. */
  | 'captured'
  /** The using directive that brought the old symbol was captured. */
  | 'directive'
  | 'gone'
  /** The code around the name asks for what the old symbol does not have. */
  | 'adopted'
  | 'out-of-scope'
  | 'swapped-using'
  | 'alias'
  /** The receiver or an argument has another type. */
  | 'operands'
  /** A local or a type parameter has the name. */
  | 'declaration'
  /** A user-defined operator has taken the place of a built-in one. */
  | 'new-operator'
  /** Another member implements an interface's. */
  | 'implementation'
  /** A new member takes the call once an `#if` branch that no project builds is live. */
  | 'unbuilt';

export interface Difference {
  readonly kind: 'different';
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly span: Span;
  /** As it is written: `Add`, `new`, `==`. */
  readonly name: string;
  /** Set where the overload differs, and not what lookup finds. */
  readonly use?: Use;
  readonly before: RecordedAnswer;
  /** What it means now, or its candidates if it is ambiguous. Empty for nothing, a keyword, or a member of the receiver's own type. */
  readonly now: readonly Symbol[];
  readonly isAmbiguous: boolean;
  readonly cause: Cause;
  /** The old symbol, where `fix` should put it back. */
  readonly lost?: Symbol;
}

export type BaselineVerdict =
  | { readonly kind: 'same' }
  /** The answer depends on something that could not be read. */
  | { readonly kind: 'unknown' }
  /**
   * The snapshot does not say which overload it was. `newcomer` is a candidate that the call did not have. Where it may be in the way of a
   * certain old method, that is `lost`: to name that method again is right either way.
   */
  | { readonly kind: 'unvouched'; readonly newcomer?: Symbol; readonly lost?: Symbol }
  | Difference;

export const SAME: BaselineVerdict = { kind: 'same' };
export const UNKNOWN_VERDICT: BaselineVerdict = { kind: 'unknown' };

/** A reference that the snapshot has too, with what it takes to compare the two. */
export interface OldReference {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly use?: Use;
  readonly history: FileHistory;
  readonly recorded: RecordedReference;
  readonly identity: Identity;
  /** What a using directive named before, if it has been captured. */
  oldTargetOf(directive: Import): Referent | undefined;
}

export type DifferenceCause = Pick<Difference, 'cause' | 'lost'>;

export function different(
  reference: OldReference,
  now: readonly Symbol[],
  isAmbiguous: boolean,
  why: DifferenceCause,
): Difference {
  const { binder, node, use, recorded } = reference;
  const site = { binder, node, use, span: spanOf(reference), name: nameOf(reference) };
  return { kind: 'different', ...site, before: recorded.answer, now, isAmbiguous, ...why };
}

export function lostOf(verdict: BaselineVerdict | undefined): Symbol | undefined {
  return verdict?.kind === 'different' || verdict?.kind === 'unvouched' ? verdict.lost : undefined;
}

/** A change that compiles, that nothing shows to be meant, and that has no repair: a new class `var`, or a tag that became plain HTML. */
export function isStranded(difference: Difference): boolean {
  const { binder, cause, lost } = difference;
  return !lost && !binder.compilation.isSynthetic && (cause === 'captured' || isLostTag(difference));
}

export function isLostTag({ binder, node, now }: Difference): boolean {
  return node !== NONE && now.length === 0 && markupLookupOf(binder, node) !== undefined;
}
