/** Finds the file-based apps among the files that no project compiles. */
import { once } from '../../base/collections.js';
import { folderOf, isWithin } from '../../io/paths.js';
import { allSources, projectsAbove } from '../discover.js';
import type { ProjectLoader } from '../loader.js';
import { headerAt } from './directives.js';

export const fileBasedApps: ProjectLoader = ({ tree, selection, earlier: projects, isClaimed, msbuild }) => {
  const session = msbuild();
  const { graph, conditions, instances } = session;
  const compiled = new Set(projects.flatMap(({ files }) => files));
  const { found, hidden } = allSources(tree, selection);
  // A hidden folder may hold a script, as `.github` does, but also an editor's copies of `Program.cs`.
  const files = [...found, ...hidden]
    .filter((path) => !compiled.has(path) && !isClaimed(path))
    .map((path) => ({ path, ...headerAt(tree, path) }))
    .filter(({ path, isMarked }) => isMarked || found.has(path));
  const unmarked = files.filter(({ isMarked }) => !isMarked);

  const conditional = once(() => new Set(instances.flatMap((instance) => conditions.sourcesOf(instance))));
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
    .flatMap(({ path }) => graph.appInstance(path) ?? [])
    .map((instance) => session.projectOf(instance));
  // A file that `#:include` brings may have `#:` lines of its own.
  const included = new Set(apps.flatMap((app) => app.files.filter((path) => path !== app.path)));
  return { projects: apps.filter(({ path }) => !included.has(path) || headerAt(tree, path).hasStatements) };
};
