/** Repairs by a using of the wanted type's namespace. */
import { groupBy } from '../../base/collections.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';
import type { UsingDirective } from '../../syntax/lowered.js';
import { movableImport } from '../../edit/usings/directive-places.js';
import { addDirectives, FILE, removeDirectives } from '../../edit/usings/layout.js';
import type { Holder } from '../../edit/usings/layout.js';
import { countLines } from '../../edit/lines.js';
import { isServed } from './alias.js';
import { allowedHolders, describeHolder, spellTarget } from './using-containers.js';
import type { Repair, Site, Workbench } from './repair.js';

/** Inside the namespace, an import is met before the namespaces around it and the imports at the top. */
export function movedUsing(bench: Workbench, sites: readonly Site[]): Repair | undefined {
  const space = wantedNamespace(sites[0]);
  const holder = allowedHolders(bench, sites).find(
    (each) => each !== FILE && sites.some((site) => isServed(site, each)),
  );
  if (!space || holder === undefined) return undefined;
  return importAt(bench, sites, holder, space, movableImport(bench.binders, holder, space));
}

/** One using for the types of a namespace that went out of sight, where they are named on several lines. */
export function lostImports(bench: Workbench, sites: readonly Site[]): Repair[] {
  const lost = sites.filter(({ mismatch: { pairing, node } }) => pairing.after.bind(node).symbol === undefined);
  return [...groupBy(lost, (site) => wantedNamespace(site)?.fullName).values()].flatMap((group) => {
    const space = wantedNamespace(group[0]);
    const holder = allowedHolders(bench, group).find((each) => group.every((site) => isServed(site, each)));
    const isWorthIt =
      countLines(
        bench.text,
        group.map(({ offset }) => offset),
      ) > 1;
    return (space && holder !== undefined && isWorthIt && importAt(bench, group, holder, space)) || [];
  });
}

function wantedNamespace({ mismatch: { pairing, node } }: Site): NamespaceSymbol | undefined {
  const wanted = pairing.wantedAt(node);
  const container = wanted?.kind === 'type' ? wanted.container : undefined;
  return container?.kind === 'namespace' && container.fullName !== '' ? container : undefined;
}

function importAt(
  bench: Workbench,
  sites: readonly Site[],
  holder: Holder,
  space: NamespaceSymbol,
  moved?: UsingDirective,
): Repair | undefined {
  const venture = `using ${space.fullName}`;
  const name = bench.isBanned(venture) ? undefined : spellTarget(bench, holder, space);
  if (!name) return undefined;
  const directive = { kind: 'namespace', name, text: [moved ? { copy: moved } : `using ${name};`] } as const;
  return {
    serves: sites.filter((site) => isServed(site, holder)),
    edits: [...(moved ? removeDirectives(bench, [moved]) : []), ...addDirectives(bench, holder, [directive])],
    venture,
    sharedAs: `${bench.path} ${holder} ${venture}`,
    summary: `${moved ? 'moves' : 'adds'} \`using ${name};\` ${describeHolder(bench, holder)}`,
  };
}
