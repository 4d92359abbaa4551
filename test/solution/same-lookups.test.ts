import { rewrite } from '../../src/engine/engine.js';
import type { Plan } from '../../src/engine/plan.js';
import type { FileBinder } from '../../src/binder/binding.js';
import { namesOf } from '../../src/edit/names/names.js';
import { extensionsInScope } from '../../src/engine/verify/extension-groups.js';
import { SymbolKeys } from '../../src/engine/verify/symbol-keys.js';
import { hasSameLookups } from '../../src/solution/incremental/same-lookups.js';
import { usingsInside } from '../../transforms/usings/inside.js';
import { ROOT, solutionOf } from '../support/solution.js';

const project = (items = ''): string =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const either = (one: string, other: string): string => `\n#if A\n${one}\n#else\n${other}\n#endif\n`;

const USERS = {
  'Core/Core.csproj': project(),
  'App/App.csproj': project('<ProjectReference Include="../Core/Core.csproj" />'),
  'Core/Known.cs': `namespace One { public class Root { public class Random { } } public delegate void Job(); }
    namespace Two { public class Root { } public class Job { } }
    public class Middle : Base { public Work Run; }
    public class Mixer { public static void Mix(int n) { } public void Mix(string s) { } }`,
  'App/Heir.cs': 'using System; class Heir : Middle { Random dice; }',
  'App/Part.cs': 'using System; partial class Split { Random dice; }',
  'App/OtherPart.cs': 'partial class Split : Middle { }',
  'App/Qualified.cs': 'class Qualified { Middle.Random dice; }',
  'App/Caller.cs': 'class Outer { static void Run() { } class Caller : Holder { void M() { Run(); } } }',
  'App/Holder.cs': 'class Holder { public Work Run; }',
  'App/Extended.cs': 'class Extended { int n = "".Twice(); }',
  'App/Typed.cs': 'class Typed { Mixer Mixer; void M() { Mixer.Mix(Numbers.Get()); } }',
  'App/Alone.cs': 'using System; class Alone { Uri address; }',
};

const PLAIN = {
  base: 'public class Base { }',
  work: 'public class Work { }',
  extensions: 'public static class Extensions { public static int Twice(this string s) => 0; }',
  numbers: 'public class Numbers { public static int Get() => 0; }',
};

function answersOf(binder: FileBinder): unknown {
  const keys = new SymbolKeys();
  return [...namesOf(binder.syntax)].map((node) => {
    const { status, symbols, incompleteScopes } = binder.bind(node);
    const extensions = extensionsInScope(binder, node).map((group) => keys.symbols(group));
    return [status, keys.symbols(symbols), incompleteScopes, extensions];
  });
}

test.each<[string, Partial<typeof PLAIN>, string[]]>([
  ['a body', { base: `public class Base { void M() {${either('M();', '')}} }` }, []],
  ['a base', { base: `public class Base ${either(': One.Root', '')} { }` }, ['Heir', 'Part', 'Qualified']],
  [
    'the using that finds a base',
    { base: `${either('using One;', 'using Two;')} public class Base : Root { }` },
    ['Heir', 'Part', 'Qualified'],
  ],
  ["the kind of a field's type", { work: either('public delegate void Work();', PLAIN.work) }, ['Caller']],
  ['who sees a class of extensions', { extensions: PLAIN.extensions.replace('public', either('public', '')) }, []],
  ['the type of an argument', { numbers: PLAIN.numbers.replace('int', either('int', 'string')) }, ['Typed']],
])(
  'where configurations differ in %s, only files with the same answers count as the same',
  async (_, own, expected) => {
    const files = Object.entries({ ...PLAIN, ...own }).map(([name, text]) => [`Core/${name}.cs`, text]);
    const solution = await (await solutionOf({ ...USERS, ...Object.fromEntries(files) })).withEveryBranch();
    const [differing, shared]: string[][] = [[], []];
    for (const path of solution.paths.filter((each) => each.includes('/App/'))) {
      const [real, synthetic] = solution.bindersOf(path);
      const name = path.slice(`${ROOT}/App/`.length, -'.cs'.length);
      if (JSON.stringify(answersOf(real)) !== JSON.stringify(answersOf(synthetic))) differing.push(name);
      if (hasSameLookups(real, synthetic) || hasSameLookups(synthetic, real)) shared.push(name);
    }
    expect(differing).toEqual(expect.arrayContaining(expected));
    expect(differing.filter((name) => shared.includes(name))).toEqual([]);
    expect(shared).toContain('Alone');
  },
);

async function movingUsings(members: string, allowUnknown = false): Promise<{ plan: Plan; rounds: number }> {
  const solution = await solutionOf({
    'App.csproj': project('<PackageReference Include="Missing" Version="1.0.0" />'),
    'Own.cs': 'namespace Corp { class Uri { } class Random { } }',
    'A.cs': `using System;\nusing Missing;\nnamespace Corp.App\n{\n class A { Unread u; ${members} }\n}\n`,
  });
  let rounds = 0;
  Object.assign(solution.options, {
    onProgress: (status: string) => (rounds += Number(status.startsWith('Verifying'))),
  });
  return { plan: await rewrite(solution, usingsInside(), { allowUnknown }), rounds };
}

test('a file that no repair can save is not repaired, and is verified in all configurations once one can', async () => {
  const members = `Uri a;${either('Random r;', '')}`;
  const { plan, rounds } = await movingUsings(members);
  expect(plan.files).toEqual([]);
  expect(plan.declined[0].message).toContain('`Unread` is not in anything that could be read');
  expect(rounds).toBe((await movingUsings('')).rounds);
  const written = Buffer.from((await movingUsings(members, true)).plan.files[0].after ?? []).toString();
  expect(written).toContain('Corp.Uri');
  expect(written).toContain('Corp.Random');
});
