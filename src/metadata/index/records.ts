/** How the built-in index stores assemblies. An object leaves out each property that has its usual value. */
import type { Parameter, TypeAttributes } from '../../base/language.js';
import type { MetadataMember, MetadataType, MetadataTypeParameter, TypeSignature } from '../assembly.js';
import type { Ref } from './store.js';

/** A pack's assemblies, by framework version. */
export type PackRecord = Readonly<Record<string, Ref<readonly AssemblyRecord[]>>>;

export interface AssemblyRecord {
  readonly name: string;
  readonly friends: readonly string[];
  readonly namespaces: readonly (readonly [name: string, types: Ref<readonly TypeRecord[]>])[];
  readonly forwarders: Ref<readonly (readonly [type: string, assembly: string])[]>;
}

export const USUAL_TYPE = {
  arity: 0,
  typeKind: 'class',
  access: 'public',
  isStatic: false,
  isAbstract: false,
  isSealed: false,
  isRefLike: false,
  isRecord: false,
  isEmbedded: false,
  hasExtensions: false,
} satisfies Partial<MetadataType>;

export type TypeTraits = Pick<MetadataType, keyof typeof USUAL_TYPE>;

export type TypeRecord = readonly [name: string, body: Ref<BodyRecord>, traits: Partial<TypeTraits>];

export type BodyRecord = readonly [
  typeParameters: readonly TypeParameterRecord[],
  base: SignatureRecord | null,
  interfaces: readonly SignatureRecord[],
  nested: readonly TypeRecord[],
  members: Ref<readonly (readonly [name: string, overloads: readonly MemberRecord[]])[]>,
  attributes: TypeAttributes,
];

export type DefinitionRecord = readonly [assembly: string, namespace: string, ...path: string[]];

/** A named type, one with arguments, an array, a tuple with names, a pointer, a type parameter, or one of the rest. */
export type SignatureRecord =
  | Ref<DefinitionRecord>
  | readonly [definition: Ref<DefinitionRecord>, ...typeArguments: SignatureRecord[]]
  | readonly [kind: '[]', element: SignatureRecord, rank: number]
  | readonly [kind: '()', tuple: SignatureRecord, names: readonly string[]]
  | readonly [kind: '*', element: SignatureRecord]
  | readonly [owner: 'type' | 'method', index: number]
  | Extract<TypeSignature['kind'], 'dynamic' | 'other'>;

export type TypeParameterRecord = Omit<MetadataTypeParameter, 'constraints'> & {
  readonly constraints?: readonly SignatureRecord[];
};

export const USUAL_PARAMETER = { passing: 'value', isOptional: false, isParams: false } as const;

export type ParameterRecord = readonly [
  name: string,
  type: SignatureRecord,
  traits?: Partial<Omit<Parameter<never>, 'name' | 'type'>>,
];

export const USUAL_MEMBER = {
  memberKind: 'method',
  access: 'public',
  isStatic: false,
  isConstant: false,
  isOverride: false,
} as const;

export type MemberRecord = readonly [
  type: SignatureRecord | null,
  parameters: readonly ParameterRecord[],
  traits: Partial<Omit<MetadataMember, 'name' | 'type' | 'parameters' | 'typeParameters' | 'extension'>> & {
    readonly typeParameters?: readonly TypeParameterRecord[];
    readonly extension?: 'this' | readonly [receiver: ParameterRecord, blockArity: number];
  },
];
