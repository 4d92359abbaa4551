/** Gathers the declarations of a compilation's files into namespaces, and the parts of each type into one. */
import { getOrAdd, once } from '../base/collections.js';
import type { TypeKind } from '../base/language.js';
import type { Place } from '../base/span.js';
import { qualifiedName } from '../metadata/assembly.js';
import { NONE, ScopeKind } from '../syntax/lowered.js';
import type { ScopeId, TypeDeclaration } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { BuiltClass, Project } from '../project/project.js';
import { applicationConfigurationIn } from './application-configuration.js';
import { NamespaceIndex, splitFullName } from './namespace-index.js';
import type { TypeEntry } from './namespace-index.js';

export interface TypePart {
  readonly path: string;
  readonly syntax: Syntax;
  readonly declaration: TypeDeclaration;
}

interface Identity {
  readonly name: string;
  readonly arity: number;
  readonly typeKind: TypeKind;
  readonly isRecord: boolean;
  readonly localTo?: string;
}

interface Implied extends Place, Pick<BuiltClass, 'properties'> {
  /** A build writes it, with members that we do not see. Otherwise top-level statements declare it. */
  readonly isBuilt: boolean;
  readonly isPublic: boolean;
}

/** Like the compiler, this merges declarations of one name and kind even where they lack `partial`. */
export class DeclaredType implements TypeEntry {
  readonly name: string;
  readonly parts: TypePart[] = [];
  /** The markup, resources and top-level statements that declare it with no `class` in sight. */
  readonly implied: Implied[] = [];
  nested?: Map<string, DeclaredType[]>;

  constructor(
    readonly identity: Identity,
    /** The outer type, or the full name of a namespace. */
    readonly container: DeclaredType | string,
  ) {
    this.name = identity.name;
  }

  get hasExtensions(): boolean {
    const parts = this.parts.map((part) => part.declaration);
    return parts.some((part) => part.isStatic) && parts.some((part) => part.members.some((member) => member.extension));
  }

  get isEmbedded(): boolean {
    return this.hasAttribute(/^Embedded(Attribute)?$/);
  }

  /** By its last name as written, since this is asked before anything can be looked up. */
  hasAttribute(pattern: RegExp): boolean {
    return this.parts.some(({ syntax, declaration }) =>
      declaration.attributes.some((name) => pattern.test(syntax.name(name))),
    );
  }
}

interface Space {
  readonly fullName: string;
  readonly index: NamespaceIndex<DeclaredType>;
  readonly types: Map<string, DeclaredType[]>;
}

export class SourceIndex {
  readonly root = new NamespaceIndex<DeclaredType>();
  /** For each file, the type of each of its declarations. */
  readonly typesByFile = new Map<string, readonly DeclaredType[]>();
  /** The class that top-level statements declare. */
  program?: DeclaredType;
  private readonly spaces = new Map<NamespaceIndex<DeclaredType>, Space>();
  private readonly global = this.spaceOf(this.root, '');

  constructor(files: ReadonlyMap<string, Syntax>, project: Project) {
    for (const [path, syntax] of files) this.addFile(path, syntax);
    for (const { path, className } of project.markup) if (className) this.addBuilt({ path, className, isPublic: true });
    for (const built of project.builtClasses ?? []) this.addBuilt(built);
    const configuration = project.hasApplicationConfiguration && applicationConfigurationIn(files);
    if (configuration) this.addBuilt({ path: project.path, className: configuration, isPublic: false });
  }

  private addFile(path: string, syntax: Syntax): void {
    const spaces = new Map<ScopeId, Space>();
    const spaceAround = (scope: ScopeId): Space => spaces.get(syntax.scopeParent(scope)) ?? this.global;
    for (const { scope, parts } of syntax.data.namespaces.toSorted((a, b) => a.scope - b.scope)) {
      const enter = (space: Space, { name, start, end }: (typeof parts)[number]): Space =>
        this.enter(space, name, { path, start, end });
      spaces.set(scope, parts.reduce(enter, spaceAround(scope)));
    }
    const types: DeclaredType[] = [];
    for (const declaration of syntax.data.types) {
      const { identifier, typeParameters, typeKind, isRecord, isFileLocal, scope } = declaration;
      const localTo = isFileLocal ? path : undefined;
      const identity = { name: identifier.name, arity: typeParameters.length, typeKind, isRecord, localTo };
      const parent = syntax.scopeParent(scope);
      const outer = syntax.scopeKind(parent) === ScopeKind.Type ? types[syntax.scopeOwner(parent)] : undefined;
      const type = outer
        ? declare((outer.nested ??= new Map()), identity, outer)
        : declare(spaceAround(scope).types, identity, spaceAround(scope).fullName);
      type.parts.push({ path, syntax, declaration });
      types.push(type);
    }
    this.typesByFile.set(path, types);
    if (syntax.data.topLevel === NONE) return;
    this.program = imply(this.global, { name: 'Program', arity: 0 }, { path, isBuilt: false, isPublic: false });
  }

  private addBuilt({ path, className, isPublic, properties }: BuiltClass): void {
    const parts = splitFullName(className);
    const enter = (space: Space, name: string): Space => this.enter(space, name, { path, start: 0, end: 0 });
    imply(
      parts.slice(0, -1).reduce(enter, this.global),
      { name: parts[parts.length - 1], arity: 0 },
      { path, isBuilt: true, isPublic, properties },
    );
  }

  private enter(outer: Space, name: string, place: Place): Space {
    const index = outer.index.child(name);
    index.places.push(place);
    return this.spaces.get(index) ?? this.spaceOf(index, qualifiedName(outer.fullName, name));
  }

  private spaceOf(index: NamespaceIndex<DeclaredType>, fullName: string): Space {
    const space: Space = { fullName, index, types: new Map() };
    index.entries = once(() => [...space.types.values()].flat());
    this.spaces.set(index, space);
    return space;
  }
}

function imply(
  space: Space,
  title: Pick<Identity, 'name' | 'arity'>,
  by: Omit<Implied, 'start' | 'end'>,
): DeclaredType {
  const type = declare(space.types, { ...title, typeKind: 'class', isRecord: false }, space.fullName);
  type.implied.push({ ...by, start: 0, end: 0 });
  return type;
}

function declare(
  types: Map<string, DeclaredType[]>,
  identity: Identity,
  container: DeclaredType | string,
): DeclaredType {
  const namesakes = getOrAdd(types, identity.name, () => []);
  const known = namesakes.find((type) => canMerge(type.identity, identity));
  if (known) return known;
  const type = new DeclaredType(identity, container);
  namesakes.push(type);
  return type;
}

function canMerge(a: Identity, b: Identity): boolean {
  if (a.typeKind === 'enum' || a.typeKind === 'delegate') return false;
  return a.arity === b.arity && a.typeKind === b.typeKind && a.isRecord === b.isRecord && a.localTo === b.localTo;
}
