import { namesOf } from '../../src/edit/names/names.js';
import { ROOT, solutionOf } from '../support/solution.js';

const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>';

const numbers = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
const each = (count: number, text: string): string =>
  numbers(count)
    .map((at) => text.replaceAll('§', `${at}`))
    .join('');

test('many conditional usings take few sets of symbols, and each meets each branch both on and off', async () => {
  const count = 16;
  const text = `${each(count, '#if S§\nusing N§;\n#endif\n')}class C {\n${each(count, '#if S§\nT§ a§;\n#endif\n')}}`;
  const solution = await solutionOf({ 'App.csproj': PROJECT, 'C.cs': text });
  const [fewest, stable] = [await solution.withEveryBranch('fewest'), await solution.withEveryBranch()];
  expect(fewest.compilations.length).toBeLessThanOrEqual(12);
  expect(stable.compilations.length).toBeGreaterThan(count);
  const live = fewest
    .bindersOf(`${ROOT}/C.cs`)
    .map(({ syntax }) => new Set([...namesOf(syntax)].map((node) => syntax.name(node))));
  for (const using of numbers(count)) {
    for (const use of numbers(count).filter((other) => other !== using)) {
      const states = live.filter((names) => names.has(`T${use}`)).map((names) => names.has(`N${using}`));
      expect(new Set(states).size).toBe(2);
    }
  }
});

test('an `#elif` chain past the limit is refused by name', async () => {
  const solution = await solutionOf({ 'App.csproj': PROJECT, 'C.cs': `#if NONE\n${each(1001, '#elif S§\n')}#endif\n` });
  await expect(solution.withEveryBranch()).rejects.toMatchObject({
    message: expect.stringContaining('limit of 1,000 sets of symbols'),
    path: `${ROOT}/App.csproj`,
  });
});

test('a name is found among hundreds of usings as among few', async () => {
  const solution = await solutionOf({
    'App.csproj': PROJECT,
    'N.cs': each(120, 'namespace N§ { class T§ { } class Twice { } }\n'),
    'C.cs': `${each(120, 'using N§;\n')}using static System.Math; class C { T7 a; Twice b; object c = PI; Absent d; }`,
  });
  const [binder] = solution.bindersOf(`${ROOT}/C.cs`);
  const bindings = [...namesOf(binder.syntax)].slice(-4).map((node) => binder.bind(node));
  expect(bindings.map(({ status, symbols }) => [status, symbols.length])).toEqual([
    ['found', 1],
    ['ambiguous', 120],
    ['found', 1],
    ['unresolved', 0],
  ]);
});
