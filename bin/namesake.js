#!/usr/bin/env node
import { existsSync } from 'node:fs';
import process from 'node:process';

const cli = new URL('../dist/cli.js', import.meta.url);

if (existsSync(cli)) {
  const { main } = await import(cli.href);
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('error: namesake is not built. Run `npm ci` in its checkout, or `npm run build` if that is done.');
  process.exitCode = 2;
}
