import { InputError } from '../../../base/problems.js';
import type { FileTree } from '../../msbuild/file-tree.js';
import type { Framework } from '../../msbuild/frameworks.js';
import { comparePackageVersions } from '../../msbuild/versions.js';
import type { XmlElement } from '../../msbuild/xml.js';
import { childOf, nameOf } from '../../paths.js';
import { dependenciesOf, readPackage, type Dependency } from './nuspec.js';
import { isFrameworkPackage, type Package, type Resolution } from './package.js';
import { lowerBound } from './requests.js';

export interface CacheQuery {
  readonly tree: FileTree;
  readonly folders: readonly string[];
  readonly framework: Framework;
  /** The project's own references: their versions win. */
  readonly direct: readonly Dependency[];
  readonly flowing: readonly Dependency[];
  /** The version that the project pins a package to, where it does not reference it itself. */
  pinned(id: string): string;
}

/** A restore leaves these out where the framework has them, so their absence from the cache means nothing. */
const PART_OF_FRAMEWORK = /^(System\.|runtime\.|Microsoft\.(CSharp|VisualBasic|Win32\.))/i;

/** A restore without the network: what the local package cache has of the packages asked for. */
export function resolveCached(query: CacheQuery): Resolution {
  const wanted = wantedVersions(query);
  const packages: Package[] = [];
  const missing: string[] = [];
  const isAskedFor = new Set([...query.direct, ...query.flowing].map(({ id }) => id.toLowerCase()));
  for (const [key, dependency] of wanted) {
    const found = find(query, dependency, isAskedFor.has(key));
    if (found) packages.push(readPackage(query.tree, found.folder, found.nuspec, query.framework, dependency.included));
    else if (isAskedFor.has(key) || !PART_OF_FRAMEWORK.test(key)) missing.push(dependency.id);
  }
  return { packages, missing };
}

/** By lower-case id: the version that the project names, or else the highest that anything asks for. */
function wantedVersions(query: CacheQuery): Map<string, Dependency> {
  const direct = new Map(query.direct.map((dependency) => [dependency.id.toLowerCase(), dependency]));
  const wanted = new Map<string, Dependency>();
  const queue = [...query.direct, ...query.flowing];
  for (const next of queue) {
    const key = next.id.toLowerCase();
    const before = wanted.get(key);
    if (isFrameworkPackage(key) || (before && direct.has(key))) continue;
    const range = (!direct.has(key) && query.pinned(next.id)) || next.range;
    const isHigher = !before || comparePackageVersions(lowerBound(range), lowerBound(before.range)) > 0;
    const included = new Set([...(before?.included ?? []), ...next.included]);
    if (!isHigher && included.size === before.included.size) continue;

    const dependency = { id: next.id, range: isHigher ? range : before.range, included };
    wanted.set(key, dependency);
    const nuspec = find(query, dependency, direct.has(key))?.nuspec;
    for (const child of nuspec ? dependenciesOf(nuspec, query.framework) : []) {
      queue.push({ ...child, included: new Set([...child.included].filter((kind) => included.has(kind))) });
    }
  }
  return wanted;
}

/** Another version than the one that a project names would give other names, so it must be exact. */
function find(
  { tree, folders }: CacheQuery,
  { id, range }: Dependency,
  isExact: boolean,
): { folder: string; nuspec: XmlElement } | undefined {
  const least = lowerBound(range).toLowerCase();
  const floats = least.includes('*');
  const fits = (version: string): boolean => {
    if (floats) return `${version}.`.startsWith(least.split('*')[0]) && (least.includes('-') || !version.includes('-'));
    const order = comparePackageVersions(version, least);
    return isExact && least !== '' ? order === 0 : order >= 0;
  };
  const [folder] = folders
    .map((cache) => childOf(cache, id.toLowerCase()))
    .flatMap((home) =>
      tree
        .foldersIn(home)
        .filter(fits)
        .map((version) => childOf(home, version)),
    )
    .sort((a, b) => comparePackageVersions(nameOf(a), nameOf(b)) * (floats ? -1 : 1));
  const [nuspec] = folder === undefined ? [] : tree.filesIn(folder, /\.nuspec$/i);
  try {
    return nuspec === undefined ? undefined : { folder, nuspec: tree.xml(nuspec) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
