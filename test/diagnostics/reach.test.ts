import { check } from '../../src/diagnostics/check.js';
import { rewrite } from '../../src/engine/engine.js';
import { fix } from '../../transforms/fix/index.js';
import { ROOT, solutionOf } from '../support/solution.js';

const sourceOf = (code: string): string =>
  `using System;\nusing System.Collections.Generic;\nnamespace App;\n${code}\n`;

async function fixed(code: string): Promise<string> {
  const { after } = await rewrite(await solutionOf({ 'A.cs': sourceOf(code) }), fix(), { strategy: 'qualify' });
  expect(check(after).findings.filter(({ level }) => level === 'error')).toEqual([]);
  return after.workspace.text(`${ROOT}/A.cs`).text;
}

// `§` marks the names that need `System.`.
test.each([
  'class Exception { } class A : §Exception { } class B : A { } class D : B { } class C { void F() => throw new D(); }',
  'class Uri { } class A : List<§Uri> { } class B : A { } class M { public static B All; } class C { string F() => M.All[0].Host; }',
  'class Uri { } class A { public §Uri this[int i] => null; } class B : A { } class M { public static B All; } class C { string F() => M.All[0].Host; }',
  'class Uri { } interface I { void F(System.Uri u); } class A { public void F(§Uri u) { } } class C : A, I { }',
  'class Uri { } static class E { public static IEnumerator<int> GetEnumerator(this §Uri u) => null; } class C { void F(System.Uri u) { foreach (var n in u) { } } }',
  'class Lazy<T> { } class C { int F<T>(Func<System.Lazy<T>> f) => G(f); int G<T>(Func<§Lazy<T>> f) => 1; }',
  'class Uri { } class A { public A(§Uri u) { } } class C { A F(System.Uri u) => new(u); }',
  'class Uri { } class A { public A(§Uri u) { } } class C { object F(System.Uri u) => new App.A(u); }',
  'class Uri { } class A { public A(§Uri u) { } } class C : A { C(System.Uri u) : base(u) { } }',
  'class Uri { } class A { public A(§Uri u) { } } class C(System.Uri u) : A(u);',
  'class Type { } class MarkAttribute : Attribute { public MarkAttribute(§Type t) { } } [Mark(typeof(C))] class C { }',
])('an error elsewhere decides: %s', async (code) => {
  expect(await fixed(code.replaceAll('§', ''))).toBe(sourceOf(code.replaceAll('§', 'System.')));
});

test('a hidden base is not blamed for the same collision in the members of its class', async () => {
  const code = 'class Refusal : §Exception { Refusal(§Exception inner) : base("", inner) { } }';
  const solution = await solutionOf({
    'A.cs': sourceOf(code.replaceAll('§', '')),
    'B.cs': 'namespace App.Exception { class Handler { } }',
  });
  const { after } = await rewrite(solution, fix(), { strategy: 'qualify' });
  expect(after.workspace.text(`${ROOT}/A.cs`).text).toBe(sourceOf(code.replaceAll('§', 'System.')));
});

test.each([
  ['class X { public static X Real; }', 'class C { §X X { get; } §X Used => X ?? §X.Real; }'],
  ['delegate void X();', 'class C { §X done; void F() => done(); }'],
  [
    'class X { } class Box<T> { }',
    'class C { Box<T> Make<T>() => null; Box<A.X> F(bool flag) => flag ? Make<§X>() : Make<§X>(); }',
  ],
])('an ambiguous name is decided though its open neighbours hide the error: %s %s', async (type, code) => {
  const head = `using A;\nusing B;\nnamespace A { ${type} } namespace B { class X { } }\n`;
  const solution = await solutionOf({ 'A.cs': head + code.replaceAll('§', '') });
  const { after } = await rewrite(solution, fix(), { strategy: 'qualify' });
  expect(after.workspace.text(`${ROOT}/A.cs`).text).toBe(head + code.replaceAll('§', 'A.'));
});
