/**
 * A write changes the checksums of the files that it edits, though the verifier has shown that they declare what they
 * did. So it leaves a record in `.namesake/`, which stands in for a build of the edited files.
 */
import { sha256 } from '../../base/hash.js';
import type { FileSource } from '../../io/file-source.js';
import { childOf, isWithin, resolvePath } from '../../io/paths.js';
import { STATE_FOLDER } from '../../io/state-folder.js';
import type { Build } from './build.js';
import { textOf } from './outline.js';

export interface BuildRecord {
  /** The SHA-256 of each source of which `outputs` tell all. */
  readonly checksums: readonly string[];
  readonly sourceNames: readonly string[];
  /** Their paths start from the repository. */
  readonly outputs: readonly { readonly path: string; readonly generator: string; readonly text: string }[];
  readonly isPartial: boolean;
}

/** Within `.namesake/`. A record is for a project, by its id, or for a `.proto` file, by its path. */
export function recordName(owner: string): string {
  return `generated-${sha256(owner).slice(0, 16)}.json`;
}

export function recordedBuild(
  files: FileSource,
  root: string,
  owner: string,
  generators: readonly string[],
): Build | undefined {
  const path = childOf(childOf(root, STATE_FOLDER), recordName(owner));
  const record = parseRecord(files.read(path));
  if (!record) return undefined;
  const checksums = new Set(record.checksums);
  return {
    time: files.modified(path),
    outputs: record.outputs
      .map(({ path, generator, text }) => ({ path: resolvePath(root, path), generator, bytes: Buffer.from(text) }))
      .filter(({ path, generator }) => generators.includes(generator) && isWithin(root, path)),
    compiled: (source) => checksums.has(sha256(files.read(source) ?? '')),
    sourceNames: record.sourceNames,
    isPartial: record.isPartial,
  };
}

/** A damaged record is as good as none. */
function parseRecord(bytes: Uint8Array | undefined): BuildRecord | undefined {
  try {
    const record = JSON.parse(bytes ? textOf(bytes) : '') as BuildRecord;
    const texts = [
      ...record.checksums.values(),
      ...record.sourceNames.values(),
      ...record.outputs.flatMap(({ path, generator, text }) => [path, generator, text]),
    ];
    return texts.every((each) => typeof each === 'string') ? record : undefined;
  } catch {
    return undefined;
  }
}
