/** Words of C# that source and metadata share. */

export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'delegate';

export type MemberKind = 'field' | 'property' | 'indexer' | 'event' | 'method' | 'constructor' | 'operator';

export type Access = 'public' | 'protected internal' | 'internal' | 'protected' | 'private protected' | 'private';

export type Passing = 'value' | 'ref' | 'out' | 'in';

/** A constant. Integers, characters and enum members are `bigint`s. */
export type ConstantValue = bigint | number | boolean | string;

/** A parameter whose type is a `T`: a syntax node, a metadata signature, or a resolved type. */
export interface Parameter<T> {
  readonly name: string;
  readonly type: T;
  readonly passing: Passing;
  readonly isOptional: boolean;
  readonly isParams: boolean;
  /** The parameter whose argument's text this one receives through `[CallerArgumentExpression]`. */
  readonly capturesTextOf?: string;
  /** In source: the names of its attributes. */
  readonly attributes?: readonly number[];
}

export interface TypeParameter<T> {
  readonly name: string;
  readonly constraints: readonly T[];
  /** `class`; `struct` or `unmanaged`; or neither. */
  readonly mustBe?: 'reference' | 'value';
  readonly needsConstructor?: boolean;
  readonly isUnmanaged?: boolean;
  readonly allowsRefStruct?: boolean;
}

export function isConstrained({ constraints, mustBe, needsConstructor }: TypeParameter<unknown>): boolean {
  return constraints.length > 0 || mustBe !== undefined || needsConstructor === true;
}

/** What a member's modifiers and accessors say beyond its signature. */
export interface MemberTraits {
  /** Declared `virtual`. */
  readonly isVirtual?: boolean;
  /** A `sealed override`. */
  readonly isSealed?: boolean;
  readonly isRequired?: boolean;
  /** Absent where it is as accessible as the member. */
  readonly getter?: Access | 'none';
  /** Likewise. A `readonly` field has none. */
  readonly setter?: Access | 'none';
  readonly isInitOnly?: boolean;
  /** A `readonly set`, or any setter of a `readonly struct`. */
  readonly hasReadOnlySetter?: boolean;
  /** `ref int First`, or for `in`, `ref readonly int First`. */
  readonly resultPassing?: 'ref' | 'in';
  /** In source: `fixed byte Data[16]`, whose `type` is that of its elements. */
  readonly isFixedBuffer?: boolean;
  /** In source: an auto-property. */
  readonly hasField?: boolean;
}

/** A member other than a nested type. Constructors are named `.ctor`, indexers `this[]`, operators `op_…`. */
export interface Member<T> extends MemberTraits {
  readonly memberKind: MemberKind;
  readonly name: string;
  /** Defaults are filled in: an interface's and an enum's members are public. */
  readonly access: Access;
  /** True of constants, enum members and classic extension methods too. */
  readonly isStatic: boolean;
  readonly isConstant: boolean;
  readonly isOverride: boolean;
  /** `abstract`, or in an interface and without a body. */
  readonly isAbstract?: boolean;
  /** What it holds or returns. Absent for `void`, constructors, and enum members in source. */
  readonly type: T | undefined;
  /** An extension block's type parameters come first. */
  readonly typeParameters: readonly TypeParameter<T>[];
  readonly parameters: readonly Parameter<T>[];
  /** `this`: the first parameter is the receiver. An object: a member of a C# 14 extension block. */
  readonly extension?: 'this' | { readonly receiver: Parameter<T>; readonly blockArity: number };
}

/** What the compiler knows of a type from its attributes, and from the flags that metadata has in their place. */
export interface TypeAttributes {
  /** `[Obsolete("…", true)]`. */
  readonly isObsoleteError?: boolean;
  /** The `AttributeTargets` of its own `[AttributeUsage]`. */
  readonly targets?: number;
  /** The `AllowMultiple` of that `[AttributeUsage]`. Absent where its value is not known. */
  readonly allowsMultiple?: boolean;
  /** Of a struct in a DLL, where its own fields settle it: whether it holds a reference. */
  readonly isManaged?: boolean;
  readonly hasCollectionBuilder?: boolean;
  readonly isInterpolationHandler?: boolean;
  /** `[AsyncMethodBuilder]`. */
  readonly isTaskLike?: boolean;
  readonly isInlineArray?: boolean;
  readonly isComImport?: boolean;
  /** In a DLL: it declares some. */
  readonly hasRequiredMembers?: boolean;
  /** Of an enum that is not of `int`s: the name in `System` of its underlying type. */
  readonly underlyingType?: string;
}

/** The attributes that say all by being there. */
export const MARKER_ATTRIBUTES = {
  hasCollectionBuilder: 'System.Runtime.CompilerServices.CollectionBuilderAttribute',
  isInterpolationHandler: 'System.Runtime.CompilerServices.InterpolatedStringHandlerAttribute',
  isTaskLike: 'System.Runtime.CompilerServices.AsyncMethodBuilderAttribute',
  isInlineArray: 'System.Runtime.CompilerServices.InlineArrayAttribute',
  hasRequiredMembers: 'System.Runtime.CompilerServices.RequiredMemberAttribute',
  isComImport: 'System.Runtime.InteropServices.ComImportAttribute',
} as const satisfies Partial<Record<keyof TypeAttributes, string>>;

/** The members that the binder or a rule asks a type for where the code does not name them. */
export const PATTERN_MEMBERS: ReadonlySet<string> = new Set([
  ...['AppendFormatted', 'AppendLiteral', 'Cast', 'Current', 'Deconstruct', 'GetAsyncEnumerator', 'GetAwaiter'],
  ...['GetEnumerator', 'GetPinnableReference', 'GetResult', 'Invoke', 'MoveNextAsync', 'Slice', 'Substring'],
  ...['Add', 'Count', 'DisposeAsync', 'Length', 'GroupBy', 'GroupJoin', 'Join', 'Select', 'SelectMany', 'Where'],
  ...['Equals', 'NumericIntPtr', 'Item1', 'Item2', 'Item3', 'Item4', 'Item5', 'Item6', 'Item7', 'Rest'],
  ...['OrderBy', 'OrderByDescending', 'ThenBy', 'ThenByDescending', 'Dispose'],
]);

/** The names in `System` of the types that have keywords. `nint`, `nuint` and `dynamic` are names, not keywords. */
export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bool: 'Boolean',
    byte: 'Byte',
    char: 'Char',
    decimal: 'Decimal',
    double: 'Double',
    float: 'Single',
    int: 'Int32',
    long: 'Int64',
    object: 'Object',
    sbyte: 'SByte',
    short: 'Int16',
    string: 'String',
    uint: 'UInt32',
    ulong: 'UInt64',
    ushort: 'UInt16',
    void: 'Void',
  }),
);

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...KEYWORD_TYPES.keys(),
  ...`abstract as base break case catch checked class const continue default delegate do else enum event explicit extern
    false finally fixed for foreach goto if implicit in interface internal is lock namespace new null operator out
    override params private protected public readonly ref return sealed sizeof stackalloc static struct switch this
    throw true try typeof unchecked unsafe using virtual volatile while`.split(/\s+/),
]);

export function isReservedWord(name: string): boolean {
  return RESERVED_WORDS.has(name);
}

/** Names that the compiler takes for keywords in some places: in a query, a pattern, a modifier list, an async body. */
const CONTEXTUAL_WORDS: ReadonlySet<string> = new Set(
  `allows and ascending async await by descending equals extension field file from group into join let not on or orderby
    partial record required scoped select when where with yield`.split(/\s+/),
);

/** A name as source can spell it anywhere. */
export function escapeName(name: string): string {
  return isReservedWord(name) || CONTEXTUAL_WORDS.has(name) ? `@${name}` : name;
}

/** `[X]` is looked up as `X` and as `XAttribute`, each through all scopes. */
export const ATTRIBUTE_SUFFIX = 'Attribute';

export function withoutAttributeSuffix(name: string): string {
  const hasIt = name.length > ATTRIBUTE_SUFFIX.length && name.endsWith(ATTRIBUTE_SUFFIX);
  return hasIt ? name.slice(0, -ATTRIBUTE_SUFFIX.length) : name;
}
