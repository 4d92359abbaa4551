/** Loads Unity projects as the editor does, from `Assets` and `Packages`. It needs no project files. */
import { ancestorsOf, childOf, folderOf, isWithin } from '../../io/paths.js';
import { filesUnder, isSource } from '../discover.js';
import type { UnreadFile } from '../inventory.js';
import type { FoundProject, LoadContext, ProjectLoader } from '../loader.js';
import { baseNameOf } from '../msbuild/evaluation/functions.js';
import { UnityCompilations } from './compilations.js';
import { isUnityProject, readUnityProject, type UnityProject } from './project.js';

export const unityProjects: ProjectLoader = (context) => {
  const { tree, selection, options } = context;
  const found = findUnityProjects(context);
  const projects: FoundProject[] = [];
  const unread: UnreadFile[] = found.flatMap((unity) => unity.unread);
  for (const unity of found) {
    const own = new UnityCompilations(tree, unity, options.define ?? []).projects;
    projects.push(...own);
    // `Game.sln` as PATH stands for the whole game, and `Combat.csproj` for that assembly.
    for (const file of unity.projectFiles.filter((path) => selection.projects.has(path))) {
      const name = baseNameOf(file).replace(/\.Player$/, '');
      const named = own.filter(({ assembly }) => selection.solutions.length > 0 || assembly.name === name);
      selection.claim(
        file,
        named.flatMap(({ files }) => files),
      );
    }
    const compiled = new Set(own.map(({ assembly }) => assembly));
    const isOwn = (path: string): boolean => unity.folders.some((folder) => isWithin(folder, path));
    const left = unity.assemblies.flatMap((assembly) => (compiled.has(assembly) ? [] : assembly.scripts.filter(isOwn)));
    const reason = 'no platform meets the constraints of its assembly definition';
    unread.push(
      ...left.map((path): UnreadFile => ({
        path,
        kind: 'source',
        reason,
        advice: 'Fix that file, or `--exclude` its folder.',
      })),
    );
  }
  const claims = (path: string): boolean =>
    found.some(({ folders, projectFiles }) =>
      isSource(path) ? folders.some((folder) => isWithin(folder, path)) : projectFiles.includes(path),
    );
  return { projects, claims, unread: () => [...unread, ...found.flatMap((unity) => pluginUsers(context, unity))] };
};

/** Where a `.csproj` of the repository builds one of the plugins, any script may use its code. */
function pluginUsers({ msbuild }: LoadContext, { plugins, assemblies, folders }: UnityProject): UnreadFile[] {
  const names = new Set(plugins.map(({ path }) => baseNameOf(path)));
  const builders = msbuild().instances.filter(({ evaluation }) => names.has(evaluation.properties.get('AssemblyName')));
  const uses = [...new Set(builders.map(({ path }) => path))];
  const cause = { reason: 'Unity references the edited project by its DLL', advice: 'Change the name there first.' };
  return (uses.length > 0 ? assemblies : [])
    .flatMap(({ scripts }) => scripts.filter((path) => folders.some((folder) => isWithin(folder, path))))
    .map((path) => ({ path, kind: 'dependent', uses, ...cause }));
}

/** Those in the repository or around it, and then the packages that none of them uses. */
function findUnityProjects({ tree, selection, options }: LoadContext): UnityProject[] {
  const read = (root: string): UnityProject => readUnityProject(tree, root, selection.cwd, options);
  const files = [...new Set([selection.top, ...selection.folders])].flatMap((start) =>
    filesUnder(tree, selection, start),
  );
  const candidates = [
    ...files.filter((path) => /\/ProjectSettings\/[^/]+$/.test(path)).map((path) => folderOf(folderOf(path))),
    ...selection.paths.flatMap(ancestorsOf),
  ];
  const projects = [...new Set(candidates)].filter((folder) => isUnityProject(tree, folder)).map(read);

  const isUsed = (path: string): boolean =>
    projects.some(({ folders }) => folders.some((folder) => isWithin(folder, path)));
  const packages = files
    .filter((path) => /\.asmdef$/i.test(path) && !path.includes('~/') && !isUsed(path))
    .flatMap(
      (path) =>
        ancestorsOf(folderOf(path)).find(
          (at) => isWithin(selection.top, at) && tree.locateFile(childOf(at, 'package.json')),
        ) ?? [],
    );
  return [...projects, ...[...new Set(packages)].filter((folder) => !isUnityProject(tree, folder)).map(read)];
}
