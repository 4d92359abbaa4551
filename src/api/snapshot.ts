import { mkdirSync } from 'node:fs';
import { InputError } from '../base/problems.js';
import { encodeSnapshot, isSnapshot } from '../baseline/format.js';
import type { Snapshot } from '../baseline/snapshot.js';
import { realPath } from '../io/disk.js';
import { folderOf, resolvePath } from '../io/paths.js';
import { causeOf } from '../io/system-error.js';
import { contentAt, entryAt, putInPlace, stage } from '../io/write/files.js';

/** Writes the whole file or none of it, and replaces nothing but an earlier snapshot. */
export function saveSnapshot(snapshot: Snapshot, path: string): void {
  const target = realPath(resolvePath('.', path));
  try {
    const present = contentAt(target);
    if (present?.length && !isSnapshot(present)) {
      throw new InputError('this file is not a snapshot, and is not overwritten: choose another name', path);
    }
    mkdirSync(folderOf(target), { recursive: true });
    stage(target, encodeSnapshot(snapshot), entryAt(target), { flush: true });
    putInPlace(target);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot write: ${causeOf(error)}`, path);
  }
}
