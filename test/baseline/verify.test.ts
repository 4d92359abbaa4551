import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { Baseline } from '../../src/baseline/baseline.js';
import { takeSnapshot } from '../../src/baseline/record.js';
import { verify, type VerifyResult } from '../../src/baseline/verify.js';
import { rewrite } from '../../src/engine/engine.js';
import { fix } from '../../transforms/fix/index.js';
import { ROOT, solutionOf, type MemoryFiles } from '../support/solution.js';
import { NEWCOMER, projectOf, RUNNER } from './support.js';

const dll = fs.readFileSync(`${packageRoot()}/fixtures/metadata/Sample.dll`);
const REFERENCE = '<Reference Include="Sample" HintPath="Sample.dll" />';

async function baselineOf(files: MemoryFiles): Promise<Baseline> {
  return new Baseline(await takeSnapshot(await solutionOf(files)));
}

async function verified(files: MemoryFiles, changes: MemoryFiles): Promise<VerifyResult> {
  return verify(await solutionOf({ ...files, ...changes }), await baselineOf(files));
}

async function messages(files: MemoryFiles, changes: MemoryFiles): Promise<string[]> {
  return (await verified(files, changes)).findings.map(({ message }) => message);
}

describe('another framework', () => {
  const CACHE = `using System.Collections.Generic; using System.Linq; using System.Threading; using System; using Own;
    class Cache { Lock gate; List<Uri> keys; bool Has(int[] ids) => ids.Contains(1); }
    namespace Own { class Lock { } }`;
  const filesFor = (frameworks: string): MemoryFiles => ({ 'App.csproj': projectOf(frameworks), 'Cache.cs': CACHE });

  test('keeps the types that it only has in other assemblies', async () => {
    const result = await verified(filesFor('netstandard2.0'), filesFor('net8.0'));
    expect(result).toMatchObject({ findings: [], unknown: 0 });
    expect(result.verified).toBeGreaterThan(10);
  });

  test.each(['net10.0', 'net8.0;net10.0'])(
    '%s gets the meanings of net8.0, and its call for spans is no change',
    async (frameworks) => {
      const [baseline, solution] = [await baselineOf(filesFor('net8.0')), await solutionOf(filesFor(frameworks))];
      const { findings, unvouched } = await verify(solution, baseline);
      expect([findings.map(({ message }) => message), unvouched]).toEqual([
        [expect.stringContaining('meant class Own.Lock')],
        0,
      ]);
      const { after } = await rewrite(solution, fix({ baseline }));
      expect(after.workspace.text(`${ROOT}/Cache.cs`).text).toBe(CACHE.replace('Lock gate', 'Own.Lock gate'));
    },
  );

  test('can make a keyword of `field`', async () => {
    const files = {
      'App.csproj': projectOf('net8.0'),
      'A.cs': 'class A { int field; int P { get { return field; } } }',
    };
    expect(await messages(files, { 'App.csproj': projectOf('net10.0') })).toEqual([
      expect.stringContaining('meant field A.field'),
    ]);
  });
});

test('a class named `var` captures the keyword', async () => {
  const files = { 'A.cs': 'class A { void M() { var a = new A(); } }' };
  expect(await messages(files, { 'B.cs': 'class var { }' })).toEqual([
    '`var` meant the keyword, and now means class var',
  ]);
});

test('a method that became an extension is listed', async () => {
  const files = { 'A.cs': 'class A { void M(B b) => b.Run(); }', 'B.cs': 'class B { public void Run() { } }' };
  expect(
    await messages(files, { 'B.cs': 'class B { } static class E { public static void Run(this B b) { } }' }),
  ).toEqual(['`Run` meant method B.Run, and now means method E.Run']);
});

test('a newcomer beside a call on an unknown type gets a warning, and the call is counted', async () => {
  const files = {
    'A.cs':
      'using System.Linq; namespace N { class A { object M(bool b, int[] c) => (b ? c : Missing.Items).ToList(); } }',
  };
  const extension = 'namespace N { static class E { public static int ToList(this string s) => 0; } }';
  expect(await verified(files, { 'E.cs': extension })).toMatchObject({
    findings: [],
    unvouched: 1,
    notices: [{ line: 1, message: expect.stringContaining('may now go to method N.E.ToList') }],
  });
});

test("a project's new name changes no meaning", async () => {
  const files = { 'App.csproj': projectOf('net10.0'), 'A.cs': 'class A { A next; }' };
  expect(await verified(files, { 'App.csproj': undefined, 'Shop.csproj': projectOf('net10.0') })).toMatchObject({
    findings: [],
    verified: 1,
  });
});

test('a type from another assembly is a change, unless its old one forwards it there', async () => {
  const files = {
    'Sample/Sample.csproj': projectOf('net10.0'),
    'Sample/Types.cs': 'namespace System { public class Uri { } public class Version { } }',
    'App/App.csproj': projectOf('net10.0', '<ProjectReference Include="../Sample/Sample.csproj" Aliases="Old" />'),
    'App/A.cs': 'extern alias Old; using Old::System; class A { Uri forwarded; Version dropped; }',
  };
  const upgrade = {
    'App/App.csproj': projectOf('net10.0', REFERENCE),
    'App/Sample.dll': dll,
    'App/A.cs': 'using System; class A { Uri forwarded; Version dropped; }',
  };
  expect(await messages(files, upgrade)).toEqual([
    '`Version` meant class System.Version of Sample, and now means class System.Version of System.Runtime',
  ]);
});

test('a comment accepts one change', async () => {
  const accepted = RUNNER.replace('(); }', '(); } // namesake-ignore rebound-reference');
  expect(await messages({ 'Runner.cs': RUNNER }, { 'Runner.cs': accepted, 'Random.cs': NEWCOMER })).toEqual([]);
});

describe('a library that only one side could read', () => {
  const files = {
    'App.csproj': projectOf('net10.0', REFERENCE),
    'A.cs': 'using Own; namespace Sample { class A { Point a; } } namespace Own { class Point { } }',
  };

  test('brings no newcomer', async () => {
    expect(await verified(files, { 'Sample.dll': dll })).toMatchObject({ findings: [], unknown: 1 });
  });

  test('takes no symbol away', async () => {
    expect(await verified({ ...files, 'Sample.dll': dll }, { 'Sample.dll': undefined })).toMatchObject({
      findings: [],
      unknown: 1,
    });
  });
});

test.each([
  ['string Show(Money m) => "Sum: " + m;', 'string Show(Money m) => "Sum: " + m;', 1],
  ['object Keep(Money m) { object o = m; return o; }', 'object Keep(Money m) { string o = m; return o; }', 0],
])('once a class converts to a string, `%s` as `%s` has %i changes', async (old, now, count) => {
  const conversion = 'class Money { public static implicit operator string(Money m) => ""; }';
  const before = { 'Money.cs': 'class Money { }', 'Page.cs': `class Page { ${old} }` };
  expect(await messages(before, { 'Money.cs': conversion, 'Page.cs': `class Page { ${now} }` })).toHaveLength(count);
});
