import { getOrAdd, NOTHING } from '../base/collections.js';
import type { Access, Member, TypeAttributes, TypeKind, TypeParameter } from '../base/language.js';
import type { Place } from '../base/span.js';
import { qualifiedName } from '../metadata/assembly.js';
import { LazyMember, typeParameterSymbol } from './member.js';
import { metadataName } from './namespace-index.js';
import type {
  AssemblySymbol,
  MemberSymbol,
  NamespaceSymbol,
  Origin,
  Type,
  TypeParameterSymbol,
  TypeSymbol,
} from './symbol.js';

/** A type as another assembly declares it, with the types in its signatures written as `T`. */
export interface TypeShape<T> {
  readonly name: string;
  readonly arity: number;
  readonly typeKind: TypeKind;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  readonly isRefLike: boolean;
  readonly isRecord: boolean;
  readonly localTo?: string;
  readonly mayHaveMore?: boolean;
  readonly mayHaveMoreTypes?: boolean;
  origins?(): readonly Origin[];
  attributes(): TypeAttributes;
  typeParameters(): readonly TypeParameter<T>[];
  baseType(): T | undefined;
  interfaces(): readonly T[];
  membersNamed(name: string): readonly (Member<T> & { readonly place?: Place })[];
  memberNames(): readonly string[];
}

/** A method's type parameters, as it declares them and as symbols. */
export interface MethodContext<T> {
  readonly declared: readonly TypeParameter<T>[];
  readonly symbols: readonly TypeParameterSymbol[];
}

/** Brings one assembly's types into a compilation. */
export interface Importer<T, Shape extends TypeShape<T>> {
  readonly assembly: AssemblySymbol;
  nestedIn(shape: Shape, name: string): readonly Shape[];
  resolve(type: T, owner: TypeSymbol, method?: MethodContext<T>): Type;
}

/** A type from a DLL or a referenced project. Its signatures name the importing compilation's symbols. */
export class ImportedType<T, Shape extends TypeShape<T>> implements TypeSymbol {
  readonly kind = 'type';
  readonly name: string;
  readonly arity: number;
  readonly fullName: string;
  readonly assembly: AssemblySymbol;
  readonly typeKind: TypeKind;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  readonly isRefLike: boolean;
  readonly localTo: string | undefined;
  readonly mayHaveMore: boolean;
  readonly mayHaveMoreTypes: boolean;
  private parameters?: readonly TypeParameterSymbol[];
  private marks?: TypeAttributes;
  private base?: Type;
  private listed?: readonly Type[];
  private nested?: Map<string, readonly TypeSymbol[]>;
  private members?: Map<string, readonly MemberSymbol[]>;

  constructor(
    private readonly shape: Shape,
    readonly container: NamespaceSymbol | TypeSymbol,
    private readonly importer: Importer<T, Shape>,
  ) {
    this.name = shape.name;
    this.arity = shape.arity;
    this.fullName = qualifiedName(container.fullName, metadataName(shape));
    this.assembly = importer.assembly;
    this.typeKind = shape.typeKind;
    this.access = shape.access;
    this.isStatic = shape.isStatic;
    this.isAbstract = shape.isAbstract;
    this.isSealed = shape.isSealed;
    this.isRefLike = shape.isRefLike;
    this.localTo = shape.localTo;
    this.mayHaveMore = shape.mayHaveMore ?? false;
    this.mayHaveMoreTypes = shape.mayHaveMoreTypes ?? false;
  }

  get isRecord(): boolean {
    return this.shape.isRecord;
  }

  origins(): readonly Origin[] {
    return this.shape.origins?.() ?? [{ assembly: this.assembly }];
  }

  attributes(): TypeAttributes {
    return (this.marks ??= this.shape.attributes());
  }

  typeParameters(): readonly TypeParameterSymbol[] {
    return (this.parameters ??= this.shape
      .typeParameters()
      .map((parameter) => typeParameterSymbol(parameter, (type) => this.importer.resolve(type, this), this)));
  }

  baseType(): Type | undefined {
    if (this.base) return this.base;
    const base = this.shape.baseType();
    return (this.base = base === undefined ? undefined : this.importer.resolve(base, this));
  }

  interfaces(): readonly Type[] {
    return (this.listed ??= this.shape.interfaces().map((type) => this.importer.resolve(type, this)));
  }

  typesNamed(name: string): readonly TypeSymbol[] {
    const shapes = this.importer.nestedIn(this.shape, name);
    if (shapes.length === 0) return NOTHING;
    return getOrAdd((this.nested ??= new Map()), name, () =>
      shapes.map((shape) => new ImportedType(shape, this, this.importer)),
    );
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    const known = this.members?.get(name);
    if (known) return known;
    const members = this.shape.membersNamed(name).map((member) => this.importMember(member));
    if (members.length > 0) (this.members ??= new Map()).set(name, members);
    return members;
  }

  memberNames(): readonly string[] {
    return this.shape.memberNames();
  }

  private importMember(member: Member<T> & { readonly place?: Place }): MemberSymbol {
    const declared = member.typeParameters;
    const resolve = (type: T): Type => this.importer.resolve(type, this, { declared, symbols });
    const symbols = declared.map((parameter) => typeParameterSymbol(parameter, resolve));
    return new LazyMember(this, member, { resolve, typeParameters: symbols, place: member.place });
  }
}
