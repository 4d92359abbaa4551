import { InputError } from '../../base/problems.js';

/** A window on a DLL. Every read is checked, so that damage anywhere is an `InputError` that names the file. */
export class Bytes {
  constructor(
    readonly path: string,
    private readonly buffer: Buffer,
    private readonly start = 0,
    readonly length = buffer.length,
  ) {}

  damaged(cause: string): InputError {
    return new InputError(`the file is not a valid .NET assembly: ${cause}`, this.path);
  }

  window(offset: number, length: number): Bytes {
    return new Bytes(this.path, this.buffer, this.locate(offset, length), length);
  }

  /** It does not keep the rest of the file alive. */
  copy(): Bytes {
    return new Bytes(this.path, Buffer.from(this.view()));
  }

  /** Shares its memory. */
  view(): Buffer {
    return this.buffer.subarray(this.start, this.start + this.length);
  }

  u8(offset: number): number {
    return this.buffer[this.locate(offset, 1)];
  }

  u16(offset: number): number {
    const at = this.locate(offset, 2);
    return this.buffer[at] | (this.buffer[at + 1] << 8);
  }

  u32(offset: number): number {
    return this.buffer.readUInt32LE(this.locate(offset, 4));
  }

  text(offset: number, length: number): string {
    const at = this.locate(offset, length);
    return this.buffer.toString('utf8', at, at + length);
  }

  /** The text up to the next zero byte. */
  terminatedText(offset: number): string {
    const at = this.locate(offset, 1);
    return this.text(offset, this.buffer.indexOf(0, at) - at);
  }

  private locate(offset: number, length: number): number {
    if (offset < 0 || length < 0 || offset + length > this.length) {
      throw this.damaged('it is cut off, or an offset in it is damaged');
    }
    return this.start + offset;
  }
}

const NULL_STRING = 0xff;

/** Reads a signature or an attribute's arguments from front to back (ECMA-335 II.23.2). */
export class Cursor {
  constructor(
    readonly bytes: Bytes,
    public offset = 0,
  ) {}

  peek(): number {
    return this.bytes.u8(this.offset);
  }

  byte(): number {
    return this.bytes.u8(this.offset++);
  }

  int32(): number {
    this.offset += 4;
    return this.bytes.u32(this.offset - 4) | 0;
  }

  compressed(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.byte();
    return ((first & 0x1f) << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  /** The bytes that follow their own count. */
  counted(): Bytes {
    const length = this.compressed();
    this.offset += length;
    return this.bytes.window(this.offset - length, length);
  }

  text(): string | undefined {
    if (this.peek() === NULL_STRING) return void this.offset++;
    const bytes = this.counted();
    return bytes.text(0, bytes.length);
  }

  /** Each item takes at least a byte, so a damaged count soon runs off the end. */
  repeat<T>(count: number, read: (index: number) => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read(items.length));
    return items;
  }
}
