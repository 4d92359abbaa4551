import { homedir, tmpdir } from 'node:os';
import type { FileTree } from './file-tree.js';
import { ancestorsOf, folderOf, isWithin } from '../io/paths.js';
import { spelledPath } from '../io/spelling.js';
import { isUnityProject } from './unity/project.js';

/** The git repository that holds the paths. Without one: the folder of their solution, project, or the working one. */
export function findRoot(tree: FileTree, cwd: string, paths: readonly string[]): string {
  const first = tree.files.kindOf(paths[0]) === 'folder' ? paths[0] : folderOf(paths[0]);
  const common = ancestorsOf(first).filter((folder) => paths.every((path) => isWithin(folder, path)));
  const holds = (pattern: RegExp) => (folder: string) => tree.list(folder).some(({ name }) => pattern.test(name));
  // A stray `~/Test.csproj` or `/tmp/App.sln` must not make all that lies below it one repository.
  const shared = [homedir(), tmpdir()].flatMap((folder) => ancestorsOf(spelledPath(tree.files, cwd, folder)));
  const candidates = common.filter((folder, index) => index === 0 || !shared.includes(folder));

  const project = candidates.find(holds(/\.csproj$/i));
  return (
    candidates.find(holds(/^\.git$/)) ??
    candidates.find(holds(/\.slnx?$|^namesake\.json$/i)) ??
    candidates.find((folder) => isUnityProject(tree, folder)) ??
    candidates.findLast((folder) => folder === cwd || folder === project) ??
    candidates[0] ??
    first
  );
}
