import { explain } from '../../src/api/explain.js';
import { Baseline } from '../../src/baseline/baseline.js';
import { takeSnapshot } from '../../src/baseline/record.js';
import { verify } from '../../src/baseline/verify.js';
import { unreadOf } from '../../src/solution/unread.js';
import { ROOT } from '../support/solution.js';
import { errorsOf, project, shop, typesIn } from './support.js';

const KINDS = {
  'Kinds.cs': 'namespace Shop { public enum Kind { Big } public static class Limits { public const int Most = 1; } }',
};

describe('a component', () => {
  test('takes C# for a parameter, and text for a string or any other attribute', async () => {
    const files = {
      ...KINDS,
      'Chip.razor':
        '@code { [Parameter] public Kind Kind { get; set; } [Parameter] public string Text { get; set; } public int Plain { get; set; } }',
      'Home.razor': '<Chip kind="Kind.Big" Text="Limits.Most" Plain="Limits.Most" title="@Limits.Most Kind" />',
    };
    expect(await typesIn('Home.razor', files)).toEqual(['Shop.Chip', 'Shop.Kind', 'Shop.Limits']);
  });

  test('has type arguments that are types', async () => {
    const files = {
      ...KINDS,
      'Pick.razor': '@typeparam T\n@typeparam U',
      'Home.razor': '<Pick U="Kind" T="Uri" /><Pick T="Kind?" />',
    };
    expect(await typesIn('Home.razor', files)).toEqual([
      'Shop.Pick`2',
      'Shop.Kind',
      'System.Uri',
      'Shop.Pick`2',
      'Shop.Kind',
    ]);
  });

  test('is found past a class of its name, but not through a global using or an alias', async () => {
    const files = {
      'Types.cs': 'global using Shop.Far; namespace Shop.Pages { class Card { } }',
      'Parts/Card.razor': '',
      'Far/Line.razor': '',
      'Pages/Home.razor':
        '@using Shop.Parts\n@using Rule = Shop.Far.Line\n<Card /><Line /><Rule /><Far.Line /><Shop.Far.Line />',
    };
    expect(await typesIn('Pages/Home.razor', files)).toEqual(['Shop.Far.Line', 'Shop.Parts.Card', 'Shop.Far.Line']);
  });

  test('that is imported beats one of an enclosing namespace, and of two of those none is taken', async () => {
    const cards = { 'Card.razor': '', 'Kit/Card.razor': '' };
    expect(await typesIn('Home.razor', { ...cards, 'Home.razor': '@using Shop.Kit\n<Card />' })).toEqual([
      'Shop.Kit.Card',
    ]);
    expect(unreadOf(await shop({ ...cards, 'Kit/Home.razor': '<Card />' }))).toMatchObject([
      { name: 'Kit/Home.razor' },
    ]);
  });

  test('in C# may be nested, or have a name in lower case', async () => {
    const base = 'Microsoft.AspNetCore.Components.ComponentBase';
    const parts = `namespace Shop; public class Outer { public class Inner : ${base} { } } public class icon : ${base} { }`;
    const types = await typesIn('Home.razor', {
      'Parts.cs': parts,
      'Home.razor': '<Inner /><Shop.Outer.Inner /><icon />',
    });
    expect(types).toEqual(['Shop.Outer.Inner', 'Shop.icon']);
  });

  test('has events only where it imports them', async () => {
    const link = '<a @onclick="() => F(Kind.Big)" />';
    expect(await typesIn('A.razor', { ...KINDS, 'A.razor': link })).toEqual([]);
    const imports = { '_Imports.razor': '@using Microsoft.AspNetCore.Components.Web' };
    expect(await typesIn('A.razor', { ...KINDS, ...imports, 'A.razor': link })).toEqual(['Shop.Kind']);
  });

  test.each([
    ['its folders', 'my-pages/1st/Top.razor', {}, 'Shop.my_pages._1st.Top'],
    [
      'the nearest @namespace',
      'A/B/Top.razor',
      { '_Imports.razor': '@namespace X', 'A/_Imports.razor': '@namespace Y' },
      'Y.B.Top',
    ],
    [
      'its link',
      'A/Top.razor',
      { 'Shop.csproj': project('', '<Content Update="A/Top.razor" Link="B\\Top.razor" />') },
      'Shop.B.Top',
    ],
  ])('takes its namespace from %s', async (_, path, files, fullName) => {
    expect(await typesIn(path, { ...files, [path]: '@code { Top self; }' })).toEqual([fullName]);
  });
});

describe('a view', () => {
  const helpers = `using Microsoft.AspNetCore.Razor.TagHelpers; namespace Shop;
    [HtmlTargetElement("td", Attributes = Prefix + "span")]
    public class Cell : TagHelper {
      const string Prefix = "cell-";
      [HtmlAttributeName(Prefix + "span")] public int Span { get; set; }
      [HtmlAttributeNotBound] public int Secret { get; set; }
      public System.Collections.Generic.Dictionary<string, int> Counts { get; set; }
    }
    public class CartSummaryViewComponent { public string Invoke(int maxItems, string title = "") => ""; }`;
  const typesOf = (view: string) =>
    typesIn('V.cshtml', { ...KINDS, 'Helpers.cs': helpers, 'V.cshtml': `@using Shop\n${view}` });

  test.each([
    ['<td cell-span="Limits.Most" counts-a="(int)Kind.Big" secret="Limits.Most">', ['Shop.Limits', 'Shop.Kind']],
    ['<td counts-a="Limits.Most"><!td cell-span="Limits.Most">', []],
    ['<vc:cart-summary max-items="Limits.Most" title="Kind.Big" />', ['Shop.Limits']],
    ['@tagHelperPrefix x:\n<td cell-span="Limits.Most"><x:td cell-span="(int)Kind.Big">', ['Shop.Kind']],
    ['@removeTagHelper Shop.Cell, Shop\n<td cell-span="Limits.Most">', ['Shop.Cell']],
  ])('with its own tag helpers: %s', async (view, types) => {
    expect(await typesOf(`@addTagHelper *, Shop\n${view}`)).toEqual(types);
  });

  test("with the framework's tag helpers", async () => {
    const view =
      '<select asp-for="Kind" asp-items="Html.GetEnumSelectList<Kind>()"></select><a asp-route-id="Limits.Most">';
    expect(await typesOf(view)).toEqual([]);
    expect(await typesOf(`@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers\n${view}`)).toEqual(['Shop.Kind']);
  });
});

test('an error in an imports file is reported there, once', async () => {
  const files = {
    'Clocks.cs': 'namespace A { public class Clock { } } namespace B { public class Clock { } }',
    '_Imports.razor': '@using A\n@using B\n@inject Clock Now',
    'One.razor': '',
    'Two.razor': '<p>\n  @(new Clock())</p>',
  };
  expect(await errorsOf(files)).toEqual(['Two.razor:2:9 CS0104', '_Imports.razor:3:9 CS0104']);
});

const CARDS = { 'Plain/Card.razor': '', 'Home.razor': '@using Shop.Plain\n<p>\n<Card></Card></p>' };

test('explain takes the place of a tag', async () => {
  const [explanation] = explain(await shop(CARDS), { file: 'Home.razor', line: 3, column: 3 });
  expect(explanation).toMatchObject({ file: 'Home.razor', line: 3, column: 2, target: 'T:Shop.Plain.Card' });
});

test('a baseline knows what a tag meant', async () => {
  const baseline = new Baseline(await takeSnapshot(await shop(CARDS)));
  const home = `@using Shop.Fancy\n${CARDS['Home.razor']}`;
  const now = { ...CARDS, 'Fancy/Card.razor': '', 'Home.razor': home };
  expect(await errorsOf(now)).toEqual(['Home.razor:4:2 RZ9985']);
  const { findings } = await verify(await shop(now), baseline);
  expect(findings).toMatchObject([{ path: `${ROOT}/Home.razor`, start: home.indexOf('Card') }]);
});

test('a baseline shows a tag that has become plain HTML', async () => {
  const baseline = new Baseline(await takeSnapshot(await shop(CARDS)));
  const { findings } = await verify(await shop({ ...CARDS, 'Home.razor': '<p>\n<Card></Card></p>' }), baseline);
  expect(findings).toMatchObject([{ message: '`Card` meant class Shop.Plain.Card, and now means nothing' }]);
});
