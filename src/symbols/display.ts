/** Symbols and types in words, for messages. */
import { LocalKind } from '../syntax/lowered.js';
import type { Symbol, Type, TypeSymbol } from './symbol.js';
import { selfTypeOf } from './types.js';

const LOCAL_WORDS: Record<LocalKind, string> = {
  [LocalKind.Variable]: 'local',
  [LocalKind.Constant]: 'local constant',
  [LocalKind.Parameter]: 'parameter',
  [LocalKind.Element]: 'local',
  [LocalKind.Range]: 'range variable',
  [LocalKind.Function]: 'local function',
  [LocalKind.TypeParameter]: 'type parameter',
};

/** `System.Collections.Generic.List<T>`. A root namespace is `global`, or its extern alias. */
export function displayName(symbol: Symbol): string {
  switch (symbol.kind) {
    case 'namespace':
      return symbol.fullName || symbol.rootAlias;
    case 'type':
      return displayType(selfTypeOf(symbol));
    case 'member':
      return `${displayName(symbol.container)}.${symbol.name === '.ctor' ? symbol.container.name : symbol.name}`;
    case 'other-type':
      return displayType(symbol.type);
    default:
      return symbol.name;
  }
}

/** `class Mailer.Mailer`. */
export function describe(symbol: Symbol): string {
  return `${kindWord(symbol)} ${displayName(symbol)}`;
}

/** `class`, `namespace`, `property`, `parameter`. */
export function kindWord(symbol: Symbol): string {
  switch (symbol.kind) {
    case 'namespace':
      return 'namespace';
    case 'type':
      return symbol.typeKind;
    case 'member':
      return symbol.isConstant ? 'constant' : symbol.memberKind;
    case 'local':
      return LOCAL_WORDS[symbol.localKind];
    case 'type-parameter':
      return 'type parameter';
    case 'other-type':
      return 'type';
  }
}

export function displayType(type: Type): string {
  switch (type.kind) {
    case 'named':
      return spellType(type.symbol, type.arguments.map(displayType));
    case 'array':
      return `${displayType(type.element)}[${','.repeat(type.rank - 1)}]`;
    case 'pointer':
      return `${displayType(type.element)}*`;
    case 'parameter':
      return type.symbol.name;
    default:
      return type.kind === 'dynamic' ? 'dynamic' : '?';
  }
}

function spellType({ name, arity, container }: TypeSymbol, typeArguments: readonly string[]): string {
  const split = typeArguments.length - arity;
  const prefix = container.kind === 'type' ? spellType(container, typeArguments.slice(0, split)) : container.fullName;
  return `${prefix && `${prefix}.`}${name}${arity > 0 ? `<${typeArguments.slice(split).join(', ')}>` : ''}`;
}
