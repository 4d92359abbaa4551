/** What the type checker says of a body. `checker.ts` has the questions. */
import type { Parameter, Passing } from '../base/language.js';
import type { Span } from '../base/span.js';
import type { MemberSymbol, Type } from '../symbols/symbol.js';
import type { NodeId, ScopeId } from '../syntax/lowered.js';

/** A member with every type argument filled in. */
export interface ConstructedMember {
  readonly member: MemberSymbol;
  /** `List<int>` for `numbers.Add`. */
  readonly containingType: Type;
  /** The method's own, written or inferred. An extension block's come first. */
  readonly typeArguments: readonly Type[];
  /** An extension's receiver comes first. */
  readonly parameters: readonly Parameter<Type>[];
  /** What it holds or returns: `System.Void` for nothing, and the created type for a constructor. */
  readonly type: Type;
  /** `Join("-", a, b)` passes the elements of a `params` parameter one by one. */
  readonly isExpanded: boolean;
  /** It is an extension, and what stands before the dot is its first argument. */
  readonly takesReceiver: boolean;
  /** For each argument, after the receiver if it takes one, an index into `parameters`. */
  readonly parameterOfArgument: readonly number[];
}

/** Why a candidate does not apply (§12.6.4.2), or lost to another that does. */
export type Rejection =
  | 'inaccessible'
  | 'type-argument-count'
  | 'too-many-arguments'
  | 'missing-argument'
  | 'argument-name'
  | 'inference'
  | 'constraint'
  | 'receiver'
  | 'argument-passing'
  | 'argument-type'
  /** With its parameter types, the body of a lambda has an error. */
  | 'lambda-body'
  /** A method group's candidate returns what the delegate does not. */
  | 'return-type'
  | 'needs-instance'
  | 'needs-type'
  /** A member of a derived type applies (§12.8.10.2). */
  | 'hidden'
  /** `[OverloadResolutionPriority]`. */
  | 'priority'
  /** §12.6.4.3. */
  | 'worse'
  /** An extension that was not tried, since the receiver's own member or a nearer extension applies (§12.8.10.3). */
  | 'outer-scope';

export interface OverloadCandidate {
  readonly member: MemberSymbol;
  /** `possible`: whether it wins depends on something that could not be read. */
  readonly outcome: 'chosen' | 'ambiguous' | 'possible' | Rejection;
  /** Absent where it failed before its type arguments were known. */
  readonly constructed?: ConstructedMember;
  /** Whether it surely takes the arguments. */
  readonly applies: boolean;
  /** The index in `Use.arguments` of the argument that it does not take. */
  readonly argument?: number;
  readonly lostTo?: MemberSymbol;
  /** Where an extension was found. */
  readonly extensionScope?: { readonly scope: ScopeId; readonly via: 'namespace' | 'import' };
}

export interface Resolution {
  /**
   * `resolved`: if the code compiles, it means `chosen`. `ambiguous` and `failed` are sure errors. `dynamic` is bound at
   * run time. `unknown` depends on something that could not be read.
   */
  readonly status: 'resolved' | 'ambiguous' | 'failed' | 'dynamic' | 'unknown';
  readonly chosen?: ConstructedMember;
  /** The receiver's own members, then the extensions from the inside out. */
  readonly candidates: readonly OverloadCandidate[];
  /** False where a base type, a using or a generator that could not be read may add the candidate that wins. */
  readonly isComplete: boolean;
}

export interface UseArgument {
  /** Of the value, without a label or `ref`. */
  readonly span: Span;
  /** `unknown` where it has none of its own, as `null` or a lambda. */
  readonly type: Type;
  readonly label?: string;
  readonly passing: Passing;
}

/** One place where code uses a member. */
export interface Use extends Resolution {
  /**
   * `access`: a field, property or event, also in an initializer or a pattern. `creation`: `new`, an attribute, `: base()`.
   * `conversion`: a user-defined one. `implicit`: a call that nobody spells, as `GetEnumerator`, `Add` or a query's `Where`.
   * An `operator` is a use only where a user-defined one is a candidate.
   */
  readonly kind: 'call' | 'access' | 'method-group' | 'creation' | 'index' | 'operator' | 'conversion' | 'implicit';
  /** The member's: `Add`, `.ctor`, `this[]`, `op_Addition`, or `Invoke` for a delegate. */
  readonly name: string;
  /** The identifier, or else the token or expression that causes it. */
  readonly span: Span;
  /** The whole expression, with its receiver and arguments. */
  readonly whole: Span;
  /** Its name or `ImplicitCall`; else its `Call`, `New` or `Index`; NONE for an operator or a conversion. */
  readonly node: NodeId;
  /** What stands before the dot. */
  readonly receiver?: { readonly span: Span; readonly type: Type; readonly isType: boolean };
  /** Without the receiver. An operator's are its operands. */
  readonly arguments: readonly UseArgument[];
  readonly isInExpressionTree: boolean;
}

/** A member that the compiler takes by itself, and for which no code could name another. */
export interface ImpliedCall {
  /**
   * `pattern`: found by its name, as the `Length` behind `^1`. `operator`: for two elements of tuples. `implementation`:
   * of an interface's member, at the base list. `disposal`: of `IDisposable` or `IAsyncDisposable`, where it is called.
   * `override`: a member, which stands for the one that it overrides.
   */
  readonly kind: 'pattern' | 'operator' | 'implementation' | 'disposal' | 'override';
  /** What a message calls it. */
  readonly name: string;
  /** Tells it from the others that its token causes, whichever member it means. */
  readonly role: string;
  /** That token. */
  readonly span: Span;
  /** The types that it is looked up in, or the parameters of the interface's member. */
  readonly operands: readonly Type[];
  readonly target: MemberSymbol | 'built-in' | 'unknown';
  /** For a `Dispose` that is found by its name, what the interface would have called. */
  readonly passedOver?: MemberSymbol;
}

/** An error that the compiler surely reports. */
export interface CompilerError {
  /** `CS1503`. Where the compiler has several codes for one cause, it is the usual one. */
  readonly code: string;
  readonly span: Span;
  /** A sentence without a full stop: "`string` does not convert to `int`". */
  readonly message: string;
  /** The use that is ambiguous or failed. */
  readonly use?: Use;
}
