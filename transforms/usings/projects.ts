/** What the transforms that work project by project share. */
import { posix } from 'node:path';
import { groupBy } from '../../src/base/index.js';
import type { Compilation } from '../../src/binder/index.js';
import { hasGlobalUsings } from '../../src/edit/index.js';
import type { Project, Solution } from '../../src/edit/index.js';
import type { Declined } from '../../src/engine/proposal.js';

/** One project file, in all of its frameworks and configurations. */
export interface Unit {
  readonly path: string;
  readonly frameworks: readonly Project[];
  readonly compilations: readonly Compilation[];
  readonly sources: ReadonlySet<string>;
}

/** Those that have a project file or a folder of their own, and a file to edit that they do not merely link. */
export function unitsOf({ compilations, workspace }: Solution): Unit[] {
  return [
    ...groupBy(
      compilations.filter(({ project }) => !project.isFileBased),
      ({ project }) => project.path,
    ),
  ]
    .map(([path, own]) => {
      const frameworks = own.filter(({ isSynthetic }) => !isSynthetic).map(({ project }) => project);
      return { path, frameworks, compilations: own, sources: new Set(frameworks.flatMap(({ sources }) => sources)) };
    })
    .filter(({ path: project, sources, frameworks }) => {
      const folder = frameworks[0]?.style === 'folder' ? project : posix.dirname(project);
      const isOwn = (path: string): boolean => path.startsWith(`${folder}/`) || workspace.isSelected(project);
      return [...sources].some((path) => !workspace.protectionOf(path) && isOwn(path));
    });
}

/** Projects that link one file are changed together: it loses `using System.IO;` only if each of them imports that. */
export function linkedGroups<T extends { readonly unit: Unit }>(members: readonly T[]): T[][] {
  let groups: T[][] = [];
  for (const member of members) {
    const sources = [...member.unit.sources];
    const linked = groups.filter((group) => group.some(({ unit }) => sources.some((path) => unit.sources.has(path))));
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), member]];
  }
  return groups;
}

export function reaches({ sources, frameworks }: Unit, path: string): boolean {
  return sources.has(path) || frameworks.some(({ markup }) => markup.some((file) => file.path === path));
}

export function declineUnit({ path }: Unit, reason: string): Declined {
  return { place: { path, start: 0, end: 0 }, reason };
}

/** Why the project cannot have global usings, if it cannot. */
export function whyNoGlobalUsings({ frameworks }: Unit): string | undefined {
  const old = frameworks.find((project) => !hasGlobalUsings(project));
  const advice = old?.style === 'unity' ? 'put `-langversion:10` in `csc.rsp`' : 'set LangVersion';
  return old && `global usings need C# 10, and ${old.framework} is compiled as C# ${old.languageVersion}: ${advice}`;
}
