/** What a transform hands to the engine: text edits, and the meanings that it sets out to change. */
import type { Notice } from '../base/problems.js';
import type { Place } from '../base/span.js';
import type { Edit, FileEdits, Fragment } from '../edit/edit.js';
import type { Solution } from '../solution/solution.js';
import type { Meaning, NamespaceSymbol, TypeSymbol } from '../symbols/symbol.js';
import type { VerificationPolicy } from './policy.js';

export { CHANGING_MEANINGS, RENAMING } from './policy.js';
export type { Edit, Fragment, VerificationPolicy };
export type { Strategy } from './plan.js';

/** The name whose identifier starts at `offset` must mean `meaning`. The engine finds the spelling. */
export interface Intent {
  readonly path: string;
  readonly offset: number;
  readonly meaning: Meaning;
  /** The key of the compilation in which it holds. Defaults to all that see the name. */
  readonly compilation?: string;
  /** It comes from `--prefer`, or is the only candidate: it may also decide the same name in branches that no project builds. */
  readonly appliesToAllBranches?: boolean;
  /** For the report: the rule that found it, and what decided. */
  readonly rule?: string;
  readonly decidedBy?: string;
  /** For the report: the compiler's error at a call, which the rule's name does not tell. */
  readonly code?: string;
}

export interface Drop extends Place {
  /** The key of the compilation in which it holds. Defaults to all. */
  readonly compilation?: string;
}

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Edits and intents that are made together or not at all. */
export interface Change extends FileEdits {
  /** What it does, in the present tense, which is true of a dry run too: "moves 3 usings inside namespace Shop". */
  readonly summary: string;
  /** Where it is reported. */
  readonly place: Place;
  /** Reported in its stead, where it does several things: one for each directive that it removes. */
  readonly parts?: readonly { readonly place: Place; readonly summary: string }[];
  readonly rule?: string;
  readonly intents?: readonly Intent[];
  /** Made last, once the edits are verified. If one cannot be made, nothing is changed. */
  readonly moves?: readonly Move[];
  /** Unread files in which the transform has itself followed its names. The verifier does not search them. */
  readonly follows?: readonly string[];
  /** Spans whose names the change removes on purpose, or whose broken names it fixes. Using directives need not be listed. */
  readonly drops?: readonly Drop[];
  /** What it may break where the verifier cannot look. It is declined for these, unless `--allow-unknown`. */
  readonly risks?: readonly Risk[];
  /** A more modest change to try if this one cannot be proved safe, given where that failed. */
  readonly fallback?: (failures: readonly Declined[]) => Change | undefined;
  /** What it leaves undone, as a fallback may: reported if the change is made. */
  readonly leaves?: readonly Declined[];
  /** Declining it, or what it leaves, is worth a note, not a failure. */
  readonly isOptional?: boolean;
}

export interface Declined {
  readonly place: Place;
  readonly reason: string;
  readonly advice?: string;
}

/** What an edit may break where the verifier cannot look. */
export interface Risk extends Declined {
  /** A sentence. It names `--allow-unknown` only where the program may well go on working. */
  readonly advice: string;
}

export interface Proposal {
  readonly changes: readonly Change[];
  /** What the transform itself would not do. */
  readonly declined?: readonly Declined[];
  readonly notices?: readonly Notice[];
  /** What the verifier may let pass. Without it, nothing. */
  readonly policy?: VerificationPolicy;
  /** One declined change declines them all. */
  readonly isAllOrNothing?: boolean;
  /** A more modest proposal to try if a change of this one is declined, given where that failed. */
  readonly fallback?: (failures: readonly Declined[]) => Proposal | undefined;
  /** A change that needs a repair is declined: `usings prune` must not qualify a name so that its using can go. */
  readonly forbidsRepairs?: boolean;
  /** Even for an intent, no call is rewritten so that it compiles to other code, as `a?.B()` would with `is { }`. */
  readonly keepsCode?: boolean;
  /** What is wrong with the result although each name in it holds. It is asked once the repairs are made. */
  readonly validate?: (after: Solution) => readonly Declined[];
  /** The new `fullName` of a namespace or type that the edits rename. Nested types and members follow their type. */
  readonly renamed?: (symbol: NamespaceSymbol | TypeSymbol) => string | undefined;
  /**
   * Generated files and files outside the selected paths may be edited. What the build writes is edited for the
   * verifier alone, as the next build will write it.
   */
  readonly editsEverywhere?: boolean;
  /** The only side of a namespace declaration on which a repair may add a directive. */
  readonly placement?: 'inside' | 'outside';
  /** Run the transform again on the result until it proposes nothing: one repair may uncover the next. */
  readonly repeats?: boolean;
}

/** A pure function. The solution that it gets has every `#if` branch live in some compilation. */
export interface Transform {
  (solution: Solution): Proposal;
  /** Set where it compares with a snapshot, and so needs the configurations that the snapshot names. */
  readonly readsSnapshot?: boolean;
}
