import { evaluateProject } from '../../src/project/msbuild/evaluation/evaluate.js';
import { FileTree } from '../../src/project/file-tree.js';
import { memoryFiles } from '../../src/io/overlay.js';
import { changesOf, ROOT } from '../support/solution.js';
import { SAMPLE_VALUES, samplesProject, TRICKY } from './samples.js';
import { gapsOf, NET10, noticesOf, open, projectOf, sdkProject, sourcesOf, usingsOf } from './support.js';

test('property functions and conditions', () => {
  const tree = new FileTree(memoryFiles(changesOf({ 'App.csproj': samplesProject() })));
  const project = tree.xml(`${ROOT}/App.csproj`);
  const evaluation = evaluateProject({ tree, project, globals: {}, environment: {}, sdkFolder: () => undefined });
  const values = Object.keys(SAMPLE_VALUES).map((name) => [name, evaluation.property(name)]);
  expect(Object.fromEntries(values)).toEqual(SAMPLE_VALUES);
  expect(evaluation.unknowns).toEqual([]);
});

describe('the order of evaluation and the defaults of the SDK', () => {
  const workspace = open(TRICKY);

  test('sources', () => {
    const common = ['Lib (1)/Kept.cs', 'Lib (1)/a/bin/E.cs', 'build/Version.cs'];
    expect(sourcesOf(projectOf(workspace, 'net472'))).toEqual(common);
    expect(sourcesOf(projectOf(workspace, 'netstandard'))).toEqual([...common, 'Lib (1)/a/B.Core.cs'].sort());
    expect(sourcesOf(projectOf(workspace, 'Web'))).toContain('Web/Program.cs');
  });

  test('symbols', () => {
    const symbols = (name: string): readonly string[] => projectOf(workspace, name).symbols;
    expect(symbols('net472')).toEqual(
      expect.arrayContaining(['EARLY', 'TRACE', 'OLD', 'DEBUG', 'NET472', 'NET35_OR_GREATER']),
    );
    expect(symbols('net472')).not.toContain('NET48_OR_GREATER');
    expect(symbols('netstandard').slice(0, 4)).toEqual(['CORE', 'DEBUG', 'NETSTANDARD', 'NETSTANDARD2_0']);
    expect(symbols('net8.0')).toEqual(expect.arrayContaining(['WINDOWS10_0_19041_0', 'WINDOWS7_0_OR_GREATER']));
    expect(symbols('Worker')).toContain('MY_RELEASE');
    expect(symbols('Desk')).not.toContain('TRACE');
  });

  test('usings', () => {
    const basic = ['System', 'System.Collections.Generic', 'System.IO', 'System.Linq'];
    expect(usingsOf(projectOf(workspace, 'net472'))).toEqual(['Late', ...basic, 'static System.Math']);
    expect(usingsOf(projectOf(workspace, 'Web'))).toContain('Microsoft.AspNetCore.Builder');
    expect(usingsOf(projectOf(workspace, 'Worker'))).toContain('Microsoft.Extensions.Hosting');
    expect(usingsOf(projectOf(workspace, 'Desk'))).toContain('System.Windows.Forms');
    expect(usingsOf(projectOf(workspace, 'Desk'))).not.toContain('System.IO');
  });

  test('language versions', () => {
    const versions = ['net472', 'netcoreapp3.1', 'net8.0', 'Web'].map(
      (name) => projectOf(workspace, name).languageVersion,
    );
    expect(versions).toEqual([7.3, 8, 12, 14]);
  });
});

test('a property from the command line wins, unless the project treats it as local', () => {
  const text = sdkProject('', `${NET10}<A>own</A><B>own</B><DefineConstants>$(A);$(B)2</DefineConstants>`);
  const files = { 'App.csproj': text.replace('<Project', '<Project TreatAsLocalProperty="B"') };
  const options = { property: { a: 'given', b: 'given', Configuration: 'Release' }, define: ['X;Y'] };
  const { symbols } = projectOf(open(files, options));
  expect(symbols).toEqual(expect.arrayContaining(['given', 'own2', 'RELEASE', 'X', 'Y']));
});

test('the places of usings and of properties that spell a name', () => {
  const text = sdkProject(
    '<Using Include="A; B.C" Alias="D" /><Using Include="$(RootNamespace)" />',
    `${NET10}<RootNamespace> Shop </RootNamespace>`,
  );
  const project = projectOf(open({ 'App.csproj': text }));
  const spelled = [...project.usings, ...project.nameProperties].map(
    ({ place }) => place && text.slice(place.start, place.end),
  );
  expect(spelled).toEqual(['A', 'B.C', undefined, 'Shop']);
  expect(project.hasImplicitUsings).toBe(false);
  expect(project.sdkUsings).toContain('System.Linq');
});

test('friends come from items and from assembly attributes', () => {
  const attribute =
    '<AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleTo"><_Parameter1>B, PublicKey=00</_Parameter1></AssemblyAttribute>';
  const files = { 'App.csproj': sdkProject(`<InternalsVisibleTo Include="$(AssemblyName).Tests" />${attribute}`) };
  expect(projectOf(open(files)).friends).toEqual(['App.Tests', 'B']);
});

test('friends come from targets too, one for each item that they batch over', () => {
  const target = `<Project><Target Name="Friends" BeforeTargets="GetAssemblyAttributes"><ItemGroup>
    <InternalsVisibleTo Include="%(Friend.Identity)" />
    <AssemblyAttribute Include="InternalsVisibleToAttribute"><_Parameter1>$(AssemblyName)%(Suffix.Identity)</_Parameter1></AssemblyAttribute>
  </ItemGroup></Target></Project>`;
  const files = {
    'App.csproj': sdkProject('<Friend Include="A;B" /><Suffix Include=".Tests" />'),
    'Directory.Build.targets': target,
  };
  expect(projectOf(open(files)).friends).toEqual(['A', 'B', 'App.Tests']);
});

describe('what cannot be evaluated', () => {
  const now = '<Year>$([System.DateTime]::Now.Year)</Year>';
  const noticesFor = (properties: string, items = ''): string[] =>
    noticesOf(open({ 'App.csproj': sdkProject(items, `${NET10}\n${properties}`), 'A.cs': '' }));

  test('is not told where no name hangs on it', () => {
    expect(noticesFor(`${now}<Copyright>$(Year)</Copyright>`, '<None Include="$(Year)" />')).toEqual([]);
  });

  test.each([
    ['<DefineConstants>Y$(Year)</DefineConstants>', ''],
    [`<DefineConstants Condition="'$(Year)' == '2030'">LATE</DefineConstants>`, ''],
    ['', `<Compile Remove="A.cs" Condition="'$(Year)' == '2030'" />`],
  ])('is told with its line where one does: %s%s', (properties, items) => {
    expect(noticesFor(now + properties, items)).toEqual([
      expect.stringMatching(/^App.csproj:3: `\[System.DateTime\]::Now`/),
    ]);
  });

  test('a malformed condition, a missing import and a cycle of imports', () => {
    const workspace = open({
      'App.csproj': sdkProject(`<Using Include="A" Condition="'a' = 'b'" />`),
      'Directory.Build.props':
        '<Project>\n<Import Project="none.props" />\n<Import Project="Directory.Build.props" /></Project>',
    });
    expect(noticesOf(workspace)).toEqual([
      expect.stringContaining('Directory.Build.props:2: the import `none.props` was not found'),
      expect.stringMatching(/^Directory.Build.props:3: .* cycle/),
      expect.stringContaining("App.csproj:3: `'a' = 'b'`"),
    ]);
  });

  test('a target that changes symbols is told, unless the build does not run it', () => {
    const target = (hook: string): string[] => {
      const text = `<Project><Target Name="T" ${hook}>\n<PropertyGroup><DefineConstants>X</DefineConstants></PropertyGroup></Target></Project>`;
      return noticesOf(open({ 'App.csproj': sdkProject(), 'Directory.Build.targets': text }));
    };
    expect(target('BeforeTargets="CoreCompile"')).toEqual([
      expect.stringContaining('Directory.Build.targets:2: a target changes'),
    ]);
    expect(target('BeforeTargets="Pack"')).toEqual([]);
  });

  test('a project without a target framework gets the newest', () => {
    const workspace = open({ 'App.csproj': sdkProject('', '<TargetFramework>$(Unset)</TargetFramework>') });
    expect(projectOf(workspace).framework).toBe('net10.0');
    expect(noticesOf(workspace)).toEqual([expect.stringContaining('no target framework was found')]);
  });

  test('a property that doubles itself is cut short', () => {
    const doubling = `<A>x</A>${'<A>$(A)$(A)</A>'.repeat(80)}<DefineConstants>$(A)</DefineConstants>`;
    expect(noticesFor(doubling).join()).toContain('a value of over');
  });
});

describe('an SDK that comes as a package', () => {
  const files = {
    'App.csproj': sdkProject('', NET10, 'Acme.Sdk'),
    'global.json': '{ "msbuild-sdks": { "Acme.Sdk": "1.2.0" } }',
    'A.cs': '',
  };

  test('is read from the cache', () => {
    const project = projectOf(
      open({
        ...files,
        '.cache/acme.sdk/1.2.0/Sdk/Sdk.props':
          '<Project><Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" /><ItemGroup><Using Include="Acme" /></ItemGroup></Project>',
        '.cache/acme.sdk/1.2.0/Sdk/Sdk.targets':
          '<Project><Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" /></Project>',
      }),
    );
    expect([sourcesOf(project), usingsOf(project), gapsOf(project)]).toEqual([['A.cs'], ['Acme'], []]);
  });

  test('is a gap where it is not there', () => {
    const project = projectOf(open(files));
    expect([sourcesOf(project), gapsOf(project)]).toEqual([['A.cs'], ['package Acme.Sdk']]);
  });
});

describe('project files as people save them', () => {
  const text = `<?xml version="1.0" encoding="utf-8"?>\r\n<!-- ü 😀 -->\r\n<Project Sdk="microsoft.net.sdk" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
    <PropertyGroup><targetframework>\r\n net10.0 <!-- LTS --></targetframework></PropertyGroup>
    <ItemGroup><compile Include="..\\SHARED\\clock.cs" /><Compile Remove="OLD\\**" /><Using Include='Ünï' /></ItemGroup></Project>`;

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('%s', (_, bytes) => {
    const workspace = open({
      'my app;é/App.CSPROJ': bytes,
      'my app;é/old/A.cs': '',
      'my app;é/B.CS': '',
      'Shared/Clock.cs': '',
    });
    const project = projectOf(workspace, 'net10.0');
    expect(sourcesOf(project)).toEqual(['Shared/Clock.cs', 'my app;é/B.CS']);
    const [{ place }] = project.usings;
    expect(text.slice(place?.start, place?.end)).toBe('Ünï');
    expect(workspace.notices).toEqual([]);
  });
});

test('a MAUI project compiles only its own platform folder', () => {
  const properties = '<TargetFrameworks>net10.0;net10.0-ios</TargetFrameworks><SingleProject>true</SingleProject>';
  const workspace = open({
    'App.csproj': sdkProject('', properties),
    'Platforms/iOS/Program.cs': '',
    'Platforms/Android/Program.cs': '',
  });
  expect(workspace.projects.map(sourcesOf)).toEqual([[], ['Platforms/iOS/Program.cs']]);
  expect(workspace.projects.map(gapsOf)).toEqual([[], ['assembly net10.0-ios']]);
});
