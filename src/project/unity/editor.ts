/** The installed editor, and the DLLs that it gives to the compiler. */
import { homedir } from 'node:os';
import { uniqueBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import { childOf, folderOf, nameOf, resolvePath } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import { fullPath } from '../msbuild/evaluation/functions.js';
import type { Variables } from '../msbuild/evaluation/properties.js';
import { compareVersions } from '../msbuild/evaluation/versions.js';
import { textAt } from './files.js';

/** Where the folder with `Managed` lies in an install: on Windows and Linux, then on macOS. */
const DATA_FOLDERS = ['Data', 'Editor/Data', '.', 'Contents', 'Unity.app/Contents'].flatMap((folder) => [
  folder,
  `${folder}/Resources/Scripting`,
]);

const DLL = /\.dll$/i;

export class UnityEditor {
  private constructor(
    private readonly tree: FileTree,
    private readonly data: string,
  ) {}

  /** From `--unity-editor`. */
  static at(tree: FileTree, folder: string): UnityEditor {
    const editor = UnityEditor.within(tree, folder);
    if (editor) return editor;
    throw new InputError("there is no Data/Managed with Unity's DLLs in this folder (from --unity-editor)", folder);
  }

  /** The Hub's install of that version. For a package, which names only the least version, the newest install. */
  static ofHub(tree: FileTree, environment: Variables, version: string | undefined): UnityEditor | undefined {
    const installs = hubFolders(tree, environment).flatMap((hub) =>
      tree.foldersIn(hub).map((name) => childOf(hub, name)),
    );
    return installs
      .filter((folder) => version === undefined || nameOf(folder).replace(/-(x86_64|arm64)$/, '') === version)
      .sort((a, b) => compareVersions(nameOf(b), nameOf(a)))
      .map((folder) => UnityEditor.within(tree, folder))
      .find(Boolean);
  }

  /** The one that wrote these project files: `<HintPath>…/Data/Managed/UnityEngine/UnityEngine.CoreModule.dll`. */
  static ofProjectFiles(tree: FileTree, paths: readonly string[]): UnityEditor | undefined {
    return paths
      .map((path) => {
        const data = /<HintPath>([^<]*)[\\/]Managed[\\/]UnityEngine/.exec(textAt(tree, path) ?? '')?.[1];
        return data === undefined ? undefined : UnityEditor.within(tree, fullPath(folderOf(path), data));
      })
      .find(Boolean);
  }

  private static within(tree: FileTree, folder: string): UnityEditor | undefined {
    const editors = DATA_FOLDERS.map((data) => new UnityEditor(tree, resolvePath(folder, data)));
    return editors.find((editor) => editor.engine().length > 0);
  }

  engine(): string[] {
    return this.modules('UnityEngine');
  }

  editor(): string[] {
    return this.modules('UnityEditor');
  }

  /** What only editor-only assemblies get, such as `UnityEditor.iOS.Extensions.Xcode.dll`. */
  extensions(): string[] {
    const homes = ['.', '..', '../..'].map((up) => resolvePath(this.data, `${up}/PlaybackEngines`));
    const engines = homes.flatMap((home) => this.tree.foldersIn(home).map((name) => childOf(home, name)));
    const dlls = engines.flatMap((folder) => this.tree.filesIn(folder, /^UnityEditor\.\w+\.Extensions.*\.dll$/));
    return uniqueBy(
      [...this.dllsIn('Managed').filter((path) => path.endsWith('/UnityEditor.Graphs.dll')), ...dlls],
      nameOf,
    );
  }

  /** Empty where this install lacks that framework. */
  classLibrary(framework: string): string[] {
    if (framework.startsWith('netstandard')) {
      const version = this.tree.foldersIn(childOf(this.data, 'NetStandard/ref')).at(-1);
      const folders = [
        `ref/${version}`,
        `compat/${version}/shims/netstandard`,
        `compat/${version}/shims/netfx`,
        'Extensions/2.0.0',
      ];
      return uniqueBy(
        folders.flatMap((folder) => this.dllsIn(`NetStandard/${folder}`)),
        nameOf,
      );
    }
    const isDefault = (path: string): boolean => path.includes('/Facades/') || DEFAULT_LIBRARIES.test(nameOf(path));
    return this.netFramework().filter(isDefault);
  }

  /** Every DLL of .NET Framework. `csc.rsp` may add those that are not referenced by default. */
  netFramework(): string[] {
    const profiles = ['UnityReferenceAssemblies/unity-4.8-api', 'MonoBleedingEdge/lib/mono/4.7.1-api'];
    const profile = profiles.find((folder) => this.dllsIn(folder).length > 0);
    return profile ? [...this.dllsIn(profile), ...this.dllsIn(`${profile}/Facades`)] : [];
  }

  /** The folder of a package that comes with the editor. */
  builtInPackage(name: string): string | undefined {
    return ['Resources', '..']
      .map((folder) => resolvePath(this.data, `${folder}/PackageManager/BuiltInPackages/${name}`))
      .find((folder) => this.tree.files.kindOf(folder) === 'folder');
  }

  /** `Managed/UnityEngine.dll` holds all the modules once more, so it counts only in an editor that has none. */
  private modules(prefix: string): string[] {
    const modules = this.dllsIn('Managed/UnityEngine').filter((path) => nameOf(path).startsWith(`${prefix}.`));
    return modules.length > 0 ? modules : this.dllsIn('Managed').filter((path) => nameOf(path) === `${prefix}.dll`);
  }

  private dllsIn(folder: string): string[] {
    return this.tree.filesIn(childOf(this.data, folder), DLL);
  }
}

const DEFAULT_LIBRARIES =
  /^(mscorlib|Microsoft\.CSharp|System(\.(Core|Xml(\.Linq)?|Runtime\.Serialization|Numerics(\.Vectors)?|Net\.Http|IO\.Compression(\.FileSystem)?|Data(\.DataSetExtensions)?|Drawing|Transactions|ComponentModel\.Composition))?)\.dll$/;

/** The Hub's default folder on each system, and the one that its settings name. */
function hubFolders(tree: FileTree, { HOME, USERPROFILE, APPDATA, ProgramFiles }: Variables): string[] {
  const home = fullPath('/', HOME ?? USERPROFILE ?? homedir());
  const chosen = [APPDATA ?? [], `${home}/.config`, `${home}/Library/Application Support`].flat().flatMap((folder) => {
    const written = /"(.+)"/.exec(textAt(tree, fullPath('/', folder, 'UnityHub/secondaryInstallPath.json')) ?? '')?.[1];
    return written === undefined ? [] : fullPath('/', written);
  });
  const defaults = [home, '/Applications', ProgramFiles ?? []].flat();
  return [...chosen, ...defaults.map((folder) => fullPath('/', folder, 'Unity/Hub/Editor'))];
}
