/** Repairs by a using of the wanted type's namespace. */
import { groupBy } from '../../base/collections.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';
import type { UsingDirective } from '../../syntax/lowered.js';
import { movableImport } from '../../edit/usings/directive-places.js';
import { addDirectives, FILE, removeDirectives } from '../../edit/usings/editor.js';
import type { UsingContainer } from '../../edit/usings/editor.js';
import { countLines } from '../../edit/lines.js';
import { isServed } from './alias.js';
import { allowedContainers, describeContainer, spellTarget } from './using-containers.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

/** Inside the namespace, an import is met before the namespaces around it and the imports at the top. */
export function movedUsing(context: RepairContext, sites: readonly RepairSite[]): Repair | undefined {
  const space = wantedNamespace(sites[0]);
  const usingContainer = allowedContainers(context, sites).find(
    (each) => each !== FILE && sites.some((site) => isServed(site, each)),
  );
  if (!space || usingContainer === undefined) return undefined;
  return importAt(context, sites, usingContainer, space, movableImport(context.binders, usingContainer, space));
}

/** One using for the types of a namespace that went out of scope, where they are named on several lines. */
export function lostImports(context: RepairContext, sites: readonly RepairSite[]): Repair[] {
  const lost = sites.filter(({ mismatch: { comparison, node } }) => comparison.after.bind(node).symbol === undefined);
  return [...groupBy(lost, (site) => wantedNamespace(site)?.fullName).values()].flatMap((group) => {
    const space = wantedNamespace(group[0]);
    const usingContainer = allowedContainers(context, group).find((each) =>
      group.every((site) => isServed(site, each)),
    );
    const isWorthIt =
      countLines(
        context.text,
        group.map(({ offset }) => offset),
      ) > 1;
    return (
      (space && usingContainer !== undefined && isWorthIt && importAt(context, group, usingContainer, space)) || []
    );
  });
}

function wantedNamespace({ mismatch: { comparison, node } }: RepairSite): NamespaceSymbol | undefined {
  const wanted = comparison.wantedAt(node);
  const container = wanted?.kind === 'type' ? wanted.container : undefined;
  return container?.kind === 'namespace' && container.fullName !== '' ? container : undefined;
}

function importAt(
  context: RepairContext,
  sites: readonly RepairSite[],
  usingContainer: UsingContainer,
  space: NamespaceSymbol,
  moved?: UsingDirective,
): Repair | undefined {
  const speculation = `using ${space.fullName}`;
  const name = context.isBanned(speculation) ? undefined : spellTarget(context, usingContainer, space);
  if (!name) return undefined;
  const directive = { kind: 'namespace', name, text: [moved ? { copy: moved } : `using ${name};`] } as const;
  return {
    serves: sites.filter((site) => isServed(site, usingContainer)),
    edits: [
      ...(moved ? removeDirectives(context, [moved]) : []),
      ...addDirectives(context, usingContainer, [directive]),
    ],
    speculation,
    sharedAs: `${context.path} ${usingContainer} ${speculation}`,
    summary: `${moved ? 'moves' : 'adds'} \`using ${name};\` ${describeContainer(context, usingContainer)}`,
  };
}
