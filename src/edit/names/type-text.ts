/** Spells a type with its arguments, as a cast needs it. */
import { escapeName, KEYWORD_TYPES } from '../../base/language.js';
import type { FileBinder } from '../../binder/binding.js';
import type { NamedType, Type, TypeSymbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import { means } from './speller.js';

const KEYWORDS = new Map([...KEYWORD_TYPES].map(([keyword, name]) => [`System.${name}`, keyword]));

/** As short as is right at `node`. Undefined for a type that has no name there, such as an anonymous one. */
export function typeText(binder: FileBinder, node: NodeId, type: Type): string | undefined {
  switch (type.kind) {
    case 'named':
      return namedText(binder, node, type);
    case 'array':
      // The outer rank is written first: an array of `int[,]` is `int[][,]`.
      return typeText(binder, node, type.element)?.replace(
        /(\[,*\])*$/,
        (inner) => `[${','.repeat(type.rank - 1)}]${inner}`,
      );
    case 'parameter': {
      const { name } = type.symbol;
      const isInScope = binder.bindAsType(node, { parts: [{ name, arity: 0 }] }).symbol?.kind === 'type-parameter';
      return isInScope ? escapeName(name) : undefined;
    }
    default:
      return type.kind === 'dynamic' ? 'dynamic' : undefined;
  }
}

function namedText(binder: FileBinder, node: NodeId, type: NamedType): string | undefined {
  const { symbol, names } = type;
  const given = type.arguments.map((each) => typeText(binder, node, each));
  if (!given.every((each) => each !== undefined)) return undefined;
  if (KEYWORDS.has(symbol.fullName)) return KEYWORDS.get(symbol.fullName);
  if (symbol.fullName === 'System.Nullable`1') return `${given[0]}?`;
  if (/^System\.ValueTuple`[2-7]$/.test(symbol.fullName)) {
    return `(${given.map((each, at) => (names?.[at] ? `${each} ${escapeName(names[at])}` : each)).join(', ')})`;
  }
  const parts = partsOf(symbol, given);
  // `Enumerator` alone would not say of which `List<T>`.
  const generic = parts.findIndex(({ arity }) => arity > 0);
  const last = generic < 0 ? parts.length - 1 : generic;
  const spellings = [
    ...parts.slice(0, last + 1).map((_, at) => ({ root: undefined, parts: parts.slice(last - at) })),
    { root: 'global', parts },
  ];
  const spelling = spellings.find((each) => {
    const binding = binder.bindAsType(node, each);
    return means(binding, symbol) && !binding.alias && binding.incompleteScopes.length === 0;
  });
  return spelling && `${spelling.root ? 'global::' : ''}${spelling.parts.map(({ text }) => text).join('.')}`;
}

function partsOf(symbol: TypeSymbol, given: readonly string[]): { name: string; arity: number; text: string }[] {
  const { name, arity, container } = symbol;
  const split = given.length - arity;
  const outer =
    container.kind === 'type'
      ? partsOf(container, given.slice(0, split))
      : container.fullName.split('.').flatMap((part) => (part ? { name: part, arity: 0, text: escapeName(part) } : []));
  return [...outer, { name, arity, text: escapeName(name) + (arity > 0 ? `<${given.slice(split).join(', ')}>` : '') }];
}
