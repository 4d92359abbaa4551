/** Which files an edit can reach besides the edited ones: those that mention a name whose declarations changed. */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import { NONE, ScopeKind } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { isProjectUsingsPath } from '../../workspace/project-usings.js';

/** Stands for every name: what changed is not looked up by a name of its own. */
const EVERY_NAME = '*';

/** Each thing that a file offers to other files, with the name by which they would find it. */
type Offers = ReadonlyMap<string, string>;

const offersBySyntax = new WeakMap<Syntax, Offers>();

export function reachOf(before: Solution, after: Solution): Set<string> {
  const olds = new Map(before.compilations.map((compilation) => [compilation.key, compilation]));
  const changes = new Map<Compilation, Set<string>>();
  const changedIn = (now: Compilation): Set<string> =>
    getOrAdd(changes, now, () => changedNames(olds.get(now.key), now));
  const reached = new Set<string>();
  for (const now of after.compilations) {
    const was = olds.get(now.key);
    if (was === now) continue;
    const names = new Set([now, ...now.references].flatMap((compilation) => [...changedIn(compilation)]));
    for (const [path, syntax] of now.files) {
      if (!was?.files.has(path) || mentionsAny(syntax, names)) reached.add(path);
    }
  }
  const news = new Map(after.compilations.map((compilation) => [compilation.key, compilation]));
  for (const was of before.compilations) {
    const now = news.get(was.key);
    if (was !== now) for (const path of was.files.keys()) if (!now?.files.has(path)) reached.add(path);
  }
  return new Set([...reached].filter((path) => !isProjectUsingsPath(path)));
}

/** The names whose declarations differ between two versions of one compilation. */
export function changedNames(was: Compilation | undefined, now: Compilation): Set<string> {
  const names = new Set<string>();
  if (was === now) return names;
  if (!was || inputsOf(was) !== inputsOf(now)) names.add(EVERY_NAME);
  for (const path of new Set([...(was?.files.keys() ?? []), ...now.files.keys()])) {
    const [old, edited] = [was?.files.get(path), now.files.get(path)];
    if (old === edited) continue;
    const [before, after] = [offersOf(old), offersOf(edited)];
    for (const [offer, name] of before) if (!after.has(offer)) names.add(name);
    for (const [offer, name] of after) if (!before.has(offer)) names.add(name);
  }
  return names;
}

function mentionsAny(syntax: Syntax, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return false;
  if (syntax.data.problems.length > 0) return true;
  return names.has(EVERY_NAME) || syntax.data.names.some((name) => names.has(name) || names.has(`${name}Attribute`));
}

function inputsOf({ project }: Compilation): string {
  const references = [...project.assemblies, ...project.projectReferences].map((each) => ({ ...each, element: 0 }));
  return JSON.stringify([
    project.assemblyName,
    project.languageVersion,
    project.symbols,
    project.friends,
    project.indexedFrameworks,
    references,
  ]);
}

function offersOf(syntax: Syntax | undefined): Offers {
  return syntax ? getOrAdd(offersBySyntax, syntax, () => new Map(listOffers(syntax))) : new Map();
}

function* listOffers(syntax: Syntax): Generator<[offer: string, name: string]> {
  const { namespaces, types, friends, topLevel, names } = syntax.data;
  const paths = new Map<ScopeId, string>([[0, '']]);
  for (const { scope, parts } of namespaces.toSorted((a, b) => a.scope - b.scope)) {
    let path = paths.get(syntax.scopeParent(scope)) ?? '';
    for (const { name } of parts) yield [(path += `.${name}`), name];
    paths.set(scope, path);
  }
  const nameOf = (node: NodeId | undefined): string => (node === undefined || node === NONE ? '' : syntax.name(node));
  for (const type of types) {
    const { name } = type.identifier;
    const path = `${paths.get(syntax.scopeParent(type.scope))}.${name}\`${type.typeParameters.length}`;
    paths.set(type.scope, path);
    yield [`${path} ${type.typeKind} ${type.access} ${type.isFileLocal} ${type.isStatic}`, name];
    if (type.bases.length > 0) yield [`${path} : ${type.bases.map(nameOf).join()}`, EVERY_NAME];
    for (const parameter of type.primaryParameters ?? []) yield [`${path}(${parameter.name})`, parameter.name];
    for (const member of type.members) {
      const signature = [member.type, ...member.parameters.map((parameter) => parameter.type)].map(nameOf).join();
      const offer = `${path} ${member.access} ${member.isStatic} ${Boolean(member.extension)} ${member.name}(${signature})`;
      yield [offer, member.extension && member.memberKind === 'operator' ? EVERY_NAME : member.name];
    }
  }
  if (topLevel !== NONE) yield ['top-level statements', 'Program'];
  for (let local = 0; topLevel !== NONE && local < syntax.localCount; local++) {
    const name = names[syntax.localNameId(local)];
    if (syntax.scopeKind(syntax.localScope(local)) === ScopeKind.TopLevel) yield [`top-level ${name}`, name];
  }
  if (friends.length > 0) yield [`friends ${friends.join()}`, EVERY_NAME];
  yield* globalUsingOffers(syntax);
}

function* globalUsingOffers(syntax: Syntax): Generator<[offer: string, name: string]> {
  for (const { kind, alias, isGlobal, target } of syntax.data.usings) {
    if (isGlobal) yield [`global using ${kind} ${alias?.name} ${shapeOf(syntax, target)}`, alias?.name ?? EVERY_NAME];
  }
}

function shapeOf(syntax: Syntax, node: NodeId): string {
  if (node === NONE) return '';
  const parts = [syntax.left(node), ...syntax.list(node)].map((part) => shapeOf(syntax, part));
  return `${syntax.kind(node)}${syntax.name(node)}(${parts.join()})`;
}
