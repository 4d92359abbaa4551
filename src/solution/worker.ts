/** Lowers a batch of files. It is the entry of a worker thread, and a small job calls it on the main thread. */
import { setImmediate } from 'node:timers/promises';
import { lower } from '../syntax/lower/index.js';
import { pack } from '../syntax/packed.js';
import { loadParser } from '../syntax/parser/parser.js';
import { BuildCache } from './build-cache.js';

export interface Task {
  readonly text: string;
  readonly symbols: ReadonlySet<string>;
  /** Where in the cache the result goes. Absent where it is not to be kept. */
  readonly cacheKey?: string;
}

export default async function lowerBatch(batch: readonly Task[]): Promise<Uint8Array[]> {
  const parser = await loadParser();
  const cache = BuildCache.of({});
  // tree-sitter's native trees are freed only between turns of the event loop.
  await setImmediate();
  return batch.map(({ text, symbols, cacheKey }) => {
    const packed = pack(lower(parser, text, symbols));
    if (cacheKey) cache?.writePacked(cacheKey, packed);
    return packed;
  });
}
