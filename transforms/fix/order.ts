/** A name may be broken only because a using directive is. So directives are fixed first, and the rest next round. */
import { getOrAdd } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { errorsIn, nameErrorAt, NodeFlag, NodeKind, NONE } from '../../src/binder/index.js';
import type { Compilation, FileBinder, NodeId, Symbol } from '../../src/binder/index.js';
import type { Diagnosed } from '../../src/diagnostics/index.js';
import { brings } from '../../src/edit/index.js';
import type { Change } from '../../src/engine/proposal.js';
import type { DirectiveFix } from './repair.js';

export function directivesFirst(repairs: readonly DirectiveFix[], problems: readonly Diagnosed[]): Change[] {
  const waiting = new Set<FileBinder | Compilation>();
  for (const { directive, binders } of repairs) {
    if (directive) for (const binder of binders) waiting.add(directive.isGlobal ? binder.compilation : binder);
  }
  const rebound = new Map<FileBinder, Set<NodeId>>();
  for (const { binder, cure } of problems) {
    if (cure.kind !== 'respell' || cure.collision.kind !== 'rebound') continue;
    getOrAdd(rebound, binder, () => new Set()).add(cure.collision.node);
  }
  return repairs.flatMap((repair) => {
    if (repair.directive) return { ...repair.change, drops: releasedBy(repair, rebound) };
    return repair.binders.some((each) => waiting.has(each) || waiting.has(each.compilation)) ? [] : repair.change;
  });
}

/** Below a broken `class Refusal : Exception` less is known, so a preference for another meaning waits until that is mended. */
export function basesFirst(repairs: readonly DirectiveFix[]): readonly DirectiveFix[] {
  const isPreferred = ({ change }: DirectiveFix): boolean => change.intents?.at(0)?.decidedBy === '--prefer';
  const idOf = ({ change }: DirectiveFix): string | undefined => change.intents?.at(0)?.meaning.id;
  const bases = new Set(repairs.filter((each) => each.isBase && !isPreferred(each)).map(idOf));
  const mustWait = (each: DirectiveFix): boolean => isPreferred(each) && !each.directive && !bases.has(idOf(each));
  return bases.size > 0 ? repairs.filter((each) => !mustWait(each)) : repairs;
}

/** What the dotted name that goes on from `node` comes to, if `node` means `symbol`. */
export function reachOf(binder: FileBinder, node: NodeId, symbol: Symbol | undefined): Symbol | undefined {
  const next = binder.syntax.next(node);
  if (next === NONE) return symbol;
  const isContainer = symbol?.kind === 'namespace' || symbol?.kind === 'type';
  return isContainer ? reachOf(binder, next, binder.bindIn(symbol, next).symbol) : undefined;
}

/**
 * The names that the fixed directive brings, and that went wrong for want of it. The engine would keep their present
 * meanings, as it does for the names that compile.
 */
function releasedBy(repair: DirectiveFix, rebound: Map<FileBinder, Set<NodeId>>): Place[] {
  const fixed = { directive: repair.directive ?? {}, target: repair.imports };
  const reached = repair.directive?.isGlobal
    ? repair.binders.flatMap(({ compilation }) =>
        [...compilation.files.keys()].map((path) => compilation.binderOf(path)),
      )
    : repair.binders;
  return reached.flatMap((binder) => {
    const { syntax, path } = binder;
    const isBrought = syntax.data.names.map((name) => brings(fixed, name));
    const places: Place[] = [];
    for (let node = 0; node < syntax.nodeCount; node++) {
      if (!isBrought[syntax.nameId(node)] || syntax.has(node, NodeFlag.InUsing)) continue;
      if (!rebound.get(binder)?.has(node) && !isBroken(binder, node)) continue;
      for (let part = node; part !== NONE; part = syntax.next(part)) places.push({ path, ...syntax.nameSpan(part) });
    }
    return places;
  });
}

function isBroken(binder: FileBinder, node: NodeId): boolean {
  if (binder.syntax.kind(node) !== NodeKind.Name) return false;
  const { status, symbols } = binder.bind(node);
  if (status !== 'found') return status === 'ambiguous';
  return (
    nameErrorAt(binder, node, symbols)?.code !== undefined || errorsIn(binder, binder.syntax.nameSpan(node)).length > 0
  );
}
