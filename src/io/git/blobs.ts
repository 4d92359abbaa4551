/** Reads git's objects, many to a process. */
import { posix } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import { git } from './run.js';

export interface Blob {
  readonly path: string;
  readonly id: string;
}

/** Files with one extension are fetched together. DLLs come in small batches: they are large, and many are unused. */
const BATCH_SIZES: Readonly<Record<string, number>> = { '.dll': 16 };
const DEFAULT_BATCH_SIZE = 4000;

export class Blobs {
  private readonly byExtension: Map<string, Blob[]>;
  private readonly contents = new Map<string, Buffer | undefined>();

  constructor(
    private readonly folder: string,
    blobs: readonly Blob[],
    private readonly env?: NodeJS.ProcessEnv,
  ) {
    this.byExtension = groupBy(blobs, ({ path }) => posix.extname(path).toLowerCase());
  }

  read({ path, id }: Blob): Buffer {
    if (!this.contents.has(id)) this.fetch([...new Set([id, ...this.neighboursOf(path)])]);
    const content = this.contents.get(id);
    if (!content) throw new InputError(`git does not have this file's old content, the object ${id}`, path);
    return content;
  }

  private neighboursOf(path: string): string[] {
    const extension = posix.extname(path).toLowerCase();
    const unread = this.byExtension.get(extension)?.filter(({ id }) => !this.contents.has(id)) ?? [];
    const size = BATCH_SIZES[extension] ?? DEFAULT_BATCH_SIZE;
    const start = Math.max(0, unread.findIndex((blob) => blob.path === path) - size / 2);
    return unread.slice(start, start + size).map(({ id }) => id);
  }

  /** Each answer is `ID blob SIZE`, a line end, the content and a line end; or the line `ID missing`. */
  private fetch(ids: readonly string[]): void {
    const output = git(this.folder, ['cat-file', '--batch'], { input: `${ids.join('\n')}\n`, env: this.env });
    let at = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', at) + 1;
      const size = output
        .toString('latin1', at, start - 1)
        .split(' ')
        .at(2);
      this.contents.set(id, size === undefined ? undefined : output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
  }
}
