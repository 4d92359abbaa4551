import type { FileBinder } from '../../src/binder/binding.js';
import { errorsIn, isInExpressionTree, suppose, useAt, usesIn } from '../../src/binder/checker.js';
import { displaySignature } from '../../src/symbols/display.js';
import { documentationIdOf } from '../../src/symbols/documentation-id.js';
import { ROOT, solutionOf } from '../support/solution.js';
import { marked, meanings, projectWith } from './support.js';

const USINGS = 'using System; using System.Collections.Generic; using System.Linq; using System.Threading.Tasks;';

async function bind(text: string): Promise<FileBinder> {
  return (await solutionOf({ 'App.csproj': projectWith(''), 'A.cs': USINGS + text })).bindersOf(`${ROOT}/A.cs`)[0];
}

const codesIn = (binder: FileBinder): string[] => [...new Set(errorsIn(binder).map(({ code }) => code))];

describe('errors', () => {
  test.each([
    ['int x = "a";', 'CS0029'],
    ['int x = 1L;', 'CS0266'],
    ['byte x = 300 - 44;', 'CS0266'],
    ['Guid x = null;', 'CS0037'],
    ['_ = (Uri)"a";', 'CS0030'],
    ['_ = "a" is Uri u;', 'CS8121'],
    ['_ = "a" - 1;', 'CS0019'],
    ['_ = default(Action) == default(Func<int>);', 'CS0019'],
    ['Math.Abs(true ?? false);', 'CS0019'],
    ['_ = 1 ?? 2;', 'CS0019'],
    ['"a".Missing();', 'CS1061'],
    ['_ = Math.Missing;', 'CS0117'],
    ['Math.Abs("a");', 'CS1503'],
    ['_ = new Uri();', 'CS7036'],
    ['_ = new int[1].Count(n => n.Missing);', 'CS1061'],
    ['_ = new int[1].Where(n => n);', 'CS1503'],
    ['foreach (var x in 1) { }', 'CS1579'],
    ['throw new C();', 'CS0029'],
    ['try { } catch (Exception) { } catch (FormatException) { }', 'CS0160'],
    ['_ = new Nullable<string>();', 'CS0453'],
    ['Console.WriteLine(null);', 'CS0121'],
  ])('`%s` is %s', async (statement, code) => {
    expect(codesIn(await bind(`class C { void M() { ${statement} } }`))).toEqual([code]);
  });

  test.each([
    ['class C : IDisposable { }', 'CS0535'],
    ['class C : IDisposable { public int Dispose() => 0; }', 'CS0738'],
    ['class C { public override int ToString() => 0; }', 'CS0508'],
    ['abstract class B { public abstract void F(); } class C : B { }', 'CS0534'],
    ['class B(int size); class C : B;', 'CS7036'],
    ['class C { void F(int a) { } void F(Int32 b) { } }', 'CS0111'],
    ['[Flags] class C;', 'CS0592'],
    ['[Obsolete("no", true)] class B; class C { B b; }', 'CS0619'],
  ])('`%s` is %s', async (text, code) => {
    expect(codesIn(await bind(text))).toEqual([code]);
  });

  test('none follows from a name that an unread base may hide, or from an extension on an unread type', async () => {
    const binder =
      await bind(`using Missing; class Order { public int Total; } static class E { public static int Value(this object x) => 0; }
      class C : Gone { void M(Gone gone) { Order = null; _ = Order.Total; _ = new Uri(gone.Value); } }`);
    expect(codesIn(binder)).toEqual(['CS0246']);
  });

  test('none follows from a type that could not be read', async () => {
    const binder = await bind(`using Missing; class B : Gone, IDisposable { } class C { void M(Gone gone, B b) {
      int x = gone; b.Anything(gone.Size + 1); foreach (var each in b) Math.Abs(each); "a".FromMissing(); } }`);
    expect(errorsIn(binder).map(({ message }) => message)).toEqual(['`Missing` is not found']);
    expect(new Set(usesIn(binder).map(({ status }) => status))).toEqual(new Set(['unknown']));
  });
});

test.each([
  ['static int Of(IComparable x) => 0; static int Of(ICloneable x) => 0;', 'Of', []],
  ['', '"".Of', ['CS0121']],
])('a method group that ties for a later overload: %s %s', async (members, group, codes) => {
  const binder = await bind(`class C { ${members}
      static void Run(Action<string> x) { } static void Run(Func<string, int> x) { }
      void M() => Run(${group}); }
    static class A { public static int Of(this string a, string b) => 0; }
    static class B { public static int Of(this string a, string b) => 0; }`);
  expect(codesIn(binder)).not.toEqual([]);
  expect(codesIn(binder).filter((code) => code === 'CS0121')).toEqual(codes);
});

test.each([
  ['false', 'a + a; _ = (int)a; _ = a + 1', ['Addition', 'Explicit', 'Addition']],
  ['true', 'a + a; _ = (int)a; _ = a + 1; _ = (long)a', ['CheckedAddition', 'CheckedExplicit', 'Addition', 'Explicit']],
  ['true', 'unchecked(a + a)', ['Addition']],
  ['false', 'checked(a + 1); _ = (int)checked(a); _ = checked((int)a)', ['Addition', 'Explicit', 'CheckedExplicit']],
])('with CheckForOverflowUnderflow %s, `%s` takes %j', async (isOn, code, operators) => {
  const solution = await solutionOf({
    'App.csproj': projectWith('').replace(
      '</PropertyGroup>',
      `<CheckForOverflowUnderflow>${isOn}</CheckForOverflowUnderflow>$&`,
    ),
    'A.cs': `struct M { void F(M a) { _ = ${code}; }
      public static M operator +(M a, M b) => a; public static M operator checked +(M a, M b) => a;
      public static M operator +(M a, int b) => a; public static explicit operator long(M a) => 0;
      public static explicit operator int(M a) => 0; public static explicit operator checked int(M a) => 0; }`,
  });
  const uses = usesIn(solution.bindersOf(`${ROOT}/A.cs`)[0]);
  expect(uses.map(({ chosen }) => chosen?.member.name.slice('op_'.length))).toEqual(operators);
});

test('`==` is lifted only between operands of one type', async () => {
  const binder = await bind(`struct S {
    public static bool operator ==(S a, S b) => true; public static bool operator !=(S a, S b) => true;
    public static bool operator ==(S a, int b) => true; public static bool operator !=(S a, int b) => true;
    bool F(S? a) => a == null; bool G(S? a) => a == 1; }`);
  expect(usesIn(binder).map(({ status }) => status)).toEqual(['resolved']);
  expect(codesIn(binder)).toEqual(['CS0019']);
});

test('the class that a build makes of a resource has its texts', async () => {
  const solution = await solutionOf({
    'App.csproj': projectWith(
      '<EmbeddedResource Update="S.resx" StronglyTypedLanguage="CSharp" StronglyTypedClassName="S" />',
    ),
    'S.resx': '<root><data name="Not.Found" /><data name="Logo" type="System.Byte[], mscorlib" /></root>',
    'A.cs': 'class C { int a = S.Not_Found, b = S.Logo, c = S.Culture.LCID; }',
  });
  const errors = errorsIn(solution.bindersOf(`${ROOT}/A.cs`)[0]);
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('System.String')]);
});

test('a text of a resource whose name is taken gives no second property', async () => {
  const solution = await solutionOf({
    'App.csproj': projectWith(
      '<EmbeddedResource Update="S.resx" StronglyTypedLanguage="CSharp" StronglyTypedClassName="S" />',
    ),
    'S.resx': '<root><data name="Culture" /><data name="Title" /><data name="Title" /></root>',
    'A.cs': 'class C { int a = S.Culture, b = S.Title; }',
  });
  expect(errorsIn(solution.bindersOf(`${ROOT}/A.cs`)[0]).map(({ message }) => message)).toEqual([
    expect.stringContaining('CultureInfo'),
    expect.stringContaining('System.String'),
  ]);
});

test('a call keeps why each candidate lost', async () => {
  const [{ binder, node }] = await marked(`class B { public void F(int a) { } } class C : B {
    void F(long a) { } void F(double a) { } void F(string a) { } void F() { } void F<T>(T a) where T : class { }
    void M() { this./*?*/F(1); } } static class E { public static void F(this C c, int a) { } }`);
  expect(
    useAt(binder, node)?.candidates.map(({ member, outcome }) => `${displaySignature(member)} ${outcome}`),
  ).toEqual([
    'C.F(System.Int64) chosen',
    'C.F(System.Double) worse',
    'C.F(System.String) argument-type',
    'C.F() too-many-arguments',
    'C.F<T>(T) constraint',
    'B.F(System.Int32) hidden',
    'E.F(C, System.Int32) outer-scope',
  ]);
});

test('a use knows its documentation ID, and whether it is in an expression tree', async () => {
  const names = await marked(`${USINGS} class C { void M(IQueryable<int> query, List<int> list) {
    _ = from n in query where list./*?*/Contains(n) select n; _ = list.Where(n => query./*?*/Contains(n)); } }`);
  expect(
    names.map(({ binder, node }) => [
      documentationIdOf(useAt(binder, node)!.chosen!.member),
      isInExpressionTree(binder, node),
    ]),
  ).toEqual([
    ['M:System.Collections.Generic.List`1.Contains(`0)', true],
    ['M:System.Linq.Queryable.Contains``1(System.Linq.IQueryable{``0},``0)', false],
  ]);
});

test('attributes count behind an alias, and with a constant for an argument', async () => {
  const [{ binder, node }] =
    await marked(`using First = System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute;
    using Free = System.Runtime.InteropServices.OptionalAttribute;
    class C { const int High = 1 + 1; void F(int a) { } [First(High)] void F(long a, [Free] int b) { } void M() => /*?*/F(1); }`);
  expect(displaySignature(useAt(binder, node)!.chosen!.member)).toBe('C.F(System.Int64, System.Int32)');
});

test('a supposition reaches the files and projects that use a signature', async () => {
  const [{ solution, binder, node, binding }] = await marked({
    'Lib/Lib.csproj': projectWith(''),
    'Lib/A.cs': `using A; using B; public class Box { public /*?*/Item Top; }
      namespace A { public class Item { public int Size; } } namespace B { public class Item { } }`,
    'App/App.csproj': projectWith('<ProjectReference Include="../Lib/Lib.csproj" />'),
    'App/Use.cs': 'class Use { int M(Box box) => box.Top.Size; }',
  });
  const [user] = solution.bindersOf(`${ROOT}/App/Use.cs`);
  const under = binding.symbols.map((symbol) =>
    codesIn(suppose([{ binder, node, symbols: [symbol] }]).binderFor(user)),
  );
  expect(under).toEqual([[], ['CS1061']]);
  expect(codesIn(user)).toEqual([]);
});

test.each([
  [
    'using static Box<Missing>; using static Box<Missing>; class Box<T> { public class Item; } class C { /*?*/Item item; }',
    'class Box<T>.Item',
  ],
  [
    'using static N.B; using N; namespace N { class B { protected class B2; } interface B2; } class C : B, /*?*/B2;',
    'interface N.B2',
  ],
])('the name in `%s` is not ambiguous', async (text, meaning) => {
  expect(await meanings(text)).toEqual([meaning]);
});

test.each([
  [9, 'System.String'],
  [10, 'ref System.Text.StringBuilder.AppendInterpolatedStringHandler'],
])('in C# %d an interpolated string is appended as %s', async (version, parameter) => {
  const [{ binder, node }] = await marked({
    'App.csproj': projectWith('').replace('</PropertyGroup>', `<LangVersion>${version}</LangVersion>$&`),
    'A.cs': 'class C { void M(System.Text.StringBuilder text) => text./*?*/Append($"{1}"); }',
  });
  expect(displaySignature(useAt(binder, node)!.chosen!.member)).toBe(`System.Text.StringBuilder.Append(${parameter})`);
});
