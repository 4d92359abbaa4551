import fs from 'node:fs';
import { posix } from 'node:path';
import { InputError, UnfinishedWriteError, type Notice } from '../../base/problems.js';
import { STATE_FOLDER } from '../state-folder.js';
import { causeOf, pathOf } from '../system-error.js';
import { contentAt, entryAt, hashOf, putInPlace, remove, stage, stagingPath } from './files.js';
import {
  journalPath,
  loadJournal,
  renameJournal,
  type Journal,
  type JournalEntry,
  type JournalName,
} from './journal.js';
import { isLocked, withLock } from './lock.js';

const KEEP = '`namesake undo --keep` to keep the files as they are';
export const WAYS_ON = `run \`namesake undo\` to restore every file, or ${KEEP}`;
export const CUT_OFF = `an earlier write was cut off, and may be half done: ${WAYS_ON}`;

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
  /** Restore nothing: leave the files of a write that was cut off as they are, and drop its journal. */
  readonly keep?: boolean;
}

/** Takes back the write that was cut off, or else the last one. Returns the files that it restored. */
export async function undoWrite(root: string, { force, keep }: UndoOptions = {}): Promise<string[]> {
  if (force && keep) throw new InputError('give either --force, which restores the files, or --keep, which does not');
  let hasBegun = false;
  try {
    return await withLock(root, async () => {
      if (keep) {
        dropPendingJournal(root);
        return [];
      }
      const name = entryAt(journalPath(root, 'pending')) ? 'pending' : 'last';
      const journal = loadJournal(root, name);
      if (!journal) throw new InputError('there is no write to undo');
      if (!force) refuseLaterChanges(journal.entries, name);
      // From here on, an undo that is cut off counts as an unfinished write, and can be run again.
      if (name === 'last') renameJournal(root, 'last', 'pending');
      hasBegun = true;
      return restore(root, journal);
    });
  } catch (error) {
    if (error instanceof InputError && !hasBegun) throw error;
    const message = `cannot undo: ${causeOf(error)}. Fix that, and run \`namesake undo\` again`;
    throw new (hasBegun ? UnfinishedWriteError : InputError)(message, pathOf(error));
  }
}

function dropPendingJournal(root: string): void {
  const path = journalPath(root, 'pending');
  if (!entryAt(path)) throw new InputError('no write was cut off, so the files are kept already');
  try {
    for (const entry of loadJournal(root, 'pending')?.entries ?? []) remove(stagingPath(entry.path));
  } catch (error) {
    // A damaged journal cannot say where its staged files are, and can be dropped all the same.
    if (!(error instanceof InputError)) throw error;
  }
  remove(path);
}

export function refuseLaterChanges(entries: readonly JournalEntry[], journal: JournalName): void {
  const changed = entries.filter(({ path, before, afterHash }) => {
    const hash = hashOf(contentAt(path));
    return hash !== afterHash && hash !== hashOf(before?.bytes);
  });
  if (changed.length === 0) return;
  const subject = changed.length === 1 ? 'this file has' : `this file and ${changed.length - 1} more have`;
  const force = '`namesake undo --force` to restore every file and lose those changes';
  throw new InputError(
    `${subject} changed since the write, so nothing was taken back. Run ${journal === 'pending' ? `${KEEP}, or ` : ''}${force}`,
    changed[0].path,
  );
}

/** Puts the old content back in `entries`, and clears away all else that the pending write left. */
export function restore(root: string, journal: Journal, entries = journal.entries): string[] {
  // First, since it frees the room that restoring needs.
  for (const { path } of journal.entries) remove(stagingPath(path));
  const written = entries
    .filter(({ path, before }) => hashOf(contentAt(path)) !== hashOf(before?.bytes))
    // Removals last: wherever this is cut off, a moved file stands under one of its two names.
    .sort((a, b) => Number(!a.before) - Number(!b.before));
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
