#!/usr/bin/env node
import { existsSync } from 'node:fs';
import process from 'node:process';
import { setFlagsFromString } from 'node:v8';

const cli = new URL('../dist/cli.js', import.meta.url);

if (existsSync(cli)) {
  const { main } = await import(cli.href);
  // With V8's default of 920, compiling the hot functions makes a large run take a third more processor time.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // By default the heap may grow fourfold between collections, and the peak is then mostly garbage.
  setFlagsFromString('--heap-growing-percent=50');
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('error: namesake is not built. Run `npm ci` in its checkout, or `npm run build` if that is done.');
  process.exitCode = 2;
}
