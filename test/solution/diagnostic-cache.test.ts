/** `check` passes over the files in which an earlier run found nothing. Only the built command has a cache. */
import fs from 'node:fs';
import { sdkProject } from '../project/support.js';
import { folderOf, writeFiles } from '../support/folder.js';
import { start } from '../support/process.js';

const BASE = 'using Plain; namespace Lib { public class Base : Root { public int Size() { return 1; } } }';
const FILES = {
  'Lib/Lib.csproj': sdkProject(),
  'Lib/Base.cs': BASE,
  'Lib/Roots.cs': `
    namespace Plain { public class Root { } }
    namespace Fancy { public class Root { public void File() { } } }`,
  'App/App.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
  'App/Job.cs': 'using System.IO; namespace App { class Job : Lib.Base { Stream s = File.OpenRead(""); } }',
};

test.each([
  ['a new declaration', { 'App/New.cs': 'namespace App.Stream { class A { } }' }],
  ['a new member of a class of another project', { 'Lib/Base.cs': BASE.replace('Size', 'File') }],
  ['a using that gives a class of another project another base', { 'Lib/Base.cs': BASE.replace('Plain', 'Fancy') }],
  [
    'a project setting',
    {
      'Directory.Build.props': '<Project><ItemGroup><Using Include="System.Uri" Alias="File" /></ItemGroup></Project>',
    },
  ],
])('%s is seen from a file that did not change', async (_, change) => {
  const [project, cache] = [folderOf(FILES), folderOf()];
  const check = async (...flags: string[]): Promise<string> => {
    const run = start(project, ['check', ...flags], { NAMESAKE_CACHE_DIR: cache });
    return `exit ${await run.ended}\n${run.output}`;
  };
  const clean = await check();
  expect(clean).toMatch(/^exit 0/);
  expect(await check()).toBe(clean);

  writeFiles(project, change);
  const failing = await check();
  expect(failing).toMatch(/^exit 1[^]*App\/Job\.cs/);
  expect(await check('--no-cache')).toBe(failing);
});

test.each([
  [
    "another file's body",
    { 'Menu.cs': 'class Menu { void Build(Game.Ui.Button b) => b.OnClick(() => { }); }' },
    'Button.cs',
  ],
  ["a constant's value", { 'Sizes.cs': 'class Sizes { public const int Most = 300; }' }, 'Dice.cs'],
])('a hidden type becomes a collision by %s', async (_, change, reported) => {
  const project = folderOf({
    'Own.cs': 'namespace Game { public class Action { } class Random { public Random(byte seed) { } } }',
    'Button.cs': 'using System; namespace Game.Ui { class Button { public void OnClick(Action handler) { } } }',
    'Sizes.cs': 'class Sizes { public const int Most = 200; }',
    'Dice.cs': 'using System; namespace Game.Ui { class Dice { object Make() => new Random(Sizes.Most); } }',
    'namesake.json': '{ "rules": { "shadowed-import": "off" } }',
  });
  const env = { NAMESAKE_CACHE_DIR: folderOf() };
  expect(await start(project, ['check'], env).ended).toBe(0);
  writeFiles(project, change);
  const run = start(project, ['check'], env);
  expect([await run.ended, run.output]).toEqual([1, expect.stringContaining(`--> ${reported}`)]);
});

test('a DLL that is replaced is read again', async () => {
  const reference = '<Reference Include="Vendor"><HintPath>Vendor.dll</HintPath></Reference>';
  const [project, cache] = [folderOf({ 'App.csproj': sdkProject(reference), 'A.cs': 'using Sample;' }), folderOf()];
  const bindings = async (dll?: string): Promise<string> => {
    if (dll) fs.copyFileSync(dll, `${project}/Vendor.dll`);
    const run = start(project, ['bindings'], { NAMESAKE_CACHE_DIR: cache });
    await run.ended;
    return run.output;
  };
  expect(await bindings('fixtures/metadata/Sample.dll')).toContain('Sample -> N:Sample');
  expect(await bindings()).toContain('Sample -> N:Sample');
  expect(await bindings('fixtures/compiled/Barcode-f30f3ab0.dll')).toContain('Sample -> unresolved');
});
