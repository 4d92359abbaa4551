import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { currentBuild } from '../workspace/build.js';
import type { SolutionOptions } from './solution.js';

/** A worker takes as long to start and warm up as this much text takes to lower. */
export const CHARACTERS_PER_THREAD = 1_500_000;

/** A file this long holds a thread up while the others get through many. */
export const GIANT_LENGTH = 400_000;

/** How many pay off for so much text, beside this thread. */
export function workerCountFor(characters: number, { jobs = availableParallelism() }: SolutionOptions): number {
  return Math.min(jobs, Math.floor(characters / CHARACTERS_PER_THREAD)) - 1;
}

/** None where there is no build for them to run. What a failed worker leaves undone is done by this thread. */
export function startWorkers(count: number): Worker[] {
  const path = currentBuild()?.workerPath;
  if (!path) return [];
  return Array.from({ length: count }, () => new Worker(path, { execArgv: [] }).on('error', () => {}));
}
