import { bindings } from '../../src/api/bindings.js';
import { once } from '../../src/base/collections.js';
import { check } from '../../src/diagnostics/check.js';
import { optionsOf } from '../../src/diagnostics/collisions/collision.js';
import { surveyOf } from '../../src/diagnostics/collisions/survey.js';
import { describe as describeSymbol } from '../../src/symbols/display.js';
import { Invalidation } from '../../src/solution/incremental/invalidation.js';
import type { Solution } from '../../src/solution/solution.js';
import { affectedFiles } from '../../src/solution/incremental/affected-files.js';
import { changedDeclarations } from '../../src/solution/incremental/changes.js';
import { summaryOf } from '../../src/solution/incremental/declaration-summary.js';
import { sdkProject } from '../project/support.js';
import { generateProgram, isRemovable } from '../../scripts/generator/program.js';
import { Random } from '../../scripts/generator/random.js';
import { changesOf, ROOT, solutionOf } from '../support/solution.js';
import type { MemoryFiles } from '../support/solution.js';
import { syntaxOf } from '../syntax/support.js';

/** The files that a change affects, by their paths from the root. */
function affected(before: Solution, after: Solution, soughtByLibraries: string[] = []): string[] {
  const history = after.compilations.map((now, at) => {
    const was = before.compilations[at].files;
    const changed = [...was.keys(), ...now.files.keys()].filter((path) => was.get(path) !== now.files.get(path));
    return [now, new Map(changed.map((path) => [path, was.get(path)]))] as const;
  });
  const invalidation = new Invalidation(after.compilations, new Map(history), soughtByLibraries);
  return after.paths
    .filter((path) => after.bindersOf(path).some(({ compilation }) => invalidation.affects(compilation, path)))
    .map((path) => path.slice(ROOT.length + 1));
}

async function affectedBy(files: MemoryFiles, change: MemoryFiles, sought?: string[]): Promise<string[]> {
  const before = await solutionOf(files);
  return affected(before, await before.with(changesOf(change)), sought);
}

describe('a change reaches', () => {
  const FILES = {
    'Caller.cs': 'class Caller { void Run(Shelf shelf) { shelf.Top.Open(); } }',
    'Crate.cs': 'class Crate { public void Open() { } }',
    'Other.cs': 'namespace Yard { [Mark] class Other { int Run(string text) => text.Weigh(); } }',
    'Shelf.cs': 'class Shelf { public Crate Top; }',
  };
  const ALL = Object.keys(FILES);

  test.each([
    ['its own file, from a body', { 'Crate.cs': 'class Crate { public void Open() { return; } }' }, ['Crate.cs']],
    ['its own file, as a type that nobody names', { 'New.cs': 'namespace Yard { class Barrel { } }' }, ['New.cs']],
    [
      'a file that gets there through a signature',
      { 'Crate.cs': 'struct Crate { public void Open() { } }' },
      ['Caller.cs', 'Crate.cs', 'Shelf.cs'],
    ],
    ['those that spell a member that went', { 'Crate.cs': 'class Crate { }' }, ['Caller.cs', 'Crate.cs']],
    [
      'its own file, as a member that only others than its users spell',
      { 'Crate.cs': 'class Crate { public void Open() { } int Weigh; }' },
      ['Crate.cs'],
    ],
    [
      'those that declare the name of a new member',
      { 'Crate.cs': 'class Crate { public void Open() { } void Run() { } }' },
      ['Caller.cs', 'Crate.cs'],
    ],
    ...['Crate(int size) { }', 'int this[int at] => 0;', 'class Lid { }', 'void GetEnumerator() { }'].map(
      (member): [string, MemoryFiles, string[]] => [
        `all the users of a class that gains ${member}`,
        { 'Crate.cs': `class Crate { public void Open() { } ${member} }` },
        ['Caller.cs', 'Crate.cs', 'Shelf.cs'],
      ],
    ),
    [
      'all the users of a class whose file gains a using',
      { 'Crate.cs': 'using Yard; class Crate { public void Open() { } }' },
      ['Caller.cs', 'Crate.cs', 'Shelf.cs'],
    ],
    ['those that named a file that went', { 'Shelf.cs': undefined }, ['Caller.cs']],
    ['the other declarations of its name', { 'New.cs': 'class Caller { }' }, ['Caller.cs', 'New.cs']],
    ['those that spell a new namespace', { 'New.cs': 'namespace Yard.Shelf { }' }, ['Caller.cs', 'New.cs', 'Shelf.cs']],
    ['an attribute without its suffix', { 'New.cs': 'class MarkAttribute { }' }, ['New.cs', 'Other.cs']],
    [
      'the calls of an extension',
      { 'New.cs': 'static class X { public static int Weigh(this string s) => 0; }' },
      ['New.cs', 'Other.cs'],
    ],
    ['everything, as a global using', { 'Z.cs': 'global using Yard;' }, [...ALL, 'Z.cs']],
    ['everything, as a type of System', { 'Z.cs': 'namespace System { struct Index { } }' }, [...ALL, 'Z.cs']],
    ['everything, as text that does not parse', { 'Z.cs': 'class Z { int }' }, [...ALL, 'Z.cs']],
  ])('%s', async (_, change, expected) => {
    expect(await affectedBy(FILES, change)).toEqual(expected);
  });

  test('everything, where a DLL looks for the type', async () => {
    expect(await affectedBy(FILES, { 'Z.cs': 'class Sought { }' }, ['Sought'])).toEqual([...ALL, 'Z.cs']);
  });

  test('every part of a type whose base changed', async () => {
    const files = {
      'A.cs': 'partial class Part : Root { }',
      'B.cs': 'partial class Part { }',
      'C.cs': 'class Root { }',
    };
    expect(await affectedBy(files, { 'C.cs': 'class Root { class File { } }' })).toEqual(['A.cs', 'B.cs', 'C.cs']);
  });

  test('the users of an interface that gains its first member, and so is no COM class', async () => {
    const files = { 'A.cs': 'interface IBook : IBase { }', 'B.cs': 'class B { object book = new IBook(); }' };
    expect(await affectedBy(files, { 'A.cs': 'interface IBook : IBase { void Read(); }' })).toEqual(['A.cs', 'B.cs']);
  });

  test('a record whose parameter has the name of a new member of its base', async () => {
    const files = { 'A.cs': 'record Root { }', 'B.cs': 'record Leaf(int Size) : Root;' };
    expect(await affectedBy(files, { 'A.cs': 'record Root { public int Size; }' })).toEqual(['A.cs', 'B.cs']);
  });

  test('top-level statements, from another part of their class', async () => {
    const files = { 'Main.cs': 'Help();', 'Part.cs': 'partial class Program { static void Help() { } }' };
    expect(await affectedBy(files, { 'Part.cs': 'partial class Program { }' })).toEqual(['Main.cs', 'Part.cs']);
  });

  test("the calls of an extension, from another part of the extension's class", async () => {
    const files = {
      'A.cs': 'static partial class Text { }',
      'B.cs': 'static partial class Text { public static int Cut(this string s) => 0; }',
      'C.cs': 'class User { int n = "".Cut(); }',
    };
    expect(await affectedBy(files, { 'A.cs': 'public static partial class Text { }' })).toEqual([
      'A.cs',
      'B.cs',
      'C.cs',
    ]);
  });

  test("the projects that reference a global using's own, and no others", async () => {
    const files = {
      'App/App.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
      'App/A.cs': 'class A { }',
      'Lib/Lib.csproj': sdkProject(),
      'Lib/L.cs': '',
      'Tool/Tool.csproj': sdkProject(),
      'Tool/T.cs': 'class T { }',
    };
    expect(await affectedBy(files, { 'Lib/L.cs': 'global using System;' })).toEqual(['App/A.cs', 'Lib/L.cs']);
  });
});

test('in generated programs, a file that a change does not reach keeps its bindings, suspects and findings', async () => {
  const resultsOf = (solution: Solution): ((file: string) => unknown) => {
    const rows = [...bindings(solution)];
    const findings = once(() => check(solution).findings);
    return (file) => {
      const suspects = solution
        .bindersOf(`${ROOT}/${file}`)
        .flatMap((binder) => surveyOf(binder).collisions)
        .map((each) => [each.kind, each.node, optionsOf(each).map(({ symbol }) => describeSymbol(symbol))]);
      // What becomes of a suspect is for elimination to say, which reads other files' bodies. The cache knows that.
      const own = suspects.length > 0 ? [] : findings().filter(({ path }) => path.endsWith(file));
      return {
        rows: rows.filter((row) => row.file === file),
        suspects,
        findings: own.map(({ start, message }) => [start, message]),
      };
    };
  };
  let spared = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const [program, random] = [generateProgram(seed), new Random(seed)];
    const sources = Object.keys(program).filter((path) => path.endsWith('.cs'));
    const edited = random.pick(sources);
    const lines = program[edited].split('\n');
    const removed = random.pick(lines.filter(isRemovable));
    const before = await solutionOf(program);
    const after = await before.with(changesOf({ [edited]: lines.filter((line) => line !== removed).join('\n') }));
    const reached = affected(before, after);
    const others = sources.filter((each) => !reached.includes(each));
    if (others.length === 0) continue;
    const [was, now] = [resultsOf(before), resultsOf(after)];
    for (const file of others) {
      expect({ seed, file, results: now(file) }).toEqual({ seed, file, results: was(file) });
      spared++;
    }
  }
  expect(spared).toBeGreaterThan(50);
});

describe('the declaration summary of a file', () => {
  const keysOf = (text: string): string[] =>
    [...summaryOf(syntaxOf(text)).declarations.values()].map(({ key, spelling }) => key + spelling);

  test('stays the same where only bodies, comments and spacing change', () => {
    const edited = 'class A { void F() { { int x = 1; } } /* why */  int n = 2;\n class B { } }';
    expect(keysOf(edited)).toEqual(keysOf('class A { void F() { } int n = 1; class B { } }'));
    expect(keysOf(edited).join()).toContain('"F"');
  });

  test.each([
    ['class A { List<int> n; }', 'class A { List<long> n; }'],
    ['class A { int[] n; }', 'class A { int[,] n; }'],
    ['class A { dynamic n; }', 'class A { @dynamic n; }'],
    ['class A { void F(int n) { } }', 'class A { void F(int n = 0) { } }'],
    ['class A<T> where T : B { }', 'class A<T> where T : C { }'],
    ['class A { class B { } }', 'class A { } class B { }'],
    ['using X; namespace N { class A { } }', 'namespace N { using X; class A { } }'],
    ['namespace N { using X; class A { } } namespace N { }', 'namespace N { class A { } } namespace N { using X; }'],
    ['class A { int n; } class B { }', 'class A { } class B { int n; }'],
    ['class A { }', 'class A { } class A { }'],
    ['class A { X.B n; }', 'class A { Y.B n; }'],
    ['class A { B<int>.C n; }', 'class A { B.C<int> n; }'],
    ['var top = 1;', 'var top = "";'],
  ])('differs between %s and %s', (one, other) => {
    expect(keysOf(one)).not.toEqual(keysOf(other));
    expect(changedDeclarations(new Map([['A.cs', syntaxOf(other)]]), new Map([['A.cs', syntaxOf(one)]]))).not.toEqual(
      [],
    );
  });
});

describe('check and the verifier', () => {
  const crate = (member: string): MemoryFiles => ({ 'Crate.cs': `class Crate { ${member} }` });
  const seeCaller = async (was: string, now: string): Promise<boolean[]> => {
    const before = await solutionOf({ ...crate(was), 'Caller.cs': 'class Caller { object o = new Crate().Open(1); }' });
    const after = await before.with(changesOf(crate(now)));
    return [affected(before, after).includes('Caller.cs'), affectedFiles(before, after).has(`${ROOT}/Caller.cs`)];
  };

  test.each([
    ['List<int> Open(int a);', 'List<long> Open(int a);'],
    ['int[] Open(int a);', 'long[] Open(int a);'],
    ['A<int>.B Open(int a);', 'A<long>.B Open(int a);'],
    ['int Open(int a, int b = 0);', 'int Open(int a, int b);'],
    ['int Open(int a);', 'int Open(ref int a);'],
    ['int Open<T>(T a);', 'int Open<T>(T a) where T : class;'],
  ])('both see a caller affected where `%s` becomes `%s`', async (was, now) => {
    expect(await seeCaller(was, now)).toEqual([true, true]);
  });

  test('differ on a qualifier, whose meaning the verifier compares where it is written', async () => {
    expect(await seeCaller('List<Uri> Open(int a);', 'List<System.Uri> Open(int a);')).toEqual([true, false]);
  });
});
