/** What earlier runs found in each file. A result holds until a change invalidates its file. */
import { isDeepStrictEqual } from 'node:util';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { Syntax } from '../../syntax/syntax.js';
import { cacheKey } from '../../io/cache.js';
import { BuildCache } from '../build-cache.js';
import type { Replaced } from './changes.js';
import { Invalidation } from './invalidation.js';
import type { Solution } from '../solution.js';

interface Entry<Result> {
  /** The file's `contentKey`. */
  readonly content?: string;
  result?: Result;
}

/** One compilation's entries by path, and a hash of all its other inputs. */
interface StoredCompilation<Result> {
  readonly context: string;
  readonly entries: Readonly<Record<string, Entry<Result> | undefined>>;
}

interface Stored<Result> {
  /** By the key of the compilation. */
  readonly byCompilation: Readonly<Record<string, StoredCompilation<Result> | undefined>>;
  readonly soughtByLibraries: readonly string[];
}

export class DiagnosticCache<Result> {
  private readonly cache: BuildCache | undefined;
  private readonly compilations: readonly Compilation[];
  private readonly key: string;
  private readonly stored: Stored<Result> = { byCompilation: {}, soughtByLibraries: [] };
  private isSaved = true;

  /** `topic` says what the results are, and holds all else that they depend on. */
  constructor(
    private readonly solution: Solution,
    topic: string,
  ) {
    this.cache = BuildCache.of(solution.options);
    this.compilations = solution.compilations.filter(({ isSynthetic }) => !isSynthetic);
    this.key = this.cache?.keyOf(topic, ...this.compilations.map(({ key }) => key)) ?? '';
    if (this.cache) this.stored = this.updated(this.cache.readJson<Stored<Result>>(this.key) ?? this.stored);
  }

  get(binder: FileBinder): Result | undefined {
    return this.entryOf(binder)?.result;
  }

  set(binder: FileBinder, result: Result | undefined): void {
    const entry = this.entryOf(binder);
    if (!entry || isDeepStrictEqual(entry.result, result)) return;
    entry.result = result;
    this.isSaved = false;
  }

  /** Saves nothing for a solution with unwritten edits: those files are in no cache for a later run to compare with. */
  save(): void {
    const { stored, compilations } = this;
    if (this.isSaved || compilations.some(({ files }) => [...files.values()].some((each) => !each.contentKey))) return;
    const sought = new Set([
      ...stored.soughtByLibraries,
      ...compilations.flatMap((each) => [...each.soughtByLibraries]),
    ]);
    this.cache?.writeJson(this.key, { ...stored, soughtByLibraries: [...sought] });
  }

  private entryOf({ compilation, path }: FileBinder): Entry<Result> | undefined {
    return this.stored.byCompilation[compilation.key]?.entries[path];
  }

  /** An entry for each file as it is now, with the stored result where that still holds. */
  private updated({ byCompilation, soughtByLibraries }: Stored<Result>): Stored<Result> {
    const contexts = new Map(this.compilations.map((each) => [each, this.contextOf(each)]));
    const history = new Map<Compilation, Replaced>();
    for (const [compilation, context] of contexts) {
      const earlier = byCompilation[compilation.key];
      const replaced = earlier?.context === context ? this.replacedIn(compilation, earlier) : undefined;
      if (replaced) history.set(compilation, replaced);
    }
    const invalidation = new Invalidation(this.compilations, history, soughtByLibraries);
    const storedOf = (compilation: Compilation, context: string): StoredCompilation<Result> => {
      const entries = [...compilation.files].map(([path, { contentKey }]) => {
        const known = invalidation.affects(compilation, path)
          ? undefined
          : byCompilation[compilation.key]?.entries[path];
        return [path, known ?? { content: contentKey }];
      });
      return { context, entries: Object.fromEntries(entries) };
    };
    const updated = [...contexts].map(([compilation, context]) => [compilation.key, storedOf(compilation, context)]);
    return { byCompilation: Object.fromEntries(updated), soughtByLibraries };
  }

  private contextOf({ project }: Compilation): string {
    const stamps = project.assemblies.map(({ path }) => this.solution.workspace.files.stamp(path));
    return cacheKey(JSON.stringify([{ ...project, sources: undefined }, stamps]));
  }

  /** Undefined where the cache no longer has the earlier version of some file. */
  private replacedIn({ files }: Compilation, { entries }: StoredCompilation<Result>): Replaced | undefined {
    const replaced = new Map<string, Syntax | undefined>();
    for (const path of new Set([...files.keys(), ...Object.keys(entries)])) {
      const content = entries[path]?.content;
      if (content !== undefined && content === files.get(path)?.contentKey) continue;
      const lowered = content === undefined ? undefined : this.cache?.readLowered(content);
      const old = lowered && new Syntax(lowered, content);
      if (content !== undefined && !old) return undefined;
      replaced.set(path, old);
    }
    return replaced;
  }
}
