import type { Project } from '../../src/project/project.js';
import { isInRange } from '../../src/project/unity/constraints.js';
import type { Workspace, WorkspaceOptions } from '../../src/project/workspace.js';
import { dllsOf, gapsOf, open, sdkProject, short, sourcesOf } from '../project/support.js';
import { namesake } from '../support/cli.js';
import { folderOf } from '../support/folder.js';
import { ROOT } from '../support/solution.js';
import { asmdef, inUnity, VERSION } from './support.js';

const DATA = '.editor/Data';
const editorIn = (data: string): Record<string, string> => ({
  [`${data}/Managed/UnityEngine/UnityEngine.CoreModule.dll`]: '',
  [`${data}/Managed/UnityEngine/UnityEditor.CoreModule.dll`]: '',
  [`${data}/NetStandard/ref/2.1.0/netstandard.dll`]: '',
});

function game(files: Record<string, string>, options: WorkspaceOptions = {}): Workspace {
  return open({ ...VERSION, ...editorIn(DATA), ...files }, { unityEditor: '.editor', ...options });
}

const buildsOf = ({ projects }: Workspace, name: string): Project[] =>
  projects.filter((at) => at.assemblyName === name);
const namesOf = (projects: Project[]): string[] => projects.map(({ configuration }) => configuration ?? 'Editor');
const fileNames = (project: Project): string[] => dllsOf(project).map((path) => path.replace(/.*\//, ''));
const seenBy = (workspace: Workspace, { projectReferences }: Project): (string | undefined)[] =>
  projectReferences.map(({ projectId }) => workspace.projects.find(({ id }) => id === projectId)?.assemblyName);

describe('assemblies', () => {
  test('scripts go to the nearest asmdef or asmref, and else by their special folder', () => {
    const workspace = game({
      'Assets/Game.cs': '',
      'Assets/Levels/Editor/Baker.cs': '',
      'Assets/Plugins/Shuffle.cs': '',
      'Assets/Plugins/Editor/Setup.cs': '',
      'Assets/Levels/Plugins/Deep.cs': '',
      'Assets/Core/Core.asmdef': asmdef('Core'),
      'Assets/Core/Core.asmdef.meta': 'guid: 1a7c\n',
      'Assets/Core/Editor/Still.cs': '',
      'Assets/More/More.asmref': '{ "reference": "GUID:1a7c" }',
      'Assets/More/More.cs': '',
      'Assets/Samples~/Demo.cs': '',
      'Assets/.old/Old.cs': '',
      'Assets/StreamingAssets/Mod.cs': '',
      'Packages/kit/Loose.cs': '',
    });
    const inEditor = workspace.projects.filter(({ configuration }) => !configuration);
    expect(Object.fromEntries(inEditor.map((project) => [project.assemblyName, sourcesOf(project)]))).toEqual({
      Core: ['Assets/Core/Editor/Still.cs', 'Assets/More/More.cs'],
      'Assembly-CSharp': ['Assets/Game.cs', 'Assets/Levels/Plugins/Deep.cs'],
      'Assembly-CSharp-Editor': ['Assets/Levels/Editor/Baker.cs'],
      'Assembly-CSharp-firstpass': ['Assets/Plugins/Shuffle.cs'],
      'Assembly-CSharp-Editor-firstpass': ['Assets/Plugins/Editor/Setup.cs'],
    });
    expect(seenBy(workspace, buildsOf(workspace, 'Assembly-CSharp')[0])).toEqual(['Assembly-CSharp-firstpass', 'Core']);
    expect(workspace.inventory().unread).toEqual([]);
  });

  test('references are not transitive, and `autoReferenced` can hide an assembly', () => {
    const workspace = game({
      'Assets/A/A.asmdef': asmdef('A', { references: ['B', 'Gone'] }),
      'Assets/B/B.asmdef': asmdef('B', { references: ['C'], autoReferenced: false }),
      'Assets/C/C.asmdef': asmdef('C', { autoReferenced: false, noEngineReferences: true }),
      ...Object.fromEntries(['A/A', 'B/B', 'C/C', 'Game'].map((name) => [`Assets/${name}.cs`, ''])),
    });
    expect(seenBy(workspace, buildsOf(workspace, 'A')[0])).toEqual(['B']);
    expect(seenBy(workspace, buildsOf(workspace, 'Assembly-CSharp')[0])).toEqual(['A']);
    expect(fileNames(buildsOf(workspace, 'C')[0])).toEqual(['netstandard.dll']);
  });

  test.each([
    ['broken JSON', { 'Assets/A/A.asmdef': '{ "name": ' }],
    ['an asmref that leads nowhere', { 'Assets/A/A.asmref': '{ "reference": "Gone" }' }],
  ])('the scripts under %s are unread', async (_, files) => {
    const { exit, said } = await inUnity({ ...files, 'Assets/A/A.cs': 'class A { }' }, 'check');
    expect([exit, said]).toEqual([3, expect.stringContaining('Assets/A/A.cs')]);
  });
});

test('a project file that only sweeps up the scripts makes no duplicates of them', async () => {
  const files = {
    'Assets/A/A.asmdef': asmdef('A'),
    'Assets/A/Utils.cs': 'class Utils { }',
    'Assets/Utils.cs': 'class Utils { }',
  };
  expect((await inUnity({ ...files, 'Stray.csproj': sdkProject() }, 'check')).exit).toBe(0);
});

describe('builds', () => {
  test('an assembly is bound for the editor and a player, and for each platform that it tells apart', () => {
    const workspace = game({
      'Assets/Plain/Plain.asmdef': asmdef('Plain'),
      'Assets/Plain/A.cs': '',
      'Assets/Ads/Ads.asmdef': asmdef('Ads', { excludePlatforms: ['Editor'] }),
      'Assets/Ads/A.cs': '#if UNITY_IOS\n#endif\n',
      'Assets/Console/Console.asmdef': asmdef('Console', { includePlatforms: ['PS5'] }),
      'Assets/Console/A.cs': '',
    });
    expect(namesOf(buildsOf(workspace, 'Plain'))).toEqual(['Editor', 'WindowsStandalone64']);
    expect(namesOf(buildsOf(workspace, 'Ads'))).toEqual(['WindowsStandalone64', 'iOS']);
    expect(namesOf(buildsOf(workspace, 'Console'))).toEqual(['PS5']);
    const [editor, player] = buildsOf(workspace, 'Plain');
    expect([editor, player].map((at) => fileNames(at).includes('UnityEditor.CoreModule.dll'))).toEqual([true, false]);
  });

  test('symbols come from the version, the settings, csc.rsp and version defines', () => {
    const versionDefines = [
      { name: 'kit', expression: '[1.0,2.0)', define: 'KIT_1' },
      { name: 'kit', expression: '2.0', define: 'KIT_2' },
      { name: 'Unity', expression: '2022.3', define: 'MODERN' },
    ];
    const workspace = game({
      'ProjectSettings/ProjectSettings.asset':
        '%YAML 1.1\nPlayerSettings:\n  scriptingDefineSymbols:\n    7: ADS;SHOP\n    Standalone: STEAM\n  activeInputHandler: 1\n',
      'Packages/kit/package.json': '{ "name": "kit", "version": "1.4.0" }',
      'Assets/csc.rsp': '# -define:OFF\n-define:DEMO;TRIAL -langversion:10',
      'Assets/A/A.asmdef': asmdef('A', { versionDefines, excludePlatforms: ['Editor'] }),
      'Assets/A/A.cs': '#if ADS\n#endif\n',
    });
    const [desktop] = buildsOf(workspace, 'A');
    const android = buildsOf(workspace, 'A').find(({ configuration }) => configuration === 'Android');
    const some = [
      'STEAM',
      'SHOP',
      'DEMO',
      'OFF',
      'KIT_1',
      'KIT_2',
      'MODERN',
      'UNITY_2021_3_OR_NEWER',
      'UNITY_6000_1_OR_NEWER',
    ];
    const common = ['DEMO', 'KIT_1', 'MODERN', 'UNITY_2021_3_OR_NEWER'];
    expect(some.filter((symbol) => desktop.symbols.includes(symbol))).toEqual(['STEAM', ...common]);
    expect(some.filter((symbol) => android?.symbols.includes(symbol))).toEqual(['SHOP', ...common]);
    expect([desktop.languageVersion, desktop.symbols.includes('ENABLE_INPUT_SYSTEM')]).toEqual([10, true]);
  });

  test.each([
    ['1.2.0', '', true],
    ['1.2.0', '[1.2]', true],
    ['1.3.0', '[1.2]', false],
    ['2.0.0', '[1.2,2.0)', false],
    ['1.2.0', '(1.2,2.0]', false],
    ['2.0.0-pre.1', '2.0.0', false],
  ])('version %s in the range "%s": %s', (version, range, expected) => {
    expect(isInRange(version, range)).toBe(expected);
  });

  test('a rename reaches an assembly whose constraints no setting meets, which collides with nothing', async () => {
    const files = {
      'Assets/Core/Core.asmdef': asmdef('Core'),
      'Assets/Core/Store.cs': 'public class Store { } public class Badge { }',
      'Assets/Steam/Steam.asmdef': asmdef('Steam', { references: ['Core'], defineConstraints: ['STEAM'] }),
      'Assets/Steam/Shop.cs': 'class Outlet : Store { } public class Badge { }',
      'Assets/Game.cs': 'class Game { Badge badge; }',
    };
    expect((await inUnity(files, 'check')).exit).toBe(0);
    expect((await inUnity(files, 'rename Store Market')).changed['Assets/Steam/Shop.cs']).toContain(': Market');
  });

  test.each(['UNITY_EDITOR', 'UNITY_EDITOR && CHEATS', 'UNITY_EDITOR_OSX'])(
    'no repair names an editor-only type outside #if %s',
    async (condition) => {
      const { exit, changed } = await inUnity(
        {
          'Assets/Tools/Tools.asmdef': asmdef('Tools', { includePlatforms: ['Editor'] }),
          'Assets/Tools/Outline.cs': 'public class Outline { }\n',
          'Assets/Enemy.cs': `using System;\n\nclass Enemy\n{\n#if ${condition}\n    Outline a;\n    Outline b;\n    Outline c;\n#endif\n}\n`,
        },
        'rename Outline Studio.Outline',
      );
      expect([exit, changed['Assets/Enemy.cs']]).toEqual([0, expect.stringContaining('Studio')]);
      expect(changed['Assets/Enemy.cs'].replace(/#if[^]*?#endif/g, '')).not.toContain('Studio');
    },
  );

  test('fix writes no editor-only alias where a player would see it', async () => {
    const { exit, changed } = await inUnity(
      {
        'Assets/Tools/Tools.asmdef': asmdef('Tools', { includePlatforms: ['Editor'] }),
        'Assets/Tools/Progress.cs': 'namespace Tools { public class Timer { } }\n',
        'Assets/Job.cs':
          'using System.Threading;\n#if UNITY_EDITOR\nusing Tools;\n#endif\n\nclass Job\n{\n#if UNITY_EDITOR\n    Timer a;\n    Timer b;\n#endif\n}\n',
      },
      'fix --prefer Tools --strategy alias',
    );
    expect([exit, changed['Assets/Job.cs']]).toEqual([0, expect.stringContaining('Tools.Timer')]);
    expect(changed['Assets/Job.cs'].replace(/#if[^]*?#endif/g, '')).not.toContain('Tools');
  });
});

test('a precompiled DLL goes where its .meta and the asmdefs say', () => {
  const entry = (name: string, on: number, settings = ''): string =>
    `  - first:\n      ${name}\n    second:\n      enabled: ${on}\n      settings:${settings}\n`;
  const workspace = game({
    'Assets/Game.cs': '',
    'Assets/Own/Own.asmdef': asmdef('Own', { overrideReferences: true, precompiledReferences: ['Explicit.dll'] }),
    'Assets/Own/A.cs': '',
    'Assets/All.dll': '',
    'Assets/Editor/Tool.dll': '',
    'Assets/Explicit.dll': '',
    'Assets/Explicit.dll.meta': 'PluginImporter:\n  isExplicitlyReferenced: 1\n',
    'Assets/Phone.dll': '',
    'Assets/Phone.dll.meta': `PluginImporter:\n  platformData:\n${entry('Any: ', 0)}${entry('iPhone: iOS', 1)}`,
    'Assets/Player.dll': '',
    'Assets/Player.dll.meta': `PluginImporter:\n  platformData:\n${entry(': Any', 0, '\n        Exclude Editor: 1')}${entry('Any: ', 1)}`,
    'Assets/Six.dll': '',
    'Assets/Six.dll.meta':
      'PluginImporter:\n  platformData:\n    Any:\n      enabled: 0\n    Editor:\n      enabled: 1\n',
    'Assets/Off.dll': '',
    'Assets/Off.dll.meta': "PluginImporter:\n  defineConstraints:\n  - '!UNITY_6000'\n",
  });
  const pluginsOf = (project: Project): string =>
    fileNames(project)
      .filter((name) => !/^(Unity|netst)/.test(name))
      .join(' ');
  expect(buildsOf(workspace, 'Assembly-CSharp').map(pluginsOf)).toEqual([
    'All.dll Tool.dll Six.dll',
    'All.dll Player.dll',
    'All.dll Phone.dll Player.dll',
  ]);
  expect(pluginsOf(buildsOf(workspace, 'Own')[0])).toBe('Explicit.dll');
});

describe('packages', () => {
  const packageIn = (folder: string, name: string, dependencies = {}): Record<string, string> => ({
    [`${folder}/package.json`]: JSON.stringify({ name, version: '1.0.0', dependencies }),
    [`${folder}/${name}.asmdef`]: asmdef(name),
    [`${folder}/${name}.cs`]: '',
  });
  const dependencies = {
    local: 'file:../Shared/local',
    cached: '1.0.0',
    absent: '1.0.0',
    'com.unity.modules.ui': '1.0.0',
  };
  const files = {
    'Assets/Game.cs': '',
    'Packages/manifest.json': JSON.stringify({ dependencies }),
    ...packageIn('Shared/local', 'local'),
    ...packageIn('Library/PackageCache/cached@9f2a', 'cached', { deeper: '1.0.0' }),
    ...packageIn('Library/PackageCache/deeper@1.0.0', 'deeper'),
    ...packageIn('Library/PackageCache/unused@1.0.0', 'unused'),
  };

  test('local and cached ones are read, only the local ones are edited, and a missing one is a gap', () => {
    const workspace = game(files);
    const [project] = buildsOf(workspace, 'Assembly-CSharp');
    expect([seenBy(workspace, project), gapsOf(project)]).toEqual([['local', 'cached', 'deeper'], ['package absent']]);
    const cached = `${ROOT}/Library/PackageCache/cached@9f2a/cached.cs`;
    expect([workspace.isSelected(cached), workspace.protectionOf(cached)]).toEqual([false, 'outside']);
    expect(workspace.protectionOf(`${ROOT}/Shared/local/local.cs`)).toBeUndefined();
  });

  test("the editor's own build of a cached one serves the editor, but not a player", () => {
    const workspace = game({ ...files, 'Library/ScriptAssemblies/cached.dll': '' });
    const [editor, player] = buildsOf(workspace, 'Assembly-CSharp');
    expect(fileNames(editor)).toContain('cached.dll');
    expect([seenBy(workspace, editor).includes('cached'), seenBy(workspace, player).includes('cached')]).toEqual([
      false,
      true,
    ]);
  });

  test('one that lies in no project is read by its asmdefs', () => {
    expect(open(packageIn('kit', 'kit')).projects.map(({ path }) => short(path))).toContain('kit/kit.asmdef');
  });
});

describe('the editor', () => {
  const files = { ...VERSION, 'Assets/Game.cs': 'class Game { }' };

  test("is the Hub's install of the project's version", () => {
    const hub = {
      ...editorIn('.home/Unity/Hub/Editor/6000.0.52f1/Editor/Data'),
      ...editorIn('.home/Unity/Hub/Editor/6000.1.0f1/Editor/Data'),
    };
    const [project] = open({ ...files, ...hub }, { environment: { HOME: `${ROOT}/.home` } }).projects;
    expect(dllsOf(project)[0]).toContain('/6000.0.52f1/');
  });

  test('is else the one that wrote the project files, whose list of scripts does not count', () => {
    const written = `<Project><ItemGroup><Compile Include="Assets\\Gone.cs" /><Reference Include="UnityEngine.CoreModule">
      <HintPath>${ROOT}/${DATA}/Managed/UnityEngine/UnityEngine.CoreModule.dll</HintPath></Reference></ItemGroup></Project>`;
    for (const paths of [['.'], ['Assembly-CSharp.csproj']]) {
      const { projects } = open({ ...files, ...editorIn(DATA), 'Assembly-CSharp.csproj': written }, { paths });
      expect(projects.map((project) => [sourcesOf(project), project.gaps])).toEqual(
        Array(2).fill([['Assets/Game.cs'], []]),
      );
    }
  });

  test('is needed for a rename whose new name the engine may have too', async () => {
    const root = folderOf({
      ...VERSION,
      'Assets/Eye.cs': 'namespace Game { public class Eye { } }',
      'Assets/Boot.cs': 'using Game;\nusing UnityEngine;\n\nclass Boot { Eye eye; }',
    });
    const { exit, stdout } = await namesake(root, 'rename Game.Eye Game.Camera');
    expect([exit, stdout]).toEqual([1, expect.stringContaining('--unity-editor DIR')]);
  });

  test('is asked for where there is none, and a stray project file does not hide the game', async () => {
    const root = folderOf({ ...files, 'Tools/Tools.csproj': sdkProject(), 'Tools/Tool.cs': 'class Tool { }' });
    const { exit, stdout } = await namesake(root, 'check');
    expect([exit, stdout]).toEqual([3, expect.stringMatching(/in 2 files[^]*--unity-editor DIR/)]);
    const wrong = await namesake(root, 'check --unity-editor Tools');
    expect([wrong.exit, wrong.stderr]).toEqual([2, expect.stringContaining('Data/Managed')]);
  });
});

test('settings that Git LFS has not fetched are unread, and decline a write', async () => {
  const files = {
    'ProjectSettings/ProjectSettings.asset': 'version https://git-lfs.example/spec\n',
    'Assets/A.cs': 'enum A { }',
  };
  expect((await inUnity(files, 'check Assets')).exit).toBe(3);
  expect(await inUnity(files, 'rename A B')).toMatchObject({ exit: 1, said: expect.stringContaining('git lfs pull') });
});
