/** Evaluates every project of the repository, for each of its frameworks and configurations. */
import { withProgress } from '../../base/progress.js';
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import { nearestFramework, parseFramework } from './evaluation/frameworks.js';
import type { Variables } from './evaluation/properties.js';
import { responseProperties } from './evaluation/response-file.js';
import { sameText } from './evaluation/text.js';
import { isWithin } from '../../io/paths.js';
import type { WorkspaceOptions } from '../workspace.js';
import { configurationsOf, type Configuration } from './configurations.js';
import type { BuildOverrides } from './build-overrides.js';
import type { Discovered } from '../discover.js';
import { ProjectGraph, type ProjectInstance } from './graph.js';
import type { Installation } from './installation.js';

/** `--framework` picks among a project's frameworks; where no project has it, it replaces them. */
export function evaluateAll(
  tree: FileTree,
  found: Discovered,
  installation: Installation,
  options: WorkspaceOptions,
  top: string,
  overrides: BuildOverrides,
): { graph: ProjectGraph; instances: ProjectInstance[]; otherFrameworks?: ProjectInstance[] } {
  const isFixed = Object.keys(options.property ?? {}).some((name) => sameText(name, 'Configuration'));
  const configurations = ({ path, evaluation }: ProjectInstance): Configuration[] =>
    isFixed
      ? []
      : configurationsOf(
          evaluation,
          found.solutions.flatMap((solution) => solution.configurations.get(path) ?? []),
        );
  const graphWith = (globals: Variables): ProjectGraph =>
    new ProjectGraph(
      tree,
      (path) => ({
        ...found.solutionProperties.get(path),
        ...responseProperties(tree, path, installation.environment),
        ...overrides.properties.get(path),
        ...globals,
        ...options.property,
      }),
      installation,
      configurations,
    );
  const compiling = (graph: ProjectGraph): (readonly ProjectInstance[])[] =>
    withReferenced(graph, found.projects, top, options).map((path) =>
      everyInstance(graph, path).filter((at) => !at.evaluation.property('UsingMicrosoftNoTargetsSdk')),
    );

  const graph = graphWith({});
  const all = compiling(graph);
  const { framework } = options;
  if (framework === undefined) return { graph, instances: all.flat() };
  const isWanted = (instance: ProjectInstance): boolean => sameText(instance.frameworkName, framework);
  const wanted = parseFramework(framework);
  if (all.flat().some(isWanted)) {
    const instances = all.flatMap((own) => {
      const names = own.map((instance) => instance.frameworkName);
      const name = own.find(isWanted)?.frameworkName ?? (wanted && nearestFramework(wanted, names));
      return name === undefined ? own : own.filter((instance) => instance.frameworkName === name);
    });
    const used = new Set(instances.flatMap((at) => [at, ...graph.closureOf(at).map(({ target }) => target)]));
    return { graph, instances, otherFrameworks: all.flat().filter((instance) => !used.has(instance)) };
  }
  if (!wanted) throw new InputError(`--framework ${framework} is not a target framework such as net10.0 or net48`);
  const replaced = graphWith({ TargetFramework: framework });
  return { graph: replaced, instances: compiling(replaced).flat() };
}

function everyInstance(graph: ProjectGraph, path: string): ProjectInstance[] {
  return [...graph.instancesOf(path), ...graph.otherInstancesOf(path)];
}

/** A reference also leads to projects in folders that the search leaves out. */
function withReferenced(
  graph: ProjectGraph,
  projects: readonly string[],
  top: string,
  options: WorkspaceOptions,
): string[] {
  const paths = new Set(projects);
  for (const path of withProgress(options, 'Reading project', projects)) graph.instancesOf(path);
  for (const path of paths) {
    const edges = everyInstance(graph, path).flatMap((instance) => graph.edgesOf(instance));
    for (const { target } of edges) if (target && isWithin(top, target.path)) paths.add(target.path);
  }
  return [...paths];
}
