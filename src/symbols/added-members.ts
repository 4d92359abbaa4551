/** The members that the compiler or the build adds to a type in source. */
import { uniqueBy } from '../base/collections.js';
import type { Member, MemberKind, Parameter } from '../base/language.js';
import { LazyMember } from './member.js';
import { memberAttributesOf } from './source-attributes.js';
import type { DeclaredType, TypePart } from './source-index.js';
import type { SourceResolver } from './source-module.js';
import type { MemberSymbol, Type, TypeSymbol } from './symbol.js';
import { baseTypesOf, named, sameType, selfTypeOf, UNKNOWN } from './types.js';

type Deferred = () => Type;
type Written = (name: string) => readonly MemberSymbol[];

export function addedMembers(
  type: TypeSymbol,
  declared: DeclaredType,
  written: Written,
  resolver: SourceResolver,
): MemberSymbol[] {
  const primary = declared.parts.find((part) => part.declaration.primaryParameters);
  const parameters = primary && deferParameters(primary, resolver);
  const added = [
    ...addedConstructors(type, declared, parameters),
    ...builtProperties(declared, resolver),
    ...(type.typeKind === 'delegate' ? written('Invoke').flatMap((invoke) => asyncInvokers(invoke, resolver)) : []),
    ...(declared.identity.isRecord ? recordMembers(declared, parameters ?? [], resolver) : []).filter(
      (member) =>
        !written(member.name).some((each) => replaces(each, member)) &&
        !(parameters?.some(({ name }) => name === member.name) && inheritsMember(type, member.name)),
    ),
    ...(declared.identity.isRecord ? recordEquality(type, written, resolver) : []),
  ];
  const place = primary && type.origins().find((origin) => origin.place?.path === primary.path)?.place;
  // `[method: SetsRequiredMembers]` stands among the type's attributes, but the type's `[Obsolete]` is its own.
  const marks =
    primary &&
    memberAttributesOf(resolver.binderOf(primary.path), { ...primary.declaration, parameters: parameters ?? [] });
  const attributes = marks && { ...marks, isObsoleteError: () => false };
  const source = { resolve: (deferred: Deferred) => deferred(), typeParameters: [], place, attributes };
  return added.map((member) => new LazyMember(type, member, source));
}

export function isReadOnly({ parts }: DeclaredType): boolean {
  return parts.some(({ declaration }) => declaration.isReadOnly);
}

/** `void Deconstruct(out int a)` in a `record Pair(int A, int B)` only overloads the compiler's. */
function replaces(written: MemberSymbol, { memberKind, parameters }: Member<Deferred>): boolean {
  if (memberKind !== 'method' || written.memberKind !== 'method') return true;
  if (written.typeParameters.length > 0 || written.parameters.length !== parameters.length) return false;
  return parameters.every(({ type, passing }, at) => {
    const own = written.parameters[at];
    return (own.passing === 'value') === (passing === 'value') && mayBeSame(own.type, type());
  });
}

function mayBeSame(a: Type, b: Type): boolean {
  if (a.kind === 'named' && b.kind === 'named')
    return a.symbol === b.symbol && a.arguments.every((each, at) => mayBeSame(each, b.arguments[at] ?? UNKNOWN));
  if (a.kind === 'array' && b.kind === 'array') return a.rank === b.rank && mayBeSame(a.element, b.element);
  return [a, b].some(({ kind }) => kind === 'unknown' || kind === 'dynamic') || sameType(a, b);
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

function deferParameters({ path, declaration }: TypePart, resolver: SourceResolver): Parameter<Deferred>[] {
  return (declaration.primaryParameters ?? []).map((parameter) => ({
    ...parameter,
    type: () => resolver.binderOf(path).resolveType(parameter.type),
  }));
}

function addedConstructors(
  type: TypeSymbol,
  { parts }: DeclaredType,
  primary: readonly Parameter<Deferred>[] | undefined,
): Member<Deferred>[] {
  const lists = primary ? [primary] : [];
  const written = parts.flatMap(({ declaration }) => declaration.members);
  const all = [...lists, ...written.filter(({ name }) => name === '.ctor').map(({ parameters }) => parameters)];
  const needsDefault =
    type.typeKind === 'class'
      ? all.length === 0 && !type.isStatic
      : (type.typeKind === 'struct' || type.typeKind === 'enum') && all.every((list) => list.length > 0);
  return [...lists, ...(needsDefault ? [[]] : [])].map((parameters) => added('constructor', '.ctor', { parameters }));
}

function builtProperties({ implied }: DeclaredType, resolver: SourceResolver): Member<Deferred>[] {
  const core = coreTypesOf(resolver);
  const all = implied.flatMap(({ properties = [], isPublic }) =>
    properties.map(({ name, type, hasSetter }) =>
      added('property', name, {
        access: isPublic ? 'public' : 'internal',
        isStatic: true,
        type: core(type),
        setter: hasSetter ? undefined : 'none',
      }),
    ),
  );
  // The build passes over a text whose name is taken: a second `Title`, or one called `Culture`.
  return uniqueBy(all, ({ name }) => name);
}

function asyncInvokers(invoke: MemberSymbol, resolver: SourceResolver): Member<Deferred>[] {
  const core = coreTypesOf(resolver);
  const result = core('System.IAsyncResult');
  const given = invoke.parameters.map((each) => ({
    ...plainParameter(each.name, () => each.type),
    passing: each.passing,
  }));
  const state = [
    plainParameter('callback', core('System.AsyncCallback')),
    plainParameter('object', core('System.Object')),
  ];
  const returned = given.filter(({ passing }) => passing !== 'value');
  return [
    added('method', 'BeginInvoke', { type: result, parameters: [...given, ...state] }),
    added('method', 'EndInvoke', {
      type: () => invoke.type ?? UNKNOWN,
      parameters: [...returned, plainParameter('result', result)],
    }),
  ];
}

function recordMembers(
  declared: DeclaredType,
  primary: readonly Parameter<Deferred>[],
  resolver: SourceResolver,
): Member<Deferred>[] {
  const core = coreTypesOf(resolver);
  const builder = plainParameter('builder', core('System.Text.StringBuilder'));
  const isInitOnly = declared.identity.typeKind === 'class' || isReadOnly(declared);
  const outs = primary.map((parameter) => ({ ...parameter, passing: 'out' as const, isOptional: false }));
  return [
    ...primary.map((each) => added('property', each.name, { type: each.type, hasField: true, isInitOnly })),
    ...(outs.length > 0 ? [added('method', 'Deconstruct', { parameters: outs })] : []),
    added('property', 'EqualityContract', { access: 'protected', type: core('System.Type'), setter: 'none' }),
    added('method', 'PrintMembers', { access: 'protected', type: core('System.Boolean'), parameters: [builder] }),
  ];
}

/** What a record gets unless it declares the same. A written `Equals(Other)` only overloads the compiler's two. */
function recordEquality(type: TypeSymbol, written: Written, resolver: SourceResolver): Member<Deferred>[] {
  const core = coreTypesOf(resolver);
  const [self, bool] = [(): Type => selfTypeOf(type), core('System.Boolean')];
  const declares = (name: string, count: number): boolean =>
    written(name).some((each) => each.parameters.length === count);
  const takesSelf = (name: string): boolean =>
    written(name).some((each) => each.parameters.length === 1 && isOfType(each.parameters[0], type));
  const operands = [plainParameter('left', self), plainParameter('right', self)];
  const override = (name: string, result: Deferred, parameters: Parameter<Deferred>[] = []): Member<Deferred> =>
    added('method', name, { isOverride: true, type: result, parameters });
  const copy = {
    access: type.isSealed ? 'private' : 'protected',
    parameters: [plainParameter('original', self)],
    setsRequired: true,
  } as const;
  return [
    ...['op_Equality', 'op_Inequality'].map((name) =>
      added('operator', name, { isStatic: true, type: bool, parameters: operands }),
    ),
    override('Equals', bool, [plainParameter('obj', core('System.Object'))]),
    ...(takesSelf('Equals')
      ? []
      : [added('method', 'Equals', { type: bool, parameters: [plainParameter('other', self)] })]),
    ...(declares('GetHashCode', 0) ? [] : [override('GetHashCode', core('System.Int32'))]),
    ...(declares('ToString', 0) ? [] : [override('ToString', core('System.String'))]),
    ...(type.typeKind === 'struct' || takesSelf('.ctor') ? [] : [added('constructor', '.ctor', copy)]),
  ];
}

function isOfType({ type }: Parameter<Type>, symbol: TypeSymbol): boolean {
  return type.kind === 'named' && type.symbol === symbol;
}

function coreTypesOf(resolver: SourceResolver): (fullName: string) => Deferred {
  return (fullName) => () => named(resolver.coreType(fullName));
}

export function plainParameter<T>(name: string, type: T): Parameter<T> {
  return { name, type, passing: 'value', isOptional: false, isParams: false };
}

function added(memberKind: MemberKind, name: string, rest: Partial<Member<Deferred>>): Member<Deferred> {
  const plain = { isStatic: false, isConstant: false, isOverride: false, type: undefined };
  return { memberKind, name, access: 'public', typeParameters: [], parameters: [], ...plain, ...rest };
}
