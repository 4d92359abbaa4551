import { sha256 } from '../../src/base/hash.js';
import { headerOf } from '../../src/project/file-based/directives.js';
import { namesake } from '../support/cli.js';
import { contentsOf, repositoryOf } from '../support/folder.js';
import { ROOT } from '../support/solution.js';
import { dllsOf, gapsOf, idsOf, open, projectOf, referencesOf, sdkProject, sourcesOf, usingsOf } from './support.js';

const RUN = 'Console.WriteLine(1);';

describe('the header', () => {
  test.each([
    RUN,
    'using System;\nusing static System.Math;\nusing L = A.List<int>;\nusing global::A.B;\n[assembly: A("]")]\nawait Run();',
    '// class A\n/* namespace */ using var file = Open();',
    'using Stream file = Open();',
    'using (Open()) { }',
    'static void Run() { }',
    'global::System.Console.WriteLine();',
  ])('%j has statements', (text) => expect(headerOf(text).hasStatements).toBe(true));

  test.each([
    '',
    'global using System;\n[assembly: A(@"]""")]',
    'extern alias A;\n#if X\nusing B;\n#endif\nnamespace N;',
    '[A, B(new[] { 1 })] static partial class C { }',
    'readonly record struct R;',
    'public void Fragment() { }',
  ])('%j has none', (text) => expect(headerOf(text).hasStatements).toBe(false));

  test('directives end at the first token', () => {
    expect(headerOf('// why\r\n#:package A@1\r\nvar s = """\n#:package B\n""";').directives).toEqual([
      { kind: 'package', text: 'A@1' },
    ]);
  });
});

describe('a file-based app', () => {
  test("has the SDK's defaults, then Directory.Build.props, then its own properties", () => {
    const props =
      '<Project><PropertyGroup><LangVersion>12</LangVersion><Nullable>disable</Nullable></PropertyGroup></Project>';
    const app = `#:sdk Microsoft.NET.Sdk.Web\n#:property LangVersion=13\n#:property DefineConstants=$(DefineConstants);X\n${RUN}`;
    const project = projectOf(open({ 'Directory.Build.props': props, 'tools/serve.cs': app }));
    expect(project).toMatchObject({
      assemblyName: 'serve',
      languageVersion: 13,
      isAnnotated: false,
      projectFiles: [`${ROOT}/Directory.Build.props`],
    });
    expect(project.symbols).toEqual(expect.arrayContaining(['X', 'DEBUG', 'NET10_0']));
    expect(usingsOf(project)).toEqual(expect.arrayContaining(['System.Linq', 'Microsoft.AspNetCore.Builder']));
  });

  test.each(['../Lib', '..\\Lib\\Lib.csproj'])('references the project at %s', (path) => {
    const workspace = open(
      { 'Lib/Lib.csproj': sdkProject(), 'tools/a.cs': `#:project ${path}\n${RUN}` },
      { paths: ['Lib'] },
    );
    expect(referencesOf(projectOf(workspace, 'a.cs'))).toEqual(['Lib/Lib.csproj|net10.0']);
  });

  test('compiles what it includes', () => {
    const workspace = open({
      'a.cs': `#:include lib/b.cs\n${RUN}`,
      'lib/b.cs': '#:include c.cs\nclass B { }',
      'lib/c.cs': '',
    });
    expect(workspace.projects.map(sourcesOf)).toEqual([['a.cs', 'lib/b.cs', 'lib/c.cs']]);
  });

  test('takes packages from its restore, else from the cache', () => {
    const files = {
      'a.cs': `#:package Tool@1.0.0\n${RUN}`,
      '.cache/tool/1.0.0/tool.nuspec': '<package />',
      '.cache/tool/1.0.0/lib/net8.0/Tool.dll': '',
      '.cache/tool/1.0.0/lib/net6.0/Tool.dll': '',
    };
    expect(gapsOf(projectOf(open({ 'a.cs': files['a.cs'] })))).toEqual(['package Tool']);
    expect(dllsOf(projectOf(open(files)))).toEqual(['.cache/tool/1.0.0/lib/net8.0/Tool.dll']);
    const assets = JSON.stringify({
      targets: { 'net10.0': { 'Tool/1.0.0': { type: 'package', compile: { 'lib/net6.0/Tool.dll': {} } } } },
      libraries: { 'Tool/1.0.0': { type: 'package', path: 'tool/1.0.0', files: [] } },
      project: { frameworks: { 'net10.0': { dependencies: { Tool: { version: '[1.0.0, )' } } } } },
    });
    const environment = { XDG_DATA_HOME: `${ROOT}/.data`, NUGET_PACKAGES: `${ROOT}/.cache` };
    const restored = { ...files, [`.data/dotnet/runfile/a-${sha256('/REPO/A.CS')}/obj/project.assets.json`]: assets };
    expect(dllsOf(projectOf(open(restored, { environment })))).toEqual(['.cache/tool/1.0.0/lib/net6.0/Tool.dll']);
  });

  test.each([
    [{ 'a.cs': RUN }, ['a.cs']],
    [{ 'a.cs': RUN, 'b.cs': RUN }, ['a.cs', 'b.cs']],
    [{ 'src/Program.cs': RUN, 'lib/Helper.cs': 'class Helper { }' }, [ROOT]],
    [{ 'a.cs': `#!/usr/bin/env dotnet\n${RUN}`, 'Helper.cs': 'class Helper { }' }, ['a.cs', ROOT]],
    [
      { 'A.csproj': sdkProject('<Compile Remove="tools/**" />'), 'P.cs': RUN, 'tools/a.cs': RUN },
      ['A.csproj', 'tools/a.cs'],
    ],
    [{ 'A.csproj': sdkProject(`<Compile Remove="P.cs" Condition="'$(Slim)' == ''" />`), 'P.cs': RUN }, ['A.csproj']],
  ])('is told from other files in %j', (files, paths) => {
    expect(idsOf(open(files))).toEqual(paths.map((path) => `${path}|net10.0`));
  });

  const show = '#:project ../Lib\nusing System.Text;\nConsole.WriteLine(new Lib.Thing());\n';
  const lib = {
    'Lib/Lib.csproj': sdkProject(),
    'Lib/Thing.cs': 'using System.Text;\nnamespace Lib;\npublic class Thing { StringBuilder b; }\n',
  };

  test('is reached by a rename in a hidden folder too', async () => {
    const root = repositoryOf({ ...lib, '.github/show.cs': show });
    expect((await namesake(root, 'rename Lib Core')).exit).toBe(0);
    expect(contentsOf(root)['.github/show.cs']).toBe(show.replace('Lib.Thing', 'Core.Thing'));
  });

  test('keeps its usings where projects get global ones', async () => {
    const root = repositoryOf({ ...lib, 'tools/show.cs': show });
    expect((await namesake(root, 'usings global --namespace System.Text')).exit).toBe(0);
    expect(contentsOf(`${root}/tools`)).toEqual({ 'show.cs': show });
  });

  test('gets a new directive below its `#:` lines', async () => {
    const root = repositoryOf({
      'a.cs': '#!/usr/bin/env dotnet\n#:property A=b\nusing System.Timers;\nTimer a = null, b = (Timer)null;\n',
    });
    expect((await namesake(root, 'fix --prefer System.Timers --strategy global-alias')).exit).toBe(0);
    expect(contentsOf(root)).toEqual({
      'a.cs': expect.stringMatching(/^#!.*\n#:property A=b\n[^]*System\.Timers\.Timer/),
    });
  });
});
