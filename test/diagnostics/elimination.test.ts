import { check } from '../../src/diagnostics/check.js';
import type { Finding } from '../../src/diagnostics/finding.js';
import { solutionOf } from '../support/solution.js';
import { NO_OBSTACLES, OBSTACLES, sourceOf } from './obstacles.js';

async function errorsIn(source: string): Promise<Finding[]> {
  return check(await solutionOf({ 'A.cs': source })).findings.filter((each) => each.level === 'error');
}

test.each(OBSTACLES)('%s: %s hides %s from %s', async (code, near, far, use) => {
  expect(await errorsIn(sourceOf(near, far, use))).toMatchObject([
    {
      code,
      details: [{ label: 'found first' }, { label: 'hidden', text: expect.stringContaining(' Far.X') }],
      remedies: ['namesake fix'],
    },
  ]);
});

test.each(NO_OBSTACLES)('no alarm: %s beside %s in %s', async (near, far, use) => {
  expect(await errorsIn(sourceOf(near, far, use))).toEqual([]);
});

// Fifty members use another `Run`, so only those that can have a `Button` are checked.
test.each([
  ['a member', 'Button Made => null;', 'Made.Run(() => { })'],
  ['an indexer', 'class Row { public Button this[int at] => null; } Row row;', 'row[0].Run(() => { })'],
  ['a base', 'class Row : List<Button> { } Row row;', 'row[0].Run(() => { })'],
  ['an alias', 'Knob knob;', 'knob.Run(() => { })'],
  ['a record', 'record Row(Button First); Row row;', 'row.First.Run(() => { })'],
  [
    'a constructor',
    'class Row { public Row(Predicate<Button> test) { } } void Add(Row row) { }',
    'Add(new(b => b.Run(() => { })))',
  ],
  [
    'a pattern',
    'class Row { public IEnumerator<Button> GetEnumerator() => null; } Row row;',
    'foreach (var b in row) b.Run(() => { })',
  ],
  ['an extension', '', 'foreach (var b in 3) b.Run(() => { })'],
  ['an outer constraint', 'class Row<T> where T : Button { class Cell { bool F(T t) => t.Run(() => { }); } }', ''],
  ['an outer base', 'class Row : Holder<Button> { class Cell { bool F() => Held.Run(() => { }); } }', ''],
  ['a using static', '', 'Held.Run(() => { })'],
])('a hidden type in a signature is found by a call that reaches it through %s', async (way, members, statement) => {
  const others = Array.from({ length: 50 }, (_, at) => `void M${at}() => Run();`).join(' ');
  const extension = 'static class E { public static IEnumerator<Button> GetEnumerator(this int count) => null; }';
  const errors = await errorsIn(`using System; using System.Collections.Generic; using Knob = Game.Button;
    ${way === 'a using static' ? 'using static Game.Holder<Game.Button>;' : ''}
    namespace Game {
      class Action { }
      class Holder<T> { public static T Held; }
      class Button { public bool Run(Action handler) => true; }
      class Other { void Run() { } ${others} }
      class Menu { ${members} void Build() { ${statement}; } }
      ${way === 'an extension' ? extension : ''}
    }`);
  expect(errors).toMatchObject([{ rule: 'type-hides-name', remedies: ['namesake fix'] }]);
});
