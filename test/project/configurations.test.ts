import { namesake } from '../support/cli.js';
import { contentsOf, repositoryOf, writeFiles } from '../support/folder.js';
import { idsOf, NET10, open, projectOf, referencesOf, sdkProject, short, sourcesOf } from './support.js';

const IN_DEBUG = `Condition="'$(Configuration)' == 'Debug'"`;
const ON_OTHER_OS = `Condition="'$(OS)' == 'Plan9'"`;
const NOT_ON_OTHER_OS = `Condition="'$(OS)' != 'Plan9'"`;
const SOURCES = { 'Lib/A.cs': '', 'Lib/Other/B.cs': '' };
const LIB = 'Lib/Lib.csproj|net10.0';
const TO_LIB = 'ProjectReference Include="../Lib/Lib.csproj"';

const project = (body: string): string => sdkProject().replace('</Project>', `${body}</Project>`);
const items = (body: string, condition = ''): string => `<ItemGroup ${condition}>${body}</ItemGroup>`;
const REMOVE = '<Compile Remove="Other/**" />';
const INCLUDE = '<Compile Include="Other/**" />';

describe('another configuration', () => {
  const releaseOnly = { ...SOURCES, 'Lib/Lib.csproj': project(items(REMOVE, IN_DEBUG)) };

  test.each([
    ['an item', items(REMOVE, IN_DEBUG)],
    [
      'a property',
      `<PropertyGroup ${IN_DEBUG}><Slim>true</Slim></PropertyGroup>${items(REMOVE, `Condition="'$(Slim)' == 'true'"`)}`,
    ],
    ['a symbol', items(REMOVE, `Condition="$(DefineConstants.Contains('DEBUG'))"`)],
    [
      'the default excludes',
      `<PropertyGroup ${IN_DEBUG}><DefaultItemExcludes>Other/**</DefaultItemExcludes></PropertyGroup>`,
    ],
    [
      'a choice',
      `<Choose><When Condition="'$(Configuration)' == 'Release'" /><Otherwise>${items(REMOVE)}</Otherwise></Choose>`,
    ],
    ['an import', '<Import Project="$(Configuration).props" Condition="Exists(\'$(Configuration).props\')" />'],
  ])('is read where %s gives it other files', (_, body) => {
    const workspace = open({
      ...SOURCES,
      'Lib/Lib.csproj': project(body),
      'Lib/Debug.props': `<Project>${items(REMOVE)}</Project>`,
    });
    expect(idsOf(workspace)).toEqual([LIB, `${LIB}|Release`]);
    expect(workspace.projects.map(sourcesOf)).toEqual([['Lib/A.cs'], Object.keys(SOURCES)]);
    expect(workspace.projects.flatMap(({ conditionalSources }) => conditionalSources)).toEqual([]);
    expect(projectOf(workspace, 'Release').symbols).not.toContain('DEBUG');
  });

  test.each([
    `<PropertyGroup ${IN_DEBUG}><DefineConstants>X</DefineConstants></PropertyGroup>`,
    items('<Compile Remove="None/**" />', IN_DEBUG),
    items('<ProjectReference Include="../Rules/Rules.csproj" OutputItemType="Analyzer" />', IN_DEBUG),
  ])('is not read where it has the same files: %s', (body) =>
    expect(idsOf(open({ ...SOURCES, 'Lib/Lib.csproj': project(body) }))).toEqual([LIB]),
  );

  test('is not read where one is given, and its files are told', () => {
    const workspace = open(releaseOnly, { property: { configuration: 'Debug' } });
    expect(workspace.projects.map(({ conditionalSources }) => conditionalSources.map(short))).toEqual([
      ['Lib/Other/B.cs'],
    ]);
  });

  test('references the same configuration, or the default one where that is no different', () => {
    const app = sdkProject(`<${TO_LIB} /><ProjectReference Include="../Base/Base.csproj" />`);
    const workspace = open({ ...releaseOnly, 'App/App.csproj': app, 'Base/Base.csproj': sdkProject() });
    expect(referencesOf(projectOf(workspace, 'App.csproj|net10.0|Release'))).toEqual([
      `${LIB}|Release`,
      'Base/Base.csproj|net10.0',
    ]);
  });

  test('is read where it references one more project', () => {
    const app = sdkProject(`<${TO_LIB} Condition="'$(Configuration)' == 'Release'" />`);
    const workspace = open({ 'Lib/Lib.csproj': sdkProject(), 'App/App.csproj': app }, { paths: ['Lib'] });
    expect(idsOf(workspace)).toEqual([LIB, 'App/App.csproj|net10.0|Release']);
  });

  const staged = items(REMOVE, `Condition="'$(Configuration)' != 'Staging'"`);
  test.each([
    [
      'the project',
      {
        'Lib/Lib.csproj': project(
          `<PropertyGroup><Configurations>Debug;Staging</Configurations></PropertyGroup>${staged}`,
        ),
      },
    ],
    [
      'a .slnx',
      {
        'All.slnx':
          '<Solution><Configurations><BuildType Name="Staging" /></Configurations><Project Path="Lib/Lib.csproj" /></Solution>',
      },
    ],
    [
      'a .sln',
      {
        'All.sln':
          'Solution File\nProject("{F}") = "Lib", "Lib\\Lib.csproj", "{1}"\n{1}.Debug|x64.ActiveCfg = Debug|Any CPU\n{1}.QA|x64.ActiveCfg = Staging|Any CPU',
      },
    ],
  ])('may be named by %s', (_, files) => {
    expect(idsOf(open({ ...SOURCES, 'Lib/Lib.csproj': project(staged), ...files }))).toEqual([LIB, `${LIB}|Staging`]);
  });

  test('of an old-style project is one that it tests for', () => {
    const body =
      items('<Compile Include="A.cs" />') +
      items(INCLUDE, `Condition=" '$(Configuration)|$(Platform)' == 'Store|x86' "`);
    const workspace = open({ ...SOURCES, 'Lib/Lib.csproj': `<Project>${body}</Project>` });
    expect(sourcesOf(projectOf(workspace, '|Store'))).toEqual(Object.keys(SOURCES));
  });

  test('is checked, renamed and compared with its own past', async () => {
    const root = repositoryOf({
      ...releaseOnly,
      'Lib/A.cs': 'using System.Threading;\nnamespace Lib;\npublic class Meter { Timer timer; }',
      'Lib/Other/B.cs': 'namespace Lib;\nclass Timer { Meter meter; }',
    });
    expect((await namesake(root, 'verify --baseline HEAD')).exit).toBe(0);
    expect((await namesake(root, 'rename Lib.Meter Lib.Dial')).exit).toBe(0);
    expect(contentsOf(root)['Lib/Other/B.cs']).toContain('Dial meter');
    writeFiles(root, { 'Lib/Other/C.cs': 'using System.Threading;\nusing System.Timers;\nclass C { Timer t; }' });
    expect(await namesake(root, 'check')).toMatchObject({ exit: 1, stdout: expect.stringContaining('CS0104') });
  });
});

describe('other conditions', () => {
  const conditionalOf = (body: string): string[] => {
    const imported = {
      'Lib/Add.props': `<Project>${items(INCLUDE)}</Project>`,
      'Lib/Cut.props': `<Project>${items(REMOVE)}</Project>`,
    };
    const workspace = open({ ...SOURCES, ...imported, 'Lib/Lib.csproj': project(body) });
    expect(workspace.projects.map(sourcesOf)).toEqual([['Lib/A.cs']]);
    return workspace.projects[0].conditionalSources.map(short);
  };

  test.each([
    items(REMOVE) + items(INCLUDE, ON_OTHER_OS),
    items(REMOVE, NOT_ON_OTHER_OS),
    items(`<Compile Remove="Other/**" Condition="!$([MSBuild]::IsOSPlatform('Plan9'))" />`),
    items(REMOVE, NOT_ON_OTHER_OS) + items(REMOVE, `Condition="'$(Full)' != 'true'"`),
    `${items(REMOVE)}<Choose><When ${NOT_ON_OTHER_OS} /><Otherwise>${items(INCLUDE)}</Otherwise></Choose>`,
    `<Choose><When ${ON_OTHER_OS} /><Otherwise>${items(REMOVE)}</Otherwise></Choose>`,
    `<PropertyGroup><DefaultItemExcludes ${NOT_ON_OTHER_OS}>Other/**</DefaultItemExcludes></PropertyGroup>`,
    `${items(REMOVE)}<Import Project="Add.props" ${ON_OTHER_OS} />`,
    `<Import Project="Cut.props" ${NOT_ON_OTHER_OS} />`,
    `<PropertyGroup><Kind Condition="'$(Kind)' == ''">Usual</Kind></PropertyGroup>${items(`${REMOVE}<Compile Include="$(Kind)/*.cs" />`)}`,
  ])('a file is conditional under %s', (body) => expect(conditionalOf(body)).toEqual(['Lib/Other/B.cs']));

  test.each([
    items(REMOVE),
    items(INCLUDE, ON_OTHER_OS) + items(REMOVE),
    items(REMOVE, `Condition="'$(MSBuildProjectName)' == 'Lib'"`),
  ])('a file is dead under %s', (body) => expect(conditionalOf(body)).toEqual([]));

  test('a file of another framework is read there', () => {
    const lib = sdkProject(
      `<Compile Remove="Other/**" Condition="'$(TargetFramework)' == 'net8.0'" />`,
      '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>',
    );
    expect(
      open({ ...SOURCES, 'Lib/Lib.csproj': lib }).projects.map(({ conditionalSources }) => conditionalSources),
    ).toEqual([[], []]);
  });

  test.each(['class Panel { Gauges.Meter meter; }', '#if PLAN9\nclass Panel { Gauges.Meter meter; }\n#endif\n'])(
    'a rename follows a reference whose condition is false to %j',
    async (panel) => {
      const root = repositoryOf({
        'Lib/Lib.csproj': sdkProject('', NET10),
        'Lib/Meter.cs': 'namespace Gauges { public class Meter { } }',
        'App/App.csproj': sdkProject(`<${TO_LIB} ${ON_OTHER_OS} />`),
        'App/Panel.cs': panel,
      });
      expect(await namesake(root, 'rename Gauges.Meter Gauges.Dial')).toMatchObject({ exit: 0 });
      expect(contentsOf(root)['App/Panel.cs']).toBe(panel.replace('Meter', 'Dial'));
    },
  );
});
