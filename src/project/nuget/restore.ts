import { getOrAdd } from '../../base/collections.js';
import type { FileTree } from '../file-tree.js';
import { fullPath } from '../msbuild/evaluation/functions.js';
import { targetPackages, type PackageChanges } from '../msbuild/evaluation/targets.js';
import { sameText } from '../msbuild/evaluation/text.js';
import type { ProjectGraph, ProjectInstance } from '../msbuild/graph.js';
import type { Installation } from '../msbuild/installation.js';
import { isOn } from '../msbuild/settings.js';
import { isFresh, packageFoldersOf, readAssetsFile, resolveRestored, restoredFor, type AssetsFile } from './assets.js';
import { PackageCache } from './cached.js';
import type { Package, PackageResolution } from './package.js';
import { hasPaketChanged } from './paket.js';
import { centralVersions, passedOn, requestsOf, type Request } from './requests.js';

export const RESTORE_ADVICE = {
  packageReference: 'Run `dotnet restore`.',
  packagesConfig: 'Run `nuget restore`, or `msbuild -t:Restore -p:RestorePackagesConfig=true`.',
};

export interface Restore extends PackageResolution {
  /** `unneeded`: there is no package to restore. */
  readonly state: 'fresh' | 'unneeded' | 'stale' | 'absent';
  /** The package caches, the one that the last restore used first. */
  readonly folders: readonly string[];
}

/** Finds each project's packages: by its assets file where that is up to date, else in the local cache. */
export class Restorer {
  private readonly assetsFiles = new Map<string, AssetsFile | undefined>();
  private readonly caches = new Map<string, PackageCache>();
  private readonly requests = new Map<ProjectInstance, readonly Request[]>();
  private readonly paketChanges = new Map<ProjectInstance, boolean>();
  private readonly changes = new Map<ProjectInstance, PackageChanges>();

  constructor(
    private readonly tree: FileTree,
    private readonly graph: ProjectGraph,
    private readonly installation: Installation,
  ) {}

  restore(instance: ProjectInstance): Restore {
    const { evaluation, framework } = instance;
    const { projectFolder } = evaluation.properties;
    const path = fullPath(
      projectFolder,
      evaluation.property('MSBuildProjectExtensionsPath') || 'obj',
      'project.assets.json',
    );
    const file = getOrAdd(this.assetsFiles, path, () => readAssetsFile(this.tree, path));
    const ownCache = this.installation.packageCache(projectFolder, evaluation.properties.get('RestorePackagesPath'));
    const folders = [...new Set([...packageFoldersOf(file), ownCache])];
    const direct = this.requestsOf(instance);
    const flowing = instance.style === 'sdk' || direct.length > 0 ? this.flowingInto(instance) : [];
    const restored = file && restoredFor(file, instance.frameworkName);
    // An SDK that we could not read may ask for packages, and then only the last restore knows them.
    if (restored && evaluation.unreadSdks.length > 0) {
      return { state: 'fresh', folders, ...resolveRestored(this.tree, restored, folders) };
    }
    const reached = this.graph.restoredWith(instance).flatMap(({ target }) => target ?? []);
    // Only a restore knows the packages that a target adds, or an SDK that a referenced project has and we lack.
    const added = [instance, ...reached].flatMap((at) => [
      ...this.changesOf(at).added,
      ...(at === instance ? [] : at.evaluation.unreadSdks),
    ]);
    if (direct.length + flowing.length + added.length === 0)
      return { state: 'unneeded', packages: [], missing: [], folders };

    const own = this.changesOf(instance);
    const asked = (requests: readonly Request[], of: readonly ProjectInstance[]): readonly Request[] =>
      of.some((at) => this.changesOf(at).altersOthers) ? [] : requests;
    const mayHaveMore = own.added.length > 0 || own.altersOthers;
    const hasOtherLists = [instance, ...reached].some((at) =>
      getOrAdd(this.paketChanges, at, () => hasPaketChanged(this.tree, at.evaluation)),
    );
    if (
      restored &&
      !hasOtherLists &&
      isFresh(restored, asked(direct, [instance]), asked(flowing, reached), mayHaveMore)
    ) {
      return { state: 'fresh', folders, ...resolveRestored(this.tree, restored, folders) };
    }
    const state = file ? 'stale' : 'absent';
    if (!framework) return { state, folders, packages: [], missing: [...direct.map(({ id }) => id), ...added] };
    const pins = isOn(evaluation, 'CentralPackageTransitivePinningEnabled');
    const versions = pins ? centralVersions(evaluation) : undefined;
    const pinned = (id: string): string => versions?.(id) ?? '';
    const key = [instance.frameworkName, ...folders].join('|');
    const cache = getOrAdd(this.caches, key, () => new PackageCache(this.tree, folders, framework));
    const projects = new Set([instance, ...reached].map(packageIdOf));
    const { packages, missing } = cache.resolve({ direct, flowing, pinned, projects });
    const unmet = added.filter((name) => !packages.some(({ id }) => sameText(id, name)));
    return { state, folders, packages, missing: [...missing, ...unmet] };
  }

  private changesOf(instance: ProjectInstance): PackageChanges {
    return getOrAdd(this.changes, instance, () => targetPackages(instance.evaluation));
  }

  private requestsOf(instance: ProjectInstance): readonly Request[] {
    return getOrAdd(this.requests, instance, () => requestsOf(instance.evaluation));
  }

  /** The packages that the referenced projects pass on, with the kinds of files that get through. */
  private flowingInto(instance: ProjectInstance): Request[] {
    return this.graph
      .restoredWith(instance)
      .flatMap(({ target, included }) =>
        (target ? this.requestsOf(target) : []).map((request) => ({
          ...request,
          included: passedOn(request, included),
        })),
      )
      .filter(({ included }) => included.size > 0);
  }
}

function packageIdOf({ evaluation }: ProjectInstance): string {
  return (evaluation.property('PackageId') || evaluation.property('AssemblyName')).toLowerCase();
}

/** The files that the project imports, each package's after those of the packages that it depends on. */
export function packageImportsOf(packages: readonly Package[]): string[] {
  const unvisited = new Map(packages.map((item) => [item.id.toLowerCase(), item]));
  const visit = (id: string): string[] => {
    const item = unvisited.get(id.toLowerCase());
    unvisited.delete(id.toLowerCase());
    return item ? [...item.dependencies.flatMap(visit), ...item.imports] : [];
  };
  return packages.flatMap(({ id }) => visit(id));
}
