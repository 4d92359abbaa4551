/** Loads `.csproj` files: one project for each target framework, and for each configuration that compiles other files. */
import type { Notice } from '../../base/problems.js';
import { folderOf, nameOf } from '../../io/paths.js';
import type { FoundProject, ProjectLoader } from '../loader.js';
import { isUnityProject } from '../unity/project.js';
import { lineOfElement } from '../xml.js';
import type { ProjectGraph } from './graph.js';
import { possibleDependents } from './possible-dependents.js';

export const msbuildProjects: ProjectLoader = ({ tree, selection, options, isClaimed, msbuild }) => {
  const session = msbuild();
  const { discovered, graph, instances, conditions, describer, overrides } = session;
  for (const path of new Set(instances.map((instance) => instance.path))) selection.admit(path);
  const synthetic = options.withoutDependents
    ? []
    : [...session.otherFrameworks, ...conditions.syntheticInstances(instances)];
  const all = [...instances, ...synthetic].map((instance) => session.projectOf(instance));
  // Beside `Assets`, the SDK's `**/*.cs` sweeps all of Unity's assemblies into one project that nobody builds.
  const isStray = ({ path, files }: FoundProject): boolean =>
    isUnityProject(tree, folderOf(path)) &&
    files.every(isClaimed) &&
    !all.some((other) => other.references().some((reference) => reference.path === path));
  return {
    projects: all.filter((project) => selection.projects.has(project.path) || !isStray(project)),
    unread: () => possibleDependents(session),
    notices: () => [...discovered.notices, ...graphNotices(graph), ...overrides.notices, ...describer.notices()],
  };
};

function graphNotices(graph: ProjectGraph): Notice[] {
  return [
    ...[...graph.failures].map(([project, { message, path, line }]): Notice => {
      return { level: 'warning', message: `${nameOf(project)} is left out: ${message}`, path, line };
    }),
    ...graph.cycles.map(({ item: { element }, path }): Notice => {
      const message = `the reference to ${nameOf(path)} makes a cycle, so it is left out`;
      return { level: 'warning', message, path: element.path, line: lineOfElement(element) };
    }),
  ];
}
