/** Which encoding the compiler reads a file in. The conversions are iconv-lite's. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export interface Encoding {
  /** As iconv-lite knows it. */
  readonly name: string;
  readonly bom: Buffer;
}

const MARKED: readonly Encoding[] = [
  { name: 'utf8', bom: Buffer.of(0xef, 0xbb, 0xbf) },
  { name: 'utf16le', bom: Buffer.of(0xff, 0xfe) },
  { name: 'utf16be', bom: Buffer.of(0xfe, 0xff) },
];

/** The code pages that iconv-lite does not know by their numbers. */
const NAMES: Readonly<Record<number, string | undefined>> = {
  1200: 'utf16le',
  1201: 'utf16be',
  20127: 'ascii',
  20932: 'eucjp',
  51932: 'eucjp',
  51949: 'euckr',
  54936: 'gb18030',
  65001: 'utf8',
};

/**
 * The byte order mark decides, then the project's `CodePage`. With neither, what is not UTF-8 is in the system's code
 * page, for which Windows-1252 stands. Undefined for a code page that iconv-lite lacks.
 */
export function encodingOf(bytes: Uint8Array, codePage?: number): Encoding | undefined {
  const marked = MARKED.find(({ bom }) => bom.equals(bytes.subarray(0, bom.length)));
  if (marked) return marked;
  const number = codePage ?? (isUtf8(bytes) ? 65001 : 1252);
  const name = NAMES[number] ?? String(number);
  return iconv.encodingExists(name) ? { name, bom: Buffer.alloc(0) } : undefined;
}

export function decodedText(bytes: Uint8Array, { name, bom }: Encoding): string {
  const body = asBuffer(bytes).subarray(bom.length);
  const text = iconv.decode(body, name, { stripBOM: false });
  if (!isSingleByte(name, text, body)) return text;
  // The compiler reads a byte that the code page leaves unassigned, such as 0x81 in 1252, as the control U+0081.
  return text.replace(/\ufffd/g, (lost, at: number) => (body[at] < 0xa0 ? String.fromCharCode(body[at]) : lost));
}

/** A character that the encoding lacks becomes another, so the caller must read the result back. */
export function bytesOf(text: string, { name, bom }: Encoding): Buffer {
  const body = iconv.encode(text, name);
  if (isSingleByte(name, text, body)) {
    for (const { index } of text.matchAll(/[\x80-\x9f]/g)) body[index] = text.charCodeAt(index);
  }
  return Buffer.concat([bom, body]);
}

function isSingleByte(name: string, text: string, body: Buffer): boolean {
  return name !== 'utf8' && text.length === body.length;
}

/** A view of the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
