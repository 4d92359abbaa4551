/** Symbols and types in words, for messages. */
import { LocalKind } from '../syntax/lowered.js';
import type { MemberSymbol, Symbol, Type, TypeSymbol } from './symbol.js';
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

/** `System.String.Join(System.String, params System.String[])`. A field or a property has no list. */
export function displaySignature(member: MemberSymbol): string {
  const { memberKind, typeParameters, parameters, extension } = member;
  if (memberKind === 'field' || memberKind === 'property' || memberKind === 'event') return displayName(member);
  const receiver = typeof extension === 'object' && !member.isStatic ? [extension.receiver] : [];
  const list = [...receiver, ...parameters]
    .map(
      ({ type, passing, isParams }) =>
        `${isParams ? 'params ' : passing === 'value' ? '' : `${passing} `}${displayType(type)}`,
    )
    .join(', ');
  if (memberKind === 'indexer') return `${displayName(member.container)}.this[${list}]`;
  const generic = typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';
  return `${displayName(member)}${generic}(${list})`;
}

/** `class Mailer.Mailer`. */
export function describe(symbol: Symbol): string {
  return `${kindWord(symbol)} ${displayName(symbol)}`;
}

/** `method System.Math.Abs(System.Int32)`. */
export function describeOverload(member: MemberSymbol): string {
  return `${kindWord(member)} ${displaySignature(member)}`;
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
