/** The layout of the metadata tables (ECMA-335 II.22 and II.24.2.6). */

// prettier-ignore
export enum Table {
  Module, TypeRef, TypeDef, FieldPtr, Field, MethodPtr, Method, ParamPtr, Param, InterfaceImpl, MemberRef, Constant,
  CustomAttribute, FieldMarshal, DeclSecurity, ClassLayout, FieldLayout, StandAloneSig, EventMap, EventPtr, Event,
  PropertyMap, PropertyPtr, Property, MethodSemantics, MethodImpl, ModuleRef, TypeSpec, ImplMap, FieldRva, EncLog,
  EncMap, Assembly, AssemblyProcessor, AssemblyOs, AssemblyRef, AssemblyRefProcessor, AssemblyRefOs, File,
  ExportedType, ManifestResource, NestedClass, GenericParam, MethodSpec, GenericParamConstraint,
  // Those of a portable PDB.
  Document = 0x30, MethodDebugInformation, LocalScope, LocalVariable, LocalConstant, ImportScope, StateMachineMethod,
  CustomDebugInformation,
}

/** The tables that a coded index may point into, by tag. An unused tag is `undefined`. */
export type Coding = readonly (Table | undefined)[];

/** A number of fixed width, an offset into a heap, a row of one table, or a coded index. */
export type ColumnType = 'u16' | 'u32' | 'string' | 'guid' | 'blob' | Table | Coding;

export const TYPE_CODING: Coding = [Table.TypeDef, Table.TypeRef, Table.TypeSpec];
const METHOD = [Table.Method, Table.MemberRef];
const IMPLEMENTATION = [Table.File, Table.AssemblyRef, Table.ExportedType];
// prettier-ignore
const ATTRIBUTE_OWNER = [
  Table.Method, Table.Field, Table.TypeRef, Table.TypeDef, Table.Param, Table.InterfaceImpl, Table.MemberRef,
  Table.Module, Table.DeclSecurity, Table.Property, Table.Event, Table.StandAloneSig, Table.ModuleRef, Table.TypeSpec,
  Table.Assembly, Table.AssemblyRef, Table.File, Table.ExportedType, Table.ManifestResource, Table.GenericParam,
  Table.GenericParamConstraint, Table.MethodSpec,
];
const VERSION = { majorAndMinor: 'u32', buildAndRevision: 'u32' } as const;

/** Each table's columns, in the order in which they are stored. */
export const SCHEMA = {
  [Table.Module]: { generation: 'u16', name: 'string', id: 'guid', editId: 'guid', editBaseId: 'guid' },
  [Table.TypeRef]: {
    scope: [Table.Module, Table.ModuleRef, Table.AssemblyRef, Table.TypeRef],
    name: 'string',
    namespace: 'string',
  },
  [Table.TypeDef]: {
    flags: 'u32',
    name: 'string',
    namespace: 'string',
    base: TYPE_CODING,
    fields: Table.Field,
    methods: Table.Method,
  },
  [Table.FieldPtr]: { target: Table.Field },
  [Table.Field]: { flags: 'u16', name: 'string', signature: 'blob' },
  [Table.MethodPtr]: { target: Table.Method },
  [Table.Method]: {
    address: 'u32',
    implFlags: 'u16',
    flags: 'u16',
    name: 'string',
    signature: 'blob',
    parameters: Table.Param,
  },
  [Table.ParamPtr]: { target: Table.Param },
  [Table.Param]: { flags: 'u16', sequence: 'u16', name: 'string' },
  [Table.InterfaceImpl]: { owner: Table.TypeDef, type: TYPE_CODING },
  [Table.MemberRef]: {
    owner: [Table.TypeDef, Table.TypeRef, Table.ModuleRef, Table.Method, Table.TypeSpec],
    name: 'string',
    signature: 'blob',
  },
  [Table.Constant]: { type: 'u16', owner: [Table.Field, Table.Param, Table.Property], value: 'blob' },
  [Table.CustomAttribute]: {
    owner: ATTRIBUTE_OWNER,
    creator: [undefined, undefined, ...METHOD, undefined],
    value: 'blob',
  },
  [Table.FieldMarshal]: { owner: [Table.Field, Table.Param], type: 'blob' },
  [Table.DeclSecurity]: { action: 'u16', owner: [Table.TypeDef, Table.Method, Table.Assembly], permissions: 'blob' },
  [Table.ClassLayout]: { packing: 'u16', size: 'u32', owner: Table.TypeDef },
  [Table.FieldLayout]: { offset: 'u32', field: Table.Field },
  [Table.StandAloneSig]: { signature: 'blob' },
  [Table.EventMap]: { owner: Table.TypeDef, events: Table.Event },
  [Table.EventPtr]: { target: Table.Event },
  [Table.Event]: { flags: 'u16', name: 'string', type: TYPE_CODING },
  [Table.PropertyMap]: { owner: Table.TypeDef, properties: Table.Property },
  [Table.PropertyPtr]: { target: Table.Property },
  [Table.Property]: { flags: 'u16', name: 'string', signature: 'blob' },
  [Table.MethodSemantics]: { role: 'u16', method: Table.Method, owner: [Table.Event, Table.Property] },
  [Table.MethodImpl]: { owner: Table.TypeDef, body: METHOD, declaration: METHOD },
  [Table.ModuleRef]: { name: 'string' },
  [Table.TypeSpec]: { signature: 'blob' },
  [Table.ImplMap]: { flags: 'u16', member: [Table.Field, Table.Method], name: 'string', scope: Table.ModuleRef },
  [Table.FieldRva]: { address: 'u32', field: Table.Field },
  [Table.EncLog]: { token: 'u32', operation: 'u32' },
  [Table.EncMap]: { token: 'u32' },
  [Table.Assembly]: { hashAlgorithm: 'u32', ...VERSION, flags: 'u32', key: 'blob', name: 'string', culture: 'string' },
  [Table.AssemblyProcessor]: { processor: 'u32' },
  [Table.AssemblyOs]: { platform: 'u32', major: 'u32', minor: 'u32' },
  [Table.AssemblyRef]: { ...VERSION, flags: 'u32', key: 'blob', name: 'string', culture: 'string', hash: 'blob' },
  [Table.AssemblyRefProcessor]: { processor: 'u32', assembly: Table.AssemblyRef },
  [Table.AssemblyRefOs]: { platform: 'u32', major: 'u32', minor: 'u32', assembly: Table.AssemblyRef },
  [Table.File]: { flags: 'u32', name: 'string', hash: 'blob' },
  [Table.ExportedType]: { flags: 'u32', hint: 'u32', name: 'string', namespace: 'string', home: IMPLEMENTATION },
  [Table.ManifestResource]: { offset: 'u32', flags: 'u32', name: 'string', home: IMPLEMENTATION },
  [Table.NestedClass]: { nested: Table.TypeDef, outer: Table.TypeDef },
  [Table.GenericParam]: { index: 'u16', flags: 'u16', owner: [Table.TypeDef, Table.Method], name: 'string' },
  [Table.MethodSpec]: { method: METHOD, arguments: 'blob' },
  [Table.GenericParamConstraint]: { owner: Table.GenericParam, type: TYPE_CODING },
  [Table.Document]: { name: 'blob', algorithm: 'guid', checksum: 'blob', language: 'guid' },
  [Table.MethodDebugInformation]: { document: Table.Document, sequencePoints: 'blob' },
  [Table.LocalScope]: {
    method: Table.Method,
    imports: Table.ImportScope,
    variables: Table.LocalVariable,
    constants: Table.LocalConstant,
    start: 'u32',
    length: 'u32',
  },
  [Table.LocalVariable]: { flags: 'u16', index: 'u16', name: 'string' },
  [Table.LocalConstant]: { name: 'string', signature: 'blob' },
  [Table.ImportScope]: { parent: Table.ImportScope, imports: 'blob' },
  [Table.StateMachineMethod]: { moveNext: Table.Method, kickoff: Table.Method },
  [Table.CustomDebugInformation]: {
    owner: [
      ...ATTRIBUTE_OWNER,
      Table.Document,
      Table.LocalScope,
      Table.LocalVariable,
      Table.LocalConstant,
      Table.ImportScope,
    ],
    kind: 'guid',
    value: 'blob',
  },
} satisfies Record<Table, Record<string, ColumnType>>;

export type ColumnOf<T extends Table> = keyof (typeof SCHEMA)[T] & string;

/** A row of any table. Rows count from 1, and row 0 is "none". */
export interface MetadataToken {
  readonly table: Table;
  readonly row: number;
}

export function tagBits(coding: Coding): number {
  return 32 - Math.clz32(coding.length - 1);
}
