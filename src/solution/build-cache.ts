import { unpack } from '../syntax/packed.js';
import type { Lowered } from '../syntax/lowered.js';
import { currentBuild } from '../io/build-id.js';
import { Cache, cacheFolder, cacheKey } from '../io/cache.js';
import type { SolutionOptions } from './solution.js';
import type { PreprocessedFile } from './source-file.js';

/** The cache, with every key tied to this build of namesake, so that no entry of another version is read. */
export class BuildCache {
  private readonly cache = new Cache(cacheFolder());

  /** Undefined under `--no-cache`, and where there is no build to key it by. */
  static of({ cache }: SolutionOptions): BuildCache | undefined {
    const build = cache === false ? undefined : currentBuild();
    return build && new BuildCache(build.fingerprint);
  }

  private constructor(private readonly fingerprint: string) {}

  keyOf(...parts: readonly string[]): string {
    return cacheKey(this.fingerprint, ...parts);
  }

  keyOfVariant({ key, text }: PreprocessedFile): string {
    return this.keyOf(key, text);
  }

  has(key: string): boolean {
    return this.cache.get(key) !== undefined;
  }

  readLowered(key: string): Lowered | undefined {
    const packed = this.cache.get(key);
    return packed && unpack(packed);
  }

  writePacked(key: string, packed: Uint8Array): void {
    this.cache.put(key, packed);
  }

  readJson<T>(key: string): T | undefined {
    const bytes = this.cache.get(key);
    return bytes && JSON.parse(new TextDecoder().decode(bytes));
  }

  writeJson(key: string, value: unknown): void {
    this.cache.put(key, Buffer.from(JSON.stringify(value)));
  }
}
