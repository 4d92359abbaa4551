/** A plan as a patch that `git apply` turns into exactly the bytes that a write would leave. */
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { formatPatch, structuredPatch } from 'diff';
import { shownPath } from '../base/paths.js';
import { uniqueBy } from '../base/collections.js';
import type { FileChange, Plan } from '../engine/plan.js';
import { asBuffer } from '../io/encodings.js';
import { patchRulesOf, PLAIN_PATCH, type PatchRules } from '../io/git/patching.js';

const NOTHING = new Uint8Array();

export function patchOf({ before: { workspace }, files: changes }: Plan): Uint8Array {
  const { files, root, cwd } = workspace;
  // Git patches the file behind a link, and takes paths from the top of the work tree, wherever it is run.
  const real = changes.map((change) => ({ ...change, path: files.realPath(change.path) }));
  const isRepository = files.kindOf(`${root}/.git`) !== undefined;
  const isFromCwd = !isRepository && real.every(({ path }) => path.startsWith(`${files.realPath(cwd)}/`));
  const base = files.realPath(isFromCwd ? cwd : root);
  const relative = uniqueBy(real, ({ path }) => path).map((change) => ({
    ...change,
    path: shownPath(base, change.path),
    movedFrom: change.movedFrom && shownPath(base, files.realPath(change.movedFrom)),
  }));
  const paths = relative.map(({ path }) => path);
  return patchOfFiles(relative, isRepository && paths.length > 0 ? patchRulesOf(base, paths) : PLAIN_PATCH);
}

/** Paths are relative. Text is held as Latin-1 on the way, one character for each byte, whatever its encoding. */
export function patchOfFiles(given: readonly FileChange[], { hash, contentOf }: PatchRules = PLAIN_PATCH): Uint8Array {
  const changes = given.map(({ path, before, after, movedFrom }) => ({
    path,
    before: before && contentOf(path, before),
    after: after && contentOf(path, after),
    movedFrom,
  }));
  const moved = new Set(changes.map(({ movedFrom }) => movedFrom));
  const byPath = new Map(changes.map((change) => [change.path, change]));
  const parts = changes
    .filter(({ path }) => !moved.has(path))
    .map((change) => filePatch(byPath.get(change.movedFrom ?? change.path) ?? change, change, hash));
  return Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
}

function filePatch({ path: from, before }: FileChange, { path: to, after }: FileChange, hash: string): string {
  const header = {
    isGit: true,
    isCreate: !before,
    isDelete: !after,
    isRename: from !== to,
    oldFileName: before ? `a/${from}` : '/dev/null',
    newFileName: after ? `b/${to}` : '/dev/null',
    oldHeader: undefined,
    newHeader: undefined,
  };
  const [old, edited] = [asBuffer(before ?? NOTHING), asBuffer(after ?? NOTHING)];
  if (!old.equals(edited) && (old.includes(0) || edited.includes(0))) {
    // `diff` can only say that binary files differ, and `git apply` needs their content.
    const lines = [
      `index ${blobId(before, hash)}..${blobId(after, hash)}`,
      'GIT binary patch',
      ...literal(edited),
      ...literal(old),
    ];
    return `${formatPatch({ ...header, hunks: [] })}${lines.join('\n')}\n`;
  }
  const { hunks } = structuredPatch('', '', old.toString('latin1'), edited.toString('latin1'), '', '', { context: 3 });
  return withTabsAfterSpacedNames(formatPatch({ ...header, hunks }));
}

/** As git writes `--- a/My App.cs`. Without the tab, `patch` takes the name to end at the space. */
function withTabsAfterSpacedNames(patch: string): string {
  return patch.replace(/^--- .*\n\+\+\+ .*/m, (labels) => labels.replace(/^\S+ .* .*/gm, '$&\t'));
}

function blobId(bytes: Uint8Array | undefined, hash: string): string {
  const content = bytes ?? NOTHING;
  const id = createHash(hash).update(`blob ${content.length}\0`).update(content).digest('hex');
  return bytes ? id : '0'.repeat(id.length);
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
