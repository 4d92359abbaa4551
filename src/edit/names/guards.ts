/** The `#if` conditions that tell apart the configurations in which one name means different types. */
import { uniqueBy } from '../../base/collections.js';
import type { Place } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import { assemblyOf, meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { findNamespace } from '../../symbols/namespace.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { scanDirectives } from '../../syntax/preprocess/directives.js';
import type { Project } from '../../project/project.js';
import type { View } from './speller.js';

/** A condition that should hold in just those of the views that want `type`. The verifier says whether it does. */
export function conditionFor(solution: Solution, type: TypeSymbol, views: readonly View[]): string | undefined {
  const others = views.filter((view) => !wants(view, type));
  const needy = views.filter((view) => wants(view, type));
  if (others.length === 0 || needy.length === 0) return undefined;
  // Another project has symbols of its own.
  const own = needy.filter(({ binder, wanted }) => assemblyOf(wanted) === binder.compilation.assembly);
  const places = own.flatMap(({ wanted }) =>
    wanted.kind === 'type' ? wanted.origins().flatMap(({ place }) => place ?? []) : [],
  );
  const [having, lacking] = [needy, others].map((each) => each.map(({ binder }) => binder));
  return conditionBetween(solution, places, having, lacking);
}

/** A condition that should hold in just those of a file's compilations that have a namespace. */
export function conditionForNamespace(
  solution: Solution,
  fullName: string,
  binders: readonly FileBinder[],
): string | undefined {
  const spaceIn = ({ compilation }: FileBinder): NamespaceSymbol | undefined =>
    findNamespace(compilation.global, fullName);
  const [having, lacking] = [binders.filter(spaceIn), binders.filter((binder) => !spaceIn(binder))];
  if (having.length === 0 || lacking.length === 0) return undefined;
  const origins = having.flatMap((binder) =>
    (spaceIn(binder)?.origins() ?? []).map((origin) => ({ binder, ...origin })),
  );
  const isOwn = origins.every(({ binder, assembly }) => assembly === binder.compilation.assembly);
  return conditionBetween(solution, isOwn ? origins.flatMap(({ place }) => place ?? []) : [], having, lacking);
}

/** The `#if` around the declarations at `places`, or else a symbol of the projects. */
function conditionBetween(
  solution: Solution,
  places: readonly Place[],
  needy: readonly FileBinder[],
  others: readonly FileBinder[],
): string | undefined {
  const guards = [
    ...new Set(uniqueBy(places, ({ path, start }) => `${start} ${path}`).map((place) => guardAt(solution, place))),
  ];
  const isGuarded = guards.length > 0 && guards.every((guard) => guard !== undefined);
  const condition = isGuarded
    ? guards.length > 1
      ? guards.map(asOperand).join(' || ')
      : guards[0]
    : symbolBetween(needy, others);
  const paths = new Set([needy[0].path, ...places.map(({ path }) => path)]);
  return condition && ![...paths].some((path) => redefines(solution, path, condition)) ? condition : undefined;
}

export function wants({ wanted }: View, type: TypeSymbol): boolean {
  return sameMeaning(meaningOf(wanted), meaningOf(type));
}

/** Whether a file's `#define` or `#undef` makes the condition mean something else there. */
function redefines({ workspace }: Solution, path: string, condition: string): boolean {
  const symbols = condition.split(/[^\p{L}\p{N}_]+/u);
  return scanDirectives(workspace.text(path).text).some(
    ({ kind, argument }) => (kind === 'define' || kind === 'undef') && symbols.includes(argument),
  );
}

/** The condition under which a place is live, if there is one. */
function guardAt({ workspace }: Solution, place: Place): string | undefined {
  const open: { passed: string[]; own?: string }[] = [];
  for (const { kind, argument, start } of scanDirectives(workspace.text(place.path).text)) {
    if (start > place.start) break;
    const outer = kind === 'elif' || kind === 'else' || kind === 'endif' ? open.pop() : undefined;
    const passed = outer?.own ? [...outer.passed, outer.own] : [];
    if (kind === 'if' || kind === 'elif' || kind === 'else') open.push({ passed, own: argument || undefined });
  }
  const terms = open.flatMap(({ passed, own }) => [...passed.map(negated), ...(own ? [own] : [])]);
  return terms.length > 1 ? terms.map(asOperand).join(' && ') : terms.at(0);
}

/** For a type that the project file brings for some frameworks: a symbol that tells those from the rest. */
function symbolBetween(needy: readonly FileBinder[], others: readonly FileBinder[]): string | undefined {
  const projectsOf = (binders: readonly FileBinder[]): Project[] =>
    binders.map(({ compilation }) => compilation.project);
  const onlyIn = (these: readonly Project[], those: readonly Project[]): string[] =>
    these[0].symbols.filter(
      (symbol) =>
        these.every(({ symbols }) => symbols.includes(symbol)) &&
        !those.some(({ symbols }) => symbols.includes(symbol)),
    );
  const [wanting, rest] = [projectsOf(needy), projectsOf(others)];

  const conditions = [...onlyIn(wanting, rest), ...onlyIn(rest, wanting).map(negated)];
  return conditions.find((condition) => /^!?NET/.test(condition)) ?? conditions.at(0);
}

export function negated(condition: string): string {
  return /^!\w+$/.test(condition) ? condition.slice(1) : `!${asOperand(condition)}`;
}

function asOperand(condition: string): string {
  return /^!?\w+$/.test(condition) ? condition : `(${condition})`;
}
