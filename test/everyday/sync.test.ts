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
