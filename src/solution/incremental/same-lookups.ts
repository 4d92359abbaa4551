/**
 * Whether a file's names mean the same under two sets of `#if` symbols. A lookup reads the declarations of its name,
 * the bases of the types that it searches, and the type of a field or property that it finds. Unlike an edit, another
 * set of symbols may change what the `B` of `class A : B` means, and nothing compares that name across the two.
 */
import { getOrAdd } from '../../base/collections.js';
import { withoutAttributeSuffix } from '../../base/language.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { hasAskedForTypes } from '../../binder/type-questions.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId, TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { mentionsAny } from './changed-names.js';
import { changedDeclarations, replacedBetween } from './changes.js';
import { EVERY_NAME } from './declaration-summary.js';

interface Differences {
  /** Of namespaces, aliases and types. A type differs if its header does, or what it inherits. */
  readonly types: Set<string>;
  readonly members: Set<string>;
}

/** Whether `other` would give each answer that `bound` has given. `like` may name two compilations that differ in the same. */
export function hasSameLookups(
  bound: FileBinder,
  other: FileBinder,
  like: readonly [Compilation, Compilation] = [bound.compilation, other.compilation],
): boolean {
  const [one, two] = like;
  if (bound.syntax !== other.syntax || one.project.id !== two.project.id || hasAskedForTypes(bound)) return false;
  const { types, members } = differencesOf(one, two);
  const { syntax } = bound;
  return !mentionsAny(syntax, types) && !mentionsAny(syntax, members) && !declaresAny(syntax, types);
}

const differencesByPair = new WeakMap<Compilation, WeakMap<Compilation, Differences>>();

function differencesOf(one: Compilation, other: Compilation): Differences {
  return getOrAdd(
    getOrAdd(differencesByPair, one, () => new WeakMap()),
    other,
    () => compare(one, other),
  );
}

function compare(one: Compilation, other: Compilation): Differences {
  const differences: Differences = { types: new Set(), members: new Set() };
  if (one === other) return differences;
  const { types, members } = differences;
  // Both are of one project, so their references are of the same projects in the same order.
  for (const [at, reference] of one.references.entries()) {
    const inherited = differencesOf(reference, other.references[at]);
    for (const name of inherited.types) types.add(name);
    for (const name of inherited.members) members.add(name);
  }
  // A generator may give a partial type other members under other symbols.
  const [open, otherOpen] = [one, other].map(({ project }) => project.openTypes ?? []);
  for (const name of [...open, ...otherOpen]) if (open.includes(name) !== otherOpen.includes(name)) types.add(name);
  const replaced = replacedBetween(one.files, other.files);
  for (const { name, derived, isNamedMember, group } of changedDeclarations(other.files, replaced)) {
    // A class that is no longer `public` takes its extension methods along.
    const names = isNamedMember ? [name] : [derived ?? name, ...group.names.filter((each) => each !== EVERY_NAME)];
    for (const each of names) (isNamedMember ? members : types).add(each).add(withoutAttributeSuffix(each));
  }
  const files = [...one.files.values(), ...[...replaced.keys()].flatMap((path) => other.files.get(path) ?? [])];
  for (let known = 0; known < types.size && !types.has(EVERY_NAME);) {
    known = types.size;
    for (const syntax of files) addDependents(syntax, differences);
  }
  return differences;
}

/** With `Base` among the types, `class Derived : Base` and `Base Field;` differ too. */
function addDependents(syntax: Syntax, { types, members }: Differences): void {
  const differs = (name: string): boolean => types.has(name);
  const { usings, globalUsings, declarations } = dependenciesOf(syntax);
  if (globalUsings.some(differs)) types.add(EVERY_NAME);
  // Any name may be found through a using, or be nested in a base of the type around it.
  const isAll = usings.some(differs) || declaresAny(syntax, types);
  for (const { name, isType, mentions } of declarations) {
    if (isAll || mentions.some(differs)) (isType ? types : members).add(name);
  }
}

function declaresAny({ data }: Syntax, names: ReadonlySet<string>): boolean {
  return data.types.some(({ identifier }) => names.has(identifier.name));
}

interface Dependencies {
  readonly usings: readonly string[];
  readonly globalUsings: readonly string[];
  /** The types with the names in their base lists, and the fields and properties with those in their types. */
  readonly declarations: readonly { name: string; isType: boolean; mentions: readonly string[] }[];
}

const dependencies = new WeakMap<Syntax, Dependencies>();

function dependenciesOf(syntax: Syntax): Dependencies {
  const namesIn = (node: NodeId = NONE): string[] => {
    if (node === NONE) return [];
    const inner = [syntax.left(node), ...syntax.list(node)].flatMap((part) => namesIn(part));
    return syntax.isName(node) ? [syntax.name(node), ...inner] : inner;
  };
  const declarationsOf = (type: TypeDeclaration): Dependencies['declarations'] => {
    const values = type.members.filter(({ memberKind }) => memberKind === 'field' || memberKind === 'property');
    return [
      { name: type.identifier.name, isType: true, mentions: type.bases.flatMap((base) => namesIn(base)) },
      ...[...values, ...(type.primaryParameters ?? [])].map(({ name, type }) => ({
        name,
        isType: false,
        mentions: namesIn(type),
      })),
    ].filter(({ mentions }) => mentions.length > 0);
  };
  return getOrAdd(dependencies, syntax, () => {
    const { usings, types } = syntax.data;
    return {
      usings: usings.flatMap(({ target }) => namesIn(target)),
      globalUsings: usings.flatMap(({ isGlobal, target }) => (isGlobal ? namesIn(target) : [])),
      declarations: types.flatMap(declarationsOf),
    };
  });
}
