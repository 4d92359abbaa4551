/** What every name meant at one moment, as plain data: the same from a git revision and from a saved file. */
import type { Meaning } from '../symbols/symbol.js';

export interface Referent extends Meaning {
  /** `class System.Random`. */
  readonly description: string;
  readonly isFramework?: true;
  /** Never stored: `id` is today's, of a type that has moved since, or of a member of one. */
  readonly isMoved?: true;
}

/** A name that lookup found. */
export interface NameAnswer {
  readonly kind: 'name';
  /** Several only for a method group that spans types. */
  readonly referents: readonly Referent[];
  /** A local, a type parameter, or a member that a type around the name declares itself. */
  readonly isOwn?: true;
  readonly isAliased?: true;
}

/** A call, or a name after a value, that an extension may take. */
export interface ExtensionAnswer {
  readonly kind: 'extension';
  /** The IDs of the extensions that may take it. */
  readonly candidates: readonly string[];
  readonly certain?: {
    readonly referent: Referent;
    /** A hash of the parameter types of each overload that it may be. */
    readonly overloads: readonly number[];
    /** A hash of the types of the receiver and the arguments. */
    readonly operands: number;
  };
}

/** A call, a creation, an indexer, an operator or a member access that overload resolution settled. */
export interface UseAnswer {
  readonly kind: 'use';
  /** With its `overload`. */
  readonly referent: Referent;
  readonly isExtension?: true;
  /** A hash of the types of the receiver and the arguments. */
  readonly operands: number;
  /** A hash of the type of its result. */
  readonly result: number;
  /** A hash of each overload that was a candidate. */
  readonly candidates: readonly number[];
}

/**
 * `member`: a call that no extension takes, or a use that was not settled. `keyword`: `var`, `dynamic` and their like,
 * or with `operands`, a built-in operator.
 */
export type RecordedAnswer =
  | NameAnswer
  | UseAnswer
  | ExtensionAnswer
  | { readonly kind: 'member' }
  | { readonly kind: 'keyword'; readonly operands?: number };

export interface RecordedProject {
  /** From the repository's root, as every path here. */
  readonly path: string;
  readonly framework: string;
  /** The `#if` symbols of a synthetic configuration; else empty. */
  readonly invention: string;
  readonly assembly: string;
  /** Absent in version 1. */
  readonly languageVersion?: number;
  /** The keys of its global usings. */
  readonly usings: readonly string[];
  /** The file names of the DLLs that were read, the framework's aside. */
  readonly libraries: readonly string[];
  /** What its build saw and we did not. */
  readonly gaps: readonly string[];
}

/** One file as one project and framework saw it. */
export interface RecordedFileView {
  /** An index into `projects`. */
  readonly project: number;
  /** The keys of the file's own usings. Version 1 has each once, even where two blocks repeat a directive. */
  readonly usings: readonly string[];
  /** For each word, one more than an index into `answers`, or 0. */
  readonly names: Int32Array;
  /** The same for the calls that the compiler writes, by `POSITION NAME ORDINAL`. */
  readonly implicitCalls: Readonly<Record<string, number>>;
  /** The same for the overloads that are used. Absent in version 1. */
  readonly uses?: Readonly<Record<string, number>>;
  /**
   * The same for each `ImpliedCall`, by `POSITION ROLE`. It is optional in version 2. A view without it has, of a branch
   * that no project builds, only the `uses` that start at a name.
   */
  readonly implied?: Readonly<Record<string, readonly number[]>>;
}

export interface RecordedFile {
  readonly path: string;
  readonly words: Int32Array;
  readonly views: readonly RecordedFileView[];
}

export interface Snapshot {
  readonly projects: readonly RecordedProject[];
  readonly answers: readonly RecordedAnswer[];
  readonly files: readonly RecordedFile[];
  /** Never stored: the types that its libraries had beside, and named like, those that are gone today. */
  readonly olderNamesakes?: readonly string[];
}

/** False for version 1. */
export function hasOverloads({ projects }: Snapshot): boolean {
  return projects.every(({ languageVersion }) => languageVersion !== undefined);
}
