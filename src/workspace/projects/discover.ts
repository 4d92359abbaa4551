import { compareText } from '../../base/collections.js';
import { InputError, type Notice } from '../../base/problems.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { folderOf, isWithin } from '../paths.js';
import type { Variant } from './graph.js';
import type { Selection } from './selection.js';
import { isProjectFile, isSolutionFile, readSolution } from './solution-file.js';

export interface Discovered {
  /** Every project file of the repository, sorted. */
  readonly projects: readonly string[];
  /** The solution that a project would be built in: the one that was named, else the first that lists it. */
  readonly solutionOf: ReadonlyMap<string, string>;
  readonly notices: readonly Notice[];
}

export interface LooseFolder {
  readonly folder: string;
  readonly sources: readonly string[];
  readonly notice?: Notice;
}

export function discover(tree: FileTree, selection: Selection): Discovered {
  const starts = new Set([selection.root, ...selection.folders]);
  const files = [...starts].flatMap((start) => search(tree, selection, start));
  // A path in a folder that the search leaves out may still belong to a project above it.
  const above = selection.paths.flatMap((path) => projectsAbove(tree, selection.root, folderOf(path)));
  const projects = new Set([...files.filter(isProjectFile), ...above]);

  const notices: Notice[] = [];
  for (const path of selection.projects) {
    if (tree.locateFile(path)) projects.add(path);
    else
      notices.push({ level: 'warning', message: 'The solution lists this project, but there is no such file.', path });
  }

  const solutions = [...selection.solutions];
  for (const path of new Set(files.filter(isSolutionFile))) {
    try {
      solutions.push(readSolution(tree, path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.push({ level: 'warning', message: `The solution is left out: ${error.message}`, path, line: error.line });
    }
  }
  const listed = solutions.toReversed().flatMap((at) => at.projects.map((project) => [project, at.path] as const));
  return { projects: [...projects].sort(compareText), solutionOf: new Map(listed), notices };
}

function search(tree: FileTree, selection: Selection, start: string): string[] {
  return tree.walk(start, (folder) => selection.enters(folder) && !isUnityCache(tree, folder));
}

function projectsAbove(tree: FileTree, root: string, folder: string): string[] {
  if (!isWithin(root, folder)) return [];
  const own = tree.filesIn(folder, /\.csproj$/i);
  return own.length > 0 || folder === root ? own : projectsAbove(tree, root, folderOf(folder));
}

export function isUnityProject(tree: FileTree, folder: string): boolean {
  return ['Assets', 'ProjectSettings'].every((name) => tree.foldersIn(folder).includes(name));
}

function isUnityCache(tree: FileTree, folder: string): boolean {
  return /\/(Library|Temp)$/.test(folder) && isUnityProject(tree, folderOf(folder));
}

/** For each path in which no project compiles anything, the `.cs` files that are taken for one project. */
export function looseFolders(
  tree: FileTree,
  selection: Selection,
  { projects }: Discovered,
  seeds: readonly Variant[],
  filesOf: (variant: Variant) => readonly string[],
): LooseFolder[] {
  const hasProject = (folder: string): boolean => projects.some((project) => isWithin(folder, project));
  const isCompiled = (path: string): boolean => seeds.some((at) => filesOf(at).some((file) => isWithin(path, file)));
  const loose = [...selection.folders, ...selection.files].filter((path) => !hasProject(path) && !isCompiled(path));

  // Without any project, a path only narrows the report: the files around it still declare names.
  const widest = (path: string): string =>
    (projects.length === 0 &&
      isWithin(selection.root, selection.cwd) &&
      isWithin(selection.cwd, path) &&
      selection.cwd) ||
    (selection.files.has(path) ? folderOf(path) : path);
  const folders = [...new Set(loose.map(widest))];
  return folders
    .filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)))
    .flatMap((folder): LooseFolder[] => {
      const named = loose.filter((path) => isWithin(folder, path));
      const around = hasProject(folder) ? [] : search(tree, selection, folder);
      const inside = named.flatMap((path) => (selection.files.has(path) ? path : search(tree, selection, path)));
      const sources = [...new Set([...around, ...inside])].filter((path) => /\.cs$/i.test(path)).sort(compareText);
      if (sources.length === 0) return [];
      const message = 'No project compiles this, so it is read as loose files.';
      const isLeftOut = projectsAbove(tree, selection.root, folder).length > 0;
      return [{ folder, sources, notice: isLeftOut ? { level: 'note', message, path: named[0] } : undefined }];
    });
}
