import { getOrAdd } from '../../base/collections.js';
import { discover, type Discovered } from '../discover.js';
import { withoutVirtualFile } from '../file-based/project.js';
import type { FoundProject, LoadContext } from '../loader.js';
import type { Project } from '../project.js';
import type { BuildOverrides } from './build-overrides.js';
import { Conditions } from './conditions.js';
import { Describer } from './describe.js';
import type { ProjectGraph, ProjectInstance } from './graph.js';
import { Installation } from './installation.js';
import { evaluateAll } from './instances.js';
import { markupPaths } from './markup.js';
import { compiledFiles } from './sources.js';

/** The evaluations of one load. File-based apps and loose folders are evaluated beside the project files. */
export class MsbuildSession {
  readonly discovered: Discovered;
  readonly graph: ProjectGraph;
  /** Those of the repository's project files. */
  readonly instances: readonly ProjectInstance[];
  readonly conditions: Conditions;
  readonly describer: Describer;
  readonly described: ProjectInstance[] = [];
  private readonly found = new Map<ProjectInstance, FoundProject>();

  constructor(
    { tree, selection, options, isClaimed }: LoadContext,
    readonly overrides: BuildOverrides,
  ) {
    const installation = new Installation(tree, options.environment ?? process.env);
    this.discovered = discover(tree, selection, isClaimed);
    const { graph, instances } = evaluateAll(tree, this.discovered, installation, options, selection.top, overrides);
    this.graph = graph;
    this.instances = instances;
    this.conditions = new Conditions(graph, selection.top);
    this.describer = new Describer(tree, graph, installation, selection.root, overrides);
  }

  projectOf(instance: ProjectInstance): FoundProject {
    const { path, evaluation, isFileBased, conditionalReferences } = instance;
    return getOrAdd(this.found, instance, () => ({
      path,
      isFileBased,
      isSynthetic: conditionalReferences !== undefined,
      files: [...compiledFiles(evaluation).present, ...markupPaths(evaluation)],
      projectFiles: isFileBased ? [] : evaluation.files,
      references: () => this.graph.closureOf(instance).flatMap(({ target }) => (target ? this.projectOf(target) : [])),
      describe: () => this.describe(instance),
    }));
  }

  private describe(instance: ProjectInstance): Project {
    this.described.push(instance);
    const project = this.describer.describe(instance);
    if (instance.isFileBased) return withoutVirtualFile(project);
    return {
      ...project,
      conditionalSources: this.conditions.sourcesOf(instance),
      configuration: instance.configuration?.name,
      isSynthetic: instance.conditionalReferences && true,
    };
  }
}
