import { basename, extname } from 'node:path';
import { getOrAdd } from '../../base/collections.js';
import type { NamedSignature } from '../assembly.js';
import type { Cursor } from './bytes.js';
import { Table } from './schema.js';
import type { MetadataToken } from './schema.js';
import type { MetadataTables } from './tables.js';

const COMPILER_SERVICES = 'System.Runtime.CompilerServices';

/** The attributes that change what C# sees. */
export const Attribute = {
  AttributeUsage: 'System.AttributeUsageAttribute',
  CallerArgumentExpression: `${COMPILER_SERVICES}.CallerArgumentExpressionAttribute`,
  CovariantOverride: `${COMPILER_SERVICES}.PreserveBaseOverridesAttribute`,
  DecimalConstant: `${COMPILER_SERVICES}.DecimalConstantAttribute`,
  DefaultMember: 'System.Reflection.DefaultMemberAttribute',
  Dynamic: `${COMPILER_SERVICES}.DynamicAttribute`,
  Embedded: 'Microsoft.CodeAnalysis.EmbeddedAttribute',
  Extension: `${COMPILER_SERVICES}.ExtensionAttribute`,
  ExtensionMarker: `${COMPILER_SERVICES}.ExtensionMarkerAttribute`,
  FeatureRequired: `${COMPILER_SERVICES}.CompilerFeatureRequiredAttribute`,
  InternalsVisibleTo: `${COMPILER_SERVICES}.InternalsVisibleToAttribute`,
  Obsolete: 'System.ObsoleteAttribute',
  ParamArray: 'System.ParamArrayAttribute',
  ParamCollection: `${COMPILER_SERVICES}.ParamCollectionAttribute`,
  Priority: `${COMPILER_SERVICES}.OverloadResolutionPriorityAttribute`,
  ReadOnly: `${COMPILER_SERVICES}.IsReadOnlyAttribute`,
  RefLike: `${COMPILER_SERVICES}.IsByRefLikeAttribute`,
  RefReadOnly: `${COMPILER_SERVICES}.RequiresLocationAttribute`,
  Required: `${COMPILER_SERVICES}.RequiredMemberAttribute`,
  SetsRequired: 'System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute',
  TupleNames: `${COMPILER_SERVICES}.TupleElementNamesAttribute`,
  Unmanaged: `${COMPILER_SERVICES}.IsUnmanagedAttribute`,
} as const;

const MAX_NESTING = 200;
const ATTRIBUTE_PROLOG_SIZE = 2;
/** A flag, and the count of named arguments. */
const OBSOLETE_TAIL_SIZE = 3;

/** What the rows of one DLL refer to: type names and attributes. */
export class DllModule {
  readonly assemblyName: string;
  private readonly typeNames = new Map<number, NamedSignature>();
  private readonly attributeNames = new Map<number, string>();

  constructor(readonly tables: MetadataTables) {
    const { path } = tables.bytes;
    const isAssembly = tables.count(Table.Assembly) > 0;
    this.assemblyName = isAssembly ? tables.text(Table.Assembly, 1, 'name') : basename(path, extname(path));
  }

  /** The name in a TypeDef or TypeRef row. */
  typeName(type: MetadataToken, depth = 0): NamedSignature {
    if (depth > MAX_NESTING) throw this.tables.bytes.damaged('a type in it is nested in itself');
    return getOrAdd(this.typeNames, type.row * 64 + type.table, () => this.readTypeName(type, depth));
  }

  /** Each row is nested in one type only, whatever the table says, so that a walk down the nesting ends. */
  nestedIn(outer: number): number[] {
    const links = this.tables.pointingTo(Table.NestedClass, 'outer', { table: Table.TypeDef, row: outer });
    const rows = new Set(links.map((link) => this.tables.cell(Table.NestedClass, link, 'nested')));
    return [...rows].filter((row) => this.outerOf(row) === outer);
  }

  /** `Namespace.Name` of a top-level TypeDef or TypeRef. Empty for anything else. */
  fullName(type: MetadataToken): string {
    if (type.row === 0 || (type.table !== Table.TypeDef && type.table !== Table.TypeRef)) return '';
    const { namespace, path } = this.typeName(type);
    return path.length === 1 ? `${namespace}.${path[0]}` : '';
  }

  has(owner: MetadataToken, attribute: string): boolean {
    return this.argumentsOf(owner, attribute).length > 0;
  }

  /** The first argument of an attribute that takes a string. */
  textOf(owner: MetadataToken, attribute: string): string | undefined {
    return this.argumentsOf(owner, attribute).at(0)?.text();
  }

  /** The compiler marks a `ref struct` and a constructor with `required` members so too, to stop older compilers. */
  isObsoleteError(owner: MetadataToken): boolean {
    const [value] = this.argumentsOf(owner, Attribute.Obsolete);
    if (!value || this.has(owner, Attribute.FeatureRequired) || this.has(owner, Attribute.RefLike)) return false;
    return value.text() !== undefined && value.bytes.length - value.offset === OBSOLETE_TAIL_SIZE && value.byte() === 1;
  }

  /** One cursor for each time that the attribute is applied, at its first argument. */
  argumentsOf(owner: MetadataToken, attribute: string): Cursor[] {
    const rows = this.tables.pointingTo(Table.CustomAttribute, 'owner', owner);
    return rows
      .filter((row) => this.attributeName(row) === attribute)
      .map((row) => {
        const value = this.tables.blob(Table.CustomAttribute, row, 'value');
        value.offset = ATTRIBUTE_PROLOG_SIZE;
        return value;
      });
  }

  private outerOf(row: number): number {
    const [link] = this.tables.pointingTo(Table.NestedClass, 'nested', { table: Table.TypeDef, row });
    return link ? this.tables.cell(Table.NestedClass, link, 'outer') : 0;
  }

  private readTypeName({ table, row }: MetadataToken, depth: number): NamedSignature {
    if (table !== Table.TypeDef && table !== Table.TypeRef) throw this.tables.bytes.damaged('a type in it has no name');
    const name = this.tables.text(table, row, 'name');
    const scope = table === Table.TypeRef ? this.tables.token(table, row, 'scope') : { table, row: this.outerOf(row) };
    if (scope.table === table && scope.row !== 0) {
      const outer = this.typeName(scope, depth + 1);
      return { ...outer, path: [...outer.path, name] };
    }
    const assembly =
      scope.table === Table.AssemblyRef ? this.tables.text(Table.AssemblyRef, scope.row, 'name') : this.assemblyName;
    const namespace = this.tables.text(table, row, 'namespace');
    return { kind: 'named', assembly, namespace, path: [name], arguments: [] };
  }

  private attributeName(attribute: number): string {
    const { tables } = this;
    return getOrAdd(this.attributeNames, tables.cell(Table.CustomAttribute, attribute, 'creator'), () => {
      const { table, row } = tables.token(Table.CustomAttribute, attribute, 'creator');
      if (table === Table.MemberRef) return this.fullName(tables.token(table, row, 'owner'));
      return this.fullName({ table: Table.TypeDef, row: tables.firstAtLeast(Table.TypeDef, 'methods', row + 1) - 1 });
    });
  }
}
