// Runs random transforms on generated programs, compares what the compiler makes of each before and after, and
// shrinks each difference into a case.
import { parseArgs } from 'node:util';
import { Compiler, isFault } from './generator/compiler.js';
import type { Program } from './generator/program.js';
import { draw, run, tryJob } from './generator/refactorings.js';
import type { Job } from './generator/refactorings.js';
import { shrink } from './generator/shrink.js';

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '1' },
    shrink: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    reasons: { type: 'boolean', default: false },
  },
});

const compiler = new Compiler('emitted');
const table: Record<string, Record<string, number>> = {};
let [runs, faults] = [0, 0];

// Only a run that changes something can go wrong, so only those count.
for (let seed = Number(values.seed); runs < Number(values.count); seed++) {
  for (const { program, job } of await draw(compiler, seed, new RegExp(values.only))) await trial(seed, program, job);
}
compiler.close();
console.table(table);
process.exitCode = faults === 0 ? 0 : 1;

async function trial(seed: number, program: Program, job: Job): Promise<void> {
  const { outcome, reasons, fault, isSameBytes } = await tryJob(compiler, program, job);
  const row = (table[/^(usings|namespaces) \w+|^\w+/.exec(job.command)?.[0] ?? ''] ??= { faults: 0 });
  const columns = [outcome, ...(fault ? ['faults'] : []), ...(isSameBytes ? ['same bytes'] : [])];
  for (const column of columns) row[column] = (row[column] ?? 0) + 1;
  runs += Number(outcome.endsWith('done'));
  if (values.reasons) for (const reason of reasons) console.log(`seed ${seed}: ${job.command}: ${outcome}: ${reason}`);
  if (!fault) return;
  console.log(`seed ${seed}: ${job.command}: ${fault.kind}: ${fault.text}`);
  if (faults++ < Number(values.shrink)) console.log(await shrunkCase(program, job, fault.kind));
}

async function shrunkCase(program: Program, job: Job, kind: string): Promise<string> {
  const smallest = await shrink(program, async (candidate) => {
    const { errors } = await compiler.emit(candidate);
    return !errors.some(isFault) && (await tryJob(compiler, candidate, job)).fault?.kind === kind;
  });
  const { fault } = await tryJob(compiler, smallest, job);
  const { after } = kind === 'crash' ? { after: smallest } : await run(smallest, job);
  const sections = (files: Program, tag: string, isShown: (path: string) => boolean): string[] =>
    Object.entries(files).flatMap(([path, text]) => (isShown(path) ? [`-- ${path}${tag} --\n${text}`] : []));
  return [
    `${fault?.text}\n\nrun: ${job.command}\n${job.renaming || job.movesTypes ? '' : 'same-il: yes\n'}`,
    ...sections(smallest, '', (path) => smallest[path].trim() !== ''),
    ...sections(after, ' @fixed', (path) => after[path] !== smallest[path]),
  ].join('');
}
