import fs from 'node:fs';
import { posix } from 'node:path';
import { InputError, type Notice } from '../../base/problems.js';
import { STATE_FOLDER } from '../state-folder.js';
import { causeOf, pathOf } from '../system-error.js';
import { contentAt, entryAt, hashOf, putInPlace, remove, stage, stagingPath } from './files.js';
import { journalPath, loadJournal, renameJournal, type Journal, type JournalEntry } from './journal.js';
import { isLocked, withLock } from './lock.js';

export const CUT_OFF = 'an earlier write was cut off, and may be half done: run `namesake undo` to restore every file';

/** What every command says first, if a write under `root` has begun and not ended. */
export function unfinishedWrite(root: string): Notice | undefined {
  if (!fs.existsSync(`${root}/${STATE_FOLDER}/pending.journal`)) return undefined;
  if (isLocked(root)) return { level: 'note', message: 'another namesake is writing in this repository' };
  return { level: 'warning', message: CUT_OFF };
}

export function hasJournal(root: string): boolean {
  return (['pending', 'last'] as const).some((name) => entryAt(journalPath(root, name)));
}

export interface UndoOptions {
  /** Restore even the files that have changed since the write. */
  readonly force?: boolean;
}

/** Takes back the write that was cut off, or else the last one. Returns the files that it restored. */
export async function undoWrite(root: string, { force }: UndoOptions = {}): Promise<string[]> {
  try {
    return await withLock(root, async () => {
      const pending = loadJournal(root, 'pending');
      const journal = pending ?? loadJournal(root, 'last');
      if (!journal) throw new InputError('there is no write to undo');
      if (!force) refuseLaterChanges(journal.entries);
      // From here on, an undo that is cut off counts as an unfinished write, and can be run again.
      if (!pending) renameJournal(root, 'last', 'pending');
      return restore(root, journal);
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot undo: ${causeOf(error)}. Mend that, and run \`namesake undo\` again`, pathOf(error));
  }
}

export function refuseLaterChanges(entries: readonly JournalEntry[]): void {
  const changed = entries.filter(({ path, before, afterHash }) => {
    const hash = hashOf(contentAt(path));
    return hash !== afterHash && hash !== hashOf(before?.bytes);
  });
  if (changed.length === 0) return;
  const subject = changed.length === 1 ? 'this file has' : `this file and ${changed.length - 1} more have`;
  throw new InputError(
    `${subject} changed since the write, so nothing was taken back. \`namesake undo --force\` discards those changes`,
    changed[0].path,
  );
}

/** Puts the old content back in `entries`, and clears away all else that the pending write left. */
export function restore(root: string, journal: Journal, entries = journal.entries): string[] {
  // First, since it frees the room that restoring needs.
  for (const { path } of journal.entries) remove(stagingPath(path));
  const written = entries.filter(({ path, before }) => hashOf(contentAt(path)) !== hashOf(before?.bytes));
  for (const { path, before } of written) {
    if (before) {
      fs.mkdirSync(posix.dirname(path), { recursive: true });
      // The journal is about to go, so these bytes must be on the disk.
      stage(path, before.bytes, before, { flush: true });
      putInPlace(path);
    } else {
      remove(path);
    }
  }
  for (const folder of journal.folders.toReversed()) {
    if (entryAt(folder)?.isDirectory() && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
  remove(stagingPath(journalPath(root, 'pending')));
  remove(journalPath(root, 'pending'));
  return written.map(({ path }) => path);
}
