/** What a type inherits, as name lookup sees it. */
import type { MemberSymbol, NamespaceSymbol, Type, TypeParameterSymbol, TypeSymbol } from '../symbols/symbol.js';
import { baseTypesOf } from '../symbols/types.js';

export interface Lineage {
  /** The type and its base classes, nearest first. For an interface: itself, its base interfaces and `object`. */
  readonly types: readonly TypeSymbol[];
  /** The names of the bases that do not resolve. */
  readonly missing: readonly string[];
}

export function lineageOf(type: TypeSymbol): Lineage {
  const types = new Set([type]);
  const missing: string[] = [];
  for (const current of types) {
    for (const base of inheritedBy(current)) {
      if (base.kind === 'named') types.add(base.symbol);
      else if (base.kind === 'unknown') missing.push(base.name ?? `of ${current.name}`);
    }
  }
  const object = type.typeKind === 'interface' ? objectBeside(type) : undefined;
  return { types: [...(object ? types.add(object) : types)], missing };
}

/** Members and nested types, own and inherited, nearest first, whatever hides them or keeps them out of reach. */
export function membersOf(type: TypeSymbol, name: string): readonly (MemberSymbol | TypeSymbol)[] {
  return lineageOf(type).types.flatMap((each) => ownMembersOf(each, name));
}

/** An extension block's methods are static methods of its class too. Its properties have no name there. */
export function ownMembersOf(type: TypeSymbol, name: string): readonly (MemberSymbol | TypeSymbol)[] {
  const members = type.membersNamed(name);
  if (members.length === 0) return type.typesNamed(name);
  return [...type.typesNamed(name), ...members.filter((member) => !member.extension || member.memberKind === 'method')];
}

/** The first of a type parameter's constraints, or of their bases, that declares a name. */
export function constraintWith(symbol: TypeParameterSymbol, name: string): TypeSymbol | undefined {
  const bases = baseTypesOf({ kind: 'parameter', symbol }).flatMap((base) =>
    base.kind === 'named' ? base.symbol : [],
  );
  return bases.find((base) => !base.isStatic && !base.isSealed && base.membersNamed(name).length > 0);
}

export function derivesFrom(type: TypeSymbol, base: TypeSymbol): boolean {
  return lineageOf(type).types.includes(base);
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
