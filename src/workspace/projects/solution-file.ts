import { InputError } from '../../base/problems.js';
import type { FileTree } from '../msbuild/file-tree.js';
import { fullPath } from '../msbuild/functions.js';
import { descendantsOf } from '../msbuild/xml.js';
import { folderOf } from '../paths.js';

export interface SolutionFile {
  /** For a filter, the solution that it filters. */
  readonly path: string;
  /** Its C# projects, which need not exist. */
  readonly projects: readonly string[];
}

export function isSolutionFile(path: string): boolean {
  return /\.sln[xf]?$/i.test(path);
}

export function isProjectFile(path: string): boolean {
  return /\.csproj$/i.test(path);
}

/** Reads a `.sln`, `.slnx` or `.slnf`. Throws an `InputError` where it is none. */
export function readSolution(tree: FileTree, file: string): SolutionFile {
  const { path, projects } = /f$/i.test(file)
    ? readFilter(tree, file)
    : { path: file, projects: entriesOf(tree, file) };
  const paths = projects.filter(isProjectFile).map((project) => fullPath(folderOf(path), project));
  return { path, projects: paths.map((project) => tree.locateFile(project) ?? project) };
}

function entriesOf(tree: FileTree, path: string): string[] {
  if (/x$/i.test(path)) return descendantsOf(tree.xml(path), 'project').map((at) => at.attributes.get('path') ?? '');
  const text = tree.text(path) ?? '';
  if (!/Solution File/i.test(text)) throw new InputError('this is not a Visual Studio solution file', path);
  return [...text.matchAll(/^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gim)].map((match) => match[1]);
}

function readFilter(tree: FileTree, file: string): SolutionFile {
  let solution;
  try {
    solution = JSON.parse(tree.text(file) ?? '')?.solution;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`the solution filter is not JSON: ${error.message}`, file);
  }
  if (typeof solution?.path !== 'string' || !Array.isArray(solution.projects)) {
    throw new InputError('a solution filter needs "solution", with "path" and "projects"', file);
  }
  return { path: fullPath(folderOf(file), solution.path), projects: solution.projects.map(String) };
}
