/**
 * A C# file as plain data, the same from a worker, the cache or the main thread. Names, types and the expressions
 * whose type is plain to see are rows of one typed array; the rest of a body is in `Bodies`, which unpacks the tree.
 */
import type { Access, Member, Parameter, TypeKind, TypeParameter } from '../base/language.js';
import type { Span } from '../base/span.js';

/** Rows of a file's node, scope and local tables. */
export type NodeId = number;
export type ScopeId = number;
export type LocalId = number;

/** No row, no name. */
export const NONE = -1;

export enum NodeKind {
  /** A simple name. `list` holds its type arguments (`Omitted` in `List<>`). */
  Name,
  /** `left.name`, `left?.name` or `left->name`, with type arguments as for `Name`. `left` may be any node. */
  Member,
  /** `left::name`. `left` is `Global`, or a `Name` in the role `Alias`. */
  AliasMember,
  /**
   * The member `name` of `left`, where no dot is written. `extra` is the number of arguments of the call that the
   * compiler writes for a query clause, `foreach`, a spread, `await`, a deconstruction, a positional pattern, a collection
   * or `fixed`. It is NONE for the property that an object initializer, `with` or a property pattern names.
   */
  ImplicitCall,
  Global,
  /** `int`, `string`: `name` is the keyword. */
  Keyword,
  /** `left[]`. `extra` is the rank. */
  ArrayType,
  NullableType,
  PointerType,
  /** `list` holds the element types, and `name` their names with commas between, if one has a name. */
  TupleType,
  FunctionPointerType,
  Omitted,
  /** `left(list)`, with `Argument`s. `left` is `This` or `Base` in a constructor's initializer. */
  Call,
  /** `new left(list)`, an attribute, or a base type with arguments. `left` is NONE in `new(…)`. */
  New,
  /** `left[list]`. */
  Index,
  /** `left` is the value, `name` its label, `extra` an index into `PASSINGS`. Its span is the value's. */
  Argument,
  /** An expression that states its type `left`: a cast, `as`, `default(T)`, `new T[n]`. */
  Typed,
  /** `name` is the keyword of its type, `null`, `default`, `interpolated`, `Type` for `typeof`, `Range` or `Index`. */
  Literal,
  Await,
  This,
  Base,
  /**
   * `extra` is the number of parameters, or NONE for `delegate { }`. `left` is its body, where that is an expression
   * and the lambda has no `async`, return type or parameter modifier.
   */
  Lambda,
  /** Any other expression that a node needs as an operand. Names within it have rows of their own. */
  Opaque,
  /** `left ?? list`. Here and in the next two, `list` leaves out what has no type: `throw`, `[…]` and `new(…)`. */
  Fallback,
  /** The two results of `?:`, in `list`. */
  Choice,
  /** `new[] { list }`. */
  ImplicitArray,
}

/** Where a name stands, which decides how it is looked up. */
export enum Role {
  None,
  Type,
  /** A using's target, and every qualifier of a name in the roles `Type`, `Attribute` and this one. */
  NamespaceOrType,
  /** Every qualifier of a name in an expression or a pattern too. */
  Expression,
  Attribute,
  /** `x is A`: a type first, then a constant. Its qualifiers have this role too. */
  TypeOrConstant,
  /** `is not A`, `case A:`, a switch arm: an expression first, and a type will do. */
  ConstantOrType,
  /** The last name in a cref, outside its parameter list. Its qualifiers are `NamespaceOrType`. */
  Cref,
  /** Left of `::`. */
  Alias,
}

/** How a type is used. It rules candidates out: in `new Timer()`, `Timer` is no static class. */
export enum Usage {
  Other,
  /** The type of a field, property, event, parameter or local, a return type, an array's or a tuple's element. */
  Variable,
  TypeArgument,
  Base,
  Constraint,
  Created,
  /** A cast, `as`, `default(T)`, a pattern that declares or deconstructs. */
  Converted,
  Caught,
  /** In `typeof` or `sizeof`. */
  Typeof,
  ExplicitInterface,
  Using,
  UsingStatic,
  AliasTarget,
  /** In an expression: the target of an assignment, `++` or `--`. */
  Assigned,
  /** In an expression: what a query's first method is called on. A type with static methods will do. */
  Queried,
}

export enum NodeFlag {
  /** Written with `@`. */
  Verbatim = 1,
  /** Anywhere in a cref, its parameter list too. */
  InCref = 2,
  /** The last name in a cref, with a parameter list: `extra` is their number. */
  CrefParameters = 4,
  /** Part of the dotted name that is the argument of `nameof`. */
  InNameof = 8,
  /** Anywhere in a using directive. */
  InUsing = 16,
  /** In the hole of an interpolated string with no bracket around it there, so that a colon would start a format. */
  BareInHole = 32,
  /** `?.` or `?[`. */
  Conditional = 64,
  /** `->`. */
  Arrow = 128,
  /** `field` in a property's accessor: the backing field from C# 14, a name before. */
  FieldKeyword = 256,
  /** An `ImplicitCall` whose receiver only derives from `left`, as `Select` in `from a in b where c select d`. */
  Approximate = 512,
  /** Within, or next to, text that did not parse. */
  Broken = 1024,
  /** The `New` of `throw new X()`. */
  Thrown = 2048,
  /** The return type of an `async` function. */
  AsyncResult = 4096,
}

export enum ScopeKind {
  /** Scope 0. */
  File,
  /** `owner` indexes `namespaces`. One scope for all of `namespace A.B.C`. */
  Namespace,
  /** The names in the using directives of its parent, which do not see each other. */
  Usings,
  /** A type's base list, constraints and primary parameters' types: type parameters alone. `owner` indexes `types`. */
  TypeHeader,
  /** A type's body and attributes. Its parent is the scope around the type, not the header. */
  Type,
  /** A field's or property's initializer, or base arguments: primary parameters come first. Its parent is a `Type`. */
  Initializer,
  /** The top-level statements. It holds `args` and their outermost locals. */
  TopLevel,
  /** Anything else that declares locals, parameters or type parameters: a method, block, lambda, query or cref. */
  Block,
}

export enum ScopeFlag {
  /** There is no `this` here or further in: a static member, an initializer, an attribute. */
  Static = 1,
  /** Text that did not parse may declare more here. */
  Broken = 2,
}

export enum LocalKind {
  /** `type` is its declared type, which may be the name `var`; `value` is its initializer, or its `out` argument. */
  Variable,
  Constant,
  /** The implicit `value` and `args` too. A lambda's parameter has the `Lambda` as its `value`. */
  Parameter,
  /** A `foreach` variable: `value` is the collection. */
  Element,
  Range,
  /** `type` is what it returns. */
  Function,
  /** Of a method, local function, extension block or cref. A type's are in its declaration. */
  TypeParameter,
}

/** Columns of `Lowered.nodes`. `Start` and `End` span the whole node, qualifier and type arguments included. */
export enum NodeColumn {
  /** kind | role << 5 | usage << 9 */
  Bits,
  Flags,
  Start,
  End,
  /** Of the identifier, `@` included. For an implicit call, of the token that causes it. */
  NameStart,
  NameEnd,
  Name,
  Scope,
  Left,
  /** An index into `lists`, where a count precedes the items, or NONE. */
  List,
  /** The node whose `left` or `list` holds this one, or NONE. Parentheses and `!` have no node. */
  Parent,
  Extra,
  Count,
}

export enum ScopeColumn {
  /** kind | flags << 4 */
  Bits,
  Parent,
  Owner,
  Count,
}

export enum LocalColumn {
  Kind,
  Name,
  NameStart,
  Scope,
  Type,
  Value,
  Count,
}

export const PASSINGS = ['value', 'ref', 'out', 'in'] as const;

/** A declared name. `name` has no `@`, escapes or format characters. */
export interface Identifier extends Span {
  readonly name: string;
}

export interface NamespaceDeclaration extends Span {
  readonly parts: readonly Identifier[];
  readonly scope: ScopeId;
  readonly isFileScoped: boolean;
  /** Just after `{`, or after the `;` of a file-scoped namespace. */
  readonly bodyStart: number;
}

/** The span runs from `global` or `using` to just after `;`. */
export interface UsingDirective extends Span {
  readonly kind: 'namespace' | 'static' | 'alias';
  readonly isGlobal: boolean;
  readonly isUnsafe?: boolean;
  readonly alias?: Identifier;
  readonly target: NodeId;
  /** The `File` or `Namespace` scope that holds it. */
  readonly scope: ScopeId;
}

export interface ExternAlias extends Span {
  readonly name: string;
  readonly scope: ScopeId;
}

export interface MemberDeclaration extends Member<NodeId> {
  readonly nameStart: number;
  /** Such a member is never found by name. */
  readonly explicitInterface?: NodeId;
  /** The attributes' names, where it has some. */
  readonly attributes?: readonly NodeId[];
  /** The numbers and truth values in them, so that a new `[OverloadResolutionPriority(2)]` changes the declaration. */
  readonly attributeLiterals?: string;
  /** The declaration of a constant that is no string. Its value decides whether `Put(Most)` fits a `byte`. */
  readonly constantText?: string;
  /** A field's or property's initializer. */
  readonly value?: NodeId;
}

export interface TypeDeclaration extends Span {
  readonly identifier: Identifier;
  readonly typeKind: TypeKind;
  /** As written. */
  readonly access: Access | undefined;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  readonly isPartial: boolean;
  readonly isFileLocal: boolean;
  readonly isRecord: boolean;
  /** A `ref struct`. */
  readonly isRefLike: boolean;
  /** A `readonly struct`. */
  readonly isReadOnly: boolean;
  readonly hasFinalizer: boolean;
  /** Its `Type` scope, whose parent is the enclosing type's, namespace's or file's. */
  readonly scope: ScopeId;
  readonly typeParameters: readonly (TypeParameter<NodeId> & { readonly variance?: 'in' | 'out' })[];
  readonly bases: readonly NodeId[];
  /** The attributes' names. */
  readonly attributes: readonly NodeId[];
  readonly primaryParameters?: readonly Parameter<NodeId>[];
  /** As written, and a delegate's `Invoke`. Finalizers and static constructors are left out. */
  readonly members: readonly MemberDeclaration[];
  /** The names of its constructors, static ones too, and of its finalizer. */
  readonly nameRepeats: readonly Span[];
}

/** A `#nullable` line that turns annotations on or off. `restore` has no `isOn`. */
export interface AnnotationSwitch {
  readonly start: number;
  readonly isOn?: boolean;
}

export interface SyntaxProblem extends Span {
  readonly message: string;
}

export interface Lowered {
  /** Each name once. */
  readonly names: readonly string[];
  /** A node comes after its `left` and its `list`. It is most of a file's memory, so its cells are as narrow as fits. */
  readonly nodes: Int16Array | Int32Array;
  readonly lists: Int32Array;
  /** A scope comes after its parent. */
  readonly scopes: Int32Array;
  readonly locals: Int32Array;
  /** Start and end of the expression in each hole of an interpolated string. */
  readonly holes: Int32Array;
  /** The whole syntax tree: see `packed-tree.ts`. */
  readonly tree: Uint8Array;
  readonly namespaces: readonly NamespaceDeclaration[];
  readonly usings: readonly UsingDirective[];
  readonly externAliases: readonly ExternAlias[];
  /** Outer types first. */
  readonly types: readonly TypeDeclaration[];
  /** What `[assembly: InternalsVisibleTo]` names, without the key. */
  readonly friends: readonly string[];
  /** The `TopLevel` scope, or NONE. */
  readonly topLevel: ScopeId;
  /** The text of the `#if` branches that are not live. */
  readonly inactive: readonly Span[];
  /** In the live text, in order. */
  readonly annotationSwitches: readonly AnnotationSwitch[];
  readonly problems: readonly SyntaxProblem[];
  /** None of the file was read, for the reason in `problems`. */
  readonly isRefused?: boolean;
}
