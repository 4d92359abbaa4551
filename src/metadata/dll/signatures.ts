/** Decodes type, field, property and method signatures (ECMA-335 II.23.2). */
import { NOTHING } from '../../base/collections.js';
import type { TypeSignature } from '../assembly.js';
import type { Cursor } from './bytes.js';
import { Attribute } from './module.js';
import type { DllModule } from './module.js';
import { Table, TYPE_CODING } from './schema.js';
import type { MetadataToken } from './schema.js';

enum Element {
  Void = 0x01,
  String = 0x0e,
  Pointer = 0x0f,
  ByRef = 0x10,
  ValueType = 0x11,
  Class = 0x12,
  TypeParameter = 0x13,
  Array = 0x14,
  Generic = 0x15,
  FunctionPointer = 0x1b,
  Object = 0x1c,
  Vector = 0x1d,
  MethodParameter = 0x1e,
  RequiredModifier = 0x1f,
  OptionalModifier = 0x20,
}

// prettier-ignore
const PRIMITIVE_NAMES = {
  0x01: 'Void', 0x02: 'Boolean', 0x03: 'Char', 0x04: 'SByte', 0x05: 'Byte', 0x06: 'Int16', 0x07: 'UInt16',
  0x08: 'Int32', 0x09: 'UInt32', 0x0a: 'Int64', 0x0b: 'UInt64', 0x0c: 'Single', 0x0d: 'Double', 0x0e: 'String',
  0x16: 'TypedReference', 0x18: 'IntPtr', 0x19: 'UIntPtr', 0x1c: 'Object',
};

const PRIMITIVES = new Map<number, TypeSignature>(
  Object.entries(PRIMITIVE_NAMES).map(([element, name]) => [
    Number(element),
    { kind: 'named', assembly: '', namespace: 'System', path: [name], arguments: [] },
  ]),
);

const REFERENCES = new Set([Element.String, Element.Class, Element.Array, Element.Object, Element.Vector]);

const HAS_TYPE_PARAMETERS = 0x10;
const MAX_DEPTH = 200;

/** The type of a field, a parameter or a result. Undefined for `void`. */
export interface SignatureType {
  readonly type: TypeSignature | undefined;
  readonly isByRef: boolean;
  /** The full names of its `modreq`s, by which the compiler marks `init` and `ref readonly`. */
  readonly modifiers: readonly string[];
}

/** Where a signature stands. */
export interface SignatureContext {
  readonly module: DllModule;
  /** In an extension block, the number of its type parameters: they become the member's first. */
  readonly blockArity?: number;
}

/** The type in a TypeDef, TypeRef or TypeSpec row. `owner` is the row whose attributes may mark `dynamic` in it. */
export function typeAt(context: SignatureContext, type: MetadataToken, owner?: MetadataToken): TypeSignature {
  const { module } = context;
  if (type.table !== Table.TypeSpec) return module.typeName(type);
  const reader = new SignatureReader(context, module.tables.blob(Table.TypeSpec, type.row, 'signature'));
  return reader.slot(owner).type ?? { kind: 'other' };
}

export class SignatureReader {
  /** What `[Dynamic]` says of each element still to come, last first. */
  private dynamicFlags: boolean[] = [];

  constructor(
    private readonly context: SignatureContext,
    private readonly cursor: Cursor,
  ) {}

  field(owner: MetadataToken): SignatureType {
    this.cursor.byte();
    return this.slot(owner);
  }

  /** Undefined for a field of a struct or a type parameter. */
  isReferenceField(): boolean | undefined {
    const { cursor } = this;
    cursor.byte();
    this.modifiers();
    const first = cursor.byte();
    const element = first === Element.Generic ? cursor.byte() : first;
    return REFERENCES.has(element) || (PRIMITIVES.has(element) || element === Element.Pointer ? false : undefined);
  }

  /** A method's or a property's result, and then its parameters. */
  slots(ownerOf: (position: number) => MetadataToken | undefined): SignatureType[] {
    return this.cursor.repeat(this.slotCount(), (position) => this.slot(ownerOf(position)));
  }

  slot(owner: MetadataToken | undefined): SignatureType {
    this.dynamicFlags = owner ? readDynamicFlags(this.context.module, owner).reverse() : [];
    const slot = this.readSlot(0);
    const [names] = owner && slot.type ? this.context.module.argumentsOf(owner, Attribute.TupleNames) : [];
    if (!names || !slot.type) return slot;
    return {
      ...slot,
      type: withTupleNames(
        slot.type,
        names.repeat(names.int32(), () => names.text() ?? ''),
      ),
    };
  }

  private slotCount(): number {
    if (this.cursor.byte() & HAS_TYPE_PARAMETERS) this.cursor.compressed();
    return this.cursor.compressed() + 1;
  }

  private readSlot(depth: number): SignatureType {
    const modifiers = this.modifiers();
    const isByRef = this.cursor.peek() === Element.ByRef;
    if (isByRef) {
      this.cursor.byte();
      this.dynamicFlags.pop();
    }
    const type = this.type(depth);
    return { type: type === PRIMITIVES.get(Element.Void) ? undefined : type, isByRef, modifiers };
  }

  private type(depth: number): TypeSignature {
    const { cursor } = this;
    if (depth > MAX_DEPTH) throw cursor.bytes.damaged('a signature in it is nested too deeply');
    this.modifiers();
    const isDynamic = this.dynamicFlags.pop();
    const element = cursor.byte();
    if (element === Element.Object && isDynamic) return { kind: 'dynamic' };
    return PRIMITIVES.get(element) ?? this.composite(element, depth + 1);
  }

  private composite(element: Element, depth: number): TypeSignature {
    const { cursor } = this;
    const { blockArity } = this.context;
    switch (element) {
      case Element.ValueType:
      case Element.Class:
        return this.named();
      case Element.Generic: {
        cursor.byte();
        const definition = this.named();
        const typeArguments = cursor.repeat(cursor.compressed(), () => this.type(depth));
        return definition.kind === 'named' ? { ...definition, arguments: typeArguments } : definition;
      }
      case Element.TypeParameter:
        return { kind: 'parameter', owner: blockArity === undefined ? 'type' : 'method', index: cursor.compressed() };
      case Element.MethodParameter:
        return { kind: 'parameter', owner: 'method', index: cursor.compressed() + (blockArity ?? 0) };
      case Element.Vector:
        return { kind: 'array', element: this.type(depth), rank: 1 };
      case Element.Array:
        return { kind: 'array', element: this.type(depth), rank: this.arrayRank() };
      case Element.Pointer:
      case Element.ByRef:
        return { kind: 'pointer', element: this.type(depth) };
      case Element.FunctionPointer:
        cursor.repeat(this.slotCount(), () => this.readSlot(depth));
        return { kind: 'other' };
      default:
        throw cursor.bytes.damaged('a signature in it holds no type');
    }
  }

  private named(): TypeSignature {
    const { module } = this.context;
    const type = module.tables.decode(TYPE_CODING, this.cursor.compressed());
    return type.table === Table.TypeSpec ? { kind: 'other' } : module.typeName(type);
  }

  private arrayRank(): number {
    const { cursor } = this;
    const rank = cursor.compressed();
    const skipNumbers = () => cursor.repeat(cursor.compressed(), () => cursor.compressed());
    skipNumbers(); // sizes
    skipNumbers(); // lower bounds
    if (rank < 1 || rank > MAX_DEPTH) throw cursor.bytes.damaged('an array in it has an impossible rank');
    return rank;
  }

  private modifiers(): readonly string[] {
    const { cursor } = this;
    const { module } = this.context;
    let required: readonly string[] = NOTHING;
    while (cursor.peek() === Element.RequiredModifier || cursor.peek() === Element.OptionalModifier) {
      const isRequired = cursor.byte() === Element.RequiredModifier;
      const type = cursor.compressed();
      if (isRequired) required = [...required, module.fullName(module.tables.decode(TYPE_CODING, type))];
      this.dynamicFlags.pop();
    }
    return required;
  }
}

/** `names` has one entry for each element of each tuple, outer tuples first. It is used up. */
function withTupleNames(type: TypeSignature, names: string[]): TypeSignature {
  if ('element' in type) return { ...type, element: withTupleNames(type.element, names) };
  if (type.kind !== 'named' || type.arguments.length === 0) return type;
  const own = names.splice(0, tupleLength(type));
  const typeArguments = type.arguments.map((argument) => withTupleNames(argument, names));
  return { ...type, arguments: typeArguments, ...(own.some(Boolean) && { names: own }) };
}

/** The eighth argument of a `ValueTuple` holds the rest of its elements. */
function tupleLength(type: TypeSignature): number {
  if (type.kind !== 'named' || type.namespace !== 'System' || !type.path[0].startsWith('ValueTuple`')) return 0;
  return type.arguments.length === 8 ? 7 + tupleLength(type.arguments[7]) : type.arguments.length;
}

/** The prolog, and the count of named arguments. */
const EMPTY_ATTRIBUTE_SIZE = 4;

function readDynamicFlags(module: DllModule, owner: MetadataToken): boolean[] {
  const [value] = module.argumentsOf(owner, Attribute.Dynamic);
  if (!value) return [];
  return value.bytes.length <= EMPTY_ATTRIBUTE_SIZE ? [true] : value.repeat(value.int32(), () => value.byte() !== 0);
}
