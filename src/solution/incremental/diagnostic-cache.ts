/** What earlier runs found in each file. A note holds until a change ripples as far as its file. */
import type { Compilation, FileBinder } from '../../binder/binding.js';
import type { Syntax } from '../../syntax/syntax.js';
import { cacheKey } from '../../workspace/cache.js';
import { BuildCache } from '../build-cache.js';

import { Ripple } from './invalidation.js';
import type { Replaced } from './invalidation.js';
import type { Solution } from '../solution.js';

interface Entry<Note> {
  /** The file's `contentKey`. */
  readonly content?: string;
  note?: Note;
}

/** One compilation's entries by path, and a hash of all its other inputs. */
interface Page<Note> {
  readonly context: string;
  readonly entries: Readonly<Record<string, Entry<Note> | undefined>>;
}

interface Book<Note> {
  /** By the key of the compilation. */
  readonly pages: Readonly<Record<string, Page<Note> | undefined>>;
  readonly soughtByLibraries: readonly string[];
}

export class Memory<Note> {
  private readonly cache: BuildCache | undefined;
  private readonly compilations: readonly Compilation[];
  private readonly key: string;
  private readonly book: Book<Note> = { pages: {}, soughtByLibraries: [] };
  private isSaved = true;

  /** `topic` says what the notes are, and holds all else that they depend on. */
  constructor(
    private readonly solution: Solution,
    topic: string,
  ) {
    this.cache = BuildCache.of(solution.options);
    this.compilations = solution.compilations.filter(({ isSynthetic }) => !isSynthetic);
    this.key = this.cache?.keyOf(topic, ...this.compilations.map(({ key }) => key)) ?? '';
    if (this.cache) this.book = this.updated(this.cache.readJson<Book<Note>>(this.key) ?? this.book);
  }

  recall(binder: FileBinder): Note | undefined {
    return this.entryOf(binder)?.note;
  }

  keep(binder: FileBinder, note: Note): void {
    const entry = this.entryOf(binder);
    if (!entry) return;
    entry.note = note;
    this.isSaved = false;
  }

  /** Of a solution with edits laid on it nothing is saved: no later run could load those files to compare with. */
  save(): void {
    const { book, compilations } = this;
    if (this.isSaved || compilations.some(({ files }) => [...files.values()].some((each) => !each.contentKey))) return;
    const sought = new Set([...book.soughtByLibraries, ...compilations.flatMap((each) => [...each.soughtByLibraries])]);
    this.cache?.writeJson(this.key, { ...book, soughtByLibraries: [...sought] });
  }

  private entryOf({ compilation, path }: FileBinder): Entry<Note> | undefined {
    return this.book.pages[compilation.key]?.entries[path];
  }

  /** The book for the files as they are now, with the notes that still hold. */
  private updated({ pages, soughtByLibraries }: Book<Note>): Book<Note> {
    const contexts = new Map(this.compilations.map((each) => [each, this.contextOf(each)]));
    const history = new Map<Compilation, Replaced>();
    for (const [compilation, context] of contexts) {
      const page = pages[compilation.key];
      const replaced = page?.context === context ? this.replacedIn(compilation, page) : undefined;
      if (replaced) history.set(compilation, replaced);
    }
    const ripple = new Ripple(this.compilations, history, soughtByLibraries);
    const pageOf = (compilation: Compilation, context: string): Page<Note> => {
      const entries = [...compilation.files].map(([path, { contentKey }]) => {
        const known = ripple.affects(compilation, path) ? undefined : pages[compilation.key]?.entries[path];
        return [path, known ?? { content: contentKey }];
      });
      return { context, entries: Object.fromEntries(entries) };
    };
    const updated = [...contexts].map(([compilation, context]) => [compilation.key, pageOf(compilation, context)]);
    return { pages: Object.fromEntries(updated), soughtByLibraries };
  }

  private contextOf({ project }: Compilation): string {
    const stamps = project.assemblies.map(({ path }) => this.solution.workspace.files.stamp(path));
    return cacheKey(JSON.stringify([{ ...project, sources: undefined }, stamps]));
  }

  /** Undefined where the cache no longer has what stood in some file. */
  private replacedIn({ files }: Compilation, { entries }: Page<Note>): Replaced | undefined {
    const replaced = new Map<string, Syntax | undefined>();
    for (const path of new Set([...files.keys(), ...Object.keys(entries)])) {
      const content = entries[path]?.content;
      if (content !== undefined && content === files.get(path)?.contentKey) continue;
      const old = content === undefined ? undefined : this.cache?.readSyntax(content);
      if (content !== undefined && !old) return undefined;
      replaced.set(path, old);
    }
    return replaced;
  }
}
