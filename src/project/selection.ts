import picomatch from 'picomatch';
import { getOrAdd } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Checkout } from '../io/git/checkout.js';
import type { FileTree } from './file-tree.js';
import { folderOf, isOnShare, isWithin, nameOf, relativePath } from '../io/paths.js';
import { ignoresCase } from '../io/spelling.js';
import { isProjectFile, isSolutionFile, readSolution } from './msbuild/solution-file.js';
import type { SolutionFile } from './msbuild/solution-file.js';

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
  private readonly admitted = new Set<string>();
  private readonly answers = new Map<string, boolean>();
  private readonly excludes?: (path: string) => boolean;

  constructor(
    private readonly tree: FileTree,
    readonly root: string,
    readonly cwd: string,
    readonly paths: readonly string[],
    exclude: readonly string[],
    private readonly checkout: Checkout,
  ) {
    // A shared project is its folder: what compiles it are the projects that import it.
    const named = paths.map((path) => (/\.(shproj|projitems)$/i.test(path) ? folderOf(path) : path));
    this.folders = named.filter((path) => tree.files.kindOf(path) === 'folder');
    const files = named.filter((path) => !this.folders.includes(path));
    const unsupported = files.find((path) => !/\.(cs|csproj|sln[xf]?|razor|cshtml|a?xaml)$/i.test(path));
    if (unsupported)
      throw new InputError('expected a folder, or a .sln, .slnx, .slnf, .csproj or .cs file', unsupported);
    this.solutions = files.filter(isSolutionFile).map((path) => readSolution(tree, path));
    this.projects = new Set([
      ...files.filter(isProjectFile),
      ...this.solutions.flatMap(({ projects }) => [...projects.keys()]),
    ]);
    this.files = new Set(files.filter((path) => !isSolutionFile(path) && !isProjectFile(path)));
    const globs = exclude.filter((pattern) => pattern !== '').flatMap(globsOf);
    if (globs.length > 0) {
      const matches = picomatch(globs, { dot: true, nocase: ignoresCase(tree.files, root) });
      this.excludes = (path) => matches(isOnShare(path) ? path.replaceAll('\\', '/') : path);
    }
  }

  /** The outermost superproject where the root is a submodule, else the root. Projects are looked for from here. */
  get top(): string {
    return this.checkout.top;
  }

  /** Tracked files that a sparse checkout leaves off the disk, and the folders of submodules that are not checked out. */
  get absent(): readonly string[] {
    return this.checkout.absent();
  }

  /** The bytes of one of `absent`, from git. Undefined for a submodule, and where a partial clone lacks them. */
  readAbsent(path: string): Uint8Array | undefined {
    return this.checkout.readAbsent(path);
  }

  /** A project that the build reaches counts as any other, though git ignores its folder. */
  admit(project: string): void {
    this.admitted.add(folderOf(project));
    this.answers.clear();
  }

  /** Adds the files of a project that was named, and those yet to be made in its folder. */
  claim(project: string, files: Iterable<string>): void {
    for (const file of files) this.claimed.add(file);
    this.claimedFolders.add(folderOf(project));
    this.answers.clear();
  }

  has(path: string): boolean {
    return getOrAdd(this.answers, path, () => {
      if (this.isExcluded(path) || this.isInOtherCheckout(path)) return false;
      if (this.files.has(path) || this.hasProject(path)) return true;
      const isNew = (): boolean =>
        [...this.claimedFolders].some((folder) => isWithin(folder, path)) && !this.tree.files.kindOf(path);
      if (this.claimed.has(path) || isNew()) return !this.isIgnored(path, 'file');
      return this.folders.some((folder) => isWithin(folder, path)) && !this.isIgnored(path, 'file');
    });
  }

  /** A project file counts even where git ignores it, as it does those that Unity writes. */
  hasProject(path: string): boolean {
    if (this.isExcluded(path) || this.isInOtherCheckout(path)) return false;
    if (this.projects.has(path) || this.folders.includes(path)) return true;
    const isInside = isProjectFile(path) && this.folders.some((folder) => isWithin(folder, path));
    return isInside && !this.isIgnored(folderOf(path), 'folder');
  }

  isExcluded(path: string): boolean {
    const { excludes } = this;
    return excludes !== undefined && (excludes(path) || excludes(relativePath(this.cwd, path) || '.'));
  }

  /** In a nested worktree or clone that is no submodule, and that no given path leads into. */
  isInOtherCheckout(path: string): boolean {
    return this.isOtherCheckout(folderOf(path));
  }

  /** Whether a search for projects or loose files goes into a folder. */
  enters(folder: string): boolean {
    return !nameOf(folder).startsWith('.') && this.entersHidden(folder);
  }

  /** As `enters`, but also a hidden folder such as `.github`, where git can tell it from a cache. */
  entersHidden(folder: string): boolean {
    const name = nameOf(folder);
    if (/^(\.git|\.namesake|node_modules|obj)$/.test(name)) return false;
    // `tools/bin` may hold sources, but `bin` beside a project file is its output.
    if (name === 'bin' && this.tree.filesIn(folderOf(folder), /\.\w+proj$/i).length > 0) return false;
    if ((name.startsWith('.') || name === 'bin') && !this.checkout.hasRules(folder)) return false;
    return !this.isIgnored(folder, 'folder') && !this.isOtherCheckout(folder);
  }

  private isOtherCheckout(folder: string): boolean {
    const other = this.checkout.otherCheckoutAround(folder);
    return other !== undefined && !this.paths.some((path) => isWithin(other, path));
  }

  /** An ignored folder that is given as PATH is read: `namesake check out/samples`. */
  private isIgnored(path: string, kind: 'file' | 'folder'): boolean {
    if (!this.checkout.ignores(path, kind)) return false;
    const named = [...this.folders, ...[...this.projects].map(folderOf), ...this.admitted];
    return !named.some((folder) => isWithin(folder, path) && this.checkout.ignores(folder, 'folder'));
  }
}

/** A folder takes its contents along, and a pattern without a slash holds at any depth. */
function globsOf(pattern: string): string[] {
  const glob = pattern.replace(/\\(?![()[\]{}!+@])/g, '/').replace(/^\.\/|\/$/g, '');
  const anchored = glob.includes('/') || pattern.startsWith('./') ? glob : `**/${glob}`;
  return [anchored, `${anchored}/**`];
}
