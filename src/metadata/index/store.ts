/**
 * A file of JSON records that can be read one at a time. It holds the size of its head as four bytes, the head, and
 * then blocks of records, one record a line. The head and each block are compressed on their own.
 */
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { getOrAdd } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';

/** Where a record of type `T` is: its block and its line, as one number. */
export type Ref<T> = number & { readonly to?: T };

interface Head<Root> {
  readonly format: number;
  readonly blockEnds: readonly number[];
  readonly root: Root;
}

const FORMAT = 1;
const SIZE_BYTES = 4;
const LINES_PER_BLOCK = 1024;
const CHARACTERS_PER_BLOCK = 96 * 1024;

export class StoreWriter {
  private readonly blocks: string[][] = [];
  private readonly openBlocks = new Map<string, { index: number; size: number }>();
  private readonly known = new Map<string, number>();

  /** Equal records are stored once. Those on one shelf share blocks: shelve together what is read together. */
  add<T>(shelf: string, record: T): Ref<T> {
    const line = JSON.stringify(record);
    return getOrAdd(this.known, line, () => {
      let block = this.openBlocks.get(shelf);
      if (!block || block.size > CHARACTERS_PER_BLOCK || this.blocks[block.index].length === LINES_PER_BLOCK) {
        block = { index: this.blocks.push([]) - 1, size: 0 };
        this.openBlocks.set(shelf, block);
      }
      block.size += line.length;
      return block.index * LINES_PER_BLOCK + this.blocks[block.index].push(line) - 1;
    });
  }

  finish<Root>(root: Root): Buffer {
    const blocks = this.blocks.map((lines) => brotliCompressSync(lines.join('\n')));
    let end = 0;
    const head: Head<Root> = { format: FORMAT, blockEnds: blocks.map((block) => (end += block.length)), root };
    const headBytes = brotliCompressSync(JSON.stringify(head));
    const size = Buffer.alloc(SIZE_BYTES);
    size.writeUInt32LE(headBytes.length);
    return Buffer.concat([size, headBytes, ...blocks]);
  }
}

export class Store<Root> {
  readonly root: Root;
  private readonly blockEnds: readonly number[];
  private readonly body: Uint8Array;
  private readonly blocks = new Map<number, string[]>();

  constructor(
    private readonly path: string,
    bytes: Uint8Array,
  ) {
    if (bytes.length < SIZE_BYTES) throw this.damaged();
    const headEnd = SIZE_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
    const head = this.parse<Head<Root>>(this.inflate(bytes.subarray(SIZE_BYTES, headEnd)));
    this.body = bytes.subarray(headEnd);
    if (head.format !== FORMAT || head.blockEnds.at(-1) !== this.body.length) throw this.damaged();
    this.root = head.root;
    this.blockEnds = head.blockEnds;
  }

  get<T>(ref: Ref<T>): T {
    const block = Math.floor(ref / LINES_PER_BLOCK);
    const lines = getOrAdd(this.blocks, block, () =>
      this.inflate(this.body.subarray(this.blockEnds[block - 1] ?? 0, this.blockEnds[block])).split('\n'),
    );
    return this.parse(lines[ref % LINES_PER_BLOCK]);
  }

  private inflate(bytes: Uint8Array): string {
    try {
      return brotliDecompressSync(bytes).toString();
    } catch {
      throw this.damaged();
    }
  }

  private parse<T>(text: string): T {
    try {
      return JSON.parse(text) as T;
    } catch {
      throw this.damaged();
    }
  }

  private damaged(): InputError {
    return new InputError('the built-in framework index is missing or damaged: install namesake again', this.path);
  }
}
