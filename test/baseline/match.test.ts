import fc from 'fast-check';
import { matchFiles } from '../../src/baseline/match/match.js';
import { positionAt, wordsOf } from '../../src/baseline/words.js';

type Texts = Record<string, string>;

/** `«1»` marks the word after it. Gives, for each mark of the new texts, the mark of its old word. */
function originsOf(olds: Texts, news: Texts): Record<string, string | undefined> {
  const read = (texts: Texts) =>
    Object.entries(texts).map(([path, marked]) => {
      const words = wordsOf(marked.replace(/«.»/g, '   '));
      const marks = new Map([...marked.matchAll(/«(.)»/g)].map((mark) => [positionAt(words, mark.index + 3), mark[1]]));
      return { path, words: words.words, marks };
    });
  const now = read(news);
  const origins = matchFiles(read(olds), now);
  return Object.fromEntries(
    now.flatMap(({ path, marks }) =>
      [...marks].map(([position, mark]) => {
        const origin = origins(path, position);
        return [mark, origin && (origin.file.marks.get(origin.position) ?? 'another')];
      }),
    ),
  );
}

/** A digit must be matched with the same digit, and a letter with nothing. */
function expectMatches(olds: Texts | string, news: Texts | string): void {
  const textsOf = (texts: Texts | string): Texts => (typeof texts === 'string' ? { 'A.cs': texts } : texts);
  const origins = originsOf(textsOf(olds), textsOf(news));
  expect(Object.keys(origins)).not.toEqual([]);
  expect(origins).toEqual(
    Object.fromEntries(Object.keys(origins).map((mark) => [mark, /\d/.test(mark) ? mark : undefined])),
  );
}

const inMethod = (body: string): string => `class C { void M() { ${body} } }`;

test.each([
  [
    'spacing, comments and regions',
    'class C{«1»T a;}',
    '// c\nclass C\r\n{\n#region r\n  /* x */ «1»T   a;\n#endregion\n}',
  ],
  [
    'a file-scoped namespace',
    'namespace A { namespace B { class C { «1»T a; } } }',
    'namespace A.B; class C { «1»T a; }',
  ],
  ['reordered members', 'class C { «1»T a; «2»T b; }', 'class C { «2»T b; «1»T a; }'],
  [
    'overloads',
    'class C { void M(«1»T a) { } void M(«2»T a, int b) { } }',
    'class C { void M(«2»T a, int b) { F(); } void M(«1»T a) { F(); } }',
  ],
  ['a field renamed in its place', 'class C { int n; «1»T a; int m; }', 'class C { int n; «1»T b; int m; }'],
  ['a field removed, and another added elsewhere', 'class C { T a; int n; }', 'class C { int n; «x»T b; }'],
  [
    'types that differ in arity',
    'class C { «1»T a; } class C<X> { «2»T a; }',
    'class C<X> { «2»T a; } class C { «1»T a; }',
  ],
  ['a renamed class', 'class C { «1»T a; int b; }', 'class D { «1»T a; int b; }'],
  ['a property that gains an initializer', 'class C { «1»T P { get; } }', 'class C { «1»T P { get; } = new «x»T(); }'],
  [
    'an attribute and a cref',
    'class C { /// <see cref="«1»T"/>\n [«2»A] int a; }',
    'class C { /// See <see cref="«1»T" />.\n [«2»A, «x»B] long a; }',
  ],
  ['a string with holes', inMethod('F($"a {«1»T.X} b");'), inMethod('F($"c {«1»T.X}: {«x»U.Y}");')],
  ['swapped statements', inMethod('F(«1»T.A); G(«2»T.B);'), inMethod('G(«2»T.B); F(«1»T.A);')],
  [
    'statements wrapped in a block',
    inMethod('«1»T a = new «2»T();'),
    inMethod('try { «1»T a = new «2»T(); } catch { «x»T.Log(); }'),
  ],
  ['equal statements, equally many', inMethod('«1»T.F(); G(); «2»T.F();'), inMethod('«1»T.F(); H(); «2»T.F();')],
  ['a doubled statement', inMethod('T.F();'), inMethod('«x»T.F(); «y»T.F();')],
  ['a doubled argument', inMethod('F(T.A);'), inMethod('F(«x»T.A, «y»T.A);')],
  ['a statement that gave way to another', inMethod('var a = new T(1);'), inMethod('Log(«x»T.Name, b, c);')],
  [
    'a repaired statement beside a new one like it',
    inMethod('var a = new «1»T();'),
    inMethod('var b = new «x»T(); var a = new A.B.C.D.«1»T();'),
  ],
  [
    'a static call beside a new call like the old',
    inMethod('Use(a.F(«1»b));'),
    inMethod('«x»Use(a.F(c)); Use(N.E.F(a, «1»b));'),
  ],
])('%s', (_, old, now) => expectMatches(old, now));

describe('across files', () => {
  const body = (mark: string): string => `{ «${mark}»T a = new T(1); int Next(int b) => a.Next() + b; }`;

  test('a copy is new, while its original stays', () => {
    expectMatches(
      { 'A.cs': `class A ${body('1')}` },
      { 'A.cs': `class A ${body('1')}`, 'B.cs': `class B ${body('x')}` },
    );
  });

  test('of two renamed copies, neither is the original', () => {
    expectMatches(
      { 'A.cs': `class A ${body('1')}` },
      { 'B.cs': `class B ${body('x')}`, 'C.cs': `class C ${body('y')}` },
    );
  });

  test('files that swapped their paths', () => {
    const [a, b] = [`class A ${body('1')}`, `class B ${body('2')}`];
    expectMatches({ 'A.cs': a, 'B.cs': b }, { 'A.cs': b, 'B.cs': a });
  });

  test("a moved file's usings go with its type", () => {
    const text = 'namespace N { using «1»B; class A { } }';
    expectMatches({ 'A.cs': text }, { 'x/B.cs': text });
  });

  test('a short field in an unrelated class is new', () => {
    expectMatches({ 'A.cs': 'class A { T log; void F() { } }' }, { 'B.cs': 'class B { int n; «x»T log; }' });
  });
});

test('any text ends, and gives each word an equal old word of its own, or none', () => {
  const tokens = fc.constantFrom(...'class namespace A B T { } ( ) [ ] < > ; = => . : " $" // \n #if'.split(' '));
  const file = fc
    .array(tokens, { maxLength: 60 })
    .map((text) => ({ path: 'A.cs', words: wordsOf(text.join(' ')).words }));
  fc.assert(
    fc.property(file, file, (old, now) => {
      const origins = matchFiles([old], [now]);
      const pairs = [...now.words].flatMap((word, at) =>
        [origins('A.cs', at)?.position ?? []].flat().map((from) => [word, from]),
      );
      expect(pairs.filter(([word, from]) => old.words[from] !== word)).toEqual([]);
      expect(new Set(pairs.map(([, from]) => from)).size).toBe(pairs.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});
