/** Lists the source files in a portable PDB, which has the tables and heaps of a DLL. */
import { createHash } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { Bytes, Cursor } from './dll/bytes.js';
import { debugEntry, streamsOf } from './dll/image.js';
import { Table } from './dll/schema.js';
import { MetadataTables } from './dll/tables.js';

/** A file that the compiler was given, or that a generator added. */
export interface PdbDocument {
  /** As the compiler saw it, perhaps on another machine or through a `PathMap`, but with `/`. */
  readonly path: string;
  readonly algorithm: 'sha1' | 'sha256';
  /** Of the file's bytes, in hex. */
  readonly checksum: string;
  /** The bytes, where the PDB holds them. It does for all that generators add. */
  readonly content?: () => Uint8Array;
}

export interface Pdb {
  readonly documents: readonly PdbDocument[];
  /** The `#if` symbols that the compiler was given. Compilers before C# 9 do not say. */
  readonly symbols?: readonly string[];
}

/** GUIDs as they are stored, with the bytes of the first three groups reversed. */
const SHA1 = 'ec1618ff5eaa104d87f76f4963833460';
const EMBEDDED_SOURCE = '1b578a0e26696e46b4ad8ab04611f5fe';
const COMPILATION_OPTIONS = '05ecfeb5d08c834a96da466284bb4bd8';

const EMBEDDED_PDB_ENTRY = 17;
const MAX_PATH_LENGTH = 4096;
/** Deflate packs a thousand bytes into one, so a small damaged file could otherwise ask for gigabytes. */
const MAX_INFLATED_BYTES = 256 * 1024 * 1024;

/**
 * Takes a `.pdb`, or a DLL, which has its PDB inside under `<DebugType>embedded</DebugType>` and else gives no
 * document. Damage, or a Windows PDB, gives an `InputError` that names `path`, here or from `content`.
 */
export function readPdb(path: string, bytes: Uint8Array): Pdb {
  const file = new Bytes(path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const pdb = /\.pdb$/i.test(path) ? file : embeddedPdb(file);
  if (!pdb) return { documents: [] };
  const tables = new MetadataTables(streamsOf(pdb));
  const sources = debugInformation(tables, EMBEDDED_SOURCE);
  const documents = tables.rows(Table.Document).map((row): PdbDocument => {
    const algorithm = tables.guid(Table.Document, row, 'algorithm') === SHA1 ? 'sha1' : 'sha256';
    const checksum = tables.blob(Table.Document, row, 'checksum').bytes.view().toString('hex', 0, 32);
    const source = sources.get(row);
    const content = (blob: Bytes): Uint8Array => {
      const text = blob.u32(0) === 0 ? blob.window(4, blob.length - 4).view() : inflated(blob);
      if (createHash(algorithm).update(text).digest('hex') !== checksum)
        throw file.damaged('a source in it is damaged');
      return text;
    };
    return { path: documentPath(tables, row), algorithm, checksum, content: source && (() => content(source)) };
  });
  return { documents, symbols: symbolsOf(tables) };
}

/** The options are names and values in turn, each ended by a zero byte. */
function symbolsOf(tables: MetadataTables): string[] | undefined {
  const [blob] = debugInformation(tables, COMPILATION_OPTIONS).values();
  if (!blob) return undefined;
  const options = blob.view().toString().split('\0');
  return options.find((_, at) => at % 2 === 1 && options[at - 1] === 'define')?.split(',') ?? [];
}

/** By the row of its owner. */
function debugInformation(tables: MetadataTables, kind: string): Map<number, Bytes> {
  const table = Table.CustomDebugInformation;
  const rows = tables.rows(table).filter((row) => tables.guid(table, row, 'kind') === kind);
  return new Map(rows.map((row) => [tables.token(table, row, 'owner').row, tables.blob(table, row, 'value').bytes]));
}

/** A separator, then the offset of each part in the blob heap. */
function documentPath(tables: MetadataTables, row: number): string {
  const name = tables.blob(Table.Document, row, 'name');
  const separator = name.byte();
  const parts: string[] = [];
  for (let length = 0; name.offset < name.bytes.length;) {
    const part = new Cursor(tables.streams.blobs, name.compressed()).counted();
    length += part.length + 1;
    if (length > MAX_PATH_LENGTH) throw part.damaged('a path in it is too long');
    parts.push(part.text(0, part.length));
  }
  return parts.join(separator === 0 ? '' : String.fromCharCode(separator)).replaceAll('\\', '/');
}

/** The entry starts with the four letters `MPDB`. */
function embeddedPdb(dll: Bytes): Bytes | undefined {
  const entry = debugEntry(dll, EMBEDDED_PDB_ENTRY);
  return entry && new Bytes(dll.path, inflated(entry.window(4, entry.length - 4)));
}

/** The inflated size, then the deflated bytes. */
function inflated(blob: Bytes): Buffer {
  const deflated = blob.window(4, blob.length - 4).view();
  try {
    return inflateRawSync(deflated, { maxOutputLength: Math.min(blob.u32(0), MAX_INFLATED_BYTES) });
  } catch {
    throw blob.damaged('a compressed part of it is damaged');
  }
}
