/** Spells types for scaffolding, from `global::`. */
import { escapeName } from '../../base/language.js';
import type { NamespaceSymbol, Type, TypeParameterSymbol, TypeSymbol } from '../../symbols/symbol.js';

/** What each of a component's type parameters stands for, as C#. */
export type TypeArgumentTexts = ReadonlyMap<TypeParameterSymbol, string>;

/** `global::Shop.Parts.`, which goes before `Card`. */
export function qualifierOf({ container }: TypeSymbol): string {
  return `global::${dotted(container)}`;
}

function dotted(symbol: NamespaceSymbol | TypeSymbol | undefined): string {
  if (!symbol || symbol.fullName === '') return '';
  return `${dotted(symbol.kind === 'type' ? symbol.container : symbol.parent)}${escapeName(symbol.name)}.`;
}

/** What cannot be spelled is a name that does not resolve, so that its type stays unknown. */
export function typeText(type: Type | undefined, typeArguments: TypeArgumentTexts = new Map()): string {
  const unknown = 'global::__Unresolved';
  switch (type?.kind) {
    case 'named': {
      const { symbol, arguments: all } = type;
      const [outer, own] = [all.slice(0, all.length - symbol.arity), all.slice(all.length - symbol.arity)];
      const { container } = symbol;
      const qualifier =
        container.kind === 'type'
          ? `${typeText({ kind: 'named', symbol: container, arguments: outer }, typeArguments)}.`
          : qualifierOf(symbol);
      const list = own.map((each) => typeText(each, typeArguments)).join(', ');
      return qualifier + escapeName(symbol.name) + (list && `<${list}>`);
    }
    case 'array':
      return `${typeText(type.element, typeArguments)}[${','.repeat(type.rank - 1)}]`;
    case 'parameter':
      return typeArguments.get(type.symbol) ?? unknown;
    case 'dynamic':
      return 'dynamic';
    default:
      return unknown;
  }
}

export function mentions(type: Type | undefined, parameter: TypeParameterSymbol): boolean {
  if (type?.kind === 'named') return type.arguments.some((argument) => mentions(argument, parameter));
  if (type?.kind === 'array') return mentions(type.element, parameter);
  return type?.kind === 'parameter' && type.symbol === parameter;
}

export function isNamed(type: Type | undefined, fullName: string): boolean {
  return type?.kind === 'named' && type.symbol.fullName === fullName;
}
