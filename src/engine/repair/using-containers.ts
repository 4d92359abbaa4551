/** Where a repair may put a directive. */
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { keepsUsingsInside, usingContainersAround, scopesOf, targetText } from '../../edit/usings/directive-places.js';
import { FILE } from '../../edit/usings/editor.js';
import type { UsingContainer } from '../../edit/usings/editor.js';
import type { RepairSite, RepairContext } from './repair.js';

/** The file and the namespaces around the sites, as far as the proposal allows. Where the file has its usings comes first. */
export function allowedContainers(context: RepairContext, sites: readonly RepairSite[]): UsingContainer[] {
  const around = new Set(
    sites.flatMap(({ mismatch }) => usingContainersAround(mismatch.comparison.after, mismatch.node)),
  );
  const containers = [...around].sort((a, b) => a - b);
  const inner = containers.filter((container) => container !== FILE);
  // Razor puts each `@using` inside the namespace of its class.
  if (context.projection) return context.projection.addUsing ? inner : [];
  if (context.placement === 'outside') return [FILE];
  if (context.placement === 'inside') return inner;
  return keepsUsingsInside(context.solution, context) ? [...inner, FILE] : containers;
}

export function spellTarget(
  { binders, strategy }: RepairContext,
  container: UsingContainer,
  symbol: NamespaceSymbol | TypeSymbol,
): string | undefined {
  return targetText(binders, container, symbol, strategy === 'global' ? 'global' : 'full');
}

export function describeContainer({ binders, projection }: RepairContext, container: UsingContainer): string {
  if (projection) return 'to the markup';
  const [{ binder, scope }] = scopesOf(binders, container);
  return container === FILE ? 'at the top of the file' : `inside namespace ${binder.namespaceAt(scope).fullName}`;
}
