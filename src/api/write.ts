import { InputError } from '../base/problems.js';
import { isVerified } from '../engine/engine.js';
import type { Plan } from '../engine/plan.js';
import { passesGate } from '../io/gate.js';
import { isOnShare } from '../io/paths.js';
import { NO_SHELL_ON_SHARE } from '../io/program.js';
import { replaceFiles } from '../io/write/replace.js';
import type { WriteOutcome } from '../io/write/replace.js';
import { hasJournal, undoWrite, unfinishedWrite } from '../io/write/undo.js';
import type { UndoOptions } from '../io/write/undo.js';
import { recordBuilds } from './build-record.js';
import { foldersAbove } from './folders.js';

export interface WriteOptions {
  /** A shell command to run after the write. If it fails, the write is taken back. */
  readonly gate?: string;
  /** Takes the write back. */
  readonly signal?: AbortSignal;
}

/** Puts a plan on the disk, all or nothing. */
export async function write(plan: Plan, { gate, signal }: WriteOptions = {}): Promise<WriteOutcome> {
  if (!isVerified(plan)) throw new InputError('only a plan that `rewrite` or `combine` made can be written');
  if (plan.files.length === 0) return 'written';
  const { root, cwd } = plan.before.workspace;
  if (gate !== undefined && isOnShare(cwd)) throw new InputError(`the gate cannot run, since ${NO_SHELL_ON_SHARE}`);
  const accept = gate === undefined ? undefined : (): Promise<boolean> => passesGate(gate, cwd, signal);
  const outcome = await replaceFiles(root, plan.files, { inputs: inputsOf(plan), accept, signal });
  if (outcome === 'written') recordBuilds(plan);
  return outcome;
}

/**
 * The proof holds only for the files as they were read. Build output is left out: an editor rewrites it at will. So
 * are the files to be written, whose bytes are compared: a write that was taken back has left them newer.
 */
function inputsOf({ before: { workspace, paths }, files }: Plan): Map<string, string | undefined> {
  const written = new Set(files.map(({ path }) => path));
  const inputs = [...paths, ...workspace.projects.flatMap(({ projectFiles }) => projectFiles)];
  return new Map(
    inputs
      .filter((path) => !written.has(path) && workspace.protectionOf(path) !== 'build-output')
      .map((path) => [path, workspace.files.stamp(path)]),
  );
}

/** Takes back the last write in the repository around `path`. Returns the files that it restored. */
export async function undo(
  options: UndoOptions & { readonly cwd?: string; readonly path?: string } = {},
): Promise<string[]> {
  const folders = foldersAbove(options.cwd, [options.path ?? '.']);
  const root = folders.find(unfinishedWrite) ?? folders.find(hasJournal);
  if (root === undefined) throw new InputError('there is no write to undo');
  return undoWrite(root, options);
}
