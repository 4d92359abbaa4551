/** Symbols that no declaration has: anonymous types, a struct's constructor, and the predefined operators. */
import { getOrAdd, NOTHING } from '../../base/collections.js';
import type { MemberKind, Parameter } from '../../base/language.js';
import type { MemberSymbol, Type, TypeParameterSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { named } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { systemType } from './facts.js';

export function madeMember(
  container: TypeSymbol,
  memberKind: MemberKind,
  name: string,
  rest: Partial<MemberSymbol> = {},
): MemberSymbol {
  const plain = {
    isStatic: false,
    isConstant: false,
    isOverride: false,
    type: undefined,
    typeParameters: NOTHING,
    parameters: NOTHING,
  };
  return { kind: 'member', container, memberKind, name, access: 'public', ...plain, ...rest };
}

export function madeParameter(type: Type, name = ''): Parameter<Type> {
  return { name, type, passing: 'value', isOptional: false, isParams: false };
}

const constructors = new WeakMap<TypeSymbol, MemberSymbol>();

export function implicitConstructorOf(struct: TypeSymbol): MemberSymbol {
  return getOrAdd(constructors, struct, () => madeMember(struct, 'constructor', '.ctor'));
}

const anonymousTypes = new WeakMap<Compilation, Map<string, TypeSymbol>>();

/** As in the compiler's output, it is a generic class for each list of names, with a type argument for each property. */
export function anonymousType(compilation: Compilation, members: readonly { name: string; type: Type }[]): Type {
  const names = members.map(({ name }) => name);
  const symbol = getOrAdd(
    getOrAdd(anonymousTypes, compilation, () => new Map()),
    names.join(),
    () => newAnonymousType(compilation, names),
  );
  return named(
    symbol,
    members.map(({ type }) => type),
  );
}

function newAnonymousType(compilation: Compilation, names: readonly string[]): TypeSymbol {
  const { assembly, global } = compilation;
  const name = `<anonymous ${names.join(' ')}>`;
  const symbol: TypeSymbol = {
    kind: 'type',
    name,
    fullName: name,
    arity: names.length,
    container: global,
    assembly,
    typeKind: 'class',
    access: 'public',
    isStatic: false,
    isAbstract: false,
    isSealed: true,
    isRefLike: false,
    isRecord: false,
    mayHaveMore: false,
    mayHaveMoreTypes: false,
    origins: () => [{ assembly }],
    attributes: () => ({}),
    typeParameters: () => parameters,
    baseType: () => systemType(compilation, 'Object'),
    interfaces: () => NOTHING,
    typesNamed: () => NOTHING,
    membersNamed: (wanted) => properties.filter((each) => each.name === wanted),
    memberNames: () => names,
  };
  const parameters = names.map((each): TypeParameterSymbol => ({
    kind: 'type-parameter',
    name: each,
    constraints: NOTHING,
    owner: symbol,
  }));
  const properties = parameters.map((each) =>
    madeMember(symbol, 'property', each.name, { type: { kind: 'parameter', symbol: each } }),
  );
  return symbol;
}
