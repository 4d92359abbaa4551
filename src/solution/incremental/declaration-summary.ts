/** What a file shows to other files: its declarations and directives, without their positions and bodies. */
import { getOrAdd, groupBy } from '../../base/collections.js';
import { PATTERN_MEMBERS } from '../../base/language.js';
import { NodeFlag, NONE, ScopeKind } from '../../syntax/lowered.js';
import type { MemberDeclaration, NodeId, ScopeId, TypeDeclaration } from '../../syntax/lowered.js';
import { mayDeclareMember } from '../../syntax/packed.js';
import type { Syntax } from '../../syntax/syntax.js';

/** A part of a file's surface that changes as a whole, such as a type with all that is nested in it. */
export interface Exposure {
  /** Equal for two texts between which no other file can tell. */
  readonly key: string;
  /** The names by which other files reach it. Absent where it bears on them whatever they spell. */
  readonly names?: readonly string[];
  /** The names on whose meanings its own hangs. */
  readonly mentions: ReadonlySet<string>;
}

const POSITIONS = new Set(['start', 'end', 'nameStart', 'nameRepeats', 'value']);
const NODES = new Set(['type', 'constraints', 'bases', 'attributes', 'explicitInterface', 'target']);
const NAMED_KINDS = new Set(['event', 'field', 'method', 'property']);

/** The class that top-level statements declare. */
const PROGRAM = 'Program';

const surfaces = new WeakMap<Syntax, readonly Exposure[]>();

export function surfaceOf(syntax: Syntax): readonly Exposure[] {
  return getOrAdd(surfaces, syntax, () => [...typesOf(syntax), ...fileWide(syntax)]);
}

/** Whether the file spells or declares a name that passes `test`. */
export function hasName({ data }: Syntax, test: (name: string) => boolean): boolean {
  const { names, types, topLevel } = data;
  return (
    names.some(test) || types.some(({ identifier }) => test(identifier.name)) || (topLevel !== NONE && test(PROGRAM))
  );
}

/** Whether the file spells one of the names, or declares a member or a parameter of a type under it. */
export function hasMemberName({ data }: Syntax, wanted: ReadonlySet<string>): boolean {
  if (wanted.size === 0) return false;
  const isWanted = ({ name }: { readonly name: string }): boolean => wanted.has(name);
  return (
    data.names.some((name) => wanted.has(name)) ||
    data.types.some(({ primaryParameters }) => primaryParameters?.some(isWanted)) ||
    (mayDeclareMember(data, wanted) && data.types.some(({ members }) => members.some(isWanted)))
  );
}

/**
 * The names of the members in which two texts of a file differ.
 * Undefined where their surfaces also differ in something that can be reached without such a name.
 */
export function changedMembers(was: Syntax, now: Syntax): string[] | undefined {
  if (frameOf(was) !== frameOf(now)) return undefined;
  const [before, after] = [namedMembersOf(was), namedMembersOf(now)];
  return [...before.keys(), ...after.keys()].filter((name) => before.get(name) !== after.get(name));
}

function isReachedByName({ memberKind, name, extension }: MemberDeclaration): boolean {
  return NAMED_KINDS.has(memberKind) && !extension && !PATTERN_MEMBERS.has(name);
}

/** A key for the whole surface but the members that are reached by name. An interface without any may be a COM class. */
function frameOf(syntax: Syntax): string {
  const { types, namespaces, usings, externAliases } = syntax.data;
  const frames = types.map((type) => ({
    ...type,
    members: type.members.filter((member) => !isReachedByName(member)),
    isBare: type.typeKind === 'interface' && type.members.every((member) => member.explicitInterface !== undefined),
  }));
  const blocks = [...types, ...usings, ...externAliases].map(({ scope }) =>
    namespaces.map((block) => syntax.scopesAround(scope).includes(block.scope)),
  );
  const fileWideKeys = Array.from(fileWide(syntax), ({ key }) => key);
  return describe(syntax, [frames, usings, externAliases, blocks, namespacesOf(syntax), fileWideKeys]).key;
}

/** By name, a key for the members of that name in all of the file's types. */
function namedMembersOf(syntax: Syntax): Map<string, string> {
  const members = syntax.data.types.flatMap((type, owner) =>
    type.members.filter(isReachedByName).map((member) => ({ ...member, owner })),
  );
  return new Map([...groupBy(members, ({ name }) => name)].map(([name, all]) => [name, describe(syntax, all).key]));
}

/** The full name of each namespace that the file declares, and of those around them. */
export function namespacesOf(syntax: Syntax): string[] {
  return syntax.data.namespaces.flatMap(({ scope }) =>
    pathOf(syntax, scope).map((_, at, parts) => parts.slice(0, at + 1).join('.')),
  );
}

/** A type or a name as it is written, spacing aside. */
export function shapeOf(syntax: Syntax, node: NodeId, mentions?: Set<string>): string {
  if (node === NONE) return '';
  if (syntax.isName(node)) mentions?.add(syntax.name(node));
  const parts = [syntax.left(node), ...syntax.list(node)].map((part) => shapeOf(syntax, part, mentions));
  const name = (syntax.has(node, NodeFlag.Verbatim) ? '@' : '') + syntax.name(node);
  return `${syntax.kind(node)} ${name} ${syntax.extra(node)}(${parts.join()})`;
}

function typesOf(syntax: Syntax): Exposure[] {
  const { types, usings, externAliases } = syntax.data;
  const outermostOf = (type: TypeDeclaration): TypeDeclaration => {
    const parent = syntax.scopeParent(type.scope);
    return syntax.scopeKind(parent) === ScopeKind.Type ? outermostOf(types[syntax.scopeOwner(parent)]) : type;
  };
  return [...groupBy(types, (type) => outermostOf(type).identifier.name)].map(([name, family]) => {
    const directives = family.map((type) =>
      [...externAliases, ...usings].filter(({ scope }) => syntax.scopesAround(type.scope).includes(scope)),
    );
    const extensions = family.flatMap(({ members }) => members).filter(({ extension }) => extension);
    // The language asks for types of `System` that no file spells.
    const isCore = family.some(({ scope }) => pathOf(syntax, scope)[0] === 'System');
    const names = isCore ? undefined : [name, ...extensions.map((member) => member.name)];
    // Another part of the type may change what this one's members mean.
    const { key, mentions } = describe(syntax, [family, directives]);
    return { key, names, mentions: new Set(mentions).add(name) };
  });
}

function* fileWide(syntax: Syntax): Generator<Exposure> {
  const { usings, friends, topLevel, problems, names } = syntax.data;
  const globals = usings.filter(({ isGlobal }) => isGlobal);
  if (globals.length + friends.length > 0 || topLevel !== NONE) {
    yield describe(syntax, [globals, syntax.data.externAliases, friends, topLevel !== NONE]);
  }
  if (problems.length === 0 && topLevel === NONE) return;
  // Here there is no shorter key than the whole file.
  const key = syntax.contentKey ?? JSON.stringify(syntax.data);
  yield problems.length > 0
    ? { key, mentions: new Set() }
    : { key, names: [PROGRAM, ...topLevelLocals(syntax)], mentions: new Set([...names, PROGRAM]) };
}

export function topLevelLocals(syntax: Syntax): string[] {
  return Array.from({ length: syntax.localCount }, (_, local) => local)
    .filter((local) => syntax.localScope(local) === syntax.data.topLevel)
    .map((local) => syntax.data.names[syntax.localNameId(local)]);
}

function describe(syntax: Syntax, declarations: unknown): Exposure {
  const mentions = new Set<string>();
  const key = JSON.stringify(declarations, (property, value: unknown) => {
    if (POSITIONS.has(property)) return undefined;
    if (property === 'scope') return syntax.scopesAround(value as ScopeId).map((at) => namesOf(syntax, at).join('.'));
    if (!NODES.has(property) || value === undefined) return value;
    return [value as NodeId | NodeId[]].flat().map((node) => shapeOf(syntax, node, mentions));
  });
  return { key, mentions };
}

function pathOf(syntax: Syntax, scope: ScopeId): string[] {
  return syntax
    .scopesAround(scope)
    .toReversed()
    .flatMap((at) => namesOf(syntax, at));
}

/** Of the namespace or the type whose scope it is. A scope's number would move with the blocks before it. */
function namesOf(syntax: Syntax, scope: ScopeId): string[] {
  const { namespaces, types } = syntax.data;
  const owner = syntax.scopeOwner(scope);
  if (syntax.scopeKind(scope) === ScopeKind.Namespace) return namespaces[owner].parts.map(({ name }) => name);
  return scope === 0 ? [] : [types[owner].identifier.name];
}
