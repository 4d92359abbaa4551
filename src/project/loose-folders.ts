/** Loads the C# files of a selected folder that no project compiles, as one project. */
import { compareText } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import { folderOf, isWithin } from '../io/paths.js';
import { isSource, projectsAbove, sourcesUnder } from './discover.js';
import { isSelected, type LoadContext, type ProjectLoader } from './loader.js';
import type { Selection } from './selection.js';

interface LooseFolder {
  readonly folder: string;
  readonly sources: readonly string[];
}

export const looseFolders: ProjectLoader = (context) => {
  const { selection, options, earlier } = context;
  const session = context.msbuild();
  // The files of a project that does not load are not loose: its error is the answer.
  const failure = [...session.graph.failures].find(([path]) => isAround(selection, path));
  if (failure && !earlier.some((project) => isSelected(selection, project))) throw failure[1];

  const { folders, notices } = looseFiles(context);
  const instances = folders.map(({ folder, sources }) =>
    session.graph.folderInstance(folder, sources, options.framework),
  );
  return { projects: instances.map((instance) => session.projectOf(instance)), notices: () => notices };
};

function isAround(selection: Selection, project: string): boolean {
  return selection.hasProject(project) || selection.paths.some((path) => isWithin(folderOf(project), path));
}

function looseFiles({ tree, selection, earlier, isClaimed, msbuild }: LoadContext): {
  folders: LooseFolder[];
  notices: Notice[];
} {
  const built = earlier.filter(({ isFileBased }) => !isFileBased);
  const projects = [...msbuild().discovered.projects, ...built.map(({ path }) => path)];
  const compiled = new Set(built.flatMap(({ files }) => files));
  const ofApps = new Set(earlier.flatMap(({ files, isFileBased }) => (isFileBased ? files : [])));
  const { root, cwd } = selection;
  const sourcesIn = (path: string): string[] =>
    (selection.files.has(path) ? [path].filter(isSource) : sourcesUnder(tree, selection, path)).filter(
      (file) => !ofApps.has(file) && !msbuild().graph.failures.has(file),
    );
  const hasProject = (folder: string): boolean => projects.some((project) => isWithin(folder, project));
  const isCompiled = (path: string): boolean =>
    compiled.has(path) || [...compiled].some((file) => isWithin(path, file));
  const bare = [...selection.folders, ...selection.files].filter(
    (path) => !hasProject(path) && !isCompiled(path) && sourcesIn(path).length > 0,
  );

  // Where there is no project at all, a path only narrows the report: the files around it still declare names.
  const homeOf = (path: string): string => {
    if (!hasProject(root) && isWithin(root, cwd) && isWithin(cwd, path)) return cwd;
    return selection.files.has(path) ? folderOf(path) : path;
  };
  const homes = [...new Set(bare.map(homeOf))];
  const folders = homes
    .filter((home) => !homes.some((other) => other !== home && isWithin(other, home)))
    .map((folder) => {
      const paths = [...bare.filter((path) => isWithin(folder, path)), ...(hasProject(folder) ? [] : [folder])];
      return { folder, sources: [...new Set(paths.flatMap(sourcesIn))].sort(compareText) };
    })
    .filter(({ sources }) => sources.length > 0);

  const notices = bare
    .filter((path) => projectsAbove(tree, root, folderOf(path)).length > 0)
    .filter((path) => sourcesIn(path).some((file) => selection.has(file)))
    .map((path): Notice => ({
      level: 'note',
      message: 'no project compiles this, so it is read as loose files',
      path,
    }));
  // A file in a project's folder that the project leaves out is left out on purpose.
  const strays = selection.folders
    .filter(hasProject)
    .flatMap(sourcesIn)
    .filter(
      (path) =>
        !compiled.has(path) &&
        !isClaimed(path) &&
        selection.has(path) &&
        projectsAbove(tree, root, folderOf(path)).length === 0,
    );
  if (strays.length > 0) {
    const others = strays.length > 1 ? ` or ${strays.length - 1} more` : '';
    const message = `no project compiles this file${others}: name a folder of such files to have them read`;
    notices.push({ level: 'note', message, path: strays[0] });
  }
  return { folders, notices };
}
