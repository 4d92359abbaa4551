/** The manifest name that each resource has, and the one that it would get if nothing were done about it. */
import { posix } from 'node:path';
import { groupBy, uniqueBy } from '../../../../src/base/index.js';
import type { Compilation, TypeSymbol } from '../../../../src/binder/index.js';
import { Draft } from '../../../../src/edit/index.js';
import type { Project, Resource, Workspace } from '../../../../src/edit/index.js';
import type { Edit } from '../../../../src/engine/proposal.js';
import { newNameOf } from '../renamed.js';
import type { DependencyContext } from '../tie.js';

export interface Embedded extends Resource {
  readonly project: Project;
  readonly compilation: Compilation;
  readonly next: string;
  /** The project's `RootNamespace` after the rename. */
  readonly nextRoot: string;
}

export function embeddedFiles(context: DependencyContext): Embedded[] {
  const { solution, renaming, moves } = context;
  const owners = solution.compilations.filter(({ isSynthetic, project }) => !isSynthetic && project.resources.length);
  const after = owners.length > 0 ? evaluatedWith(solution.workspace, context.edits) : solution.workspace;
  const files = owners.flatMap((compilation) => {
    const { project } = compilation;
    const nextProject = after.projects.find(({ id }) => id === project.id) ?? project;
    const nextNames = new Map(nextProject.resources.map(({ path, name }) => [path, name]));
    return project.resources.map((resource): Embedded => {
      const { path, codeFile, isNamed } = resource;
      const owner = firstClassIn(compilation, codeFile);
      const nextOwner = firstClassIn(compilation, moves.find(({ to }) => to === codeFile)?.from) ?? owner;
      const byFolder = nextNames.get(path) ?? resource.name;
      const move = isNamed ? undefined : moves.find(({ from }) => from === path);
      const next = nextOwner
        ? withoutArity(newNameOf(nextOwner, renaming).fullName)
        : move
          ? withNewStem(byFolder, move.from, move.to)
          : byFolder;
      const name = owner ? withoutArity(owner.fullName) : resource.name;
      return { ...resource, name, next, project, compilation, nextRoot: nextProject.rootNamespace };
    });
  });
  return uniqueBy(files, ({ project, path }) => `${project.path} ${path}`);
}

/** The projects as they are once their own files are edited. */
export function evaluatedWith(workspace: Workspace, edits: readonly Edit[]): Workspace {
  const projectFiles = new Set(workspace.projects.flatMap((project) => project.projectFiles));
  const byPath = groupBy(
    edits.filter(({ path }) => projectFiles.has(path)),
    ({ path }) => path,
  );
  const changes = [...byPath].map(([path, own]) => {
    const source = workspace.text(path);
    return [path, source.encode(Draft.of(source.text).edited(own).text) ?? workspace.files.read(path)] as const;
  });
  return changes.length > 0 ? workspace.with(new Map(changes)) : workspace;
}

export function logicalName({ isResx, culture }: Resource, name: string): string {
  return isResx ? `${name}${culture ? `.${culture}` : ''}.resources` : name;
}

function firstClassIn(compilation: Compilation, path: string | undefined): TypeSymbol | undefined {
  if (path === undefined || !compilation.files.has(path)) return undefined;
  const binder = compilation.binderOf(path);
  return binder.syntax.data.types
    .flatMap(({ scope }) => binder.typeAt(scope) ?? [])
    .find(({ typeKind }) => typeKind === 'class');
}

function withoutArity(fullName: string): string {
  return fullName.replace(/`\d+/g, '');
}

/** `Shop.Till.ascx` for `Till.ascx.resx` becomes `Shop.Counter.ascx`. */
function withNewStem(name: string, from: string, to: string): string {
  const [oldStem, newStem] = [from, to].map((path) => posix.basename(path).replace(/\..*/, ''));
  const parts = name.split('.');
  const at = parts.lastIndexOf(oldStem);
  return at < 0 ? name : parts.with(at, newStem).join('.');
}
