/** Lowers many files, on worker threads where there is enough text to pay for them. */
import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import { groupBy } from '../base/collections.js';
import type { Lowered } from '../syntax/lowered.js';
import { unpack } from '../syntax/packed.js';
import { currentBuild } from '../io/build-id.js';
import type { SolutionOptions } from './solution.js';
import lowerBatch from './worker.js';
import type { Task, Variant } from './worker.js';

/** A worker takes as long to start and warm up as this much text takes to lower. */
export const CHARACTERS_PER_THREAD = 1_500_000;
const CHARACTERS_PER_BATCH = 40_000;
/** A file this long holds a thread up while the others get through many. */
const GIANT_LENGTH = 400_000;

/**
 * Giant files come first, so that the threads end together. The others are not sorted: the native tree of a large file
 * is freed only by a full garbage collection, and a run of them would pile up.
 */
function batchesOf<T extends Task>(tasks: readonly T[]): T[][] {
  const sizeClass = ({ text }: Task): number => Math.floor(text.length / GIANT_LENGTH);
  const batches: T[][] = [];
  let room = 0;
  for (const task of tasks.toSorted((a, b) => sizeClass(b) - sizeClass(a))) {
    if (room <= 0) {
      batches.push([]);
      room = CHARACTERS_PER_BATCH;
    }
    batches[batches.length - 1].push(task);
    room -= task.text.length;
  }
  return batches;
}

/** A further variant of a file is lowered again, but most of it is not parsed again. */
function costOf(variantCount: number): number {
  return 1 + (variantCount - 1) / 3;
}

/** Undefined for a small job, and when run from source, where there is no bundle for a worker to load. */
async function poolFor(
  tasks: readonly Task[],
  { jobs = availableParallelism() }: SolutionOptions,
): Promise<Tinypool | undefined> {
  const characters = tasks.reduce((sum, { text, variants }) => sum + text.length * costOf(variants.length), 0);
  const threads = Math.min(jobs, Math.floor(characters / CHARACTERS_PER_THREAD));
  const filename = threads > 1 && currentBuild()?.workerPath;
  if (!filename) return undefined;
  const { Tinypool } = await import('tinypool');
  // A worker would inherit flags of the host program that it cannot take, such as `--input-type`.
  return new Tinypool({ filename, minThreads: threads, maxThreads: threads, execArgv: [] });
}

export async function lowerInPool<T extends Variant & Pick<Task, 'text'>>(
  all: readonly T[],
  options: SolutionOptions,
  onLowered: (variant: T, lowered: Lowered) => void,
): Promise<void> {
  // The variants of a file go to one thread, which parses once what they have in common.
  const tasks = [...groupBy(all, ({ text }) => text)].map(([text, variants]): Task<T> => ({ text, variants }));
  const pool = await poolFor(tasks, options);
  const run = async (batch: readonly Task<T>[]): Promise<void> => {
    const plain = batch.map(({ text, variants }): Task => ({
      text,
      variants: variants.map(({ symbols, cacheKey }) => ({ symbols, cacheKey })),
    }));
    const results: Uint8Array[] = await (pool ? pool.run(plain) : lowerBatch(plain));
    batch.flatMap(({ variants }) => variants).forEach((variant, at) => onLowered(variant, unpack(results[at])));
  };
  try {
    if (pool) await Promise.all(batchesOf(tasks).map(run));
    else for (const batch of batchesOf(tasks)) await run(batch);
  } finally {
    await pool?.destroy();
  }
}
