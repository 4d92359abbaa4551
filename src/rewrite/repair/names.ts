/** Chooses among the repairs for names, by the strategy. */
import { groupBy } from '../../base/collections.js';
import { meaningOf } from '../../symbols/meaning.js';
import { NodeFlag, NodeKind } from '../../syntax/lowered.js';
import { countLines } from '../lines.js';
import { namesExplicitInterface } from '../names.js';
import { isCaptured } from '../occurrences.js';
import { alias, globalAlias, repeatedAlias } from './alias.js';
import type { Neighbours } from './alias.js';
import { externAlias } from './extern-alias.js';
import { guardedAlias } from './guarded-alias.js';
import { lostImports, movedUsing } from './imports.js';
import { qualifier } from './qualifier.js';
import type { Qualifier } from './qualifier.js';
import { nameOf } from './repair.js';
import type { Repair, Site, Workbench } from './repair.js';
import { clashingAliases } from './spent-directives.js';

/** The sites that no repair serves cannot be repaired. */
export function repairNames(bench: Workbench, sites: readonly Site[]): Repair[] {
  const removals = clashingAliases(bench, sites);
  const taken = new Set<string>();
  const leaving = removals.map(({ directive }) => directive);
  const neighbours = { offsets: new Set(sites.map(({ offset }) => offset)), taken, leaving };
  const shared = [...removals, ...(bench.strategy === 'auto' ? lostImports(bench, sites.filter(isSimple)) : [])];
  const groups = [...groupBy(unserved(sites, shared), groupKey).values()].sort((a, b) => b.length - a.length);
  return [...shared, ...groups.flatMap((group) => repairGroup(bench, group, neighbours, taken))];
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

function repairGroup(bench: Workbench, sites: readonly Site[], neighbours: Neighbours, taken: Set<string>): Repair[] {
  const { strategy } = bench;
  const qualifiers = new Map(sites.map((site) => [site, qualifier(bench, site)]));
  const repairs: Repair[] = [];
  const left = (): Site[] => unserved(sites, repairs);
  const add = (repair: Repair | undefined, isAsked: boolean): void => {
    if (repair) repairs.push(isAsked ? repair : { ...repair, insteadOf: strategy });
  };
  const isDirective = strategy === 'alias' || strategy === 'move-using' || strategy === 'global-alias';
  const needsDirective = (site: Site): boolean => qualifierFails(site, qualifiers.get(site));

  if (isSimple(sites[0])) {
    if (strategy === 'move-using') add(movedUsing(bench, sites), true);
    if (strategy === 'global-alias') add(globalAlias(bench, sites), true);
    while (left().length > 0) {
      const offer = alias(bench, left(), neighbours);
      const isWorthIt = offer && (strategy === 'alias' || (offer.saving > 0 && (strategy === 'auto' || isDirective)));
      if (!offer || !(isWorthIt || offer.serves.some(needsDirective))) break;
      taken.add(`${offer.holder} ${offer.name}`);
      add(offer, strategy === 'alias' || strategy === 'auto');
    }
    const isRepeatSmaller =
      strategy === 'alias' ||
      (strategy === 'auto' &&
        countLines(
          bench.text,
          left().map(({ offset }) => offset),
        ) > 1);
    if (left().length > 0 && (isRepeatSmaller || left().some(needsDirective))) add(repeatedAlias(bench, left()), true);
    if (left().some((site) => !qualifiers.get(site))) add(guardedAlias(bench, left()), true);
  }
  for (const site of left()) add(qualifiers.get(site) ?? externAlias(bench, site), !isDirective);
  return repairs;
}

/** Whether there is no qualifier, or it would change a string or a name in the compiled program. */
function qualifierFails({ mismatch: { pairing, node } }: Site, repair: Qualifier | undefined): boolean {
  const binder = pairing.after;
  return !repair || isCaptured({ binder, node }) || (repair.hasColons && namesExplicitInterface(binder.syntax, node));
}
