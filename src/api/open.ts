import { InputError, type Notice } from '../base/problems.js';
import { openSolution } from '../solution/open.js';
import type { Solution } from '../solution/solution.js';
import { openWorkspace } from '../project/open.js';
import { unfinishedWrite } from '../io/write/undo.js';
import { foldersAbove } from './folders.js';
import type { Options } from './options.js';

export interface OpenOptions extends Options {
  /** Hears of a write that was cut off, before any name is bound. */
  readonly onUnfinishedWrite?: (notice: Notice) => void;
}

/** Finds the projects that compile `paths`, and parses them. Names are bound on demand. */
export async function open(options: OpenOptions = {}): Promise<Solution> {
  options.onProgress?.('Reading projects');
  const workspace = openWorkspace(options);
  // Outside git, the write may have started from a folder further up.
  const unfinished = foldersAbove(workspace.root, []).map(unfinishedWrite).find(Boolean);
  if (unfinished) options.onUnfinishedWrite?.(unfinished);
  if (!workspace.hasSelectedCode()) {
    const where = options.paths?.length ? options.paths.join(', ') : 'the working folder';
    const but = options.exclude?.length ? 'ignored by git or excluded' : 'ignored by git';
    throw new InputError(`nothing is selected: ${where} has no source or markup file that is not ${but}`);
  }
  return openSolution(workspace, options);
}
