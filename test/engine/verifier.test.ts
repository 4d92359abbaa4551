import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { write } from '../../src/api/write.js';
import { combine, rewrite } from '../../src/engine/engine.js';
import { openSolution } from '../../src/solution/open.js';
import { openWorkspace } from '../../src/project/open.js';
import { ROOT, solutionOf } from '../support/solution.js';

/** A transform that replaces text, as a careless author's might. */
function replacing(file, old, text, more = {}) {
  return ({ workspace }) => {
    const path = `${workspace.cwd}/${file}`;
    const start = workspace.text(path).text.indexOf(old);
    expect(start).toBeGreaterThanOrEqual(0);
    const place = { path, start, end: start + old.length };
    return { changes: [{ summary: 'replaced', place, edits: [{ ...place, insert: text }], ...more }] };
  };
}

async function outcome(files, transform, options = {}) {
  const plan = await rewrite(await solutionOf(files), transform, options);
  const texts = plan.files.map(({ path, after }) => [path.slice(ROOT.length + 1), Buffer.from(after).toString()]);
  return { written: Object.fromEntries(texts), reasons: plan.declined.map(({ message }) => message).join('\n'), plan };
}

const project = (items = '', sdk = 'Microsoft.NET.Sdk') =>
  `<Project Sdk="${sdk}"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

test('a wrong edit that still compiles never reaches the disk', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-'));
  try {
    const text = 'class Clock { System.Timers.Timer tick; }\n';
    writeFileSync(join(folder, 'Clock.cs'), text);
    const solution = await openSolution(openWorkspace({ cwd: folder }), { cache: false });
    const plan = await rewrite(solution, replacing('Clock.cs', 'Timers.Timer', 'Threading.Timer'));
    await write(plan);
    expect(plan.declined).toHaveLength(1);
    expect(readFileSync(join(folder, 'Clock.cs'), 'utf8')).toBe(text);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('a plan that the engine did not make is neither written nor combined', async () => {
  const { plan } = await outcome({ 'A.cs': 'class A { }' }, replacing('A.cs', '{ }', '{}'));
  await expect(write({ ...plan })).rejects.toThrow('only a plan');
  expect(() => combine([{ ...plan }])).toThrow('only verified plans');
});

describe('declined', () => {
  const guard = `using System.Runtime.CompilerServices;
    static class Guard { public static void That(bool holds, [CallerArgumentExpression("holds")] string text = null) { } }`;
  test.each([
    ['a name that does not resolve', 'class A { int n; }', 'int', 'Missing', 'would not resolve'],
    ['a type in place of a value', 'class A { object o = 1; }', '1', 'A', 'would not resolve'],
    ['text that does not parse', 'class A { int n; }', 'n;', 'n = (;', 'would not parse'],
    ['a removed reference', 'class A { System.Uri u; }', 'System.Uri', 'object', 'removes `Uri`'],
    [
      'a local that captures a field',
      'class A { int n; int F() { return n; } }',
      'return',
      'int n = 1; return',
      'no spelling',
    ],
    [
      'two types that change places',
      'using System; class A { Uri a; Guid b; }',
      'Uri a; Guid',
      'Guid a; Uri',
      'removes',
    ],
    [
      'a local that captures a local',
      'class A { void F(int n) { System.Func<int, int> f = m => n; } }',
      'm =>',
      'n =>',
      'another local',
    ],
    ['a type that lands in another namespace', 'namespace Old { class A { } }', 'Old', 'New', 'renames the type `A`'],
    ['a type named var', 'class A { void F() { var n = 1; } }', 'class A', 'class var { } class A', 'a keyword'],
    ['a using below a class', 'class A { }\n// end\n', '// end', 'using System;', /allows none|not parse/],
    ['a using of a type', 'class A { }', 'class', 'using System.Math; class', 'wrong kind'],
    [
      'a second alias of one name',
      'using T = System.Uri; class A { }',
      'class',
      'using T = System.Guid; class',
      'twice',
    ],
    [
      'a changed nameof',
      'using T = System.Uri; class A { string s = nameof(T); }',
      'nameof(T)',
      'nameof(System.Uri)',
      'removes `T`',
    ],
    [
      'a captured argument',
      `${guard} class A { void F() => Guard.That(1 > 0); }`,
      '1 > 0',
      '1 >  0',
      'receives the text',
    ],
    [
      'a tie that the edit would settle',
      'using System.Timers; using System.Threading; class A { Timer t; }',
      'using System.Timers;',
      '',
      'nothing says',
    ],
    [
      'a name in a branch that is not live',
      'class A {\n#if NEVER\n System.Uri u;\n#endif\n}',
      'Uri',
      'Guid',
      'removes `Uri`',
    ],
  ])('%s', async (_, text, old, insert, reason) => {
    const { written, reasons } = await outcome({ 'A.cs': text }, replacing('A.cs', old, insert));
    expect(written).toEqual({});
    expect(reasons).toMatch(reason);
  });

  test('an edit whose repair would be in a generated file', async () => {
    const files = { 'A.cs': 'namespace App { }', 'B.g.cs': 'using System; namespace App { class B { Random dice; } }' };
    const { written, reasons } = await outcome(files, replacing('A.cs', '{ }', '{ class Random { } }'));
    expect(written).toEqual({});
    expect(reasons).toContain('generated');
  });
});

describe('repaired', () => {
  test('a new type that would capture a name in another file', async () => {
    const files = { 'A.cs': 'namespace App { }', 'B.cs': 'using System; namespace App { class B { Random dice; } }' };
    const { written, plan } = await outcome(files, replacing('A.cs', '{ }', '{ class Random { } }'));
    expect(written['B.cs']).toBe('using System; namespace App { class B { System.Random dice; } }');
    expect(plan.verified).toBeGreaterThan(0);
  });

  test('a respelling with the same meaning needs no declaration of intent', async () => {
    const { written } = await outcome(
      { 'A.cs': 'using System; class A { Uri u; }' },
      replacing('A.cs', 'Uri', 'global::System.Uri'),
    );
    expect(written['A.cs']).toBe('using System; class A { global::System.Uri u; }');
  });

  test('a query whose methods would go out of sight', async () => {
    const text =
      'namespace App\n{\n    using System.Linq;\n\n    class A { object q = from n in new int[0] select n; }\n}\n';
    const { written } = await outcome({ 'A.cs': text }, replacing('A.cs', '    using System.Linq;\n\n', ''));
    expect(written['A.cs']).toContain('using System.Linq;');
  });

  test('independent changes are kept when one is declined', async () => {
    const files = { 'A.cs': 'class A { int n; }', 'B.cs': 'class B { int n; }' };
    const both = (solution) => ({
      changes: [replacing('A.cs', 'int', 'Missing'), replacing('B.cs', 'int', 'long')].flatMap(
        (each) => each(solution).changes,
      ),
    });
    expect((await outcome(files, both)).written).toEqual({ 'B.cs': 'class B { long n; }' });
    expect((await outcome(files, (solution) => ({ ...both(solution), isAllOrNothing: true }))).written).toEqual({});
  });
});

describe('what could not be read', () => {
  const files = {
    'App.csproj': project('<PackageReference Include="Unrestored.Example" Version="1.0.0" />'),
    'A.cs': 'using Unrestored.Example;\nnamespace App.Web { class A { Widget w; } }',
  };
  const importing = replacing('A.cs', 'class', 'using System.Text; class');

  test('declines an edit that changes where an unknown name is looked up, unless told', async () => {
    expect((await outcome(files, importing)).reasons).toContain('--allow-unknown');
    const { written, plan } = await outcome(files, importing, { allowUnknown: true });
    expect(written['A.cs']).toContain('using System.Text;');
    expect(plan.unknown).toBeGreaterThan(0);
  });

  test('lets pass an edit that does not', async () => {
    expect((await outcome(files, replacing('A.cs', 'w;', 'widget;'))).written['A.cs']).toContain('widget;');
  });

  test('declines a global using that may make a name in a broken block of Razor ambiguous', async () => {
    const razor = {
      'App.csproj': project('', 'Microsoft.NET.Sdk.Razor'),
      'Globals.cs': 'global using System.Threading;\n',
      'Clock.razor': '<p>@(new Timer(null)</p>',
    };
    const tying = replacing('Globals.cs', '\n', '\nglobal using System.Timers;\n');
    expect((await outcome(razor, tying)).reasons).toContain('file spells `Timer`');
    const { plan } = await outcome(razor, tying, { allowUnknown: true });
    expect(plan.notices.map(({ message }) => message).join()).toContain('not verified');
    expect((await outcome(razor, replacing('Globals.cs', '\n', '\nglobal using System.Text;\n'))).reasons).toBe('');
  });
});

describe('an intent waives nothing that the proposal does not declare', () => {
  const meaning = { id: 'T:B.Job', assembly: 'App' };
  const retargeting = (policy) => (solution) => {
    const path = `${ROOT}/Use.cs`;
    const offset = solution.workspace.text(path).text.indexOf('Job');
    const place = { path, start: offset, end: offset + 3 };
    return { changes: [{ summary: 'retargeted', place, intents: [{ path, offset, meaning }] }], policy };
  };
  const jobs = 'namespace A { class Job { public int Size; } } namespace B { class Job { public int Size; } }';

  test.each([
    ['allowsUnparsedText', 'using A; class Use { Job job; void M() { int x = = ; } }', 'does not parse'],
    ['allowsNewBaseTypes', 'using A; class Use : Job { int M() => Size; }', '`Size` means'],
  ])('%s', async (waiver, use, reason) => {
    const files = { 'App.csproj': project(), 'Jobs.cs': jobs, 'Use.cs': use };
    const strict = await outcome(files, retargeting(undefined));
    expect(strict.written).toEqual({});
    expect(strict.reasons).toContain(reason);
    const waived = await outcome(files, retargeting({ [waiver]: true }));
    expect(waived.written['Use.cs']).toContain('B.Job');
  });
});

test('a transform that adds an overload is declined where that takes a call in another file', async () => {
  const files = {
    'Cache.cs': 'class Cache { public void Put(object value) { } /**/ }',
    'Page.cs': 'class Page { void Keep(Cache cache) => cache.Put("html"); }',
  };
  const { written, reasons } = await outcome(files, replacing('Cache.cs', '/**/', 'public void Put(string text) { }'));
  expect([written, reasons]).toEqual([{}, expect.stringContaining('Cache.Put(System.String)')]);
});
