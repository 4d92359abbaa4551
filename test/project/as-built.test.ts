import { evaluateProject } from '../../src/project/msbuild/evaluation/evaluate.js';
import { FileTree } from '../../src/project/file-tree.js';
import { responseProperties } from '../../src/project/msbuild/evaluation/response-file.js';
import { memoryFiles } from '../../src/io/overlay.js';
import type { Project } from '../../src/project/project.js';
import { namesake } from '../support/cli.js';
import { contentsOf, repositoryOf } from '../support/folder.js';
import { changesOf, ROOT, type MemoryFiles } from '../support/solution.js';
import { EXTENDED, EXTENDED_ITEMS, EXTENDED_VALUES } from './samples.js';
import { dllsOf, gapsOf, NET10, open, projectOf, referencesOf, sdkProject, sourcesOf, usingsOf } from './support.js';

const app = (items: string, properties = '', more: MemoryFiles = {}): Project =>
  projectOf(open({ 'App.csproj': sdkProject(items, NET10 + properties), 'A.cs': '', ...more }));
const targets = (text: string): MemoryFiles => ({ 'Directory.Build.targets': `<Project>${text}</Project>` });
const classesOf = ({ builtClasses = [] }: Project): string[] =>
  builtClasses.map(({ className, isPublic }) => `${isPublic ? 'public ' : ''}${className}`);

test('extension imports, the response file, derived properties and metadata', () => {
  const tree = new FileTree(memoryFiles(changesOf(EXTENDED)));
  const project = tree.xml(`${ROOT}/App.csproj`);
  const globals = responseProperties(tree, project.path, {});
  const evaluation = evaluateProject({ tree, project, globals, environment: {}, sdkFolder: () => undefined });
  const values = Object.keys(EXTENDED_VALUES).map((name) => [name, evaluation.property(name)]);
  expect(Object.fromEntries(values)).toEqual(EXTENDED_VALUES);
  expect(evaluation.items.of('Shown').map(({ spec }) => spec)).toEqual(EXTENDED_ITEMS);
  expect(evaluation.unknowns).toEqual([]);
});

test('--property wins over the response file, and that over the project', () => {
  const files = {
    'Directory.Build.rsp': '-p:A=file -p:B=file',
    'App.csproj': sdkProject('<Using Include="$(A)1;$(B)2" />', `${NET10}<A>own</A>`),
  };
  expect(usingsOf(projectOf(open(files, { property: { b: 'flag' } })))).toEqual(['file1', 'flag2']);
});

test("NuGet's own imports in obj/ are not read", () => {
  const old = '<Project><ItemGroup><Using Include="Old" /></ItemGroup></Project>';
  expect(usingsOf(app('', '', { 'obj/App.csproj.nuget.g.props': old }))).toEqual([]);
});

test('generator output is found under the runtime identifier', () => {
  const output = 'obj/Debug/net10.0/linux-arm64/generated/G/G.Main/B.cs';
  const project = app('', '<RuntimeIdentifier>linux-arm64</RuntimeIdentifier>', { [output]: '' });
  expect(sourcesOf(project)).toEqual(['A.cs', output]);
});

describe('an unknown value is a gap', () => {
  const regex = (call: string): string => `$([System.Text.RegularExpressions.Regex]::${call})`;
  const unsure = `Condition="$([System.DateTime]::Now.Year) > 2000"`;

  test.each([
    '$(AnalysisLevel)',
    '$(MSBuildStartupDirectory)',
    "$(AssemblyName.IndexOf('p', 2))",
    '$(AssemblyName.Substring(9))',
    "$([System.String]::Format('{0:D2}', 1))",
    "$([System.Convert]::ToInt32('10', 16))",
    regex("IsMatch('a', '\\p{L}')"),
    regex("IsMatch('b', '[a-z-[aeiou]]')"),
    regex("IsMatch('é', '\\w')"),
    regex("IsMatch('a', 'a ', RegexOptions.IgnorePatternWhitespace)"),
    regex("Replace('ab', '(?&lt;x>a)(b)', '$1')"),
    '@(Compile->Reverse())',
  ])('%s', (value) => {
    expect(gapsOf(app(`<Using Include="${value}" />`))).toEqual(['evaluation App.csproj']);
    expect(gapsOf(app(`<None Include="${value}" />`))).toEqual([]);
  });

  test('but not before the SDK sets it, nor where the project does', () => {
    expect(gapsOf(app('', '<DefineConstants>A$(AnalysisLevel)</DefineConstants>'))).toEqual([]);
    expect(gapsOf(app('<Using Include="$(AnalysisLevel)" />', '<AnalysisLevel>A</AnalysisLevel>'))).toEqual([]);
  });

  test.each([
    `<InternalsVisibleTo Include="B" ${unsure} />`,
    `<AssemblyAttribute Include="InternalsVisibleTo" _Parameter1="B" ${unsure} />`,
    `<ProjectReference Include="B.csproj" ${unsure} />`,
    `<PackageReference Include="B" ${unsure} />`,
  ])('%s', (item) => {
    expect(app(item).gaps).toEqual([{ kind: 'evaluation', name: 'App.csproj', advice: 'Pass `--msbuild`.' }]);
  });

  test.each([
    ['<ItemGroup><Compile Remove="A.cs" /></ItemGroup>', ['evaluation Directory.Build.targets']],
    ['<PropertyGroup><Copyright>Now</Copyright></PropertyGroup>', []],
  ])('an import with an unknown condition counts by what it holds: %s', (text, gaps) => {
    const files = { ...targets(`<Import Project="x.props" ${unsure} />`), 'x.props': `<Project>${text}</Project>` };
    expect(gapsOf(app('', '', files))).toEqual(gaps);
  });

  test.each([
    `<Target Name="A" BeforeTargets="CoreCompile" DependsOnTargets="B" />
     <Target Name="B"><Exec><Output PropertyName="DefineConstants" /></Exec></Target>`,
    `<Target Name="A" BeforeTargets="CoreCompile"><Exec><Output PropertyName="Found" /></Exec>
     <ItemGroup Condition="'$(Found)' != ''"><Using Include="B" /></ItemGroup></Target>`,
  ])('so is what a target gives the compiler: %s', (text) => {
    expect(gapsOf(app('', '', targets(text)))).toEqual(['evaluation Directory.Build.targets']);
  });
});

test('an unknown value makes check exit 3, and declines a write', async () => {
  const files = {
    'App.csproj': sdkProject('<Using Include="Lib" Condition="$([System.DateTime]::Now.Year) > 2000" />'),
    'A.cs': 'namespace App { class A { } }',
  };
  const root = repositoryOf(files);
  expect((await namesake(root, 'check')).exit).toBe(3);
  expect((await namesake(root, 'rename App.A App.B')).exit).toBe(1);
  expect(contentsOf(root)).toEqual(files);
  expect((await namesake(root, 'rename App.A App.B --allow-unknown')).exit).toBe(0);
});

describe('packages that a target adds', () => {
  const files = {
    'Lib/Lib.csproj': sdkProject(),
    'Lib/Directory.Build.targets': `<Project><Target Name="Listed" BeforeTargets="CollectPackageReferences">
      <ItemGroup><PackageReference Include="@(Line)" /></ItemGroup></Target></Project>`,
    'Web/Web.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
    '.cache/money/1.0.0/lib/Money.dll': '',
  };
  const assets = (dependencies: object): string =>
    JSON.stringify({
      targets: { 'net10.0': { 'Money/1.0.0': { type: 'package', compile: { 'lib/Money.dll': {} } } } },
      libraries: {},
      project: { frameworks: { 'net10.0': { dependencies } } },
    });

  test('are a gap before a restore, also where they flow to', () => {
    const gaps = ['package those that the target Listed adds'];
    expect(open(files).projects.map(gapsOf)).toEqual([gaps, gaps]);
  });

  test('come from the assets file after it', () => {
    const { projects, notices } = open({
      ...files,
      'Lib/obj/project.assets.json': assets({ Money: { version: '[1.0.0, )' } }),
      'Web/obj/project.assets.json': assets({}),
    });
    const dlls = ['.cache/money/1.0.0/lib/Money.dll'];
    expect([projects.map(dllsOf), projects.flatMap(gapsOf), notices]).toEqual([[dlls, dlls], [], []]);
  });
});

test('an Aspire host whose SDK is not on this machine names its resources, and does not reference them', () => {
  const references =
    '<ProjectReference Include="../Api/Shop.Api.csproj" /><ProjectReference Include="../Lib/Lib.csproj" IsAspireProjectResource="false" />';
  const workspace = open({
    'Host/Host.csproj': sdkProject(
      references,
      `${NET10}<ImplicitUsings>enable</ImplicitUsings>`,
      'Aspire.AppHost.Sdk/13.1.0',
    ),
    'Api/Shop.Api.csproj': sdkProject(),
    'Lib/Lib.csproj': sdkProject(),
  });
  const host = projectOf(workspace, 'Host');
  expect(referencesOf(host)).toEqual(['Lib/Lib.csproj|net10.0']);
  expect(classesOf(host)).toEqual(['public Projects.Shop_Api', 'public Projects.Host']);
  expect(usingsOf(host)).toContain('Aspire.Hosting.ApplicationModel');
  expect(gapsOf(host)).toEqual(['package Aspire.AppHost.Sdk']);
});

test('a COM reference is a gap until a build leaves its interop DLL', () => {
  const item = '<COMReference Include="Shell32" WrapperTool="tlbimp" />';
  const dll = 'obj/Debug/net10.0/Interop.Shell32.dll';
  expect(gapsOf(app(item))).toEqual(['assembly Interop.Shell32']);
  const built = app(item, '', { [dll]: '' });
  expect([gapsOf(built), dllsOf(built)]).toEqual([[], [dll]]);
});

test('a workload, and a pack that is not known, are gaps', () => {
  const project = app('<FrameworkReference Include="Acme.App" />', '<UseMaui>true</UseMaui>');
  expect(gapsOf(project)).toEqual(['assembly Microsoft.Maui', 'assembly Acme.App']);
});

test('variables in nuget.config are expanded', () => {
  const files = {
    'nuget.config':
      '<configuration><config><add key="globalPackagesFolder" value="%STORE%/p" /></config></configuration>',
    'App.csproj': sdkProject('<PackageReference Include="Money" Version="1.0.0" />'),
    'store/p/money/1.0.0/money.nuspec': '<package><metadata><id>Money</id></metadata></package>',
    'store/p/money/1.0.0/lib/net8.0/Money.dll': '',
  };
  const environment = { HOME: '/home', DOTNET_ROOT: `${ROOT}/.dotnet`, STORE: `${ROOT}/store` };
  expect(dllsOf(projectOf(open(files, { environment })))).toEqual(['store/p/money/1.0.0/lib/net8.0/Money.dll']);
});

test.each([
  [
    'StronglyTypedLanguage="CSharp" StronglyTypedNamespace="A.B" StronglyTypedClassName="C" PublicClass="true"',
    ['public A.B.C'],
  ],
  ['StronglyTypedLanguage="CSharp"', ['App_My_Texts_S']],
  ['StronglyTypedLanguage="CSharp" StronglyTypedFileName="A.cs"', []],
  ['GenerateSource="true"', ['App.My_Texts.S']],
  ['GenerateSource="true" ClassName="System.SR"', ['System.SR']],
  ['Generator="ResXFileCodeGenerator"', []],
])('the class of a resource with %s', (metadata, classes) => {
  const project = app(`<EmbeddedResource Update="My Texts/S.resx" ${metadata} />`, '', { 'My Texts/S.resx': '' });
  expect(classesOf(project)).toEqual(classes);
});

describe('desktop projects, with or without their reference pack', () => {
  const desktop = (...uses: string[]): string =>
    sdkProject(
      '',
      `<TargetFramework>net10.0-windows</TargetFramework><OutputType>WinExe</OutputType><RestorePackagesPath>none</RestorePackagesPath>
       ${uses.map((name) => `<${name}>true</${name}>`).join('')}`,
    );

  test.each([
    [['UseWPF', 'UseWindowsForms'], 1],
    [['UseWPF'], 0],
  ])('MessageBox in a Window, with %s', async (uses, exit) => {
    const code =
      'using System.Windows;\nusing System.Windows.Forms;\nclass A : Window { void F() => MessageBox.Show(""); }';
    const result = await namesake(repositoryOf({ 'App.csproj': desktop(...uses), 'A.cs': code }), 'check');
    expect(result.exit).toBe(exit);
  });

  test.each([
    'using Lib;\nnamespace App;\nclass P { static void Main() { ApplicationConfiguration.Initialize(); } }',
    'using Lib;\nApplicationConfiguration.Initialize();',
  ])('the generated ApplicationConfiguration wins over an imported one: %s', async (code) => {
    const root = repositoryOf({
      'App.csproj': desktop('UseWindowsForms'),
      'Lib.cs': 'namespace Lib;\nclass ApplicationConfiguration { public static void Initialize() { } }',
      'Program.cs': code,
    });
    expect((await namesake(root, 'rename Lib.ApplicationConfiguration Lib.Options')).exit).toBe(0);
    expect(contentsOf(root)).toMatchObject({ 'Lib.cs': expect.stringContaining('class Options'), 'Program.cs': code });
  });
});

test('a framework that is newer than the index is not vouched for', async () => {
  const root = repositoryOf({ 'App.csproj': sdkProject('', '<TargetFramework>net99.0</TargetFramework>'), 'A.cs': '' });
  expect((await namesake(root, 'check')).exit).toBe(3);
});
