/** Gives variants their `syntax` in the cheapest way: from the cache, from the file before an edit, or by parsing. */
import { availableParallelism } from 'node:os';
import { loadParser } from '../syntax/grammar/parser.js';
import { lowerEdited } from '../syntax/lower.js';
import { pack, unpack } from '../syntax/packed.js';
import { Syntax } from '../syntax/syntax.js';
import { currentBuild } from '../workspace/build.js';
import { Cache, cacheFolder, cacheKey } from '../workspace/cache.js';
import { lowerInPool } from './pool.js';
import type { SolutionOptions } from './solution.js';
import type { Variant } from './source-file.js';

async function lowerFromEarlier(variants: readonly Variant[]): Promise<void> {
  for (const variant of variants) {
    const { before, text, symbols } = variant;
    if (!before?.syntax) continue;
    const earlier = { source: before.text, symbols: before.symbols, lowered: before.syntax.data };
    const lowered = lowerEdited(await loadParser(), text, symbols, earlier);
    if (lowered) variant.syntax ??= new Syntax(lowered);
  }
}

/** Returns the key of each variant that the cache lacks. */
function takeFromCache(cache: Cache, fingerprint: string, variants: readonly Variant[]): Map<Variant, string> {
  const missing = new Map<Variant, string>();
  for (const variant of variants) {
    // Most edits are only tried, and would fill the cache with text that no file ever has.
    if (variant.before) continue;
    const key = cacheKey(fingerprint, variant.key, variant.text);
    const packed = cache.get(key);
    if (packed) variant.syntax = new Syntax(unpack(packed), key);
    else missing.set(variant, key);
  }
  return missing;
}

export async function lowerVariants(variants: readonly Variant[], options: SolutionOptions): Promise<void> {
  await lowerFromEarlier(variants);
  const build = currentBuild();
  const cache = new Cache(cacheFolder());
  const keys = build && options.cache !== false ? takeFromCache(cache, build.fingerprint, variants) : undefined;
  const unparsed = variants.filter(({ syntax }) => !syntax);
  if (unparsed.length === 0) return;
  let done = 0;
  await lowerInPool(unparsed, options.jobs ?? availableParallelism(), build?.workerPath, (variant, lowered, packed) => {
    const key = keys?.get(variant);
    variant.syntax ??= new Syntax(lowered, key);
    if (key) cache.put(key, packed ?? pack(lowered));
    if (done++ % 50 === 0) options.onProgress?.(`Parsing file ${done} of ${unparsed.length}`);
  });
}
