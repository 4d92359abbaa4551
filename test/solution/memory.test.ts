/** `check` passes over the files in which an earlier run found nothing. Only the built command has a cache. */
import { outlineOf } from '../../src/syntax/outline.js';
import { sdkProject } from '../projects/support.js';
import { folderOf, writeFiles } from '../support/folder.js';
import { start } from '../support/process.js';
import { ROOT, solutionOf } from '../support/solution.js';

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
  const quiet = await check();
  expect(quiet).toMatch(/^exit 0/);
  expect(await check()).toBe(quiet);

  writeFiles(project, change);
  const loud = await check();
  expect(loud).toMatch(/^exit 1[^]*App\/Job\.cs/);
  expect(await check('--no-cache')).toBe(loud);
});

async function outline(text: string): Promise<string | undefined> {
  return outlineOf((await solutionOf({ 'A.cs': text })).bindersOf(`${ROOT}/A.cs`)[0].syntax);
}

test('an outline stays the same where only bodies, comments and spacing change', async () => {
  const edited = 'class A { void F() { { int x = 1; } } /* why */  int n = 2;\n class B { } }';
  expect(await outline(edited)).toBe(await outline('class A { void F() { } int n = 1; class B { } }'));
  expect(await outline(edited)).toContain('"F"');
});

test.each([
  ['class A { List<int> n; }', 'class A { List<long> n; }'],
  ['class A { int[] n; }', 'class A { int[,] n; }'],
  ['class A { dynamic n; }', 'class A { @dynamic n; }'],
  ['class A { void F(int n) { } }', 'class A { void F(int n = 0) { } }'],
  ['class A<T> where T : B { }', 'class A<T> where T : C { }'],
  ['class A { class B { } }', 'class A { } class B { }'],
  ['using X; namespace N { }', 'namespace N { using X; }'],
])('the outlines of %s and %s differ', async (one, other) => {
  expect(await outline(one)).not.toBe(await outline(other));
});

test.each(['int top = 1;', 'class A { int }'])('%s has no outline', async (text) => {
  expect(await outline(text)).toBeUndefined();
});
