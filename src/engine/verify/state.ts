import { inheritanceOf } from '../../binder/lookup/members.js';
import type { Solution } from '../../solution/solution.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { Usage } from '../../syntax/lowered.js';
import type { Drafts } from '../../edit/drafts.js';
import { lastOfChain } from '../../edit/names/names.js';
import { verifyFile } from './file.js';
import type { VerificationContext } from './comparison.js';
import { affectedFiles } from '../../solution/incremental/affected-files.js';
import { withProgress } from '../../base/progress.js';
import { isBeyondRepair, release } from './verdict.js';
import type { FileVerdict, Mismatch } from './verdict.js';
import { isDeepStrictEqual } from 'node:util';
import { compareText, getOrAdd } from '../../base/collections.js';
import { isProjectedPath } from '../../base/paths.js';
import type { Draft } from '../../edit/draft.js';
import { projectedDraft } from '../../edit/projected/draft.js';
import type { Projection } from '../../project/projection.js';
import type { PlannedMoves } from '../../solution/markup.js';

interface Entry extends Pick<FileVerdict, 'verified' | 'unknown'> {
  /** How many times the solution had been edited when the file was last verified. */
  readonly at: number;
  readonly dependsOnTypes: boolean;
}

/** Keeps each file's verdict across rounds of repair, and verifies a file again only if an edit can affect it. */
export class VerificationState {
  current: Solution;
  /** The files that still have a mismatch or a fault. */
  open = new Map<string, FileVerdict>();
  private readonly entries = new Map<string, Entry>();
  private readonly reopened = new Set<string>();
  private version = 0;
  private moves: PlannedMoves = new Map();
  private readonly projectedDrafts = new WeakMap<Projection, Draft>();
  /** The symbol keys of each `class A : B` whose `B` meant the wrong type in some round. */
  private readonly typesWithWrongBase = new Set<string>();

  constructor(
    private readonly before: Solution,
    private readonly drafts: Drafts,
  ) {
    this.current = before;
  }

  reopen(path: string): void {
    this.reopened.add(path);
  }

  /**
   * A file that uses `A` may have been verified while the `B` of `class A : B` was still waiting for its repair.
   * Marks such files to be verified again. False if there is none.
   */
  reopenStale(context: VerificationContext): boolean {
    for (const [path, { at, dependsOnTypes }] of this.entries) {
      if (at !== this.version && (dependsOnTypes || this.mayDependOnWrongBase(path, context))) this.reopen(path);
    }
    return this.reopened.size > 0;
  }

  /** Undefined for a file that is not edited. The C# of a markup file is edited whenever it comes out different. */
  draftOf(path: string): Draft | undefined {
    if (!isProjectedPath(path)) return this.drafts.get(path);
    const [was, now] = [this.before, this.current].map(({ workspace }) => workspace.projectionOf(path));
    if (!was || !now || was.text === now.text) return undefined;
    return getOrAdd(this.projectedDrafts, now, () => projectedDraft(was, now, (file) => this.drafts.get(file)));
  }

  async update(context: VerificationContext, moves: PlannedMoves): Promise<void> {
    const { before, drafts, current: previous } = this;
    const touched = drafts.takeTouched();
    if (touched.size > 0 || !isDeepStrictEqual(moves, this.moves)) {
      this.current = await previous.with(touched, moves);
      this.moves = moves;
      this.version++;
    }
    const reached = affectedFiles(previous, this.current);
    const waiting = [...this.open].flatMap(([path, verdict]) => (mayEndElsewhere(verdict) ? path : []));
    const repaired = [...this.open].flatMap(([path, verdict]) => (isBeyondRepair(verdict) ? [] : path));
    const paths = new Set([...reached, ...touched.keys(), ...this.reopened, ...repaired]);
    const affected = previous === before ? reached : affectedFiles(before, this.current);
    const verifyAll = (all: readonly string[]): void => {
      for (const path of withProgress(before.options, 'Verifying file', all.toSorted())) {
        this.open.delete(path);
        if (affected.has(path) || drafts.get(path) || context.intents.has(path)) this.verify(path, context);
        else this.entries.delete(path);
      }
    };
    this.reopened.clear();
    verifyAll([...paths]);
    // A repair elsewhere may end a fault, so faults count only at the last. Till then they need not be up to date.
    if ([...this.open.values()].every(isBeyondRepair)) verifyAll(waiting.filter((path) => !paths.has(path)));
    this.open = new Map([...this.open].sort(([a], [b]) => compareText(a, b)));
  }

  totals(): Pick<FileVerdict, 'verified' | 'unknown'> {
    const totals = { verified: 0, unknown: 0 };
    for (const { verified, unknown } of this.entries.values()) {
      totals.verified += verified;
      totals.unknown += unknown;
    }
    return totals;
  }

  /** With no intent and no rename, each type gets its old base back, so only code in a type derived from it was misread. */
  private mayDependOnWrongBase(path: string, { intents, oldKeys }: VerificationContext): boolean {
    if (this.typesWithWrongBase.size === 0) return false;
    if (intents.size > 0 || oldKeys.hasRenames) return true;
    return this.before
      .bindersOf(path)
      .some((binder) =>
        binder.syntax.data.types
          .flatMap(({ scope }) => binder.typeAt(scope) ?? [])
          .some((type) => inheritanceOf(type).types.some((each) => this.typesWithWrongBase.has(oldKeys.symbol(each)))),
      );
  }

  private verify(path: string, context: VerificationContext): void {
    if (this.drafts.get(path) && !this.drafts.bytesOf(path)) {
      const reason =
        "the file's encoding cannot hold the edited text, or would not keep all of its bytes: save it as UTF-8 with a byte order mark";
      const fault = { place: { path, start: 0, end: 0 }, reason };
      this.open.set(path, { comparisons: [], mismatches: [], faults: [fault], verified: 0, unknown: 0 });
      return;
    }
    const verdict = verifyFile(this.before, this.current, path, context);
    const { verified, unknown, comparisons, mismatches, faults } = verdict;
    const dependsOnTypes = comparisons.some((comparison) => comparison.dependsOnTypes);
    this.entries.set(path, { verified, unknown, dependsOnTypes, at: this.version });
    // A comparison holds on to the compilations of its round.
    if (isBeyondRepair(verdict)) this.open.set(path, { ...verdict, comparisons: [] });
    else if (mismatches.length + faults.length > 0) this.open.set(path, verdict);
    release(verdict);
    for (const type of mismatches.flatMap(derivedTypeAt)) this.typesWithWrongBase.add(context.newKeys.symbol(type));
  }
}

function mayEndElsewhere(verdict: FileVerdict): boolean {
  return isBeyondRepair(verdict) && !verdict.faults.some(({ isFinal }) => isFinal);
}

/** For the `B` of `class A : B`, the type `A`. */
function derivedTypeAt({ comparison: { after }, node }: Mismatch): TypeSymbol | [] {
  const { syntax } = after;
  return (syntax.usage(lastOfChain(syntax, node)) === Usage.Base && after.typeAt(syntax.scope(node))) || [];
}
