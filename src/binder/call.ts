import type { MemberSymbol } from '../symbols/symbol.js';
import type { ScopeId } from '../syntax/lowered.js';

export interface CallCandidate {
  readonly member: MemberSymbol;
  /** Whether it surely applies. Candidates that surely do not are left out. */
  readonly isCertain: boolean;
}

/** The extension members of one name that one scope offers. */
export interface ExtensionOffer {
  readonly scope: ScopeId;
  readonly via: 'namespace' | 'import';
  readonly members: readonly MemberSymbol[];
}

/** What is left of an offer for one call. */
export interface ExtensionGroup extends Omit<ExtensionOffer, 'members'> {
  /** Without those that an earlier scope offered, or that are plainly worse than one that applies whenever they do. */
  readonly candidates: readonly CallCandidate[];
}

/** What can be told of `value.Name`, `Type.Name` or an implicit call without general type inference. */
export interface CallBinding {
  /**
   * Whether a member of the receiver's own type takes it, so that no extension is tried. Not looked into, and so
   * `maybe`, where no extension of that name is in scope.
   */
  readonly ownMember: 'yes' | 'no' | 'maybe';
  /** Inside out, up to the first group with a certain candidate. Empty if `ownMember` is `yes`. */
  readonly groups: readonly ExtensionGroup[];
  /** The extension that it surely calls, if the code compiles. Overloads in one class count as one. */
  readonly target?: MemberSymbol;
  /** Extensions from different classes that surely tie (CS0121). */
  readonly rivals?: readonly MemberSymbol[];
}
