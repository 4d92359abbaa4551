/**
 * What it takes to undo one write, in one file: a line of JSON, then the old content of each file in turn.
 * `pending.journal` belongs to a write that has not finished, and `last.journal` to the last one that has.
 */
import fs from 'node:fs';
import { posix } from 'node:path';
import { InputError } from '../../base/problems.js';
import { realPath } from '../disk.js';
import { stateFolder } from '../state-folder.js';
import { whenFree } from './busy.js';
import { contentAt, flushFolder, hashOf, putInPlace, stage, targetWithin, type Permissions } from './files.js';

const VERSION = 1;

export type JournalName = 'pending' | 'last';

export interface JournalEntry {
  readonly path: string;
  /** Absent where the write creates the file. */
  readonly before?: Permissions & { readonly bytes: Uint8Array };
  /** Absent where the write removes the file. */
  readonly afterHash?: string;
}

export interface Journal {
  readonly entries: readonly JournalEntry[];
  /** Those that the write creates, outermost first. */
  readonly folders: readonly string[];
}

/** Paths are relative to the root, so that a repository may move. */
interface Header {
  readonly version: number;
  readonly files: readonly {
    readonly path: string;
    readonly before?: Permissions & { readonly size: number; readonly sha256?: string };
    readonly after?: string;
  }[];
  readonly folders: readonly string[];
}

export function journalPath(root: string, name: JournalName): string {
  return `${stateFolder(root)}/${name}.journal`;
}

export function savePendingJournal(root: string, { entries, folders }: Journal): void {
  const home = realPath(root);
  const header: Header = {
    version: VERSION,
    files: entries.map(({ path, before, afterHash }) => ({
      path: posix.relative(home, path),
      before: before && {
        size: before.bytes.length,
        sha256: hashOf(before.bytes),
        mode: before.mode,
        uid: before.uid,
        gid: before.gid,
      },
      after: afterHash,
    })),
    folders: folders.map((folder) => posix.relative(home, folder)),
  };
  const contents = entries.flatMap(({ before }) => (before ? [before.bytes] : []));
  const path = journalPath(root, 'pending');
  // It holds copies of files that others may not read.
  const permissions = { mode: 0o600, uid: -1, gid: -1 };
  stage(path, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...contents]), permissions, { flush: true });
  putInPlace(path);
  flushFolder(stateFolder(root));
}

export function renameJournal(root: string, from: JournalName, to: JournalName): void {
  whenFree(() => fs.renameSync(journalPath(root, from), journalPath(root, to)));
}

/** A journal may have come with the repository, so nothing that it says is trusted. */
export function loadJournal(root: string, name: JournalName): Journal | undefined {
  const path = journalPath(root, name);
  const content = contentAt(path);
  if (!content) return undefined;
  let at = content.indexOf('\n') + 1;
  const header = parseHeader(path, content.toString('utf8', 0, at));
  const entries = header.files.map(({ path: file, before, after }) => {
    const target = targetWithin(root, `${root}/${file}`);
    if (!before) return { path: target, afterHash: after };
    const bytes = content.subarray(at, (at += before.size));
    if (hashOf(bytes) !== before.sha256) throw damaged(path);
    return { path: target, before: { ...before, bytes }, afterHash: after };
  });
  return { entries, folders: header.folders.map((folder) => targetWithin(root, `${root}/${folder}`)) };
}

function parseHeader(path: string, line: string): Header {
  let header: Header | null;
  try {
    header = JSON.parse(line);
  } catch {
    throw damaged(path);
  }
  if (typeof header?.version === 'number' && header.version > VERSION) {
    throw new InputError(`the journal has version ${header.version}: undo it with the namesake that wrote it`, path);
  }
  const isSound =
    Array.isArray(header?.files) &&
    Array.isArray(header.folders) &&
    header.files.every((file) => typeof file?.path === 'string' && Number.isInteger(file.before?.mode ?? 0));
  if (!header || !isSound) throw damaged(path);
  return header;
}

function damaged(path: string): InputError {
  const wayOn = path.endsWith('/pending.journal') ? 'run `namesake undo --keep`' : 'delete it';
  return new InputError(`the journal is damaged and cannot be undone. Look over your files, then ${wayOn}`, path);
}
