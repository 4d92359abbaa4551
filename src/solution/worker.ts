/** Lowers a batch of files. It is the entry of a worker thread, and a small job calls it on the main thread. */
import { setImmediate } from 'node:timers/promises';
import { FileLowerer } from '../syntax/lower/index.js';
import { pack } from '../syntax/packed.js';
import { loadParser } from '../syntax/parser/parser.js';
import { BuildCache } from './build-cache.js';

export interface Variant {
  readonly symbols: ReadonlySet<string>;
  /** Where in the cache the result goes. Absent where it is not to be kept. */
  readonly cacheKey?: string;
}

export interface Task<V extends Variant = Variant> {
  readonly text: string;
  readonly variants: readonly V[];
}

/** One result for each variant of each task. */
export default async function lowerBatch(batch: readonly Task[]): Promise<Uint8Array[]> {
  const parser = await loadParser();
  const cache = BuildCache.of({});
  // tree-sitter's native trees are freed only between turns of the event loop.
  await setImmediate();
  return batch.flatMap(({ text, variants }) => {
    const file = new FileLowerer(parser, text);
    return variants.map(({ symbols, cacheKey }) => {
      const packed = pack(file.lower(symbols));
      if (cacheKey) cache?.writePacked(cacheKey, packed);
      return packed;
    });
  });
}
