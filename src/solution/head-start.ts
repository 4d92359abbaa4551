/**
 * Which files a project compiles is known only once it is evaluated, on one thread. Where the cache seems to be cold,
 * workers spend that time filling it with the files in sight. The cache goes by content, so a wrong guess does no harm.
 */
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../base/problems.js';
import type { Parser } from '../syntax/parser/parser.js';
import { lower } from '../syntax/lower/index.js';
import { pack } from '../syntax/packed.js';
import { diskFiles } from '../workspace/disk.js';
import { decode } from '../workspace/text.js';
import { BuildCache } from './build-cache.js';
import type { SolutionOptions } from './solution.js';
import { SourceFile } from './source-file.js';
import type { Variant } from './source-file.js';
import { GIANT_LENGTH, startWorkers, workerCountFor } from './workers.js';

export interface Guesses {
  readonly paths: readonly string[];
  /** One shared cell: the index of the next path to take. */
  readonly next: Int32Array;
}

const MIN_FILE_COUNT = 100;
const SAMPLE_SIZE = 8;
const NO_SYMBOLS: ReadonlySet<string> = new Set();

export class HeadStart {
  private workers: Worker[] = [];
  private guesses?: Guesses;

  constructor(private readonly options: SolutionOptions) {}

  begin(paths: readonly string[]): void {
    const cache = paths.length >= MIN_FILE_COUNT && BuildCache.of(this.options);
    if (!cache) return;
    const sample = Array.from({ length: SAMPLE_SIZE }, (_, at) => paths[Math.floor((at * paths.length) / SAMPLE_SIZE)]);
    const lengths = sample.map((path) => uncached(cache, path)?.text.length ?? 0).sort((a, b) => a - b);
    this.guesses = { paths, next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
    const characters = lengths[SAMPLE_SIZE / 2] * paths.length;
    this.workers = startWorkers(workerCountFor(characters, this.options), this.guesses);
  }

  stopGuessing(): void {
    if (this.guesses) Atomics.store(this.guesses.next, 0, this.guesses.paths.length);
  }

  /** The workers that still run, which are warm by now. */
  handOver(): Worker[] {
    return this.workers.splice(0).filter(({ threadId }) => threadId >= 0);
  }

  /** Ends the workers that nobody took. */
  close(): void {
    for (const worker of this.handOver()) void worker.terminate();
  }
}

/** A worker's part. */
export async function fillCache(parser: Parser, { paths, next }: Guesses): Promise<void> {
  const cache = BuildCache.of({});
  for (let at; cache && (at = Atomics.add(next, 0, 1)) < paths.length;) {
    const variant = uncached(cache, paths[at]);
    if (variant) cache.writePacked(cache.keyOfVariant(variant), pack(lower(parser, variant.text, variant.symbols)));
    await setImmediate();
  }
}

/** What a file with `#if` holds hangs on its project, and a giant one that no project has would hold a worker up. */
function uncached(cache: BuildCache, path: string): Variant | undefined {
  try {
    const file = new SourceFile(decode(path, diskFiles().read(path) ?? new Uint8Array()).text);
    if (file.isConditional || file.text.length > GIANT_LENGTH) return undefined;
    const variant = file.variant(NO_SYMBOLS);
    return cache.has(cache.keyOfVariant(variant)) ? undefined : variant;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
