import type { Notice } from '../base/problems.js';
import type { Solution } from '../solution/solution.js';

export const STRATEGIES = ['auto', 'alias', 'qualify', 'global', 'move-using', 'global-alias'] as const;

export type Strategy = (typeof STRATEGIES)[number];

export interface RewriteOptions {
  readonly strategy?: Strategy;
  readonly allowUnknown?: boolean;
}

/** A line of the report. Positions are those before the step that it belongs to. */
export interface Entry {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly rule?: string;
  readonly decidedBy?: string;
}

export interface FileChange {
  readonly path: string;
  /** Undefined where the file is created. */
  readonly before: Uint8Array | undefined;
  /** Undefined where the file is removed. */
  readonly after: Uint8Array | undefined;
  /** On the created side of a move: the path that it had. */
  readonly movedFrom?: string;
}

/** Edits that have passed the verifier. Only the engine makes one, and only one of these is written or printed. */
export interface Plan {
  readonly before: Solution;
  readonly after: Solution;
  /** Sorted by path. */
  readonly files: readonly FileChange[];
  /** The transform's own changes, and the names that were fixed or kept by a repair. */
  readonly done: readonly Entry[];
  readonly declined: readonly Entry[];
  readonly notices: readonly Notice[];
  /** Bindings that were compared and hold, and those that depend on something that could not be read. */
  readonly verified: number;
  readonly unknown: number;
}
