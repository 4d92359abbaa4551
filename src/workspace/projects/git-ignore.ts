import type { Ignore } from 'ignore';
import { getOrAdd } from '../../base/collections.js';
import type { IsTracked } from '../git/index-file.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { childOf, folderOf } from '../paths.js';
import { library } from './libraries.js';

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** What a repository's `.gitignore` files leave out. As for git, a file that is checked in is never ignored. */
export class GitIgnore {
  private readonly chains = new Map<string, readonly Rules[]>();
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly tree: FileTree,
    private readonly root: string,
    private readonly isTracked: IsTracked,
  ) {}

  /** For a path below the root. */
  ignores(path: string, kind: 'file' | 'folder'): boolean {
    return getOrAdd(this.answers, path, () => !this.isTracked(path) && this.matches(path, kind));
  }

  private matches(path: string, kind: 'file' | 'folder'): boolean {
    for (const { folder, patterns } of this.chainOf(folderOf(path))) {
      const result = patterns.test(path.slice(childOf(folder, '').length) + (kind === 'folder' ? '/' : ''));
      if (result.ignored || result.unignored) return result.ignored;
    }
    return false;
  }

  /** Nearest first. */
  private chainOf(folder: string): readonly Rules[] {
    return getOrAdd(this.chains, folder, () => {
      const above = folder.length > this.root.length ? this.chainOf(folderOf(folder)) : [];
      const [file] = this.tree.filesIn(folder, /^\.gitignore$/);
      if (file === undefined) return above;
      const patterns = library('ignore')({ ignorecase: false, allowRelativePaths: true });
      return [{ folder, patterns: patterns.add(this.tree.text(file) ?? '') }, ...above];
    });
  }
}
