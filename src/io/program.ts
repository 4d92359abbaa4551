import { spawn } from 'node:child_process';
import crossSpawn from 'cross-spawn';
import { isOnShare } from './paths.js';
import { causeOf, isMissing } from './system-error.js';

const STDERR = 2;

/** Started there, cmd.exe goes on in the Windows folder. */
export const NO_SHELL_ON_SHARE = 'cmd.exe cannot work in a UNC folder: give it a drive letter, as `pushd` does';

/**
 * Runs a program with its output on stderr. Gives how it failed, as the rest of a sentence. No shell reads the
 * arguments: for a `.cmd` file, which only cmd.exe can run, cross-spawn escapes them.
 */
export async function runProgram([program, ...args]: readonly string[], cwd: string): Promise<string | undefined> {
  try {
    return await new Promise((resolve, reject) => {
      (isOnShare(cwd) ? spawn : crossSpawn)(program, args, { cwd, stdio: ['inherit', STDERR, STDERR] })
        .on('error', reject)
        .on('exit', (code, signal) =>
          resolve(signal ? `was ended by ${signal}` : code ? `exited with ${code}` : undefined),
        );
    });
  } catch (error) {
    const failure = isMissing(error) ? 'was not found' : `could not start: ${causeOf(error)}`;
    return isOnShare(cwd) ? `${failure} (if it is a batch file, ${NO_SHELL_ON_SHARE})` : failure;
  }
}
