import { Compiler } from '../../scripts/generator/compiler.js';
import { compare } from '../../scripts/generator/disagreements.js';
import { generateProgram } from '../../scripts/generator/program.js';

const compiler = new Compiler();

afterAll(() => compiler.close());

test('bindings and check agree with the compiler on generated programs', async () => {
  const comparisons = [];
  for (let seed = 1; seed <= 100; seed++) comparisons.push(await compare(compiler, generateProgram(seed)));
  expect(comparisons.flatMap((each) => each?.disagreements ?? [])).toEqual([]);
  expect(comparisons.filter((each) => each && each.findings > 0).length).toBeGreaterThan(50);
});

test('they agree on programs that compile, where check reports no error', async () => {
  for (let seed = 101; seed <= 130; seed++) {
    const program = await compiler.prune(generateProgram(seed));
    expect(program && (await compare(compiler, program))).toMatchObject({
      compiles: true,
      findings: 0,
      disagreements: [],
    });
  }
});

test('a wrong row is noticed', async () => {
  const program = { 'App/App.csproj': '', 'App/A.cs': 'class A { A next; }' };
  const verdict = await compiler.judge(program, [{ file: 'App/A.cs', line: 1, column: 11, target: 'T:B' }]);
  expect(verdict?.wrong).toEqual(['App/A.cs:1:11 A: compiler T:A, tool T:B']);
});
