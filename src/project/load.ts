import { getOrAdd, once, uniqueBy } from '../base/collections.js';
import { InputError, type Notice } from '../base/problems.js';
import type { FileTree } from './file-tree.js';
import { baseNameOf } from './msbuild/evaluation/functions.js';
import { sameText } from './msbuild/evaluation/text.js';
import { lineOfElement } from './xml.js';
import { conditionalFilesOf, type Coverage } from './inventory.js';
import { folderOf, isWithin, nameOf, resolvePath } from '../io/paths.js';
import type { Project } from './project.js';
import type { WorkspaceOptions } from './workspace.js';
import { appInstances } from './file-based/discover.js';
import { Conditions } from './msbuild/conditions.js';
import type { BuildOverrides } from './msbuild/build-overrides.js';
import { Describer } from './msbuild/describe.js';
import { discover, looseFiles } from './discover.js';
import { withoutVirtualFile } from './file-based/project.js';
import type { ProjectGraph, ProjectInstance } from './msbuild/graph.js';
import { Installation } from './msbuild/installation.js';
import { markupPaths } from './msbuild/markup.js';
import { gapNotices } from './notices.js';
import type { Selection } from './selection.js';
import { validSymbols } from './msbuild/settings.js';
import { compiledFiles } from './msbuild/sources.js';
import { evaluateAll } from './msbuild/instances.js';

export interface Loaded {
  readonly projects: readonly Project[];
  readonly notices: readonly Notice[];
  /** The sources that a build or a package brings, each with the project file that compiles it. */
  readonly buildOutput: ReadonlyMap<string, string>;
  coverage(): Coverage;
}

/** The projects that compile a selected file, those that reference them, and all that these reference. */
export function loadProjects(
  tree: FileTree,
  selection: Selection,
  options: WorkspaceOptions,
  overrides: BuildOverrides,
): Loaded & { readonly instances: readonly ProjectInstance[] } {
  const found = discover(tree, selection);
  const installation = new Installation(tree, options.environment ?? process.env);
  const { graph, instances: ofProjects } = evaluateAll(tree, found, installation, options, selection.top, overrides);
  for (const path of new Set(ofProjects.map((instance) => instance.path))) selection.admit(path);
  const conditions = new Conditions(graph, selection.top);
  const apps = appInstances(tree, selection, graph, conditions, ofProjects);
  const all = [...ofProjects, ...apps];
  for (const instance of all) if (selection.projects.has(instance.path)) selection.claim(instance.path, filesOf(instance));

  const isSelected = (instance: ProjectInstance): boolean =>
    selection.hasProject(instance.path) ||
    [...filesOf(instance), ...(instance.isFileBased ? [] : instance.evaluation.files)].some((at) => selection.has(at));
  const selected = all.filter(isSelected);
  const failure = [...graph.failures].find(([path]) => isAround(selection, path));
  if (selected.length === 0 && failure) throw failure[1];

  const compiled = new Set(selected.filter(({ isFileBased }) => !isFileBased).flatMap(filesOf));
  const loose = looseFiles(tree, selection, found, compiled, new Set(apps.flatMap(filesOf)));
  selected.push(...loose.folders.map(({ folder, sources }) => graph.folderInstance(folder, sources, options.framework)));

  const dependents = options.withoutDependents ? [] : [...all, ...conditions.syntheticInstances(ofProjects)];
  const instances = withNeighbours(graph, selected, dependents);
  const describer = new Describer(tree, graph, installation, selection.root, overrides);
  const withFlags = flagsOf(tree, selection.cwd, options);
  const paths = new Set(instances.map(({ path }) => path));
  const read = once(() => new Set([...instances, ...all.filter(({ path }) => paths.has(path))].flatMap(filesOf)));
  const projects = instances.map((instance) => {
    const project = withFlags(describer.describe(instance));
    if (instance.isFileBased) return withoutVirtualFile(project);
    const conditionalSources = conditions
      .sourcesOf(instance)
      .filter((path) => !read().has(path) && !project.sources.includes(path));
    return {
      ...project,
      conditionalSources,
      configuration: instance.configuration?.name,
      isSynthetic: instance.conditionalReferences && true,
    };
  });
  const notices = [
    ...found.notices,
    ...loose.notices,
    ...graphNotices(graph),
    ...overrides.notices,
    ...describer.notices(),
    ...gapNotices(projects),
  ];
  const coverage = (): Coverage => ({
    compiled: new Set([...[...all, ...selected].flatMap(filesOf), ...projects.flatMap(({ sources }) => sources)]),
    projects: new Set([...found.projects, ...ofProjects.map(({ path }) => path)]),
    failed: new Set(graph.failures.keys()),
    unread: projects.flatMap(conditionalFilesOf),
  });
  return { projects, instances, notices, buildOutput: describer.buildOutput, coverage };
}

function filesOf({ evaluation }: ProjectInstance): string[] {
  return [...compiledFiles(evaluation).present, ...markupPaths(evaluation)];
}

/** `--define` and `--reference` add to every project, and a DLL that was missing is then no longer. */
function flagsOf(
  tree: FileTree,
  cwd: string,
  { define = [], reference = [] }: WorkspaceOptions,
): (project: Project) => Project {
  const dlls = reference.map((path) => resolvePath(cwd, path));
  const missing = dlls.find((path) => tree.files.kindOf(path) !== 'file');
  if (missing !== undefined) throw new InputError('there is no such DLL (from --reference)', missing);
  const isGiven = (name: string): boolean =>
    dlls.some((path) => sameText(baseNameOf(path), name.replace(/\.\w+proj$/, '')));
  const added = dlls.map((path) => ({ path, aliases: [], isFramework: false }));
  return (project) => ({
    ...project,
    symbols: validSymbols([...project.symbols, ...define]),
    assemblies: uniqueBy([...project.assemblies, ...added], ({ path }) => path),
    gaps: project.gaps.filter(({ name }) => !isGiven(name)),
  });
}

function isAround(selection: Selection, project: string): boolean {
  return selection.hasProject(project) || selection.paths.some((path) => isWithin(folderOf(project), path));
}

/** References come before what references them. */
function withNeighbours(
  graph: ProjectGraph,
  selected: readonly ProjectInstance[],
  all: readonly ProjectInstance[],
): ProjectInstance[] {
  const references = (instance: ProjectInstance): ProjectInstance[] =>
    graph.closureOf(instance).flatMap(({ target }) => target ?? []);
  const reaches = new Map(selected.map((start) => [start, true]));
  const reachesSelected = (instance: ProjectInstance): boolean =>
    getOrAdd(reaches, instance, () => {
      reaches.set(instance, false);
      return references(instance).some(reachesSelected);
    });
  const seen = new Set<ProjectInstance>();
  const ordered: ProjectInstance[] = [];
  const visit = (instance: ProjectInstance): void => {
    if (seen.has(instance)) return;
    seen.add(instance);
    references(instance).forEach(visit);
    ordered.push(instance);
  };
  [...all.filter(reachesSelected), ...selected].forEach(visit);
  return ordered;
}

function graphNotices(graph: ProjectGraph): Notice[] {
  return [
    ...[...graph.failures].map(([project, { message, path, line }]): Notice => {
      return { level: 'warning', message: `${nameOf(project)} is left out: ${message}`, path, line };
    }),
    ...graph.cycles.map(({ item: { element }, path }): Notice => {
      const message = `the reference to ${nameOf(path)} makes a cycle, so it is left out`;
      return { level: 'warning', message, path: element.path, line: lineOfElement(element) };
    }),
  ];
}
