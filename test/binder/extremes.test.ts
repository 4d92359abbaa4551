import { baseCyclesIn } from '../../src/binder/base-cycles.js';
import { marked, meanings } from './support.js';

test.each([
  ['classes', 'class A : B { } class B : A { } class Job { } class C : A { /*?*/Job job; }'],
  ['interfaces', 'interface A : B { } interface B : A { } class Job { } interface C : A { /*?*/Job Get(); }'],
  ['a nested base', 'class A : A.B.C { public class B : A { } /*?*/Job job; } class Job { }'],
  ['a static import', 'using static A.Gone; class A : B { /*?*/Job job; } class B : Lost { } class Job { }'],
  [
    'growing arguments',
    'interface I<T> : I<I<T>> { class N { } } class Job { } interface J : I<int> { /*?*/Job Get(N n); }',
  ],
])('a cycle of %s ends', async (_, source) => {
  expect(await meanings(source)).toEqual(['class Job']);
});

test('a base list and a static import that need each other resolve in either order', async () => {
  const declarations = 'namespace N { class Base { public class Inner { public class Deep { } } } }';
  const source = (derived: string): string =>
    `using N; using static Derived.Own; ${declarations}
     class Derived : ${derived} { public class Own { public class Leaf { } } /*?*/Inner inner; }
     class Use { /*?*/Leaf leaf; }`;
  const expected = ['class N.Base.Inner', 'class Derived.Own.Leaf'];
  expect(await meanings(source('Base'))).toEqual(expected);
  expect(await meanings(source('/*?*/Base'))).toEqual(['class N.Base', ...expected]);
});

test('a chain of 20,000 members does not overflow the stack', async () => {
  const source = `class A { static A Next; object o = /*?*/A${'.Next'.repeat(20_000)}./*?*/Next; }`;
  expect(await meanings(source)).toEqual(['class A', 'of-value']);
});

test('a line of 2,000 base classes does not overflow the stack', async () => {
  const classes = Array.from({ length: 2000 }, (_, at) => `class C${at + 1} : C${at} { }`).join('\n');
  const source = `class C0 { public class Job { } } ${classes} class Use : C2000 { /*?*/Job job; }`;
  expect(await meanings(source)).toEqual(['class C0.Job']);
});

test('each type in a cycle of bases is listed with the base that leads back to it', async () => {
  const [{ binder }] = await marked('class P : /*?*/Q { } class Q : P { } class R : P { } interface I : I { }');
  const cycles = baseCyclesIn(binder).map(({ type, base }) => `${type.name} : ${base.name}`);
  expect(cycles).toEqual(['P : Q', 'Q : P', 'I : I']);
});

test('a list of interfaces may name a nested type that the class inherits from a generic base', async () => {
  const source = `class Tree<T> { public class Node { } } interface I<T> { }
    class Registry : Tree<int>, I<Registry.Node> { Node Node => null; object o = /*?*/Node.ToString(); }`;
  const [{ binder }] = await marked(source);
  expect(binder.typeAt(binder.syntax.data.types[3].scope)?.interfaces()).toHaveLength(1);
});
