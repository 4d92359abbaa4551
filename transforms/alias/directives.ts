/** Finds the directives that let a short name reach a type from each place. */
import { escapeName } from '../../src/base/index.js';
import { NodeKind } from '../../src/binder/index.js';
import type { TypeSymbol } from '../../src/binder/index.js';
import {
  addDirectives,
  aliasClashes,
  FILE,
  movableImport,
  namesOf,
  removeDirectives,
  scopeOf,
  targetText,
  usingContainersAround,
} from '../../src/edit/index.js';
import type { NewDirective, Occurrence, ParsedFile, Sighting, Solution, UsingContainer } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';

interface Wish {
  readonly type: TypeSymbol;
  readonly name: string;
  readonly movesUsing: boolean;
}

interface Directives {
  readonly edits: Edit[];
  readonly served: Set<Occurrence>;
  readonly summaries: string[];
}

/** As few directives as serve: each in the outermost place from which it reaches most of what is left. */
export function directivesFor(
  solution: Solution,
  file: ParsedFile,
  occurrences: readonly Occurrence[],
  wish: Wish,
): Directives {
  const served = new Set(
    occurrences.filter((occurrence) => occurrence.every((sighting) => reachesAlready(sighting, wish))),
  );
  const result: Directives = { edits: [], served, summaries: [] };
  const binders = solution.bindersOf(file.path);
  const isTaken = file.syntaxes.some(({ data }) => data.usings.some(({ alias }) => alias?.name === wish.name));
  const candidates = wish.type.arity > 0 && isTaken ? [] : ofOneConstruction(file, occurrences);
  const containers = [
    ...new Set(occurrences.flatMap(([{ binder, node }]) => usingContainersAround(binder, node))),
  ].sort((a, b) => a - b);
  const movesUsing = wish.movesUsing && wish.name === wish.type.name;
  const open = new Set(
    containers.filter(
      (container) => !aliasClashes(binders, container, wish.name) && !(movesUsing && container === FILE),
    ),
  );
  while (open.size > 0) {
    const choices = [...open].map((container) => ({
      container,
      sites: sitesServedBy(
        container,
        candidates.filter((each) => !served.has(each)),
        wish,
      ),
    }));
    const { container, sites } = choices.reduce((best, choice) =>
      choice.sites.length > best.sites.length ? choice : best,
    );
    if (sites.length === 0) break;
    open.delete(container);
    const target = movesUsing ? wish.type.container : wish.type;
    const text = wish.type.arity > 0 ? '' : targetText(binders, container, target);
    if (text === undefined) continue;
    const moved = movesUsing ? movableImport(binders, container, target) : undefined;
    const directive = movesUsing
      ? ({ kind: 'namespace', name: text, text: [moved ? { copy: moved } : `using ${text};`] } as const)
      : aliasDirective(sites[0][0], wish.name, text);
    result.edits.push(
      ...(moved ? removeDirectives(file, [moved]) : []),
      ...addDirectives(file, container, [directive]),
    );
    result.summaries.push(movesUsing ? `imports \`${text}\` inside the namespace` : `adds the alias \`${wish.name}\``);
    for (const site of sites) served.add(site);
  }
  return result;
}

/** A generic type's alias takes its arguments from the first place that it serves. */
function aliasDirective({ binder: { syntax }, node }: Sighting, name: string, target: string): NewDirective {
  const copy = { start: syntax.start(node), end: syntax.end(node) };
  return { kind: 'alias', name, text: [`using ${escapeName(name)} = `, target === '' ? { copy } : target, ';'] };
}

function reachesAlready({ binder, node }: Sighting, { name }: Wish): boolean {
  const { status, symbol } = binder.bindAs(node, { parts: [{ name, arity: 0 }] });
  return status === 'found' && symbol === binder.bind(node).symbol && binder.syntax.listLength(node) === 0;
}

function sitesServedBy(container: UsingContainer, occurrences: readonly Occurrence[], { name }: Wish): Occurrence[] {
  const isReached = ({ binder, node }: Sighting): boolean =>
    usingContainersAround(binder, node).includes(container) &&
    binder.bindAs(node, { parts: [{ name, arity: 0 }] }).scope <= scopeOf(binder.syntax, container);
  return occurrences.filter((occurrence) => occurrence.every(isReached));
}

/** An alias stands for a generic type with one list of arguments: the first in the file. */
function ofOneConstruction({ text }: ParsedFile, occurrences: readonly Occurrence[]): Occurrence[] {
  const closed = occurrences.filter((occurrence) => occurrence.every(hasClosedArguments));
  const argumentsOf = ([{ binder, node }]: Occurrence): string =>
    text.slice(binder.syntax.nameEnd(node), binder.syntax.end(node)).replace(/\s|\/\*.*?\*\//g, '');
  return closed.filter((occurrence) => argumentsOf(occurrence) === argumentsOf(closed[0]));
}

/** No alias can name a type parameter, or leave an argument out. */
function hasClosedArguments({ binder, node }: Sighting): boolean {
  const { syntax } = binder;
  if (syntax.listLength(node) === 0) return true;
  const inside = [...namesOf(syntax)].filter(
    (other) => syntax.nameEnd(node) <= syntax.start(other) && syntax.end(other) < syntax.end(node),
  );
  return (
    syntax.list(node).every((argument) => syntax.kind(argument) !== NodeKind.Omitted) &&
    inside.every((other) => binder.bind(other).symbol?.kind !== 'type-parameter')
  );
}
