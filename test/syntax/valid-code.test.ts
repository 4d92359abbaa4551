/** Valid C# parses without a problem, however its parts are put together. */
import { Random } from '../../scripts/generator/random.js';
import { anyStatement } from '../../scripts/generator/syntax.js';
import { inMethod, syntaxOf } from './support.js';

const problemsIn = (text: string) => syntaxOf(text).data.problems;

test.each([
  'extern alias E; global using static A.B<int>; using C = (int a, D b)[]; [assembly: F("g", H = 1)] namespace I.J;',
  'namespace A { using global::B.C; namespace D { enum E : byte { [F] G = 1, H, }; } delegate ref I J<in K>(L m); }',
  'file readonly ref partial struct A<[B] C>(D e) : F where C : class?, G, new() { }',
  'class A(bool async) : B(c, async) { }',
  'record A(B C) : D(C), E; record struct F { } interface G<out H> { static abstract H I { get; } }',
  'class A { A() : base(b) { } static A() => c(); ~A() { } const int D = 1, E = 2; int[] f = { 1, 2 }; }',
  'class A { required B C { get; private init; } = new(); B D => field; B E.F<G>.this[H i] { set { } } }',
  'class A { event B C, D; event B E.F { add { } remove => G(value); } [return: H] async I J.K<L>() { } }',
  'class A { static B operator >>>(A c, int d) => e; static explicit operator checked F(A g) { } }',
  'class A { void B(this C d, scoped ref readonly E f, out G h, [I] J k = default, params L[] m); }',
  '/** <see cref="A"/> */ class A { /// <see cref="B{C}"/>\n int d; // <see cref="E"/>\n }',
])('`%s` parses', (text) => {
  expect(problemsIn(text)).toEqual([]);
});

test.each([
  String.raw`F(1, 0x1_Fu, 0b1L, 1.5e-3f, .5m, 2d, 1.A(), 1..2, 'a', '\'', '\u0041', "\"\\", "a"u8, @"\""", @class);`,
  'F("""a "" b""", $"""{a} "" {b}""", $$"""{ {{{a}}} }""", $"{{{a}}} {b,-1:c d} {(e ? f : $"{g}")}", @$"{h}\n");',
  'A<B<C>> d = e >> 1, f = g < h && i > j; k >>= l; F(m < n, o); _ = typeof(A<,>); _ = A<B>.C;',
  '_ = (A)b + (c) - d + (int)-e + (F)(g) + (h)!.i + (J)!k + (L[])[m] + (N)[];',
  '_ = a is B ? c : d; _ = e as F? ?? g; _ = h is I?[] j; _ = k ? [l] : m?[n]; _ = o ? .5 : p?.q;',
  '_ = a ?? b?.c ?? d + e?.f * g as H; _ = i && j is > 0 and < 9 ? k : l; _ = [.. m ?? n, .. o?.p()];',
  '_ = from a in (b) where (c) select (d); _ = from _ in e select f; var from = select + group;',
  'await F(async); async = await G(); async Task H() { } _ = new { a = b = c }; _ = stackalloc int[1];',
  'switch (a + b) { case C | D: case (E)F.G: break; } switch (h, i) { default: continue; } unchecked { goto j; }',
])('the statements `%s` parse', (statements) => {
  expect(problemsIn(inMethod(statements))).toEqual([]);
});

test('generated statements parse', () => {
  const random = new Random(1);
  const statements = Array.from({ length: 5000 }, () => anyStatement(random));
  expect(statements.filter((statement) => problemsIn(inMethod(statement)).length > 0)).toEqual([]);
});
