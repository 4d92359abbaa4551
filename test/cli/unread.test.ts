/** Exit 0 is a promise: what was not read is owned up to, and is never hurt by a write. */
import { sdkProject } from '../project/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';

const NET10 = '<TargetFramework>net10.0</TargetFramework>';
const LIBRARY = {
  'Lib/Lib.csproj': sdkProject(),
  'Lib/Meter.cs':
    'namespace Gauges { public class Meter { } public static class Units { public static int Volts(this int n) => n; } }',
};
const WEB = { ...LIBRARY, 'Lib/Lib.csproj': sdkProject('', NET10, 'Microsoft.NET.Sdk.Web') };
const UNRESTORED = { 'Lib/Lib.csproj': sdkProject('<PackageReference Include="Never.Restored" Version="1.0.0" />') };
const GENERATOR = {
  'Maker/Maker.csproj': sdkProject(),
  'Maker/Maker.cs': 'class Maker { void Initialize(IncrementalGeneratorInitializationContext context) { } }',
  'Lib/Lib.csproj': sdkProject(
    '<ProjectReference Include="../Maker/Maker.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
  ),
};

describe('exit 3', () => {
  test.each([
    ['package', 'Never.Restored', UNRESTORED],
    ['markup', 'Site/Home.aspx', { 'Site/Home.aspx': '<%@ Page Language="C#" %>' }],
    ['source', 'Stray/Panel.cs', { 'Stray/Panel.cs': 'class Panel { }' }],
    ['source', 'Lib/Blob.cs', { 'Lib/Blob.cs': '\0\0\0' }],
    ['source', 'Lib/Half.cs', { 'Lib/Half.cs': 'class Half { void F() { int x = = 3; } }' }],
    ['project', 'App/App.csproj', { 'App/App.csproj': '<Project' }],
  ])('an unread %s, %s, is named in the summary', async (kind, name, files) => {
    const root = folderOf({ ...LIBRARY, ...files });
    const json = await namesake(root, 'check --format json');
    expect(json.exit).toBe(3);
    expect(JSON.parse(json.stdout).summary.unread).toContainEqual({
      kind,
      name: expect.stringContaining(name),
      advice: expect.any(String),
    });
    expect((await namesake(root, 'check --allow-unknown')).exit).toBe(0);
  });

  test('the last line says what is missing and how to bring it, for fix and verify too', async () => {
    const root = repositoryOf({ ...LIBRARY, ...UNRESTORED });
    for (const command of ['check', 'fix', 'verify --baseline HEAD']) {
      const { exit, stdout } = await namesake(root, command);
      expect([exit, stdout.trim().split('\n').at(-1)]).toEqual([
        3,
        expect.stringMatching(/Never\.Restored.*dotnet restore/),
      ]);
    }
  });

  test('a refactoring gives it only where it could read none of the selected files', async () => {
    const root = folderOf({ ...LIBRARY, 'Lib/Blob.cs': '\0\0\0' });
    expect((await namesake(root, 'qualify Lib/Blob.cs')).exit).toBe(3);
    expect((await namesake(root, 'usings inside')).exit).toBe(0);
  });

  test.each([
    ['Never.Restored', UNRESTORED, LIBRARY],
    ['App/App.csproj', { 'App/App.csproj': '<Project' }, { 'App/App.csproj': sdkProject() }],
  ])('a baseline in which %s was not read vouches for nothing', async (name, before, after) => {
    const steps = [['verify', '--baseline', 'HEAD'], ['fix']];
    const root = repositoryOf({ ...LIBRARY, ...before, 'recipe.json': JSON.stringify({ steps }) });
    writeFiles(root, after);
    const commands = ['verify --baseline HEAD', 'check --baseline HEAD', 'fix --baseline HEAD', 'migrate recipe.json'];
    for (const command of commands) {
      expect(await namesake(root, command)).toMatchObject({
        exit: 3,
        stdout: expect.stringContaining(`Not read: ${name}`),
      });
    }
    expect((await namesake(root, 'verify --baseline HEAD --allow-unknown')).exit).toBe(0);
  });

  test('nor does a snapshot that was taken before a restore', async () => {
    const root = repositoryOf({ ...LIBRARY, ...UNRESTORED });
    await namesake(root, 'snapshot --output before.snapshot');
    writeFiles(root, LIBRARY);
    expect((await namesake(root, 'verify --baseline before.snapshot')).exit).toBe(3);
  });

  test('a recipe answers for the files that any of its steps selects', async () => {
    const steps = [['usings', 'inside', 'Lib'], ['check']];
    const root = folderOf({ ...LIBRARY, 'Home.aspx': '', 'recipe.json': JSON.stringify({ steps }) });
    expect((await namesake(root, 'migrate recipe.json')).exit).toBe(3);
  });

  test('a selection with only Visual Basic in it is bad usage', async () => {
    expect((await namesake(folderOf({ ...LIBRARY, 'Vb/Panel.vb': '' }), 'check Vb')).exit).toBe(2);
  });

  test('an error beats it, and what is not selected or is dead does not count', async () => {
    const tie = 'using System.Threading; using System.Timers; class A { Timer t; }';
    expect((await namesake(folderOf({ ...LIBRARY, 'Lib/A.cs': tie, 'Home.aspx': '' }), 'check')).exit).toBe(1);
    expect((await namesake(folderOf({ ...LIBRARY, 'Home.aspx': '' }), 'check --exclude *.aspx')).exit).toBe(0);
    const dead = {
      'Lib/Lib.csproj': sdkProject('<Compile Remove="Old.cs" />'),
      'Lib/Old.cs': 'class Old : Gauges.Meter { }',
    };
    expect((await namesake(folderOf({ ...LIBRARY, ...dead }), 'check')).exit).toBe(0);
  });
});

describe('a partial type beside a generator that has not run', () => {
  const files = {
    ...LIBRARY,
    ...GENERATOR,
    'Lib/Watch.cs':
      'using System.Threading; using System.Timers; using Gauges;\npartial class Watch { object F() => Timer.Interval + Meter.Scale; }',
  };

  test('may have any member, so its names are neither reported nor a reason for exit 3', async () => {
    expect(await namesake(folderOf(files), 'check Lib')).toMatchObject({
      exit: 0,
      stdout: expect.not.stringContaining('CS0104'),
    });
  });

  test.each(['rename Gauges.Meter Gauges.Dial', 'qualify Lib/Watch.cs'])(
    '%s leaves them as they are',
    async (command) => {
      const root = folderOf({
        ...files,
        'Lib/Meter.cs': 'namespace Gauges { class Meter { public static int Scale; } }',
      });
      expect((await namesake(root, command)).exit).toBe(1);
      expect(contentsOf(root)['Lib/Watch.cs']).toContain('+ Meter.Scale');
    },
  );
});

describe('a rename is declined', () => {
  async function declined(root: string, command: string) {
    const before = contentsOf(root);
    const { exit, stdout } = await namesake(root, command);
    expect([exit, contentsOf(root)]).toEqual([1, before]);
    return stdout;
  }

  test.each([
    ['Visual Basic', 'Gauges Dials', { 'Vb/Panel.vb': 'Imports gauges' }],
    ['an import in a props file', 'Gauges Dials', { 'Vb/Panel.props': '<Import Include="Gauges" />' }],
    ['a file that is too long', 'Gauges Dials', { 'Lib/Panel.cs': 'using Gauges;'.padEnd(16_000_001) }],
    ['text that does not parse', 'Gauges Dials', { 'Lib/Panel.cs': 'class P { int x = = new Gauges.Meter(); }' }],
    [
      'a new name that an unread import may have',
      'Gauges.Meter Gauges.Dial',
      { ...UNRESTORED, 'Lib/Panel.cs': 'using Gauges; using Never.Restored; class Panel { Meter meter; }' },
    ],
    ['F#', 'Gauges.Meter Gauges.Dial', { 'Fs/Panel.fs': 'let m = Meter()' }],
    ['an extension call in F#', 'Gauges.Units Power.Units', { 'Fs/Panel.fs': 'let v = n.Volts()' }],
    ['Web Forms', 'Gauges.Meter Gauges.Dial', { 'Site/Panel.aspx': '<%= new Meter() %>' }],
    ['a project that does not load', 'Gauges Dials', { 'App/App.csproj': '<Project', 'App/Panel.cs': 'using Gauges;' }],
    ['a file that is not text', 'Gauges Dials', { 'Lib/Panel.cs': 'using Gauges;\0\0' }],
    ['an excluded file', 'Gauges Dials --exclude Vendor', { 'Lib/Vendor/Panel.cs': 'using Gauges;' }],
    ['a second declaration', 'Gauges.Meter Gauges.Dial', { 'Lib/Panel.cs': 'namespace Gauges { class Meter { } }' }],
    ['a broken block of Razor', 'Gauges.Meter Gauges.Dial', { ...WEB, 'Lib/Panel.cshtml': '@if (Meter.Most > 0) {' }],
  ])('for %s, with no advice to force it', async (_, names, files) => {
    const said = await declined(folderOf({ ...LIBRARY, ...files }), `rename ${names}`);
    expect(said).toContain('Panel.');
    expect(said).not.toContain('--allow-unknown');
  });

  test('for a file that a sparse checkout leaves out', async () => {
    const root = repositoryOf({ ...LIBRARY, 'App/App.csproj': sdkProject(), 'App/Panel.cs': 'using Gauges;' });
    git(root, ['sparse-checkout', 'set', 'Lib']);
    expect(await declined(root, 'rename Gauges Dials')).toContain('App/Panel.cs');
    expect((await namesake(root, 'rename Gauges.Meter Gauges.Dial')).exit).toBe(0);
  });

  test('for an import in a props file that a sparse checkout leaves out', async () => {
    const props = '<Project><ItemGroup><Using Include="Gauges" /></ItemGroup></Project>';
    const root = repositoryOf({ ...LIBRARY, 'App/App.csproj': sdkProject(), 'App/Directory.Build.props': props });
    git(root, ['sparse-checkout', 'set', 'Lib']);
    expect(await declined(root, 'rename Gauges Dials')).toContain('App/Directory.Build.props');
  });

  test('for a new name that Visual Basic spells, in any letter case', async () => {
    const root = folderOf({ ...LIBRARY, 'Vb/Panel.vb': 'Imports Gauges\nImports Own\nDim d As dial' });
    expect(await declined(root, 'rename Gauges.Meter Gauges.Dial')).toContain('Vb/Panel.vb');
  });

  test('with every such file listed', async () => {
    const paths = Array.from({ length: 15 }, (_, at) => `Vb/Panel${at}.vb`);
    const said = await declined(
      folderOf({ ...LIBRARY, ...Object.fromEntries(paths.map((path) => [path, 'Imports Gauges'])) }),
      'rename Gauges Dials',
    );
    expect(paths.filter((path) => !said.includes(path))).toEqual([]);
  });

  test.each([
    ['Lib/Loader.cs', 'class Loader { object type = System.Type.GetType("Gauges.Meter, Lib"); }'],
    ['Lib/appsettings.json', '{ "Logging": { "Gauges.Meter": "Debug" } }'],
    ['Lib/App.config', '<settings><Gauges.Meter /></settings>'.replace(' />', '></Gauges.Meter>')],
  ])('for the full name as a string in %s, unless --allow-unknown', async (path, text) => {
    const root = folderOf({ ...LIBRARY, [path]: text });
    expect(await declined(root, 'rename Gauges Dials')).toContain(path);
    expect((await namesake(root, 'rename Gauges Dials --allow-unknown')).exit).toBe(0);
  });

  test('but not for a linked file that one of the frameworks compiles', async () => {
    const linking = sdkProject(
      `<Compile Include="../Lib/Meter.cs" Condition="'$(TargetFramework)' == 'net8.0'" />`,
      '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>',
    );
    const root = folderOf({ ...LIBRARY, 'App/App.csproj': linking, 'App/A.cs': 'namespace Gauges { class A { } }' });
    expect((await namesake(root, 'rename Gauges Dials')).exit).toBe(0);
  });

  test('but not for an unread file that it cannot hurt, nor for prose', async () => {
    const root = folderOf({
      ...LIBRARY,
      'Vb/Panel.vb': 'Imports System',
      'Lib/A.cs': 'class A { string s = "see Gauges.Meter"; }',
    });
    expect((await namesake(root, 'rename Gauges Dials')).exit).toBe(0);
  });
});
