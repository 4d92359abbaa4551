/** The bundle that this process runs from. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageRoot } from '../base/package-root.js';
import { packageVersion } from '../base/package-version.js';
import { cacheKey } from './cache.js';

export interface Build {
  readonly workerPath: string;
  /** Differs wherever two builds may lower or judge a file differently, even under one version number. */
  readonly fingerprint: string;
}

let build: Build | undefined;

/** Undefined when run from source, as in tests: the bundle may then be stale or missing. */
export function currentBuild(): Build | undefined {
  if (build || import.meta.url.endsWith('.ts')) return build;
  const workerPath = join(packageRoot(), 'dist', 'worker.js');
  const grammar = createRequire(import.meta.url)('tree-sitter-c-sharp/package.json').version;
  // These two hold all of the lowering and the rules, or import them from chunks whose names are hashes.
  const code = [workerPath, join(packageRoot(), 'dist', 'index.js')].map((path) => readFileSync(path));
  const parser = process.env.NAMESAKE_PARSER ?? '';
  return (build = { workerPath, fingerprint: cacheKey(...code, grammar, parser, packageVersion()) });
}
