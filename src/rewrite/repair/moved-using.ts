/** Inside the namespace, an import is met before the namespaces around it and the imports at the top. */
import { movableImport } from '../directive-places.js';
import { addDirectives, FILE, removeDirectives } from '../layout.js';
import { isServed } from './alias.js';
import { allowedHolders, describeHolder, spellTarget } from './holders.js';
import type { Repair, Site, Workbench } from './repair.js';

export function movedUsing(bench: Workbench, sites: readonly Site[]): Repair | undefined {
  const { pairing, node } = sites[0].mismatch;
  const wanted = pairing.wantedAt(node);
  if (wanted?.kind !== 'type' || wanted.container.kind !== 'namespace' || wanted.container.fullName === '')
    return undefined;
  const space = wanted.container;
  const venture = `using ${space.fullName}`;
  const holder = allowedHolders(bench, sites).find(
    (each) => each !== FILE && sites.some((site) => isServed(site, each)),
  );
  const text = holder === undefined ? undefined : spellTarget(bench, holder, space);
  if (holder === undefined || !text || bench.isBanned(venture)) return undefined;

  const moved = movableImport(bench.binders, holder, space);
  const directive = {
    kind: 'namespace',
    name: space.fullName,
    text: [moved ? { copy: moved } : `using ${text};`],
  } as const;
  return {
    serves: sites.filter((site) => isServed(site, holder)),
    edits: [...(moved ? removeDirectives(bench, [moved]) : []), ...addDirectives(bench, holder, [directive])],
    venture,
    sharedAs: `${bench.path} ${holder} ${venture}`,
    summary: `${moved ? 'moved' : 'added'} \`using ${space.fullName};\` ${describeHolder(bench, holder)}`,
  };
}
