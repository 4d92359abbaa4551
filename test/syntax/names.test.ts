import { NodeFlag, NodeKind, NONE, Usage } from '../../src/syntax/lowered.js';
import { dotted, flagged, inMethod, namesIn, nodesOf, syntaxOf } from './support.js';

describe('what the grammar misreads', () => {
  test.each([
    ['x = o is A && b;', 'x o A:TypeOrConstant b'],
    ['x = o is A.B ? c : d;', 'x o A.B:TypeOrConstant c d'],
    ['x = o is A == b || p is not B && c;', 'x o A:TypeOrConstant b p B:ConstantOrType c'],
    ['x = o is A && p is B or C;', 'x o A:TypeOrConstant p B:ConstantOrType C:ConstantOrType'],
    ['x = o is A + B;', 'x o A B'],
    ['x = o is A(B, _) or (C, D(1));', 'x o A:Type B:ConstantOrType C:ConstantOrType D:Type'],
    ['x = o is A.B(C) && d;', 'x o A.B:Type C:ConstantOrType d'],
    ['x = o is (A);', 'x o A:ConstantOrType'],
    ['x = o is _;', 'x o _:TypeOrConstant'],
    ['x = o switch { nameof(A) => 1, B(C) => 2, _ => 3 };', 'x o nameof A B:Type C:ConstantOrType'],
    ['x = a + b?.c.d;', 'x a b.c.d'],
    ['x = (A)b?.c;', 'x A:Type b.c'],
    ['x = &a->b;', 'x a.b'],
    ['x = (A)-n + (B)*n + (C.D)&n;', 'x A n B n C.D n'],
    ['x = (global::A)-n + (B)~n + (C)(n);', 'x <Global>.A:Type n B:Type n C:Type n'],
    ['x = (a)[0].b;', 'x a <Index>.b'],
    ['x = (a[i]) - 1;', 'x a i'],
    ['x = (a[i])(b) + *p;', 'x a i b p'],
    ['x = from a in b orderby (c) descending group *p by d;', 'x b c p d'],
    ['F(A * n, a[i] * n, out B* p);', 'F A n a i n B:Type'],
    ['F(P < A, B > n);', 'F P A B n'],
    ['F(P<A, B>.C);', 'F A:Type B:Type P`2.C'],
    ['x = $"{global::A.B} {(global::A.B)}";', 'x global <Global>.A.B'],
    ['F(a, b) = c;', 'F a b c'],
    ['x = new A<B>(c) { d };', 'x A`1:Type B:Type c d'],
    ['x = new A<(B c, D e)>();', 'x A`1:Type B:Type D:Type'],
    ['foreach (A<B> c in d) { }', 'A`1:Type B:Type d'],
    ['x = ((A)b.F<C>(d)!).e;', 'x A:Type b.F`1 C:Type d <Typed>.e'],
    ['for (; i < width >> 1; ) { }', 'i width'],
    ['F(a * null);', 'F a'],
    ['x = o is (A, not B);', 'x o A:ConstantOrType B:ConstantOrType'],
    ['x = [a * b, ..(C)d];', 'x a b C:Type d'],
    ['x = from a in (b) where (c) select d;', 'x b c d'],
    ['x = (a) is > b;', 'x a b'],
    ['switch (o) { case A(var b): case C when d: break; }', 'o A:Type C:ConstantOrType d'],
    ['x = $$"""{a} {{{b}}}""";', 'x b'],
    ['x = await (y);', 'x await y'],
    ['using (a * b) { }', 'a b'],
    ['x = o is (A.B) and (C);', 'x o A.B:ConstantOrType C:ConstantOrType'],
    ['x = o switch { (A) when (b) => c, not (D) when -e => f };', 'x o A:ConstantOrType b c D:ConstantOrType e f'],
    ['switch (o) { case (A) and (B): break; }', 'o A:ConstantOrType B:ConstantOrType'],
    ['switch (o) { case (A) or (B, _) when c: break; }', 'o A:ConstantOrType B:ConstantOrType c'],
    ['switch (o) { case (A) when (b): break; }', 'o A:ConstantOrType b'],
    ['x = ((A a, B b))(c, d);', 'x A:Type B:Type c d'],
    ['x = ((A a, B<C> b))(c).d;', 'x A:Type B`1:Type C:Type c.d'],
    ['x = (((A a, B b), C))(d);', 'x A:Type B:Type C:Type d'],
    ['x = (o is A switch { B => c });', 'x o A B:ConstantOrType c'],
    ['x = (o is not A.B with { c = d });', 'x o A.B d'],
    ['x = (o is A a switch { B => c });', 'x o A:Type B:ConstantOrType c'],
  ])('%s', (statement, names) => expect(namesIn(inMethod(statement))).toBe(names));

  test.each(['(a)[0]', '(a.b)[0]', '(a[i])(b)', '(a) as (B, C)', '((A a, B b))(c, d)'])(
    'the argument `%s` keeps its parentheses',
    (value) => {
      const text = inMethod(`F(${value});`);
      const syntax = syntaxOf(text);
      const values = nodesOf(syntax, (node) => syntax.kind(node) === NodeKind.Argument);
      expect(values.map((node) => text.slice(syntax.start(node), syntax.end(node)))).toContain(value);
    },
  );

  test('a method that returns the type `async`', () => {
    const text = 'class C { async Make() => null; }';
    expect(namesIn(text)).toBe('async:Type');
    expect(syntaxOf(text).data.types[0].members).toMatchObject([{ name: 'Make', memberKind: 'method' }]);
  });

  test.each(['class A { } ;', 'namespace N { class A { }\n; enum B { } ; }'])('%j has no statement', (text) => {
    expect(syntaxOf(text).data).toMatchObject({ topLevel: NONE, problems: [] });
  });

  test('an extern alias in a namespace', () => {
    expect(syntaxOf('namespace N { extern alias V1; }').data.externAliases).toMatchObject([{ name: 'V1', scope: 1 }]);
  });
});

describe('what the grammar rejects', () => {
  test.each([
    ['required |= A.B;', 'required A.B'],
    ['string await = ""; x = await.Length;', 'x await.Length'],
    ['void L<T>() where T : I, allows ref struct { }', 'T:Type I:Type'],
    ['void L<T>() where T : allows ref struct { }', 'T:Type'],
    ['A.Slot<B>(ref c).Next() = d; (e, f) = g;', 'A.Slot`1 B:Type c <Call>.Next d e f g'],
    ['*p++ = a; *(B*)(p + 1) += c;', 'p a B:Type p c'],
    ['F(ref a == 1 ? ref b[0] : ref c);', 'F a b c'],
    ['x = T\u200dip;', 'x Tip'],
    ['await a?.b; F($"");', 'a.b F'],
    ['F(nameof(global::A), o is not E::B);', 'F nameof <Global>.A o E.B:ConstantOrType'],
    ['x = $"{a:\\"b}";', 'x a'],
    ['x = (scoped a) => b;', 'x b'],
    [
      'x = o switch { A when F(out b) => c, _ when G<D>(e, ref f) => g };',
      'x o A:ConstantOrType F b c G`1 D:Type e f g',
    ],
    ['async Local() => null;', 'async:Type'],
  ])('%s', (statement, names) => expect(namesIn(inMethod(statement))).toBe(names));
});

describe('names that are not looked up', () => {
  test.each([
    ['L: goto L;', ''],
    ['F(a: b); x = (c: d, e: f);', 'F b x d f'],
    ['x = new A { B = c, [d] = e, F = { G = h } };', 'x A:Type c d e h'],
    ['x = new { A = b, C.D };', 'x b C.D'],
    ['x = y with { A = b };', 'x y b'],
    ['x = y is { A.B: C, D: { E: var f } };', 'x y C:ConstantOrType'],
    ['(A B, C D) e;', 'A:Type C:Type'],
    ['[A(b: c, D = e)] void L() { }', 'A:Attribute c e'],
  ])('%s', (statement, names) => expect(namesIn(inMethod(statement))).toBe(names));
});

test('the usage of each type', () => {
  const syntax = syntaxOf(`using Using; using static UsingStatic; using X = AliasTarget;
    class C<T> : Base where T : Constraint {
      Variable ExplicitInterface.M() {
        try { Assigned = (Converted)new Created(typeof(Typeof), Other<TypeArgument>()); } catch (Caught) { }
      }
    }`);
  const names = nodesOf(syntax, (node) => syntax.isName(node) && syntax.name(node) !== 'T');
  expect(names).toHaveLength(14);
  for (const node of names) expect(Usage[syntax.usage(node)]).toBe(syntax.name(node));
});

test.each([
  [NodeFlag.Verbatim, 'x = @a.b.@c;', ['a', 'c']],
  [NodeFlag.InNameof, 'x = nameof(A.B<C>.D);', ['A', 'B', 'D']],
  [NodeFlag.BareInHole, 'x = $"{a.b + F(c),d} {(e)}";', ['a', 'b', 'F', 'd']],
  [NodeFlag.Conditional, 'x = a?.b.c; await d?.e;', ['b', 'e']],
  [NodeFlag.AsyncResult, 'async A L() { } B M() { }', ['A']],
])('flag %d in %s', (flag, statement, names) => expect(flagged(syntaxOf(inMethod(statement)), flag)).toEqual(names));

test('`field` may be a keyword only in the accessors of a property', () => {
  const syntax = syntaxOf('class C { int P { get => field + @field; } = field; int this[int i] => field; }');
  expect(flagged(syntax, NodeFlag.FieldKeyword)).toHaveLength(1);
});

test('the types of literals', () => {
  const syntax = syntaxOf(inMethod(`F(1, 1L, 1u, 3000000000, 0xFFFF_FFFF_F, 1f, 1m, 1e3, 'c', "", ""u8, $"a", null);`));
  const types = nodesOf(syntax, (node) => syntax.kind(node) === NodeKind.Literal).map((node) => syntax.name(node));
  expect(types.join(' ')).toBe('int long uint uint long float decimal double char string interpolated null');
});

describe('implicit calls, with ~ for the approximate ones', () => {
  test.each([
    ['foreach (var (a, b) in c) { }', 'GetEnumerator/0 ~Deconstruct/2'],
    ['await foreach (var a in c) { }', '~GetAwaiter/0 GetAsyncEnumerator/0'],
    ['await a;', 'GetAwaiter/0'],
    ['var (a, (b, c, d)) = e; (a, b) = (b, a);', 'Deconstruct/2 ~Deconstruct/3'],
    ['x = o is A(1);', 'Deconstruct/1'],
    [
      'x = o is string (1, var a) && p is not int[] (A) && q is A[] (1, 2, 3);',
      'Deconstruct/2 Deconstruct/1 Deconstruct/3',
    ],
    ['switch (o) { case string (1): case not int (1, 2): break; }', 'Deconstruct/1 Deconstruct/2'],
    ['x = new A { 1, { 2, 3 } };', 'Add/1 Add/2'],
    ['x = [a, ..b];', '~Add/1 GetEnumerator/0'],
    ['fixed (int* p = a, q = &b) { }', 'GetPinnableReference/0'],
    ['x = from a in b select a;', 'Select/1'],
    ['x = from a in b where c select a;', 'Where/1'],
    ['x = from A a in b from c in d select c;', 'Cast/0 ~SelectMany/2'],
    ['x = from a in b orderby c, d descending group e by f;', 'OrderBy/1 ~ThenByDescending/1 ~GroupBy/2'],
    ['x = from a in b join c in d on e equals f into g let h = i select h;', 'GroupJoin/4 ~Select/1 ~Select/1'],
  ])('%s', (statement, expected) => {
    const syntax = syntaxOf(inMethod(statement));
    const calls = nodesOf(syntax, (node) => syntax.kind(node) === NodeKind.ImplicitCall).map(
      (node) => `${syntax.has(node, NodeFlag.Approximate) ? '~' : ''}${syntax.name(node)}/${syntax.extra(node)}`,
    );
    expect(calls.join(' ')).toBe(expected);
  });
});

describe('crefs', () => {
  test.each([
    ['A.B', 'A.B:Cref'],
    ['global::A', '<Global>.A:Cref'],
    ['A{T}.M(ref B[], C{D}?)', 'T:Type A`1.M:Cref B:Type C`1:Type D:Type'],
    ['A&lt;T&gt;', 'A`1:Cref T:Type'],
    ['string.Join(int)', '<Keyword>.Join:Cref'],
    ['A.this[B]', 'A:NamespaceOrType B:Type'],
    ['A.operator &lt;(B, C)', 'A:NamespaceOrType B:Type C:Type'],
    ['explicit operator A(B)', 'A:Type B:Type'],
    ['A.extension(B).M(C)', 'A:NamespaceOrType B:Type C:Type'],
    ['T:A.B', ''],
    ['', ''],
    ['A{', 'A`1:Cref'],
  ])('%s', (cref, names) => expect(namesIn(`/// <see cref="${cref}"/>\nclass C { }`)).toBe(names));

  test('are read only from the tags of doc comments', () => {
    const text = `// <see cref="A"/>
      //// <see cref="B"/>
      /// cref="C" <![CDATA[<see cref="D"/>]]> <!-- <see cref="E"/> --> <see
      /// cref='F'/>
      /** <exception cref="G"/> */
      class C { }`;
    expect(namesIn(text)).toBe('F:Cref G:Cref');
  });

  test('on a type see its members', () => {
    const syntax = syntaxOf('namespace N {\n/// <see cref="A"/>\n[B] class C { }\n}');
    const [cref] = nodesOf(syntax, (node) => dotted(syntax, node) === 'A');
    expect(syntax.scope(cref)).toBe(syntax.data.types[0].scope);
  });
});
