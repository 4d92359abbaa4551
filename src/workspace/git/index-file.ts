/** Reads the paths from git's index (gitformat-index), so that a check need not start git. */

import { once } from '../../base/collections.js';
import type { FileSource } from '../file-source.js';
import { childOf, folderOf, resolvePath } from '../paths.js';

/** Whether a file is checked in, or a folder holds one that is. */
export type IsTracked = (path: string) => boolean;

const HEADER_LENGTH = 12;
const STAT_LENGTH = 40;
/** SHA-1 and SHA-256: the index does not say which it uses. */
const HASH_LENGTHS = [20, 32];
const NAME_LENGTH_BITS = 0xfff;
const HAS_MORE_FLAGS = 0x4000;

/** Reads the index at most once: an editor's `git status` may rewrite it at any moment. */
export function trackingIn(files: FileSource, root: string): IsTracked {
  const tracked = once(() => {
    const dotGit = childOf(root, '.git');
    const elsewhere = /^gitdir: (.*)/.exec(new TextDecoder().decode(files.read(dotGit)))?.[1];
    const index = files.read(childOf(resolvePath(root, elsewhere ?? dotGit), 'index'));
    const paths = new Set([root]);
    for (const path of index ? trackedPaths(index) : []) {
      for (let at = childOf(root, path); !paths.has(at); at = folderOf(at)) paths.add(at);
    }
    return paths;
  });
  return (path) => tracked().has(path);
}

/** From the top of the repository. None where the bytes are no index. */
export function trackedPaths(bytes: Uint8Array): string[] {
  const index = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (index.length < HEADER_LENGTH || index.toString('latin1', 0, 4) !== 'DIRC') return [];
  for (const hashLength of HASH_LENGTHS) {
    const paths = readEntries(index, hashLength);
    if (paths) return paths;
  }
  return [];
}

function readEntries(index: Buffer, hashLength: number): string[] | undefined {
  const isCompressed = index.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  for (let start = HEADER_LENGTH; paths.length < index.readUInt32BE(8);) {
    const flagsAt = start + STAT_LENGTH + hashLength;
    if (flagsAt + 2 > index.length) return undefined;
    const flags = index.readUInt16BE(flagsAt);
    const nameAt = flagsAt + (flags & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 says how much to cut from the end of the last name, and gives the rest.
    const [cut, restAt] = isCompressed ? readVarint(index, nameAt) : [name.length, nameAt];
    const end = index.indexOf(0, restAt);
    if (end < 0 || cut > name.length) return undefined;
    const rest = index.subarray(restAt, end);
    name = cut === name.length ? rest : Buffer.concat([name.subarray(0, name.length - cut), rest]);
    if (Math.min(name.length, NAME_LENGTH_BITS) !== (flags & NAME_LENGTH_BITS)) return undefined;
    paths.push(name.toString());
    start = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return paths;
}

function readVarint(index: Buffer, start: number): [value: number, end: number] {
  let at = start;
  let value = index[at] & 0x7f;
  while (index[at++] & 0x80) value = (value + 1) * 0x80 + (index[at] & 0x7f);
  return [value, at];
}
