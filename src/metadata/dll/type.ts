import { getOrAdd, groupBy } from '../../base/collections.js';
import { MARKER_ATTRIBUTES } from '../../base/language.js';
import type { Access, TypeAttributes, TypeKind } from '../../base/language.js';
import type { MetadataMember, MetadataType, MetadataTypeParameter, TypeSignature } from '../assembly.js';
import type { Cursor } from './bytes.js';
import { listBlockMembers, unmarkImplementations } from './extension-blocks.js';
import { isManaged, listMembers, underlyingTypeOf } from './members.js';
import type { ListedMember } from './members.js';
import { Attribute } from './module.js';
import type { DllModule } from './module.js';
import { Table } from './schema.js';
import type { MetadataToken } from './schema.js';
import { typeAt } from './signatures.js';
import { readTypeParameters } from './type-parameters.js';

enum Flag {
  VisibilityMask = 7,
  Interface = 0x20,
  Abstract = 0x80,
  Sealed = 0x100,
  ComImport = 0x1000,
}

/** By the visibility bits. The first two are those of top-level types. */
// prettier-ignore
const ACCESSES: readonly Access[] = [
  'internal', 'public', 'public', 'private', 'protected', 'internal', 'private protected', 'protected internal',
];

const KINDS_BY_BASE = new Map<string, TypeKind>([
  ['System.Enum', 'enum'],
  ['System.ValueType', 'struct'],
  ['System.MulticastDelegate', 'delegate'],
]);

export function isTopLevel({ tables }: DllModule, row: number): boolean {
  return (tables.cell(Table.TypeDef, row, 'flags') & Flag.VisibilityMask) <= 1;
}

/** Leaves out what the compiler made for itself, which C# cannot spell. */
export function readTypes(module: DllModule, rows: readonly number[], outerArity = 0): MetadataType[] {
  return rows.map((row) => new DllType(module, row, outerArity)).filter((type) => !type.name.startsWith('<'));
}

/** The named arguments of `[AttributeUsage]` are truth values, each after its kind, its type and its name. */
function readUsage(cursor: Cursor): TypeAttributes {
  const targets = cursor.int32();
  const count = cursor.byte();
  cursor.byte();
  const settings = cursor.repeat(count, () => {
    cursor.repeat(2, () => cursor.byte());
    return { name: cursor.text(), isSet: cursor.byte() !== 0 };
  });
  return { targets, allowsMultiple: settings.some(({ name, isSet }) => name === 'AllowMultiple' && isSet) };
}

class DllType implements MetadataType {
  readonly name: string;
  readonly arity: number;
  private readonly token: MetadataToken;
  private readonly flags: number;
  private kind?: TypeKind;
  private isExtending?: boolean;
  private nested?: readonly MetadataType[];
  private listed?: Map<string, ListedMember[]>;
  private members?: Map<string, readonly MetadataMember[]>;

  constructor(
    private readonly module: DllModule,
    row: number,
    private readonly outerArity: number,
  ) {
    const { tables } = module;
    this.token = { table: Table.TypeDef, row };
    this.flags = tables.cell(Table.TypeDef, row, 'flags');
    this.arity = Math.max(0, tables.pointingTo(Table.GenericParam, 'owner', this.token).length - outerArity);
    const name = tables.text(Table.TypeDef, row, 'name');
    const suffix = `\`${this.arity}`;
    this.name = this.arity > 0 && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
  }

  get typeKind(): TypeKind {
    return (this.kind ??= this.readKind());
  }

  get access(): Access {
    return ACCESSES[this.flags & Flag.VisibilityMask];
  }

  get isStatic(): boolean {
    return this.inheritance === (Flag.Abstract | Flag.Sealed);
  }

  get isAbstract(): boolean {
    return this.inheritance === Flag.Abstract;
  }

  get isSealed(): boolean {
    return this.inheritance === Flag.Sealed;
  }

  get isRefLike(): boolean {
    return this.module.has(this.token, Attribute.RefLike);
  }

  get isRecord(): boolean {
    const { tables } = this.module;
    return tables
      .list(Table.TypeDef, this.token.row, 'methods')
      .some((row) => tables.text(Table.Method, row, 'name') === '<Clone>$');
  }

  get isEmbedded(): boolean {
    return this.module.has(this.token, Attribute.Embedded);
  }

  get hasExtensions(): boolean {
    return (this.isExtending ??= this.arity === 0 && this.module.has(this.token, Attribute.Extension));
  }

  attributes(): TypeAttributes {
    const { module, token } = this;
    const markers = Object.entries(MARKER_ATTRIBUTES).filter(([, attribute]) => module.has(token, attribute));
    const underlyingType = this.typeKind === 'enum' ? underlyingTypeOf(module, token.row) : undefined;
    const managed = this.typeKind === 'struct' ? isManaged(module, token.row) : undefined;
    const [usage] = module.argumentsOf(token, Attribute.AttributeUsage);
    return {
      ...Object.fromEntries(markers.map(([key]) => [key, true])),
      ...(this.flags & Flag.ComImport && { isComImport: true }),
      ...(underlyingType !== 'Int32' && underlyingType && { underlyingType }),
      ...(usage && readUsage(usage)),
      ...(managed !== undefined && { isManaged: managed }),
      ...(module.isObsoleteError(token) && { isObsoleteError: true }),
    };
  }

  typeParameters(): readonly MetadataTypeParameter[] {
    return readTypeParameters({ module: this.module }, this.token).slice(this.outerArity);
  }

  baseType(): TypeSignature | undefined {
    const base = this.baseToken();
    return base.row === 0 ? undefined : typeAt({ module: this.module }, base, this.token);
  }

  interfaces(): readonly TypeSignature[] {
    const { module } = this;
    return module.tables
      .pointingTo(Table.InterfaceImpl, 'owner', this.token)
      .map((row) =>
        typeAt({ module }, module.tables.token(Table.InterfaceImpl, row, 'type'), { table: Table.InterfaceImpl, row }),
      );
  }

  nestedTypes(): readonly MetadataType[] {
    const { module } = this;
    this.nested ??= readTypes(
      module,
      module.nestedIn(this.token.row).filter((row) => !isTopLevel(module, row)),
      this.outerArity + this.arity,
    );
    return this.nested;
  }

  membersNamed(name: string): readonly MetadataMember[] {
    const listed = this.listedMembers().get(name);
    if (!listed) return [];
    const read = () => unmarkImplementations(listed.map((member) => member.read({ module: this.module })));
    return getOrAdd((this.members ??= new Map()), name, read);
  }

  memberNames(): readonly string[] {
    return [...this.listedMembers().keys()];
  }

  private get inheritance(): number {
    return this.flags & (Flag.Abstract | Flag.Sealed);
  }

  private baseToken(): MetadataToken {
    return this.module.tables.token(Table.TypeDef, this.token.row, 'base');
  }

  private readKind(): TypeKind {
    if (this.flags & Flag.Interface) return 'interface';
    const kind = KINDS_BY_BASE.get(this.module.fullName(this.baseToken())) ?? 'class';
    return kind === 'struct' && this.module.fullName(this.token) === 'System.Enum' ? 'class' : kind;
  }

  private listedMembers(): Map<string, ListedMember[]> {
    if (!this.listed) {
      const inBlocks = this.hasExtensions ? listBlockMembers(this.module, this.token.row) : [];
      this.listed = groupBy([...inBlocks, ...listMembers(this.module, this.token.row)], (member) => member.name);
    }
    return this.listed;
  }
}
