/** The quick reader either gives a file up, or reads it as tree-sitter and its corrections do. */
import { allCases } from '../cases/case-file.js';
import { Random } from '../support/generator/random.js';
import { anyStatement } from '../support/generator/syntax.js';
import { compareReaders } from '../support/readers.js';
import { inMethod } from './support.js';

const outcomeOf = (text: string) => compareReaders(text).outcome;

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
])('`%s` is read quickly, to the same', (text) => {
  expect(outcomeOf(text)).toBe('same');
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
])('the statements `%s` are read quickly, to the same', (statements) => {
  expect(outcomeOf(inMethod(statements))).toBe('same');
});

test.each([
  ['pointers', 'A* b = c;', 'F(out A* b);', 'for (A* b; ; ) { }', '_ = (A*)b;', '_ = *a;', '_ = a->b;'],
  ['rare syntax', 'F(int (a) => a);', 'F([A] () => 1);', 'F(a) = b;', 'scoped A<B> c;', 'int é;', '_ = __arglist;'],
  ['what may be read two ways', 'F(a < b, c > d);', '_ = a>>b;', '_ = (a)!(b);', '_ = (global::A.B) - 1;'],
  [
    'doubtful patterns',
    '_ = a is (B) c;',
    '_ = a is await b;',
    '_ = a is { } + b;',
    '_ = a?[b]:c;',
    '_ = $"{global::A}";',
  ],
  ['broken code', 'a + b;', 'F(a;', 'F(a,);', 'A b = ;', 'a + b = c;', 'if (a) else b();', '_ = new A;', '/* a'],
  ['broken literals', '_ = "a\n";', '_ = "\\q";', "_ = 'ab';", '_ = 1a;', '_ = $"{a";', '_ = """a"""";'],
])('it gives up on %s', (_, ...all) => {
  expect(all.filter((statements) => outcomeOf(inMethod(statements)) !== 'given up')).toEqual([]);
});

test.each(['', 'F();', 'class A { extension(B c) { } }', 'class A { async B() { } }', 'class A { } }', 'using A'])(
  'the file `%s` is given up',
  (text) => expect(outcomeOf(text)).toBe('given up'),
);

test('code too deep for the stack is given up', () => {
  expect(outcomeOf(inMethod(`_ = ${'!'.repeat(100_000)}a;`))).toBe('given up');
});

function expectMostAreSame(texts: readonly string[], share: number): void {
  const outcomes = texts.map(outcomeOf);
  expect(texts.filter((_, at) => outcomes[at] !== 'same' && outcomes[at] !== 'given up')).toEqual([]);
  expect(outcomes.filter((outcome) => outcome === 'same').length).toBeGreaterThan(share * texts.length);
}

test('the files of the cases', () => {
  const files = allCases().flatMap(([, spec]) => Object.entries(spec.workingTree()));
  const texts = files.flatMap(([path, bytes]) => (path.endsWith('.cs') ? new TextDecoder().decode(bytes) : []));
  expectMostAreSame(texts, 0.9);
});

test('generated statements', () => {
  const random = new Random(1);
  expectMostAreSame(
    Array.from({ length: 5000 }, () => inMethod(anyStatement(random))),
    0.8,
  );
});
