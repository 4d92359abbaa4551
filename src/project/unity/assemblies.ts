/** Sorts scripts into assemblies: by the nearest `.asmdef` or `.asmref` above each, and else by the special folders. */
import { getOrAdd } from '../../base/collections.js';
import { ancestorsOf, childOf, folderOf, isWithin, relativePath } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { UnreadFile } from '../inventory.js';
import { importedFiles, jsonAt, objectOf, stringOf, stringsOf, textAt, type JsonObject } from './files.js';
import { pluginAt, type Plugin } from './plugins.js';
import { scalarIn } from './yaml.js';

export interface ScriptAssembly {
  readonly name: string;
  /** Its `.asmdef`. For a predefined assembly, a path in `Assets` that does not exist. */
  readonly path: string;
  readonly isPredefined: boolean;
  readonly scripts: string[];
  readonly rootNamespace: string;
  /** Names, or `GUID:…`. */
  readonly references: readonly string[];
  readonly includePlatforms: readonly string[];
  readonly excludePlatforms: readonly string[];
  readonly defineConstraints: readonly string[];
  readonly versionDefines: readonly { readonly name: string; readonly expression: string; readonly define: string }[];
  readonly isAutoReferenced: boolean;
  /** Under `overrideReferences`, the file names of the only plugins that it gets. */
  readonly precompiledReferences?: readonly string[];
  readonly hasEngineReferences: boolean;
}

export interface Contents {
  /** Those that have a script. */
  readonly assemblies: readonly ScriptAssembly[];
  /** By name, and by `GUID:…`. */
  readonly byReference: ReadonlyMap<string, ScriptAssembly>;
  readonly plugins: readonly Plugin[];
  readonly unread: readonly UnreadFile[];
}

/** In the order of compilation: each sees those before it, but only an editor assembly sees an editor assembly. */
const PREDEFINED = [
  'Assembly-CSharp-firstpass',
  'Assembly-CSharp-Editor-firstpass',
  'Assembly-CSharp',
  'Assembly-CSharp-Editor',
];
const FIRST_PASS = /^(Plugins|(Pro )?Standard Assets)\//i;
const NOT_COMPILED = /^(StreamingAssets|WebGLTemplates)\//i;
const IN_EDITOR_FOLDER = /(^|\/)Editor\//i;

export const TEST_RUNNERS = ['UnityEngine.TestRunner', 'UnityEditor.TestRunner'];

/** `folders` are `assets` and those of the packages. */
export function contentsOf(tree: FileTree, assets: string, folders: readonly string[]): Contents {
  const files = folders.flatMap((folder) =>
    importedFiles(tree, folder)
      .map((path) => ({ path, folder, below: relativePath(folder, path) }))
      .filter(({ below }) => folder !== assets || !NOT_COMPILED.test(below)),
  );
  const endingIn = (extension: string): typeof files =>
    files.filter(({ path }) => path.toLowerCase().endsWith(extension));
  const byReference = new Map<string, ScriptAssembly>();
  /** By folder. Undefined where its `.asmdef` or `.asmref` does not load. */
  const owners = new Map<string, ScriptAssembly | undefined>();
  const unread: UnreadFile[] = [];
  const own = (path: string, assembly: ScriptAssembly | undefined, reason: string): void => {
    const isSecond = owners.has(folderOf(path));
    owners.set(folderOf(path), isSecond ? undefined : assembly);
    if (assembly && !isSecond) return;
    unread.push({
      path,
      kind: 'project',
      reason: isSecond ? 'its folder has two assembly definitions' : reason,
      advice: 'Fix that file.',
    });
  };

  for (const { path } of endingIn('.asmdef')) {
    const assembly = assemblyOf(path, jsonAt(tree, path) ?? {});
    const isTaken = byReference.has(assembly.name);
    const isValid = assembly.name !== '' && !isTaken;
    own(
      path,
      isValid ? assembly : undefined,
      isTaken ? 'another assembly has its name' : 'it is not JSON with a `name`',
    );
    if (!isValid) continue;
    byReference.set(assembly.name, assembly);
    const guid = scalarIn(textAt(tree, `${path}.meta`) ?? '', 'guid');
    if (guid) byReference.set(`GUID:${guid}`, assembly);
  }
  for (const { path } of endingIn('.asmref')) {
    own(path, byReference.get(stringOf(jsonAt(tree, path)?.reference)), 'the assembly that it names is not found');
  }

  for (const { path, folder, below } of endingIn('.cs')) {
    const home = ancestorsOf(folderOf(path)).find((at) => owners.has(at) && isWithin(folder, at));
    if (home !== undefined) {
      const reason = 'its assembly definition does not load';
      if (!owners.get(home)?.scripts.push(path))
        unread.push({ path, kind: 'source', reason, advice: 'Fix that file.' });
    } else if (folder === assets) {
      const name = `Assembly-CSharp${IN_EDITOR_FOLDER.test(below) ? '-Editor' : ''}${FIRST_PASS.test(below) ? '-firstpass' : ''}`;
      getOrAdd(byReference, name, () => predefined(assets, name)).scripts.push(path);
    }
  }
  return {
    assemblies: [...new Set(byReference.values())].filter(({ scripts }) => scripts.length > 0),
    byReference,
    plugins: endingIn('.dll').map(({ path, below }) => pluginAt(tree, path, IN_EDITOR_FOLDER.test(below))),
    unread,
  };
}

export function isEditorOnly({ includePlatforms }: ScriptAssembly): boolean {
  return includePlatforms.length === 1 && includePlatforms[0].toLowerCase() === 'editor';
}

function predefined(assets: string, name: string): ScriptAssembly {
  const isEditor = name.includes('Editor');
  const references = PREDEFINED.slice(0, PREDEFINED.indexOf(name)).filter(
    (other) => isEditor || !other.includes('Editor'),
  );
  const json = { name, references, includePlatforms: isEditor ? ['Editor'] : [], autoReferenced: false };
  return { ...assemblyOf(childOf(assets, name), json), isPredefined: true };
}

function assemblyOf(path: string, json: JsonObject): ScriptAssembly {
  // Before 2019.3, `"optionalUnityReferences": ["TestAssemblies"]` stood for all that a test assembly now spells out.
  const isOldTest = stringsOf(json.optionalUnityReferences).includes('TestAssemblies');
  return {
    name: stringOf(json.name),
    path,
    isPredefined: false,
    scripts: [],
    rootNamespace: stringOf(json.rootNamespace),
    references: [...stringsOf(json.references), ...(isOldTest ? TEST_RUNNERS : [])],
    includePlatforms: stringsOf(json.includePlatforms),
    excludePlatforms: stringsOf(json.excludePlatforms),
    defineConstraints: [...stringsOf(json.defineConstraints), ...(isOldTest ? ['UNITY_INCLUDE_TESTS'] : [])],
    versionDefines: (Array.isArray(json.versionDefines) ? json.versionDefines : [])
      .map(objectOf)
      .map((each) => ({
        name: stringOf(each.name),
        expression: stringOf(each.expression),
        define: stringOf(each.define),
      })),
    isAutoReferenced: json.autoReferenced !== false && !isOldTest,
    precompiledReferences: json.overrideReferences === true ? stringsOf(json.precompiledReferences) : undefined,
    hasEngineReferences: json.noEngineReferences !== true,
  };
}
