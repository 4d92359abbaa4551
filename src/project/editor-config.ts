import { createRequire } from 'node:module';
import type * as Library from 'editorconfig';
import { getOrAdd, once } from '../base/collections.js';
import type { FileTree } from './file-tree.js';
import { childOf, folderOf } from '../io/paths.js';

/** Loading it takes a tenth of a small run, and most runs need none of it. */
const library = once((): typeof Library => createRequire(import.meta.url)('editorconfig'));

interface ConfigFile {
  readonly name: string;
  readonly contents: Buffer;
}

export class EditorConfigs {
  private readonly chains = new Map<string, ConfigFile[]>();
  private readonly known = new Map<string, Record<string, string>>();
  private readonly parsed: Library.Cache = new Map();

  constructor(private readonly tree: FileTree) {}

  propertiesOf(path: string): Readonly<Record<string, string>> {
    return getOrAdd(this.known, path, () => {
      const chain = this.chainOf(folderOf(path));
      if (chain.length === 0) return {};
      const properties = library().parseFromFilesSync(path, chain, { cache: this.parsed, unset: true });
      // The compiler ends a value at a comment.
      const plain = (value: unknown): string =>
        String(value)
          .replace(/[#;].*/, '')
          .trim()
          .toLowerCase();
      return Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, plain(value)]));
    });
  }

  /** The value of `generated_code`, if it has one. */
  saysGenerated(path: string): boolean | undefined {
    if (!this.chainOf(folderOf(path)).some((file) => file.contents.includes('generated_code'))) return undefined;
    return { true: true, false: false }[this.propertiesOf(path).generated_code];
  }

  /** Nearest first. The library stops at `root = true`. */
  private chainOf(folder: string): ConfigFile[] {
    return getOrAdd(this.chains, folder, () => {
      const above = folderOf(folder) === folder ? [] : this.chainOf(folderOf(folder));
      const name = childOf(folder, '.editorconfig');
      const text = this.tree.text(name);
      return text === undefined ? above : [{ name, contents: Buffer.from(text) }, ...above];
    });
  }
}
