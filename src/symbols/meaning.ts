import type { MemberKind } from '../base/language.js';
import { documentationIdOf } from './documentation-id.js';
import type { AssemblySymbol, Meaning, MemberSymbol, Symbol, Type, TypeSymbol } from './symbol.js';
import { outerTypeOf } from './types.js';

/** A `file` type may share its full name with another type of its assembly, so this follows the assembly's name. */
export const FILE_MARK = ' (file)';

const MEMBER_PREFIXES: Record<MemberKind, string> = {
  field: 'F',
  property: 'P',
  indexer: 'P',
  event: 'E',
  method: 'M',
  constructor: 'M',
  operator: 'M',
};

/**
 * What has no documentation ID gets one in the same style. A local's is its name alone: edits move it, and never
 * change which local of that name is in scope.
 */
export function meaningOf(symbol: Symbol): Meaning {
  switch (symbol.kind) {
    case 'namespace':
      return { id: `N:${symbol.fullName}`, assembly: '' };
    case 'type':
      return { id: `T:${symbol.fullName}`, assembly: homeOf(symbol) };
    case 'member': {
      const id = `${MEMBER_PREFIXES[symbol.memberKind]}:${symbol.container.fullName}.${symbol.name.replace('.', '#')}`;
      return { id, assembly: homeOf(symbol.container) };
    }
    case 'type-parameter':
      return { id: `type-parameter:${symbol.name}`, assembly: '' };
    case 'local':
      return { id: `local:${symbol.name}`, assembly: '' };
    case 'other-type':
      return { id: `other-type:${idOfType(symbol.type)}`, assembly: '' };
  }
}

export function overloadMeaningOf(member: MemberSymbol): Required<Meaning> {
  return { ...meaningOf(member), overload: documentationIdOf(member) };
}

/** Whichever overloads they are. */
export function sameMeaning(a: Meaning, b: Meaning): boolean {
  return a.id === b.id && a.assembly === b.assembly;
}

function homeOf(type: TypeSymbol): string {
  const outer = outerTypeOf(type);
  if (outer) return homeOf(outer);
  return type.localTo === undefined ? type.assembly.name : type.assembly.name + FILE_MARK;
}

export function idOfType(type: Type): string {
  switch (type.kind) {
    case 'named':
      return type.symbol.fullName + (type.arguments.length > 0 ? `{${type.arguments.map(idOfType).join(',')}}` : '');
    case 'array':
      return `${idOfType(type.element)}[${','.repeat(type.rank - 1)}]`;
    case 'pointer':
      return `${idOfType(type.element)}*`;
    case 'parameter':
      return type.symbol.name;
    default:
      return type.kind;
  }
}

/** Of a type or a member. */
export function assemblyOf(symbol: TypeSymbol | MemberSymbol): AssemblySymbol;
export function assemblyOf(symbol: Symbol): AssemblySymbol | undefined;
export function assemblyOf(symbol: Symbol): AssemblySymbol | undefined {
  return symbol.kind === 'type' ? symbol.assembly : symbol.kind === 'member' ? symbol.container.assembly : undefined;
}
