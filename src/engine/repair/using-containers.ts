/** Where a repair may put a directive. */
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { holdersAround, scopesOf, targetText } from '../../edit/usings/directive-places.js';
import { FILE } from '../../edit/usings/layout.js';
import type { Holder } from '../../edit/usings/layout.js';
import type { Site, Workbench } from './repair.js';

/** The holders around any of the sites that the proposal allows, those where the file keeps its usings first. */
export function allowedHolders(bench: Workbench, sites: readonly Site[]): Holder[] {
  const around = new Set(sites.flatMap(({ mismatch }) => holdersAround(mismatch.pairing.after, mismatch.node)));
  const holders = [...around].sort((a, b) => a - b);
  const inner = holders.filter((holder) => holder !== FILE);
  if (bench.placement === 'outside') return [FILE];
  if (bench.placement === 'inside') return inner;
  return prefersInside(bench) ? [...inner, FILE] : holders;
}

export function spellTarget(
  { binders, strategy }: Workbench,
  holder: Holder,
  symbol: NamespaceSymbol | TypeSymbol,
): string | undefined {
  return targetText(binders, holder, symbol, strategy === 'global' ? 'global' : 'full');
}

export function describeHolder({ binders }: Workbench, holder: Holder): string {
  const [{ binder, scope }] = scopesOf(binders, holder);
  return holder === FILE ? 'at the top of the file' : `inside namespace ${binder.namespaceAt(scope).fullName}`;
}

function prefersInside({ solution, path, syntaxes }: Workbench): boolean {
  const setting = solution.workspace.editorConfig(path).csharp_using_directive_placement as string | undefined;
  if (setting) return setting.startsWith('inside_namespace');
  const usings = syntaxes[0].data.usings.filter(({ isGlobal }) => !isGlobal);
  return usings.length > 0 && usings.every(({ scope }) => scope !== 0);
}
