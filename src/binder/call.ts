import type { MemberSymbol } from '../symbols/symbol.js';
import type { ScopeId } from '../syntax/lowered.js';

export interface CallCandidate {
  readonly member: MemberSymbol;
  /** Whether it surely applies. Candidates that surely do not are left out. */
  readonly isCertain: boolean;
}

/** The extensions of one scope that may take one call. */
export interface ExtensionGroup {
  readonly scope: ScopeId;
  readonly via: 'namespace' | 'import';
  /** Without those that an earlier scope has, or that are plainly worse than one that applies whenever they do. */
  readonly candidates: readonly CallCandidate[];
}

/** Whether `value.Name`, `Type.Name` or an implicit call goes to an extension, and to which. */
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
  /** Extensions from different classes that are surely ambiguous (CS0121). */
  readonly ambiguousMembers?: readonly MemberSymbol[];
}
