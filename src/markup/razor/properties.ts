/** What components and tag helpers share: classes whose properties are set by attributes. */
import type { Compilation } from '../../binder/binding.js';
import type { MemberSymbol, NamedType, Type, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, selfTypeOf, substitute, substitutionOf } from '../../symbols/types.js';

export interface Property {
  readonly member: MemberSymbol;
  /** In terms of the type parameters of the class that was asked about. */
  readonly type: Type | undefined;
}

/** The class and its base classes, nearest first. */
export function classesOf(symbol: TypeSymbol): NamedType[] {
  const self = selfTypeOf(symbol);
  return [self, ...baseTypesOf(self).filter((base): base is NamedType => base.kind === 'named' && !isInterface(base))];
}

export function propertiesOf(owner: NamedType, name: string): Property[] {
  return owner.symbol
    .membersNamed(name)
    .filter(({ memberKind, access, isStatic }) => memberKind === 'property' && access === 'public' && !isStatic)
    .map((member) => ({ member, type: member.type && substitute(member.type, substitutionOf(owner)) }));
}

/** `maybe` where one of its bases could not be read. Razor passes over all but public classes that can be created. */
export function implementsInterface(symbol: TypeSymbol, fullName: string): 'yes' | 'no' | 'maybe' {
  if (symbol.typeKind !== 'class' || symbol.access !== 'public' || symbol.isAbstract || symbol.isStatic) return 'no';
  const bases = baseTypesOf(selfTypeOf(symbol));
  if (bases.some((base) => base.kind === 'named' && base.symbol.fullName === fullName)) return 'yes';
  return bases.some(({ kind }) => kind === 'unknown') ? 'maybe' : 'no';
}

/** Whether the build may have components or tag helpers that we do not see. Razor cannot see what a generator adds. */
export function lacksLibraries({ project }: Compilation): boolean {
  return project.gaps.some(({ kind }) => kind !== 'generator');
}
