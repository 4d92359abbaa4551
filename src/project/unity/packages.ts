/** The packages of a Unity project, as the Package Manager last resolved them. Nothing is downloaded. */
import { childOf, nameOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import { fullPath } from '../msbuild/evaluation/functions.js';
import type { UnityEditor } from './editor.js';
import { jsonAt, objectOf, stringOf, type JsonObject } from './files.js';

export interface UnityPackage {
  readonly name: string;
  readonly version: string;
  /** Undefined where it is not on this machine. */
  readonly folder?: string;
  /** Embedded in `Packages`, or local (`file:`). The others are copies that Unity replaces. */
  readonly isEditable: boolean;
}

/** Embedded packages win over the manifest, and the manifest over what another package depends on. */
export function packagesOf(
  tree: FileTree,
  root: string,
  embedded: readonly string[],
  editor: UnityEditor | undefined,
): UnityPackage[] {
  const home = childOf(root, 'Packages');
  const dependenciesOf = (json: JsonObject | undefined): JsonObject => objectOf(json?.dependencies);
  const locked = dependenciesOf(jsonAt(tree, childOf(home, 'packages-lock.json')));
  const manifestOf = (folder: string): JsonObject | undefined => jsonAt(tree, childOf(folder, 'package.json'));
  const inPlace = new Map(embedded.map((folder) => [stringOf(manifestOf(folder)?.name) || nameOf(folder), folder]));

  const cachedFolder = (name: string): string | undefined => {
    const cache = childOf(root, 'Library/PackageCache');
    const { source, version } = objectOf(locked[name]);
    return tree
      .foldersIn(cache)
      .filter((folder) => folder.split('@')[0] === name)
      .map((folder) => childOf(cache, folder))
      .find((folder) => source !== 'registry' || manifestOf(folder)?.version === version);
  };

  const wanted = new Map<string, unknown>([
    ...[...inPlace.keys()].map((name): [string, string] => [name, '']),
    ...Object.entries(dependenciesOf(jsonAt(tree, childOf(home, 'manifest.json')))),
  ]);
  const packages: UnityPackage[] = [];
  for (const [name, request] of wanted) {
    const path = /^file:(?!.*\.(?:tgz|git)\b)(?:\/\/)?(.*)/.exec(stringOf(request))?.[1];
    const own = inPlace.get(name) ?? (path === undefined ? undefined : tree.locate(fullPath(home, path)));
    const folder = own ?? (path === undefined ? (cachedFolder(name) ?? editor?.builtInPackage(name)) : undefined);
    const manifest = folder === undefined ? objectOf(locked[name]) : manifestOf(folder);
    packages.push({ name, version: stringOf(manifest?.version ?? request), folder, isEditable: own !== undefined });
    for (const [other, version] of Object.entries(dependenciesOf(manifest))) {
      if (!wanted.has(other)) wanted.set(other, version);
    }
  }
  return packages;
}

/** A module only switches one of the engine's DLLs on, and a feature only lists other packages. */
export function isMissing({ name, folder }: UnityPackage): boolean {
  return folder === undefined && !/^com\.unity\.(modules|feature)\./.test(name);
}
