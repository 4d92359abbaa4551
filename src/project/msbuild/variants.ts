/** Evaluates every project of the repository, for each of its frameworks and configurations. */
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import { nearestFramework, parseFramework } from './evaluation/frameworks.js';
import type { Variables } from './evaluation/properties.js';
import { responseProperties } from './evaluation/response-file.js';
import { sameText } from './evaluation/text.js';
import { isWithin } from '../../io/paths.js';
import type { WorkspaceOptions } from '../workspace.js';
import { configurationsOf, type Configuration } from './configurations.js';
import type { Corrections } from './corrections.js';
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
  corrections: Corrections,
): { graph: ProjectGraph; variants: ProjectInstance[] } {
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
        ...corrections.properties.get(path),
        ...globals,
        ...options.property,
      }),
      installation,
      configurations,
    );
  const compiling = (graph: ProjectGraph): (readonly ProjectInstance[])[] =>
    withReferenced(graph, found.projects, top).map((path) =>
      everyVariant(graph, path).filter((at) => !at.evaluation.property('UsingMicrosoftNoTargetsSdk')),
    );

  const graph = graphWith({});
  const all = compiling(graph);
  const { framework } = options;
  if (framework === undefined) return { graph, variants: all.flat() };
  const isWanted = (variant: ProjectInstance): boolean => sameText(variant.frameworkName, framework);
  const wanted = parseFramework(framework);
  if (all.flat().some(isWanted)) {
    const variants = all.flatMap((own) => {
      const names = own.map((variant) => variant.frameworkName);
      const name = own.find(isWanted)?.frameworkName ?? (wanted && nearestFramework(wanted, names));
      return name === undefined ? own : own.filter((variant) => variant.frameworkName === name);
    });
    return { graph, variants };
  }
  if (!wanted) throw new InputError(`--framework ${framework} is not a target framework such as net10.0 or net48`);
  const replaced = graphWith({ TargetFramework: framework });
  return { graph: replaced, variants: compiling(replaced).flat() };
}

function everyVariant(graph: ProjectGraph, path: string): ProjectInstance[] {
  return [...graph.variantsOf(path), ...graph.otherVariantsOf(path)];
}

/** A reference also leads to projects in folders that the search leaves out. */
function withReferenced(graph: ProjectGraph, projects: readonly string[], top: string): string[] {
  const paths = new Set(projects);
  for (const path of paths) {
    const edges = everyVariant(graph, path).flatMap((variant) => graph.edgesOf(variant));
    for (const { target } of edges) if (target && isWithin(top, target.path)) paths.add(target.path);
  }
  return [...paths];
}
