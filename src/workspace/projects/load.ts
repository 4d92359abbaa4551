import { getOrAdd } from '../../base/collections.js';
import { InputError, type Notice } from '../../base/problems.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { nearestFramework, parseFramework } from '../msbuild/frameworks.js';
import { withSlash } from '../msbuild/functions.js';
import { sameText } from '../msbuild/text.js';
import { lineOf } from '../msbuild/xml.js';
import { folderOf, isWithin, nameOf } from '../paths.js';
import type { Project } from '../project.js';
import type { WorkspaceOptions } from '../workspace.js';
import { Describer } from './describe.js';
import { discover, looseFolders, type Discovered } from './discover.js';
import { ProjectGraph, type Variant } from './graph.js';
import { markupPaths } from './markup.js';
import type { Selection } from './selection.js';
import { compiledFiles } from './sources.js';

export interface Loaded {
  readonly projects: readonly Project[];
  readonly notices: readonly Notice[];
  /** The sources that a build or a package brings, each with the project file that compiles it. */
  readonly buildOutput: ReadonlyMap<string, string>;
}

/** The projects that compile a selected file, those that reference them, and all that these reference. */
export function loadProjects(tree: FileTree, selection: Selection, options: WorkspaceOptions): Loaded {
  const found = discover(tree, selection);
  const { graph, variants } = evaluateAll(tree, found, options);
  const claimed = variants.filter(({ path }) => selection.projects.has(path));
  for (const { path, evaluation } of claimed) {
    selection.claim(path, [...compiledFiles(evaluation).present, ...markupPaths(evaluation), ...evaluation.files]);
  }

  const filesOf = ({ evaluation }: Variant): string[] => [
    ...compiledFiles(evaluation).present,
    ...markupPaths(evaluation),
  ];
  const seeds = variants.filter(
    (at) => selection.hasProject(at.path) || filesOf(at).some((path) => selection.has(path)),
  );
  const failures = [...graph.failures].filter(([path]) => isAround(selection, path)).map(([, error]) => error);
  if (seeds.length === 0 && failures.length > 0) throw failures[0];

  const notices: Notice[] = [...found.notices];
  for (const { folder, sources, notice } of looseFolders(tree, selection, found, seeds, filesOf)) {
    seeds.push(graph.folderVariant(folder, sources, options.framework));
    if (notice) notices.push(notice);
  }

  const describer = new Describer(tree, graph, selection, options);
  const projects = withNeighbours(graph, seeds, variants).map((variant) => describer.describe(variant));
  notices.push(...describer.notices(), ...graphNotices(graph));
  return { projects, notices, buildOutput: describer.buildOutput };
}

function isAround(selection: Selection, project: string): boolean {
  return selection.hasProject(project) || selection.paths.some((path) => isWithin(folderOf(project), path));
}

/** `--framework` picks among a project's frameworks; where no project has it, it replaces them. */
function evaluateAll(
  tree: FileTree,
  found: Discovered,
  options: WorkspaceOptions,
): { graph: ProjectGraph; variants: Variant[] } {
  const graphWith = (globals: Record<string, string>): ProjectGraph => {
    const globalsOf = (path: string): Record<string, string> => {
      const solution = found.solutionOf.get(path);
      const ofSolution = solution && { SolutionDir: withSlash(folderOf(solution)), SolutionFileName: nameOf(solution) };
      return { ...ofSolution, ...globals, ...options.property };
    };
    return new ProjectGraph(tree, globalsOf, options.environment ?? process.env);
  };
  const compiling = (graph: ProjectGraph): (readonly Variant[])[] =>
    found.projects.map((path) =>
      graph.variantsOf(path).filter((at) => !at.evaluation.property('UsingMicrosoftNoTargetsSdk')),
    );

  const graph = graphWith({});
  const all = compiling(graph);
  const { framework } = options;
  if (framework === undefined) return { graph, variants: all.flat() };
  const isWanted = (variant: Variant): boolean => sameText(variant.frameworkName, framework);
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

/** References come before what references them. */
function withNeighbours(graph: ProjectGraph, seeds: readonly Variant[], all: readonly Variant[]): Variant[] {
  const references = (variant: Variant): Variant[] => graph.closureOf(variant).flatMap(({ target }) => target ?? []);
  const reaches = new Map(seeds.map((seed) => [seed, true]));
  const reachesSeed = (variant: Variant): boolean =>
    getOrAdd(reaches, variant, () => {
      reaches.set(variant, false);
      return references(variant).some(reachesSeed);
    });
  const seen = new Set<Variant>();
  const ordered: Variant[] = [];
  const visit = (variant: Variant): void => {
    if (seen.has(variant)) return;
    seen.add(variant);
    references(variant).forEach(visit);
    ordered.push(variant);
  };
  [...all.filter(reachesSeed), ...seeds].forEach(visit);
  return ordered;
}

function graphNotices(graph: ProjectGraph): Notice[] {
  return [
    ...[...graph.failures].map(([project, { message, path, line }]): Notice => {
      return { level: 'warning', message: `${nameOf(project)} is left out: ${message}`, path, line };
    }),
    ...graph.cycles.map(({ item: { element }, path }): Notice => {
      const message = `The reference to ${nameOf(path)} makes a cycle, so it is left out.`;
      return { level: 'warning', message, path: element.path, line: lineOf(element) };
    }),
  ];
}
