import { spawnSync } from 'node:child_process';
import { InputError } from '../../base/problems.js';
import { causeOf, isMissing } from '../system-error.js';

const MAX_OUTPUT_BYTES = 2 ** 31;

/** A repository's settings can name a program as the file monitor, and reading must run none. */
const READ_ONLY = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];

export interface GitResult {
  /** Undefined where git failed. */
  readonly output: Buffer | undefined;
  /** The first line of what it said then. */
  readonly complaint: string;
}

/** Runs git without a shell. */
export function tryGit(folder: string, args: readonly string[], input?: string): GitResult {
  const options = { cwd: folder, input, maxBuffer: MAX_OUTPUT_BYTES };
  const { error, status, stdout, stderr } = spawnSync('git', [...READ_ONLY, ...args], options);
  if (error && !status) {
    throw new InputError(`cannot run git: ${isMissing(error) ? 'it is not installed' : causeOf(error)}`);
  }
  const [complaint] = stderr.toString().split('\n');
  return { output: status === 0 ? stdout : undefined, complaint: complaint.replace(/^(fatal|error): /, '') };
}

export function git(folder: string, args: readonly string[], input?: string): Buffer {
  const { output, complaint } = tryGit(folder, args, input);
  if (!output) throw new InputError(`git ${args[0]} failed: ${complaint}`);
  return output;
}

/** The records of output that `-z` separated. */
export function recordsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}
