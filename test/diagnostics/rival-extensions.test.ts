/** `check` resolves only the calls that a cheap test picks. It must pick each that the checker finds ambiguous. */
import { usesIn } from '../../src/binder/checker.js';
import { ambiguousMembersOf } from '../../src/diagnostics/collisions/ambiguous-uses.js';
import { mayHaveRivalExtensions } from '../../src/diagnostics/collisions/rival-extensions.js';
import { solutionOf } from '../support/solution.js';

const TYPES = `
  interface IOne { } interface ITwo { } interface IMore : IOne { }
  class Base { } class Both : Base, IOne, ITwo { } class One : IMore { } struct Point : IOne, ITwo { }
  class Box<T> { public T Item; public T Take() => Item; }
  class Shelf : Box<One> { public new Both Take() => null; public Point Corner; }
  static class Make {
    public static Both Any(int n) => null; public static One Any(string s) => null;
    public static void With(System.Action<Both> use) { } public static void Plain(System.Action<One> use) { }
  }
  static class Makers { public static Both Item(this Box<One> box, int n) => null; }`;

const EXTENSIONS = [
  ['this IOne a', 'this ITwo a'],
  ['this IOne a', 'this Base a'],
  ['this IMore a', 'this IOne a'],
  ['this IMore a, long n', 'this IOne a, int n'],
  ['this IOne a, int n = 0', 'this IOne a, params string[] more'],
  ['this Both a', 'this One a'],
  ['this Point? a', 'this object a'],
];
const RECEIVERS = [
  'new Both()',
  'new One()',
  'shelf.Item',
  'shelf.Take()',
  'shelf.Item(1)',
  'shelf?.Corner',
  '(shelf?.Corner)',
  '((Box<One>)shelf).Take()',
  'Make.Any(1)',
  'Make.Any("")',
  '(await task)',
];

test('a call that is ambiguous between two classes is picked, and most others are not', async () => {
  const calls = (receiver: string): string => `${receiver}.Go(); ${receiver}.Go(1);`;
  const body = [
    ...RECEIVERS.flatMap((each) => [calls(each), `{ var kept = ${each}; ${calls('kept')} }`]),
    `Make.With(each => { ${calls('each')} }); Make.Plain(each => { ${calls('each')} });`,
    `foreach (var each in new System.Collections.Generic.List<Both>()) { ${calls('each')} }`,
  ].join('\n');
  const counts = { ambiguous: 0, spared: 0 };
  for (const [first, second] of EXTENSIONS) {
    const solution = await solutionOf({
      'A.cs': `${TYPES} static class A { public static void Go(${first}) { } } static class B { public static void Go(${second}) { } }
        class User { async void Use(Shelf shelf, System.Threading.Tasks.Task<Both> task) { ${body} } }`,
    });
    const [binder] = solution.bindersOf(solution.paths[0]);
    for (const use of usesIn(binder).filter(({ name }) => name === 'Go')) {
      const isPicked = mayHaveRivalExtensions(binder, use.node);
      const isAmbiguous = ambiguousMembersOf(use).length > 1;
      expect(isAmbiguous && !isPicked ? `${first} | ${second} | at ${use.span.start}` : '').toBe('');
      counts.ambiguous += Number(isAmbiguous);
      counts.spared += Number(!isPicked);
    }
  }
  expect(counts.ambiguous).toBeGreaterThan(30);
  expect(counts.spared).toBeGreaterThan(200);
});
