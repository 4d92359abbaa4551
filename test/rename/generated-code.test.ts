import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const PROJECT = { 'Shop.csproj': sdkProject() };

describe('a JSON context', () => {
  const filesWith = (attributes: string, code: string) => ({
    ...PROJECT,
    'Models.cs': `namespace Shop;
      public class Todo { public Page<Tag> Tags { get; set; } }
      public class Page<T> { public T[] Items { get; set; } }
      public class Tag { } public class TagCloud { public int Tag; }`,
    'Wire.cs': `using System.Collections.Generic; using System.Text.Json.Serialization; namespace Shop;
      ${attributes} partial class Wire : JsonSerializerContext { }`,
    'Use.cs': `namespace Shop; class Use { void F(Wire given, TagCloud cloud) { var wire = Wire.Default; object o = ${code}; } }`,
  });
  const TODOS =
    '[JsonSerializable(typeof(List<Todo>))] [JsonSerializable(typeof(Todo[,]))] [JsonSerializable(typeof(TagCloud))]';

  test.each([
    [
      'Todo Job',
      '(Wire.Default.Todo, wire.ListTodo, given.TodoArray2D)',
      '(Wire.Default.Job, wire.ListJob, given.JobArray2D)',
    ],
    [
      'Tag Label',
      '(wire.PageTag, wire.TagArray, wire.TagCloud, cloud.Tag)',
      '(wire.PageLabel, wire.LabelArray, wire.TagCloud, cloud.Tag)',
    ],
  ])('follows %s in the names of its properties', async (names, before, after) => {
    const { exit, changed } = await outcomeOf(filesWith(TODOS, before), `rename ${names.replace(/\w+/g, 'Shop.$&')}`);
    expect([exit, changed['Use.cs']]).toEqual([0, expect.stringContaining(after)]);
  });

  test.each([
    ['object F() => ListTodo;'],
    ['object F() => Todo;'],
    ['object F(Todo given) => (Todo.Type, typeof(Todo), new Todo());'],
    ['static bool F(Wire wire) => wire is { Todo: not null };'],
    ['static bool F(object given) => given is Wire { ListTodo: not null };'],
  ])('follows them within itself, in `%s`', async (member) => {
    const files = filesWith(TODOS, 'null');
    files['Wire.cs'] = files['Wire.cs'].replace('{ }', `{ ${member} }`);
    const { exit, changed } = await outcomeOf(files, 'rename Shop.Todo Shop.Job');
    expect([exit, changed['Wire.cs']]).toEqual([0, expect.stringContaining(member.replaceAll('Todo', 'Job'))]);
  });

  test('keeps a name that was chosen', async () => {
    const files = filesWith(
      '[JsonSerializable(typeof(Todo), TypeInfoPropertyName = "TodoInfo")]',
      'Wire.Default.TodoInfo',
    );
    const { exit, changed } = await outcomeOf(files, 'rename Shop.Todo Shop.Job');
    expect([exit, changed['Use.cs']]).toEqual([0, undefined]);
  });

  test.each([
    ['two types would share a name', 'null', 'Other.TagCloud'],
    ['a receiver has no known type', 'Pick(wire, each => each.Todo)', 'Shop.Job'],
  ])('declines where %s', async (_, code, name) => {
    expect(await outcomeOf(filesWith(TODOS, code), `rename Shop.Todo ${name}`)).toMatchObject({ exit: 1, changed: {} });
  });
});

describe('a .proto file', () => {
  const files = { ...PROJECT, 'Shelf.cs': 'namespace Shop.StockWire; partial class Shelf { }' };

  test.each([
    [
      '// option csharp_namespace = "Shop";\noption csharp_namespace = "Shop.StockWire";',
      '// option csharp_namespace = "Shop";\noption csharp_namespace = "Market.StockWire";',
    ],
    ['package shop.stock_wire;\n', 'package shop.stock_wire;\noption csharp_namespace = "Market.StockWire";\n'],
    ['package shop;\noption csharp_namespace = "Shopping";', undefined],
  ])('with %j follows its namespace, and keeps its package', async (before, after) => {
    const { exit, changed } = await outcomeOf({ ...files, 'stock.proto': before }, 'rename Shop Market');
    expect([exit, changed['stock.proto']]).toEqual([0, after]);
  });

  test('keeps a partial class with its message', async () => {
    const proto = { 'stock.proto': 'package shop.stock_wire;\nmessage Shelf { }' };
    expect((await outcomeOf({ ...files, ...proto }, 'rename Shop.StockWire.Shelf Shop.StockWire.Rack')).exit).toBe(1);
  });
});

test.each([
  [
    'Shop.Key Shop.Pass',
    '~M:Shop.Till.Open(Shop.Key[],Shop.Box{Shop.Key}@)~Shop.Key',
    '~M:Shop.Till.Open(Shop.Pass[],Shop.Box{Shop.Pass}@)~Shop.Pass',
  ],
  ['Shop.Box`1 Store.Crate', '~M:Shop.Box`1.Put(Shop.Box{`0})', '~M:Store.Crate`1.Put(Store.Crate{`0})'],
  ['Shop.IOpens Shop.IUnlocks', '~M:Shop.Till.Shop#IOpens#Open', '~M:Shop.Till.Shop#IUnlocks#Open'],
  [
    'Shop.Till.Drawer Shop.Till.Tray',
    'Shop.Till+Drawer.#Pull(Shop.Till+Drawer)',
    'Shop.Till+Tray.#Pull(Shop.Till+Tray)',
  ],
  ['Shop Acme.Market', '~N:Shop', '~N:Acme.Market'],
])('rename %s takes along the suppression of %s', async (names, before, after) => {
  const suppression = (id: string): string =>
    `[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("A", "B", Target = "${id}")]`;
  const code =
    'namespace Shop\n{\nclass Till { class Drawer { } }\nclass Key { }\nclass Box<T> { }\ninterface IOpens { }\n}\n';
  const { exit, changed } = await outcomeOf(
    { ...PROJECT, 'Till.cs': code, 'Quiet.cs': suppression(before) },
    `rename ${names}`,
  );
  expect([exit, changed['Quiet.cs']]).toEqual([0, suppression(after)]);
});
