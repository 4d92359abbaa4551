import { getOrAdd } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import type { Framework } from '../msbuild/evaluation/frameworks.js';
import { comparePackageVersions } from '../msbuild/evaluation/versions.js';
import { childOf, nameOf } from '../../io/paths.js';
import { CachedPackage, type Dependency } from './nuspec.js';
import { isFrameworkPackage, type Package, type PackageResolution } from './package.js';
import { lowerBound } from './requests.js';

export interface CacheQuery {
  /** The project's own references: their versions win. */
  readonly direct: readonly Dependency[];
  readonly flowing: readonly Dependency[];
  /** The lower-case package ids of the projects that the restore reaches: each replaces its package. */
  readonly projects: ReadonlySet<string>;
  /** The version that the project pins a package to, where it does not reference it itself. */
  pinned(id: string): string;
}

/** A restore leaves these out where the framework has them, so their absence from the cache means nothing. */
const PART_OF_FRAMEWORK = /^(System\.|runtime\.|Microsoft\.(CSharp|VisualBasic|Win32\.))/i;

/** A restore without the network, for one framework: what the local caches have of the packages asked for. */
export class PackageCache {
  private readonly folderByRange = new Map<string, string | undefined>();
  private readonly byFolder = new Map<string, CachedPackage | undefined>();

  constructor(
    private readonly tree: FileTree,
    private readonly folders: readonly string[],
    private readonly framework: Framework,
  ) {}

  resolve(query: CacheQuery): PackageResolution {
    const packages: Package[] = [];
    const missing: string[] = [];
    const asked = new Set([...query.direct, ...query.flowing].map(({ id }) => id.toLowerCase()));
    for (const [key, dependency] of this.wanted(query, asked)) {
      const found = this.find(dependency, asked.has(key));
      if (found) packages.push(found.giving(dependency.included));
      else if (asked.has(key) || !PART_OF_FRAMEWORK.test(key)) missing.push(dependency.id);
    }
    return { packages, missing };
  }

  /** By lower-case id: the version that the project names, or else the highest that anything asks for. */
  private wanted(query: CacheQuery, asked: ReadonlySet<string>): Map<string, Dependency> {
    const direct = new Set(query.direct.map(({ id }) => id.toLowerCase()));
    const wanted = new Map<string, Dependency>();
    const queue = [...query.direct, ...query.flowing];
    for (const next of queue) {
      const key = next.id.toLowerCase();
      const before = wanted.get(key);
      if (isFrameworkPackage(key) || query.projects.has(key) || (before && direct.has(key))) continue;
      const range = (!direct.has(key) && query.pinned(next.id)) || next.range;
      const isHigher = !before || (range !== before.range && isAbove(range, before.range));
      const included = new Set([...(before?.included ?? []), ...next.included]);
      if (!isHigher && included.size === before.included.size) continue;

      const dependency = { id: next.id, range: isHigher ? range : before.range, included };
      wanted.set(key, dependency);
      for (const child of this.find(dependency, asked.has(key))?.dependencies ?? []) {
        queue.push({ ...child, included: new Set([...child.included].filter((kind) => included.has(kind))) });
      }
    }
    return wanted;
  }

  /** `<PackageReference Version="2.0.0" />` must find 2.0.0: another version in the cache may have other types. */
  private find({ id, range }: Dependency, isExact: boolean): CachedPackage | undefined {
    const folder = getOrAdd(this.folderByRange, `${id} ${range} ${isExact}`, () => this.folderOf(id, range, isExact));
    return folder === undefined ? undefined : getOrAdd(this.byFolder, folder, () => this.read(folder));
  }

  private folderOf(id: string, range: string, isExact: boolean): string | undefined {
    const least = lowerBound(range).toLowerCase();
    const floats = least.includes('*');
    const fits = (version: string): boolean => {
      if (floats) return version.startsWith(least.split('*')[0]) && (least.includes('-') || !version.includes('-'));
      const order = comparePackageVersions(version, least);
      return isExact && least !== '' ? order === 0 : order >= 0;
    };
    return this.folders
      .map((cache) => childOf(cache, id.toLowerCase()))
      .flatMap((home) => this.tree.foldersIn(home).map((version) => childOf(home, version)))
      .filter((folder) => fits(nameOf(folder)))
      .sort((a, b) => comparePackageVersions(nameOf(a), nameOf(b)))
      .at(floats ? -1 : 0);
  }

  /** A damaged package counts as missing. */
  private read(folder: string): CachedPackage | undefined {
    const nuspec = this.tree.filesIn(folder, /\.nuspec$/i).at(0);
    try {
      return nuspec === undefined ? undefined : new CachedPackage(this.tree, this.tree.xml(nuspec), this.framework);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

function isAbove(range: string, other: string): boolean {
  return comparePackageVersions(lowerBound(range), lowerBound(other)) > 0;
}
