// The least that any tool on tree-sitter must do: read each file, parse it, and visit each node once.
// Usage: floor.js LIST THREADS, where LIST is a file with one path a line.
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { loadParser } from '../../src/syntax/parser/parser.js';
import type { TreeCursor } from '../../src/syntax/parser/parser.js';

function walk(cursor: TreeCursor): number {
  for (let sum = 0; ;) {
    sum += cursor.nodeTypeId + cursor.startIndex + cursor.endIndex;
    if (cursor.gotoFirstChild()) continue;
    while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return sum;
  }
}

const shared: { paths: string[]; next: Int32Array } = isMainThread
  ? { paths: readFileSync(process.argv[2], 'utf8').split('\n'), next: new Int32Array(new SharedArrayBuffer(4)) }
  : workerData;

for (let thread = 1; isMainThread && thread < Number(process.argv[3]); thread++) {
  new Worker(new URL(import.meta.url), { workerData: shared });
}

const parser = await loadParser();
for (let at; (at = Atomics.add(shared.next, 0, 1)) < shared.paths.length;) {
  parser.parse(readFileSync(shared.paths[at], 'utf8'), walk);
  await setImmediate();
}
