/** What `check` says, and does not say, where it cannot see all that the build sees. */
import { check } from '../../src/diagnostics/check.js';
import { openSolution } from '../../src/solution/open.js';
import { open, sdkProject } from '../project/support.js';
import type { MemoryFiles } from '../support/solution.js';

const needs = (id: string): MemoryFiles => ({
  'App/App.csproj': sdkProject(`<PackageReference Include="${id}" Version="1.0.0" />`),
});
const UNRESTORED = needs('Vendor');
const GENERATOR = {
  ...needs('Maker'),
  '.cache/maker/1.0.0/maker.nuspec': '<package><metadata><id>Maker</id></metadata></package>',
  '.cache/maker/1.0.0/analyzers/dotnet/cs/Maker.dll': '\0IncrementalGeneratorInitializationContext\0',
};
const NAMESPACES = `
  namespace App.System { class A { } }
  namespace App.Math { class A { } }
  namespace App.Models { class A { } }
  namespace Models { class User { } }`;

async function rulesBroken(files: MemoryFiles): Promise<string[]> {
  const { findings } = check(await openSolution(open(files), { jobs: 1, cache: false }));
  return findings.map(({ rule }) => rule);
}

test.each([
  ['a generator', 'System.IO.Stream s;', ['namespace-hides-namespace'], GENERATOR],
  ['a generator', 'IO.Stream s;', ['partial-namespace'], GENERATOR],
  ['a generator', 'string s = Math.PI.ToString();', ['namespace-hides-type'], GENERATOR],
  ['a generator', 'Models.User user;', [], GENERATOR],
  ['a generator', 'System.IO.Made made;', [], GENERATOR],
  ['an unrestored package', 'double d = Math.Abs(1);', ['namespace-hides-type'], UNRESTORED],
  ['an unrestored package', 'System.IO.Stream s;', [], UNRESTORED],
  ['an unrestored package', 'IO.Stream s;', [], UNRESTORED],
  ['an unrestored package', 'string Console; void F() => Console.Beep();', [], UNRESTORED],
])('beside %s, %s breaks %j', async (_gap, member, rules, project) => {
  const source = `using System; ${NAMESPACES} namespace App { class C { ${member} } }`;
  expect(await rulesBroken({ ...project, 'App/A.cs': source })).toEqual(rules);
});

test.each([
  ['Mid/Color.cs', ['duplicate-type']],
  ['Mid/obj/Debug/net10.0/generated/G/G/Color.g.cs', []],
])('a second Color in %s breaks %j', async (path, rules) => {
  const color = 'public struct Color { }';
  expect(
    await rulesBroken({
      'Lib/Lib.csproj': sdkProject(),
      'Lib/Color.cs': color,
      'Mid/Mid.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
      [path]: color,
      'App/App.csproj': sdkProject('<ProjectReference Include="../Mid/Mid.csproj" />'),
      'App/A.cs': 'class A { Color ink; }',
    }),
  ).toEqual(rules);
});

test.each([
  ['App/Color.cs', ['type-hides-name']],
  ['App/obj/Debug/net10.0/generated/G/G/Color.g.cs', []],
])('a Color without `Mix` in %s breaks %j', async (path, rules) => {
  const broken = await rulesBroken({
    'Lib/Lib.csproj': sdkProject(),
    'Lib/Color.cs': 'public struct Color { public static void Mix() { } }',
    'App/App.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
    [path]: 'public struct Color { }',
    'App/A.cs': 'class A { void F() => Color.Mix(); }',
  });
  expect(broken).toEqual(rules);
});

const FUNC = 'namespace Own { delegate T Func<T>(); }';
const TIE = 'namespace App { using System; using Own; class C { Func<int> f; } }';
const TWIN = 'namespace System { delegate T Func<T>(); } class C { System.Func<int> f; }';

test.each([
  ['net20', `#if !HAVE_LINQ\n${FUNC}\n#endif\n${TIE}`, []],
  ['net20', TWIN, []],
  ['net20', `#if A\n#endif\n#region\n${FUNC}\n#endregion\n${TIE}`, ['ambiguous-reference']],
  ['net48', `#if !HAVE_LINQ\n${FUNC}\n#endif\n${TIE}`, ['ambiguous-reference']],
  ['net48', TWIN, ['duplicate-type']],
])('with the names of .NET Framework 4.8 for %s, %j breaks %j', async (framework, source, rules) => {
  const project = sdkProject('', `<TargetFramework>${framework}</TargetFramework>`);
  expect(await rulesBroken({ 'App/App.csproj': project, 'App/A.cs': source })).toEqual(rules);
});
