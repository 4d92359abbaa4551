/** Gives variants their `syntax` in the cheapest way: from the cache, from the file before an edit, or by parsing. */
import { availableParallelism } from 'node:os';
import { loadParser } from '../syntax/grammar/parser.js';
import { lowerEdited } from '../syntax/lower.js';
import { pack } from '../syntax/packed.js';
import { Syntax } from '../syntax/syntax.js';
import { currentBuild } from '../workspace/build.js';
import { BuildCache } from './build-cache.js';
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
function takeFromCache(cache: BuildCache, variants: readonly Variant[]): Map<Variant, string> {
  const missing = new Map<Variant, string>();
  for (const variant of variants) {
    // Most edits are only tried, and would fill the cache with text that no file ever has.
    if (variant.before) continue;
    const key = cache.keyOf(variant.key, variant.text);
    variant.syntax = cache.readSyntax(key);
    if (!variant.syntax) missing.set(variant, key);
  }
  return missing;
}

/** `meanwhile` is stepped while workers parse. Each step says whether it found something to do. */
export async function lowerVariants(
  variants: readonly Variant[],
  options: SolutionOptions,
  meanwhile: (unparsed: ReadonlySet<Variant>) => Iterator<boolean>,
): Promise<void> {
  await lowerFromEarlier(variants);
  const cache = BuildCache.of(options);
  const keys = cache && takeFromCache(cache, variants);
  const unparsed = variants.filter(({ syntax }) => !syntax);
  if (unparsed.length === 0) return;
  const steps = meanwhile(new Set(unparsed));
  let done = 0;
  await lowerInPool(unparsed, {
    jobs: options.jobs ?? availableParallelism(),
    workerPath: currentBuild()?.workerPath,
    meanwhile: () => steps.next().value === true,
    onLowered(variant, lowered, packed) {
      const key = keys?.get(variant);
      variant.syntax ??= new Syntax(lowered, key);
      if (key) cache?.writePacked(key, packed ?? pack(lowered));
      if (done++ % 50 === 0) options.onProgress?.(`Parsing file ${done} of ${unparsed.length}`);
    },
  });
}
