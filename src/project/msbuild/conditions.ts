import { getOrAdd, groupBy } from '../../base/collections.js';
import type { Evaluation } from './evaluation/evaluate.js';
import type { ProjectGraph, ProjectInstance } from './graph.js';
import type { Project } from '../project.js';
import { usingDirective } from '../project-usings.js';
import { narrowestEvaluations, possibleItems, type Possible } from './possible-items.js';
import { usingsOf } from './settings.js';
import { compiledFiles } from './sources.js';
import { isProjectFile } from './solution-file.js';

/** The files and references that projects have only under conditions that do not hold here. */
export class Conditions {
  private readonly possible = new Map<Evaluation, Possible>();

  constructor(
    private readonly graph: ProjectGraph,
    private readonly top: string,
  ) {}

  /** Every file that it compiles under some condition, those of this build included. */
  sourcesOf(instance: ProjectInstance): readonly string[] {
    return instance.style === 'folder' ? [] : this.possibleIn(instance).sources;
  }

  /** Its files and `<Using>` items that a build under another condition lacks. */
  optionalIn(instance: ProjectInstance): Project['optional'] {
    const others =
      instance.style === 'folder' ? [] : narrowestEvaluations(instance.input, instance.evaluation, this.top);
    if (others.length === 0) return undefined;
    const lacking = (listOf: (evaluation: Evaluation) => readonly string[]): string[] => {
      const lists = others.map((other) => new Set(listOf(other)));
      return listOf(instance.evaluation).filter((each) => lists.some((list) => !list.has(each)));
    };
    return {
      sources: lacking((evaluation) => compiledFiles(evaluation).present),
      usings: lacking((evaluation) => usingsOf(instance, evaluation).map(usingDirective)),
    };
  }

  /**
   * A second instance for each one that references another project only under a condition that is false here:
   * `<ProjectReference Include="../Win/Win.csproj" Condition="'$(OS)' == 'Windows_NT'" />`.
   */
  syntheticInstances(instances: readonly ProjectInstance[]): ProjectInstance[] {
    const reachedBy = (instance: ProjectInstance): string[] => [
      instance.path,
      ...this.graph.closureOf(instance).map(({ path }) => path),
    ];
    return [...groupBy(instances, ({ path }) => path).values()].flatMap((own) =>
      own.flatMap((instance) => {
        const conditionalReferences = this.possibleIn(instance).references.filter((item) => {
          const path = instance.input.tree.locateFile(item.path);
          if (path === undefined || !isProjectFile(path) || own.flatMap(reachedBy).includes(path)) return false;
          const target = this.graph.nearest(path, instance.framework);
          return target !== undefined && !reachedBy(target).includes(instance.path);
        });
        return conditionalReferences.length > 0
          ? { ...instance, id: `${instance.id}|+references`, conditionalReferences }
          : [];
      }),
    );
  }

  private possibleIn(instance: ProjectInstance): Possible {
    return getOrAdd(this.possible, instance.evaluation, () =>
      possibleItems(instance.input, instance.evaluation, this.top),
    );
  }
}
