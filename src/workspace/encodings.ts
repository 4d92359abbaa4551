/** The forms in which people save text. Each decodes any bytes, and encodes the result back to the same bytes. */
import { isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly bom: readonly number[];
  /** Bytes in one code unit. */
  readonly width: 1 | 2;
  decode(bytes: Buffer): string;
  /** Undefined where the text has a character that this encoding lacks. */
  encode(text: string): Buffer | undefined;
}

const UTF8: Encoding = {
  bom: [],
  width: 1,
  decode: (bytes) => bytes.toString('utf8'),
  encode: (text) => (/\p{Surrogate}/u.test(text) ? undefined : Buffer.from(text, 'utf8')),
};

const UTF8_WITH_BOM: Encoding = { ...UTF8, bom: [0xef, 0xbb, 0xbf] };

const UTF16_LE: Encoding = {
  bom: [0xff, 0xfe],
  width: 2,
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const UTF16_BE: Encoding = {
  bom: [0xfe, 0xff],
  width: 2,
  decode: (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};

// Bytes 0x80 to 0x9F of Windows-1252. The five that it leaves undefined stand for themselves, so that none is lost.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The compiler's fallback. A file in another code page reads as other letters, but keeps every byte. */
const CODE_PAGE: Encoding = {
  bom: [],
  width: 1,
  decode: (bytes) => bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_HIGH[c.charCodeAt(0) - 0x80]),
  encode(text) {
    let fits = true;
    const latin1 = text.replace(/[\x80-\x9f\u0100-\uffff]/g, (character) => {
      const index = WINDOWS_1252_HIGH.indexOf(character);
      fits &&= index >= 0;
      return String.fromCharCode(0x80 + index);
    });
    return fits ? Buffer.from(latin1, 'latin1') : undefined;
  },
};

const STRAY_BYTE_BASE = 0xdc00;

/** UTF-8 by its BOM, with bytes pasted in from a code page. Each of those becomes a lone surrogate. */
const DAMAGED_UTF8: Encoding = {
  ...UTF8_WITH_BOM,
  decode(bytes) {
    let text = '';
    let start = 0;
    for (let at = 0; at < bytes.length;) {
      const length = bytes[at] < 0x80 ? 1 : bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
      if (length === 1 || isUtf8(bytes.subarray(at, at + length))) {
        at += length;
      } else {
        text += bytes.toString('utf8', start, at) + String.fromCharCode(STRAY_BYTE_BASE + bytes[at]);
        start = ++at;
      }
    }
    return text + bytes.toString('utf8', start);
  },
  encode: (text) =>
    Buffer.concat(
      text
        .split(/([\udc80-\udcff])/u)
        .map((part, index) =>
          index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BYTE_BASE) : Buffer.from(part, 'utf8'),
        ),
    ),
};

export function encodingOf(bytes: Uint8Array): Encoding {
  const marked = [UTF8_WITH_BOM, UTF16_LE, UTF16_BE].find(({ bom }) => bom.every((byte, at) => bytes[at] === byte));
  if (marked?.width === 2) return marked;
  if (isUtf8(bytes)) return marked ?? UTF8;
  return marked ? DAMAGED_UTF8 : CODE_PAGE;
}

/** A view of the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
