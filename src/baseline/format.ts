/**
 * A snapshot as a file: the line `namesake snapshot VERSION SHA256`, a NUL so that git takes it for binary, and then
 * JSON values, one a line, compressed by Brotli. The first value holds the tables, and each other one a file.
 */
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { getOrAdd } from '../base/collections.js';
import { sha256 } from '../base/hash.js';
import { InputError } from '../base/problems.js';
import type { RecordedFile, Snapshot, RecordedFileView } from './snapshot.js';

/** Version 2 added the overloads, so a file of version 1 is one that lacks them. */
const VERSION = 2;
const HEADER = /^namesake snapshot (\d+)(?: ([\da-f]{64})\n\0)?/;
const MAX_HEADER_BYTES = 128;
const MAX_UNPACKED_BYTES = 2 ** 30;
const QUALITY = 5;

interface Tables extends Omit<Snapshot, 'files'> {
  readonly vocabulary: readonly number[];
}

interface StoredFile {
  readonly path: string;
  /** Indexes into the vocabulary. */
  readonly words: readonly number[];
  readonly views: readonly (Omit<RecordedFileView, 'names'> & { readonly names: readonly number[] })[];
}

/** The same snapshot always gives the same bytes. */
export function encodeSnapshot({ projects, answers, files }: Snapshot): Uint8Array {
  const indexes = new Map<number, number>();
  const lines = files.map(({ path, words, views }) =>
    lineOf({
      path,
      words: Array.from(words, (word) => getOrAdd(indexes, word, () => indexes.size)),
      views: views.map((view) => ({ ...view, names: Array.from(view.names) })),
    }),
  );
  const text = Buffer.concat([lineOf({ projects, answers, vocabulary: [...indexes.keys()] }), ...lines]);
  const body = brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });
  return Buffer.concat([Buffer.from(`namesake snapshot ${VERSION} ${sha256(body)}\n\0`), body]);
}

export function isSnapshot(bytes: Uint8Array): boolean {
  return headerOf(bytes).length > 0;
}

/** Throws an `InputError` that names `path` where the bytes are no snapshot, a damaged one or a newer one. */
export function decodeSnapshot(path: string, bytes: Uint8Array): Snapshot {
  const [header, version, checksum] = headerOf(bytes);
  if (!header) throw new InputError('this is not a snapshot: `namesake snapshot --output FILE` makes one', path);
  if (Number(version) > VERSION) {
    throw new InputError(`the snapshot has version ${version}, and needs a newer namesake`, path);
  }
  const body = bytes.subarray(header.length);
  const snapshot = Number(version) > 0 && checksum === sha256(body) && unpack(body);
  if (!snapshot) throw new InputError('the snapshot is damaged: take it again', path);
  return snapshot;
}

function headerOf(bytes: Uint8Array): string[] {
  return HEADER.exec(Buffer.from(bytes.subarray(0, MAX_HEADER_BYTES)).toString()) ?? [];
}

function unpack(body: Uint8Array): Snapshot | undefined {
  try {
    const [tables, ...files] = valuesIn(brotliDecompressSync(body, { maxOutputLength: MAX_UNPACKED_BYTES }));
    const { projects, answers, vocabulary } = tables as Tables;
    return { projects, answers, files: (files as StoredFile[]).map((file) => fileOf(file, vocabulary)) };
  } catch {
    return undefined;
  }
}

function fileOf({ path, words, views }: StoredFile, vocabulary: Tables['vocabulary']): RecordedFile {
  return {
    path,
    words: Int32Array.from(words, (index) => vocabulary[index]),
    views: views.map((view) => ({ ...view, names: Int32Array.from(view.names) })),
  };
}

function lineOf(value: Tables | StoredFile): Buffer {
  return Buffer.from(`${JSON.stringify(value)}\n`);
}

function* valuesIn(text: Buffer): Generator<unknown> {
  for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
    yield JSON.parse(text.toString('utf8', start, end));
  }
}
