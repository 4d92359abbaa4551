/** Types with their arguments: building, comparing, and walking up to their bases. */
import type { NamedType, Type, TypeParameterSymbol, TypeSymbol } from './symbol.js';

export const UNKNOWN: Type = { kind: 'unknown' };

export type Substitution = ReadonlyMap<TypeParameterSymbol, Type>;

export function named(symbol: TypeSymbol | undefined, typeArguments: readonly Type[] = []): Type {
  return symbol ? { kind: 'named', symbol, arguments: typeArguments } : UNKNOWN;
}

/** Gives a tuple the names of its elements. */
export function withNames(type: Type, names: readonly string[] | undefined): Type {
  return type.kind === 'named' && names?.some(Boolean) ? { ...type, names } : type;
}

export function outerTypeOf(symbol: TypeSymbol): TypeSymbol | undefined {
  return symbol.container.kind === 'type' ? symbol.container : undefined;
}

/** The outer types' come first, as in `NamedType.arguments`. */
export function allTypeParametersOf(symbol: TypeSymbol): readonly TypeParameterSymbol[] {
  const outer = outerTypeOf(symbol);
  return outer ? [...allTypeParametersOf(outer), ...symbol.typeParameters()] : symbol.typeParameters();
}

/** The type as its own body sees it: each type parameter stands for itself. */
export function selfTypeOf(symbol: TypeSymbol): NamedType {
  const parameters = allTypeParametersOf(symbol).map((symbol): Type => ({ kind: 'parameter', symbol }));
  return { kind: 'named', symbol, arguments: parameters };
}

/** What the type parameters in the signatures of a type's members stand for. */
export function substitutionOf(type: NamedType): Map<TypeParameterSymbol, Type> {
  const substitution = new Map<TypeParameterSymbol, Type>();
  allTypeParametersOf(type.symbol).forEach((parameter, at) =>
    substitution.set(parameter, type.arguments[at] ?? UNKNOWN),
  );
  return substitution;
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  switch (type.kind) {
    case 'parameter':
      return substitution.get(type.symbol) ?? type;
    case 'array':
      return { kind: 'array', element: substitute(type.element, substitution), rank: type.rank };
    case 'pointer':
      return { kind: 'pointer', element: substitute(type.element, substitution) };
    case 'named': {
      if (type.arguments.length === 0) return type;
      const typeArguments = type.arguments.map((argument) => substitute(argument, substitution));
      return withNames(named(type.symbol, typeArguments), type.names);
    }
    default:
      return type;
  }
}

/** Whether two types are surely the same: `unknown` equals nothing. */
export function sameType(a: Type, b: Type): boolean {
  switch (a.kind) {
    case 'named':
      return (
        b.kind === 'named' &&
        a.symbol === b.symbol &&
        a.arguments.every((argument, at) => sameType(argument, b.arguments[at] ?? UNKNOWN))
      );
    case 'array':
      return b.kind === 'array' && a.rank === b.rank && sameType(a.element, b.element);
    case 'pointer':
      return b.kind === 'pointer' && sameType(a.element, b.element);
    case 'parameter':
      return b.kind === 'parameter' && a.symbol === b.symbol;
    default:
      return a.kind === 'dynamic' && b.kind === 'dynamic';
  }
}

/** Past this many constructions of one interface, a type is taken to expand without end, as `I<T> : I<I<T>>` does. */
const MAX_CONSTRUCTIONS = 256;

/**
 * What a named type or a type parameter derives from, with arguments filled in and without itself: base classes
 * nearest first, then every interface. An `unknown` stands for bases that do not resolve.
 */
export function baseTypesOf(type: Type): readonly Type[] {
  const found: Type[] = [];
  const queue = [type];
  const seen = new Map<unknown, Type[]>();
  const isNew = (base: Type): boolean => {
    const key = 'symbol' in base ? base.symbol : base.kind;
    const known = seen.get(key) ?? [];
    const mayRepeat = isInterface(base) && known.length < MAX_CONSTRUCTIONS;
    if (known.length > 0 && (!mayRepeat || known.some((other) => sameType(other, base)))) return false;
    seen.set(key, [...known, base]);
    return true;
  };
  isNew(type);
  for (const current of queue) {
    for (const base of directBasesOf(current).filter(isNew)) {
      found.push(base);
      queue.push(base);
    }
  }
  return [...found.filter((base) => !isInterface(base)), ...found.filter(isInterface)];
}

function directBasesOf(type: Type): readonly Type[] {
  if (type.kind === 'parameter') return type.symbol.constraints;
  if (type.kind !== 'named') return [];
  const base = type.symbol.baseType();
  const substitution = substitutionOf(type);
  return [...(base ? [base] : []), ...type.symbol.interfaces()].map((each) => substitute(each, substitution));
}

export function isInterface(type: Type): boolean {
  return type.kind === 'named' && type.symbol.typeKind === 'interface';
}

export function isValueType(type: Type): boolean {
  if (type.kind === 'parameter') return type.symbol.mustBe === 'value';
  return type.kind === 'named' && (type.symbol.typeKind === 'struct' || type.symbol.typeKind === 'enum');
}
