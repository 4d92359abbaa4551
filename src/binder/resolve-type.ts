/** From type syntax to types with their arguments. */
import type { Type, TypeSymbol } from '../symbols/symbol.js';
import {
  allTypeParametersOf,
  baseTypesOf,
  isValueType,
  named,
  outerTypeOf,
  selfTypeOf,
  UNKNOWN,
  withNames,
} from '../symbols/types.js';
import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Binding, Compilation } from './binding.js';
import type { FileScopes } from './lookup/file-scopes.js';
import { typeOfKeyword } from './lookup/keywords.js';

/** A `ValueTuple` holds this many elements, and then one more tuple with the rest. */
const TUPLE_WIDTH = 7;

export function resolveType(file: FileScopes, node: NodeId): Type {
  if (node === NONE) return UNKNOWN;
  const { syntax, compilation } = file;
  if (syntax.isName(node)) return resolveName(file, node);
  switch (syntax.kind(node)) {
    case NodeKind.Keyword:
      return named(typeOfKeyword(compilation, syntax.name(node)));
    case NodeKind.ArrayType:
      return { kind: 'array', element: resolveType(file, syntax.left(node)), rank: syntax.extra(node) };
    case NodeKind.PointerType:
      return { kind: 'pointer', element: resolveType(file, syntax.left(node)) };
    case NodeKind.NullableType: {
      const element = resolveType(file, syntax.left(node));
      return isValueType(element) ? named(compilation.coreType('System.Nullable`1'), [element]) : element;
    }
    case NodeKind.TupleType:
      return withNames(tupleOf(compilation, resolveList(file, node)), syntax.name(node).split(','));
    default:
      return UNKNOWN;
  }
}

export function tupleOf(compilation: Compilation, elements: readonly Type[]): Type {
  const rest = elements.length > TUPLE_WIDTH ? [tupleOf(compilation, elements.slice(TUPLE_WIDTH))] : [];
  const typeArguments = [...elements.slice(0, TUPLE_WIDTH), ...rest];
  return named(compilation.coreType(`System.ValueTuple\`${typeArguments.length}`), typeArguments);
}

/** The type that a found name stands for, with `own` type arguments, after `qualifier` or else as a simple name. */
export function typeOfBinding(file: FileScopes, binding: Binding, own: readonly Type[], qualifier = NONE): Type {
  const { symbol, alias } = binding;
  if (alias) return alias.type ?? UNKNOWN;
  if (symbol?.kind === 'type-parameter') return { kind: 'parameter', symbol };
  if (symbol?.kind !== 'type') return UNKNOWN;
  const outer = outerTypeOf(symbol);
  const outerParameters = outer ? allTypeParametersOf(outer) : [];
  if (!outer || outerParameters.length === 0) return named(symbol, own);
  const containers = qualifier === NONE ? containingTypesOf(file, binding) : [resolveType(file, qualifier)];
  return named(symbol, [...(argumentsOf(outer, containers) ?? outerParameters.map(() => UNKNOWN)), ...own]);
}

function resolveName(file: FileScopes, node: NodeId): Type {
  const { syntax } = file;
  const binding = file.binder.bind(node);
  const name = syntax.name(node);
  if (binding.status === 'keyword') {
    return name === 'dynamic' ? { kind: 'dynamic' } : named(typeOfKeyword(file.compilation, name));
  }
  if (binding.status !== 'found' || binding.symbol?.kind === 'namespace') return { kind: 'unknown', name };
  const qualifier = syntax.kind(node) === NodeKind.Name ? NONE : syntax.left(node);
  return typeOfBinding(file, binding, resolveList(file, node), qualifier);
}

function resolveList(file: FileScopes, node: NodeId): Type[] {
  return file.syntax.listLength(node) === 0
    ? []
    : Array.from(file.syntax.list(node), (each) => resolveType(file, each));
}

/** The types through which a simple name may have reached a nested type. */
function containingTypesOf(file: FileScopes, binding: Binding): Type[] {
  if (binding.via === 'import') {
    return file.importsOf(binding.scope).flatMap((each) => (each.directive.kind === 'static' && each.type) || []);
  }
  const enclosing = file.typeAt(binding.scope);
  return enclosing ? [selfTypeOf(enclosing)] : [];
}

function argumentsOf(outer: TypeSymbol, containers: readonly Type[]): readonly Type[] | undefined {
  const isOuter = (type: Type): boolean => type.kind === 'named' && type.symbol === outer;
  const construction = containers.find(isOuter) ?? containers.flatMap(baseTypesOf).find(isOuter);
  return construction?.kind === 'named' ? construction.arguments : undefined;
}
