/** What Unity's modules share: the projects that a rename reaches, and their files. */
import { getOrAdd, InputError, uniqueBy } from '../../../../src/base/index.js';
import { inheritanceOf } from '../../../../src/binder/index.js';
import type { NamespaceSymbol } from '../../../../src/binder/index.js';
import { isWithin, unityFilesOf } from '../../../../src/edit/index.js';
import type { UnityHome, Workspace } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import { startOf } from '../tie.js';
import type { DependencyContext } from '../tie.js';

export interface Game {
  readonly home: UnityHome;
  /** Whether git ignores them or not. */
  readonly files: readonly string[];
  /** The renamed types that it declares. Under `replace`, those of the library. */
  readonly types: readonly RenamedType[];
}

const listings = new WeakMap<Workspace, Map<string, string[]>>();

export function gamesOf({ solution: { workspace }, renaming, types }: DependencyContext): Game[] {
  const homes = uniqueBy(
    workspace.projects.flatMap(({ unity }) => unity ?? []),
    ({ root }) => root,
  );
  const known = getOrAdd(listings, workspace, () => new Map<string, string[]>());
  return homes.map((home) => ({
    home,
    files: getOrAdd(known, home.root, () => unityFilesOf(workspace.files, home)),
    types: types.filter(
      ({ places }) =>
        renaming.isReplacement || places.some(({ path }) => home.folders.some((folder) => isWithin(folder, path))),
    ),
  }));
}

/** Where `namespaces set` parts two classes of one name, only the assets among its paths mean the one that moves. */
export function typesFor({ solution }: DependencyContext, { types }: Game, path: string): readonly RenamedType[] {
  return solution.workspace.isSelected(path) ? types : types.filter(({ isSplit }) => !isSplit);
}

/** True too where a base class is not known, as that of a package that is not downloaded. */
export function mayDeriveFrom({ symbol }: Pick<RenamedType, 'symbol'>, base: RegExp): boolean {
  const { types, missing } = inheritanceOf(symbol);
  return symbol.typeKind === 'class' && (missing.length > 0 || types.some(({ fullName }) => base.test(fullName)));
}

export const UNITY_OBJECT = /^UnityEngine\.(Object|MonoBehaviour|ScriptableObject)$/;

/** How many classes of this name, in a namespace or below it, may derive from that base. */
export function countNamed(space: NamespaceSymbol, name: string, base: RegExp): number {
  const own = space.typesNamed(name).filter((symbol) => mayDeriveFrom({ symbol }, base)).length;
  return space.namespaces().reduce((count, child) => count + countNamed(child, name, base), own);
}

/** The text to edit, or else the reason to decline. */
export function textOrRisk(workspace: Workspace, path: string): string | Risk {
  try {
    const { text } = workspace.text(path);
    return text.startsWith(LFS_POINTER) ? pointerRisk(path) : text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      place: startOf(path),
      reason: `this asset may name what is renamed, and ${error.message}`,
      advice: 'Rename it in the editor.',
    };
  }
}

export const LFS_POINTER = 'version https://git-lfs';

export function pointerRisk(path: string): Risk {
  const reason = 'this asset may name what is renamed, and Git LFS has not fetched it';
  return { place: startOf(path), reason, advice: 'Run `git lfs pull`.' };
}
