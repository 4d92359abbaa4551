import { sha256 } from '../../src/base/hash.js';
import { ROOT, type MemoryFiles } from '../support/solution.js';
import { dllsOf, gapsOf, NET10, noticesOf, open, projectOf, sdkProject, sourcesOf, usingsOf } from './support.js';

function cached(id: string, version: string, files: Record<string, string>, dependencies = ''): MemoryFiles {
  const nuspec = `<package><metadata><id>${id}</id><dependencies>${dependencies}</dependencies></metadata></package>`;
  const all = Object.entries({ ...files, [`${id.toLowerCase()}.nuspec`]: nuspec });
  return Object.fromEntries(all.map(([path, text]) => [`.cache/${id.toLowerCase()}/${version}/${path}`, text]));
}

const using = (name: string): string => `<Project><ItemGroup><Using Include="${name}" /></ItemGroup></Project>`;
const needs = (id: string, version: string, more = ''): string =>
  `<PackageReference Include="${id}" Version="${version}" ${more} />`;

const CACHE = {
  ...cached('Money', '1.0.0', { 'lib/netstandard2.0/Money.dll': '' }),
  ...cached(
    'Money',
    '2.0.0',
    {
      'lib/net48/Money.dll': '',
      'lib/net8.0/Money.dll': '',
      'lib/net11.0/Money.dll': '',
      'buildTransitive/Money.props': using('Money'),
    },
    '<group targetFramework=".NETFramework4.8" /><group targetFramework="net8.0"><dependency id="Units" version="1.0" /><dependency id="System.Memory" version="4.5.0" /></group>',
  ),
  ...cached('Units', '1.0.0', {
    'lib/net8.0/Units.dll': '',
    'ref/net8.0/Units.dll': '',
    'build/Units.props': using('Units'),
  }),
};
const MONEY_2 = ['.cache/money/2.0.0/lib/net8.0/Money.dll', '.cache/units/1.0.0/ref/net8.0/Units.dll'];

function assets(version: string): string {
  const library = {
    type: 'package',
    compile: { 'lib/net48/Money.dll': {}, 'lib/_._': {} },
    build: { 'buildTransitive/Money.props': {} },
  };
  return JSON.stringify({
    targets: { 'net10.0': { [`Money/${version}`]: library } },
    libraries: {},
    packageFolders: { '/elsewhere/': {} },
    project: { frameworks: { 'net10.0': { dependencies: { Money: { version: `[${version}, )` } } } } },
  });
}

describe('packages', () => {
  const app = (items: string, more: MemoryFiles = {}) =>
    open({ ...CACHE, 'App/App.csproj': sdkProject(items), ...more });

  test('a restore that is up to date is the truth', () => {
    const workspace = app(needs('money', '2.0', 'Aliases="M"'), { 'App/obj/project.assets.json': assets('2.0.0') });
    const project = projectOf(workspace);
    expect(project.assemblies).toMatchObject([
      { path: `${ROOT}/.cache/money/2.0.0/lib/net48/Money.dll`, package: 'Money/2.0.0', aliases: ['M'] },
    ]);
    expect([usingsOf(project), workspace.notices, project.projectFiles]).toEqual([
      ['Money'],
      [],
      [`${ROOT}/App/App.csproj`],
    ]);
  });

  test('without one, the cache gives the nearest framework, the dependencies and the props', () => {
    const workspace = app(needs('Money', '2.*'));
    expect(dllsOf(projectOf(workspace))).toEqual(MONEY_2);
    expect(usingsOf(projectOf(workspace))).toEqual(['Units', 'Money']);
    expect(noticesOf(workspace)).toEqual([expect.stringContaining('was never run')]);
  });

  test('a stale one gives way to the version that is asked for', () => {
    const workspace = app(needs('Money', '1.0.0'), { 'App/obj/project.assets.json': assets('2.0.0') });
    expect(dllsOf(projectOf(workspace))).toEqual(['.cache/money/1.0.0/lib/netstandard2.0/Money.dll']);
    expect(usingsOf(projectOf(workspace))).toEqual([]);
    expect(noticesOf(workspace)).toEqual([expect.stringContaining('is out of date')]);
  });

  test.each([
    ['nothing', {}, []],
    ['paket.references', { 'App/paket.references': 'Money\nUnits\n' }, ['package those that the target Paket adds']],
    ['paket.lock', { 'paket.lock': 'Money (3.0)' }, ['package those that the target Paket adds']],
  ])("Paket's restore holds until one of its lists changes: %s", (_, changed, gaps) => {
    const workspace = open({
      ...CACHE,
      'Directory.Build.targets': `<Project>
        <PropertyGroup><PaketLockFilePath>$(MSBuildThisFileDirectory)paket.lock</PaketLockFilePath></PropertyGroup>
        <Target Name="Paket"><ItemGroup><PackageReference Include="@(Listed)" /></ItemGroup></Target>
      </Project>`,
      'paket.lock': 'Money (2.0)',
      'App/App.csproj': sdkProject(''),
      'App/paket.references': 'Money\n',
      'App/obj/App.csproj.paket.references.cached': 'Money\n',
      'App/obj/App.csproj.paket.lock.hash': `${sha256('Money (2.0)').toUpperCase()}\n`,
      'App/obj/project.assets.json': assets('2.0.0'),
      ...changed,
    });
    expect(gapsOf(projectOf(workspace))).toEqual(gaps);
  });

  test('a version that is not cached is a gap, said once, and no other version stands in', () => {
    const workspace = app(needs('Money', '1.5.0'), {
      'Web/Web.csproj': sdkProject('<ProjectReference Include="../App/App.csproj" />'),
    });
    expect(workspace.projects.map(gapsOf)).toEqual([['package Money'], ['package Money']]);
    expect(workspace.projects.flatMap(dllsOf)).toEqual([]);
    expect(noticesOf(workspace)).toEqual([expect.stringMatching(/Money; run `dotnet restore`$/)]);
  });

  test('a damaged assets file is told and passed over', () => {
    const workspace = app(needs('Money', '2.0.0'), { 'App/obj/project.assets.json': '{ "targets": ' });
    expect(dllsOf(projectOf(workspace))).toEqual(MONEY_2);
    expect(noticesOf(workspace).join()).toContain('project.assets.json:: this assets file is damaged');
  });

  test.each([
    ['', MONEY_2, ['Money']],
    ['PrivateAssets="all"', [], []],
    ['ExcludeAssets="compile"', [], ['Money']],
  ])('flow through a project with %s', (more, dlls, usings) => {
    const web = projectOf(
      app(needs('Money', '2.0.0', more), {
        'Web/Web.csproj': sdkProject('<ProjectReference Include="../App/App.csproj" />'),
      }),
      'Web',
    );
    expect([dllsOf(web), usingsOf(web)]).toEqual([dlls, usings]);
  });

  test.each([
    ['Units/Units.csproj', ''],
    ['Si/Si.csproj', '<PackageId>units</PackageId>'],
  ])('%s replaces the package of its id', (path, id) => {
    const references = `${needs('Money', '2.0.0')}<ProjectReference Include="../${path}" />`;
    const workspace = app(references, { [path]: sdkProject('', NET10 + id) });
    expect(dllsOf(projectOf(workspace, 'App'))).toEqual(MONEY_2.slice(0, 1));
  });

  test('versions may be kept centrally', () => {
    const central = '<Project><ItemGroup><PackageVersion Include="Money" Version="2.0.0" /></ItemGroup></Project>';
    expect(
      dllsOf(projectOf(app('<PackageReference Include="Money" />', { 'Directory.Packages.props': central }))),
    ).toEqual(MONEY_2);
  });
});

describe('reference packs', () => {
  const pack = (version: string): string =>
    `.dotnet/packs/Microsoft.NETCore.App.Ref/${version}/ref/net10.0/System.Text.Json.dll`;
  const json = (version: string): MemoryFiles => ({
    ...cached('System.Text.Json', version, { 'lib/net8.0/System.Text.Json.dll': '' }),
    'App.csproj': sdkProject(needs('System.Text.Json', version)),
  });

  test('the newest patch is taken, and the index where there is none', () => {
    const files = {
      'App.csproj': sdkProject(),
      [pack('10.0.9')]: '',
      [pack('10.0.10')]: '',
      [pack('10.0.10-rc.1')]: '',
    };
    expect(dllsOf(projectOf(open(files)))).toEqual([pack('10.0.10')]);
    expect(projectOf(open(files, { framework: 'net8.0' })).indexedFrameworks).toEqual([
      { pack: 'netcore', version: '8.0' },
    ]);
  });

  test('of a package and the framework, the newer wins', () => {
    expect(dllsOf(projectOf(open({ ...json('8.0.5'), [pack('10.0.0')]: '' })))).toEqual([pack('10.0.0')]);
    expect(dllsOf(projectOf(open({ ...json('11.0.0'), [pack('10.0.0')]: '' })))).toEqual([
      expect.stringContaining('11.0.0'),
    ]);
  });

  test("a target may give one of the framework's assemblies an alias", () => {
    const target = `<Project><Target Name="Alias" BeforeTargets="ResolveAssemblyReferences"><ItemGroup>
      <Reference Condition="'%(Reference.AssemblyName)' == 'System.Text.Json'"><Aliases>Json</Aliases></Reference>
    </ItemGroup></Target></Project>`;
    const files = { 'App.csproj': sdkProject(), 'Directory.Build.targets': target };
    const installed = open({ ...files, [pack('10.0.0')]: '' });
    expect(projectOf(installed).assemblies).toMatchObject([{ aliases: ['Json'] }]);
    expect(installed.notices).toEqual([]);
    expect(projectOf(open(files)).indexedFrameworks).toMatchObject([{ aliases: { 'system.text.json': ['Json'] } }]);
  });

  test('--reference closes the gap of a missing DLL', () => {
    const files = {
      'App.csproj': sdkProject('<Reference Include="Geo" HintPath="gone/Geo.dll" />'),
      'libs/Geo.dll': '',
    };
    expect(gapsOf(projectOf(open(files)))).toEqual(['assembly Geo']);
    expect(gapsOf(projectOf(open(files, { reference: ['libs/Geo.dll'] })))).toEqual([]);
    expect(() => open(files, { reference: ['none.dll'] })).toThrow('no such DLL');
  });
});

test.each([
  [
    '<PropertyGroup><DefineConstants>$(DefineConstants);FAST</DefineConstants></PropertyGroup>',
    ['evaluation .cache/kit/1.0.0/build/Kit.targets'],
  ],
  ['<ItemGroup><Using Include="Kit" /></ItemGroup>', ['evaluation .cache/kit/1.0.0/build/Kit.targets']],
  [
    '<ItemGroup><Reference Include="$(MSBuildThisFileDirectory)Extra.dll" /></ItemGroup>',
    ['evaluation .cache/kit/1.0.0/build/Kit.targets'],
  ],
  [`<ItemGroup><Using Include="Kit" Condition="'$(UseKit)' == 'true'" /></ItemGroup>`, []],
  ['<ItemGroup><Reference Remove="@(Facades)" /><Reference Include="@(Real)" /></ItemGroup>', []],
])("a package's target with %s", (body, gaps) => {
  const target = `<Project><Target Name="Prepare" BeforeTargets="CoreCompile">${body}</Target></Project>`;
  const files = {
    ...cached('Kit', '1.0.0', { 'build/Kit.targets': target }),
    'App.csproj': sdkProject(needs('Kit', '1.0.0')),
  };
  expect(gapsOf(projectOf(open(files)))).toEqual(gaps);
});

describe('code that a build makes', () => {
  const files = {
    ...cached('Maker', '1.0.0', {
      'analyzers/dotnet/cs/Maker.dll': '\0IncrementalGeneratorInitializationContext\0',
      'analyzers/dotnet/cs/Lint.dll': '',
    }),
    'App/App.csproj': sdkProject(needs('Maker', '1.0.0', 'PrivateAssets="all"')),
    'Web/Web.csproj': sdkProject('<ProjectReference Include="../App/App.csproj" />'),
  };

  test('a generator is a gap, also for the projects that reference its user; an analyzer is none', () => {
    expect(open(files).projects.map(gapsOf)).toEqual([['generator Maker'], ['generator Maker']]);
  });

  test('its output is read where it is on disk, and never edited', () => {
    const output = 'App/obj/Debug/net10.0/generated/Maker/Maker.Main/A.cs';
    const workspace = open({ ...files, [output]: '' });
    expect(workspace.projects.flatMap(gapsOf)).toEqual([]);
    expect(sourcesOf(projectOf(workspace, 'App'))).toEqual([output]);
    expect(workspace.protectionOf(`${ROOT}/${output}`)).toBe('build-output');
  });

  test.each([
    ['void Initialize(IncrementalGeneratorInitializationContext context)', ['generator Gen']],
    ['void Initialize(AnalysisContext context)', []],
  ])('a project that is used as an analyzer: %s', (code, gaps) => {
    const reference =
      '<ProjectReference Include="../Gen/Gen.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />';
    const workspace = open({
      'App/App.csproj': sdkProject(reference),
      'Gen/Gen.csproj': sdkProject(),
      'Gen/G.cs': code,
    });
    expect(gapsOf(projectOf(workspace, 'App'))).toEqual(gaps);
  });

  test('a file that a target adds is read if the last build left it', () => {
    const target =
      '<Target Name="Stamp"><ItemGroup><Compile Include="$(IntermediateOutputPath)Stamp.cs" /></ItemGroup></Target>';
    const app = { 'App.csproj': sdkProject().replace('</Project>', `${target}</Project>`) };
    expect(gapsOf(projectOf(open(app)))).toEqual(['source the target Stamp in App.csproj']);
    expect(open({ ...app, 'obj/Debug/net10.0/Stamp.cs': '' }).projects).toMatchObject([
      { gaps: [], sources: [expect.any(String)] },
    ]);
  });

  test('a package may bring sources', () => {
    const source = cached('Bits', '1.0.0', {
      'contentFiles/cs/netstandard2.0/Bits/A.cs': '',
      'contentFiles/cs/netstandard2.0/B.cs.pp': 'namespace $filename$;',
    });
    const project = projectOf(open({ ...source, 'App.csproj': sdkProject(needs('Bits', '1.0.0')) }));
    expect([sourcesOf(project), gapsOf(project)]).toEqual([
      ['.cache/bits/1.0.0/contentFiles/cs/netstandard2.0/Bits/A.cs'],
      ['source Bits'],
    ]);
  });

  test("a package's template is filled in before any build", () => {
    const source = cached('Bits', '1.0.0', { 'contentFiles/cs/netstandard2.0/B.cs.pp': 'namespace $RootNamespace$;' });
    const workspace = open({ ...source, 'Shop.csproj': sdkProject(needs('Bits', '1.0.0')) });
    const [{ sources, gaps }] = workspace.projects;
    expect([sources.map((path) => workspace.text(path).text), gaps]).toEqual([['namespace Shop;'], []]);
    expect(workspace.protectionOf(sources[0])).toBe('build-output');
  });

  test('a broken XAML file still declares its class', () => {
    const workspace = open({
      'App.csproj': sdkProject('', `${NET10}<UseWPF>true</UseWPF>`),
      'Main.xaml': '<!-- <W x:Class="Not" /> --><Window\n x:Class="Shop.Main">',
    });
    expect(projectOf(workspace).markup.map(({ className }) => className)).toEqual(['Shop.Main']);
  });
});
