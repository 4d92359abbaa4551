import type { RewriteOptions } from '../engine/plan.js';
import type { Level } from '../diagnostics/finding.js';
import type { SolutionOptions } from '../solution/solution.js';
import type { WorkspaceOptions } from '../project/workspace.js';

/** What the flags and `namesake.json` can say, under the same names. */
export interface Options extends WorkspaceOptions, SolutionOptions, RewriteOptions {
  readonly prefer?: readonly string[];
  readonly rules?: Readonly<Record<string, Level | 'off'>>;
}
