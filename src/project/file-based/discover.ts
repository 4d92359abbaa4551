/** Finds the file-based apps among the files that no project compiles. */
import { once } from '../../base/collections.js';
import type { FileTree } from '../file-tree.js';
import { folderOf, isWithin } from '../../io/paths.js';
import type { Conditions } from '../msbuild/conditions.js';
import { allSources, projectsAbove } from '../discover.js';
import { headerAt } from './directives.js';
import type { ProjectGraph, ProjectInstance } from '../msbuild/graph.js';
import type { Selection } from '../selection.js';
import { compiledFiles } from '../msbuild/sources.js';

export function appInstances(
  tree: FileTree,
  selection: Selection,
  graph: ProjectGraph,
  conditions: Conditions,
  projects: readonly ProjectInstance[],
): ProjectInstance[] {
  const sourcesOf = ({ evaluation }: ProjectInstance): readonly string[] => compiledFiles(evaluation).present;
  const compiled = new Set(projects.flatMap(sourcesOf));
  const { found, hidden } = allSources(tree, selection);
  // A hidden folder may hold a script, as `.github` does, but also an editor's copies of `Program.cs`.
  const files = [...found, ...hidden]
    .filter((path) => !compiled.has(path))
    .map((path) => ({ path, ...headerAt(tree, path) }))
    .filter(({ path, isMarked }) => isMarked || found.has(path));
  const unmarked = files.filter(({ isMarked }) => !isMarked);

  const conditional = once(() => new Set(projects.flatMap((instance) => conditions.sourcesOf(instance))));
  const mayBeInProject = (path: string): boolean =>
    conditional().has(path) ||
    projectsAbove(tree, selection.top, folderOf(path)).some((project) => graph.failures.has(project));
  // A lone `Program.cs` and the loose files around it are one program.
  const hasProjects = projects.some(({ path }) => isWithin(selection.root, path));
  const hasHelpers = (path: string): boolean => {
    const folder = folderOf(path);
    const others = unmarked.filter(
      (other) => other.path !== path && isWithin(hasProjects ? folder : selection.root, other.path),
    );
    const isLone = !others.some((other) => other.hasStatements && folderOf(other.path) === folder);
    return isLone && others.some(({ hasStatements }) => !hasStatements);
  };

  const apps = files
    .filter(
      ({ path, isMarked, hasStatements }) => isMarked || (hasStatements && !hasHelpers(path) && !mayBeInProject(path)),
    )
    .flatMap(({ path }) => graph.appInstance(path) ?? []);
  // A file that `#:include` brings may have `#:` lines of its own.
  const included = new Set(apps.flatMap((app) => sourcesOf(app).filter((path) => path !== app.path)));
  return apps.filter(({ path }) => !included.has(path) || headerAt(tree, path).hasStatements);
}
