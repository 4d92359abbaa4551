/** Runs the project loaders, and keeps the projects that a command needs. */
import { getOrAdd, once, uniqueBy } from '../base/collections.js';
import { InputError, type Notice } from '../base/problems.js';
import { resolvePath } from '../io/paths.js';
import { fileBasedApps } from './file-based/loader.js';
import type { FileTree } from './file-tree.js';
import { conditionalFilesOf, type Coverage } from './inventory.js';
import { isSelected, type FoundProject, type LoadContext, type LoaderResult, type ProjectLoader } from './loader.js';
import { looseFolders } from './loose-folders.js';
import type { BuildOverrides } from './msbuild/build-overrides.js';
import { baseNameOf } from './msbuild/evaluation/functions.js';
import { sameText } from './msbuild/evaluation/text.js';
import type { LastBuilds } from './msbuild/generators.js';
import type { ProjectInstance } from './msbuild/graph.js';
import { msbuildProjects } from './msbuild/loader.js';
import { hasUnknownInputs } from './msbuild/possible-dependents.js';
import { MsbuildSession } from './msbuild/session.js';
import { validSymbols } from './msbuild/settings.js';
import { gapNotices } from './notices.js';
import type { Project } from './project.js';
import type { Selection } from './selection.js';
import { unityProjects } from './unity/loader.js';
import type { WorkspaceOptions } from './workspace.js';

/** In this order: each takes what those before it leave. */
const LOADERS: readonly ProjectLoader[] = [unityProjects, msbuildProjects, fileBasedApps, looseFolders];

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
  lastBuilds: LastBuilds = new Map(),
): Loaded & { readonly instances: readonly ProjectInstance[] } {
  const results: LoaderResult[] = [];
  const all: FoundProject[] = [];
  const isClaimed = (path: string): boolean => results.some(({ claims }) => claims?.(path));
  const msbuild = once(() => new MsbuildSession(context, overrides, lastBuilds));
  const context: LoadContext = { tree, selection, options, earlier: all, isClaimed, msbuild };
  for (const loader of LOADERS) {
    const result = loader(context);
    results.push(result);
    all.push(...result.projects);
    for (const { path, files } of result.projects) if (selection.projects.has(path)) selection.claim(path, files);
  }

  const selected = all.filter((project) => isSelected(selection, project));
  // An edit reaches every framework of a selected project, and all that references any of them.
  const tests = [
    (project: FoundProject) => selected.includes(project),
    (project: FoundProject) => selected.some(({ path }) => path === project.path),
  ];
  const needed = withReferences(
    options.withoutDependents ? selected : tests.flatMap((test) => dependentsOf(all, test)),
  );
  const paths = new Set(needed.map(({ path }) => path));
  const read = once(() => new Set([...needed, ...all.filter(({ path }) => paths.has(path))].flatMap(filesOf)));
  const withFlags = flagsOf(tree, selection.cwd, options);
  const projects = needed.map((found): Project => {
    const project = withFlags(found.describe());
    const isUnread = (path: string): boolean => !read().has(path) && !project.sources.includes(path);
    return { ...project, conditionalSources: project.conditionalSources.filter(isUnread) };
  });

  const { discovered, instances, graph, describer, described } = msbuild();
  const coverage = (): Coverage => ({
    compiled: new Set([
      ...all.flatMap(filesOf),
      ...projects.flatMap(({ sources, markup }) => [...sources, ...markup.map(({ path }) => path)]),
    ]),
    projects: new Set([...discovered.projects, ...instances.map(({ path }) => path)]),
    otherProjects: discovered.otherProjects,
    failed: new Set(graph.failures.keys()),
    unread: [...results.flatMap((result) => result.unread?.() ?? []), ...projects.flatMap(conditionalFilesOf)],
    hasUnknownSources: graph.failures.size > 0 || instances.some((instance) => hasUnknownInputs(msbuild(), instance)),
    isClaimed,
  });
  const notices = [
    ...results.flatMap((result) => result.notices?.() ?? []),
    ...gapNotices(projects.filter(({ isSynthetic }) => !isSynthetic)),
  ];
  return { projects, instances: described, notices, buildOutput: describer.buildOutput, coverage };
}

function filesOf({ files }: FoundProject): readonly string[] {
  return files;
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

/** Those of `all` that pass the test, or that reference one that does, however indirectly. */
function dependentsOf(all: readonly FoundProject[], test: (project: FoundProject) => boolean): FoundProject[] {
  const answers = new Map<FoundProject, boolean>();
  const passes = (project: FoundProject): boolean =>
    getOrAdd(answers, project, () => {
      answers.set(project, false);
      return test(project) || project.references().some(passes);
    });
  return all.filter(passes);
}

/** References come before what references them. */
function withReferences(projects: readonly FoundProject[]): FoundProject[] {
  const seen = new Set<FoundProject>();
  const ordered: FoundProject[] = [];
  const visit = (project: FoundProject): void => {
    if (seen.has(project)) return;
    seen.add(project);
    project.references().forEach(visit);
    ordered.push(project);
  };
  projects.forEach(visit);
  return ordered;
}
