import { spawn } from 'node:child_process';
import { causeOf, isMissing } from './system-error.js';

const STDERR = 2;

/** Runs a program without a shell, with its output on stderr. Gives how it failed, as the rest of a sentence. */
export function runProgram([program, ...args]: readonly string[], cwd: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    spawn(program, args, { cwd, stdio: ['inherit', STDERR, STDERR] })
      .on('error', (error) => resolve(isMissing(error) ? 'was not found' : `could not start: ${causeOf(error)}`))
      .on('exit', (code, signal) =>
        resolve(signal ? `was ended by ${signal}` : code ? `exited with ${code}` : undefined),
      );
  });
}
