import { compareText, getOrAdd, uniqueBy } from '../../base/collections.js';
import { InputError, type Notice } from '../../base/problems.js';
import { evaluateProject, type Evaluation } from './evaluation/evaluate.js';
import type { FileTree } from '../file-tree.js';
import { baseNameOf, fullPath, withSlash } from './evaluation/functions.js';
import type { UnknownValue } from './evaluation/properties.js';
import { isBuiltIn } from './evaluation/sdk.js';
import { targetUnknowns } from './evaluation/targets.js';
import type { Item } from './evaluation/items.js';
import { sameText } from './evaluation/text.js';
import { folderOf, isWithin, nameOf, relativePath } from '../../io/paths.js';
import type { AssemblyReference, Gap, Project, ProjectReference } from '../project.js';
import { assembliesOf, referencedBy } from './assemblies.js';
import { builtClassesOf, hasApplicationConfiguration } from './built-classes.js';
import type { BuildOverrides } from './build-overrides.js';
import { baseIntermediateFolder, generatorFolder, intermediateFolder } from '../build-output/folders.js';
import { Generators, type LastBuilds } from './generators.js';
import type { Edge, ProjectGraph, ProjectInstance } from './graph.js';
import type { Installation } from './installation.js';
import { markupFiles } from './markup.js';
import { UNKNOWN_VALUE_ADVICE, unknownValueNotices, restoreNotices } from '../notices.js';
import { packageImportsOf, RESTORE_ADVICE, Restorer, type Restore } from '../nuget/restore.js';
import { resourcesOf } from './resources.js';
import { friendsOf, hasPublicProgram, languageVersionOf, namePropertiesOf, symbolsOf, usingsOf } from './settings.js';
import { compiledFiles } from './sources.js';

type References = Pick<Project, 'assemblies' | 'indexedFrameworks' | 'projectReferences' | 'hasPublicProgram' | 'gaps'>;

interface Described {
  readonly project: Project;
  readonly unknowns: readonly UnknownValue[];
  readonly restore: Restore;
}

/** Turns evaluated projects into the compiler's inputs. A project's references must be described before it. */
export class Describer {
  readonly buildOutput = new Map<string, string>();
  private readonly described = new Map<ProjectInstance, Described>();
  /** By project id. In a chain of projects, each has a reference to all before it. */
  private readonly indirect = new Map<string, ProjectReference>();
  private readonly restorer: Restorer;
  private readonly generators: Generators;

  constructor(
    private readonly tree: FileTree,
    private readonly graph: ProjectGraph,
    private readonly installation: Installation,
    private readonly root: string,
    private readonly overrides: BuildOverrides,
    private readonly lastBuilds: LastBuilds,
  ) {
    this.restorer = new Restorer(tree, graph, installation);
    this.generators = new Generators(tree);
  }

  describe(instance: ProjectInstance): Project {
    const restore = this.restorer.restore(instance);
    const evaluation = this.withPackages(instance, restore);
    const known = this.projectOf(instance, evaluation, restore);
    const unknowns = unknownsOf(instance, evaluation, known.projectFiles);
    const gaps = [...known.gaps, ...unknowns.flatMap((unknownValue) => this.gapOf(instance, unknownValue))];
    const own = { ...known, gaps: uniqueBy(gaps, ({ kind, name }) => `${kind} ${name}`) };
    const project = this.overrides.byProject.get(own.id)?.(own) ?? own;
    for (const path of project.sources.filter(this.outputTest(instance, evaluation, restore))) {
      this.buildOutput.set(path, instance.path);
    }
    this.described.set(instance, { project, unknowns, restore });
    return project;
  }

  /** About unknown values and restores, for the projects that `--msbuild` did not answer for. */
  notices(): Notice[] {
    const all = [...this.described.values()].filter(({ project }) => !this.overrides.byProject.has(project.id));
    return [...unknownValueNotices(all.flatMap(({ unknowns }) => unknowns)), ...restoreNotices(all)];
  }

  private gapOf(
    instance: ProjectInstance,
    { element, advice = UNKNOWN_VALUE_ADVICE, isHarmless }: UnknownValue,
  ): Gap[] {
    const path = isBuiltIn(element.path) ? instance.path : element.path;
    const name = isWithin(this.root, path) ? relativePath(this.root, path) : nameOf(path);
    return isHarmless ? [] : [{ kind: 'evaluation', name, advice }];
  }

  private withPackages(instance: ProjectInstance, { packages }: Restore): Evaluation {
    if (packages.length === 0) return instance.evaluation;
    const packageImports = packageImportsOf(packages);
    const readsFolders = instance.evaluation.files.some((path) =>
      /\$\((Pkg|NuGetPackageRoot)/i.test(this.tree.xml(path).file.text),
    );
    if (packageImports.length === 0 && !readsFolders) return instance.evaluation;
    const folders = [
      ['NuGetPackageRoot', withSlash(folderOf(folderOf(packages[0].folder)))],
      ...packages.map(({ id, folder }) => [`Pkg${id.replaceAll('.', '_')}`, folder]),
    ];
    try {
      return evaluateProject({
        ...instance.input,
        packageImports,
        globals: { ...Object.fromEntries(folders), ...instance.input.globals },
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `the build files of packages are left out: ${error.message}`;
      this.tree.notices.push({ level: 'warning', message, path: error.path, line: error.line });
      return instance.evaluation;
    }
  }

  private projectOf(instance: ProjectInstance, evaluation: Evaluation, restore: Restore): Project {
    const { id, path, style } = instance;
    const rootNamespace = evaluation.properties.get('RootNamespace');
    const { sources, gaps: ofSources, ...generated } = this.sourcesOf(instance, evaluation, restore);
    const { gaps: ofReferences, ...references } = this.referencesOf(instance, evaluation, restore);
    const gaps = [...ofReferences, ...ofSources];
    const imports = evaluation.files.filter((file) => file === path || this.isInRepository(file, restore));
    return {
      id,
      path,
      style,
      framework: instance.frameworkName,
      assemblyName: evaluation.property('AssemblyName') || baseNameOf(path),
      rootNamespace,
      languageVersion: languageVersionOf(evaluation),
      symbols: symbolsOf(instance, evaluation),
      sources,
      ...generated,
      conditionalSources: [],
      markup: markupFiles(evaluation),
      builtClasses: builtClassesOf(instance, evaluation, sources),
      hasApplicationConfiguration: hasApplicationConfiguration(instance, evaluation),
      resources: resourcesOf(instance, evaluation),
      usings: usingsOf(instance, evaluation),
      sdkUsings: evaluation.items.of('_SdkUsing').map(({ spec }) => spec),
      hasImplicitUsings: style !== 'legacy' && /^(true|enable)$/i.test(evaluation.property('ImplicitUsings')),
      isAnnotated: /^(enable|annotations)$/i.test(evaluation.properties.get('Nullable')),
      checksOverflow: /^true$/i.test(evaluation.properties.get('CheckForOverflowUnderflow')),
      codePage: Number(evaluation.property('CodePage')) || undefined,
      nameProperties: namePropertiesOf(evaluation),
      friends: friendsOf(instance, evaluation),
      ...references,
      gaps,
      projectFiles: style === 'folder' ? [] : imports,
    };
  }

  private referencesOf(instance: ProjectInstance, evaluation: Evaluation, restore: Restore): References {
    const closure = this.graph.closureOf(instance);
    const foreign = closure.filter((edge) => !edge.target).map((edge) => this.foreignProject(instance, edge));
    const frameworkReferences = this.frameworkReferences(instance, evaluation, restore);
    const { assemblies, indexedFrameworks, gaps } = assembliesOf({
      search: { tree: this.tree, installation: this.installation, packageFolders: restore.folders },
      instance,
      evaluation,
      packages: restore.packages,
      frameworkReferences,
      referencesNetStandard: closure.some(({ target }) => target?.framework?.family === '.NETStandard'),
    });
    const missing = [...restore.missing, ...evaluation.unreadSdks];
    return {
      assemblies: [...assemblies, ...foreign.filter((part) => 'path' in part)],
      indexedFrameworks,
      projectReferences: this.projectReferences(instance, closure),
      hasPublicProgram: hasPublicProgram(instance, frameworkReferences),
      gaps: [
        ...missing.map((name): Gap => ({ kind: 'package', name, advice: RESTORE_ADVICE.packageReference })),
        ...gaps,
        ...foreign.filter((part) => 'kind' in part),
        ...closure.flatMap(({ target }) => this.inheritedGaps(target)),
      ],
    };
  }

  private sourcesOf(
    instance: ProjectInstance,
    evaluation: Evaluation,
    restore: Restore,
  ): Pick<Project, 'sources' | 'gaps' | 'generators' | 'generatedSources' | 'openTypes' | 'conditionalTypes'> {
    const { present, missing } = compiledFiles(evaluation);
    const built = getOrAdd(this.lastBuilds, instance.id, () =>
      this.generators.lastBuildOf(instance, evaluation, restore.packages, this.graph, this.root),
    );
    const sources = [...new Set([...present, ...built.sources])].sort(compareText);
    const advice = 'Build the project if it writes that file, or else take it out of the project file.';
    const nameOfMissing = (path: string): string => relativePath(this.root, path);
    return {
      sources,
      generators: built.generators,
      generatedSources: built.output.outputs.map(({ path }) => path),
      openTypes: built.output.openTypes,
      conditionalTypes: built.output.conditionalTypes,
      gaps: [...built.gaps, ...missing.map((at): Gap => ({ kind: 'source', name: nameOfMissing(at.path), advice }))],
    };
  }

  /** Whether a source comes from a build or a package, as those in `obj/` do. */
  private outputTest(
    { path: project }: ProjectInstance,
    evaluation: Evaluation,
    { folders }: Restore,
  ): (path: string) => boolean {
    const homes = [
      baseIntermediateFolder(evaluation),
      intermediateFolder(evaluation),
      generatorFolder(evaluation),
      ...folders,
    ];
    const apart = homes.filter((home) => !isWithin(home, project));
    return (path) =>
      apart.some((home) => isWithin(home, path)) ||
      (isWithin(this.root, path) && /\/(obj|Library\/PackageCache)\//.test(path.slice(this.root.length)));
  }

  private projectReferences(instance: ProjectInstance, closure: readonly Edge[]): ProjectReference[] {
    const direct = this.graph.edgesOf(instance);
    return closure.flatMap((edge) => {
      if (!edge.target || !this.described.has(edge.target)) return [];
      const projectId = edge.target.id;
      if (!direct.includes(edge)) return getOrAdd(this.indirect, projectId, () => ({ aliases: [], projectId }));
      return { ...referencedBy(instance.evaluation.items, edge.item), projectId };
    });
  }

  /** An F# or Visual Basic project is read from the DLL that it last built. */
  private foreignProject(instance: ProjectInstance, edge: Edge): AssemblyReference | Gap {
    const gap = (advice: string): Gap => ({ kind: 'project', name: nameOf(edge.path), advice });
    if (!this.tree.locateFile(edge.path)) return gap('Bring that project back, or take the reference out.');
    if (this.graph.failures.has(edge.path)) return gap('Fix that project file.');
    const other = /\.(fs|vb)proj$/i.test(edge.path) && this.graph.nearest(edge.path, instance.framework)?.evaluation;
    if (!other) return gap('Pass its DLL with `--reference`.');
    const path = this.tree.locateFile(fullPath(intermediateFolder(other), `${other.property('AssemblyName')}.dll`));
    if (path === undefined) return gap('Build that project.');
    return { ...referencedBy(instance.evaluation.items, edge.item), path, isFramework: false };
  }

  private frameworkReferences(instance: ProjectInstance, evaluation: Evaluation, { packages }: Restore): string[] {
    const passedOn = this.graph
      .restoredWith(instance)
      .flatMap(({ target }) => (target ? publicFrameworksOf(target) : []));
    const items = [...evaluation.items.of('FrameworkReference'), ...passedOn];
    return [...items.map(({ spec }) => spec), ...packages.flatMap((owner) => owner.frameworkReferences)];
  }

  /** Code that a referenced project has and we lack may declare public names. */
  private inheritedGaps(target: ProjectInstance | undefined): Gap[] {
    const gaps = (target && this.described.get(target)?.project.gaps) ?? [];
    return gaps.filter(({ kind }) => kind === 'generator' || kind === 'source' || kind === 'evaluation');
  }

  private isInRepository(path: string, { folders }: Restore): boolean {
    return isWithin(this.root, path) && !folders.some((folder) => isWithin(folder, path));
  }
}

/** The unknown values behind the compiler's inputs. Evaluation is lazy, so call this after reading those inputs. */
function unknownsOf(
  instance: ProjectInstance,
  evaluation: Evaluation,
  projectFiles: readonly string[],
): UnknownValue[] {
  // `<TargetFrameworks>net8.0;$(Unknown)</TargetFrameworks>` may hide a whole compilation.
  if (instance.style === 'sdk') evaluation.property('TargetFrameworks');
  const ofTargets = targetUnknowns(evaluation, (path) => projectFiles.includes(path));
  return [...new Set([...instance.evaluation.unknowns, ...evaluation.unknowns, ...ofTargets])];
}

const publicFrameworks = new WeakMap<ProjectInstance, readonly Item[]>();

/** Each project that reaches this one asks for them. */
function publicFrameworksOf(instance: ProjectInstance): readonly Item[] {
  const { items } = instance.evaluation;
  return getOrAdd(publicFrameworks, instance, () =>
    items.of('FrameworkReference').filter((item) => !sameText(items.metadata(item, 'PrivateAssets'), 'all')),
  );
}
