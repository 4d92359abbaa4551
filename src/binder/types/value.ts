/** What an expression is (§12.2.1). Those with no type of their own wait for the type that they are converted to. */
import type { ConstantValue, Passing } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import type { NamespaceSymbol, Type } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Log } from './context.js';
import type { FoundMembers } from './member-lookup.js';

/** Lazy, since the value of `Limits.Max` takes a parse of its file, and is seldom needed. Undefined where not known. */
export type Constant = () => ConstantValue | undefined;

export interface TypedValue {
  readonly kind: 'typed';
  readonly span: Span;
  readonly type: Type;
  readonly constant?: Constant;
  /** `$"{a}"`, or a sum of such, which a handler takes too. */
  readonly interpolation?: 'single' | 'sum';
  /** `stackalloc int[1]` is a span, or else a pointer. */
  readonly isStackalloc?: boolean;
  readonly isEvent?: boolean;
}

/** One binding of a lambda's body, for one list of parameter types. */
export interface LambdaBody {
  readonly parameterTypes: readonly Type[];
  readonly log: Log;
  /** Its expression, or those of its `return` statements. */
  readonly results: readonly Value[];
  /** Whether a delegate that returns nothing can take it, and whether one that returns something can. */
  readonly canBeVoid: boolean;
  readonly canReturn: boolean;
}

export interface LambdaValue {
  readonly kind: 'lambda';
  readonly span: Span;
  /** Undefined for `delegate { }`, which takes any. */
  readonly passings: readonly Passing[] | undefined;
  /** Where they are written. `() => 1` has them all. */
  readonly parameterTypes?: readonly Type[];
  readonly returnType?: Type;
  readonly isAsync?: boolean;
  readonly isAnonymousMethod?: boolean;
  /** With a default value or `params`, its natural type is one that the compiler makes. */
  readonly hasOwnDelegate?: boolean;
  bind(parameterTypes: readonly Type[]): LambdaBody;
}

/** What stands before a dot. `either`: `Color` in `Color.Mix()`, where `Color Color` is declared (§12.8.7.2). */
export interface Receiver {
  readonly value: TypedValue;
  readonly type: Type;
  readonly is: 'value' | 'type' | 'either' | 'base';
  /** For `either`: logs the name as a value, once an instance method is chosen. */
  readonly asValue?: () => void;
}

export interface MethodGroup {
  readonly kind: 'group';
  readonly span: Span;
  readonly name: string;
  readonly nameSpan: Span;
  readonly node: NodeId;
  readonly members: FoundMembers;
  readonly typeArguments: readonly Type[];
  /** Absent for a simple name. */
  readonly receiver?: Receiver;
  /** A simple name where there is no `this`. */
  readonly isStaticContext?: boolean;
  readonly isLocalFunction?: boolean;
}

export interface TupleValue {
  readonly kind: 'tuple';
  readonly span: Span;
  readonly elements: readonly Value[];
  /** Absent for `(1, null)`. */
  readonly type?: Type;
}

/** `switch`, and a `c ? a : b` whose branches have no common type. */
export interface BranchesValue {
  readonly kind: 'branches';
  readonly span: Span;
  readonly branches: readonly Value[];
  readonly type?: Type;
}

export interface CollectionValue {
  readonly kind: 'collection';
  readonly span: Span;
  /** A spread stands as one of its elements. */
  readonly elements: readonly Value[];
}

/** `new(…)`, and a `declaration` such as `out var x` or `_`: they take the type that they are given. */
export interface PendingValue {
  readonly kind: 'creation' | 'declaration';
  readonly span: Span;
  complete(type: Type): void;
}

export type Value =
  | TypedValue
  | LambdaValue
  | MethodGroup
  | TupleValue
  | BranchesValue
  | CollectionValue
  | PendingValue
  | { readonly kind: 'null' | 'default' | 'throw'; readonly span: Span };

/** A name may also be these, before a dot. */
export type Operand =
  | Value
  | { readonly kind: 'type'; readonly span: Span; readonly type: Type }
  | { readonly kind: 'namespace'; readonly span: Span; readonly symbol: NamespaceSymbol };

export interface Argument {
  readonly value: Value;
  readonly passing: Passing;
  readonly label?: string;
}

export function typeOfValue(value: Value): Type | undefined {
  return 'type' in value ? value.type : undefined;
}

export function byValue(value: Value): Argument {
  return { value, passing: 'value' };
}
