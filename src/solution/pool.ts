/** Lowers many files at once, on this thread and on as many workers as pay off. */
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { loadParser } from '../syntax/parser/parser.js';
import { lower } from '../syntax/lower/index.js';
import type { Lowered } from '../syntax/lowered.js';
import { pack, unpack } from '../syntax/packed.js';
import { BuildCache } from './build-cache.js';
import { GIANT_LENGTH } from './workers.js';

export interface Task {
  readonly text: string;
  readonly symbols: ReadonlySet<string>;
  /** Under which the thread that lowers it stores the result. */
  readonly cacheKey?: string;
}

export type OnLowered<T> = (task: T, lowered: Lowered) => void;

export interface PoolOptions<T> {
  /** They end with the pool. */
  readonly workers: readonly Worker[];
  readonly onLowered: OnLowered<T>;
}

const CHARACTERS_PER_BATCH = 40_000;
/** Enough to keep a worker busy while this thread is at work of its own. */
const BATCHES_AHEAD = 10;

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

/** Takes batches until none is left. A worker that fails gives back those that it has not answered. */
function runWorker<T extends Task>(worker: Worker, batches: T[][], onLowered: OnLowered<T>): Promise<void> {
  return new Promise((resolve) => {
    const sent: T[][] = [];
    const sendMore = (): void => {
      while (sent.length < Math.min(BATCHES_AHEAD, batches.length)) {
        const [batch] = batches.splice(0, 1);
        sent.push(batch);
        worker.postMessage(batch.map(({ text, symbols, cacheKey }): Task => ({ text, symbols, cacheKey })));
      }
      if (sent.length > 0) return;
      void worker.terminate();
      resolve();
    };
    worker.on('message', (answers: readonly Uint8Array[]) => {
      sent.shift()?.forEach((task, index) => onLowered(task, unpack(answers[index])));
      sendMore();
    });
    worker.on('exit', () => {
      batches.push(...sent.splice(0));
      resolve();
    });
    sendMore();
  });
}

async function runHere<T extends Task>(batches: T[][], { onLowered }: PoolOptions<T>): Promise<void> {
  const parser = await loadParser();
  const cache = BuildCache.of({});
  for (;;) {
    const batch = batches.shift();
    if (!batch) return;
    for (const task of batch) {
      const lowered = lower(parser, task.text, task.symbols);
      if (task.cacheKey) cache?.writePacked(task.cacheKey, pack(lowered));
      onLowered(task, lowered);
    }
    // Lets the workers' answers in, and native trees be freed.
    await setImmediate();
  }
}

export async function lowerInPool<T extends Task>(tasks: readonly T[], options: PoolOptions<T>): Promise<void> {
  const batches = batchesOf(tasks);
  if (options.workers.length > 0) {
    const workers = options.workers.map((worker) => runWorker(worker, batches, options.onLowered));
    try {
      await runHere(batches, options);
    } finally {
      // Only an error leaves any, and then the workers are to take no more.
      batches.length = 0;
      await Promise.all(workers);
    }
  }
  await runHere(batches, options);
}
