/**
 * What earlier runs found in each file. A note holds while the file's text is the same, and so is its context: the
 * project, its references, and the outline of every file in sight.
 */
import { getOrAdd } from '../base/collections.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import { outlineOf } from '../syntax/outline.js';
import type { Syntax } from '../syntax/syntax.js';
import { currentBuild } from '../workspace/build.js';
import { Cache, cacheFolder, cacheKey } from '../workspace/cache.js';
import type { Solution } from './solution.js';

interface Entry<Note> {
  readonly content: string;
  readonly outline: string;
  note?: Note;
}

/** One compilation's, by path. */
interface Page<Note> {
  readonly context: string;
  readonly entries: Readonly<Record<string, Entry<Note> | undefined>>;
}

const outlineKeys = new WeakMap<Syntax, string>();

function outlineKeyOf(syntax: Syntax): string {
  return getOrAdd(outlineKeys, syntax, () => cacheKey(outlineOf(syntax) ?? syntax.contentKey ?? ''));
}

export class Memory<Note> {
  private readonly cache = new Cache(cacheFolder());
  private readonly pages = new Map<Compilation, Page<Note> | undefined>();
  private readonly unsaved = new Set<Compilation>();

  /** `topic` says what the notes are, and holds all else that they depend on. */
  constructor(
    private readonly solution: Solution,
    private readonly topic: string,
  ) {}

  recall({ compilation, path }: FileBinder): Note | undefined {
    return this.pageOf(compilation)?.entries[path]?.note;
  }

  keep({ compilation, path }: FileBinder, note: Note): void {
    const entry = this.pageOf(compilation)?.entries[path];
    if (!entry) return;
    entry.note = note;
    this.unsaved.add(compilation);
  }

  save(): void {
    for (const compilation of this.unsaved) {
      this.cache.put(this.keyOf(compilation), Buffer.from(JSON.stringify(this.pages.get(compilation))));
    }
  }

  private keyOf({ key }: Compilation): string {
    return cacheKey(currentBuild()?.fingerprint ?? '', this.topic, key);
  }

  private pageOf(compilation: Compilation): Page<Note> | undefined {
    return getOrAdd(this.pages, compilation, () => this.read(compilation));
  }

  /** Undefined where some file in sight has no content key, as an edited one has none, or none has with no cache. */
  private read(compilation: Compilation): Page<Note> | undefined {
    const { files, project, references } = compilation;
    const contexts = references.map((each) => this.pageOf(each)?.context);
    if (contexts.includes(undefined) || [...files.values()].some(({ contentKey }) => !contentKey)) return undefined;
    const stored = this.cache.get(this.keyOf(compilation));
    const old = stored && (JSON.parse(Buffer.from(stored).toString()) as Page<Note>);
    const entries: Record<string, Entry<Note>> = {};
    for (const [path, syntax] of files) {
      const content = syntax.contentKey ?? '';
      const known = old?.entries[path];
      if (known?.content !== content) this.unsaved.add(compilation);
      entries[path] = known?.content === content ? known : { content, outline: outlineKeyOf(syntax) };
    }
    const stamps = project.assemblies.map(({ path }) => this.solution.workspace.files.stamp(path));
    const outlines = Object.values(entries).map(({ outline }) => outline);
    const context = cacheKey(JSON.stringify([project, stamps, contexts, outlines]));
    if (context !== old?.context) for (const entry of Object.values(entries)) delete entry.note;
    return { context, entries };
  }
}
