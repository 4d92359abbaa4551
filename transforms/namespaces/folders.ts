/** The namespace that a file's folder calls for. */
import { posix } from 'node:path';
import type { Project, Solution } from '../../src/edit/index.js';

/** By the nearest project above it that compiles it. Several projects in one folder may disagree. */
export function folderNamespaces(solution: Solution, path: string): string[] {
  const projects = solution
    .bindersOf(path)
    .map(({ compilation }) => compilation.project)
    .filter((project) => !project.isFileBased && path.startsWith(`${folderOf(project)}/`));
  const nearest = Math.max(...projects.map((project) => folderOf(project).length));
  const names = projects
    .filter((project) => folderOf(project).length === nearest)
    .map((project) => [project.rootNamespace, posix.relative(folderOf(project), posix.dirname(path))].join('.'));
  return [...new Set(names.map((name) => name.split(/[./]/).filter(Boolean).map(identifierOf).join('.')))];
}

function folderOf({ style, path }: Project): string {
  return style === 'folder' ? path : posix.dirname(path);
}

/** As MSBuild names a folder's resources: `My Views` is `My_Views`, and `2024` is `_2024`. */
function identifierOf(name: string): string {
  return name.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]/gu, '_').replace(/^(?![\p{L}\p{Nl}_])/u, '_');
}
