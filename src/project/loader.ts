/** What a kind of project implements to be read. `load.ts` lists the loaders, and does the rest for all of them. */
import type { Notice } from '../base/problems.js';
import type { FileTree } from './file-tree.js';
import type { UnreadFile } from './inventory.js';
import type { MsbuildSession } from './msbuild/session.js';
import type { Project } from './project.js';
import type { Selection } from './selection.js';
import type { WorkspaceOptions } from './workspace.js';

/** Finds every project of its kind in the repository, selected or not. */
export type ProjectLoader = (context: LoadContext) => LoaderResult;

export interface LoadContext {
  readonly tree: FileTree;
  readonly selection: Selection;
  readonly options: WorkspaceOptions;
  /** What the loaders before this one found. */
  readonly earlier: readonly FoundProject[];
  /** Whether one of those loaders claims the file. */
  isClaimed(path: string): boolean;
  /** For the loaders whose projects MSBuild evaluates, and which may reference one another. */
  msbuild(): MsbuildSession;
}

export interface LoaderResult {
  readonly projects: readonly FoundProject[];
  /** The files that it answers for, compiled or not. Later loaders and the inventory pass over them. */
  readonly claims?: (path: string) => boolean;
  /** What it should have read and could not. */
  readonly unread?: () => readonly UnreadFile[];
  /** Asked for once the projects are described. */
  readonly notices?: () => readonly Notice[];
}

/** One compilation, known only as far as it takes to tell whether the command needs it. */
export interface FoundProject extends Pick<Project, 'path' | 'isFileBased' | 'isSynthetic'> {
  /** Its source and markup files. */
  readonly files: readonly string[];
  /** The files that define it, such as `Directory.Build.props`. To select one is to select the project. */
  readonly projectFiles: readonly string[];
  /** Those whose assemblies the compiler gets. Each project is one object, however it is reached. */
  references(): readonly FoundProject[];
  /** The costly part. It is called once at most, and after it was called on the references. */
  describe(): Project;
}

/** A synthetic project is loaded only as a dependent of another. */
export function isSelected(selection: Selection, { path, files, projectFiles, isSynthetic }: FoundProject): boolean {
  return !isSynthetic && (selection.hasProject(path) || [...files, ...projectFiles].some((at) => selection.has(at)));
}
