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
import { appVariants } from './file-based/discover.js';
import { Conditions } from './msbuild/conditions.js';
import type { Corrections } from './msbuild/corrections.js';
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
import { evaluateAll } from './msbuild/variants.js';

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
  corrections: Corrections,
): Loaded & { readonly variants: readonly ProjectInstance[] } {
  const found = discover(tree, selection);
  const installation = new Installation(tree, options.environment ?? process.env);
  const { graph, variants: ofProjects } = evaluateAll(tree, found, installation, options, selection.top, corrections);
  for (const path of new Set(ofProjects.map((variant) => variant.path))) selection.admit(path);
  const conditions = new Conditions(graph, selection.top);
  const apps = appVariants(tree, selection, graph, conditions, ofProjects);
  const all = [...ofProjects, ...apps];
  for (const variant of all) if (selection.projects.has(variant.path)) selection.claim(variant.path, filesOf(variant));

  const isSeed = (variant: ProjectInstance): boolean =>
    selection.hasProject(variant.path) ||
    [...filesOf(variant), ...(variant.isFileBased ? [] : variant.evaluation.files)].some((at) => selection.has(at));
  const seeds = all.filter(isSeed);
  const failure = [...graph.failures].find(([path]) => isAround(selection, path));
  if (seeds.length === 0 && failure) throw failure[1];

  const compiled = new Set(seeds.filter(({ isFileBased }) => !isFileBased).flatMap(filesOf));
  const loose = looseFiles(tree, selection, found, compiled, new Set(apps.flatMap(filesOf)));
  seeds.push(...loose.folders.map(({ folder, sources }) => graph.folderVariant(folder, sources, options.framework)));

  const dependents = options.withoutDependents ? [] : [...all, ...conditions.supposedVariants(ofProjects)];
  const variants = withNeighbours(graph, seeds, dependents);
  const describer = new Describer(tree, graph, installation, selection.root, corrections);
  const withFlags = flagsOf(tree, selection.cwd, options);
  const paths = new Set(variants.map(({ path }) => path));
  const read = once(() => new Set([...variants, ...all.filter(({ path }) => paths.has(path))].flatMap(filesOf)));
  const projects = variants.map((variant) => {
    const project = withFlags(describer.describe(variant));
    if (variant.isFileBased) return withoutVirtualFile(project);
    const conditionalSources = conditions
      .sourcesOf(variant)
      .filter((path) => !read().has(path) && !project.sources.includes(path));
    return {
      ...project,
      conditionalSources,
      configuration: variant.configuration?.name,
      isSynthetic: variant.supposed && true,
    };
  });
  const notices = [
    ...found.notices,
    ...loose.notices,
    ...graphNotices(graph),
    ...corrections.notices,
    ...describer.notices(),
    ...gapNotices(projects),
  ];
  const coverage = (): Coverage => ({
    compiled: new Set([...[...all, ...seeds].flatMap(filesOf), ...projects.flatMap(({ sources }) => sources)]),
    projects: new Set([...found.projects, ...ofProjects.map(({ path }) => path)]),
    failed: new Set(graph.failures.keys()),
    unread: projects.flatMap(conditionalFilesOf),
  });
  return { projects, variants, notices, buildOutput: describer.buildOutput, coverage };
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
  seeds: readonly ProjectInstance[],
  all: readonly ProjectInstance[],
): ProjectInstance[] {
  const references = (variant: ProjectInstance): ProjectInstance[] =>
    graph.closureOf(variant).flatMap(({ target }) => target ?? []);
  const reaches = new Map(seeds.map((seed) => [seed, true]));
  const reachesSeed = (variant: ProjectInstance): boolean =>
    getOrAdd(reaches, variant, () => {
      reaches.set(variant, false);
      return references(variant).some(reachesSeed);
    });
  const seen = new Set<ProjectInstance>();
  const ordered: ProjectInstance[] = [];
  const visit = (variant: ProjectInstance): void => {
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
      const message = `the reference to ${nameOf(path)} makes a cycle, so it is left out`;
      return { level: 'warning', message, path: element.path, line: lineOfElement(element) };
    }),
  ];
}
