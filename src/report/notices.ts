import type { Notice } from '../base/problems.js';
import { baseCyclesIn } from '../binder/base-cycles.js';
import type { BaseCycle } from '../binder/base-cycles.js';
import type { FileBinder } from '../binder/binding.js';
import { DiagnosticCache } from '../solution/incremental/diagnostic-cache.js';
import type { Solution } from '../solution/solution.js';
import { describe, displayName } from '../symbols/display.js';

/** What is wrong with the input: what reading it showed, and the cycles of base types, which only binding shows. */
export function noticesOf(solution: Solution): Notice[] {
  const { workspace } = solution;
  const acyclic = new DiagnosticCache<true>(solution, 'acyclic');
  const cyclesIn = (binder: FileBinder): BaseCycle[] => {
    if (acyclic.get(binder)) return [];
    const found = baseCyclesIn(binder);
    if (found.length === 0) acyclic.set(binder, true);
    return found;
  };
  const cycles = solution.paths
    .filter((path) => workspace.isSelected(path))
    .flatMap((path) => solution.bindersOf(path).filter(({ compilation }) => !compilation.isSynthetic))
    .flatMap(cyclesIn)
    .map(({ place: { path, start }, type, base }) => ({
      level: 'warning' as const,
      message: `${describe(type)} depends on itself through its base ${displayName(base)}: nothing is inherited along this cycle`,
      path,
      line: workspace.text(path).positionOf(start).line,
    }));
  acyclic.save();
  return [...solution.notices, ...cycles];
}
