/** Paket keeps a project's packages outside its project file, and notes in `obj/` what the last restore was for. */
import { sha256 } from '../../base/hash.js';
import type { FileTree } from '../file-tree.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { fullPath } from '../msbuild/evaluation/functions.js';

/** By the two comparisons with which Paket's own target decides to restore again. */
export function hasPaketChanged(tree: FileTree, evaluation: Evaluation): boolean {
  const lockPath = evaluation.property('PaketLockFilePath');
  if (!lockPath) return false;
  const locate = (...parts: string[]): string | undefined =>
    tree.locateFile(fullPath(evaluation.properties.projectFolder, ...parts));
  const textOf = (path: string | undefined): string | undefined => path && tree.text(path)?.trim();
  const [file, name] = ['MSBuildProjectFile', 'MSBuildProjectName'].map((each) => evaluation.property(each));
  const noted = (suffix: string): string | undefined =>
    textOf(locate(evaluation.property('PaketIntermediateOutputPath') || 'obj', `${file}.paket.${suffix}`));

  const list = [`${file}.`, `${name}.`, ''].map((prefix) => locate(`${prefix}paket.references`)).find(Boolean);
  if (textOf(list) !== noted('references.cached')) return true;
  // Older versions of Paket note no hash for each project.
  const [hash, lock] = [noted('lock.hash'), locate(lockPath)];
  const bytes = lock && tree.files.read(lock);
  return hash !== undefined && hash.toLowerCase() !== sha256(bytes ?? '');
}
