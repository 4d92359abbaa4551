/** A repository's working tree, with its submodules and the superprojects around it. */
import { getOrAdd, once } from '../../base/collections.js';
import type { Notice } from '../../base/problems.js';
import type { FileSource } from '../file-source.js';
import { ancestorsOf, childOf, folderOf, isWithin } from '../paths.js';
import { Repository } from './repository.js';
import { GitMissingError } from './run.js';

interface Standing {
  /** The repository whose rules hold in the folder. */
  readonly repository?: Repository;
  readonly isIgnored?: boolean;
  /** The top of the other checkout that the folder lies in. */
  readonly otherCheckout?: string;
}

/** Keeps git's first answers: an editor may rewrite the index while a change is planned. */
export class Checkout {
  /** The outermost superproject, or the root where that is no submodule. */
  readonly top: string;
  /** Tracked files that a sparse checkout leaves off the disk, and the folders of submodules that are not checked out. */
  readonly absent = once(() => this.absentFrom(this.repositoryAt(this.top)));
  private readonly repositories = new Map<string, Repository | undefined>();
  private readonly standings = new Map<string, Standing>();

  constructor(
    private readonly files: FileSource,
    private readonly root: string,
  ) {
    this.top = this.repositoryAt(root)?.ignored() ? this.outermost(root) : root;
  }

  /** As for git, a tracked file is never ignored, nor is a folder that holds one. */
  ignores(path: string, kind: 'file' | 'folder'): boolean {
    if (kind === 'folder') return this.standingOf(path).isIgnored === true;
    const { repository, isIgnored } = this.standingOf(folderOf(path));
    return isIgnored === true || repository?.ignored().has(path) === true;
  }

  /** The top of the nested worktree or clone, no submodule, that a folder lies in. */
  otherCheckoutAround(folder: string): string | undefined {
    return this.standingOf(folder).otherCheckout;
  }

  /** Whether git says what is ignored in a folder. */
  hasRules(folder: string): boolean {
    const { repository } = this.standingOf(folder);
    return repository?.ignored() !== undefined && !repository.failure;
  }

  /** The content of one of `absent`. Undefined for a submodule, and where a partial clone has not fetched it. */
  readAbsent(path: string): Uint8Array | undefined {
    return this.standingOf(folderOf(path)).repository?.readSkipped(path);
  }

  /** Where git is there and would not answer. */
  notices(): Notice[] {
    return [...this.repositories].flatMap(([path, repository]): Notice[] => {
      const failure = repository?.failure;
      if (!failure || failure instanceof GitMissingError || !isWithin(this.top, path)) return [];
      return [{ level: 'warning', message: `this is read as a folder with no repository: ${failure.message}`, path }];
    });
  }

  private repositoryAt(folder: string): Repository | undefined {
    return getOrAdd(
      this.repositories,
      folder,
      () => this.files.kindOf(childOf(folder, '.git')) && new Repository(folder),
    );
  }

  private outermost(top: string): string {
    const above = ancestorsOf(top).find((folder) => folder !== top && this.repositoryAt(folder));
    return above !== undefined && this.repositoryAt(above)?.index().submodules.has(top) ? this.outermost(above) : top;
  }

  private standingOf(folder: string): Standing {
    return getOrAdd(this.standings, folder, () => {
      if (!isWithin(this.top, folder)) return {};
      if (folder === this.top || folder === this.root) return { repository: this.repositoryAt(folder) };
      const outer = this.standingOf(folderOf(folder));
      const isIgnored = outer.isIgnored || outer.repository?.ignored().has(folder);
      const own = this.repositoryAt(folder);
      if (!own) return { ...outer, isIgnored };
      const index = outer.repository?.index();
      if (index?.submodules.has(folder)) return { ...outer, repository: own };
      if (index?.tracked.has(folder)) return outer;
      // Clones that lie side by side in a plain folder are all meant.
      const isOther = (outer.repository && !outer.repository.failure) || this.isLinkedWorktree(folder);
      return { repository: own, isIgnored, otherCheckout: isOther ? folder : outer.otherCheckout };
    });
  }

  private isLinkedWorktree(folder: string): boolean {
    return /^gitdir: .*\/worktrees\/[^/]+$/.test(new TextDecoder().decode(this.files.read(childOf(folder, '.git'))));
  }

  private absentFrom(repository: Repository | undefined): string[] {
    if (!repository) return [];
    const { skipped, submodules } = repository.index();
    return [
      ...[...skipped.keys()].filter((path) => !this.files.kindOf(path)),
      ...[...submodules].flatMap((folder) => {
        const own = this.repositoryAt(folder);
        if (own) return this.absentFrom(own);
        return this.files.list(folder).length === 0 ? [folder] : [];
      }),
    ];
  }
}
