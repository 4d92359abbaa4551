import fc from 'fast-check';
import { nameAt, namesOf } from '../../src/edit/names/names.js';
import { extensionsInScope } from '../../src/engine/verify/extension-groups.js';
import { sparedNames } from '../../src/engine/verify/spared-names.js';
import { SymbolKeys } from '../../src/engine/verify/symbol-keys.js';
import { affectedFiles } from '../../src/solution/incremental/affected-files.js';
import { changesOf, ROOT, solutionOf } from '../support/solution.js';

const project = (items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const users = {
  'Core/Core.csproj': project(),
  'App/App.csproj': project('<ProjectReference Include="../Core/Core.csproj" />'),
  'App/Dice.cs': 'using System; namespace Corp.App { class Dice { Random dice; } }',
  'App/Marked.cs': 'using System; namespace Corp.App { [Obsolete] class Marked { } }',
  'App/Heir.cs': 'using System; namespace Corp.App { class Heir : Base { object g = Guid.Empty; } }',
  'App/Query.cs': 'using System.Linq; namespace Corp.App { class Query { object q = from n in new int[0] select n; } }',
  'App/Path.cs': 'namespace Corp.App { class Files { System.IO.Stream s; } }',
  'Core/Tick.cs': 'using System.Threading; class Tick { Timer t; }',
  'Core/Other.cs': 'namespace Corp { public class Other { public static int Guid; } }',
};

const directives = [
  '',
  'global using System.Timers;',
  'global using Timer = System.Uri;',
  'global using Timer = System.Guid;',
];
const members = [
  'public class Random { }',
  'class Random { }',
  'public class ObsoleteAttribute : System.Attribute { }',
  'namespace System { }',
  'public static class Own { public static int Select(this int[] all, System.Func<int, int> f) => 0; }',
];
const bases = [
  'public class Base { }',
  'public class Base : Other { }',
  'public class Base { public int Guid; }',
  'public class Base { int Guid; }',
];

const versions = fc
  .tuple(fc.constantFrom(...directives), fc.subarray(members), fc.constantFrom(...bases))
  .map(([directive, chosen, base]) => ({
    'Core/Edited.cs': `${directive} namespace Corp { ${chosen.join(' ')} ${base} }`,
  }));

function meaningsIn(solution, path) {
  const keys = new SymbolKeys();
  return solution
    .bindersOf(path)
    .map((binder) => [
      [...namesOf(binder.syntax)].map(
        (node) => `${binder.bind(node).status} ${keys.symbols(binder.bind(node).symbols)}`,
      ),
      Array.from({ length: binder.syntax.nodeCount }, (_, node) =>
        extensionsInScope(binder, node).map((group) => keys.symbols(group)),
      ),
    ]);
}

test('no name changes its meaning outside the reach of an edit', async () => {
  let [spared, changed] = [0, 0];
  await fc.assert(
    fc.asyncProperty(versions, versions, async (old, edited) => {
      const before = await solutionOf({ ...users, ...old });
      const after = await before.with(changesOf(edited));
      const reached = affectedFiles(before, after);
      for (const path of before.paths.filter((each) => each !== `${ROOT}/Core/Edited.cs`)) {
        const isSame = JSON.stringify(meaningsIn(before, path)) === JSON.stringify(meaningsIn(after, path));
        expect(isSame || reached.has(path)).toBe(true);
        if (!reached.has(path)) spared++;
        if (!isSame) changed++;
      }
    }),
    { seed: 7, numRuns: 150 },
  );
  expect(Math.min(spared, changed)).toBeGreaterThan(50);
});

const LIBRARY = `
  namespace One { public class Job { public class Step { } } public class Solo { } public class MarkAttribute : System.Attribute { } }
  namespace Two { public class Job { } public class Mark : System.Attribute { } public class Shop { } }
  namespace One { public static class Text { public static int Cut(this string s) => 0; public static int Most; } }
  namespace Two { public static class Words { public static int Cut(this object s) => 0; } }
  namespace Corp { public class Timer { } namespace One { public class Job { } } namespace Shop { public class Cart { } } }`;
const USER = `[Mark] class User { Job a; Job.Step b; Solo c; Timer d; Shop.Cart e; Uri f; Gone g; int Size;
  int M(string text) { var count = text.Cut() + Most; foreach (var each in text) count++; return count + Size; } }`;
const USINGS = [
  'One',
  'Two',
  'global::One',
  'System',
  'System.Threading',
  'static One.Text',
  'Job = Two.Job',
  'Unread',
];

test('a name that is spared keeps its meaning, wherever the usings go', async () => {
  const block = fc.subarray(USINGS, { maxLength: 3 }).map((all) => all.map((each) => `using ${each};`).join(' '));
  const file = fc.tuple(block, block).map(([outer, inner]) => `${outer} namespace Corp.App { ${inner} ${USER} }`);
  const globals = fc.constantFrom('', 'global using Two;', 'global using System.Timers;');
  const counts = { spared: 0, changed: 0 };
  await fc.assert(
    fc.asyncProperty(file, file, globals, async (old, edited, global) => {
      const before = await solutionOf({ 'App.csproj': project(), 'Library.cs': global + LIBRARY, 'User.cs': old });
      const after = await before.with(changesOf({ 'User.cs': edited }));
      const [was, now] = [before, after].map((each) => each.bindersOf(`${ROOT}/User.cs`)[0]);
      const keys = new SymbolKeys();
      const meaningAt = (binder, node) => {
        const { status, symbols, incompleteScopes } = binder.bind(node);
        const extensions = status === 'of-value' ? extensionsInScope(binder, node) : [];
        return `${status} ${keys.symbols(symbols)} ${incompleteScopes} ${extensions.map((all) => keys.symbols(all))}`;
      };
      const { spared } = sparedNames(was, now)!;
      for (const node of namesOf(now.syntax)) {
        const start = now.syntax.nameStart(node) - edited.indexOf(USER);
        const original = start < 0 ? undefined : nameAt(was.syntax, start + old.indexOf(USER));
        const isSame = original !== undefined && meaningAt(was, original) === meaningAt(now, node);
        expect(isSame || !spared[node] ? '' : now.syntax.name(node)).toBe('');
        counts.spared += spared[node];
        counts.changed += Number(!isSame && start >= 0);
      }
    }),
    { seed: 7, numRuns: 300 },
  );
  expect(Math.min(counts.spared, counts.changed)).toBeGreaterThan(500);
});
