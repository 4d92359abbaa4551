/** Lowers many files at once, on this thread and on as many workers as pay off. */
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { loadParser } from '../syntax/grammar/parser.js';
import { lower } from '../syntax/lower.js';
import type { Lowered } from '../syntax/lowered.js';
import { unpack } from '../syntax/packed.js';

export interface Task {
  readonly text: string;
  readonly symbols: ReadonlySet<string>;
}

/** `packed` is the same as `lowered`, where a worker made it. */
export type OnLowered<T> = (task: T, lowered: Lowered, packed?: Uint8Array) => void;

export interface PoolOptions<T> {
  /** It counts this thread. */
  readonly jobs: number;
  readonly workerPath: string | undefined;
  readonly onLowered: OnLowered<T>;
  /** Does a short piece of what only this thread can do, and says whether one was ready. */
  readonly meanwhile?: () => boolean;
}

/** A worker takes as long to start and warm up as this much text takes to lower. */
const CHARACTERS_PER_THREAD = 400_000;
const CHARACTERS_PER_BATCH = 40_000;
/** Enough to keep a worker busy while this thread is at work of its own. */
const BATCHES_AHEAD = 10;

/**
 * Giant files come first, so that the threads end together. The others are not sorted: the native tree of a large file
 * is freed only by a full garbage collection, and a run of them would pile up.
 */
function batchesOf<T extends Task>(tasks: readonly T[]): T[][] {
  const threadsWorth = ({ text }: Task): number => Math.floor(text.length / CHARACTERS_PER_THREAD);
  const batches: T[][] = [];
  let room = 0;
  for (const task of tasks.toSorted((a, b) => threadsWorth(b) - threadsWorth(a))) {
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
function runWorker<T extends Task>(workerPath: string, batches: T[][], onLowered: OnLowered<T>): Promise<void> {
  return new Promise((resolve) => {
    const sent: T[][] = [];
    const worker = new Worker(workerPath, { execArgv: [] });
    const sendMore = (): void => {
      while (sent.length < Math.min(BATCHES_AHEAD, batches.length)) {
        const [batch] = batches.splice(0, 1);
        sent.push(batch);
        worker.postMessage(batch.map(({ text, symbols }): Task => ({ text, symbols })));
      }
      if (sent.length > 0) return;
      void worker.terminate();
      resolve();
    };
    worker.on('message', (answers: readonly Uint8Array[]) => {
      sent.shift()?.forEach((task, index) => onLowered(task, unpack(answers[index]), answers[index]));
      sendMore();
    });
    worker.on('error', () => {
      batches.push(...sent.splice(0));
      resolve();
    });
    sendMore();
  });
}

async function runHere<T extends Task>(batches: T[][], { onLowered, meanwhile }: PoolOptions<T>): Promise<void> {
  const parser = await loadParser();
  for (;;) {
    if (!meanwhile?.()) {
      const batch = batches.shift();
      if (!batch) return;
      for (const task of batch) onLowered(task, lower(parser, task.text, task.symbols));
    }
    // Lets the workers' answers in, and native trees be freed.
    await setImmediate();
  }
}

export async function lowerInPool<T extends Task>(tasks: readonly T[], options: PoolOptions<T>): Promise<void> {
  const { jobs, workerPath, onLowered } = options;
  const batches = batchesOf(tasks);
  const characters = tasks.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(jobs, batches.length, Math.floor(characters / CHARACTERS_PER_THREAD));
  if (workerPath && threads > 1) {
    const workers = Array.from({ length: threads - 1 }, () => runWorker(workerPath, batches, onLowered));
    try {
      await runHere(batches, options);
    } finally {
      // Only an error leaves any, and then the workers are to take no more.
      batches.length = 0;
      await Promise.all(workers);
    }
  }
  await runHere(batches, { ...options, meanwhile: undefined });
}
