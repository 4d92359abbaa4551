/** Turns the rows of fields, methods, properties and events into members as C# sees them. */
import type { Access, MemberKind, MemberTraits, Parameter, Passing } from '../../base/language.js';
import type { MemberAttributes, MetadataMember, TypeSignature } from '../assembly.js';
import { Attribute } from './module.js';
import type { DllModule } from './module.js';
import { Table } from './schema.js';
import type { MetadataToken } from './schema.js';
import { SignatureReader, typeAt } from './signatures.js';
import type { SignatureContext, SignatureType } from './signatures.js';
import { readTypeParameters } from './type-parameters.js';

/** A member whose signature has not been read yet. */
export interface ListedMember {
  readonly name: string;
  readonly token: MetadataToken;
  read(context: SignatureContext): MetadataMember;
}

/** What fields and methods share. */
enum Flag {
  AccessMask = 7,
  Static = 0x10,
}

enum FieldFlag {
  ReadOnly = 0x20,
  Literal = 0x40,
  Runtime = 0x400,
}

enum MethodFlag {
  Final = 0x20,
  Virtual = 0x40,
  NewSlot = 0x100,
  Abstract = 0x400,
  Special = 0x800,
}

enum AccessorRole {
  Setter = 1,
  Getter = 2,
}

enum ParameterFlag {
  In = 1,
  Out = 2,
  Optional = 0x10,
}

/** By the access bits, from the least accessible to the most. */
// prettier-ignore
const ACCESSES: readonly Access[] = [
  'private', 'private', 'private protected', 'internal', 'protected', 'protected internal', 'public', 'private',
];

const INIT_ONLY = 'System.Runtime.CompilerServices.IsExternalInit';
const READ_ONLY_REFERENCE = 'System.Runtime.InteropServices.InAttribute';

const PLAIN = { isConstant: false, isOverride: false, typeParameters: [], parameters: [] };

export function listMembers(module: DllModule, type: number): ListedMember[] {
  const { tables } = module;
  const owner = { table: Table.TypeDef, row: type };
  const accessors = new Set<number>();
  const listed: ListedMember[] = [];
  const add = (token: MetadataToken, name: string, flags: number, read: ListedMember['read']) => {
    if (accessOf(flags) !== 'private' && !name.startsWith('<')) listed.push({ name, token, read });
  };

  for (const row of tables.list(Table.TypeDef, type, 'fields')) {
    const flags = tables.cell(Table.Field, row, 'flags');
    if (flags & FieldFlag.Runtime) continue;
    add({ table: Table.Field, row }, tables.text(Table.Field, row, 'name'), flags, (context) =>
      readField(context, row),
    );
  }

  const indexerName = module.textOf(owner, Attribute.DefaultMember);
  for (const token of propertiesAndEvents(module, owner)) {
    const methods = accessorsOf(module, token);
    if (methods.length === 0) continue;
    const written = tables.text(token.table, token.row, 'name');
    const isIndexed = token.table === Table.Property && hasParameters(module, token.row);
    // C# calls the accessors of any other property with parameters as methods.
    if (!isIndexed || written === indexerName) for (const method of methods) accessors.add(method);
    const name = isIndexed && written === indexerName ? 'this[]' : written;
    add(token, name, methodFlags(module, methods[0]), (context) =>
      token.table === Table.Property
        ? { ...readProperty(context, token, name, methods[0]), ...readAccessors(context, owner, token, methods[0]) }
        : readEvent(context, token, name, methods[0]),
    );
  }

  for (const row of tables.list(Table.TypeDef, type, 'methods')) {
    if (accessors.has(row)) continue;
    const name = tables.text(Table.Method, row, 'name');
    if (name !== '.cctor')
      add({ table: Table.Method, row }, name, methodFlags(module, row), (it) => readMethod(it, row));
  }
  return listed;
}

/** An enum keeps its value in its one field that is not static. */
export function underlyingTypeOf(module: DllModule, type: number): string | undefined {
  const { tables } = module;
  const row = tables
    .list(Table.TypeDef, type, 'fields')
    .find((each) => !(tables.cell(Table.Field, each, 'flags') & Flag.Static));
  const held = row === undefined ? undefined : readField({ module }, row).type;
  return held?.kind === 'named' ? held.path[0] : undefined;
}

/** Whether a struct holds a reference. Undefined where that depends on the fields of another struct. */
export function isManaged(module: DllModule, type: number): boolean | undefined {
  const { tables } = module;
  const held = tables
    .list(Table.TypeDef, type, 'fields')
    .filter((row) => !(tables.cell(Table.Field, row, 'flags') & Flag.Static))
    .map((row) => new SignatureReader({ module }, tables.blob(Table.Field, row, 'signature')).isReferenceField());
  return held.includes(true) || (held.includes(undefined) ? undefined : false);
}

export function readMethod(context: SignatureContext, row: number): MetadataMember {
  const { module } = context;
  const token = { table: Table.Method, row };
  const name = module.tables.text(Table.Method, row, 'name');
  const owners = parameterRows(module, row);
  const signature = new SignatureReader(context, module.tables.blob(Table.Method, row, 'signature'));
  const [result, ...slots] = signature.slots((position) => owners.get(position));
  const modifiers = modifiersOf(module, row);
  const isExtension = modifiers.isStatic && slots.length > 0 && module.has(token, Attribute.Extension);
  return {
    ...PLAIN,
    ...modifiers,
    memberKind: methodKind(name, methodFlags(module, row)),
    name,
    type: result.type,
    typeParameters: readTypeParameters(context, token),
    parameters: slots.map((slot, index) => readParameter(module, slot, owners.get(index + 1))),
    ...(isExtension && { extension: 'this' }),
    ...resultPassingOf(result),
    ...attributesOf(module, token),
    ...(name === '.ctor' && module.has(token, Attribute.SetsRequired) && { setsRequired: true }),
  };
}

function resultPassingOf({ isByRef, modifiers }: SignatureType): MemberTraits {
  return isByRef ? { resultPassing: modifiers.includes(READ_ONLY_REFERENCE) ? 'in' : 'ref' } : {};
}

/** The sizes in bytes of the integer types, by their element type. Those with a sign are negative. */
const INTEGER_SIZES = new Map([
  [3, 2],
  [4, -1],
  [5, 1],
  [6, -2],
  [7, 2],
  [8, -4],
  [9, 4],
  [10, -8],
  [11, 8],
]);

function integerOf({ tables }: DllModule, field: MetadataToken): Pick<MetadataMember, 'integer'> {
  const [row] = tables.pointingTo(Table.Constant, 'owner', field);
  const size = row && INTEGER_SIZES.get(tables.cell(Table.Constant, row, 'type') & 0xff);
  if (!size) return {};
  const blob = tables.blob(Table.Constant, row, 'value');
  const bits = blob.repeat(Math.abs(size), () => BigInt(blob.byte())).reduceRight((high, low) => (high << 8n) | low);
  return { integer: String(size < 0 ? BigInt.asIntN(-8 * size, bits) : bits) };
}

function readField(context: SignatureContext, row: number): MetadataMember {
  const { module } = context;
  const token = { table: Table.Field, row };
  const flags = module.tables.cell(Table.Field, row, 'flags');
  const slot = new SignatureReader(context, module.tables.blob(Table.Field, row, 'signature')).field(token);
  const isDecimalConstant = (flags & FieldFlag.ReadOnly) !== 0 && module.has(token, Attribute.DecimalConstant);
  return {
    ...PLAIN,
    memberKind: 'field',
    name: module.tables.text(Table.Field, row, 'name'),
    access: accessOf(flags),
    isStatic: (flags & Flag.Static) !== 0,
    isConstant: (flags & FieldFlag.Literal) !== 0 || isDecimalConstant,
    ...(flags & FieldFlag.Literal && integerOf(module, token)),
    ...(flags & FieldFlag.ReadOnly && !slot.isByRef && { setter: 'none' }),
    ...resultPassingOf(slot),
    ...attributesOf(module, token),
    type: slot.type,
  };
}

function readProperty(context: SignatureContext, token: MetadataToken, name: string, accessor: number): MetadataMember {
  const { module } = context;
  const owners = parameterRows(module, accessor);
  const signature = new SignatureReader(context, module.tables.blob(Table.Property, token.row, 'signature'));
  const [result, ...slots] = signature.slots((position) => (position === 0 ? token : owners.get(position)));
  return {
    ...PLAIN,
    ...modifiersOf(module, accessor),
    ...resultPassingOf(result),
    ...attributesOf(module, token),
    memberKind: name === 'this[]' ? 'indexer' : 'property',
    name,
    type: result.type,
    parameters: slots.map((slot, index) => readParameter(module, slot, owners.get(index + 1))),
  };
}

/** `widest` is the accessor that the property has its access from. */
function readAccessors(
  context: SignatureContext,
  owner: MetadataToken,
  property: MetadataToken,
  widest: number,
): MemberTraits {
  const { module } = context;
  const { tables } = module;
  const rows = tables.pointingTo(Table.MethodSemantics, 'owner', property);
  const [get, set] = [AccessorRole.Getter, AccessorRole.Setter].map((role) => {
    const row = rows.find((each) => tables.cell(Table.MethodSemantics, each, 'role') & role);
    return row && tables.cell(Table.MethodSemantics, row, 'method');
  });
  const [getter, setter] = [get, set].map((method) => {
    const access = method ? accessOf(methodFlags(module, method)) : 'none';
    return access === accessOf(methodFlags(module, widest)) ? undefined : access;
  });
  const slots = set
    ? new SignatureReader(context, tables.blob(Table.Method, set, 'signature')).slots(() => undefined)
    : [];
  const isReadOnly =
    set && [owner, { table: Table.Method, row: set }].some((each) => module.has(each, Attribute.ReadOnly));
  return {
    ...(getter && { getter }),
    ...(setter && { setter }),
    ...(slots[0]?.modifiers.includes(INIT_ONLY) && { isInitOnly: true }),
    ...(isReadOnly && { hasReadOnlySetter: true }),
  };
}

function readEvent(context: SignatureContext, token: MetadataToken, name: string, accessor: number): MetadataMember {
  const type = typeAt(context, context.module.tables.token(Table.Event, token.row, 'type'), token);
  const traits = { ...modifiersOf(context.module, accessor), ...attributesOf(context.module, token) };
  return { ...PLAIN, ...traits, memberKind: 'event', name, type };
}

function readParameter(
  module: DllModule,
  slot: SignatureType,
  owner: MetadataToken | undefined,
): Parameter<TypeSignature> {
  const type = slot.type ?? { kind: 'other' };
  if (!owner) return { name: '', type, passing: slot.isByRef ? 'ref' : 'value', isOptional: false, isParams: false };
  const flags = module.tables.cell(Table.Param, owner.row, 'flags');
  const isOptional = (flags & ParameterFlag.Optional) !== 0;
  const capturesTextOf = isOptional && module.textOf(owner, Attribute.CallerArgumentExpression);
  return {
    name: module.tables.text(Table.Param, owner.row, 'name'),
    type,
    passing: slot.isByRef ? referenceKind(module, owner, flags) : 'value',
    isOptional,
    isParams: module.has(owner, Attribute.ParamArray) || module.has(owner, Attribute.ParamCollection),
    ...(capturesTextOf && { capturesTextOf }),
  };
}

function referenceKind(module: DllModule, parameter: MetadataToken, flags: number): Passing {
  if ((flags & (ParameterFlag.In | ParameterFlag.Out)) === ParameterFlag.Out) return 'out';
  return module.has(parameter, Attribute.ReadOnly) || module.has(parameter, Attribute.RefReadOnly) ? 'in' : 'ref';
}

/** By position, where 0 is the result. A parameter need not have a row. */
function parameterRows({ tables }: DllModule, method: number): Map<number, MetadataToken> {
  const rows = tables.list(Table.Method, method, 'parameters');
  return new Map(rows.map((row) => [tables.cell(Table.Param, row, 'sequence'), { table: Table.Param, row }]));
}

function propertiesAndEvents(
  { tables }: DllModule,
  owner: MetadataToken,
): (MetadataToken & { table: Table.Property | Table.Event })[] {
  const properties = tables
    .pointingTo(Table.PropertyMap, 'owner', owner)
    .flatMap((map) => tables.list(Table.PropertyMap, map, 'properties'));
  const events = tables
    .pointingTo(Table.EventMap, 'owner', owner)
    .flatMap((map) => tables.list(Table.EventMap, map, 'events'));
  return [
    ...properties.map((row) => ({ table: Table.Property as const, row })),
    ...events.map((row) => ({ table: Table.Event as const, row })),
  ];
}

/** The most accessible first. */
function accessorsOf(module: DllModule, member: MetadataToken): number[] {
  const accessBits = (method: number) => methodFlags(module, method) & Flag.AccessMask;
  return module.tables
    .pointingTo(Table.MethodSemantics, 'owner', member)
    .map((row) => module.tables.cell(Table.MethodSemantics, row, 'method'))
    .sort((a, b) => accessBits(b) - accessBits(a));
}

function hasParameters({ tables }: DllModule, property: number): boolean {
  const signature = tables.blob(Table.Property, property, 'signature');
  signature.byte();
  return signature.compressed() > 0;
}

function modifiersOf(
  module: DllModule,
  row: number,
): Pick<MetadataMember, 'access' | 'isStatic' | 'isOverride' | 'isAbstract' | 'isVirtual' | 'isSealed'> {
  const flags = methodFlags(module, row);
  const isStatic = (flags & Flag.Static) !== 0;
  const isVirtual = !isStatic && (flags & MethodFlag.Virtual) !== 0;
  const isOverride =
    isVirtual &&
    (!(flags & MethodFlag.NewSlot) || module.has({ table: Table.Method, row }, Attribute.CovariantOverride));
  return {
    access: accessOf(flags),
    isStatic,
    isOverride,
    ...(flags & MethodFlag.Abstract && { isAbstract: true }),
    // A plain method that implements an interface's is virtual and final.
    ...(isVirtual && !isOverride && !(flags & (MethodFlag.Abstract | MethodFlag.Final)) && { isVirtual }),
    ...(isOverride && flags & MethodFlag.Final && { isSealed: true }),
  };
}

function attributesOf(module: DllModule, member: MetadataToken): MemberAttributes & MemberTraits {
  const [value] = module.argumentsOf(member, Attribute.Priority);
  return {
    ...(value && { priority: value.int32() }),
    ...(module.isObsoleteError(member) && { isObsoleteError: true }),
    ...(module.has(member, Attribute.Required) && { isRequired: true }),
  };
}

function methodKind(name: string, flags: number): MemberKind {
  if (name === '.ctor') return 'constructor';
  return flags & MethodFlag.Special && name.startsWith('op_') ? 'operator' : 'method';
}

function methodFlags({ tables }: DllModule, row: number): number {
  return tables.cell(Table.Method, row, 'flags');
}

function accessOf(flags: number): Access {
  return ACCESSES[flags & Flag.AccessMask];
}
