import { spawnSync } from 'node:child_process';
import { InputError } from '../../base/problems.js';
import { folderOf } from '../paths.js';
import { causeOf, isMissing } from '../system-error.js';

export const SUBMODULE_MODE = '160000';

const MAX_OUTPUT_BYTES = 2 ** 31;

/** A repository's settings can name a program as the file monitor, and reading must run none. */
const READ_ONLY = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];

/** A hook has these set for its own repository, which need not be the one that is asked. */
const LOCATION = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

export class GitMissingError extends InputError {}

export interface GitOptions {
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
}

export interface GitResult {
  /** Undefined where git failed. */
  readonly output: Buffer | undefined;
  /** The first line of what it said then. */
  readonly complaint: string;
}

/** Runs git without a shell. */
export function tryGit(folder: string, args: readonly string[], given: GitOptions = {}): GitResult {
  const options = { ...given, cwd: folder, maxBuffer: MAX_OUTPUT_BYTES };
  const { error, status, stdout, stderr } = spawnSync('git', [...READ_ONLY, ...args], options);
  if (error && !status) {
    if (isMissing(error)) throw new GitMissingError('cannot run git: it is not installed, or not on PATH');
    throw new InputError(`cannot run git: ${causeOf(error)}`);
  }
  const [complaint] = stderr.toString().split('\n');
  return { output: status === 0 ? stdout : undefined, complaint: complaint.replace(/^(fatal|error): /, '') };
}

export function git(folder: string, args: readonly string[], options?: GitOptions): Buffer {
  const { output, complaint } = tryGit(folder, args, options);
  if (!output) throw new InputError(`git ${args[0]} failed: ${complaint}`);
  return output;
}

/** Holds git to the repository at `top`, and allows no transport: a partial clone fetches by a program that it names. */
export function offlineIn(top: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATION.test(name));
  return { ...Object.fromEntries(inherited), GIT_CEILING_DIRECTORIES: folderOf(top), GIT_ALLOW_PROTOCOL: '' };
}

/** The records of output that `-z` separated. */
export function recordsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}
