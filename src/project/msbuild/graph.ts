import { getOrAdd, uniqueBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import { evaluateProject, type Evaluation, type EvaluationInput } from './evaluation/evaluate.js';
import type { FileTree } from '../file-tree.js';
import { nearestFramework, NEWEST_FRAMEWORK, parseFramework, type Framework } from './evaluation/frameworks.js';
import type { Item } from './evaluation/items.js';
import type { Variables } from './evaluation/properties.js';
import { isBuiltIn } from './evaluation/sdk.js';
import { escapeForXml, sameText, splitList } from './evaluation/text.js';
import { parseXmlFile } from '../xml.js';
import { childOf, folderOf, nameOf } from '../../io/paths.js';
import type { Project } from '../project.js';
import { dependsOnConfiguration, hasOtherInputs, type Configuration } from './configurations.js';
import { virtualProject } from '../file-based/project.js';
import type { Installation } from './installation.js';
import { assetsOf, passedOn, type AssetKinds } from '../nuget/requests.js';
import { isProjectFile } from './solution-file.js';

/** A project file evaluated for one target framework, before its packages are known. */
export interface ProjectInstance {
  readonly id: string;
  readonly path: string;
  readonly style: Project['style'];
  readonly frameworkName: string;
  /** Undefined for one that we cannot read, such as `uap10.0`. */
  readonly framework: Framework | undefined;
  readonly input: EvaluationInput;
  readonly evaluation: Evaluation;
  /** Set where it is not the project's default one. */
  readonly configuration?: Configuration;
  readonly isFileBased?: boolean;
  /** `<ProjectReference>` items that it has only under other conditions. */
  readonly conditionalReferences?: readonly Item[];
}

/** A `<ProjectReference>`. */
export interface Edge extends AssetKinds {
  readonly item: Item;
  readonly path: string;
  /** Undefined where the project is missing, broken or in another language. */
  readonly target: ProjectInstance | undefined;
  readonly givesAssembly: boolean;
  readonly isAnalyzer: boolean;
}

type AssetSet = AssetKinds['included'];

/** The edges that a project passes on, by the assets that are taken from it. */
type Passed = Map<ProjectInstance, Map<AssetSet, readonly Edge[]>>;

/** Evaluates projects as they are asked for, and follows their references. */
export class ProjectGraph {
  /** By project file, why it could not be read. */
  readonly failures = new Map<string, InputError>();
  /** The references that were left out because they close a cycle. */
  readonly cycles: Edge[] = [];
  private readonly instances = new Map<string, readonly ProjectInstance[]>();
  private readonly configured = new Map<string, readonly ProjectInstance[] | undefined>();
  private readonly differing = new Map<string, boolean>();
  private readonly edges = new Map<ProjectInstance, readonly Edge[]>();
  private readonly reached = new Map<ProjectInstance, readonly Edge[]>();
  private readonly closures = new Map<ProjectInstance, readonly Edge[]>();
  /** By the framework and configuration of the project that they are passed on to. */
  private readonly passed = new Map<string, Passed>();
  private readonly assetSets = new Map<AssetSet | string, AssetSet>();
  private readonly open = new Set<string>();

  constructor(
    private readonly tree: FileTree,
    private readonly globalsOf: (path: string) => Variables,
    private readonly installation: Installation,
    private readonly configurationsOf: (instance: ProjectInstance) => readonly Configuration[],
  ) {}

  instancesOf(path: string): readonly ProjectInstance[] {
    return getOrAdd(this.instances, path, () => this.unlessBroken(path, () => this.evaluateProject(path)) ?? []);
  }

  /** Those of a project's other configurations that compile other files or reference other projects. */
  otherInstancesOf(path: string): ProjectInstance[] {
    const [first] = this.instancesOf(path);
    if (!first || !this.mayDiffer(path)) return [];
    return this.configurationsOf(first).flatMap((configuration) => this.instancesIn(path, configuration) ?? []);
  }

  /** Undefined where the file, or what it imports, cannot be read. */
  appInstance(path: string): ProjectInstance | undefined {
    return this.unlessBroken(path, () => {
      const input = this.inputOf(path, virtualProject(this.tree, path, this.installation.environment), {});
      return { ...instanceOf(path, input, evaluateProject(input)), isFileBased: true };
    });
  }

  /** The project that `dotnet new classlib` would give to loose files, less its implicit usings. */
  folderInstance(folder: string, sources: readonly string[], framework = NEWEST_FRAMEWORK): ProjectInstance {
    const items = sources.map((path) => `<Compile Include="${escapeForXml(path)}" />`).join('');
    const text = `<Project Sdk="Microsoft.NET.Sdk"><ItemGroup>${items}</ItemGroup></Project>`;
    const input = this.inputOf(folder, parseXmlFile(childOf(folder, `${nameOf(folder)}.csproj`), text), {
      TargetFramework: framework,
      EnableDefaultItems: 'false',
      ImportDirectoryBuildProps: 'false',
      ImportDirectoryBuildTargets: 'false',
      ImportDirectoryPackagesProps: 'false',
    });
    return { ...instanceOf(folder, input, evaluateProject(input)), style: 'folder' };
  }

  /** Free of cycles. */
  edgesOf(instance: ProjectInstance): readonly Edge[] {
    return getOrAdd(this.edges, instance, () => {
      this.open.add(instance.path);
      const items = [...(instance.conditionalReferences ?? []), ...instance.evaluation.items.of('ProjectReference')];
      const all = items.map((item) => this.edgeOf(instance, item));
      const edges = uniqueBy(all.toReversed(), (edge) => edge.path)
        .reverse()
        .filter((edge) => {
          if (!edge.givesAssembly) return true;
          if (this.open.has(edge.path)) return !this.cycles.push(edge);
          if (edge.target) this.edgesOf(edge.target);
          return true;
        });
      this.open.delete(instance.path);
      return edges;
    });
  }

  /** The references whose assemblies the compiler gets: the direct ones first, then those that flow through them. */
  closureOf(instance: ProjectInstance): readonly Edge[] {
    return getOrAdd(this.closures, instance, () => {
      const direct = this.edgesOf(instance).filter((edge) => edge.givesAssembly);
      const isTransitive =
        instance.style === 'sdk' &&
        !sameText(instance.evaluation.property('DisableTransitiveProjectReferences'), 'true');
      const paths = new Set(direct.map(({ path }) => path));
      const flows = ({ path, included }: Edge): boolean => included.has('compile') && !paths.has(path);
      return isTransitive ? [...direct, ...this.restoredWith(instance).filter(flows)] : direct;
    });
  }

  /** The transitive references, each with the assets that no `PrivateAssets` or `ExcludeAssets` on the way holds back. */
  restoredWith(instance: ProjectInstance): readonly Edge[] {
    return getOrAdd(this.reached, instance, () => {
      const { framework, configuration } = instance;
      const passed = getOrAdd(this.passed, JSON.stringify([framework, configuration]), () => new Map());
      const found = new Map<string, Edge>();
      const queue = this.edgesOf(instance).filter((edge) => edge.givesAssembly);
      for (const edge of queue) {
        const before = found.get(edge.path);
        if (edge.path === instance.path || !hasMoreAssets(edge, before)) continue;
        const included = before ? new Set([...before.included, ...edge.included]) : edge.included;
        found.set(edge.path, before ? { ...before, included } : edge);
        if (edge.target) queue.push(...this.passedOnBy(edge.target, this.assetSet(included), instance, passed));
      }
      return [...found.values()];
    });
  }

  /** The references of `through`, as `user` gets them. All users of one framework share the edges in `known`. */
  private passedOnBy(through: ProjectInstance, taken: AssetSet, user: ProjectInstance, known: Passed): readonly Edge[] {
    return getOrAdd(
      getOrAdd(known, through, () => new Map()),
      taken,
      () =>
        this.edgesOf(through)
          .filter((next) => next.givesAssembly)
          .map((next) => ({
            ...next,
            target: next.target && this.nearest(next.path, user.framework, user.configuration),
            included: this.assetSet(passedOn(next, taken)),
          })),
    );
  }

  /** One object for equal sets, which can key a cache. */
  private assetSet(kinds: AssetSet): AssetSet {
    return getOrAdd(this.assetSets, kinds, () => getOrAdd(this.assetSets, [...kinds].join(), () => kinds));
  }

  /** The instance of a project that one for `framework` would use. */
  nearest(path: string, framework: Framework | undefined, configuration?: Configuration): ProjectInstance | undefined {
    const instances = (configuration && this.instancesIn(path, configuration)) ?? this.instancesOf(path);
    const names = instances.map((instance) => instance.frameworkName);
    const name = framework && nearestFramework(framework, names);
    return instances.find((instance) => instance.frameworkName === name) ?? instances.at(0);
  }

  /** Whether a project, or one that it references, has an item such as `<Compile Condition="'$(Configuration)' == …">`. */
  private mayDiffer(path: string): boolean {
    return getOrAdd(this.differing, path, () => {
      this.differing.set(path, false);
      const isDependent = this.instancesOf(path).some(({ evaluation }) => dependsOnConfiguration(evaluation));
      return isDependent || this.referencedBy(path).some((other) => this.mayDiffer(other));
    });
  }

  /** Undefined where that configuration compiles and references the same as the default one. */
  private instancesIn(path: string, wanted: Configuration): readonly ProjectInstance[] | undefined {
    const key = `${path}|${wanted.name.toLowerCase()}`;
    if (this.configured.has(key) || !this.mayDiffer(path)) return this.configured.get(key);
    this.configured.set(key, undefined);
    const usual = this.instancesOf(path);
    const listed = this.configurationsOf(usual[0]).find(({ name }) => sameText(name, wanted.name));
    // An old-style project does not build in a configuration that it has no settings for.
    const configuration = listed ?? (usual[0].style === 'sdk' ? { name: wanted.name } : undefined);
    if (!configuration || sameText(usual[0].evaluation.properties.get('Configuration'), wanted.name)) return undefined;

    const platform = configuration.platform && { Platform: configuration.platform };
    const own = this.unlessBroken(path, () =>
      this.evaluateProject(path, { Configuration: configuration.name, ...platform }),
    );
    const isNew = ({ id, evaluation }: ProjectInstance): boolean => {
      const same = usual.find((instance) => instance.id === id);
      return (same ? [same] : usual).every((instance) => hasOtherInputs(instance.evaluation, evaluation));
    };
    if (!own?.some(isNew) && !this.referencedBy(path).some((other) => this.instancesIn(other, configuration)))
      return undefined;
    const instances = own?.map((instance) => ({
      ...instance,
      id: `${instance.id}|${configuration.name}`,
      configuration,
    }));
    this.configured.set(key, instances);
    return instances;
  }

  private referencedBy(path: string): string[] {
    const edges = this.instancesOf(path).flatMap((instance) => this.edgesOf(instance));
    return edges.flatMap(({ target, givesAssembly }) => (target && givesAssembly ? target.path : []));
  }

  private unlessBroken<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.failures.set(path, error);
      return undefined;
    }
  }

  private evaluateProject(path: string, configured: Variables = {}): ProjectInstance[] {
    const usual = this.inputOf(path, this.tree.xml(path), {});
    const input = { ...usual, globals: { ...usual.globals, ...configured } };
    const outer = evaluateProject(input);
    const inner = (TargetFramework: string): ProjectInstance => {
      const own = { ...input, globals: { ...input.globals, TargetFramework } };
      return instanceOf(path, own, evaluateProject(own));
    };
    if (outer.sdks.length === 0 || outer.property('TargetFramework') !== '') return [instanceOf(path, input, outer)];
    const names = uniqueBy(splitList(outer.property('TargetFrameworks')), (name) => name.toLowerCase());
    if (names.length > 0) return names.map(inner);

    const version = outer.properties.elementOf('TargetFrameworkVersion');
    if (version && !isBuiltIn(version.path)) return [instanceOf(path, input, outer)];
    const message = `no target framework was found, so ${NEWEST_FRAMEWORK} is assumed: pass \`--framework\` for another`;
    this.tree.notices.push({ level: 'warning', message, path });
    return [inner(NEWEST_FRAMEWORK)];
  }

  private edgeOf(from: ProjectInstance, item: Item): Edge {
    const { items } = from.evaluation;
    const found = this.tree.locateFile(item.path);
    const pinned = /TargetFramework=([^;]+)/i.exec(items.metadata(item, 'SetTargetFramework'))?.[1];
    const framework = pinned === undefined ? from.framework : parseFramework(pinned);
    return {
      ...assetsOf(items, item),
      item,
      path: found ?? item.path,
      target:
        found !== undefined && isProjectFile(found) ? this.nearest(found, framework, from.configuration) : undefined,
      givesAssembly: !sameText(items.metadata(item, 'ReferenceOutputAssembly'), 'false'),
      isAnalyzer: sameText(items.metadata(item, 'OutputItemType'), 'Analyzer'),
    };
  }

  private inputOf(path: string, project: EvaluationInput['project'], defaults: Variables): EvaluationInput {
    return {
      tree: this.tree,
      project,
      globals: { ...defaults, ...this.globalsOf(path) },
      environment: this.installation.environment,
      sdkFolder: (name, version) => this.installation.sdkFolder(folderOf(project.path), name, version),
    };
  }
}

function hasMoreAssets({ included }: Edge, known: Edge | undefined): boolean {
  return known ? [...included].some((kind) => !known.included.has(kind)) : included.size > 0;
}

function instanceOf(path: string, input: EvaluationInput, evaluation: Evaluation): ProjectInstance {
  const style = evaluation.sdks.length > 0 ? 'sdk' : 'legacy';
  const identifier = evaluation.property('TargetFrameworkIdentifier') || '.NETFramework';
  const version = evaluation.property('TargetFrameworkVersion') || 'v4.0';
  const declared = style === 'sdk' ? evaluation.property('TargetFramework') : '';
  const framework = parseFramework(declared) ?? parseFramework(`${identifier},Version=${version}`);
  const frameworkName =
    declared || (framework?.family === '.NETFramework' ? `net${version.replace(/\D/g, '')}` : identifier);
  return { id: `${path}|${frameworkName}`, path, style, frameworkName, framework, input, evaluation };
}
