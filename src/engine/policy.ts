/** What the verifier lets pass for one proposal. Each field is a waiver, and none is granted unless it is declared. */
export interface VerificationPolicy {
  /** A file may be edited although some of its text does not parse. Repairs keep away from that text. */
  readonly allowsUnparsedText?: boolean;
  /** Once `Timer` in `class Clock : Timer` gets another meaning, the members that `Clock` inherits may change too. */
  readonly allowsNewBaseTypes?: boolean;
  /** Once the type in `Timer Timer;` resolves, `Timer.ActiveCount` may turn from the value to that type. */
  readonly allowsValueToBecomeType?: boolean;
  /** Once `Timer t` has another type, `t.Start()` and `Log(t)` may go to other members. */
  readonly allowsOverloadsToFollowTypes?: boolean;
  /** A name that was ambiguous or unresolved may come to resolve, although no intent says to what. */
  readonly allowsBrokenNamesToResolve?: boolean;
  /** An unread scope around a name, such as `using Shop.Generated;`, may change its name if it keeps its position. */
  readonly allowsRenamedIncompleteScopes?: boolean;
  /** `using Gone;` may be removed. It is for the transform to know that no unread package declares `Gone`. */
  readonly allowsRemovedUnresolvedUsings?: boolean;
  /** `void global::Shop.IJob.Run()` may gain or lose its `::`, which is part of the member's compiled name. */
  readonly allowsRenamedExplicitImplementations?: boolean;
  /** An `@onclick` that was plain text may become a handler, once `Components.Web` is imported. */
  readonly allowsNewImpliedNames?: boolean;
  /** The text that `ThrowIfNull(Order.Current)` passes on by `CallerArgumentExpression` may change. */
  readonly allowsChangedCapturedText?: boolean;
}

/** For a transform that gives names other meanings on purpose, in code that may not compile yet. */
export const CHANGING_MEANINGS: VerificationPolicy = {
  allowsUnparsedText: true,
  allowsNewBaseTypes: true,
  allowsValueToBecomeType: true,
  allowsOverloadsToFollowTypes: true,
};

/** For a transform that gives declarations other names. */
export const RENAMING: VerificationPolicy = {
  allowsBrokenNamesToResolve: true,
  allowsRenamedIncompleteScopes: true,
  allowsRenamedExplicitImplementations: true,
  allowsChangedCapturedText: true,
};
