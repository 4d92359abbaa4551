/** Which compilations a solution has: each project as it is built, and some again in synthetic configurations. */
import { compareText, getOrAdd } from '../base/collections.js';
import type { Project } from '../project/project.js';

/** Symbols that are switched on or off, and the projects that are compiled once more with them. */
export interface SyntheticConfiguration {
  readonly overrides: ReadonlyMap<string, boolean>;
  readonly projectIds: ReadonlySet<string>;
}

export interface CompileTarget {
  readonly key: string;
  readonly project: Project;
  readonly isSynthetic: boolean;
  readonly symbols: ReadonlySet<string>;
  /** The key of the compilation that stands for a referenced project. */
  keyOf(projectId: string): string;
}

const symbolSets = new Map<string, ReadonlySet<string>>();

/** Equal sets are one object, which can key a cache. */
export function definedSymbolsOf(
  project: Project,
  overrides: SyntheticConfiguration['overrides'] = new Map(),
): ReadonlySet<string> {
  const symbols = new Set(project.symbols);
  for (const [symbol, isDefined] of overrides) {
    if (isDefined) symbols.add(symbol);
    else symbols.delete(symbol);
  }
  return getOrAdd(symbolSets, [...symbols].sort().join(), () => symbols);
}

function describe(overrides: SyntheticConfiguration['overrides']): string {
  const sorted = [...overrides].sort(([a], [b]) => compareText(a, b));
  return sorted.map(([symbol, isDefined]) => `${isDefined ? '+' : '-'}${symbol}`).join(' ');
}

/** The real ones first, and each after those that it references. */
export function targetsOf(
  projects: readonly Project[],
  configurations: readonly SyntheticConfiguration[],
): CompileTarget[] {
  const real = projects.map((project): CompileTarget => ({
    key: project.id,
    project,
    isSynthetic: project.isSynthetic === true,
    symbols: definedSymbolsOf(project),
    keyOf: (id) => id,
  }));
  const synthetic = configurations.flatMap(({ overrides, projectIds }) => {
    const suffix = describe(overrides);
    const keyOf = (id: string): string => (projectIds.has(id) ? `${id} ${suffix}` : id);
    return projects
      .filter(({ id }) => projectIds.has(id))
      .map((project) => ({
        key: keyOf(project.id),
        project,
        isSynthetic: true,
        symbols: definedSymbolsOf(project, overrides),
        keyOf,
      }));
  });
  return [...real, ...synthetic];
}
