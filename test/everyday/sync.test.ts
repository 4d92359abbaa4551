import { outcomeOf } from '../rename/support.js';
import { project } from '../usings/support.js';

const shop = (code: string): Record<string, string> => ({
  'Shop.csproj': project(),
  'Orders/Order.cs': 'namespace Old.Helpers { class Order { public static Order Open; } }\n',
  'Bills/Bill.cs': 'namespace Old.Bills { class Bill { } }\n',
  'Till.cs': `namespace Shop { class Till { void Run() { ${code} } } }\n`,
});

test.each([
  ['_ = nameof(Old.Helpers);', 'would give "Orders", not "Helpers"'],
  ['System.ArgumentNullException.ThrowIfNull(Old.Helpers.Order.Open);', 'receives the text of this argument'],
])('%s keeps its string, and the other types move', async (code, reason) => {
  const { exit, said, changed } = await outcomeOf(shop(code), 'namespaces sync');
  expect(said).toContain(reason);
  expect([exit, Object.keys(changed)]).toEqual([1, ['Bills/Bill.cs']]);
});

test('a nameof whose string stays is rewritten', async () => {
  const { exit, changed } = await outcomeOf(
    shop('_ = nameof(Old.Bills) + nameof(Old.Helpers.Order);'),
    'namespaces sync',
  );
  expect([exit, changed['Till.cs']]).toEqual([
    0,
    shop('_ = nameof(Shop.Bills) + nameof(Shop.Orders.Order);')['Till.cs'],
  ]);
});

const block = (name: string, ...lines: string[]): string =>
  [`namespace ${name}`, '{', ...lines.map((line) => line.replace(/^(?=.)/gm, '    ')), '}'].join('\n');

test.each([
  [
    [block('Shop', block('A', 'class X { }'), block('B', '#region Y', 'class Y { }', '#endregion'))],
    [block('Shop.Bills', 'class X { }'), block('Shop.Bills', '#region Y', 'class Y { }', '#endregion')],
  ],
  [
    [block('Shop', block('Bills', 'class X { }'), block('A', 'class Y { }'), block('Bills', 'class Z { }'))],
    [
      block('Shop', block('Bills', 'class X { }')),
      block('Shop.Bills', 'class Y { }'),
      block('Shop', block('Bills', 'class Z { }')),
    ],
  ],
])('types that leave nested namespaces leave no empty block', async (before, after) => {
  const files = { 'Shop.csproj': project(), 'Bills/All.cs': `${before.join('\n\n')}\n` };
  expect((await outcomeOf(files, 'namespaces sync')).changed).toEqual({ 'Bills/All.cs': `${after.join('\n\n')}\n` });
});

test.each(['', 'namespace Shop.Filters { class Other { } }'])(
  'a using follows its types although a conditional class moves below its namespace: %j',
  async (other) => {
    const till = 'namespace Shop { class Till { Match open; } }\n';
    const { exit, said, changed } = await outcomeOf(
      {
        'Shop.csproj': project('<DefineConstants>SPANS</DefineConstants>'),
        'Bills/Match.cs': 'namespace Shop.Filters { class Match { } }\n',
        'Orders/Other.cs': other,
        'Filters/Fast/Span.cs': '#if SPANS\nnamespace Shop { class Span { } }\n#else\nnamespace Shop { }\n#endif\n',
        'Till.cs': `using Shop.Filters;\n${till}`,
      },
      'namespaces sync',
    );
    expect([exit && said, changed['Till.cs']]).toEqual([0, `using Shop.Bills;\n${till}`]);
  },
);

test('an awaited extension whose class moves gets a using', async () => {
  const till = 'namespace Shop { class Till { async void Run() => _ = await "".LoadAsync(); } }\n';
  const { exit, said, changed } = await outcomeOf(
    {
      'Shop.csproj': project(),
      'Loading/Loading.cs':
        'namespace Shop { static class Loading { public static System.Threading.Tasks.Task<int> LoadAsync(this string text) => null; } }\n',
      'Till.cs': till,
    },
    'namespaces sync',
  );
  expect([exit && said, changed['Till.cs']]).toEqual([0, `using Shop.Loading;\n\n${till}`]);
});
