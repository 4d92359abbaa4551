import { posix } from 'node:path';
import type { Solution } from '../../solution/solution.js';
import type { Project } from '../../project/project.js';
import { addDirectives, FILE, parsedFile } from './editor.js';
import type { NewDirective } from './editor.js';
import type { FileEdits } from '../edit.js';

const FILE_NAME = 'GlobalUsings.cs';

export function hasGlobalUsings(project: Project): boolean {
  return project.languageVersion >= 10 && !project.isFileBased;
}

/** The file for a project's global usings: the one that it has by that name, or a new one beside the project file. */
export function globalUsingsPath({ workspace }: Solution, project: Project): string {
  const isOwn = (path: string): boolean =>
    workspace.projects.every((other) => other.path === project.path || !other.sources.includes(path));
  const folder = project.style === 'folder' ? project.path : posix.dirname(project.path);
  const named = project.sources.filter((path) => posix.basename(path).toLowerCase() === FILE_NAME.toLowerCase());
  return named.find((path) => isOwn(path) && !workspace.isGenerated(path)) ?? posix.join(folder, FILE_NAME);
}

/** Adds directives, whose text must be plain strings, to the file at `globalUsingsPath`. */
export function addGlobalUsings(solution: Solution, project: Project, directives: readonly NewDirective[]): FileEdits {
  const path = globalUsingsPath(solution, project);
  if (solution.workspace.files.kindOf(path))
    return { edits: addDirectives(parsedFile(solution, path), FILE, directives) };
  const neighbour = project.sources.find((source) => !solution.workspace.isGenerated(source));
  const newline = neighbour ? solution.workspace.text(neighbour).newline : '\n';
  const [{ insert }] = addDirectives({ path, text: '', newline, syntaxes: [] }, FILE, directives);
  return { creates: [{ path, text: typeof insert === 'string' ? insert : insert.join('') }] };
}
