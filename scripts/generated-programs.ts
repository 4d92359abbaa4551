// Holds `bindings` and `check` against the compiler on generated programs, and shrinks each disagreement into a case.
import { parseArgs } from 'node:util';
import { Compiler } from './generator/compiler.js';
import { compare } from './generator/disagreements.js';
import type { Disagreement } from './generator/disagreements.js';
import { generateProgram } from './generator/program.js';
import type { Program } from './generator/program.js';
import { caseOf, shrink } from './generator/shrink.js';

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '10000' },
    seed: { type: 'string', default: '1' },
    shrink: { type: 'string', default: '5' },
  },
});

/** Every fifth program is pruned until it compiles. */
const PRUNED_EVERY = 5;

const compiler = new Compiler();
const totals = { programs: 0, compiling: 0, names: 0, collisions: 0, disagreeing: 0, notJudged: 0 };

for (let seed = Number(values.seed); totals.programs < Number(values.count); seed++) {
  const whole = generateProgram(seed);
  const program = (seed % PRUNED_EVERY === 0 && (await compiler.prune(whole))) || whole;
  const comparison = await compare(compiler, program);
  if (!comparison) {
    totals.notJudged++;
    continue;
  }
  const { names, findings, compiles, disagreements } = comparison;
  totals.programs++;
  totals.compiling += Number(compiles);
  totals.names += names;
  totals.collisions += findings;
  if (disagreements.length === 0) continue;
  for (const { kind, text } of disagreements) console.log(`seed ${seed}: ${kind} ${text}`);
  if (totals.disagreeing++ < Number(values.shrink)) console.log(await shrunkCase(program, disagreements[0].kind));
}
compiler.close();
console.log(totals);
process.exitCode = totals.disagreeing === 0 ? 0 : 1;

async function shrunkCase(program: Program, kind: Disagreement['kind']): Promise<string> {
  const faultIn = async (candidate: Program): Promise<Disagreement | undefined> =>
    (await compare(compiler, candidate))?.disagreements.find((each) => each.kind === kind);
  const smallest = await shrink(program, async (candidate) => (await faultIn(candidate)) !== undefined);
  const codes = (await compiler.judge(smallest, []))?.errors.map(({ code }) => code) ?? [];
  return caseOf(`${kind} ${(await faultIn(smallest))?.text}`, smallest, codes);
}
