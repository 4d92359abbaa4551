/** All that is checked before a write begins. */
import fs from 'node:fs';
import { posix } from 'node:path';
import { InputError } from '../../base/problems.js';
import { contentAt, entryAt, hashOf, targetWithin, type Permissions } from './files.js';
import type { JournalEntry } from './journal.js';

export interface Replacement {
  readonly path: string;
  /** Undefined where the file is created. */
  readonly before: Uint8Array | undefined;
  /** Undefined where the file is removed. */
  readonly after: Uint8Array | undefined;
  /** For a moved file, its old path. */
  readonly movedFrom?: string;
}

/** A real file within the repository, and what it gets. */
export interface WriteTarget extends JournalEntry {
  readonly after: Uint8Array | undefined;
  readonly permissions: Permissions | undefined;
}

export function resolveTargets(root: string, replacements: readonly Replacement[]): WriteTarget[] {
  const targets = new Map<string, WriteTarget>();
  for (const replacement of replacements) {
    const target = resolveTarget(root, replacement);
    const duplicate = targets.get(target.path);
    if (duplicate && duplicate.afterHash !== target.afterHash) {
      throw new InputError('this file is reached by two paths, which need different edits', replacement.path);
    }
    targets.set(target.path, target);
  }
  // New files first: wherever a move is cut off, its content stands under one of its two names.
  return [...targets.values()].sort((a, b) => Number(!b.before) - Number(!a.before));
}

function resolveTarget(root: string, { path: given, before, after, movedFrom }: Replacement): WriteTarget {
  if (!(before && after) && entryAt(given)?.isSymbolicLink()) {
    throw new InputError('refusing to move or replace a symbolic link', given);
  }
  const path = targetWithin(root, given);
  const stats = entryAt(movedFrom ?? path);
  const permissions = stats && { mode: stats.mode & 0o777, uid: stats.uid, gid: stats.gid };
  refuseIfChanged(path, before);
  if (before && !isWritable(path)) throw new InputError('the file is read-only', given);
  return {
    path,
    before: before && permissions && { ...permissions, bytes: before },
    after,
    afterHash: hashOf(after),
    permissions,
  };
}

export function refuseIfChanged(path: string, expected: Uint8Array | undefined): void {
  const content = contentAt(path);
  if (expected ? !content?.equals(expected) : content) throw changedSinceRead(path);
}

export function changedSinceRead(path: string): InputError {
  return new InputError('the file has changed since namesake read it; run the command again', path);
}

/** A rename would replace even a read-only file, and root may write to any: the mode is its owner's wish. */
function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
  } catch {
    return false;
  }
  return (fs.statSync(path).mode & 0o222) !== 0;
}

/** Outermost first. */
export function missingFolders(targets: readonly WriteTarget[]): string[] {
  const missing = new Set<string>();
  for (const { path } of targets.filter(({ before }) => !before)) {
    for (let folder = posix.dirname(path); !entryAt(folder); folder = posix.dirname(folder)) missing.add(folder);
  }
  return [...missing].sort();
}
