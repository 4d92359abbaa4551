#!/usr/bin/env node
import { existsSync } from 'node:fs';
import process from 'node:process';
import { setFlagsFromString } from 'node:v8';

const cli = new URL('../dist/cli.js', import.meta.url);

// Left to itself, V8 spends a third of a large run's processor time on compiling the hot functions.
const V8_FLAGS = ['--max-inlined-bytecode-size-cumulative=200'];
// Node 20 has no quicker compiler to use first. A V8 that lacks a flag complains, so only the measured one gets these.
const V8_11_FLAGS = [
  '--no-polymorphic-inlining',
  '--no-turbo-escape',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--no-turbo-loop-variable',
  '--no-turbo-splitting',
  '--no-turbo-store-elimination',
];

if (existsSync(cli)) {
  const { main } = await import(cli.href);
  for (const flag of [...V8_FLAGS, ...(process.versions.v8.startsWith('11.') ? V8_11_FLAGS : [])]) {
    setFlagsFromString(flag);
  }
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('error: namesake is not built. Run `npm ci` in its checkout, or `npm run build` if that is done.');
  process.exitCode = 2;
}
