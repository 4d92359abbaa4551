import fs from 'node:fs';
import { InputError } from '../../src/base/problems.js';
import { openWorkspace } from '../../src/project/open.js';
import { folderOf, git, repositoryOf } from '../support/folder.js';
import { changesOf, ROOT } from '../support/solution.js';
import {
  dllsOf,
  gapsOf,
  idsOf,
  NET10,
  noticesOf,
  open,
  projectOf,
  referencesOf,
  sdkProject,
  sourcesOf,
} from './support.js';

const reference = (name: string, more = ''): string =>
  `<ProjectReference Include="..\\${name}\\${name}.csproj" ${more} />`;

const SHOP = {
  'Core/Core.csproj': sdkProject(
    '<Compile Include="../Common/*.cs" />',
    '<TargetFrameworks>netstandard2.0;net8.0</TargetFrameworks>',
  ),
  'Core/Order.cs': '',
  'Common/Clock.cs': '',
  'Data/Data.csproj': sdkProject(reference('Core'), '<TargetFramework>netstandard2.0</TargetFramework>'),
  'Data/Store.cs': '',
  'Web/Web.csproj': sdkProject(reference('Data', 'Aliases="global, D"')),
  'Tool/Tool.csproj': sdkProject('<Compile Include="../Common/Clock.cs" />'),
  'Tool/Main.cs': '',
};
const CORE = ['Core/Core.csproj|netstandard2.0', 'Core/Core.csproj|net8.0'];
const [DATA, TOOL, WEB] = ['Data/Data.csproj|netstandard2.0', 'Tool/Tool.csproj|net10.0', 'Web/Web.csproj|net10.0'];

describe('which projects are opened', () => {
  test('at the root: all, references first', () => {
    expect(idsOf(open(SHOP))).toEqual([...CORE, DATA, TOOL, WEB]);
  });

  test('for a linked file: each that compiles it, and those that reference them', () => {
    const workspace = open(SHOP, { paths: ['Common/Clock.cs'] });
    expect(idsOf(workspace)).toEqual([...CORE, DATA, TOOL, WEB]);
    expect(['Common/Clock.cs', 'Core/Order.cs'].map((path) => workspace.isSelected(`${ROOT}/${path}`))).toEqual([
      true,
      false,
    ]);
  });

  test('from inside a project: what it references and what references it', () => {
    const workspace = open(SHOP, { cwd: `${ROOT}/Data` });
    expect(idsOf(workspace)).toEqual([CORE[0], DATA, CORE[1], WEB]);
    expect(workspace.root).toBe(ROOT);
    expect(workspace.protectionOf(`${ROOT}/Core/Order.cs`)).toBe('not-selected');
  });

  test('without dependents: only what it references', () => {
    expect(idsOf(open(SHOP, { cwd: `${ROOT}/Data`, withoutDependents: true }))).toEqual([CORE[0], DATA]);
  });

  test.each([
    ['All.slnx', '<Solution><Folder Name="/a/"><Project Path="Data/Data.csproj" /></Folder></Solution>'],
    [
      'All.sln',
      'Microsoft Visual Studio Solution File\r\nProject("{F}") = "Data", "data\\Data.csproj", "{1}"\r\nEndProject',
    ],
    ['Some.slnf', '{ "solution": { "path": "All.sln", "projects": ["Data\\\\Data.csproj"] } }'],
  ])('%s selects the files of its projects', (name, text) => {
    const workspace = open({ ...SHOP, [name]: text }, { paths: [name] });
    expect(idsOf(workspace)).not.toContain(TOOL);
    expect(
      ['Data/Store.cs', 'Data/New.cs', 'Core/Order.cs'].map((at) => workspace.isSelected(`${ROOT}/${at}`)),
    ).toEqual([true, true, false]);
  });

  test('a solution gives its projects their configuration', () => {
    const solution = `Microsoft Visual Studio Solution File
      Project("{F}") = "Tool", "Tool\\Tool.csproj", "{1}"
      {1}.Release|Any CPU.ActiveCfg = Release|Any CPU
      {1}.Debug|Any CPU.ActiveCfg = Staging|x64`;
    expect(projectOf(open({ ...SHOP, 'All.sln': solution }), 'Tool').symbols).toContain('STAGING');
  });

  test('--framework picks among the frameworks, or replaces them where none has it', () => {
    expect(idsOf(open(SHOP, { framework: 'net10.0', paths: ['Tool/Tool.csproj'] }))).toEqual([
      CORE[1],
      TOOL,
      CORE[0],
      DATA,
      WEB,
    ]);
    expect(projectOf(open(SHOP, { framework: 'net9.0' }), 'Tool').framework).toBe('net9.0');
    expect(() => open(SHOP, { framework: 'dotnet' })).toThrow('not a target framework');
  });

  test('a folder without a project is one, whatever part of it is named', () => {
    const project = projectOf(open({ 'a/A&B.cs': '', 'b/B.cs': '', 'obj/C.cs': '' }, { paths: ['b/B.cs'] }));
    expect(project).toMatchObject({ style: 'folder', framework: 'net10.0', usings: [], gaps: [] });
    expect(sourcesOf(project)).toEqual(['a/A&B.cs', 'b/B.cs']);
  });

  test('files beside the projects are told, and read when they are named', () => {
    const files = { ...SHOP, 'scripts/A.cs': '' };
    expect(noticesOf(open(files))).toEqual([expect.stringContaining('scripts/A.cs:: no project compiles this file')]);
    expect(idsOf(open(files, { paths: ['scripts'] }))).toEqual(['scripts|net10.0']);
  });
});

describe('project references', () => {
  test('flow, each with the framework nearest to the one that uses it, and without their aliases', () => {
    const web = projectOf(open(SHOP), 'Web');
    expect(referencesOf(web)).toEqual([DATA, CORE[1]]);
    expect(web.projectReferences.map(({ aliases }) => aliases)).toEqual([['global', 'D'], []]);
  });

  test.each(['PrivateAssets="all"', 'PrivateAssets="compile"', 'ReferenceOutputAssembly="false"'])(
    'stop at %s',
    (more) => {
      const workspace = open({ ...SHOP, 'Data/Data.csproj': sdkProject(reference('Core', more)) });
      expect(referencesOf(projectOf(workspace, 'Web'))).toEqual(['Data/Data.csproj|net10.0']);
    },
  );

  test('bring their framework references along', () => {
    const workspace = open({ ...SHOP, 'Data/Data.csproj': sdkProject('', NET10, 'Microsoft.NET.Sdk.Web') });
    expect(projectOf(workspace, 'Web/').indexedFrameworks.map(({ pack }) => pack)).toEqual(['netcore', 'aspnetcore']);
  });

  test('a cycle is cut and told', () => {
    const workspace = open({ 'A/A.csproj': sdkProject(reference('B')), 'B/B.csproj': sdkProject(reference('A')) });
    expect(workspace.projects.map(referencesOf)).toEqual([[], ['B/B.csproj|net10.0']]);
    expect(noticesOf(workspace)).toEqual([
      expect.stringContaining('B/B.csproj:3: the reference to A.csproj makes a cycle'),
    ]);
  });

  test('a project in another language is its last DLL, or a gap', () => {
    const files = {
      'A/A.csproj': sdkProject('<ProjectReference Include="../F/F.fsproj" />'),
      'F/F.fsproj': sdkProject(),
    };
    expect(gapsOf(projectOf(open(files)))).toEqual(['project F.fsproj']);
    expect(dllsOf(projectOf(open({ ...files, 'F/obj/Debug/net10.0/F.dll': '' })))).toEqual([
      'F/obj/Debug/net10.0/F.dll',
    ]);
  });
});

describe('old-style projects', () => {
  const legacy = (body: string): string => `<?xml version="1.0" encoding="utf-8"?>
<Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props" Condition="Exists('$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props')" />
  <PropertyGroup>
    <Configuration Condition=" '$(Configuration)' == '' ">Debug</Configuration>
    <Platform Condition=" '$(Platform)' == '' ">AnyCPU</Platform>
    <TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion>
  </PropertyGroup>
  <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Debug|AnyCPU' "><DefineConstants>DEBUG;$(Early)</DefineConstants></PropertyGroup>
  ${body}
  <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
  <Import Project="$(MSBuildExtensionsPath32)\\Microsoft\\VisualStudio\\WebApplications\\Microsoft.WebApplication.targets" />
</Project>`;
  const hint = (id: string): string =>
    `<Reference Include="${id}, Version=1.0.0.0"><HintPath>..\\packages\\${id}.1.0.0\\lib\\net45\\${id}.dll</HintPath></Reference>`;
  const files = {
    'Directory.Build.props': '<Project><PropertyGroup><Early>EARLY</Early></PropertyGroup></Project>',
    'App/App.csproj':
      legacy(`<ItemGroup><Compile Include="A.cs" /><Reference Include="System.Xml" />${['Log4', 'Cached', 'Gone'].map(hint).join('')}${reference('Lib')}</ItemGroup>
      <Import Project="..\\Shared\\Shared.projitems" Label="Shared" />`),
    'App/A.cs': '',
    'App/Unlisted.cs': '',
    'Lib/Lib.csproj': legacy(`<ItemGroup>${reference('Base')}</ItemGroup>`),
    'Base/Base.csproj': legacy(''),
    'Shared/Shared.shproj': '<Project />',
    'Shared/Shared.projitems':
      '<Project><ItemGroup><Compile Include="$(MSBuildThisFileDirectory)S.cs" /></ItemGroup></Project>',
    'Shared/S.cs': '',
    'packages/Log4.1.0.0/lib/net45/Log4.dll': '',
    '.cache/cached/1.0.0/lib/net45/Cached.dll': '',
  };

  test('have only what they list', () => {
    const workspace = open(files);
    const app = projectOf(workspace, 'App');
    expect(app).toMatchObject({
      style: 'legacy',
      framework: 'net472',
      languageVersion: 7.3,
      symbols: ['DEBUG', 'EARLY'],
    });
    expect(sourcesOf(app)).toEqual(['App/A.cs', 'Shared/S.cs']);
    expect(referencesOf(app)).toEqual(['Lib/Lib.csproj|net472']);
    expect(dllsOf(app)).toEqual(['.cache/cached/1.0.0/lib/net45/Cached.dll', 'packages/Log4.1.0.0/lib/net45/Log4.dll']);
    expect(app.indexedFrameworks[0].only).toEqual(expect.arrayContaining(['mscorlib', 'system.core', 'system.xml']));
    expect(noticesOf(workspace)).toEqual([expect.stringMatching(/Gone; run `nuget restore`/)]);
  });

  test('a shared project opens those that import it', () => {
    expect(idsOf(open(files, { paths: ['Shared/Shared.shproj'] }))).toContain('App/App.csproj|net472');
  });
});

describe('bad input', () => {
  const broken = '<Project Sdk="Microsoft.NET.Sdk">\n<PropertyGroup>\n</Project>';

  test.each([
    ['none', {}, 'no such file or folder'],
    ['notes.txt', { 'notes.txt': '' }, 'expected a folder'],
    ['A.sln', { 'A.sln': 'hello' }, 'not a Visual Studio solution'],
    ['A.slnf', { 'A.slnf': '{' }, 'not JSON'],
    ['.', { 'A.csproj': broken }, 'the XML is broken'],
    ['.', { 'A.csproj': '<html />' }, 'not <Project>'],
    ['.', { 'A.csproj': '<a>'.repeat(50_000) }, 'nested more than'],
  ])('%s is refused', (path, files, message) => {
    expect(() => open(files, { paths: [path] })).toThrow(InputError);
    expect(() => open(files, { paths: [path] })).toThrow(message);
  });

  test('one broken project leaves the others to go on', () => {
    const workspace = open({ ...SHOP, 'Data/Data.csproj': broken });
    expect(gapsOf(projectOf(workspace, 'Web'))).toEqual(['project Data.csproj']);
    expect(noticesOf(workspace)[0]).toMatch(/^Data\/Data.csproj:3: Data.csproj is left out: the XML is broken/);
  });

  test('a link to a folder above is told, and one to the outside is never written through', () => {
    const [folder, outside] = [folderOf({ 'App.csproj': sdkProject(), 'a/A.cs': '' }), folderOf({ 'B.cs': '' })];
    fs.symlinkSync(folder, `${folder}/a/loop`);
    fs.symlinkSync(outside, `${folder}/out`);
    const workspace = openWorkspace({ cwd: folder });
    expect(workspace.projects[0].sources).toEqual([`${folder}/a/A.cs`, `${folder}/out/B.cs`]);
    expect(workspace.notices).toMatchObject([{ path: `${folder}/a/loop` }]);
    expect(workspace.protectionOf(`${folder}/out/B.cs`)).toBe('outside');
  });
});

describe('what may be edited', () => {
  const files = {
    'App.csproj': sdkProject('<Compile Include="obj/Made.cs" />'),
    '.gitignore': 'obj/\nlocal/\n*.tmp.cs\n',
    '.editorconfig':
      'root = true\n[*.cs]\nIndent_Size = 2 # two\n[Api/**]\ngenerated_code = true\n[Mine.g.cs]\ngenerated_code = false',
    'a/.gitignore': '!Kept.tmp.cs',
    'Header.cs': '#nullable enable\n/* c */\n// <auto-generated/>\nclass A {}',
    'Late.cs': 'class A {} // <auto-generated/>',
    ...Object.fromEntries(
      [
        'obj/Made.cs',
        'local/A.cs',
        'a/Kept.tmp.cs',
        'B.tmp.cs',
        'Api/A.cs',
        'Mine.g.cs',
        'F.Designer.cs',
        'x/vendor/V.cs',
      ].map((at) => [at, '']),
    ),
  };

  test.each(
    Object.entries({
      'Header.cs': 'generated',
      'F.Designer.cs': 'generated',
      'Api/A.cs': 'generated',
      'obj/Made.cs': 'build-output',
      'local/A.cs': 'not-selected',
      'B.tmp.cs': 'not-selected',
      'x/vendor/V.cs': 'not-selected',
      'Late.cs': undefined,
      'Mine.g.cs': undefined,
      'a/Kept.tmp.cs': undefined,
    }),
  )('%s: %s, and bound all the same', (path, protection) => {
    const root = repositoryOf(files);
    const workspace = openWorkspace({ cwd: root, exclude: ['vendor'] });
    expect(workspace.protectionOf(`${root}/${path}`)).toBe(protection);
    expect(projectOf(workspace).sources).toContain(`${root}/${path}`);
  });

  test('flags and paths open generated and ignored files up', () => {
    expect(open(files, { includeGenerated: true }).protectionOf(`${ROOT}/Header.cs`)).toBeUndefined();
    const root = repositoryOf(files);
    expect(openWorkspace({ cwd: root, paths: ['local'] }).protectionOf(`${root}/local/A.cs`)).toBeUndefined();
  });

  test('a file that is checked in is not ignored', () => {
    const root = repositoryOf({ '.gitignore': 'Logs/', 'Logs/A.cs': '', 'Logs/B.cs': '' });
    git(root, ['add', '-f', 'Logs/A.cs']);
    const workspace = openWorkspace({ cwd: root });
    expect(['A', 'B'].map((name) => workspace.isSelected(`${root}/Logs/${name}.cs`))).toEqual([true, false]);
  });

  test('.editorconfig', () => {
    expect(open(files).editorConfig(`${ROOT}/Late.cs`).indent_size).toBe('2');
  });
});

describe('with()', () => {
  const workspace = open(SHOP);

  test('keeps the projects where only source text changed', () => {
    const after = workspace.with(changesOf({ 'Core/Order.cs': 'class B {}' }));
    expect(after.projects).toBe(workspace.projects);
    expect([workspace, after].map((at) => at.text(`${ROOT}/Core/Order.cs`).text)).toEqual(['', 'class B {}']);
  });

  test('evaluates again where a file came or went, and keeps the projects that stay the same', () => {
    const after = workspace.with(changesOf({ 'Tool/New.cs': '', 'Tool/Main.cs': undefined }));
    expect(sourcesOf(projectOf(after, 'Tool'))).toEqual(['Common/Clock.cs', 'Tool/New.cs']);
    expect(projectOf(after, 'Web')).toBe(projectOf(workspace, 'Web'));
  });
});
