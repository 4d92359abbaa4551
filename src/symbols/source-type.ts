import { NOTHING } from '../base/collections.js';
import { isConstrained } from '../base/language.js';
import type { Access, TypeAttributes, TypeKind } from '../base/language.js';
import { qualifiedName } from '../metadata/assembly.js';
import { LocalKind, NONE, ScopeFlag } from '../syntax/lowered.js';
import type { NodeId, TypeDeclaration } from '../syntax/lowered.js';
import type { Gap, Project } from '../project/project.js';
import { BaseList } from './base-list.js';
import { typeParameterSymbol } from './member.js';
import { metadataName } from './namespace-index.js';
import { typeAttributesOf } from './source-attributes.js';
import type { DeclaredType, TypePart } from './source-index.js';
import { SourceMembers } from './source-members.js';
import type { SourceModule } from './source-module.js';
import type {
  AssemblySymbol,
  LocalSymbol,
  MemberSymbol,
  NamespaceSymbol,
  Origin,
  Type,
  TypeParameterSymbol,
  TypeSymbol,
} from './symbol.js';
import { UNKNOWN } from './types.js';

/** The SDK's own generators add members to types with these. The others only fill in partial members. */
const GENERATOR_ATTRIBUTES = /^(JsonSerializable|OptionsValidator|GeneratedComInterface)(Attribute)?$/;

export class SourceType implements TypeSymbol {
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
  readonly isRecord: boolean;
  readonly localTo: string | undefined;
  readonly mayHaveMore: boolean;
  readonly mayHaveMoreTypes: boolean;
  private readonly bases: BaseList;
  private parameters?: readonly TypeParameterSymbol[];
  private marks?: TypeAttributes;
  private primary?: readonly LocalSymbol[];
  private members?: SourceMembers;

  constructor(
    private readonly declared: DeclaredType,
    readonly container: NamespaceSymbol | TypeSymbol,
    private readonly module: SourceModule,
  ) {
    const { identity, parts, implied } = declared;
    const some = (test: (part: TypeDeclaration) => boolean): boolean => parts.some((part) => test(part.declaration));
    this.name = identity.name;
    this.arity = identity.arity;
    this.fullName = qualifiedName(container.fullName, metadataName(identity));
    this.assembly = module.assembly;
    this.typeKind = identity.typeKind;
    this.access =
      parts.find((part) => part.declaration.access)?.declaration.access ??
      (implied.some(({ isBuilt, isPublic }) => (isBuilt ? isPublic : module.resolver.project.hasPublicProgram))
        ? 'public'
        : defaultAccessIn(container));
    this.isStatic = some((part) => part.isStatic);
    this.isAbstract = this.typeKind === 'interface' || some((part) => part.isAbstract);
    this.isSealed = (this.typeKind !== 'class' && this.typeKind !== 'interface') || some((part) => part.isSealed);
    this.isRecord = some((part) => part.isRecord);
    this.isRefLike = some((part) => part.isRefLike);
    this.localTo = identity.localTo;
    this.bases = new BaseList(this, declared, module.resolver, SourceType.basesOf);
    this.mayHaveMoreTypes = some((part) => part.isPartial) && mayGetParts(module.resolver.project, identity.name);
    this.mayHaveMore =
      this.mayHaveMoreTypes ||
      implied.some(({ isBuilt }) => isBuilt) ||
      declared.hasAttribute(GENERATOR_ATTRIBUTES) ||
      parts.some(({ syntax, declaration }) => syntax.scopeHas(declaration.scope, ScopeFlag.Broken));
  }

  private static basesOf(type: TypeSymbol): BaseList | undefined {
    return type instanceof SourceType ? type.bases : undefined;
  }

  origins(): readonly Origin[] {
    const { parts, implied } = this.declared;
    const places = [...parts.map(({ path, declaration }) => ({ path, ...declaration.identifier })), ...implied];
    return places.map(({ path, start, end }) => ({ assembly: this.assembly, place: { path, start, end } }));
  }

  attributes(): TypeAttributes {
    return (this.marks ??= typeAttributesOf(this.declared.parts, this.module.resolver));
  }

  typeParameters(): readonly TypeParameterSymbol[] {
    const { parts } = this.declared;
    return (this.parameters ??= Array.from({ length: this.arity }, (_, at) => {
      if (parts.length === 0)
        return { kind: 'type-parameter', name: `T${at + 1}`, constraints: [UNKNOWN], owner: this };
      const part = parts.find(({ declaration }) => isConstrained(declaration.typeParameters[at])) ?? parts[0];
      return typeParameterSymbol(part.declaration.typeParameters[at], (node) => this.resolve(part, node), this);
    }));
  }

  baseType(): Type | undefined {
    return this.bases.baseType();
  }

  interfaces(): readonly Type[] {
    return this.bases.interfaces();
  }

  circularBase(): TypeSymbol | undefined {
    return this.bases.circularBase();
  }

  typesNamed(name: string): readonly TypeSymbol[] {
    return this.declared.nested?.get(name)?.map((nested) => this.module.symbolOf(nested)) ?? NOTHING;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.sourceMembers().named(name);
  }

  memberNames(): readonly string[] {
    return this.sourceMembers().names();
  }

  /** The primary constructor's parameters, which every part of the type sees. */
  primaryParameters(): readonly LocalSymbol[] {
    if (this.primary) return this.primary;
    const part = this.declared.parts.find(({ declaration }) => declaration.primaryParameters);
    if (!part) return (this.primary = NOTHING);
    return (this.primary = (part.declaration.primaryParameters ?? []).map(({ name, type }) => ({
      kind: 'local',
      name,
      localKind: LocalKind.Parameter,
      id: NONE,
      place: { path: part.path, start: part.syntax.start(type), end: part.syntax.end(type) },
      declaredType: () => this.resolve(part, type),
    })));
  }

  private sourceMembers(): SourceMembers {
    return (this.members ??= new SourceMembers(this, this.declared, this.module.resolver));
  }

  private resolve(part: TypePart, node: NodeId): Type {
    return this.module.resolver.binderOf(part.path).resolveType(node);
  }
}

function mayGetParts({ gaps, openTypes }: Project, name: string): boolean {
  return openTypes?.includes(name) || gaps.some((gap) => (gap.kind === 'generator' ? !openTypes : mayAddParts(gap)));
}

/** A package that is not restored may hold a source generator. */
function mayAddParts({ kind }: Gap): boolean {
  return kind !== 'assembly' && kind !== 'project';
}

function defaultAccessIn(container: NamespaceSymbol | TypeSymbol): Access {
  if (container.kind === 'namespace') return 'internal';
  return container.typeKind === 'interface' ? 'public' : 'private';
}
