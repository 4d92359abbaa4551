/** Chooses among the repairs for names, by the strategy. */
import { groupBy } from '../../base/collections.js';
import { UNSEEN_PART } from '../../binder/lookup/incomplete-scopes.js';
import { meaningOf } from '../../symbols/meaning.js';
import { NodeFlag, NodeKind } from '../../syntax/lowered.js';
import { countLines } from '../../edit/lines.js';
import { namesExplicitInterface } from '../../edit/names/names.js';
import { isCaptured } from '../../edit/names/occurrences.js';
import type { Strategy } from '../plan.js';
import { alias, repeatedAlias } from './alias.js';
import type { Neighbours } from './alias.js';
import { externAlias } from './extern-alias.js';
import { guardedAlias } from './guarded-alias.js';
import { globalAlias, isGlobalAliasSmallest } from './global-alias.js';
import { lostImports, movedUsing } from './imports.js';
import { needlessUsings } from './needless-using.js';
import { qualifier } from './qualifier.js';
import type { Qualifier } from './qualifier.js';
import { nameOf } from './repair.js';
import type { Repair, Site, Workbench } from './repair.js';
import type { Removal } from './spent-directives.js';

/** The sites that no repair serves cannot be repaired. */
export function repairNames(bench: Workbench, sites: readonly Site[], clashes: readonly Removal[]): Repair[] {
  const removals = [...clashes, ...(bench.strategy === 'auto' ? needlessUsings(bench, sites) : [])];
  const leaving = removals.map(({ directive }) => directive);
  const neighbours = { offsets: new Set(sites.map(({ offset }) => offset)), taken: new Set<string>(), leaving };
  const shared = [...removals, ...(bench.strategy === 'auto' ? lostImports(bench, sites.filter(isSimple)) : [])];
  const groups = [...groupBy(unserved(sites, shared), groupKey).values()].sort((a, b) => b.length - a.length);
  return [...shared, ...groups.flatMap((group) => repairGroup(bench, group, neighbours))];
}

export function unserved(sites: readonly Site[], repairs: readonly Repair[]): Site[] {
  const served = new Set(repairs.flatMap(({ serves }) => serves));
  return sites.filter((site) => !served.has(site));
}

/** Simple names that are alike and want the same can share a directive. */
function groupKey(site: Site): string | Site {
  if (!isSimple(site)) return site;
  const wanted = site.mismatch.pairing.wantedAt(site.mismatch.node);
  return `${nameOf(site)} ${wanted && JSON.stringify(meaningOf(wanted))}`;
}

function isSimple({ mismatch: { pairing, node } }: Site): boolean {
  const { syntax } = pairing.after;
  return syntax.kind(node) === NodeKind.Name && !syntax.has(node, NodeFlag.InUsing);
}

/** The directives that the strategy calls for or that no qualifier can replace, and qualifiers for what is left. */
function repairGroup(bench: Workbench, sites: readonly Site[], neighbours: Neighbours): Repair[] {
  const qualifiers = new Map(sites.map((site) => [site, qualifier(bench, site)]));
  const needsDirective = (site: Site): boolean => qualifierFails(site, qualifiers.get(site));
  const directives = isSimple(sites[0]) ? directivesFor(bench, sites, neighbours, needsDirective) : [];
  const left = unserved(sites, directives);
  const guarded = isSimple(sites[0]) && left.some((site) => !qualifiers.get(site)) && guardedAlias(bench, left);
  if (guarded) directives.push(guarded);
  const rest = unserved(sites, directives).flatMap((site) => qualifiers.get(site) ?? externAlias(bench, site) ?? []);
  return [...directives, ...rest.map((repair) => asSubstitute(bench, repair, ['qualify', 'global']))];
}

function directivesFor(
  bench: Workbench,
  sites: readonly Site[],
  neighbours: Neighbours,
  needsDirective: (site: Site) => boolean,
): Repair[] {
  const { strategy, text } = bench;
  const isWorthIt = (saving: number, served: readonly Site[]): boolean =>
    strategy === 'alias' ||
    (saving > 0 && strategy !== 'qualify' && strategy !== 'global') ||
    served.some(needsDirective);
  const isGlobal = strategy === 'global-alias' || (strategy === 'auto' && isGlobalAliasSmallest(bench, sites[0]));
  const first = isGlobal ? globalAlias(bench, sites) : strategy === 'move-using' ? movedUsing(bench, sites) : undefined;
  const repairs = first ? [first] : [];
  let left = unserved(sites, repairs);
  while (left.length > 0) {
    const offer = alias(bench, left, neighbours);
    if (!offer || !isWorthIt(offer.saving, offer.serves)) break;
    neighbours.taken.add(`${offer.holder} ${offer.name}`);
    repairs.push(asSubstitute(bench, offer, ['alias']));
    left = unserved(left, [offer]);
  }
  const saving =
    countLines(
      text,
      left.map(({ offset }) => offset),
    ) - 1;
  const repeated = left.length > 0 && isWorthIt(saving, left) ? repeatedAlias(bench, left) : undefined;
  return repeated ? [...repairs, asSubstitute(bench, repeated, ['alias'])] : repairs;
}

/** Marks a repair that is not of the kind that was asked for, so that the user is told. */
function asSubstitute({ strategy }: Workbench, repair: Repair, suits: readonly Strategy[]): Repair {
  return strategy === 'auto' || suits.includes(strategy) ? repair : { ...repair, insteadOf: strategy };
}

/** Whether there is no qualifier, or it would change a string or a compiled name, or bypass a generated member. */
function qualifierFails({ mismatch: { pairing, node } }: Site, repair: Qualifier | undefined): boolean {
  const binder = pairing.after;
  if (binder.bind(node).doubts.includes(UNSEEN_PART)) return true;
  return !repair || isCaptured({ binder, node }) || (repair.hasColons && namesExplicitInterface(binder.syntax, node));
}
