/** The members of a type in source: those that are written, and those that the compiler adds. */
import type { Member, MemberKind, Parameter } from '../base/language.js';
import type { NodeId } from '../syntax/lowered.js';
import { LazyMember } from './member.js';
import type { DeclaredType, TypePart } from './source-index.js';
import type { SourceResolver } from './source-module.js';
import type { MemberSymbol, Type, TypeSymbol } from './symbol.js';
import { baseTypesOf, named, selfTypeOf } from './types.js';

type Deferred = () => Type;

export function declareMembers(type: TypeSymbol, declared: DeclaredType, resolver: SourceResolver): MemberSymbol[] {
  const written = declared.parts.flatMap((part) => writtenMembers(type, part, resolver));
  const primary = declared.parts.find((part) => part.declaration.primaryParameters);
  const parameters = primary && deferParameters(primary, resolver);
  const added = [
    ...addedConstructors(type, written, parameters),
    ...(declared.identity.isRecord ? recordMembers(parameters ?? [], resolver) : []).filter(
      ({ name }) =>
        !written.some((member) => member.name === name) &&
        !(parameters?.some((parameter) => parameter.name === name) && inheritsMember(type, name)),
    ),
  ];
  const place = primary && type.origins().find((origin) => origin.place?.path === primary.path)?.place;
  const source = { resolve: (deferred: Deferred) => deferred(), typeParameters: [], place };
  return [...written, ...added.map((member) => new LazyMember(type, member, source))];
}

/** A record's parameter declares no property where one is inherited, unless that is abstract, as it may be here. */
function inheritsMember(type: TypeSymbol, name: string): boolean {
  if (type.circularBase?.()) return false;
  const bases = baseTypesOf(selfTypeOf(type)).flatMap((base) => (base.kind === 'named' ? base.symbol : []));
  const declarer = bases.find(
    (base) =>
      base.typeKind === 'class' &&
      [...base.membersNamed(name), ...base.typesNamed(name).filter(({ arity }) => arity === 0)].some(
        ({ access }) => access !== 'private',
      ),
  );
  return declarer !== undefined && !declarer.isAbstract;
}

function writtenMembers(type: TypeSymbol, { path, declaration }: TypePart, resolver: SourceResolver): MemberSymbol[] {
  const binder = resolver.binderOf(path);
  const resolve = (node: NodeId): Type => binder.resolveType(node);
  return declaration.members
    .filter((member) => member.explicitInterface === undefined)
    .map((member) => {
      const start = member.nameStart;
      const place = { path, start, end: start + (member.name === '.ctor' ? type.name : member.name).length };
      return new LazyMember(type, member, { resolve, typeParameters: binder.typeParametersOf(member), place });
    });
}

function deferParameters({ path, declaration }: TypePart, resolver: SourceResolver): Parameter<Deferred>[] {
  return (declaration.primaryParameters ?? []).map((parameter) => ({
    ...parameter,
    type: () => resolver.binderOf(path).resolveType(parameter.type),
  }));
}

function addedConstructors(
  type: TypeSymbol,
  written: readonly MemberSymbol[],
  primary: readonly Parameter<Deferred>[] | undefined,
): Member<Deferred>[] {
  const lists = primary ? [primary] : [];
  const all = [...lists, ...written.filter(({ name }) => name === '.ctor').map(({ parameters }) => parameters)];
  const needsDefault =
    type.typeKind === 'class'
      ? all.length === 0 && !type.isStatic
      : (type.typeKind === 'struct' || type.typeKind === 'enum') && all.every((list) => list.length > 0);
  return [...lists, ...(needsDefault ? [[]] : [])].map((parameters) => added('constructor', '.ctor', { parameters }));
}

function recordMembers(primary: readonly Parameter<Deferred>[], resolver: SourceResolver): Member<Deferred>[] {
  const core = (fullName: string) => (): Type => named(resolver.coreType(fullName));
  const builder: Parameter<Deferred> = {
    name: 'builder',
    type: core('System.Text.StringBuilder'),
    passing: 'value',
    isOptional: false,
    isParams: false,
  };
  const outs = primary.map((parameter) => ({ ...parameter, passing: 'out' as const, isOptional: false }));
  return [
    ...primary.map(({ name, type }) => added('property', name, { type })),
    ...(outs.length > 0 ? [added('method', 'Deconstruct', { parameters: outs })] : []),
    added('property', 'EqualityContract', { access: 'protected', type: core('System.Type') }),
    added('method', 'PrintMembers', { access: 'protected', type: core('System.Boolean'), parameters: [builder] }),
  ];
}

function added(memberKind: MemberKind, name: string, rest: Partial<Member<Deferred>>): Member<Deferred> {
  const plain = { isStatic: false, isConstant: false, isOverride: false, type: undefined };
  return { memberKind, name, access: 'public', typeParameters: [], parameters: [], ...plain, ...rest };
}
