import type { Place, Span } from '../base/span.js';
import type { Workspace } from '../project/workspace.js';
import type { Import, Symbol } from '../symbols/symbol.js';
import type { NodeId, UsingDirective } from '../syntax/lowered.js';
import type { Collision, Option } from './collisions/collision.js';
import type { Survey } from './collisions/survey.js';
import type { Level } from './finding.js';

/** One kind of collision. docs/rules.md is made from these, and tests run each example. */
export interface Rule {
  readonly name: string;
  readonly level: Level;
  /** The compiler's usual codes for it. */
  readonly codes: readonly string[];
  readonly summary: string;
  /** Markdown: why it happens, and what fixes it. */
  readonly help: string;
  readonly example: Example;
  /** A build never deletes what a generator once wrote, so a declaration there may be stale. */
  readonly distrustsBuildOutput?: boolean;
  find(survey: Survey, workspace: Workspace): readonly Problem[];
}

/** The text of a file `Example.cs`. */
export interface Example {
  /** As it was committed, for a rule that needs a baseline. */
  readonly committed?: string;
  readonly before: string;
  /** The arguments of the command that fixes it. Absent where only its author can. */
  readonly command?: string;
  readonly after: string;
}

/** What a rule finds in one file of one compilation. */
export interface Problem {
  readonly span: Span;
  readonly code?: string;
  /** Set where the code compiles, though the rule is about errors. */
  readonly isWarning?: boolean;
  readonly message: string;
  /** The same sentence for all problems with one cause. */
  readonly cause: string;
  readonly mentions: readonly Mention[];
  readonly cure: Cure;
}

/** A symbol or a directive that takes part in a problem. */
export interface Mention extends Partial<Option> {
  readonly label: string;
  /** Which of the symbol's declarations is meant. Defaults to the first. */
  readonly declaredAt?: Place;
}

export type Cure =
  /** `fix` respells the name, once it knows what it means. */
  | { readonly kind: 'respell'; readonly collision: Collision }
  | DirectiveCure
  /** `fix` writes `@` before the names at these offsets. */
  | { readonly kind: 'escape'; readonly offsets: readonly number[] }
  /** `retarget` points the name at one of these. */
  | { readonly kind: 'retarget'; readonly node: NodeId; readonly targets: readonly Symbol[]; readonly isAll: boolean }
  | { readonly kind: 'rename'; readonly symbol: Symbol }
  | { readonly kind: 'advice'; readonly text: string };

/** `fix` edits the directive itself. */
export type DirectiveCure =
  | { readonly kind: 'add-static' | 'drop-static'; readonly directive: UsingDirective; readonly target: Symbol }
  | {
      readonly kind: 'drop-type-arguments';
      readonly directive: UsingDirective;
      readonly target: Symbol;
      readonly nodes: readonly NodeId[];
    }
  | {
      readonly kind: 'drop-alias';
      readonly directive: UsingDirective;
      readonly first: Import;
      readonly second: Import;
      /** Each may mean either. */
      readonly uses: readonly Collision[];
    };
