/** Unity finds a behaviour by its file's name, and builds a player from other assemblies than its editor shows. */
import { posix } from 'node:path';
import { uniqueBy } from '../../../src/base/index.js';
import { inheritanceOf } from '../../../src/binder/index.js';
import { typesNamed } from '../../../src/edit/index.js';
import type { Risk } from '../../../src/engine/proposal.js';
import { declaredPlaces } from '../declarations.js';
import { parentOf } from '../renaming.js';
import type { Renamed } from '../renaming.js';
import { startOf } from './tie.js';
import type { NameDependency, DependencyContext } from './tie.js';

export const unity: NameDependency = (context) => ({
  risks: context.renaming.requested.flatMap((pair) => [...behaviours(context, pair), ...assemblies(context, pair)]),
});

function behaviours({ solution }: DependencyContext, renaming: Renamed): Risk[] {
  const isBehaviour = typesNamed(solution, renaming.from).some((type) => {
    const { types, missing } = inheritanceOf(type);
    return [...types.map(({ name }) => name), ...missing].some((name) =>
      /^(MonoBehaviour|ScriptableObject)$/.test(name),
    );
  });
  return declaredPlaces(solution, renaming)
    .filter(({ path }) => isBehaviour && posix.basename(path) === `${renaming.oldName}.cs`)
    .map((place) => ({
      place,
      reason: 'scenes and prefabs find this class by its file',
      advice: 'Rename it in the editor.',
    }));
}

function assemblies({ solution }: DependencyContext, { kind, from, to }: Renamed): Risk[] {
  const { workspace } = solution;
  const projects = uniqueBy(workspace.projects, ({ path }) => path);
  const bare = projects.find(({ gaps }) => gaps.some(({ name }) => name === 'UnityEngine'));
  const isSplit = (path: string): boolean =>
    /\.asm[dr]ef$|\/(Editor|Plugins|Standard Assets)\//.test(path.slice(workspace.root.length));
  if (bare?.style === 'folder' && workspace.inventory().files.some(isSplit)) {
    return bare.gaps.map(({ advice }) => ({
      place: startOf(bare.sources[0]),
      reason: "which of Unity's assemblies see one another is not known",
      advice,
    }));
  }
  // A using for the new namespace would stand outside `#if UNITY_EDITOR`.
  const isMove = kind === 'type' && parentOf(from) !== parentOf(to);
  const name = from.slice(from.lastIndexOf('.') + 1);
  return solution.paths
    .filter((path) => isMove && solution.bindersOf(path).some(({ syntax }) => syntax.data.names.includes(name)))
    .filter((path) => /^\s*#\s*if\b.*UNITY_EDITOR/m.test(workspace.text(path).text))
    .map((path) => ({
      place: startOf(path),
      reason: `a player may not have ${to}, which this file would import`,
      advice: 'Move it by hand.',
    }));
}
