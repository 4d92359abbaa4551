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
  const holders = [...new Set(occurrences.flatMap(([{ binder, node }]) => usingContainersAround(binder, node)))].sort(
    (a, b) => a - b,
  );
  const movesUsing = wish.movesUsing && wish.name === wish.type.name;
  const open = new Set(
    holders.filter((holder) => !aliasClashes(binders, holder, wish.name) && !(movesUsing && holder === FILE)),
  );
  while (open.size > 0) {
    const offers = [...open].map((holder) => ({
      holder,
      sites: sitesServedBy(
        holder,
        candidates.filter((each) => !served.has(each)),
        wish,
      ),
    }));
    const { holder, sites } = offers.reduce((best, offer) => (offer.sites.length > best.sites.length ? offer : best));
    if (sites.length === 0) break;
    open.delete(holder);
    const target = movesUsing ? wish.type.container : wish.type;
    const text = wish.type.arity > 0 ? '' : targetText(binders, holder, target);
    if (text === undefined) continue;
    const moved = movesUsing ? movableImport(binders, holder, target) : undefined;
    const directive = movesUsing
      ? ({ kind: 'namespace', name: text, text: [moved ? { copy: moved } : `using ${text};`] } as const)
      : aliasDirective(sites[0][0], wish.name, text);
    result.edits.push(...(moved ? removeDirectives(file, [moved]) : []), ...addDirectives(file, holder, [directive]));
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

function sitesServedBy(holder: UsingContainer, occurrences: readonly Occurrence[], { name }: Wish): Occurrence[] {
  const isReached = ({ binder, node }: Sighting): boolean =>
    usingContainersAround(binder, node).includes(holder) &&
    binder.bindAs(node, { parts: [{ name, arity: 0 }] }).scope <= scopeOf(binder.syntax, holder);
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
