/** Writes a portable PDB that has only documents and `#if` symbols, laid out as the compiler does. */
import { createHash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';

const SHA256 = '0fd02988b8111342878b770e8597ac16';
const EMBEDDED_SOURCE = '1b578a0e26696e46b4ad8ab04611f5fe';
const COMPILATION_OPTIONS = '05ecfeb5d08c834a96da466284bb4bd8';
const [MODULE_TAG, DOCUMENT_TAG] = [7, 22];

const u16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const compressed = (value: number): Buffer => Buffer.from(value < 0x80 ? [value] : [0x80 | (value >> 8), value & 0xff]);
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], (bytes.length + 4) & ~3);

/** Both by the path that the compiler saw. Only the text of `embedded` is in the result. */
export function pdbOf(sources: Record<string, string>, embedded: Record<string, string>, symbols?: string): Buffer {
  let blobs = Buffer.alloc(1);
  const blob = (...parts: Buffer[]): number => {
    const [offset, bytes] = [blobs.length, Buffer.concat(parts)];
    blobs = Buffer.concat([blobs, compressed(bytes.length), bytes]);
    return offset;
  };
  const documents = Object.entries({ ...embedded, ...sources }).map(([path, text]) => {
    const parts = path.split('/').map((part) => compressed(blob(Buffer.from(part))));
    return u16(blob(Buffer.from('/'), ...parts), 1, blob(createHash('sha256').update(text).digest()), 0);
  });
  const contents = Object.values(embedded).map((text, at) =>
    u16(((at + 1) << 5) | DOCUMENT_TAG, 2, blob(u32(Buffer.byteLength(text)), deflateRawSync(text))),
  );
  if (symbols) contents.push(u16((1 << 5) | MODULE_TAG, 3, blob(Buffer.from(`language\0C#\0define\0${symbols}\0`))));
  const header = u32(0, 0x01000002, 0, (1 << 16) | (1 << 23), 0, 0, documents.length, contents.length);
  return withStreams({
    '#Pdb': Buffer.alloc(32),
    '#~': Buffer.concat([header, ...documents, ...contents]),
    '#Strings': Buffer.alloc(1),
    '#GUID': Buffer.from(SHA256 + EMBEDDED_SOURCE + COMPILATION_OPTIONS, 'hex'),
    '#Blob': blobs,
  });
}

function withStreams(streams: Record<string, Buffer>): Buffer {
  const names = Object.keys(streams).map((name) => padded(Buffer.from(name)));
  const bodies = Object.values(streams).map(padded);
  const root = Buffer.concat([
    Buffer.from('BSJB'),
    u16(1, 1),
    u32(0, 12),
    padded(Buffer.from('PDB v1.0')),
    u16(0, names.length),
  ]);
  let offset = root.length + names.reduce((sum, name) => sum + 8 + name.length, 0);
  const headers = names.flatMap((name, at) => [
    u32((offset += bodies[at].length) - bodies[at].length, bodies[at].length),
    name,
  ]);
  return Buffer.concat([root, ...headers, ...bodies]);
}

/** A DLL with no code, as far as it takes to hold a PDB: one section, with the debug directory at its start. */
export function dllWith(pdb: Buffer): Buffer {
  const data = Buffer.concat([Buffer.from('MPDB'), u32(pdb.length), deflateRawSync(pdb)]);
  const headers = Buffer.alloc(512);
  const [optional, address] = [0x40 + 24, 0x2000];
  headers.write('MZ');
  headers.set(u32(0x40, 0x4550), 0x3c);
  headers.set(u16(1), 0x40 + 6);
  headers.set(u16(224), 0x40 + 20);
  headers.set(u32(16), optional + 92);
  headers.set(u32(address, 28), optional + 96 + 6 * 8);
  headers.set(u32(address, 0), optional + 96 + 14 * 8);
  headers.set(u32(address, 28 + data.length, 512), optional + 224 + 12);
  return Buffer.concat([headers, u32(0, 0, 0, 17, data.length, 0, 512 + 28), data]);
}
