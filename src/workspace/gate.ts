import { spawn } from 'node:child_process';

const STDERR = 2;

/** Runs a command line in the shell, with its output on stderr, and tells whether it succeeded. */
export function passesGate(command: string, cwd: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    spawn(command, { cwd, signal, shell: true, stdio: ['ignore', STDERR, STDERR] })
      .on('error', () => resolve(false))
      .on('exit', (code) => resolve(code === 0));
  });
}
