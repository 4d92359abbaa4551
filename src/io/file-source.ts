export interface FolderEntry {
  readonly name: string;
  /** What a symbolic link leads to counts. */
  readonly kind: 'file' | 'folder';
  readonly isLink: boolean;
}

/** Where files come from: the disk, a git revision, or either with changes laid over it. */
export interface FileSource {
  /** Undefined where there is no such file. */
  read(path: string): Uint8Array | undefined;
  kindOf(path: string): FolderEntry['kind'] | undefined;
  /** Sorted by name; empty where there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  /** The path with links resolved, to tell that two paths are one file or that a folder holds itself. */
  realPath(path: string): string;
  /** Cheap, and different whenever the content is: size and times, or a hash. Undefined where there is no file. */
  stamp(path: string): string | undefined;
  /** When it was written, in milliseconds: `Infinity` for content that is not on the disk, 0 where there is no file. */
  modified(path: string): number;
}

/** New contents by path; `undefined` deletes. */
export type FileChanges = ReadonlyMap<string, Uint8Array | undefined>;

export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
}

/** A decoded file that knows how to go back to its own encoding. */
export interface SourceText {
  /** Without the BOM; line ends as they are. */
  readonly text: string;
  /** The line end that most lines have. */
  readonly newline: string;
  /**
   * Edited text in this file's encoding, with its BOM. Undefined where the encoding cannot hold it, or where the file
   * has bytes that would not be written back as they are.
   */
  encode(text: string): Uint8Array | undefined;
  positionOf(offset: number): Position;
  offsetOf(position: Position): number | undefined;
  /** Without its line end. */
  lineText(line: number): string;
}
