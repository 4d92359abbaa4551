import { getOrAdd, groupBy } from '../base/collections.js';
import { bytesOfNewFile } from '../project/code-pages.js';
import type { Workspace } from '../project/workspace.js';
import { Draft } from './draft.js';
import type { FileEdits } from './edit.js';
import { withoutRepeats } from './names/respell.js';

/** The edited files of one rewrite. */
export class Drafts {
  private readonly drafts = new Map<string, Draft>();
  private readonly bytes = new WeakMap<Draft, Uint8Array | undefined>();
  private readonly touched = new Set<string>();

  constructor(private readonly original: Workspace) {}

  get(path: string): Draft | undefined {
    return this.drafts.get(path);
  }

  paths(): string[] {
    return [...this.drafts.keys()];
  }

  /** Applies edits that are all in the coordinates of the present texts. */
  apply(changes: readonly FileEdits[], isWanted: (path: string) => boolean = () => true): void {
    const edits = changes.flatMap(({ edits = [] }) => edits);
    const creations = changes
      .flatMap(({ creates = [] }) => creates)
      .map(({ path, text }) => ({ path, start: 0, end: 0, insert: text }));
    for (const [path, own] of groupBy(withoutRepeats([...creations, ...edits]), ({ path }) => path)) {
      if (!isWanted(path)) continue;
      const draft = this.drafts.get(path) ?? Draft.of(this.exists(path) ? this.original.text(path).text : '');
      this.drafts.set(path, draft.edited(own));
      this.touched.add(path);
    }
  }

  discard(path: string): void {
    if (this.drafts.delete(path)) this.touched.add(path);
  }

  /** The contents of the files that were edited or discarded since the last call. */
  takeTouched(): Map<string, Uint8Array | undefined> {
    const contents = new Map([...this.touched].map((path) => [path, this.bytesOf(path) ?? this.original.read(path)]));
    this.touched.clear();
    return contents;
  }

  /** Undefined where there is no draft, or the file's encoding cannot hold it. */
  bytesOf(path: string): Uint8Array | undefined {
    const draft = this.drafts.get(path);
    if (!draft) return undefined;
    const { original } = this;
    return getOrAdd(this.bytes, draft, () =>
      this.exists(path) ? original.text(path).encode(draft.text) : bytesOfNewFile(draft.text, original.projects),
    );
  }

  private exists(path: string): boolean {
    return this.original.files.kindOf(path) === 'file' || this.original.read(path) !== undefined;
  }
}

export function pathsWrittenBy({ edits = [], creates = [] }: FileEdits): string[] {
  return [...new Set([...edits, ...creates].map(({ path }) => path))];
}
