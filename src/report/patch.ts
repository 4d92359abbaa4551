/** A plan as a patch that `git apply` turns into exactly the bytes that a write would leave. */
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { structuredPatch } from 'diff';
import { shownPath } from '../base/paths.js';
import { uniqueBy } from '../base/collections.js';
import type { FileChange, Plan } from '../rewrite/plan.js';
import { asBuffer } from '../workspace/encodings.js';

const NOTHING = new Uint8Array();

export function patchOf({ before: { workspace }, files: changes }: Plan): Uint8Array {
  const { files, root, cwd } = workspace;
  // Git patches the file behind a link, and takes paths from the top of the work tree, wherever it is run.
  const real = changes.map((change) => ({ ...change, path: files.realPath(change.path) }));
  const isFromCwd =
    !files.kindOf(`${root}/.git`) && real.every(({ path }) => path.startsWith(`${files.realPath(cwd)}/`));
  const base = files.realPath(isFromCwd ? cwd : root);
  return patchOfFiles(
    uniqueBy(real, ({ path }) => path).map((change) => ({
      ...change,
      path: shownPath(base, change.path),
      movedFrom: change.movedFrom && shownPath(base, files.realPath(change.movedFrom)),
    })),
  );
}

/** Paths are relative. Text is held as Latin-1 on the way, one character for each byte, whatever its encoding. */
export function patchOfFiles(changes: readonly FileChange[]): Uint8Array {
  const moved = new Set(changes.map(({ movedFrom }) => movedFrom));
  const byPath = new Map(changes.map((change) => [change.path, change]));
  const parts = changes
    .filter(({ path }) => !moved.has(path))
    .map((change) => filePatch(byPath.get(change.movedFrom ?? change.path) ?? change, change));
  return Buffer.concat(parts.map((lines) => Buffer.from(`${lines.join('\n')}\n`, 'latin1')));
}

function filePatch({ path: from, before }: FileChange, { path: to, after }: FileChange): string[] {
  const header = [`diff --git ${quoted(`a/${from}`)} ${quoted(`b/${to}`)}`];
  if (!before) header.push('new file mode 100644');
  if (!after) header.push('deleted file mode 100644');
  if (from !== to) header.push(`rename from ${quoted(from)}`, `rename to ${quoted(to)}`);
  const [old, edited] = [asBuffer(before ?? NOTHING), asBuffer(after ?? NOTHING)];
  if (old.equals(edited)) return header;
  if (old.includes(0) || edited.includes(0)) {
    const index = `index ${blobId(before)}..${blobId(after)}`;
    return [...header, index, 'GIT binary patch', ...literal(edited), ...literal(old)];
  }
  const { hunks } = structuredPatch('', '', old.toString('latin1'), edited.toString('latin1'), '', '', { context: 3 });
  return [
    ...header,
    `--- ${before ? fileLabel(`a/${from}`) : '/dev/null'}`,
    `+++ ${after ? fileLabel(`b/${to}`) : '/dev/null'}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${lineRange(oldStart, oldLines)} +${lineRange(newStart, newLines)} @@`,
      ...lines,
    ]),
  ];
}

function lineRange(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

/** A tab ends a name that holds a space. */
function fileLabel(path: string): string {
  return quoted(path) + (path.includes(' ') ? '\t' : '');
}

/** As git quotes a path: each byte that is not plain ASCII in octal. */
function quoted(path: string): string {
  const escaped = Buffer.from(path)
    .toString('latin1')
    .replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === path ? path : `"${escaped}"`;
}

function blobId(bytes: Uint8Array | undefined): string {
  return bytes ? createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') : '0'.repeat(40);
}

const BASE85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
/** The letter that starts a line says how many bytes it holds. */
const LINE_LENGTHS = BASE85.slice(10, 62);

/** One side of a binary patch: the whole content, deflated, in git's base 85. */
function literal(bytes: Uint8Array): string[] {
  const packed = deflateSync(bytes);
  const lines = [`literal ${bytes.length}`];
  for (let at = 0; at < packed.length; at += LINE_LENGTHS.length) {
    const chunk = packed.subarray(at, at + LINE_LENGTHS.length);
    const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4);
    let line = LINE_LENGTHS[chunk.length - 1];
    for (let word = 0; word < padded.length; word += 4) {
      const value = padded.readUInt32BE(word);
      for (let power = 4; power >= 0; power--) line += BASE85[Math.floor(value / 85 ** power) % 85];
    }
    lines.push(line);
  }
  return [...lines, ''];
}
