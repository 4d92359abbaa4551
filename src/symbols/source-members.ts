/** The members of a type in source: those that are written, and then those that the compiler adds. */
import { add, getOrAdd, groupBy, NOTHING, uniqueBy } from '../base/collections.js';
import type { MemberDeclaration, NodeId, TypeDeclaration } from '../syntax/lowered.js';
import { addedMembers, isReadOnly, plainParameter } from './added-members.js';
import { LazyMember } from './member.js';
import { memberAttributesOf } from './source-attributes.js';
import type { DeclaredType, TypePart } from './source-index.js';
import type { SourceResolver } from './source-module.js';
import type { MemberSymbol, TypeSymbol } from './symbol.js';

/** By name. All compilations of a file share it. */
const declarationsByType = new WeakMap<TypeDeclaration, ReadonlyMap<string, readonly MemberDeclaration[]>>();

/** Symbols are made one name at a time, since most lookups in a type find nothing. */
export class SourceMembers {
  private readonly written: readonly ReadonlyMap<string, readonly MemberDeclaration[]>[];
  private readonly symbols = new Map<string, readonly MemberSymbol[]>();
  private writtenSymbols?: Map<string, readonly MemberSymbol[]>;
  private added?: ReadonlyMap<string, readonly MemberSymbol[]>;

  constructor(
    private readonly type: TypeSymbol,
    private readonly declared: DeclaredType,
    private readonly resolver: SourceResolver,
  ) {
    this.written = declared.parts.map(({ declaration }) => declarationsOf(declaration));
  }

  named(name: string): readonly MemberSymbol[] {
    const known = this.symbols.get(name);
    if (known) return known;
    const { identity, implied } = this.declared;
    if (name !== '.ctor' && !identity.isRecord && identity.typeKind !== 'delegate' && implied.length === 0) {
      return this.written.some((part) => part.has(name)) ? add(this.symbols, name, this.create(name)) : NOTHING;
    }
    const all = [...this.writtenNamed(name), ...(this.addedByName().get(name) ?? NOTHING)];
    return all.length > 0 ? add(this.symbols, name, all) : NOTHING;
  }

  names(): readonly string[] {
    return [...new Set([...this.written, this.addedByName()].flatMap((each) => [...each.keys()]))];
  }

  private writtenNamed(name: string): readonly MemberSymbol[] {
    return getOrAdd((this.writtenSymbols ??= new Map()), name, () => this.create(name));
  }

  private create(name: string): MemberSymbol[] {
    const { type, declared, resolver } = this;
    return withPartsMerged(
      declared.parts.flatMap((part, at) =>
        (this.written[at].get(name) ?? NOTHING).map((member) =>
          writtenMember(type, part, member, isReadOnly(declared), resolver),
        ),
      ),
    );
  }

  private addedByName(): ReadonlyMap<string, readonly MemberSymbol[]> {
    return (this.added ??= groupBy(
      addedMembers(this.type, this.declared, (name) => this.writtenNamed(name), this.resolver),
      ({ name }) => name,
    ));
  }
}

function declarationsOf(type: TypeDeclaration): ReadonlyMap<string, readonly MemberDeclaration[]> {
  return getOrAdd(declarationsByType, type, () => {
    const members = type.members
      .filter((member) => member.explicitInterface === undefined)
      .flatMap((member) => (member.extension && member.memberKind === 'property' ? withAccessors(member) : member));
    return groupBy(members, ({ name }) => name);
  });
}

/** `partial bool IsBusy { get; }` and the part that implements it, often a generator's, are one property. */
function withPartsMerged(members: readonly MemberSymbol[]): MemberSymbol[] {
  return uniqueBy(members, (member) => {
    const { memberKind, name, extension } = member;
    const isSingle = (memberKind === 'property' || memberKind === 'event') && !extension;
    return isSingle ? `${memberKind} ${name}` : member;
  });
}

function writtenMember(
  type: TypeSymbol,
  { path }: TypePart,
  declaration: MemberDeclaration,
  isInReadOnly: boolean,
  resolver: SourceResolver,
): MemberSymbol {
  const binder = resolver.binderOf(path);
  const member = isInReadOnly && !declaration.setter ? { ...declaration, hasReadOnlySetter: true } : declaration;
  const start = member.nameStart;
  return new LazyMember(type, member, {
    resolve: (node: NodeId) => binder.resolveType(node),
    typeParameters: binder.typeParametersOf(member),
    place: { path, start, end: start + (member.name === '.ctor' ? type.name : member.name).length },
    attributes: memberAttributesOf(binder, member),
  });
}

/** The accessors of an extension property are static methods, which code may call by name. */
function withAccessors(property: MemberDeclaration): MemberDeclaration[] {
  const { extension, name, type, isStatic } = property;
  if (typeof extension !== 'object' || type === undefined) return [property];
  const parameters = isStatic ? [] : [extension.receiver];
  const method = { ...property, memberKind: 'method', isStatic: true, extension: undefined } as const;
  return [
    property,
    { ...method, name: `get_${name}`, parameters },
    { ...method, name: `set_${name}`, parameters: [...parameters, plainParameter('value', type)], type: undefined },
  ];
}
