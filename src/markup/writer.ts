/** Builds the C# of a projection, and its map. */
import type { Span } from '../base/span.js';
import type { Mapping } from '../project/projection.js';

/** A file that C# is copied from. */
export interface WrittenFile {
  readonly path: string;
  readonly text: string;
}

export class ProjectionWriter {
  text = '';
  readonly mappings: Mapping[] = [];

  /** Scaffolding. Name each type in it from `global::`, so that no edit can change its meaning. */
  write(text: string): this {
    this.text += text;
    return this;
  }

  copy({ path, text }: WrittenFile, { start, end }: Span, more: Pick<Mapping, 'mirrors' | 'lookup'> = {}): this {
    return this.mapped(text.slice(start, end), { source: { path, start, end }, ...more });
  }

  /** An identifier that the markup at `span` depends on, and does not spell. */
  imply(name: string, { path }: WrittenFile, { start, end }: Span): this {
    return this.mapped(name, { source: { path, start, end }, isImplied: true });
  }

  /** Takes back all that was written from an offset on. */
  truncate(length: number): void {
    this.text = this.text.slice(0, length);
    this.mappings.length = this.mappings.findLastIndex(({ start }) => start < length) + 1;
  }

  private mapped(text: string, mapping: Omit<Mapping, 'start' | 'end'>): this {
    const start = this.text.length;
    if (text !== '') this.mappings.push({ start, end: start + text.length, ...mapping });
    return this.write(text);
  }
}
