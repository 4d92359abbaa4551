import type { Ignore } from 'ignore';
import { getOrAdd } from '../../base/collections.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { childOf, folderOf, resolvePath } from '../paths.js';
import { library } from './libraries.js';

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** What a repository's `.gitignore` files leave out. As for git, a file that is checked in is never ignored. */
export class GitIgnore {
  private readonly chains = new Map<string, readonly Rules[]>();
  private readonly answers = new Map<string, boolean>();
  private index: Buffer | undefined;

  constructor(
    private readonly tree: FileTree,
    private readonly root: string,
  ) {}

  /** For a path below the root. */
  ignores(path: string, kind: 'file' | 'folder'): boolean {
    return getOrAdd(this.answers, path, () => this.matches(path, kind) && !this.isTracked(path, kind));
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

  /** Git's index holds each path in full, after a byte of its length and before a zero. */
  private isTracked(path: string, kind: 'file' | 'folder'): boolean {
    const index = (this.index ??= this.readIndex());
    const name = Buffer.from(path.slice(childOf(this.root, '').length) + (kind === 'folder' ? '/' : '\0'));
    for (let at = -1; (at = index.indexOf(name, at + 1)) > 0;) {
      if (index[at - 1] === (index.indexOf(0, at) - at) % 256) return true;
    }
    return false;
  }

  private readIndex(): Buffer {
    const dotGit = childOf(this.root, '.git');
    const elsewhere = /^gitdir: (.*)/.exec(this.tree.text(dotGit) ?? '')?.[1];
    return Buffer.from(this.tree.files.read(childOf(resolvePath(this.root, elsewhere ?? dotGit), 'index')) ?? []);
  }
}
