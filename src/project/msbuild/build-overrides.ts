import { compareText, groupBy, uniqueBy } from '../../base/collections.js';
import { InputError, type Notice } from '../../base/problems.js';
import { diskFiles } from '../../io/disk.js';
import { FileTree } from '../file-tree.js';
import { baseNameOf } from './evaluation/functions.js';
import type { Variables } from './evaluation/properties.js';
import { responseProperties } from './evaluation/response-file.js';
import { nameOf } from '../../io/paths.js';
import { usingDirective } from '../project-usings.js';
import type { AssemblyReference, Gap, Project } from '../project.js';
import type { WorkspaceOptions } from '../workspace.js';
import { Generators } from './generators.js';
import type { ProjectInstance } from './graph.js';
import { Installation } from './installation.js';
import { DesignTimeBuild, type BuildInputs, type BuildRequest } from './design-time-build.js';
import { parseLanguageVersion, validSymbols } from './settings.js';
import { isProjectFile } from './solution-file.js';

/**
 * MSBuild can only read the disk, while a workspace is edited in memory. So its answer is kept as a difference from
 * our own evaluation of the disk, and that difference is laid over every later evaluation.
 */
export type ProjectOverride = (project: Project) => Project;

export interface BuildOverrides {
  /** By project id. */
  readonly byProject: ReadonlyMap<string, ProjectOverride>;
  /** By project file, the global properties that make our evaluation reference the projects that only MSBuild found. */
  readonly properties: ReadonlyMap<string, Variables>;
  readonly notices: readonly Notice[];
}

export const NO_OVERRIDES: BuildOverrides = { byProject: new Map(), properties: new Map(), notices: [] };

/** Evaluates the files of a tree without MSBuild. */
type Loader = (
  tree: FileTree,
  overrides?: BuildOverrides,
) => { readonly instances: readonly ProjectInstance[]; readonly projects: readonly Project[] };

export function askMsbuild(root: string, options: WorkspaceOptions, load: Loader): BuildOverrides {
  // Each step changes the disk, so each looks at it afresh.
  const disk = (): FileTree => new FileTree(diskFiles());
  const before = load(disk());
  const instances = before.instances.filter(
    (at) => at.style !== 'folder' && !at.isFileBased && !at.configuration && !at.conditionalReferences,
  );
  if (instances.length === 0) return NO_OVERRIDES;

  const environment = options.environment ?? process.env;
  const dotnet = new Installation(disk(), environment).dotnet();
  if (dotnet === undefined)
    throw new InputError('--msbuild needs the .NET SDK: put dotnet on PATH, or set DOTNET_ROOT');
  const build = new DesignTimeBuild({ dotnet, cwd: root, environment });
  const tree = disk();
  const globalsOf = (path: string): Variables => ({
    ...responseProperties(tree, path, environment),
    ...options.property,
  });
  const files = [...new Set(instances.map(({ path }) => path))];
  for (const paths of groupBy(files, (path) => JSON.stringify(globalsOf(path))).values()) {
    build.restore(paths, globalsOf(paths[0]));
  }
  const answers = build.ask(instances.map(requestOf));
  const answerFor = ({ path, style, frameworkName }: ProjectInstance): BuildInputs | undefined =>
    answers.find((answer) => answer.path === path && (style === 'legacy' || answer.framework === frameworkName));

  const unanswered = instances.filter((instance) => !answerFor(instance));
  const cause = build.errors.at(0) ?? 'it compiles nothing';
  if (unanswered.length === instances.length)
    throw new InputError(`MSBuild gave no answer: ${cause}`, instances[0].path);
  const names = [...new Set(unanswered.map(({ path }) => nameOf(path)))].join(', ');
  const message = `MSBuild gave no answer for ${names}, so that is read without it: ${cause}`;

  const generators = new Generators(disk());
  const generating = instances.filter((at) => answerFor(at)?.analyzers.some((dll) => generators.mayDeclareNames(dll)));
  if (generating.length > 0) build.runGenerators(generating.map(requestOf));

  const properties = new Map<string, Variables>();
  for (const [path, own] of groupBy(instances, (instance) => instance.path)) {
    const added = own.flatMap((instance) => missedReferences(instance, answerFor(instance), before.projects));
    if (added.length > 0) properties.set(path, { _ProjectsThatMSBuildAdds: added.join(';') });
  }
  const { projects } = load(disk(), { ...NO_OVERRIDES, properties });
  const byProject = new Map<string, ProjectOverride>();
  for (const instance of instances) {
    const [own, answer] = [projects.find(({ id }) => id === instance.id), answerFor(instance)];
    if (own && answer) byProject.set(own.id, overrideOf(own, answer, projects));
  }
  return { byProject, properties, notices: unanswered.length > 0 ? [{ level: 'warning', message }] : [] };
}

function requestOf({ path, input }: ProjectInstance): BuildRequest {
  return { path, globals: input.globals };
}

/** By project id, the project files of the projects that one references. */
function referencedFiles(own: Project | undefined, projects: readonly Project[]): Map<string, string> {
  const referenced = projects.filter(({ id }) => own?.projectReferences.some((at) => at.projectId === id));
  return new Map(referenced.map(({ id, path }) => [id, path]));
}

/** The C# projects that the compiler gets, and that our evaluation did not give it. */
function missedReferences(
  { id }: ProjectInstance,
  answer: BuildInputs | undefined,
  projects: readonly Project[],
): string[] {
  const own = projects.find((project) => project.id === id);
  const known = new Set(referencedFiles(own, projects).values());
  return (answer?.assemblies ?? []).map(({ project }) => project).filter((at) => isProjectFile(at) && !known.has(at));
}

function overrideOf(own: Project, answer: BuildInputs, projects: readonly Project[]): ProjectOverride {
  const files = referencedFiles(own, projects);
  const inSource = new Set(files.values());
  const toldOf = (id: string): AssemblyReference | undefined =>
    answer.assemblies.find(({ project }) => project === files.get(id));
  // The usings are bound from their items, and the compiler is not handed what its generators write.
  const sources = answer.sources.filter((path) => !/\.GlobalUsings\.g\.cs$/.test(path));
  const correct = {
    sources: difference(own.sources, [...sources, ...(own.generatedSources ?? [])], String),
    symbols: difference(own.symbols, validSymbols(answer.symbols), String),
    usings: difference(own.usings, answer.usings, usingDirective),
    assemblies: difference(
      own.assemblies,
      answer.assemblies.filter(({ project }) => !inSource.has(project)),
      ({ path }) => path,
    ),
    gaps: difference(
      own.gaps,
      own.gaps.filter((gap) => remainsAfterBuild(gap, answer)),
      ({ kind, name }) => kind + name,
    ),
  };
  return (project) => ({
    ...project,
    assemblyName: answer.assemblyName,
    languageVersion: parseLanguageVersion(answer.languageVersion) ?? project.languageVersion,
    sources: correct.sources(project.sources).sort(compareText),
    symbols: correct.symbols(project.symbols),
    usings: correct.usings(project.usings),
    assemblies: correct.assemblies(project.assemblies),
    projectReferences: project.projectReferences.flatMap((reference) => {
      const told = files.has(reference.projectId) ? toldOf(reference.projectId) : reference;
      return told ? [{ ...reference, aliases: told.aliases }] : [];
    }),
    indexedFrameworks: answer.assemblies.some(({ isFramework }) => isFramework) ? [] : project.indexedFrameworks,
    gaps: correct.gaps(project.gaps),
  });
}

/** MSBuild knows what targets and platforms add, but cannot bring what is simply not there. */
function remainsAfterBuild({ advice, kind, name }: Gap, { assemblies }: BuildInputs): boolean {
  const isFound = assemblies.some(({ path }) => baseNameOf(path) === name);
  return kind === 'generator' || !(isFound || kind === 'evaluation' || advice.includes('--msbuild'));
}

/** The change that turns `ours` into `theirs`, to be made to a later list. */
function difference<T>(
  ours: readonly T[],
  theirs: readonly T[],
  keyOf: (item: T) => string,
): (later: readonly T[]) => T[] {
  const [had, has] = [new Set(ours.map(keyOf)), new Set(theirs.map(keyOf))];
  const added = theirs.filter((item) => !had.has(keyOf(item)));
  return (later) =>
    uniqueBy([...later.filter((item) => has.has(keyOf(item)) || !had.has(keyOf(item))), ...added], keyOf);
}
