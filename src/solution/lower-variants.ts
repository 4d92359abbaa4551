/** Gives variants their `syntax` in the cheapest way: from the cache, from the file before an edit, or by parsing. */
import { progressOf } from '../base/progress.js';
import { loadParser } from '../syntax/parser/parser.js';
import type { Parser } from '../syntax/parser/parser.js';
import type { Lowered } from '../syntax/lowered.js';
import { lowerEdited } from '../syntax/lower/index.js';
import { liveText } from '../syntax/preprocess/preprocess.js';
import { Syntax } from '../syntax/syntax.js';
import { BuildCache } from './build-cache.js';
import { lowerInPool } from './pool.js';
import type { SolutionOptions } from './solution.js';
import type { PreprocessedFile } from './source-file.js';

function setSyntax(variant: PreprocessedFile, lowered: Lowered, key?: string): void {
  variant.syntax ??= new Syntax(lowered, key, () => liveText(variant.text, variant.preprocessed()));
}

function lowerFromEarlier(parser: Parser, variants: readonly PreprocessedFile[]): void {
  for (const variant of variants) {
    const { before, text, symbols } = variant;
    if (!before?.syntax) continue;
    const earlier = { source: before.text, symbols: before.symbols, lowered: before.syntax.data };
    const lowered = lowerEdited(
      parser,
      text,
      symbols,
      { ...earlier, preprocessed: before.preprocessed() },
      variant.preprocessed(),
    );
    if (lowered) setSyntax(variant, lowered);
  }
}

/** Returns the key of each variant that the cache lacks. */
function takeFromCache(cache: BuildCache, variants: readonly PreprocessedFile[]): Map<PreprocessedFile, string> {
  const missing = new Map<PreprocessedFile, string>();
  for (const variant of variants) {
    // Most edits are only tried, and would fill the cache with text that no file ever has.
    if (variant.before) continue;
    const key = cache.keyOfVariant(variant);
    const lowered = cache.readLowered(key);
    if (lowered) setSyntax(variant, lowered, key);
    else missing.set(variant, key);
  }
  return missing;
}

export async function lowerVariants(variants: readonly PreprocessedFile[], options: SolutionOptions): Promise<void> {
  if (variants.some(({ before }) => before)) lowerFromEarlier(await loadParser(), variants);
  const cache = BuildCache.of(options);
  const keys = cache && takeFromCache(cache, variants);
  const unparsed = variants.filter(({ syntax }) => !syntax);
  if (unparsed.length === 0) return;
  const advance = progressOf(options, 'Parsing file', unparsed.length);
  const tasks = unparsed.map((variant) => ({ ...variant, variant, cacheKey: keys?.get(variant) }));
  await lowerInPool(tasks, options, ({ variant, cacheKey }, lowered) => {
    setSyntax(variant, lowered, cacheKey);
    advance();
  });
}
