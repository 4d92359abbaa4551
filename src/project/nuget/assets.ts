import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import { parseFramework } from '../msbuild/evaluation/frameworks.js';
import { fullPath } from '../msbuild/evaluation/functions.js';
import { sameText } from '../msbuild/evaluation/text.js';
import { comparePackageVersions } from '../msbuild/evaluation/versions.js';
import { childOf } from '../../io/paths.js';
import { isAnalyzer, isFrameworkPackage, type Package, type PackageResolution } from './package.js';
import { lowerBound, type Request } from './requests.js';

type Table<T> = Readonly<Record<string, T>>;

/** The parts of `project.assets.json` that are read. */
export interface AssetsFile {
  readonly targets: Table<Table<Library>>;
  readonly libraries: Table<{ readonly path?: string; readonly files?: readonly string[] } | undefined>;
  readonly logs?: readonly { readonly level?: string; readonly code?: string }[];
  readonly packageFolders?: Table<unknown>;
  readonly project: { readonly frameworks: Table<RestoredFramework> };
}

interface RestoredFramework {
  readonly targetAlias?: string;
  readonly dependencies?: Table<{ readonly version?: string; readonly autoReferenced?: boolean }>;
  readonly packagesToPrune?: Table<string>;
}

interface Library {
  readonly type?: string;
  readonly dependencies?: Table<string>;
  readonly compile?: Table<unknown>;
  readonly build?: Table<unknown>;
  readonly contentFiles?: Table<{ readonly buildAction?: string; readonly codeLanguage?: string }>;
  readonly frameworkAssemblies?: readonly string[];
  readonly frameworkReferences?: readonly string[];
}

/** What a restore found for one framework. */
export interface Restored {
  readonly file: AssetsFile;
  readonly framework: RestoredFramework;
  /** By `Id/Version`. */
  readonly libraries: Table<Library>;
}

/** Undefined where there is none. A damaged one gets a notice, and counts as none. */
export function readAssetsFile(tree: FileTree, path: string): AssetsFile | undefined {
  try {
    const text = tree.text(path);
    if (text === undefined) return undefined;
    const file = JSON.parse(text) as Partial<AssetsFile> | null;
    if (file?.targets && file.libraries && file.project?.frameworks) return file as AssetsFile;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof InputError)) throw error;
  }
  tree.notices.push({ level: 'warning', message: 'this assets file is damaged, so it is not used', path });
  return undefined;
}

export function restoredFor(file: AssetsFile, name: string): Restored | undefined {
  const isSame = (a: string, b: string): boolean =>
    sameText(a, b) ||
    (parseFramework(a) !== undefined && JSON.stringify(parseFramework(a)) === JSON.stringify(parseFramework(b)));
  const entry = Object.entries(file.project.frameworks).find(([key, at]) => isSame(at.targetAlias || key, name));
  const target = entry && Object.keys(file.targets).find((key) => isSame(key, entry[0]));
  return entry && target ? { file, framework: entry[1], libraries: file.targets[target] } : undefined;
}

/**
 * Whether the restore was for the packages that the project, and those that it references, ask for now. With `mayHaveMore`
 * it may hold others too, which a target asked for.
 */
export function isFresh(
  { file, framework, libraries }: Restored,
  direct: readonly Request[],
  flowing: readonly Request[],
  mayHaveMore: boolean,
): boolean {
  // NU11xx: the restore failed to find a package, or one version of it that suits all.
  if (file.logs?.some(({ level, code }) => level === 'Error' && code?.startsWith('NU11'))) return false;
  const lowerCased = <T>(table: Table<T> = {}): [string, T][] =>
    Object.entries(table).map(([id, at]) => [id.toLowerCase(), at]);
  const isSame = (a: string, b: string): boolean => comparePackageVersions(lowerBound(a), lowerBound(b)) === 0;

  const restored = new Map(lowerCased(framework.dependencies));
  const asked = new Set(direct.map(({ id }) => id.toLowerCase()));
  const hasMore = [...restored].some(([id, at]) => !at.autoReferenced && !asked.has(id) && !isFrameworkPackage(id));
  if (hasMore && !mayHaveMore) return false;
  const isRestored = ({ id, range }: Request): boolean => {
    const version = restored.get(id.toLowerCase())?.version;
    return version !== undefined && (range === '' || isSame(version, range));
  };

  const projects = Object.values(libraries).filter(({ type }) => type === 'project');
  const throughProjects = projects.flatMap(({ dependencies }) => lowerCased(dependencies));
  const pruned = new Map(lowerCased(framework.packagesToPrune));
  const hasFlowed = ({ id, range }: Request): boolean => {
    const ranges = throughProjects.filter(([other]) => other === id.toLowerCase());
    if (ranges.length === 0) return pruned.has(id.toLowerCase());
    return range === '' || range.includes('*') || ranges.some(([, version]) => isSame(version, range));
  };
  return direct.every(isRestored) && flowing.every(hasFlowed);
}

export function packageFoldersOf(file: AssetsFile | undefined): string[] {
  return Object.keys(file?.packageFolders ?? {}).map((folder) => fullPath('/', folder));
}

export function resolveRestored(
  tree: FileTree,
  { file, libraries }: Restored,
  folders: readonly string[],
): PackageResolution {
  const packages: Package[] = [];
  const missing: string[] = [];
  for (const [key, library] of Object.entries(libraries)) {
    const [id, version] = key.split('/');
    if (library.type !== 'package' || isFrameworkPackage(id)) continue;
    const { path = key.toLowerCase(), files = [] } = file.libraries[key] ?? {};
    const folder = folders.map((cache) => childOf(cache, path)).find((at) => tree.list(at).length > 0);
    if (folder === undefined) {
      missing.push(id);
      continue;
    }
    const inFolder = (paths: readonly string[], pattern = /./): string[] =>
      paths.filter((at) => pattern.test(at)).map((at) => childOf(folder, at));
    const compiled = Object.entries(library.contentFiles ?? {}).filter(
      ([, { buildAction = '', codeLanguage = '' }]) =>
        sameText(buildAction, 'Compile') && /^(cs|any)$/i.test(codeLanguage),
    );
    packages.push({
      id,
      version,
      folder,
      assemblies: inFolder(Object.keys(library.compile ?? {}), /\.(dll|exe|winmd)$/i),
      imports: inFolder(Object.keys(library.build ?? {}), /\.(props|targets)$/i),
      sources: inFolder(
        compiled.map(([at]) => at),
        /\.cs(\.pp)?$/i,
      ),
      analyzers: inFolder(files.filter(isAnalyzer)),
      frameworkAssemblies: library.frameworkAssemblies ?? [],
      frameworkReferences: library.frameworkReferences ?? [],
      dependencies: Object.keys(library.dependencies ?? {}),
    });
  }
  return { packages, missing };
}
