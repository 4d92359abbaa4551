import fc from 'fast-check';
import { namesOf } from '../../src/edit/names/names.js';
import { extensionsInScope } from '../../src/engine/verify/extension-groups.js';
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
