/** A write that is all or nothing: check, journal, stage every file, then rename each into place. */
import fs from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, UnfinishedWriteError } from '../../base/problems.js';
import { diskFiles } from '../disk.js';
import { causeOf, pathOf } from '../system-error.js';
import { isBusy } from './busy.js';
import { entryAt, putInPlace, remove, stage } from './files.js';
import { journalPath, renameJournal, savePendingJournal, type Journal } from './journal.js';
import { withLock } from './lock.js';
import { changedSinceRead, missingFolders, refuseIfChanged, resolveTargets } from './targets.js';
import type { Replacement, WriteTarget } from './targets.js';
import { CUT_OFF, refuseLaterChanges, restore, WAYS_ON } from './undo.js';

export interface ReplaceOptions {
  /** The stamps of the other files that the edits were planned on. None may have changed. */
  readonly inputs?: ReadonlyMap<string, string | undefined>;
  /** Runs once the files are in place. If it says no, they are taken back. */
  readonly accept?: () => Promise<boolean>;
  /** Takes the write back. */
  readonly signal?: AbortSignal;
}

export type WriteOutcome = 'written' | 'rejected' | 'interrupted';

/** Throws an `InputError` where it fails: an `UnfinishedWriteError` if anything is left to undo. */
export async function replaceFiles(
  root: string,
  replacements: readonly Replacement[],
  options: ReplaceOptions = {},
): Promise<WriteOutcome> {
  try {
    return await withLock(root, async () => {
      if (entryAt(journalPath(root, 'pending'))) throw new InputError(CUT_OFF);
      const targets = resolveTargets(root, replacements);
      const disk = diskFiles();
      for (const [path, stamp] of options.inputs ?? []) if (disk.stamp(path) !== stamp) throw changedSinceRead(path);
      return new Transaction(root, targets, options).run();
    });
  } catch (error) {
    if (error instanceof UnfinishedWriteError) throw error;
    throw new InputError(`${describe(error)}. Nothing was changed`, pathOf(error));
  }
}

function describe(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const advice = isBusy(error) ? ' (check its permissions, and close the program that holds it)' : '';
  return `cannot write: ${causeOf(error)}${advice}`;
}

class Transaction {
  private readonly journal: Journal;
  private readonly replaced: WriteTarget[] = [];

  constructor(
    private readonly root: string,
    private readonly targets: readonly WriteTarget[],
    private readonly options: ReplaceOptions,
  ) {
    this.journal = { entries: targets, folders: missingFolders(targets) };
  }

  async run(): Promise<WriteOutcome> {
    try {
      await this.write();
      const isAccepted = (await this.options.accept?.()) ?? true;
      await this.heedSignal();
      if (isAccepted) {
        renameJournal(this.root, 'pending', 'last');
        return 'written';
      }
    } catch (error) {
      if (!this.options.signal?.aborted) {
        this.takeBack(describe(error));
        throw error;
      }
    }
    const outcome = this.options.signal?.aborted ? 'interrupted' : 'rejected';
    this.takeBack(`the write was ${outcome}`);
    return outcome;
  }

  private async write(): Promise<void> {
    savePendingJournal(this.root, this.journal);
    for (const folder of this.journal.folders) fs.mkdirSync(folder);
    // A full disk shows here, while no file has been touched.
    await this.forEachTarget(({ path, after, permissions }) => after && stage(path, after, permissions));
    await this.forEachTarget((target) => {
      (target.after ? putInPlace : remove)(target.path, () => refuseIfChanged(target.path, target.before?.bytes));
      this.replaced.push(target);
    });
  }

  private async forEachTarget(step: (target: WriteTarget) => void): Promise<void> {
    for (const target of this.targets) {
      await this.heedSignal();
      try {
        step(target);
      } catch (error) {
        throw new InputError(describe(error), target.path);
      }
    }
  }

  /** A signal is delivered only when the event loop turns. */
  private async heedSignal(): Promise<void> {
    await nextTurn();
    this.options.signal?.throwIfAborted();
  }

  private takeBack(reason: string): void {
    try {
      refuseLaterChanges(this.replaced, 'pending');
      restore(this.root, this.journal, this.replaced);
    } catch (error) {
      const advice =
        error instanceof InputError ? error.message : `taking it back failed (${causeOf(error)}): ${WAYS_ON}`;
      throw new UnfinishedWriteError(`${reason}, and ${advice}`, pathOf(error));
    }
  }
}
