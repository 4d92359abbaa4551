import { loadParser } from '../syntax/grammar/parser.js';
import { lower } from '../syntax/lower.js';
import { Syntax } from '../syntax/syntax.js';
import type { SolutionOptions } from './solution.js';
import type { Variant } from './source-file.js';

/** Gives each variant its `syntax`. */
export async function lowerVariants(variants: readonly Variant[], options: SolutionOptions): Promise<void> {
  if (variants.length === 0) return;
  options.onProgress?.(`Parsing ${variants.length} files`);
  const parser = await loadParser();
  for (const variant of variants) variant.syntax ??= new Syntax(lower(parser, variant.text, variant.symbols));
}
