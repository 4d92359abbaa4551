/** What an assembly declares, the same from a DLL or from the built-in index. Everything is read on demand. */
import type { Access, Member, TypeAttributes, TypeKind, TypeParameter } from '../base/language.js';

export interface NamedSignature {
  readonly kind: 'named';
  /** Where the referring assembly expects it. Empty for the core library's primitives. */
  readonly assembly: string;
  readonly namespace: string;
  /** Metadata names, outermost first: ["Dictionary`2", "Enumerator"]. */
  readonly path: readonly string[];
  /** The outer types' arguments come first. */
  readonly arguments: readonly TypeSignature[];
  /** Of a tuple's elements. One that has no name has the empty string. */
  readonly names?: readonly string[];
}

export type TypeSignature =
  | NamedSignature
  | { readonly kind: 'array'; readonly element: TypeSignature; readonly rank: number }
  | { readonly kind: 'pointer'; readonly element: TypeSignature }
  /** A type's index counts the outer types' parameters too. */
  | { readonly kind: 'parameter'; readonly owner: 'type' | 'method'; readonly index: number }
  | { readonly kind: 'dynamic' }
  | { readonly kind: 'other' };

export interface MetadataTypeParameter extends TypeParameter<TypeSignature> {
  readonly variance?: 'in' | 'out';
}

/** What a member has from its attributes, and from the tables that metadata has in their place. */
export interface MemberAttributes {
  /** Its `[OverloadResolutionPriority]`. NaN where its value is not known. */
  readonly priority?: number;
  /** In a DLL: the value of a constant of an integer type or an enum, in decimal. */
  readonly integer?: string;
  readonly isObsoleteError?: boolean;
  /** A constructor with `[SetsRequiredMembers]`. */
  readonly setsRequired?: boolean;
}

export interface MetadataMember extends Member<TypeSignature>, MemberAttributes {}

export interface MetadataType {
  /** Without the arity suffix. */
  readonly name: string;
  /** Its own type parameters, without the outer types'. */
  readonly arity: number;
  readonly typeKind: TypeKind;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  /** A `ref struct`. */
  readonly isRefLike: boolean;
  /** A record class. Metadata does not tell a record struct from a struct. */
  readonly isRecord: boolean;
  /** Marked `[Embedded]`, and so invisible to every other assembly. */
  readonly isEmbedded: boolean;
  readonly hasExtensions: boolean;
  attributes(): TypeAttributes;
  typeParameters(): readonly MetadataTypeParameter[];
  baseType(): TypeSignature | undefined;
  interfaces(): readonly TypeSignature[];
  nestedTypes(): readonly MetadataType[];
  /** As C# sees them: no accessors, and no private members. */
  membersNamed(name: string): readonly MetadataMember[];
  memberNames(): readonly string[];
}

/** `[assembly: XmlnsDefinition]` lets XAML find a namespace's types under a URI. */
export interface XmlnsDefinition {
  readonly uri: string;
  readonly namespace: string;
}

export interface Assembly {
  readonly name: string;
  /** What `InternalsVisibleTo` names, without the key. */
  readonly friends: readonly string[];
  /** The built-in index has none. */
  xmlnsDefinitions?(): readonly XmlnsDefinition[];
  /** Every namespace that holds a type, though it be internal. The global one is the empty string. */
  namespaces(): readonly string[];
  /** Top-level types. */
  typesIn(namespace: string): readonly MetadataType[];
  /** The assembly that a top-level type, given by its metadata name, was forwarded to. */
  forwardedTo(namespace: string, metadataName: string): string | undefined;
  /** Every forwarder, by `qualifiedName`. */
  forwarders(): ReadonlyMap<string, string>;
}

export function qualifiedName(namespace: string, metadataName: string): string {
  return namespace === '' ? metadataName : `${namespace}.${metadataName}`;
}
