import type { Project } from '../../src/project/project.js';
import { usingDirective } from '../../src/project/project-usings.js';
import type { Workspace, WorkspaceOptions } from '../../src/project/workspace.js';
import { ROOT, workspaceOf, type MemoryFiles } from '../support/solution.js';

export const NET10 = '<TargetFramework>net10.0</TargetFramework>';

export function sdkProject(items = '', properties = NET10, sdk = 'Microsoft.NET.Sdk'): string {
  return `<Project Sdk="${sdk}">\n  <PropertyGroup>${properties}</PropertyGroup>\n  <ItemGroup>${items}</ItemGroup>\n</Project>\n`;
}

/** A repository in memory, whose package cache is its folder `.cache/`. */
export function open(files: MemoryFiles, options: WorkspaceOptions = {}): Workspace {
  const environment = { HOME: '/home', NUGET_PACKAGES: `${ROOT}/.cache`, DOTNET_ROOT: `${ROOT}/.dotnet` };
  return workspaceOf({ '.git/HEAD': '', ...files }, { environment, ...options });
}

export const short = (path: string): string => path.replace(`${ROOT}/`, '');

export function projectOf(workspace: Workspace, name = ''): Project {
  const project = workspace.projects.findLast(({ id }) => id.includes(name));
  if (!project) throw new Error(`no project ${name} among ${idsOf(workspace).join(', ')}`);
  return project;
}

export const idsOf = (workspace: Workspace): string[] => workspace.projects.map(({ id }) => short(id));
export const sourcesOf = (project: Project): string[] => project.sources.map(short);
export const usingsOf = (project: Project): string[] => project.usings.map((at) => usingDirective(at).slice(13, -1));
export const dllsOf = (project: Project): string[] => project.assemblies.map(({ path }) => short(path)).sort();
export const gapsOf = (project: Project): string[] => project.gaps.map(({ kind, name }) => `${kind} ${name}`);
export const referencesOf = (project: Project): string[] => project.projectReferences.map((at) => short(at.projectId));

export function noticesOf(workspace: Workspace): string[] {
  return workspace.notices.map(({ path, line, message }) => `${short(path ?? '')}:${line ?? ''}: ${message}`);
}
