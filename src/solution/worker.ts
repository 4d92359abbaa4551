/** The entry of a worker thread: it answers each batch of files with their packed forms. */
import { on } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { loadParser } from '../syntax/parser/parser.js';
import { lower } from '../syntax/lower/index.js';
import { pack } from '../syntax/packed.js';
import { BuildCache } from './build-cache.js';
import type { Task } from './pool.js';

const parser = await loadParser();
const cache = BuildCache.of({});

function perform({ text, symbols, cacheKey }: Task): Uint8Array<ArrayBuffer> {
  const packed = pack(lower(parser, text, symbols));
  if (cacheKey) cache?.writePacked(cacheKey, packed);
  return packed;
}

async function answer(port: MessagePort): Promise<void> {
  for await (const [batch] of on(port, 'message') as AsyncIterable<[readonly Task[]]>) {
    const packed = batch.map(perform);
    port.postMessage(
      packed,
      packed.map(({ buffer }) => buffer),
    );
    // Native trees are freed between turns of the event loop, and a port delivers up to 1,000 messages in one turn.
    await setImmediate();
  }
}

if (parentPort) await answer(parentPort);
