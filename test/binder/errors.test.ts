import type { FileBinder } from '../../src/binder/binding.js';
import { errorsIn } from '../../src/binder/checker.js';
import { ROOT, solutionOf } from '../support/solution.js';
import { projectWith } from './support.js';

const USINGS = ['', '.Collections.Generic', '.Drawing', '.IO', '.Linq.Expressions', '.Threading', '.Threading.Tasks']
  .map((name) => `using System${name};`)
  .join('');

const [CLASS, STRUCT, REF] = ['class', 'struct', 'ref struct'].map((kind) => `public ${kind} X { public int N; }`);
const withMember = (member: string): string => `public class X { public ${member} }`;
const PROPERTY = withMember('int N { get; set; }');
const [CONSTANT, READ_ONLY] = [withMember('const int N = 1;'), withMember('static readonly int N = 1;')];
const attribute = (usage: string, members = ''): string =>
  `[AttributeUsage(${usage})] public class X : Attribute { ${members} }`;
const PAIR = 'struct X { public int N, O; }';
const [TREE, DELEGATE] = ['using X = Expression<Func<int, int>>;', 'delegate int X(int n);'];
const converts = (type: string): string => `public static implicit operator ${type}(X a) => 1;`;
const inFramework = (name: string): string => `using X = ${name};`;

/** Code that names `X`, the error that one meaning of `X` causes, that meaning, and one with which it compiles. */
// prettier-ignore
const ROWS: readonly (readonly [use: string, code: string, bad: string, good: string])[] = [
  ['class C { X a; }', 'CS8345', REF, STRUCT],
  ['class C { X P { get; set; } }', 'CS8345', REF, STRUCT],
  ['class C { void F(X[] a) { } }', 'CS0611', REF, STRUCT],
  ['class C { void F(X? a) { } }', 'CS9244', REF, STRUCT],
  ['class C { async Task F(X a) { await Task.Yield(); } }', 'CS4012', REF, STRUCT],
  ['class C { Func<int> F(X a) => () => a.N; }', 'CS9108', REF, STRUCT],
  ['class C { string F(X a) => a.ToString(); }', 'CS0029', REF, STRUCT],
  ['class C { volatile X a; }', 'CS0677', STRUCT, CLASS],
  ['struct C { X a; }', 'CS0523', 'struct X { C c; }', 'class X { C c; }'],
  ['class C { void F() { Span<X> a = stackalloc X[1]; } }', 'CS0208', 'record struct X(string S);', STRUCT],
  ['class C { void F() { Span<X> a = stackalloc X[1]; } }', 'CS0208', inFramework('CancellationToken'), STRUCT],
  ['class C { int n = sizeof(X); }', 'CS0233', STRUCT, 'enum X { }'],
  ['unsafe class C { int n = sizeof(X) + X.N; }', 'CS0120', STRUCT, 'static class X { public static int N; }'],
  ['class C { bool F(X a) => a is null; }', 'CS0037', STRUCT, CLASS],
  ['class C { void F() { X a; a.N = 1; } }', 'CS0165', CLASS, STRUCT],
  ['class C { X F() { X a; a.N = 1; return a; } }', 'CS0165', PAIR, STRUCT],
  ['class C { X F() { X a; return a; } }', 'CS0165', inFramework('Point'), 'struct X { }'],
  ['class C { X F(int n) { X a; switch (n) { case 1: a = default; break; default: a.N = 2; break; } return a; } }', 'CS0165', PAIR, STRUCT],
  ['class C { X F(int n) { X a; try { a.N = n; } finally { n++; } return a; } }', 'CS0165', 'struct X { public int N; int P { get; } }', 'unsafe struct X { public int N; fixed byte b[4]; }'],
  ['class C { bool F(bool b, out X a) { if (b) { a = default; return false; } a.N = 1; return true; } }', 'CS0177', PAIR, STRUCT],
  ['class C { void F(out X a) { a.N = 1; } }', 'CS0269', CLASS, STRUCT],
  ['class C { int n = X.N * 2000000000, m = unchecked(X.N * 2000000000); }', 'CS0220', withMember('const int N = 2;'), CONSTANT],
  ['class C { object n = (X)300; }', 'CS0221', 'enum X : byte { }', 'enum X { }'],
  ['class C { int n = 1 / X.N; }', 'CS0020', withMember('const int N = 0;'), CONSTANT],
  ['class C { ref int F(X a) => ref a.N; }', 'CS8167', STRUCT, CLASS],
  ['class C { ref int F() { X a = default; return ref a.N; } }', 'CS8169', STRUCT, CLASS],
  ['class C { X F() { Span<int> s = stackalloc int[1]; return new X(s); } }', 'CS8347', 'ref struct X { public X(Span<int> s) { } }', 'ref struct X { public X(scoped Span<int> s) { } }'],
  ['class C { X e = n => { return n; }; }', 'CS0834', TREE, DELEGATE],
  ['class C { X e = n => "".Trim()?.Length ?? 1; }', 'CS8072', TREE, DELEGATE],
  ['class C { X e = n => n is > 1 ? 1 : 2; }', 'CS8122', TREE, DELEGATE],
  ['class C { Expression<Func<X, int>> e = a => a.N; }', 'CS8153', withMember('ref int N => throw null;'), CLASS],
  ['class C { Expression<Func<X>> e = () => default(X); }', 'CS8640', REF, STRUCT],
  ['class C : X { public int N => 1; }', 'CS9031', withMember('required int N { get; set; }'), PROPERTY],
  ['class C { long F(X a) => a; }', 'CS0457', `class X { ${converts('int')} ${converts('uint')} }`, `class X { ${converts('int')} ${converts('short')} }`],
  ['class C { ref Exception F(ref X a) => ref a; }', 'CS8151', 'class X : Exception;', inFramework('Exception')],
  ['static class C { extension(Uri) { public static int operator -(X a) => 1; } }', 'CS9317', CLASS, inFramework('Uri')],
  ['interface C<out T> { X<T> F(); }', 'CS1961', 'class X<T>;', 'interface X<out T>;'],
  ['interface I { void F<T>() where T : Exception; } class C : I { public void F<T>() where T : X { } }', 'CS0425', CLASS, inFramework('Exception')],
  ['unsafe class C { int F(X a) => a.N[1]; }', 'CS0021', STRUCT, 'unsafe struct X { public fixed int N[2]; }'],
  ['class C { void F(List<X> a) { a[0].N = 1; } }', 'CS1612', STRUCT, CLASS],
  ['class C { void F(List<X> a) { a[0].Width = 1; } }', 'CS1612', inFramework('Size'), withMember('int Width;')],
  ['class C { readonly X a; void F() { a.N = 1; } }', 'CS1648', STRUCT, CLASS],
  ['class C { void F(X[] all) { foreach (var a in all) a.N++; } }', 'CS1654', STRUCT, CLASS],
  ['class C { const X a = default; }', 'CS0283', STRUCT, CLASS],
  ['class C { const int K = X.N; }', 'CS0133', READ_ONLY, CONSTANT],
  ['class C { void F(int a = X.N) { } }', 'CS1736', READ_ONLY, CONSTANT],
  ['class C { void F(X a = new X()) { } }', 'CS1736', CLASS, STRUCT],
  ['class C { void F(X a) { switch (a) { case X.A: case X.B: break; } } }', 'CS0152', 'enum X { A, B = 0 }', 'enum X { A, B }'],
  ['class C { int F(object a) => a switch { Exception => 1, X => 2, _ => 3 }; }', 'CS8510', 'class X : Exception;', CLASS],
  ['class C { bool F(X a) => a is [1]; }', 'CS8985', withMember('int this[int i] => 1;'), 'class X : List<int>;'],
  ['class C { void F(X a) { int.TryParse("", out a.N); } }', 'CS0206', PROPERTY, CLASS],
  ['class C { int F(X a) => a.N; }', 'CS0154', withMember('int N { set { } }'), PROPERTY],
  ['class C { int F(X a) => a.N; }', 'CS0271', withMember('int N { private get; set; }'), PROPERTY],
  ['class C { void F(X a) { a.N += 1; } }', 'CS0200', withMember('int N => 1;'), withMember('ref int N => throw null;')],
  ['class C { void F(X a) { a.N = 1; } }', 'CS8852', 'record X(int N);', 'record struct X(int N);'],
  ['class C { void F(X a) { a.Length = 1; } }', 'CS0200', inFramework('Stream'), inFramework('System.Text.StringBuilder')],
  ['class C { void F(X a) { a.N(); } }', 'CS0070', withMember('event Action N;'), withMember('Action N;')],
  ['class C { void F(X a) { a.N = null; } }', 'CS1656', withMember('void N() { }'), withMember('Action N;')],
  ['class C { X a = new(); }', 'CS9035', 'class X : B; class B { public required int N; }', CLASS],
  ['class C { X F(X a) => a with { }; }', 'CS8858', inFramework('Uri'), inFramework('Point')],
  ['class C { int F(X a) => a.N; }', 'CS0619', withMember('int M; [Obsolete("", true)] public int N;'), CLASS],
  ['[X, X] class C;', 'CS0579', attribute('AttributeTargets.All'), attribute('AttributeTargets.All, AllowMultiple = true')],
  ['[X, X] class C;', 'CS0579', inFramework('ObsoleteAttribute'), attribute('AttributeTargets.All, AllowMultiple = true')],
  ['class C { [return: X] int F() => 1; }', 'CS0592', attribute('AttributeTargets.Method'), attribute('AttributeTargets.All')],
  ['[X(N = 1)] class C;', 'CS0617', attribute('AttributeTargets.All', 'internal int N;'), attribute('AttributeTargets.All', 'public int N;')],
  ['class C : X { public override int N { get; set; } }', 'CS0546', withMember('virtual int N => 1;'), withMember('virtual int N { get; set; }')],
  ['class C : X { public int N => 1; }', 'CS0535', 'interface X { int N { get; set; } }', 'interface X { int N { get; } }'],
  ['class C : X { public override void Clear() { } }', 'CS0506', inFramework('List<int>'), inFramework('System.Collections.ArrayList')],
  ['class C : X { public override void F() => base.F(); }', 'CS0205', 'abstract class X { public abstract void F(); }', withMember('virtual void F() { }')],
  ['record C : X;', 'CS7036', 'record X(int N);', 'record X;'],
  ['partial class C : X; partial class C : Exception;', 'CS0263', CLASS, inFramework('Exception')],
  ['partial class C { partial void F(X a); partial void F(Uri a) { } }', 'CS0759', CLASS, inFramework('Uri')],
  ['class C<T> where T : IDisposable, X;', 'CS0406', CLASS, 'interface X;'],
  ['class C { void F(params X a) { } }', 'CS0225', CLASS, 'class X : List<int>;'],
  ['static class C { static void F(this ref X a) { } }', 'CS8337', CLASS, STRUCT],
  ['class C { public static implicit operator X(C a) => null; }', 'CS0552', 'interface X;', CLASS],
  ['class C { void F(bool b, X a, Stream s) { using (b ? a : s) { } } }', 'CS0173', CLASS, 'abstract class X : Stream;'],
  ['class C { X a = GC.KeepAlive; }', 'CS0428', CLASS, 'delegate void X(object a);'],
];

const lines = ROWS.flatMap(([use, , bad, good], at) => [
  `namespace Bad${at} { ${bad} ${use} }`,
  `namespace Good${at} { ${good} ${use} }`,
]);
const text = [USINGS, ...lines].join('\n');

let binder: FileBinder;

beforeAll(async () => {
  [binder] = (await solutionOf({ 'App.csproj': projectWith(''), 'A.cs': text })).bindersOf(`${ROOT}/A.cs`);
});

function codesOn(line: string): string[] {
  const start = text.indexOf(line);
  return [...new Set(errorsIn(binder, { start, end: start + line.length }).map(({ code }) => code))];
}

test.each(ROWS.map((row, at) => [row[0], row[1], row[2], at] as const))('`%s` is %s with `%s`', (_, code, __, at) => {
  expect([codesOn(lines[2 * at]), codesOn(lines[2 * at + 1])]).toEqual([[code], []]);
});

test.each([
  'X F(bool b) { X a; return b && G(out a) ? a : default; }',
  'X F(C c) { X a; if (c?.G(out a) == true) return a; return default; }',
  'X F() { X a; void Set() => a = default; Set(); return a; }',
  'X F() { X a; goto Set; Use: return a; Set: a = default; goto Use; }',
  'X F(bool b) { X a; switch (b) { case true: G(out a); break; case false: G(out a); break; default: break; } return a; }',
  'X F() { const bool Always = true; X a; if (Always) a = default; return a; }',
  'X F() { X a; for (;;) { try { break; } finally { a = default; } } return a; }',
  'X F() { return default; X a; return a; }',
])('`%s` assigns all that it reads', async (method) => {
  const source = `class X; class C { bool G(out X a) { a = null; return true; } ${method} }`;
  expect(errorsIn((await solutionOf({ 'A.cs': source })).bindersOf(`${ROOT}/A.cs`)[0])).toEqual([]);
});

test.each([
  ['', ['CS0272', 'CS0122']],
  ['[assembly: InternalsVisibleTo("Tests")]', ['CS0272', 'CS0122']],
  ['[assembly: InternalsVisibleTo("App")]', []],
  ['[assembly: InternalsVisibleTo("A" + "pp")]', []],
])('the internals of a project with `%s` give %j', async (attribute, codes) => {
  const solution = await solutionOf({
    'Lib/Lib.csproj': projectWith(''),
    'Lib/X.cs': `using System.Runtime.CompilerServices; ${attribute}
      public class X { public int N { get; internal set; } internal void Run() { } }`,
    'App/App.csproj': projectWith('<ProjectReference Include="../Lib/Lib.csproj" />'),
    'App/C.cs': 'class C { void F(X a) { a.N = 1; a.Run(); } }',
  });
  expect(errorsIn(solution.bindersOf(`${ROOT}/App/C.cs`)[0]).map(({ code }) => code)).toEqual(codes);
});
