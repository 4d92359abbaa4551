import type { Place } from '../base/span.js';

export type Level = 'error' | 'warning';

/** What is wrong, why, and what to type. The place is the name's. */
export interface Finding extends Place {
  readonly rule: string;
  /** The compiler's code, where it has one. */
  readonly code?: string;
  readonly level: Level;
  readonly message: string;
  /** Lines under the code frame: `found first`, `hidden`, `candidate`. Paths in `text` are relative to `cwd`. */
  readonly details: readonly { readonly label: string; readonly text: string; readonly place?: Place }[];
  /** The commands that fix it: one, or one for each candidate. */
  readonly remedies: readonly string[];
  /** Findings with one cause share this, and read as one group. */
  readonly cause: string;
  /** Where it occurs: a file may be compiled several times. */
  readonly projects: readonly { readonly path: string; readonly framework: string }[];
}
