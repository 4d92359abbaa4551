import { getOrAdd, groupBy } from '../../base/collections.js';
import type { ProjectGraph, ProjectInstance } from './graph.js';
import { possibleItems, type Possible } from './possible-items.js';
import { isProjectFile } from './solution-file.js';

/** The files and references that projects have only under conditions that do not hold here. */
export class Conditions {
  private readonly possible = new Map<ProjectInstance, Possible>();

  constructor(
    private readonly graph: ProjectGraph,
    private readonly top: string,
  ) {}

  /** Among them are files that it compiles here too. */
  sourcesOf(variant: ProjectInstance): readonly string[] {
    return variant.style === 'folder' || variant.supposed ? [] : this.possibleIn(variant).sources;
  }

  /** Once more each variant that could reference a project which none of its own project's variants does. */
  supposedVariants(variants: readonly ProjectInstance[]): ProjectInstance[] {
    const reachedBy = (variant: ProjectInstance): string[] => [
      variant.path,
      ...this.graph.closureOf(variant).map(({ path }) => path),
    ];
    return [...groupBy(variants, ({ path }) => path).values()].flatMap((own) =>
      own.flatMap((variant) => {
        const supposed = this.possibleIn(variant).references.filter((item) => {
          const path = variant.input.tree.locateFile(item.path);
          if (path === undefined || !isProjectFile(path) || own.flatMap(reachedBy).includes(path)) return false;
          const target = this.graph.nearest(path, variant.framework);
          return target !== undefined && !reachedBy(target).includes(variant.path);
        });
        return supposed.length > 0 ? { ...variant, id: `${variant.id}|+references`, supposed } : [];
      }),
    );
  }

  private possibleIn(variant: ProjectInstance): Possible {
    return getOrAdd(this.possible, variant, () => possibleItems(variant.input, variant.evaluation, this.top));
  }
}
