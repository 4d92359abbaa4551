import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const RENAME = 'rename Till Counter --rename-files';
const TILL = { 'App.csproj': sdkProject(), 'Till.cs': 'partial class Till { }' };

test('companions move with their class, and files that only look alike stay', async () => {
  const companions = ['.resx', '.pt-BR.resx', '.cs.meta', '.resx.meta', '.settings'];
  const files = Object.fromEntries(
    [...companions, '.json', '.Printing.resx'].map((rest) => [`Till${rest}`, '<root />']),
  );
  const { exit, changed } = await outcomeOf({ ...TILL, ...files, 'Till.Tests.cs': 'class Tests { }' }, RENAME);
  expect(exit).toBe(0);
  expect(Object.keys(changed).sort()).toEqual(
    ['Counter', 'Till'].flatMap((stem) => ['.cs', ...companions].map((rest) => stem + rest)).sort(),
  );
});

test('the items that list moved files follow them', async () => {
  const project = (name: string): string =>
    sdkProject(`<Compile Update="${name}.Designer.cs" DependentUpon="${name}.cs" />
      <EmbeddedResource Update="${name}.resx"><LastGenOutput>${name}.Designer.cs</LastGenOutput></EmbeddedResource>`);
  const files = {
    'App.csproj': project('Till'),
    'Till.Designer.cs': 'partial class Till { }',
    'Till.resx': '<root />',
  };
  expect((await outcomeOf({ ...TILL, ...files }, RENAME)).changed['App.csproj']).toBe(project('Counter'));
});

test.each([
  ['is there already', { 'Till.resx': '<root />', 'Counter.resx': '<root />' }],
  ['would not compile it', { 'App.csproj': sdkProject('<Compile Remove="C*.cs" />') }],
  ['is its address', { 'Till.aspx': '<p />' }],
  ['is its address', { 'Till.cshtml': '<p />' }],
])('nothing is written where a file cannot move: it %s', async (reason, files) => {
  const { exit, said, changed } = await outcomeOf({ ...TILL, ...files }, RENAME);
  expect([exit, changed]).toEqual([1, {}]);
  expect(said).toContain(reason);
});

test('a path follows the file that it leads to, and no other of that name', async () => {
  const load = (name: string): string => `class Host { string[] paths = { "~/${name}.ascx", "~/Admin/Till.ascx" }; }`;
  const files = { 'Till.ascx': '<p />', 'Admin/Till.ascx': '<p />', 'Host.cs': load('Till') };
  expect((await outcomeOf({ ...TILL, ...files }, RENAME)).changed['Host.cs']).toBe(load('Counter'));
});
