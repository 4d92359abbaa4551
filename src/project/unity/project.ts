/** Reads one Unity project, or one package that lies in no project. */
import { childOf, isWithin, relativePath, resolvePath } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { Gap } from '../project.js';
import type { WorkspaceOptions } from '../workspace.js';
import { contentsOf, type Contents } from './assemblies.js';
import { UnityEditor } from './editor.js';
import { jsonAt, stringOf, textAt } from './files.js';
import { isMissing, packagesOf, type UnityPackage } from './packages.js';
import { PlayerSettings } from './settings.js';
import { scalarIn } from './yaml.js';

export interface UnityProject extends Contents {
  readonly root: string;
  /** `Assets`, and the packages that may be edited. */
  readonly folders: readonly string[];
  /** The `.csproj` files that the editor wrote. They show one platform, and go stale. */
  readonly projectFiles: readonly string[];
  readonly editor: UnityEditor | undefined;
  readonly settings: PlayerSettings;
  readonly packages: readonly UnityPackage[];
  /** Those that all its assemblies share. */
  readonly gaps: readonly Gap[];
}

/** Where the project names no version. */
const ASSUMED_VERSION = '6000.0';

export function isUnityProject(tree: FileTree, folder: string): boolean {
  return ['Assets', 'ProjectSettings'].every((name) => tree.foldersIn(folder).includes(name));
}

export function readUnityProject(tree: FileTree, root: string, cwd: string, options: WorkspaceOptions): UnityProject {
  const isPackage = !isUnityProject(tree, root);
  const [assets, home] = [childOf(root, 'Assets'), childOf(root, 'Packages')];
  const version = isPackage
    ? stringOf(jsonAt(tree, childOf(root, 'package.json'))?.unity)
    : scalarIn(textAt(tree, childOf(root, 'ProjectSettings/ProjectVersion.txt')) ?? '', 'm_EditorVersion');
  const settings = new PlayerSettings(tree, root, version || ASSUMED_VERSION);
  const projectFiles = isPackage ? [] : tree.filesIn(root, /\.csproj$/i).filter((path) => isWrittenByUnity(tree, path));
  const editor =
    options.unityEditor === undefined
      ? (UnityEditor.ofHub(tree, options.environment ?? process.env, isPackage ? undefined : settings.version) ??
        UnityEditor.ofProjectFiles(tree, projectFiles))
      : UnityEditor.at(tree, resolvePath(cwd, options.unityEditor));

  const embedded = isPackage
    ? [root]
    : tree
        .foldersIn(home)
        .filter((name) => !/^\.|~$/.test(name))
        .map((name) => childOf(home, name));
  const packages = packagesOf(tree, root, embedded, editor);
  const foldersOf = (own: readonly UnityPackage[]): string[] => [
    ...(isPackage ? [] : [assets]),
    ...own.flatMap(({ folder }) => folder ?? []),
  ];
  const contents = contentsOf(tree, assets, foldersOf(packages));

  const manifest = childOf(home, 'manifest.json');
  const broken = [
    ...contents.unread.flatMap(({ path, kind }) => (kind === 'project' ? path : [])),
    ...(tree.files.kindOf(manifest) && !jsonAt(tree, manifest) ? [manifest] : []),
  ];
  const gapsOf = (kind: Gap['kind'], names: readonly string[], advice: string): Gap[] =>
    names.map((name) => ({ kind, name, advice }));
  const shown = (path: string): string => (isWithin(cwd, path) ? relativePath(cwd, path) : path);
  return {
    ...contents,
    root,
    folders: foldersOf(packages.filter(({ isEditable }) => isEditable)),
    projectFiles,
    editor,
    settings,
    packages,
    gaps: [
      ...gapsOf(
        'package',
        packages.filter(isMissing).map(({ name }) => name),
        isPackage
          ? 'Embed this package in a Unity project that has them.'
          : 'Open the project in Unity once, which downloads them.',
      ),
      ...gapsOf('project', broken.map(shown), 'Fix that file.'),
      ...gapsOf(
        'evaluation',
        settings.isUnreadable ? [shown(settings.path)] : [],
        'Run `git lfs pull`, or have Unity save it as text.',
      ),
    ],
  };
}

/** It names the engine or its symbols, and lists its scripts one by one. */
function isWrittenByUnity(tree: FileTree, path: string): boolean {
  const text = textAt(tree, path) ?? '';
  const included = [...text.matchAll(/<Compile\s+Include="([^"]*)"/g)].map(([, file]) => file);
  const isScript = (file: string): boolean => /^(Assets|Packages|Library|\.\.|[A-Z]:|)[\\/][^*$]*$/i.test(file);
  return /UnityEngine|\bUNITY_/.test(text) && included.length > 0 && included.every(isScript);
}
