/** Chooses among the repairs for names, by the strategy. */
import { groupBy } from '../../base/collections.js';
import { UNSEEN_PART } from '../../binder/lookup/incomplete-scopes.js';
import { meaningOf } from '../../symbols/meaning.js';
import { NodeFlag, NodeKind } from '../../syntax/lowered.js';
import { countLines } from '../../edit/lines.js';
import { namesExplicitInterface } from '../../edit/names/names.js';
import { isCaptured } from '../../edit/names/occurrences.js';
import type { Strategy } from '../plan.js';
import { aliasRepair, repeatedAlias } from './alias.js';
import type { Neighbours } from './alias.js';
import { externAlias } from './extern-alias.js';
import { guardedAlias } from './guarded-alias.js';
import { globalAlias, isGlobalAliasSmallest } from './global-alias.js';
import { lostImports, movedUsing } from './imports.js';
import { needlessUsings } from './needless-using.js';
import { qualifier } from './qualifier.js';
import type { Qualifier } from './qualifier.js';
import { siteName } from './repair.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';
import type { DirectiveRemoval } from './redundant-directives.js';
import { markupLookupOf } from '../../binder/written.js';

/** The sites that no repair serves cannot be repaired. */
export function repairNames(
  context: RepairContext,
  sites: readonly RepairSite[],
  clashes: readonly DirectiveRemoval[],
): Repair[] {
  const removals = [
    ...clashes,
    ...(context.strategy === 'auto' && !context.projection ? needlessUsings(context, sites) : []),
  ];
  const leaving = removals.map(({ directive }) => directive);
  const neighbours = { offsets: new Set(sites.map(({ offset }) => offset)), taken: new Set<string>(), leaving };
  const shared = [...removals, ...(context.strategy === 'auto' ? lostImports(context, sites.filter(isSimple)) : [])];
  const groups = [...groupBy(unserved(sites, shared), groupKey).values()].sort((a, b) => b.length - a.length);
  return [...shared, ...groups.flatMap((group) => repairGroup(context, group, neighbours))];
}

export function unserved(sites: readonly RepairSite[], repairs: readonly Repair[]): RepairSite[] {
  const served = new Set(repairs.flatMap(({ serves }) => serves));
  return sites.filter((site) => !served.has(site));
}

/** Simple names that are alike and want the same can share a directive. */
function groupKey(site: RepairSite): string | RepairSite {
  if (!isSimple(site)) return site;
  const wanted = site.mismatch.comparison.wantedAt(site.mismatch.node);
  return `${siteName(site)} ${wanted && JSON.stringify(meaningOf(wanted))}`;
}

function isSimple({ mismatch: { comparison, node } }: RepairSite): boolean {
  const { syntax } = comparison.after;
  if (markupLookupOf(comparison.after, node)) return false;
  return syntax.kind(node) === NodeKind.Name && !syntax.has(node, NodeFlag.InUsing);
}

/** The directives that the strategy calls for or that no qualifier can replace, and qualifiers for what is left. */
function repairGroup(context: RepairContext, sites: readonly RepairSite[], neighbours: Neighbours): Repair[] {
  const qualifiers = new Map(sites.map((site) => [site, qualifier(context, site)]));
  const needsDirective = (site: RepairSite): boolean => qualifierFails(site, qualifiers.get(site));
  const directives = isSimple(sites[0]) ? directivesFor(context, sites, neighbours, needsDirective) : [];
  const left = unserved(sites, directives);
  const guarded = isSimple(sites[0]) && left.some((site) => !qualifiers.get(site)) && guardedAlias(context, left);
  if (guarded) directives.push(guarded);
  const rest = unserved(sites, directives).flatMap((site) => qualifiers.get(site) ?? externAlias(context, site) ?? []);
  return [...directives, ...rest.map((repair) => asSubstitute(context, repair, ['qualify', 'global']))];
}

function directivesFor(
  context: RepairContext,
  sites: readonly RepairSite[],
  neighbours: Neighbours,
  needsDirective: (site: RepairSite) => boolean,
): Repair[] {
  const { strategy, text } = context;
  const isWorthIt = (saving: number, served: readonly RepairSite[]): boolean =>
    strategy === 'alias' ||
    (saving > 0 && strategy !== 'qualify' && strategy !== 'global') ||
    served.some(needsDirective);
  const isGlobal = strategy === 'global-alias' || (strategy === 'auto' && isGlobalAliasSmallest(context, sites[0]));
  const first = isGlobal
    ? globalAlias(context, sites)
    : strategy === 'move-using'
      ? movedUsing(context, sites)
      : undefined;
  const repairs = first ? [first] : [];
  let left = unserved(sites, repairs);
  while (left.length > 0) {
    const candidate = aliasRepair(context, left, neighbours);
    if (!candidate || !isWorthIt(candidate.saving, candidate.serves)) break;
    neighbours.taken.add(`${candidate.container} ${candidate.name}`);
    repairs.push(asSubstitute(context, candidate, ['alias']));
    left = unserved(left, [candidate]);
  }
  const saving =
    countLines(
      text,
      left.map(({ offset }) => offset),
    ) - 1;
  const repeated = left.length > 0 && isWorthIt(saving, left) ? repeatedAlias(context, left) : undefined;
  return repeated ? [...repairs, asSubstitute(context, repeated, ['alias'])] : repairs;
}

/** Marks a repair that is not of the kind that was asked for, so that the user is told. */
function asSubstitute({ strategy }: RepairContext, repair: Repair, suits: readonly Strategy[]): Repair {
  return strategy === 'auto' || suits.includes(strategy) ? repair : { ...repair, insteadOf: strategy };
}

/** Whether there is no qualifier, or it would change a string or a compiled name, or bypass a generated member. */
function qualifierFails({ mismatch: { comparison, node } }: RepairSite, repair: Qualifier | undefined): boolean {
  const binder = comparison.after;
  if (binder.bind(node).incompleteScopes.includes(UNSEEN_PART)) return true;
  return !repair || isCaptured({ binder, node }) || (repair.hasColons && namesExplicitInterface(binder.syntax, node));
}
