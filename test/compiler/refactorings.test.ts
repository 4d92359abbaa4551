import { Compiler } from '../../scripts/generator/compiler.js';
import { draw, tryJob } from '../../scripts/generator/refactorings.js';

test('a random transform leaves a generated program what it was', async () => {
  const compiler = new Compiler('emitted');
  const faults: string[] = [];
  let changed = 0;
  try {
    for (let seed = 1; seed <= 20; seed++) {
      for (const { program, job } of await draw(compiler, seed)) {
        const { outcome, fault } = await tryJob(compiler, program, job);
        changed += Number(outcome.endsWith('done'));
        if (fault) faults.push(`seed ${seed}: ${job.command}: ${fault.kind}: ${fault.text}`);
      }
    }
  } finally {
    compiler.close();
  }
  expect(faults).toEqual([]);
  expect(changed).toBeGreaterThan(25);
});
