import { Baseline, fix, qualify, rename, takeSnapshot } from '../../src/index.js';
import { namespacesSync, simplify, usingsPrune } from '../../src/index.js';
import { edited, project, shop } from './support.js';
import { ROOT } from '../support/solution.js';

const renaming = (from: string, to: string) => rename({ from, to });

describe('a component that is renamed', () => {
  const files = {
    'Parts/Card.razor': '@code { Card self; }',
    'Home.razor': '@using Shop.Parts\r\n<Card><Shop.Parts.Card /></Card>',
  };

  test('moves its file and takes its tags along', async () => {
    expect(await edited(files, renaming('Shop.Parts.Card', 'Shop.Parts.Tile'))).toEqual({
      'Parts/Card.razor': 'gone',
      'Parts/Tile.razor': '@code { Tile self; }',
      'Home.razor': '@using Shop.Parts\r\n<Tile><Shop.Parts.Tile /></Tile>',
    });
  });

  test.each(['./', './_content/Shop/', '/_content/Other.Id/'])(
    'takes along the path %s to its script',
    async (root) => {
      const script = (name: string): string => `<script src="${root}Parts/${name}.razor.js"></script>`;
      const more = { 'Parts/Card.razor.js': '', 'App.razor': script('Card') };
      const result = await edited({ ...files, ...more }, renaming('Shop.Parts.Card', 'Shop.Parts.Tile'));
      expect(result['App.razor']).toBe(script('Tile'));
    },
  );

  test('into another namespace gets a @namespace', async () => {
    const result = await edited({ ...files, 'Parts/Other.razor': '' }, renaming('Shop.Parts.Card', 'Kit.Card'));
    expect(result).toEqual({
      'Parts/Card.razor': '@namespace Kit\n@code { Card self; }',
      'Home.razor': '@using Shop.Parts\r\n<Kit.Card><Kit.Card /></Kit.Card>',
    });
  });

  test('into another namespace, if it is generic, is reached by its full name', async () => {
    const generic = {
      'Box.razor': '@typeparam T\n@code { [Parameter] public T Value { get; set; } }',
      'Home.razor': '<Box T="System.Uri" /><Box Value="System.Math.PI"></Box>',
    };
    const result = await edited(generic, renaming('Shop.Box`1', 'Kit.Box'));
    expect(result['Home.razor']).toBe('<Kit.Box T="System.Uri" /><Kit.Box Value="System.Math.PI"></Kit.Box>');
  });

  test('to the name of another keeps both tags apart', async () => {
    const more = { 'Kit/Tile.razor': '', 'Home.razor': '@using Shop.Parts\n@using Shop.Kit\n<Card /><Tile>a</Tile>' };
    const result = await edited({ ...files, ...more }, renaming('Shop.Parts.Card', 'Shop.Parts.Tile'));
    expect(result['Home.razor']).toContain('<Shop.Parts.Tile /><Shop.Kit.Tile>a</Shop.Kit.Tile>');
  });

  test.each([
    ['a tag that was plain HTML', '<Tile />', 'Tile', 'names no type'],
    ['a parameter of the component around it', '<Panel><Card /></Panel>', 'Tile', 'removes `Card`'],
    ['a name in lower case', '', 'tile', 'RZ10011'],
  ])('is declined for %s', async (_, markup, name, reason) => {
    const panel =
      '@code { [Parameter] public RenderFragment Tile { get; set; } [Parameter] public RenderFragment ChildContent { get; set; } }';
    const all = { 'Card.razor': '', 'Panel.razor': panel, 'Home.razor': markup };
    expect(await edited(all, renaming('Shop.Card', `Shop.${name}`))).toEqual({
      declined: expect.stringContaining(reason),
    });
  });
});

describe('a namespace that is renamed', () => {
  const files = {
    '_Imports.razor': '@using Shop.Parts\n',
    'Parts/Card.razor': '@page "/card"\n<p>@Size</p>',
    'Parts/Card.razor.cs': 'namespace Shop.Parts; public partial class Card { int Size; }',
    'Parts/Deep/Line.razor': '',
    'Home.razor': '<Card />',
  };

  test('sets RootNamespace where it is the root', async () => {
    const result = await edited(files, renaming('Shop', 'Store'));
    expect(Object.keys(result)).toEqual(['Parts/Card.razor.cs', 'Shop.csproj', '_Imports.razor']);
    expect(result['Shop.csproj']).toContain('<RootNamespace>Store</RootNamespace>');
  });

  test('gives each component of a folder a @namespace', async () => {
    expect(await edited(files, renaming('Shop.Parts', 'Shop.Kit'))).toEqual({
      '_Imports.razor': '@using Shop.Kit\n',
      'Parts/Card.razor': '@page "/card"\n@namespace Shop.Kit\n<p>@Size</p>',
      'Parts/Card.razor.cs': 'namespace Shop.Kit; public partial class Card { int Size; }',
      'Parts/Deep/Line.razor': '@namespace Shop.Kit.Deep\n',
    });
  });

  test("gives it to the folder's _Imports.razor alone, if there is one", async () => {
    const result = await edited({ ...files, 'Parts/_Imports.razor': '' }, renaming('Shop.Parts', 'Shop.Kit'));
    expect(Object.keys(result)).toEqual(['Parts/Card.razor.cs', 'Parts/_Imports.razor', '_Imports.razor']);
  });

  test('is followed in @addTagHelper, whose assembly keeps its name', async () => {
    const views = {
      'Tags.cs':
        'namespace Shop.Tags; public class EmailTagHelper : Microsoft.AspNetCore.Razor.TagHelpers.TagHelper { }',
      'Pages/_ViewImports.cshtml': '@namespace Shop.Pages\n@addTagHelper Shop.Tags.*, Shop',
      'Pages/Index.cshtml': '@page\n<email></email>',
    };
    const result = await edited(views, renaming('Shop', 'Store'));
    expect(result['Pages/_ViewImports.cshtml']).toBe('@namespace Store.Pages\n@addTagHelper Store.Tags.*, Shop');
  });
});

const MONEY = { 'Money.cs': 'namespace Shop; public static class Money { public const string Unit = "EUR"; }' };

test('an edit is made once, though two frameworks ask for it', async () => {
  const files = {
    ...MONEY,
    'Shop.csproj': project('<TargetFramework /><TargetFrameworks>net8.0;net10.0</TargetFrameworks>'),
    'A.razor': '@Money.Unit.',
  };
  expect(await edited(files, qualify())).toEqual({ 'A.razor': '@(global::Shop.Money.Unit).' });
});

test('a new name that Razor would take for a directive gets parentheses', async () => {
  expect((await edited({ ...MONEY, 'A.razor': '@Money.Unit' }, renaming('Shop.Money', 'Shop.event')))['A.razor']).toBe(
    '@(@event.Unit)',
  );
});

test('a render mode that is qualified gets parentheses', async () => {
  const web = 'Microsoft.AspNetCore.Components.Web';
  const result = await edited({ 'A.razor': `@using ${web}\n@rendermode RenderMode.InteractiveServer` }, qualify());
  expect(result['A.razor']).toContain(`@rendermode @(global::${web}.RenderMode.InteractiveServer)`);
});

test('a full name in a heading is no reason to decline, and one in a string is', async () => {
  const transform = renaming('Shop.Money', 'Shop.Cash');
  expect((await edited({ ...MONEY, 'A.razor': '<h1>Shop.Money</h1>' }, transform)).declined).toBeUndefined();
  const { declined } = await edited({ ...MONEY, 'A.razor': '@Type.GetType("Shop.Money")' }, transform);
  expect(declined).toContain('this string is the full name');
});

test.each(['@{ int x = = 1; }', '@if (true) {', '@* soon'])(
  'an edit that breaks the markup is declined: %s',
  async (insert) => {
    const place = { path: `${ROOT}/A.razor`, start: 7, end: 7 };
    const transform = () => ({ changes: [{ summary: '', place, edits: [{ ...place, insert }] }] });
    expect(await edited({ 'A.razor': '<p></p>' }, transform)).toEqual({
      declined: expect.stringContaining('after the edit'),
    });
  },
);

test('a rename reaches a branch that is not compiled', async () => {
  const files = { ...MONEY, 'A.razor': '@code {\n#if TRIAL\nstring unit = Money.Unit;\n#endif\n}' };
  expect((await edited(files, renaming('Shop.Money', 'Shop.Cash')))['A.razor']).toContain('Cash.Unit');
});

test('a rename is declined for what may be a parameter of a component that is not restored', async () => {
  const files = { ...MONEY, 'Shop.csproj': project('', '<PackageReference Include="Kit" Version="1.0.0" />') };
  const transform = renaming('Shop.Money', 'Shop.Cash');
  expect((await edited({ ...files, 'A.razor': '<Price Unit="Money.Unit" />' }, transform)).declined).toContain(
    '`<Price>` may be a component',
  );
  expect((await edited({ ...files, 'A.razor': '<Price>Money</Price>' }, transform)).declined).toBeUndefined();
});

test('a baseline decides an ambiguous tag', async () => {
  const old = { 'Plain/Card.razor': '', '_Imports.razor': '@using Shop.Plain', 'Home.razor': '<Card>a</Card>' };
  const baseline = new Baseline(await takeSnapshot(await shop(old)));
  const files = { ...old, 'Fancy/Card.razor': '', '_Imports.razor': '@using Shop.Plain\n@using Shop.Fancy' };
  expect(await edited(files, fix({ baseline }))).toEqual({ 'Home.razor': '<Shop.Plain.Card>a</Shop.Plain.Card>' });
});

test('a baseline finds a name again in a page that was edited around it', async () => {
  const page = (...rows: string[]) => `${rows.map((row) => `<Card>${row}</Card>\n`).join('')}@code { int a; }`;
  const old = { 'Card.razor': '', 'Home.razor': page('@a', '@Math.Round(2.5)') };
  const baseline = new Baseline(await takeSnapshot(await shop(old)));
  const math = 'namespace Shop; static class Math { public static int Round(double x) => 0; }';
  const files = { ...old, 'Math.cs': math, 'Home.razor': page('new', '@a', '<Card />@Math.Round(2.5)', '@(a + 1)') };
  const repaired = files['Home.razor'].replace('Math', 'System.Math');
  expect(await edited(files, fix({ baseline }))).toEqual({ 'Home.razor': repaired });
});

test('an ambiguous name that every component inherits is fixed in _Imports.razor', async () => {
  const files = {
    'Clocks.cs': 'namespace A { public class Clock { } } namespace B { public class Clock { } }',
    '_Imports.razor': '@using A\n@inject Clock Now',
    'One.razor': '@using B',
    'Two.razor': '@using B',
  };
  expect(await edited(files, fix({ prefer: ['A'] }))).toEqual({ '_Imports.razor': '@using A\n@inject A.Clock Now' });
});

test('pruning keeps the directives that only a tag or an event needs', async () => {
  const needed = '@using Microsoft.AspNetCore.Components.Web\n@using Shop.Parts\n';
  const files = {
    '_Imports.razor': `@using System.Text\n${needed}`,
    'Parts/Card.razor': '',
    'Home.razor': '@using System.IO\n<Card /><a @onclick="StateHasChanged" />',
  };
  expect(await edited(files, usingsPrune())).toEqual({
    '_Imports.razor': needed,
    'Home.razor': '<Card /><a @onclick="StateHasChanged" />',
  });
});

test('simplify shortens C#, and leaves tags alone', async () => {
  const files = {
    ...MONEY,
    'Parts/Card.razor': '',
    'Home.razor': '@using Shop.Parts\n<Shop.Parts.Card /><Card /> @Shop.Money.Unit',
  };
  expect(await edited(files, simplify())).toEqual({
    'Home.razor': '@using Shop.Parts\n<Shop.Parts.Card /><Card /> @Money.Unit',
  });
});

test('syncing namespaces moves a component with its code-behind, and no view', async () => {
  const files = {
    'Parts/Card.razor': '@namespace Old\n',
    'Parts/Card.razor.cs': 'namespace Old; public partial class Card { }',
    'Views/Index.cshtml': '<p />',
    'Home.razor': '<Old.Card />',
  };
  expect(await edited(files, namespacesSync())).toEqual({
    'Parts/Card.razor': '@namespace Shop.Parts\n',
    'Parts/Card.razor.cs': 'namespace Shop.Parts; public partial class Card { }',
    'Home.razor': '<Shop.Parts.Card />',
  });
});
