/** Workspaces and solutions whose files exist only in memory, under `ROOT`. */
import { openSolution } from '../../src/solution/open.js';
import type { Solution } from '../../src/solution/solution.js';
import type { FileChanges } from '../../src/io/file-source.js';
import { openWorkspace } from '../../src/project/open.js';
import { memoryFiles } from '../../src/io/overlay.js';
import type { Workspace, WorkspaceOptions } from '../../src/project/workspace.js';

export const ROOT = '/repo';

/** Contents by path from `ROOT`. In changes, `undefined` deletes. */
export type MemoryFiles = Readonly<Record<string, string | Uint8Array | undefined>>;

export function changesOf(files: MemoryFiles): FileChanges {
  return new Map(
    Object.entries(files).map(([path, content]) => [
      `${ROOT}/${path}`,
      typeof content === 'string' ? Buffer.from(content) : content,
    ]),
  );
}

/** With no project file among them, the files are one folder project. Frameworks come from the built-in index. */
export function workspaceOf(files: MemoryFiles, options: WorkspaceOptions = {}): Workspace {
  return openWorkspace({ cwd: ROOT, files: memoryFiles(changesOf(files)), ...options });
}

export function solutionOf(files: MemoryFiles, options: WorkspaceOptions = {}): Promise<Solution> {
  return openSolution(workspaceOf(files, options), { jobs: 1, cache: false });
}
