/** Temporary files for a program that is run to its end. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface ScratchFolder {
  readonly path: string;
  /** Gives the path of the new file. */
  write(name: string, text: string): string;
  /** The text of each file whose name ends so. */
  readAll(extension: string): string[];
}

export interface Captured {
  /** Why the program did not start. */
  readonly error?: Error;
  readonly hasSucceeded: boolean;
  readonly output: string;
}

/** The folder is removed afterwards. */
export function inScratchFolder<T>(work: (folder: ScratchFolder) => T): T {
  const path = mkdtempSync(join(tmpdir(), 'namesake-'));
  try {
    return work({
      path,
      write(name, text) {
        writeFileSync(join(path, name), text);
        return join(path, name);
      },
      readAll: (extension) =>
        readdirSync(path).flatMap((name) => (name.endsWith(extension) ? readFileSync(join(path, name), 'utf8') : [])),
    });
  } finally {
    rmSync(path, { recursive: true, force: true });
  }
}

/** Runs a program without a shell, and keeps what it prints. */
export function runCaptured([program, ...args]: readonly string[], cwd: string, env: NodeJS.ProcessEnv): Captured {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  });
  return { error, hasSucceeded: status === 0, output: `${stderr}\n${stdout}` };
}
