/** What a name can mean. Within one compilation, one thing is one object. */
import type { Access, Member, Parameter, TypeAttributes, TypeKind, TypeParameter } from '../base/language.js';
import type { Place } from '../base/span.js';
import type { MemberAttributes, XmlnsDefinition } from '../metadata/assembly.js';
import type { LocalId, LocalKind, UsingDirective } from '../syntax/lowered.js';

export interface AssemblySymbol {
  readonly name: string;
  readonly kind: 'source' | 'library' | 'framework';
  /** The DLL or the project file; absent for the built-in index. */
  readonly path?: string;
  /** `Id/Version` of the package that brought it. */
  readonly package?: string;
  /** It stands in for the project's own framework, which may lack some of its types. */
  readonly isOfLaterFramework?: boolean;
  /** Of a DLL. */
  xmlnsDefinitions?(): readonly XmlnsDefinition[];
}

/** Where something is declared. `place` is the declared name, in source. */
export interface Origin {
  readonly assembly: AssemblySymbol;
  readonly place?: Place;
}

export interface NamespaceSymbol {
  readonly kind: 'namespace';
  readonly name: string;
  /** Empty for a root. */
  readonly fullName: string;
  readonly parent: NamespaceSymbol | undefined;
  /** `global`, or the extern alias whose tree this is. */
  readonly rootAlias: string;
  origins(): readonly Origin[];
  namespaceNamed(name: string): NamespaceSymbol | undefined;
  /** Of every arity, assembly and accessibility, `file` types too. */
  typesNamed(name: string): readonly TypeSymbol[];
  namespaces(): readonly NamespaceSymbol[];
  types(): readonly TypeSymbol[];
  /** Those of `types` that a DLL outside the framework declares. */
  libraryTypes(): readonly TypeSymbol[];
  /** Every name for which `typesNamed` may give some. */
  typeNames(): Iterable<string>;
  /** The extension methods and extension-block members of that name in this namespace's static classes. */
  extensionsNamed(name: string): readonly MemberSymbol[];
  /** Every name for which `extensionsNamed` may give some. */
  extensionNames(): readonly string[];
}

export interface TypeSymbol {
  readonly kind: 'type';
  readonly name: string;
  readonly arity: number;
  /** The documentation ID without `T:`: "System.Collections.Generic.List`1.Enumerator". */
  readonly fullName: string;
  /** A namespace in the tree of the compilation that made this symbol; compare namespaces by `fullName`. */
  readonly container: NamespaceSymbol | TypeSymbol;
  readonly assembly: AssemblySymbol;
  readonly typeKind: TypeKind;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  /** A `ref struct`. */
  readonly isRefLike: boolean;
  /** Of a record struct, this is known in source only. */
  readonly isRecord: boolean;
  /** The file that a `file` type belongs to. */
  readonly localTo?: string;
  /** A generator, a markup file or text that did not parse may give it members that we do not see. */
  readonly mayHaveMore: boolean;
  /** Those may be nested types too. `x:Name="Title"` in XAML adds only a field. */
  readonly mayHaveMoreTypes: boolean;
  origins(): readonly Origin[];
  attributes(): TypeAttributes;
  /** Its own. */
  typeParameters(): readonly TypeParameterSymbol[];
  /** The implicit `object`, `ValueType`, `Enum` and `MulticastDelegate` too. `unknown` where it does not resolve. */
  baseType(): Type | undefined;
  /** Those that it lists. */
  interfaces(): readonly Type[];
  /** In source: the base that leads back to this type. Whoever walks `baseType` must expect such a cycle. */
  circularBase?(): TypeSymbol | undefined;
  /** Its own, of every arity. */
  typesNamed(name: string): readonly TypeSymbol[];
  /** Its own, with those that the compiler writes: a record's, a primary or default constructor. */
  membersNamed(name: string): readonly MemberSymbol[];
  memberNames(): readonly string[];
}

export interface TypeParameterSymbol extends TypeParameter<Type> {
  readonly kind: 'type-parameter';
  readonly variance?: 'in' | 'out';
  /** Absent for a method's, a local function's and a cref's. */
  readonly owner?: TypeSymbol;
}

export interface MemberSymbol extends Member<Type>, MemberAttributes {
  readonly kind: 'member';
  readonly container: TypeSymbol;
  readonly typeParameters: readonly TypeParameterSymbol[];
  readonly parameters: readonly Parameter<Type>[];
  readonly place?: Place;
}

/** A local, a parameter (a primary constructor's too), a range variable, a local function, or `field`. */
export interface LocalSymbol {
  readonly kind: 'local';
  readonly name: string;
  readonly localKind: LocalKind;
  /** Its row in the file of `place`, or NONE. */
  readonly id: LocalId;
  readonly place: Place;
  /** Undefined where none is written, as with `var`. */
  declaredType(): Type | undefined;
}

/** An alias of a tuple, array, pointer or `T?`, which has no symbol of its own. */
export interface OtherTypeSymbol {
  readonly kind: 'other-type';
  readonly name: string;
  readonly type: Type;
}

export type Symbol = NamespaceSymbol | TypeSymbol | TypeParameterSymbol | MemberSymbol | LocalSymbol | OtherTypeSymbol;

export interface NamedType {
  readonly kind: 'named';
  readonly symbol: TypeSymbol;
  /** The outer types' arguments come first. */
  readonly arguments: readonly Type[];
  /** Of a tuple's elements. One that has no name has the empty string. */
  readonly names?: readonly string[];
}

/** A type with its arguments. `T?` is `Nullable<T>` for a value type and `T` otherwise; a tuple is a `ValueTuple`. */
export type Type =
  | NamedType
  | { readonly kind: 'array'; readonly element: Type; readonly rank: number }
  | { readonly kind: 'pointer'; readonly element: Type }
  | { readonly kind: 'parameter'; readonly symbol: TypeParameterSymbol }
  | { readonly kind: 'dynamic' }
  /** `name` is the last name of a type that does not resolve. */
  | { readonly kind: 'unknown'; readonly name?: string };

/** A using directive, resolved. Project-file usings stand in a file of their own, at `projectUsingsPath`. */
export interface Import {
  readonly path: string;
  readonly directive: UsingDirective;
  /** Undefined where it does not resolve, or names the wrong kind of thing. */
  readonly target: NamespaceSymbol | TypeSymbol | OtherTypeSymbol | undefined;
  /** The target with its type arguments, where it is a type. */
  readonly type: Type | undefined;
}

/** A symbol as data, to compare across compilations and to store. */
export interface Meaning {
  /** A documentation ID. A method's has no parameters: it stands for the overloads in one type. */
  readonly id: string;
  /** The assembly's name, with ` (file)` after it for a `file` type; empty for a namespace. */
  readonly assembly: string;
  /** Where it stands for one overload: the documentation ID with the parameter list. */
  readonly overload?: string;
}
