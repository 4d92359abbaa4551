/** What git says of one working tree: which files it tracks, and which it ignores. */
import { once } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import { childOf, folderOf } from '../paths.js';
import { Blobs, type Blob } from './blobs.js';
import { git, offlineIn, recordsOf, SUBMODULE_MODE } from './run.js';

interface Index {
  /** The tracked files, and the folders that hold one. */
  readonly tracked: ReadonlySet<string>;
  readonly submodules: ReadonlySet<string>;
  /** The entries that a sparse checkout need not put on the disk. */
  readonly skipped: ReadonlyMap<string, Blob>;
}

/** Each question is put to git once, and only when it comes up. */
export class Repository {
  /** Why git gave no answer, once that has happened. */
  failure: InputError | undefined;
  readonly index = once(() => this.readIndex());
  readonly ignored = once(() => this.readIgnored());
  private readonly blobs = once(() => new Blobs(this.top, [...this.index().skipped.values()], offlineIn(this.top)));

  constructor(readonly top: string) {}

  /** Undefined where git does not have the content, as in a partial clone. */
  readSkipped(path: string): Uint8Array | undefined {
    const blob = this.index().skipped.get(path);
    try {
      return blob && this.blobs().read(blob);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Each record is `TAG MODE ID STAGE`, a tab and the path. */
  private readIndex(): Index {
    const index = { tracked: new Set([this.top]), submodules: new Set<string>(), skipped: new Map<string, Blob>() };
    for (const record of this.list(['-t', '--stage'])) {
      const tab = record.indexOf('\t');
      const [tag, mode, id] = record.slice(0, tab).split(' ');
      const path = childOf(this.top, record.slice(tab + 1));
      if (mode === SUBMODULE_MODE) index.submodules.add(path);
      else if (tag === 'S') index.skipped.set(path, { path, id });
      for (let at = path; !index.tracked.has(at); at = folderOf(at)) index.tracked.add(at);
    }
    return index;
  }

  /** An ignored folder stands for its contents. */
  private readIgnored(): ReadonlySet<string> {
    const records = this.list(['--others', '--ignored', '--exclude-standard', '--directory']);
    const paths = records.map((record) => childOf(this.top, record.replace(/\/$/, '')));
    // Git also names a folder that no rule matches, if all in it is ignored: `Tool/` beside `Tool/Tool.csproj`.
    const opened = new Set(paths.map(folderOf));
    return new Set(paths.filter((path) => !opened.has(path)));
  }

  private list(options: readonly string[]): string[] {
    try {
      return this.failure ? [] : recordsOf(git(this.top, ['ls-files', '-z', ...options], { env: offlineIn(this.top) }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.failure = error;
      return [];
    }
  }
}
