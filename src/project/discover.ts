import { compareText } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import type { FileTree } from './file-tree.js';
import type { Variables } from './msbuild/evaluation/properties.js';
import { folderOf, isWithin } from '../io/paths.js';

import type { Selection } from './selection.js';
import { isProjectFile, isSolutionFile, readSolution, type SolutionFile } from './msbuild/solution-file.js';
import { isUnityProject } from './unity/project.js';

export interface Discovered {
  /** Every project file of the repository, sorted. */
  readonly projects: readonly string[];
  /** Those in other languages, such as `.vbproj`. */
  readonly otherProjects: readonly string[];
  /** By project, the properties from the solution that was named, else from the first that lists it. */
  readonly solutionProperties: ReadonlyMap<string, Variables>;
  readonly solutions: readonly SolutionFile[];
  readonly notices: readonly Notice[];
}

const CODE = /\.(cs|razor|cshtml|a?xaml|as[pchma]x|master)$/i;

export function discover(tree: FileTree, selection: Selection, isClaimed: (path: string) => boolean): Discovered {
  const starts = new Set([selection.root, ...selection.folders, selection.top]);
  const files = [...starts].flatMap((start) => filesWithHidden(tree, selection, start));
  // A path in a folder that the search leaves out may still belong to a project above it.
  const above = selection.paths.flatMap((path) => projectsAbove(tree, selection.root, folderOf(path)));
  const projects = new Set([
    ...files.filter((path) => isProjectFile(path) && !/_wpftmp\.csproj$/.test(path)),
    ...above,
  ]);

  const notices: Notice[] = [];
  for (const path of selection.projects) {
    if (isClaimed(path)) continue;
    if (tree.locateFile(path)) projects.add(path);
    else
      notices.push({ level: 'warning', message: 'the solution lists this project, but there is no such file', path });
  }

  const solutions = [...selection.solutions];
  for (const path of new Set(files.filter(isSolutionFile))) {
    try {
      solutions.push(readSolution(tree, path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.push({ level: 'warning', message: `the solution is left out: ${error.message}`, path, line: error.line });
    }
  }
  const listed = solutions.toReversed().flatMap((at) => [...at.projects]);
  for (const [path] of listed) if (tree.locateFile(path)) projects.add(path);
  const own = [...projects].filter((path) => !isClaimed(path));
  const otherProjects = files.filter((path) => /\.(vb|fs)proj$/i.test(path));
  return { projects: own.sort(compareText), otherProjects, solutionProperties: new Map(listed), solutions, notices };
}

export function filesUnder(tree: FileTree, selection: Selection, start: string): string[] {
  return tree.walk(start, (folder) => selection.enters(folder) && !isUnityCache(tree, folder));
}

/** Also those in hidden folders that git does not ignore, such as `.build`. */
function filesWithHidden(tree: FileTree, selection: Selection, start: string): string[] {
  return tree.walk(start, (folder) => selection.entersHidden(folder) && !isUnityCache(tree, folder));
}

export function sourcesUnder(tree: FileTree, selection: Selection, folder: string): string[] {
  return filesUnder(tree, selection, folder).filter(isSource);
}

/** The C# files of the repository and the selection: those that the search finds, and those in hidden folders. */
export function allSources(tree: FileTree, selection: Selection): { found: Set<string>; hidden: Set<string> } {
  const starts = [...new Set([selection.top, selection.root, ...selection.folders])];
  const found = new Set([
    ...starts.flatMap((start) => sourcesUnder(tree, selection, start)),
    ...[...selection.files].filter(isSource),
  ]);
  const all = starts.flatMap((start) => filesWithHidden(tree, selection, start));
  return { found, hidden: new Set(all.filter((path) => isSource(path) && !found.has(path))) };
}

/** Whether the selection has a source or markup file, read or not. `compiled` are the files of its projects. */
export function hasSelectedCode(tree: FileTree, selection: Selection, compiled: readonly string[]): boolean {
  const isCode = (path: string): boolean => CODE.test(path) && selection.has(path);
  return (
    [...compiled, ...selection.files].some(isCode) ||
    selection.folders.some((folder) => filesUnder(tree, selection, folder).some(isCode)) ||
    selection.absent.some(isCode)
  );
}

export function isSource(path: string): boolean {
  return /\.cs$/i.test(path);
}

export function projectsAbove(tree: FileTree, root: string, folder: string): string[] {
  if (!isWithin(root, folder)) return [];
  const own = tree.filesIn(folder, /\.csproj$/i);
  return own.length > 0 || folder === root ? own : projectsAbove(tree, root, folderOf(folder));
}

function isUnityCache(tree: FileTree, folder: string): boolean {
  return /\/(Library|Temp)$/.test(folder) && isUnityProject(tree, folderOf(folder));
}
