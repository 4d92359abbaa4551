/** The entry of a worker thread: it answers each batch of files with their packed forms. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadParser } from '../syntax/grammar/parser.js';
import { lower } from '../syntax/lower.js';
import { pack } from '../syntax/packed.js';
import { fillCache } from './head-start.js';
import type { Task } from './pool.js';

const parser = await loadParser();

if (workerData) await fillCache(parser, workerData);

parentPort?.on('message', (batch: readonly Task[]) => {
  const packed = batch.map(({ text, symbols }) => pack(lower(parser, text, symbols)));
  parentPort?.postMessage(
    packed,
    packed.map(({ buffer }) => buffer),
  );
});
