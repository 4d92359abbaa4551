/** What the commands of docs/everyday.md share: `--check`, recipes and hooks. Their edits are in fixtures/cases/everyday. */
import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { outcomeOf } from '../rename/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, repositoryOf } from '../support/folder.js';
import { project } from '../usings/support.js';

const UNTIDY = {
  'Shop.csproj': project(),
  'Orders/Order.cs':
    'using System.IO;\nusing System.Text;\n\nnamespace Shop;\n\nclass Order { System.Text.Rune mark; }\n',
  'Till.cs': 'namespace Shop;\n\nclass Till { Order open; }\n',
};

describe.each([
  ['usings prune', {}, 'unnecessary-using', 'Orders/Order.cs', 1],
  ['simplify', {}, 'unnecessary-qualifier', 'Orders/Order.cs', 6],
  ['namespaces sync', {}, 'misplaced-type', 'Orders/Order.cs', 6],
  ['namespaces set Kit Till.cs', {}, 'misplaced-type', 'Till.cs', 3],
  ['usings add', { 'Log.cs': '\nclass Log { StringBuilder text; }\n' }, 'missing-using', 'Log.cs', 2],
  ['replace System.Text.Rune System.Guid', {}, 'replaced-name', 'Orders/Order.cs', 6],
])('%s --check', (command, more, rule, file, line) => {
  test('reports the place in every format, exits 1 and writes nothing', async () => {
    const root = folderOf({ ...UNTIDY, ...more });
    const before = contentsOf(root);
    const report = async (format: string): Promise<string> => {
      const { exit, stdout } = await namesake(root, `${command} --check --format ${format}`);
      expect(exit).toBe(1);
      return stdout;
    };
    expect(await report('text')).toContain(`${file}:${line}:`);
    expect(await report('msbuild')).toMatch(new RegExp(`^${file}\\(${line},\\d+\\): warning ${rule}:`, 'm'));
    expect(await report('github')).toMatch(new RegExp(`^::warning file=${file},line=${line},.*title=${rule}::`, 'm'));
    expect(JSON.parse(await report('sarif')).runs[0].results).toContainEqual(expect.objectContaining({ ruleId: rule }));
    expect(JSON.stringify(JSON.parse(await report('json')))).toContain(`"rule":"${rule}"`);
    expect(contentsOf(root)).toEqual(before);
  });
});

test('the clean-up recipe syncs, simplifies and prunes, and then passes verify', async () => {
  const root = repositoryOf(UNTIDY);
  expect((await namesake(root, ['migrate', `${packageRoot()}/examples/recipes/clean-up.json`])).exit).toBe(0);
  expect(contentsOf(root)).toMatchObject({
    'Orders/Order.cs': 'using System.Text;\n\nnamespace Shop.Orders;\n\nclass Order { Rune mark; }\n',
    'Till.cs': 'using Shop.Orders;\n\nnamespace Shop;\n\nclass Till { Order open; }\n',
  });
  expect((await namesake(root, 'verify --baseline HEAD')).exit).toBe(0);
});

test('the SQL client recipe swaps the namespace', async () => {
  const library = (name: string): string => `namespace ${name}.Data.SqlClient { public class SqlConnection { } }\n`;
  const files = {
    'App.csproj': project(),
    'Old.cs': library('System'),
    'New.cs': library('Microsoft'),
    'Store.cs': 'using System.Data.SqlClient;\nclass Store { SqlConnection link; }\n',
  };
  expect(await outcomeOf(files, `migrate ${packageRoot()}/examples/recipes/sql-client.json`)).toMatchObject({
    exit: 0,
    changed: { 'Store.cs': 'using Microsoft.Data.SqlClient;\nclass Store { SqlConnection link; }\n' },
  });
});

test.each([
  ['namesake-usings-prune', 'namespace Shop;\n\nclass Order { System.Text.Rune mark; }\n'],
  ['namesake-namespaces-sync', UNTIDY['Orders/Order.cs'].replace('Shop;', 'Shop.Orders;')],
])('the hook %s takes the committed files as its paths', async (id, text) => {
  const hooks = fs.readFileSync(`${packageRoot()}/.pre-commit-hooks.yaml`, 'utf8');
  const [, entry] = new RegExp(`- id: ${id}\n[^]*?entry: namesake (.*)`).exec(hooks) ?? [];
  const { exit, changed } = await outcomeOf(UNTIDY, `${entry} Orders/Order.cs`);
  expect([exit, changed['Orders/Order.cs']]).toEqual([0, text]);
});

test('usings global on one project leaves the directives of a file that another links', async () => {
  const file = (name: string): string => `using System.Text;\nclass ${name} { StringBuilder text; }\n`;
  const files = {
    'One/One.csproj': project(),
    'One/Own.cs': file('Own'),
    'One/Shared.cs': file('Shared'),
    'Two/Two.csproj': project('', '<Compile Include="../One/Shared.cs" />'),
  };
  const { exit, changed } = await outcomeOf(files, 'usings global One');
  expect([exit, Object.keys(changed).sort()]).toEqual([0, ['One/GlobalUsings.cs', 'One/Own.cs']]);
});

test.each([
  ['namespaces set Kit', 'an argument is missing'],
  ['namespaces set 1st Till.cs', 'is not a full name'],
  ['usings prune --prefer System', '--prefer goes only with `usings add`'],
  ['replace System.Text No.Such', 'no namespace or type is named No.Such'],
  ['replace System.Text System.Guid', 'System.Text is a namespace, and System.Guid is not'],
])('%s is bad usage', async (command, message) => {
  const { exit, said, changed } = await outcomeOf(UNTIDY, command);
  expect([exit, changed]).toEqual([2, {}]);
  expect(said).toContain(message);
});
