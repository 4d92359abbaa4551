/** What is sure about a type, though parts of it be unknown. */
import type { Type, TypeSymbol } from '../../symbols/symbol.js';
import {
  baseTypesOf,
  isValueType,
  named,
  selfTypeOf,
  substitute,
  substitutionOf,
  UNKNOWN,
} from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all, answer, any, either } from './answer.js';
import type { Answer } from './answer.js';

/** An unknown type that is at least the same as itself: the element of `items.Select(x => …)`. */
export function placeholder(): Type {
  return new Placeholder();
}

class Placeholder {
  readonly kind = 'unknown';
}

/** Puts a placeholder of its own in each unknown part. */
export function pinDown(type: Type): Type {
  if (type.kind === 'unknown') return type instanceof Placeholder ? type : placeholder();
  if (type.kind === 'array') return { ...type, element: pinDown(type.element) };
  return type.kind === 'named' && hasUnknown(type) ? { ...type, arguments: type.arguments.map(pinDown) } : type;
}

export function hasUnknown(type: Type): boolean {
  return mentionsType(type, isUnknown);
}

export function isUnknown(type: Type): boolean {
  return type.kind === 'unknown';
}

/** A type of the namespace `System`: `Int32`. */
export function systemType(compilation: Compilation, name: string, ...typeArguments: Type[]): Type {
  return named(compilation.coreType(`System.${name}`), typeArguments);
}

export function isVoid(type: Type): boolean {
  return fullNameOfType(type) === 'System.Void';
}

export function isEnum(type: Type): boolean {
  return type.kind === 'named' && type.symbol.typeKind === 'enum';
}

export function isDelegate(type: Type): boolean {
  return type.kind === 'named' && type.symbol.typeKind === 'delegate';
}

export function isNullable(type: Type): boolean {
  return fullNameOfType(type) === NULLABLE;
}

/** `int?` for `int`. A type that can be null stays as it is. */
export function asNullable(compilation: Compilation, type: Type): Type {
  return isValueType(type) && !isNullable(type) && !isVoid(type) ? systemType(compilation, 'Nullable`1', type) : type;
}

/** The eighth argument of a `ValueTuple` holds the rest of its elements. */
export function elementsOfTuple(type: Type): readonly Type[] {
  const parts = argumentsOf(type);
  return parts.length === 8 ? [...parts.slice(0, 7), ...elementsOfTuple(parts[7])] : parts;
}

export function fullNameOfType(type: Type): string {
  return type.kind === 'named' ? type.symbol.fullName : '';
}

export function isObjectType(type: Type): boolean {
  return type.kind === 'dynamic' || fullNameOfType(type) === 'System.Object';
}

export function isTuple(type: Type): boolean {
  return fullNameOfType(type).startsWith('System.ValueTuple`');
}

export function isSpan(type: Type): boolean {
  return fullNameOfType(type) === SPAN || fullNameOfType(type) === READ_ONLY_SPAN;
}

export const SPAN = 'System.Span`1';
export const READ_ONLY_SPAN = 'System.ReadOnlySpan`1';
export const NULLABLE = 'System.Nullable`1';
export const SEQUENCE = 'System.Collections.Generic.IEnumerable`1';

export function argumentsOf(type: Type): readonly Type[] {
  return type.kind === 'named' ? type.arguments : [];
}

/** The `T` of `Nullable<T>`, or else the type itself. */
export function withoutNullable(type: Type): Type {
  return fullNameOfType(type) === NULLABLE ? (argumentsOf(type)[0] ?? UNKNOWN) : type;
}

export function isRefLike(type: Type): boolean {
  return type.kind === 'named' && type.symbol.isRefLike;
}

export function mentionsType(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  return 'element' in type
    ? mentionsType(type.element, test)
    : argumentsOf(type).some((each) => mentionsType(each, test));
}

/** The identity conversion, to which `dynamic` is `object`. */
export function identical(a: Type, b: Type): Answer {
  if (a.kind === 'unknown' || b.kind === 'unknown') return a === b && a instanceof Placeholder ? 'yes' : 'maybe';
  if (a === b && a.kind === 'named' && a.arguments.length === 0) return 'yes';
  if (a.kind === 'dynamic' || b.kind === 'dynamic') return answer(isObjectType(a) && isObjectType(b));
  switch (a.kind) {
    case 'named':
      if (b.kind !== 'named') return 'no';
      // One full name from two assemblies may be one type to the compiler, as embedded COM types are.
      if (a.symbol !== b.symbol) return a.symbol.fullName === b.symbol.fullName ? 'maybe' : 'no';
      return all(a.arguments, (argument, at) => identical(argument, b.arguments[at] ?? UNKNOWN));
    case 'array':
      return b.kind === 'array' && a.rank === b.rank ? identical(a.element, b.element) : 'no';
    case 'pointer':
      return b.kind === 'pointer' ? identical(a.element, b.element) : 'no';
    case 'parameter':
      return answer(b.kind === 'parameter' && a.symbol === b.symbol);
  }
}

/** Identical, and alike in `dynamic` and the names of tuple elements, so that code means the same with either. */
export function isInterchangeable(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if ('element' in a && 'element' in b) return identical(a, b) !== 'no' && isInterchangeable(a.element, b.element);
  if (a.kind !== 'named' || b.kind !== 'named') return identical(a, b) === 'yes';
  return (
    a.symbol === b.symbol &&
    a.names?.join() === b.names?.join() &&
    a.arguments.every((each, at) => isInterchangeable(each, b.arguments[at] ?? UNKNOWN))
  );
}

/** What several possible types have in common. */
export function commonPart([first = UNKNOWN, ...others]: readonly Type[]): Type {
  if (others.every((other) => other.kind === first.kind && identical(first, other) === 'yes')) return first;
  if (first.kind !== 'named' || others.some((other) => other.kind !== 'named' || other.symbol !== first.symbol)) {
    return UNKNOWN;
  }
  const at = (index: number) => [first, ...others].map((each) => argumentsOf(each)[index] ?? UNKNOWN);
  return named(
    first.symbol,
    first.arguments.map((_, index) => commonPart(at(index))),
  );
}

export function isReferenceType(type: Type): Answer {
  if (type.kind === 'unknown') return 'maybe';
  if (type.kind !== 'parameter') return answer(type.kind !== 'pointer' && !isValueType(type));
  if (type.symbol.mustBe) return answer(type.symbol.mustBe === 'reference');
  return any(baseTypesOf(type), (base) => {
    if (base.kind === 'unknown') return 'maybe';
    if (base.kind !== 'named') return base.kind === 'parameter' && base.symbol.mustBe ? 'maybe' : 'no';
    return answer(base.symbol.typeKind === 'class' && !ROOTS_OF_VALUES.has(base.symbol.fullName));
  });
}

const ROOTS_OF_VALUES = new Set(['System.Object', 'System.ValueType', 'System.Enum']);

/** The interfaces through which a one-dimensional array is a list of its elements. */
const ARRAY_LISTS = ['System.Collections.Generic.IList`1', 'System.Collections.Generic.IReadOnlyList`1'];

const basesBySymbol = new WeakMap<TypeSymbol, readonly Type[]>();

/** Base classes, then interfaces, in the type's own terms. An `unknown` stands for those that we cannot see. */
function declaredBases(symbol: TypeSymbol): readonly Type[] {
  let bases = basesBySymbol.get(symbol);
  if (!bases) {
    const self = selfTypeOf(symbol);
    bases = withUnseen([self, ...baseTypesOf(self)]).slice(1);
    basesBySymbol.set(symbol, bases);
  }
  return bases;
}

function withUnseen(types: readonly Type[]): readonly Type[] {
  return types.some((type) => type.kind === 'named' && type.symbol.mayHaveMore) ? [...types, UNKNOWN] : types;
}

/** The type and all that it derives from, so far as `keeps` wants them. Those that are unknown are always kept. */
export function supertypesOf(compilation: Compilation, type: Type, keeps: (base: Type) => boolean): Type[] {
  const isKept = (base: Type): boolean => base.kind === 'unknown' || keeps(base);
  const itself = isKept(type) ? [type] : [];
  const through = (fullName: string, typeArguments?: Type[]): Type[] => {
    const symbol = compilation.coreType(fullName);
    return symbol ? supertypesOf(compilation, named(symbol, typeArguments), keeps) : [];
  };
  switch (type.kind) {
    case 'named': {
      const bases = declaredBases(type.symbol).filter(isKept);
      if (bases.length === 0 || type.arguments.length === 0) return [...itself, ...bases];
      const substitution = substitutionOf(type);
      return [...itself, ...bases.map((base) => substitute(base, substitution))];
    }
    case 'array': {
      const lists = type.rank === 1 ? ARRAY_LISTS.flatMap((list) => through(list, [type.element])) : [];
      return [...itself, ...through('System.Array'), ...lists];
    }
    case 'parameter': {
      const root = type.symbol.mustBe === 'value' ? 'System.ValueType' : 'System.Object';
      return [...itself, ...withUnseen(baseTypesOf(type)).filter(isKept), ...through(root)];
    }
    default:
      return itself;
  }
}

/** The ways in which `type` is a `definition`, each once. An `unknown` among them means that there may be more. */
export function constructionsOf(compilation: Compilation, type: Type, definition: TypeSymbol): Type[] {
  const found = supertypesOf(compilation, type, (base) => fullNameOfType(base) === definition.fullName);
  return found.filter(
    (each, at) => found.findIndex((other) => other === each || identical(other, each) === 'yes') === at,
  );
}

/** Whether `type` surely is, or may be, some construction of the framework type. */
export function implementsCore(compilation: Compilation, type: Type, fullName: string): Answer {
  const found = supertypesOf(compilation, type, (base) => fullNameOfType(base) === fullName);
  return found.reduce<Answer>((sum, base) => either(sum, base.kind === 'unknown' ? 'maybe' : 'yes'), 'no');
}
