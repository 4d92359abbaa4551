/**
 * Windows as the product sees it: `node:path` is `path.win32`, and a drive and a share, which ignore letter case, lead
 * to a scratch folder. Import the product after this module.
 */
import childProcess from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';

export const ROOTS = ['Q:', '\\\\Files\\Team'];

let mounted = '';

export function mount(folder: string): void {
  mounted = folder;
}

const rootOf = (given: string): string | undefined =>
  ROOTS.find((root) => `${path.win32.normalize(given)}\\`.toLowerCase().startsWith(`${root}\\`.toLowerCase()));

function onHost<T>(given: T): T | string {
  if (typeof given !== 'string') return given;
  const root = rootOf(given);
  if (!root) return given.replaceAll('\\', '/');
  const names = path.win32.normalize(given).slice(root.length).split('\\');
  return names.reduce((folder, name) => {
    const listed = fs.existsSync(`${folder}/.`) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
    return path.join(folder, listed.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  }, mounted);
}

function realPath(given: string): string {
  const [root, real] = [rootOf(given), fs.realpathSync.native(onHost(given))];
  return root ? path.win32.join(`${root}\\`, path.relative(mounted, real)) : real;
}

type Call = (...args: unknown[]) => unknown;

const calls = Object.entries(fs).flatMap(([name, call]) => {
  if (!name.endsWith('Sync') || typeof call !== 'function') return [];
  const paths = name === 'renameSync' ? 2 : 1;
  return [[name, (...args: unknown[]) => (call as Call)(...args.map((arg, at) => (at < paths ? onHost(arg) : arg)))]];
});

function replace(name: string, module: object): void {
  jest.unstable_mockModule(name, () => ({ ...module, default: module }));
}

replace('node:path', path.win32);
replace('node:fs', {
  ...fs,
  ...Object.fromEntries(calls),
  realpathSync: Object.assign(realPath, { native: realPath }),
});
replace('node:child_process', {
  ...childProcess,
  spawnSync: (program: string, args: string[], options: { cwd: string }) =>
    childProcess.spawnSync(program, args, { ...options, cwd: onHost(options.cwd) }),
});
