import type { FileBinder } from '../../binder/binding.js';
import { writtenNameOf } from '../../binder/uses.js';
import type { Solution } from '../../solution/solution.js';
import type { ParsedFile } from '../../edit/usings/editor.js';
import type { Strategy } from '../plan.js';
import type { Change, Proposal } from '../proposal.js';
import type { View } from '../../edit/names/speller.js';
import type { FileComparison } from '../verify/comparison.js';
import type { Mismatch } from '../verify/verdict.js';

/** One identifier in the edited text that means the wrong thing in some compilation. */
export interface RepairSite {
  readonly offset: number;
  readonly mismatch: Mismatch;
  /** Each compilation in which it must mean something that can be spelled. */
  readonly views: readonly View[];
}

/** Edits, in the coordinates of the edited text, that should give some sites their meanings. */
export interface Repair extends Pick<Change, 'edits' | 'creates'> {
  readonly serves: readonly RepairSite[];
  readonly summary: string;
  /**
   * Names a repair that reaches beyond its sites, as a directive does. Where it goes wrong, it is taken back and
   * banned, and a more modest one is tried.
   */
  readonly speculation?: string;
  /** Repairs with the same key, from whichever file, make their edits once. */
  readonly sharedAs?: string;
  /** The strategy that was asked for and could not work here. */
  readonly insteadOf?: Strategy;
}

/** One file, as it stands after the edits so far. */
export interface RepairContext extends ParsedFile {
  readonly solution: Solution;
  /** Before any edit. */
  readonly original: Solution;
  readonly binders: readonly FileBinder[];
  readonly comparisons: readonly FileComparison[];
  readonly strategy: Strategy;
  readonly placement: Proposal['placement'];
  readonly keepsCode: Proposal['keepsCode'];
  isBanned(speculation: string): boolean;
  mayEdit(path: string): boolean;
}

export function siteName({ mismatch: { comparison, node, use } }: RepairSite): string {
  return use ? writtenNameOf(use) : comparison.after.syntax.name(node);
}
