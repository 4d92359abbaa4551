import { marked, meanings, projectWith } from './support.js';

const UNRESTORED = projectWith('<PackageReference Include="Acme.Mail.Smtp" Version="1.0.0" />');

test('a name that is not found is unresolved only where everything could be read', async () => {
  const source = 'class A { /*?*/Missing field; }';
  expect(await meanings(source)).toEqual(['unresolved']);
  expect(await meanings({ 'App.csproj': UNRESTORED, 'A.cs': source })).toEqual(['unknown']);
});

test('a lookup that passes an unresolved base or using doubts its answer', async () => {
  const [own, passed, imported, missing] = await marked(`
    using Gone; using System;
    namespace N {
      class Job { }
      class A : Lost { class Own { } /*?*/Own a; /*?*/Job b; /*?*/Uri c; /*?*/Missing d; }
    }`);
  expect(own.binding.incompleteScopes).toEqual([]);
  expect(passed.binding).toMatchObject({ status: 'found', incompleteScopes: ['base type Lost'] });
  expect(imported.binding).toMatchObject({ status: 'found', incompleteScopes: ['base type Lost', 'using Gone'] });
  expect(missing.binding.status).toBe('unknown');
});

test('only an import that an unread package may extend raises a doubt', async () => {
  const [plain, extended] = await marked({
    'App.csproj': UNRESTORED,
    'A.cs': 'using System; class A { /*?*/Uri uri; }',
    'B.cs': 'using System; using Acme.Mail; class B { /*?*/Uri uri; } namespace Acme.Mail { }',
  });
  expect(plain.binding.incompleteScopes).toEqual([]);
  expect(extended.binding.incompleteScopes).toEqual(['using Acme.Mail']);
});

test('a member is unknown after a partial type that a generator may extend, and unresolved after another', async () => {
  const source = 'partial class P { } class Q { object a = P./*?*/More, b = Q./*?*/More; }';
  expect(await meanings({ 'App.csproj': UNRESTORED, 'A.cs': source })).toEqual(['unknown', 'unresolved']);
});

test('a component whose code block is not closed may have any member', async () => {
  const files = {
    'App.csproj': projectWith('').replace('Microsoft.NET.Sdk', 'Microsoft.NET.Sdk.Web'),
    'Pages/Counter.razor': '<p>Count</p>\n@code { public const int Step = 1;',
    'A.cs': 'using App.Pages; class A { /*?*/Counter counter; object o = Counter./*?*/Step; }',
  };
  expect(await meanings(files)).toEqual(['class App.Pages.Counter', 'unknown']);
});

test('an alias that does not resolve still hides what is further out', async () => {
  const [use] = await marked('class Job { } namespace N { using Job = Gone.Job; class A { /*?*/Job job; } }');
  expect(use.binding).toMatchObject({ status: 'unknown', alias: { directive: { kind: 'alias' } } });
});

test('a syntax error costs only the member that holds it', async () => {
  const source = `
    class Job { }
    class A { /*?*/Job before; void Broken() { int x = = 3; } /*?*/Later after; }
    class Later { }`;
  expect(await meanings(source)).toEqual(['class Job', 'class Later']);
});

test.each(['void Check', 'public A'])('an attribute on a parameter of %s may name another parameter', async (head) => {
  const source = `using System.Runtime.CompilerServices;
    class A { ${head}(int value, [CallerArgumentExpression(nameof(value))] string text = "") { } object o = /*?*/Size; int Size; }`;
  expect((await marked(source)).map(({ binding }) => binding.status)).toEqual(['found']);
});

test('an attribute on a parameter of the constructor of a record may name a parameter', async () => {
  const source = `using System.Runtime.CompilerServices;
    record A(int Size) { public A([CallerArgumentExpression(nameof(text))] string text = "") : this(1) { } object O => /*?*/Size; }`;
  expect((await marked(source)).map(({ binding }) => binding.status)).toEqual(['found']);
});

test('a component takes its full name from its folder, its imports or its own directive', async () => {
  const files = {
    'App.csproj': projectWith('')
      .replace('Microsoft.NET.Sdk', 'Microsoft.NET.Sdk.Web')
      .replace('</PropertyGroup>', '<RootNamespace>My-Shop</RootNamespace></PropertyGroup>'),
    'Pages/2 fa/Grid.razor': '@typeparam T\n@* @namespace Not *@',
    'Parts/_Imports.razor': '@namespace Ui',
    'Parts/Menu/Item.razor': '',
    'Parts/Own.razor': '@namespace Other',
    'A.cs': 'class A { My_Shop.Pages._2_fa./*?*/Grid<int> a; Ui.Menu./*?*/Item b; Other./*?*/Own c; }',
  };
  expect(await meanings(files)).toEqual([
    expect.stringContaining('class My_Shop.Pages._2_fa.Grid'),
    'class Ui.Menu.Item',
    'class Other.Own',
  ]);
});
