/** `--add-usings`: imports the namespace of a qualified type, where no other name in the file could notice. */
import { groupBy } from '../../src/base/index.js';
import { callAt, findNamespace, NodeFlag, NodeKind } from '../../src/binder/index.js';
import type { FileBinder, NamespaceSymbol, NodeId } from '../../src/binder/index.js';
import {
  FILE,
  importedFrom,
  keepsUsingsInside,
  nameAt,
  namespaceImport,
  nodesOf,
  parsedFile,
  scopesOf,
  usingContainersAround,
} from '../../src/edit/index.js';
import type { Occurrence, Sighting, Solution } from '../../src/edit/index.js';
import { canStartAt, linksOf, startingAt } from './shorten.js';
import type { Shortening } from './shorten.js';

interface QualifiedName {
  readonly name: Occurrence;
  /** With the usings that are there. */
  readonly shortening?: Shortening;
}

export function withImports(solution: Solution, path: string, names: readonly QualifiedName[]): Shortening[] {
  const file = parsedFile(solution, path);
  const binders = solution.bindersOf(path);
  const isInside = keepsUsingsInside(solution, file);
  const chosen = new Map(names.map((each) => [each, each.shortening]));
  const wishes = names.flatMap((each) => {
    const [{ binder, node }] = each.name;
    const { syntax } = binder;
    const link = linksOf(syntax, node).find((one) => binder.bind(one).symbol?.kind === 'type');
    const type = link === undefined ? undefined : binder.bind(link).symbol;
    if (link === undefined || type?.kind !== 'type' || type.container.kind !== 'namespace') return [];
    if (syntax.has(node, NodeFlag.InUsing) || type.container.rootAlias !== 'global') return [];
    if (type.container.fullName === '' || !canStartAt(file.text, each.name[0], link)) return [];
    if (each.shortening && each.shortening.edit.end >= syntax.nameStart(link)) return [];
    if (!each.name.every((sighting) => isFree(sighting.binder, nameAt(sighting.binder.syntax, syntax.nameStart(link)))))
      return [];
    const container = isInside ? usingContainersAround(binder, node)[0] : FILE;
    return { each, link, container, namespace: type.container.fullName };
  });
  const added: string[] = [];
  for (const group of groupBy(wishes, ({ container, namespace }) => `${container} ${namespace}`).values()) {
    const [{ container, namespace }] = group;
    const shortenings = group.map(({ each, link }) => startingAt(file.text, each.name[0], link));
    const heads = [...chosen.values()].flatMap((each) => each?.head ?? []);
    const isHarmless = scopesOf(binders, container).every(({ binder }) => {
      const spaces = [namespace, ...added].map((name) => findNamespace(binder.compilation.global, name));
      const [space, ...others] = spaces;
      const isTaken = ({ head }: Shortening): boolean => others.some((other) => competes(other, head));
      return (
        space && !shortenings.some(isTaken) && !heads.some((head) => competes(space, head)) && !captures(binder, space)
      );
    });
    if (!isHarmless) continue;
    added.push(namespace);
    const needs = namespaceImport(binders, container, namespace);
    group.forEach(({ each }, at) => chosen.set(each, { ...shortenings[at], needs }));
  }
  return [...chosen.values()].flatMap((each) => each ?? []);
}

/** Whether the type's simple name means nothing there so far. */
function isFree(binder: FileBinder, link: NodeId): boolean {
  const { syntax } = binder;
  const parts = [{ name: syntax.name(link), arity: syntax.listLength(link) }];
  return binder.bindAs(link, { parts }).status === 'unresolved';
}

/** Whether a namespace has another type of the name that a simple name has, or is about to have. */
function competes(space: NamespaceSymbol | undefined, { binder, node }: Sighting): boolean {
  const { symbol } = binder.bind(node);
  const meant = symbol?.kind === 'type' ? symbol.fullName : undefined;
  return importedFrom(space, binder.syntax.name(node)).some(
    (each) =>
      each.kind === 'type' &&
      each.fullName !== meant &&
      each.arity === binder.syntax.listLength(node) &&
      (each.access === 'public' || each.assembly.kind === 'source'),
  );
}

function captures(binder: FileBinder, space: NamespaceSymbol): boolean {
  const { syntax } = binder;
  if (space.extensionNames().some((name) => name.startsWith('op_'))) return true;
  return [...nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)].some((node) => {
    if (syntax.kind(node) !== NodeKind.Name) {
      const isExtended = importedFrom(space, syntax.name(node)).some(({ kind }) => kind === 'member');
      return isExtended && callAt(binder, node).groups.length > 0;
    }
    const { via } = binder.bind(node);
    return via !== 'local' && via !== 'type' && competes(space, { binder, node });
  });
}
