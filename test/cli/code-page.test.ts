import iconv from 'iconv-lite';
import { NET10, open, sdkProject } from '../project/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';
import { ROOT } from '../support/solution.js';

const projectIn = (codePage: number): string => sdkProject('', `${NET10}<CodePage>${codePage}</CodePage>`);
const cyrillic = (text: string): Buffer => iconv.encode(text, 'cp1251');
const shiftJis = (text: string): Buffer => iconv.encode(text, 'cp932');

const ORDERS = {
  'App.csproj': projectIn(1251),
  'Model.cs': '\ufeffnamespace Склад { class Заказ { } }\n',
  'Use.cs': cyrillic('using Склад;\nclass Use { Заказ заказ; }\n'),
};

test('a name in a code page is the name in a UTF-8 file, in the write and in the patch', async () => {
  const [written, patched] = [folderOf(ORDERS), repositoryOf(ORDERS)];
  expect((await namesake(written, 'rename Склад.Заказ Склад.Счёт')).exit).toBe(0);
  expect(contentsOf(written)['Use.cs']).toBe(cyrillic('using Склад;\nclass Use { Счёт заказ; }\n').toString('latin1'));
  git(patched, ['apply'], (await namesake(patched, 'rename Склад.Заказ Склад.Счёт --dry-run')).bytes);
  expect(contentsOf(patched)).toEqual(contentsOf(written));
});

test('a name that the code page cannot hold declines the rename', async () => {
  const root = folderOf(ORDERS);
  const before = contentsOf(root);
  const { exit, stdout } = await namesake(root, 'rename Склад.Заказ Склад.注文');
  expect([exit, stdout, contentsOf(root)]).toEqual([1, expect.stringContaining('encoding cannot hold'), before]);
});

test('the second byte of a letter in Shift JIS escapes no quote', async () => {
  const use = (type: string): Buffer => shiftJis(`class Use { string s = "表"; ${type} o; }\n`);
  const root = folderOf({ 'App.csproj': projectIn(932), 'Order.cs': 'class Order { }', 'Use.cs': use('Order') });
  expect((await namesake(root, 'rename Order Purchase')).exit).toBe(0);
  expect(contentsOf(root)['Use.cs']).toBe(use('Purchase').toString('latin1'));
});

test('a new file is marked, so that the code page does not apply to it', async () => {
  const root = folderOf(ORDERS);
  expect((await namesake(root, 'usings global --namespace Склад')).exit).toBe(0);
  expect(Buffer.from(contentsOf(root)['GlobalUsings.cs'], 'latin1').toString()).toBe('\ufeffglobal using Склад;\n');
});

test('a baseline is read in the code page that its project had then', async () => {
  const root = repositoryOf(ORDERS);
  writeFiles(root, {
    'App.csproj': sdkProject(),
    'Use.cs': 'using Склад;\nclass Use { Заказ заказ; }\nclass Заказ { }',
  });
  const { exit, stdout } = await namesake(root, 'verify --baseline HEAD');
  expect([exit, stdout]).toEqual([1, expect.stringContaining('Склад.Заказ')]);
});

test("SARIF's fixes are in the letters of the code page", async () => {
  const root = folderOf({ ...ORDERS, 'A.cs': cyrillic('using System;\nclass Ф { IO.Stream ж; }\n') });
  expect((await namesake(root, 'check --format sarif')).stdout).toContain('class Ф { System.IO.Stream ж; }');
});

test('a file that only another configuration compiles is in the code page too, and the project file is not', () => {
  const project = sdkProject('<Compile Remove="Sub/Заказ.cs" />', `${NET10}<CodePage>1251</CodePage>`);
  const workspace = open({ 'App.csproj': project, 'A.cs': '', 'Sub/Заказ.cs': cyrillic('class Заказ { }') });
  expect(workspace.projects.flatMap(({ sources }) => sources)).toEqual([`${ROOT}/A.cs`]);
  expect(['Sub/Заказ.cs', 'App.csproj'].map((path) => workspace.text(`${ROOT}/${path}`).text)).toEqual([
    'class Заказ { }',
    project,
  ]);
});
