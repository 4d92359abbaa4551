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
  ['class C { bool F(X a) => a is null; }', 'CS0037', STRUCT, CLASS],
  ['class C { void F() { X a; a.N = 1; } }', 'CS0165', CLASS, STRUCT],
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
