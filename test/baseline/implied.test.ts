import { Baseline } from '../../src/baseline/baseline.js';
import { takeSnapshot } from '../../src/baseline/record.js';
import { verify } from '../../src/baseline/verify.js';
import { solutionOf } from '../support/solution.js';
import { projectOf } from './support.js';

const USINGS = 'using System; using System.Collections.Generic; using System.Linq; using System.Threading.Tasks;';
const LIST = 'public int Count => 1; public int this[int i] => 1; public X Slice(int a, int b) => this;';
const EQUALS = (type: string): string =>
  `public static bool operator ==(${type} a, ${type} b) => true; public static bool operator !=(${type} a, ${type} b) => true;`;
const TRUTH = (type: string): string =>
  `public static bool operator true(${type} a) => true; public static bool operator false(${type} a) => true;`;
const [VIRTUAL, OVERRIDE] = ['virtual', 'override'].map((word) => `public ${word} void Run() { }`);
const DISPOSABLE = 'class B : IDisposable { public void Dispose() { } }';
const RUNS = 'interface I { void Run(); }';

/** Code in which `«old|new»` is the change, and the meanings before and after it. None where `verify` must pass it. */
// prettier-ignore
const ROWS: readonly (readonly [code: string, was?: string, now?: string])[] = [
  [`class X { ${LIST} «|public int Length => 2;» int F() => this[^1]; }`, 'X.Count', 'X.Length'],
  [`class X { ${LIST} «|public int Length => 2;» X F() => this[1..]; }`, 'X.Count', 'X.Length'],
  [`class X { ${LIST} «|public int Length => 2;» bool F() => this is [1]; }`, 'X.Count', 'X.Length'],
  ['class X : List<int> { «|public new int Count => 2;» int F() => this[^1]; }', 'List<T>.Count', 'X.Count'],
  [`class X { ${LIST} «|public long Length => 2;» int F() => this[^1]; }`],
  ['class X { public int «Count|Length» => 1; public int this[int i] => 1; int F() => this[^1]; }'],
  [`class X { ${LIST} «|public int this[Index i] => 2;» bool F() => this is [1]; }`, 'this[System.Int32]', 'this[System.Index]'],
  [`class X { ${LIST} «|public X this[Range r] => this;» bool F() => this is [.. var r]; }`, 'X.Slice', 'X.this'],
  [`class X { «|${EQUALS('X')}» bool F(X a) => (1, a) == (1, this); }`, 'built-in', 'X.op_Equality'],
  [`class X { «${EQUALS('X')}|» bool F((X, (int, X)) a) => a.Item2 != (1, null); }`, 'X.op_Inequality', 'built-in'],
  [`class B { ${EQUALS('B')} } class X : B { «|${EQUALS('X')}» bool F((int, (int, X))? a) => a == a; }`, 'B.op_Equality', 'X.op_Equality'],
  [`class X { ${EQUALS('X')} «|int n;» bool F(X a) => (1, a) == (1, this); }`],
  [`${RUNS} class X : I { public void Run() { } «|void I.Run() { }» }`, 'X.Run', 'X.I.Run'],
  [`${RUNS} class X : I { «public void Run|void I.Run»() { } }`],
  [`${RUNS} class A { public void Run() { } } class B : A { «|public new void Run() { }» } class X : B, I { }`, 'A.Run', 'B.Run'],
  [`${RUNS} class B { public virtual void Run() { } } class X : B, I { «|public override void Run() { }» }`],
  [`${RUNS} class B : I { public void Run() { } } class X : B { «|public new void Run() { }» }`],
  ['interface I { void Run(«int|long» n) { } } class X : I { public void Run(int n) { } }', 'X.Run', 'I.Run'],
  ['interface I { void Run(«int|long» n); } class X : I { public void Run(«int|long» n) { } }'],
  ['interface I<T> { T P { get; } } interface J : I<int> { } class B { public int P => 1; } class X : B, J { «|public new int P => 2;» }', 'B.P', 'X.P'],
  [`${DISPOSABLE} class X : B«|, IDisposable» { public new void Dispose() { } void F() { using var a = this; } }`, 'B.Dispose', 'X.Dispose'],
  [`${DISPOSABLE} class X : B { «|public new void Dispose() { }» void F() { using (this) { } } }`],
  ['class B { public ValueTask DisposeAsync() => default; } class X : B { «|public new ValueTask DisposeAsync() => default;» async Task F() { await using (this) { } } }', 'B.DisposeAsync', 'X.DisposeAsync'],
  ['ref struct X : IDisposable { void IDisposable.Dispose() { } «|internal void Dispose() { }» void F() { using (this) { } } }', 'X.IDisposable.Dispose', 'X.Dispose'],
  ['class B { public int Current => 1; public bool MoveNext() => false; } class X : B { «|public new bool MoveNext() => false;» public X GetEnumerator() => this; void F() { foreach (var n in this) { } } }', 'B.MoveNext', 'X.MoveNext'],
  ['class X { «public static implicit operator string(X a) => "";|» string F() => "a" + this; }', 'X.op_Implicit', 'built-in'],
  ['class X { «public static implicit operator string(X a) => "";|» void F() { «string|var» a = this; } }'],
  [`class B { ${TRUTH('B')} } class X : B { «|${TRUTH('X')}» void F() { if (this) { } } }`, 'B.op_True', 'X.op_True'],
  [`class A { ${VIRTUAL} } class B : A { «|new ${VIRTUAL}» } class X : B { ${OVERRIDE} }`, 'A.Run', 'B.Run'],
  [`class A { ${VIRTUAL} } class B : A { «|${OVERRIDE}» } class X : B { ${OVERRIDE} }`],
  [`class A { «|${VIRTUAL}» } class B : A { «${VIRTUAL}|${OVERRIDE}» } class X : B { ${OVERRIDE} }`],
  [`class A { ${VIRTUAL} } class B { ${VIRTUAL} } class X : «A|B» { ${OVERRIDE} }`],
  [`class X { «|${EQUALS('X')}» void F(X a) {\n#if OLD\n_ = a == a;\n#endif\n} }`, 'built-in', 'X.op_Equality'],
  ['class X { «void Put(int n) { }|» void Put(long n) { } void F() {\n#if OLD\nPut(1);\n#endif\n} }', 'Put(System.Int32)', 'Put(System.Int64)'],
  ['class X { void Put(long n) { } void F() => Put(1);\n«|#if OLD\nvoid Put(int n) { }\n#endif»\n}', 'Put(System.Int64)', 'Put(System.Int32)'],
  ['class X { void Put(long n) { } void F() => Put(1); «|int n;»\n#if OLD\nvoid Put(int n) { }\n#endif\n}'],
  ['class X { «|void Put(int n) { }» void Put(long n) { } void F() {\n#if OLD\nPut(1);\n#endif\n}\n«|#if NEW\nint n;\n#endif»\n}', 'Put(System.Int64)', 'Put(System.Int32)'],
];

const solutionWith = (code: string, side: '$1' | '$2'): ReturnType<typeof solutionOf> =>
  solutionOf({ 'App.csproj': projectOf('net10.0'), 'A.cs': USINGS + code.replace(/«(.*?)\|(.*?)»/gs, side) });

test.each(ROWS.map(([code, was, now]) => ({ code, was, now })))('$code', async ({ code, was, now }) => {
  const baseline = new Baseline(await takeSnapshot(await solutionWith(code, '$1')));
  const { findings } = await verify(await solutionWith(code, '$2'), baseline);
  expect(findings.map(({ message }) => message.split(', and now means '))).toEqual(
    was && now ? [[expect.stringContaining(was), expect.stringContaining(now)]] : [],
  );
});

test('a snapshot that lacks them raises no alarm, and vouches for none', async () => {
  const code = `class X { ${EQUALS('X')} bool F(X a) => (1, a) == (1, a);\n#if OLD\nbool G(X a) => a == a;\n#endif\n}`;
  const solution = await solutionWith(code, '$1');
  const snapshot = await takeSnapshot(solution);
  const files = snapshot.files.map((file) => ({
    ...file,
    views: file.views.map((view) => ({ ...view, uses: {}, implied: undefined })),
  }));
  expect(await verify(solution, new Baseline({ ...snapshot, files }))).toMatchObject({ findings: [], unvouched: 2 });
});
