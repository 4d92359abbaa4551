/** What a markup language gives, so that every command can treat its files as source. */
import type { Compilation } from '../binder/binding.js';
import type { SourceText } from '../io/file-source.js';
import type { MarkupFile, Project } from '../project/project.js';
import type { Projection } from '../project/projection.js';

/** One project's files, as a language sees them. */
export interface MarkupContext {
  readonly project: Project;
  /** Undefined where the file is missing or is not text. A file that is read here is watched for edits. */
  text(path: string): SourceText | undefined;
  /** The C# of one of the compilation's files. */
  codeOf(path: string): string;
  bytesOf(path: string): Uint8Array | undefined;
  /** The path that a file will have once the rewrite in hand has moved it. */
  finalPath(path: string): string;
}

/** A file that is scanned. Tags depend on symbols, so all files declare their classes before any is projected. */
export interface MarkupDocument {
  /** C# with the classes and members that the file declares. It need have no statements. */
  readonly declarations: string;
  /**
   * `compilation` has the project's C# and the `declarations` of all its markup. If the result does not parse, this is
   * called again with `parses`, which tells whether a file of C# does, so that only what is broken need be left out.
   */
  project(compilation: Compilation, parses?: (code: string) => boolean): Projection;
}

export interface MarkupLanguage {
  readonly kind: MarkupFile['kind'];
  /** By path. A file that it leaves out is reported as unread. It never throws for bad markup. */
  read(files: readonly MarkupFile[], context: MarkupContext): ReadonlyMap<string, MarkupDocument>;
}
