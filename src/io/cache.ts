/**
 * Bytes by the hash of what they were made from, in the user's cache folder. Runs can share it: an entry that
 * another is still writing fails its checksum. Whatever goes wrong here is a miss, never an error.
 */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';

const MAX_BYTES = 1024 * 1024 * 1024;
const FOLDER_COUNT = 256;
const CHECKSUM_BYTES = 4;

export function cacheFolder(): string {
  const { NAMESAKE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (NAMESAKE_CACHE_DIR) return NAMESAKE_CACHE_DIR;
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'namesake', 'Cache');
  return join(
    XDG_CACHE_HOME || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache'),
    'namesake',
  );
}

export function cacheKey(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

/** It covers the key too, so that an entry under the wrong name is damaged. */
function checksum(key: string, bytes: Uint8Array): number {
  return crc32(bytes, crc32(key));
}

function writeParts(path: string, parts: readonly Uint8Array[]): void {
  const descriptor = fs.openSync(path, 'w');
  try {
    fs.writevSync(descriptor, parts);
  } finally {
    fs.closeSync(descriptor);
  }
}

export class Cache {
  private readonly made = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  get(key: string): Uint8Array | undefined {
    try {
      const path = `${this.folderOf(key)}/${key}`;
      // Asking first is several times cheaper than the error that reading a missing file throws.
      if (!fs.existsSync(path)) return undefined;
      const entry = fs.readFileSync(path);
      const bytes = entry.subarray(0, -CHECKSUM_BYTES);
      return entry.readUInt32LE(bytes.length) === checksum(key, bytes) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  put(key: string, bytes: Uint8Array): void {
    const folder = this.folderOf(key);
    const trailer = Buffer.alloc(CHECKSUM_BYTES);
    trailer.writeUInt32LE(checksum(key, bytes));
    try {
      if (!this.made.has(folder)) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      this.made.add(folder);
      writeParts(`${folder}/${key}`, [bytes, trailer]);
      // Keys are spread evenly, so this is one write in sixteen, with no count that runs would have to share.
      if (key[2] === '0') this.trim(folder);
    } catch {
      // What is half written counts as damaged.
    }
  }

  private folderOf(key: string): string {
    return `${this.folder}/${key.slice(0, 2)}`;
  }

  /** Keeps the newest entries that fit in the folder's share. */
  private trim(folder: string): void {
    const entries = fs
      .readdirSync(folder)
      .filter((name) => /^[\da-f]{64}(\.\d+\.\d+)?$/.test(name))
      .flatMap((name) => {
        const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
        return stats ? [{ name, stats }] : [];
      });
    let room = this.maxBytes / FOLDER_COUNT;
    for (const { name, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
      room -= stats.size;
      if (room < 0) fs.rmSync(join(folder, name), { force: true });
    }
  }
}
