import { usingsPrune } from '../../transforms/usings/prune/index.js';
import { outcomeOf, project } from './support.js';

test('a call on a value of a package that is not restored keeps the usings that could bring it', async () => {
  const files = {
    'Shop.csproj': project('', '<PackageReference Include="Acme.Streams" Version="1.0.0" />'),
    'Store.cs': 'class Store { public Acme.Feed Open() => null; }\n',
    'Report.cs': 'using System.Text;\nclass Report { object Read(Store store) => store.Open().ToLines(); }\n',
    'Page.cs': 'using System.Text;\nclass Page { }\n',
  };
  expect((await outcomeOf(files, usingsPrune())).written).toEqual({ 'Page.cs': 'class Page { }\n' });
});

const USINGS = 'using System.IO;\nusing System.Text;\n';
const PAGE = '/// <include file="../docs/page.xml" path="doc/*"/>\nclass Page { }\n';

test.each([
  [{ 'docs/page.xml': '<doc><see cref="Encoding.UTF8"/><see cref="T:System.IO.File"/></doc>' }, 'using System.Text;\n'],
  [
    {
      'docs/page.xml': '<doc><include file="more.xml" path="*"/></doc>',
      'docs/more.xml': "<see cref='Page.M(Stream)'/>",
    },
    'using System.IO;\n',
  ],
  [{}, USINGS],
])('the crefs in the included %j keep their usings', async (included, kept) => {
  const files = { 'Shop.csproj': project(), 'Pages/Page.cs': USINGS + PAGE, ...included };
  const { written } = await outcomeOf(files, usingsPrune());
  expect({ ...files, ...written }['Pages/Page.cs']).toBe(kept + PAGE);
});

test.each(['CS8019', 'CS0168, 8019 // why', 'IDE0005'])('a directive under `disable %s` stays', async (codes) => {
  const kept = `#pragma warning disable ${codes}\nusing System.IO;\n#pragma warning restore ${codes}\n`;
  const files = { 'Shop.csproj': project(), 'Page.cs': `${kept}using System.Text;\n\nclass Page { }\n` };
  expect((await outcomeOf(files, usingsPrune())).written).toEqual({ 'Page.cs': `${kept}\nclass Page { }\n` });
});

test('a using of an enclosing namespace goes, however often it is repeated', async () => {
  const text = (using: string): string =>
    `namespace Shop {\n${using}class Cart { }\nnamespace Bills {\n${using}class Bill { Cart cart; }\n}\n}\n`;
  const { written } = await outcomeOf({ 'Shop.csproj': project(), 'Bill.cs': text('using Shop;\n') }, usingsPrune());
  expect(written).toEqual({ 'Bill.cs': text('') });
});

test('a directive that only came before a needless one goes in the same run', async () => {
  const tools = (space: string, receiver: string): string =>
    `namespace ${space} { static class Tools { public static int Size(this ${receiver} value) => 0; } }\n`;
  const page = (outer: string, inner: string): string =>
    `${outer}namespace Shop\n{\n${inner}    class Page { int size = "".Size(); }\n}\n`;
  const files = {
    'Shop.csproj': project(),
    'Tools.cs': `global using Any;\n${tools('Any', 'object')}${tools('Texts', 'string')}`,
    'Cart.cs': 'class Cart { int size = 1.Size(); }\n',
    'Page.cs': page('using Texts;\n', '    using Any;\n'),
  };
  expect((await outcomeOf(files, usingsPrune())).written).toEqual({ 'Page.cs': page('', '') });
});

test('a file for another OS keeps only the global using that it may need', async () => {
  const files = {
    'Shop.csproj': project('', `<Compile Remove="Other.cs" Condition="'$(OS)' != 'Plan9'" />`),
    'Other.cs': 'class Other { StringBuilder body; }\n',
    'Globals.cs': 'global using System.Text;\n',
    'Page.cs': 'using System.IO;\nclass Page { }\n',
  };
  expect((await outcomeOf(files, usingsPrune())).written).toEqual({ 'Page.cs': 'class Page { }\n' });
});
