import { outcomeOf } from '../rename/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, repositoryOf, writeFiles } from '../support/folder.js';
import { project } from '../usings/support.js';
import { desk } from './support.js';

describe('a call that nobody spells', () => {
  const extensions = (type: string): string => `public static class Extensions {
    public static System.CharEnumerator GetEnumerator(this ${type} value) => null;
    extension(${type} value) {
      public static ${type} operator +(${type} a, int b) => a;
      public static ${type} operator -(${type} a) => a;
      public void operator *=(int b) { } } }`;
  const files = (code: string, rival: string): Record<string, string> => ({
    'Shop.csproj': project(),
    'Lib.cs': `public class Cart { } public class Till { }
      namespace Fits { ${extensions('Cart')} } namespace Rival { ${extensions(rival)} }`,
    'Use.cs': `class Use { void Run(Cart cart) { ${code} } }\n`,
  });

  describe.each([
    'foreach (var a in "") { } foreach (var b in cart) { }',
    'char[] all = [.. cart];',
    '_ = cart + 1;',
    '_ = -cart;',
    'cart += 1;',
    'cart *= 2;',
  ])('%s', (code) => {
    test('gets the extension that fits', async () => {
      const before = files(code, 'Till');
      expect(await outcomeOf(before, 'usings add')).toMatchObject({
        exit: 0,
        changed: { 'Use.cs': `using Fits;\n\n${before['Use.cs']}` },
      });
    });

    test('is declined where two fit', async () => {
      const said = expect.stringContaining('--prefer Fits');
      expect(await outcomeOf(files(code, 'Cart'), 'usings add')).toEqual({ exit: 1, changed: {}, said });
    });
  });
});

describe('beside a generator whose output is not read', () => {
  const context = (code: string): Record<string, string> => ({
    'Shop.csproj': project(),
    'Lib.cs': 'namespace Lib { static class Texts { public static int Size(this object value) => 0; } }',
    'Use.cs': `[System.Text.Json.Serialization.JsonSerializable(typeof(int))] partial class Use { object Run() => ${code}; }\n`,
  });

  test.each([
    ['Path.GetTempPath()', 'using System.IO;\n\n'],
    ['this.Size()', 'using Lib;\n\n'],
    ['Path', undefined],
    ['Path.Length', undefined],
    ['this.Size(1)', undefined],
  ])('%s in a partial class gets %j', async (code, using) => {
    const before = context(code);
    const { exit, changed } = await outcomeOf(before, 'usings add');
    expect([exit, changed['Use.cs']]).toEqual([0, using && using + before['Use.cs']]);
  });

  test('a type that it may declare as well is imported only with --allow-unknown', async () => {
    const files = {
      'Shop/Shop.csproj': project(
        '',
        '<ProjectReference Include="../Maker/Maker.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
      ),
      'Maker/Maker.csproj': project(),
      'Maker/Maker.cs': 'class Maker { void Initialize(IncrementalGeneratorInitializationContext context) { } }',
      'Shop/Use.cs': 'class Use { StringBuilder text; }\n',
      'Shop/Other.cs': 'class Other { Generated made; }\n',
    };
    const said = expect.stringContaining('`StringBuilder` needs System.Text, unless it is in the output of Maker');
    expect(await outcomeOf(files, 'usings add Shop')).toEqual({ exit: 1, changed: {}, said });
    const { exit, changed } = await outcomeOf(files, 'usings add Shop --allow-unknown');
    expect([exit, changed]).toEqual([0, { 'Shop/Use.cs': `using System.Text;\n\n${files['Shop/Use.cs']}` }]);
  });
});

describe('in XAML', () => {
  const CODE = `namespace Parts { public class Badge { public const int Size = 1; } public class Dial { } }
    namespace Kit { public class Dial { } }`;

  test.each([
    ['<o:Badge></o:Badge>', 'Kit', '<parts:Badge></parts:Badge>'],
    ['<Badge />', 'Kit', '<parts:Badge />'],
    ['<o:Badge />', 'Gone', '<parts:Badge />'],
    ['<Grid Tag="{x:Static o:Badge.Size}" />', 'Kit', '{x:Static parts:Badge.Size}'],
  ])('%s, where o is %s, gets a prefix', async (body, namespace, expected) => {
    const { exit, said, changed } = await outcomeOf(desk(body, namespace, CODE), 'usings add');
    expect(exit && said).toBe(0);
    expect(changed['Pad.xaml']).toContain(expected);
    expect(changed['Pad.xaml']).toContain('xmlns:parts="clr-namespace:Parts"');
  });

  test.each([
    ['<Dial />', 'may be class Parts.Dial or class Kit.Dial'],
    ['<o:Knob />', 'no import would bring it'],
  ])('%s is declined', async (body, reason) => {
    const said = expect.stringContaining(reason);
    expect(await outcomeOf(desk(body, 'Gone', CODE), 'usings add')).toEqual({ exit: 1, changed: {}, said });
  });
});

describe('in Razor', () => {
  const COMPONENTS = 'Microsoft.AspNetCore.Components';
  const site = (page: string): Record<string, string> => ({
    'Shop.csproj': project().replace('Sdk"', 'Sdk.Web"'),
    'Parts/Card.razor': '@code { [Parameter] public RenderFragment Header { get; set; } }\n',
    'Parts/Badge.razor': '',
    'Kit/Badge.razor': '',
    'Kit/Header.razor': '',
    'Page.razor': `${page}\n`,
  });

  test.each([
    ['<Card><Header>a</Header></Card>', 'Shop.Parts'],
    ['<AuthorizeView><Authorized>@context.User</Authorized></AuthorizeView>', `${COMPONENTS}.Authorization`],
    ['<button @onclick="StateHasChanged">a</button>', `${COMPONENTS}.Web`],
    ['<Unknown />@* <a @onclick="Go"></a> *@', undefined],
  ])('%s gets %s', async (page, namespace) => {
    const { exit, said, changed } = await outcomeOf(site(page), 'usings add');
    expect([exit && said, changed['Page.razor']?.match(/^@using .*/gm)]).toEqual([
      0,
      namespace && [`@using ${namespace}`],
    ]);
  });

  test('a tag that two components fit is declined', async () => {
    const said = expect.stringContaining('`Badge` may be class Shop.');
    expect(await outcomeOf(site('<Badge />'), 'usings add')).toEqual({ exit: 1, changed: {}, said });
  });
});

test('an import that the baseline had under an `#if` is declined where another namespace stood in for it', async () => {
  const use = 'class Use { object Run() => "".Count(); }\n';
  const root = repositoryOf({
    'Shop.csproj': project(),
    'Lib.cs': 'namespace Lib { static class Texts { public static int Count(this object text) => 0; } }',
    'Use.cs': `#if LEGACY\nusing Lib;\n#else\nusing System.Linq;\n#endif\n${use}`,
  });
  writeFiles(root, { 'Use.cs': use });
  const { exit, stdout } = await namesake(root, 'usings add --baseline HEAD');
  expect([exit, stdout]).toEqual([1, expect.stringContaining('`Count` may have been from Lib')]);
});

test.each([
  ['class Use { object Run() => new List<int>().Where(n => n > 0); }', ['System.Collections.Generic', 'System.Linq']],
  ['class Use { object Run(List<int> all) => from n in all select n; }', ['System.Collections.Generic', 'System.Linq']],
  [
    'class Use { object Run() => Enumerable.Range(1, 2).ToImmutableArray(); }',
    ['System.Collections.Immutable', 'System.Linq'],
  ],
  ['using Text = StringBuilder;\nclass Use { Text body; }', []],
])('%s gets just the usings %j', async (code, namespaces) => {
  const { exit, changed } = await outcomeOf({ 'Shop.csproj': project(), 'Use.cs': `${code}\n` }, 'usings add');
  expect([exit, changed['Use.cs'].match(/(?<=^using )[\w.]+(?=;)/gm) ?? []]).toEqual([0, namespaces]);
});

test('each framework gets its polyfill or the library back, beside a branch that mixes them', async () => {
  const use = '[Experimental("A1")] class Use { Lock gate; }\n';
  const root = repositoryOf({
    'Shop.csproj': project().replace(
      '<TargetFramework>net10.0</TargetFramework>',
      `<TargetFrameworks>net8.0;net10.0</TargetFrameworks>
      <DefineConstants Condition="'$(TargetFramework)' == 'net10.0'">HAVE_LOCK;FAST</DefineConstants>`,
    ),
    'Compat.cs': `#if !HAVE_LOCK\nnamespace Compat { class Lock { } }\n#endif\n#if FAST && !HAVE_LOCK
      namespace System.Diagnostics.CodeAnalysis { class ExperimentalAttribute(string id) : Attribute; }\n#endif\n`,
    'Use.cs': `using System.Diagnostics.CodeAnalysis;\n#if HAVE_LOCK\nusing System.Threading;\n#else\nusing Compat;\n#endif\n${use}`,
  });
  writeFiles(root, { 'Use.cs': use });
  expect((await namesake(root, 'usings add --baseline HEAD')).exit).toBe(0);
  expect(contentsOf(root)['Use.cs']).toBe(
    `using System.Diagnostics.CodeAnalysis;\n#if HAVE_LOCK\nusing System.Threading;\n#endif\n#if !HAVE_LOCK\nusing Compat;\n#endif\n\n${use}`,
  );
});

test('a file that is all under an `#if` gets its using there, as the other frameworks may lack the namespace', async () => {
  const use = (usings: string): string => `#if NET10_0\n${usings}class Use { SseItem<int> item; }\n#endif\n`;
  const files = {
    'Shop.csproj': project().replace(/<TargetFramework>.*/, '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>'),
    'Use.cs': use(''),
  };
  const { changed } = await outcomeOf(files, 'usings add');
  expect(changed).toEqual({ 'Use.cs': use('using System.Net.ServerSentEvents;\n\n') });
});

test('a using that built code needs only under other symbols comes back from the baseline', async () => {
  const use = '#if !LEGACY\nusing static System.Linq.Enumerable;\n#endif\nclass Use { object Run() => "".Count(); }\n';
  const root = repositoryOf({
    'Shop.csproj': project(),
    'Lib.cs': 'namespace Lib { static class Texts { public static int Count(this object text) => 0; } }',
    'Use.cs': `using Lib;\n${use}`,
  });
  writeFiles(root, { 'Use.cs': use });
  expect((await namesake(root, 'usings add --baseline HEAD')).exit).toBe(0);
  expect(contentsOf(root)['Use.cs']).toBe(`using Lib;\n${use}`);
});

test('an extension on a static member comes back together with the using of its class', async () => {
  const use = 'class Use { object Run() => Encoding.UTF8.Size(); }\n';
  const root = repositoryOf({
    'Shop.csproj': project(),
    'Lib.cs': 'namespace Lib { static class Texts { public static int Size(this object text) => 0; } }',
    'Use.cs': `using System.Text;\nusing Lib;\n\n${use}`,
  });
  writeFiles(root, { 'Use.cs': use });
  expect((await namesake(root, 'usings add --baseline HEAD')).exit).toBe(0);
  expect(contentsOf(root)['Use.cs']).toBe(`using System.Text;\nusing Lib;\n\n${use}`);
});
