/** What a type inherits, as member lookup sees it (§12.5.2). */
import type { MemberSymbol, NamespaceSymbol, Type, TypeParameterSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf } from '../../symbols/types.js';

export interface BaseTypes {
  /** The type and its base classes, nearest first. For an interface, its base interfaces. A cycle too ends in `object`. */
  readonly types: readonly TypeSymbol[];
  /** The names of the bases that do not resolve. */
  readonly missing: readonly string[];
}

export function inheritanceOf(type: TypeSymbol): BaseTypes {
  const types = new Set([type]);
  const missing: string[] = [];
  let endsInObject = type.typeKind === 'interface';
  for (const current of types) {
    for (const base of inheritedBy(current)) {
      endsInObject ||= base.kind === 'named' && types.has(base.symbol);
      if (base.kind === 'named') types.add(base.symbol);
      else if (base.kind === 'unknown') missing.push(base.name ?? `of ${current.name}`);
    }
  }
  const object = endsInObject ? objectBeside(type) : undefined;
  return { types: [...(object ? types.add(object) : types)], missing };
}

/** Members and nested types, own and inherited, nearest first, even those that are hidden or inaccessible. */
export function membersOf(type: TypeSymbol, name: string): readonly (MemberSymbol | TypeSymbol)[] {
  return inheritanceOf(type).types.flatMap((each) => ownMembersOf(each, name));
}

/** An extension block's methods are static methods of its class too. Its properties have no name there. */
export function ownMembersOf(type: TypeSymbol, name: string): readonly (MemberSymbol | TypeSymbol)[] {
  const members = type.membersNamed(name);
  if (members.length === 0) return type.typesNamed(name);
  return [...type.typesNamed(name), ...members.filter((member) => !member.extension || member.memberKind === 'method')];
}

/** For `T.Zero` with `where T : INumber<T>`: the first constraint, or base of one, that declares the name. */
export function constraintWith(symbol: TypeParameterSymbol, name: string): TypeSymbol | undefined {
  const bases = baseTypesOf({ kind: 'parameter', symbol }).flatMap((base) =>
    base.kind === 'named' ? base.symbol : [],
  );
  const declares = (base: TypeSymbol): boolean =>
    base.membersNamed(name).length > 0 || base.typesNamed(name).some(({ isAbstract }) => isAbstract);
  return bases.find((base) => !base.isStatic && !base.isSealed && declares(base));
}

export function derivesFrom(type: TypeSymbol, base: TypeSymbol): boolean {
  return inheritanceOf(type).types.includes(base);
}

function inheritedBy(type: TypeSymbol): readonly Type[] {
  if (type.typeKind === 'interface') return type.interfaces();
  const base = type.baseType();
  return base ? [base] : [];
}

function objectBeside(type: TypeSymbol): TypeSymbol | undefined {
  let outermost: NamespaceSymbol | TypeSymbol = type;
  while (outermost.kind === 'type') outermost = outermost.container;
  while (outermost.parent) outermost = outermost.parent;
  return outermost.namespaceNamed('System')?.typesNamed('Object')[0];
}
