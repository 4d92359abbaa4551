/** The names under which two compilations offer different things to their files. */
import { getOrAdd } from '../../base/collections.js';
import { withoutAttributeSuffix } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import { NONE } from '../../syntax/lowered.js';
import type { MemberDeclaration, NodeId, ScopeId, TypeDeclaration } from '../../syntax/lowered.js';
import { shapeOf, topLevelLocals } from './declaration-summary.js';
import type { Syntax } from '../../syntax/syntax.js';

/** Stands for every name: what differs is not looked up by a name of its own. */
const EVERY_NAME = '*';

/** Something that a file declares for other files, as a text that is equal wherever it is declared alike. */
interface Offer {
  readonly key: string;
  /** The name by which other files would find it. */
  readonly name: string;
  /** The type through which alone it is found. If that type comes or goes too, the type's name says enough. */
  readonly through?: string;
}

const offersBySyntax = new WeakMap<Syntax, ReadonlyMap<string, Offer>>();
const namesByPair = new WeakMap<Compilation, WeakMap<Compilation, ReadonlySet<string>>>();

/** What differs in two compilations of one project, and in those that they reference. */
export function changedNames(was: Compilation | undefined, now: Compilation): ReadonlySet<string> {
  if (!was || was === now) return new Set(was ? [] : [EVERY_NAME]);
  return getOrAdd(
    getOrAdd(namesByPair, now, () => new WeakMap()),
    was,
    () => {
      const referenced = now.references.flatMap((each) => [
        ...changedNames(
          was.references.find(({ project }) => project.id === each.project.id),
          each,
        ),
      ]);
      return new Set([...ownChanges(was, now), ...referenced]);
    },
  );
}

export function mentionsAny(syntax: Syntax, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return false;
  if (names.has(EVERY_NAME) || syntax.data.problems.length > 0) return true;
  return syntax.data.names.some((name) => names.has(name));
}

function ownChanges(was: Compilation, now: Compilation): Set<string> {
  const names = new Set(was.project === now.project || inputsOf(was) === inputsOf(now) ? [] : [EVERY_NAME]);
  for (const path of new Set([...was.files.keys(), ...now.files.keys()])) {
    const [old, edited] = [was.files.get(path), now.files.get(path)];
    if (old === edited) continue;
    for (const name of [...missing(old, edited), ...missing(edited, old)])
      names.add(name).add(withoutAttributeSuffix(name));
  }
  return names;
}

function* missing(from: Syntax | undefined, among: Syntax | undefined): Generator<string> {
  const others = offersOf(among);
  for (const { key, name, through } of offersOf(from).values()) {
    if (!others.has(key) && (through === undefined || others.has(through))) yield name;
  }
}

function inputsOf({ project }: Compilation): string {
  const references = [...project.assemblies, ...project.projectReferences].map((each) => ({ ...each, element: 0 }));
  const { assemblyName, languageVersion, symbols, friends, indexedFrameworks } = project;
  return JSON.stringify([assemblyName, languageVersion, symbols, friends, indexedFrameworks, references]);
}

function offersOf(syntax: Syntax | undefined): ReadonlyMap<string, Offer> {
  if (!syntax) return new Map();
  return getOrAdd(
    offersBySyntax,
    syntax,
    () => new Map([...declarations(syntax), ...fileWideOffers(syntax)].map((offer) => [offer.key, offer])),
  );
}

function* declarations(syntax: Syntax): Generator<Offer> {
  const paths = new Map<ScopeId, string>([[0, '']]);
  for (const { scope, parts } of syntax.data.namespaces.toSorted((a, b) => a.scope - b.scope)) {
    let path = paths.get(syntax.scopeParent(scope)) ?? '';
    for (const { name } of parts) yield { key: (path += `.${name}`), name };
    paths.set(scope, path);
  }
  for (const type of syntax.data.types) {
    const path = `${paths.get(syntax.scopeParent(type.scope))}.${type.identifier.name}\`${type.typeParameters.length}`;
    paths.set(type.scope, path);
    yield* typeOffers(syntax, type, path);
  }
}

function* typeOffers(syntax: Syntax, type: TypeDeclaration, path: string): Generator<Offer> {
  const { name } = type.identifier;
  const through = type.isPartial ? undefined : path;
  yield { key: path, name };
  yield { key: `${path} ${type.typeKind} ${type.access} ${type.isFileLocal} ${type.isStatic}`, name };
  // A class inherits names from its base class alone, which comes first.
  const bases = type.typeKind === 'interface' ? type.bases : type.bases.slice(0, 1);
  if (bases.length > 0) yield { key: `${path} : ${namesOf(syntax, bases)}`, name: EVERY_NAME, through };
  for (const parameter of type.primaryParameters ?? [])
    yield { key: `${path}(${parameter.name})`, name: parameter.name, through };
  for (const member of type.members) yield memberOffer(syntax, member, path, through);
}

function memberOffer(syntax: Syntax, member: MemberDeclaration, path: string, through: string | undefined): Offer {
  const { name, access, isStatic, extension, memberKind, type, parameters } = member;
  const signature = namesOf(syntax, [type, ...parameters.map((parameter) => parameter.type)]);
  const key = `${path} ${access} ${isStatic} ${Boolean(extension)} ${name}(${signature})`;
  return extension ? { key, name: memberKind === 'operator' ? EVERY_NAME : name } : { key, name, through };
}

function* fileWideOffers(syntax: Syntax): Generator<Offer> {
  const { friends, topLevel, usings } = syntax.data;
  if (friends.length > 0) yield { key: `friends ${friends.join()}`, name: EVERY_NAME };
  for (const { kind, alias, isGlobal, target } of usings) {
    if (isGlobal)
      yield { key: `global using ${kind} ${alias?.name} ${shapeOf(syntax, target)}`, name: alias?.name ?? EVERY_NAME };
  }
  if (topLevel === NONE) return;
  yield { key: 'top-level statements', name: 'Program' };
  for (const name of topLevelLocals(syntax)) yield { key: `top-level ${name}`, name };
}

/** The last names only: a qualifier that a repair adds changes nothing for other files. */
function namesOf(syntax: Syntax, nodes: readonly (NodeId | undefined)[]): string {
  return nodes.map((node) => (node === undefined || node === NONE ? '' : syntax.name(node))).join();
}
