import { getOrAdd } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import type { IsTracked } from '../git/index-file.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { folderOf, isWithin, nameOf, relativePath } from '../paths.js';
import { GitIgnore } from './git-ignore.js';
import { library } from './libraries.js';
import { isProjectFile, isSolutionFile, readSolution } from './solution-file.js';
import type { SolutionFile } from './solution-file.js';

/** What the user pointed at, less what is excluded or ignored. */
export class Selection {
  readonly folders: readonly string[];
  /** Source and markup files that were named one by one. */
  readonly files: ReadonlySet<string>;
  readonly solutions: readonly SolutionFile[];
  /** Project files that were named, by themselves or by a solution. */
  readonly projects: ReadonlySet<string>;
  private readonly claimed = new Set<string>();
  private readonly claimedFolders = new Set<string>();
  private readonly answers = new Map<string, boolean>();
  private readonly gitIgnore: GitIgnore;
  private readonly excludes?: (path: string) => boolean;

  constructor(
    private readonly tree: FileTree,
    readonly root: string,
    readonly cwd: string,
    readonly paths: readonly string[],
    exclude: readonly string[],
    isTracked: IsTracked,
  ) {
    // A shared project is its folder: what compiles it are the projects that import it.
    const named = paths.map((path) => (/\.(shproj|projitems)$/i.test(path) ? folderOf(path) : path));
    this.folders = named.filter((path) => tree.files.kindOf(path) === 'folder');
    const files = named.filter((path) => !this.folders.includes(path));
    const stranger = files.find((path) => !/\.(cs|csproj|sln[xf]?|razor|cshtml|a?xaml)$/i.test(path));
    if (stranger) throw new InputError('expected a folder, or a .sln, .slnx, .slnf, .csproj or .cs file', stranger);
    this.solutions = files.filter(isSolutionFile).map((path) => readSolution(tree, path));
    this.projects = new Set([
      ...files.filter(isProjectFile),
      ...this.solutions.flatMap(({ projects }) => [...projects.keys()]),
    ]);
    this.files = new Set(files.filter((path) => !isSolutionFile(path) && !isProjectFile(path)));
    this.gitIgnore = new GitIgnore(tree, root, isTracked);
    const globs = exclude.filter((pattern) => pattern !== '').flatMap(globsOf);
    if (globs.length > 0) this.excludes = library('picomatch')(globs, { dot: true });
  }

  /** Adds the files of a project that was named, and those yet to be made in its folder. */
  claim(project: string, files: Iterable<string>): void {
    for (const file of files) this.claimed.add(file);
    this.claimedFolders.add(folderOf(project));
    this.answers.clear();
  }

  has(path: string): boolean {
    return getOrAdd(this.answers, path, () => {
      if (this.isExcluded(path)) return false;
      if (this.files.has(path) || this.hasProject(path)) return true;
      const isNew = (): boolean =>
        [...this.claimedFolders].some((folder) => isWithin(folder, path)) && !this.tree.files.kindOf(path);
      if (this.claimed.has(path) || isNew()) return !this.isIgnored(path, 'file');
      return this.folders.some((folder) => isWithin(folder, path)) && !this.isIgnored(path, 'file');
    });
  }

  /** A project file counts even where git ignores it, as it does those that Unity writes. */
  hasProject(path: string): boolean {
    if (this.isExcluded(path)) return false;
    if (this.projects.has(path) || this.folders.includes(path)) return true;
    const isInside = isProjectFile(path) && this.folders.some((folder) => isWithin(folder, path));
    return isInside && !this.isIgnored(folderOf(path), 'folder');
  }

  isExcluded(path: string): boolean {
    const { excludes } = this;
    return excludes !== undefined && (excludes(path) || excludes(relativePath(this.cwd, path) || '.'));
  }

  /** Whether a search for projects or loose files goes into a folder. */
  enters(folder: string): boolean {
    return !/^(\..*|node_modules|obj|bin)$/.test(nameOf(folder)) && !this.isIgnored(folder, 'folder');
  }

  /** To point at an ignored folder or project is to ask for it all the same. */
  private isIgnored(path: string, kind: 'file' | 'folder'): boolean {
    const ignores = (at: string, atKind: typeof kind): boolean =>
      at !== this.root && isWithin(this.root, at) && this.gitIgnore.ignores(at, atKind);
    if (!ignores(path, kind)) return false;
    const named = [...this.folders, ...[...this.projects].map(folderOf)];
    return !named.some((folder) => isWithin(folder, path) && ignores(folder, 'folder'));
  }
}

/** A folder takes its contents along, and a pattern without a slash holds at any depth. */
function globsOf(pattern: string): string[] {
  const glob = pattern.replace(/\\(?![()[\]{}!+@])/g, '/').replace(/^\.\/|\/$/g, '');
  const anchored = glob.includes('/') || pattern.startsWith('./') ? glob : `**/${glob}`;
  return [anchored, `${anchored}/**`];
}
