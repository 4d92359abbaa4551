import type { Spelling } from '../../src/binder/binding.js';
import { describe as inFull, displayType } from '../../src/symbols/display.js';
import { inWords, marked } from './support.js';

function spelling(text: string): Spelling {
  const [root, dotted] = text.includes('::') ? text.split('::') : [undefined, text];
  return { root, parts: dotted.split('.').map((name) => ({ name, arity: 0 })) };
}

test('a trace goes on past the answer, and says why it passed each candidate', async () => {
  const [{ binder, node }] = await marked(`
    using Far;
    namespace Far { class Job { } }
    namespace N {
      class Job { } class Job<T> { }
      class Base { private class Job { } }
      class A : Base { void Run(int Job) { /*?*/Job job; } }
    }`);
  const met = binder.trace(node).flatMap(({ candidates }) => candidates);
  expect(met.map(({ symbol, skippedFor: passedBy }) => [inFull(symbol), passedBy])).toEqual([
    ['parameter Job', 'not-a-type'],
    ['class N.Base.Job', 'inaccessible'],
    ['class N.Job', undefined],
    ['class N.Job<T>', 'arity'],
    ['class Far.Job', undefined],
  ]);
});

test('a proposed spelling is looked up in the role of the name that it replaces', async () => {
  const [type, value, attribute, colorColor] = await marked(`
    class Job { public static int Count; }
    class MarkAttribute : System.Attribute { }
    class A {
      Job Job;
      /*?*/A field; object o = /*?*/field; [/*?*/Other] int marked; int count = /*?*/Other.Count;
    }`);
  const tried = ({ binder, node }: typeof type, text: string): string => inWords(binder.bindAs(node, spelling(text)));
  expect(tried(type, 'Job')).toBe('class Job');
  expect(tried(value, 'Job')).toBe('field A.Job');
  expect(tried(value, 'global::Job.Count')).toBe('field Job.Count');
  expect(tried(attribute, 'Mark')).toBe('class MarkAttribute');
  expect(tried(colorColor, 'Job')).toBe('class Job');
});

test('a proposed using does not see the usings beside it, but those around it', async () => {
  const [{ binder, node }] = await marked(`
    using Outer;
    namespace Outer { class Job { } }
    namespace Inner { class Job { } }
    namespace N { using Inner; class A : /*?*/Job { } }`);
  const scope = binder.bind(node).scope;
  expect(inWords(binder.bindInUsing(scope, spelling('Job')))).toBe('class Outer.Job');
  expect(inWords(binder.bindInUsing(0, spelling('Job')))).toBe('unresolved');
});

test('a type carries the arguments that its alias, its import or its heir implies', async () => {
  const names = await marked(`
    using Words = Box<string>;
    using static Box<long>;
    class Box<T> { public class Lid<U> { } /*?*/Lid<T> own; }
    class Heir : Box<int> { /*?*/Lid<bool> inherited; }
    class Use { /*?*/Lid<bool> imported; Words./*?*/Lid<bool> aliased; Heir./*?*/Lid<int?[]> qualified; }`);
  expect(names.map(({ binder, node }) => displayType(binder.resolveType(node)).replaceAll('System.', ''))).toEqual([
    'Box<T>.Lid<T>',
    'Box<Int32>.Lid<Boolean>',
    'Box<Int64>.Lid<Boolean>',
    'Box<String>.Lid<Boolean>',
    'Box<Int32>.Lid<Nullable<Int32>[]>',
  ]);
});
