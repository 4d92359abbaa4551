import type { Notice, Place } from '../../../src/base/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Edit, Move, Risk } from '../../../src/engine/proposal.js';
import type { Renaming } from '../renaming.js';
import type { RenamedNamespace, RenamedType } from './renamed.js';

export interface DependencyContext {
  readonly solution: Solution;
  readonly renaming: Renaming;
  /** Each type of the source whose full name changes, by its own name, its namespace or an outer type. */
  readonly types: readonly RenamedType[];
  readonly namespaces: readonly RenamedNamespace[];
  /** Whether the user asked for files to follow their types' names. */
  readonly renameFiles: boolean;
  /** Those of the C# and the project files, and of the modules before this one. So are `moves` and `explains`. */
  readonly edits: readonly Edit[];
  readonly moves: readonly Move[];
  readonly explains: readonly Place[];
}

export interface DependencyResult extends Pick<Change, 'creates' | 'follows' | 'drops'> {
  /** At the paths that the files have before any move. */
  readonly edits?: readonly Edit[];
  readonly moves?: readonly Move[];
  /** Each declines the rename, unless `--allow-unknown`. */
  readonly risks?: readonly Risk[];
  /** Text that spells an old name and is right as it stands, such as the argument of a `[MovedFrom]`. */
  readonly explains?: readonly Place[];
  readonly notices?: readonly Notice[];
}

/** One way in which a program depends on a name outside its C#. It follows the rename, or says why it cannot. */
export type NameDependency = (context: DependencyContext) => DependencyResult;

export function startOf(path: string): Place {
  return { path, start: 0, end: 0 };
}
