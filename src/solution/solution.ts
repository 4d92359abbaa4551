import type { Notice } from '../base/problems.js';
import type { ProgressOptions } from '../base/progress.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import type { FileChanges } from '../io/file-source.js';
import type { Workspace } from '../project/workspace.js';
import type { PlannedMoves } from './markup.js';

export interface SolutionOptions extends ProgressOptions {
  /** Worker threads for parsing. Defaults to the number of cores; a small job starts none. */
  readonly jobs?: number;
  readonly cache?: boolean;
}

/** Which synthetic configurations to add. `stable`, the default, gives those that stored snapshots name. */
export type Coverage = 'stable' | 'fewest';

/** A workspace that is parsed and ready to bind, as an immutable value. */
export interface Solution {
  readonly workspace: Workspace;
  readonly options: SolutionOptions;
  readonly compilations: readonly Compilation[];
  /** The workspace's, and those about files and assemblies that could not be read. */
  readonly notices: readonly Notice[];
  /** Every source file that some compilation has, sorted. A markup file is there as its C#: `Home.razor#cs`. */
  readonly paths: readonly string[];
  /** Those of `paths` that stand for a file: itself, or the C# of a markup file in each project and framework. */
  documentsOf(path: string): readonly string[];
  /** One for each compilation that has the file, the real ones first. */
  bindersOf(path: string): readonly FileBinder[];
  /** Adds synthetic compilations until every `#if` branch, and every missing `#else`, is live in one. */
  withEveryBranch(coverage?: Coverage): Promise<Solution>;
  /** Parses only what changed, keeps the synthetic configurations, and shares the unaffected compilations. */
  with(changes: FileChanges, moves?: PlannedMoves): Promise<Solution>;
}
