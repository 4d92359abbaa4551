import type { Place } from '../../../src/base/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Edit, Risk } from '../../../src/engine/proposal.js';
import type { Renaming } from '../renaming.js';

export interface DependencyContext {
  readonly solution: Solution;
  readonly renaming: Renaming;
  /** Those of the C# and the project files. */
  readonly edits: readonly Edit[];
  readonly moves: NonNullable<Change['moves']>;
}

export interface DependencyResult {
  readonly edits?: readonly Edit[];
  readonly risks?: readonly Risk[];
}

/** One way in which a program depends on a name outside its C#. It follows the rename, or says why it cannot. */
export type NameDependency = (context: DependencyContext) => DependencyResult;

export function startOf(path: string): Place {
  return { path, start: 0, end: 0 };
}
