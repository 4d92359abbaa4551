/**
 * usage: npm run calls -- FOLDER [--undecided] [--saved FILE]
 *        npm run calls -- FOLDER --generate COUNT [--seed FIRST] [--language VERSION]
 *        npm run calls -- FOLDER --swaps source|project [--language VERSION]
 *
 * Holds the members, types and errors that the type checker finds against the compiler, in a folder that
 * `judge record` has recorded. `--saved` reads what `judge calls` printed earlier. `--generate` first fills the folder
 * with programs full of overloads, and `--swaps` with each use of a name for each type that the name might mean.
 */
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { Agreement } from './calls/agreement.js';
import type { Tally } from './calls/agreement.js';
import { writeProject } from './calls/generator.js';
import { writeSwaps } from './calls/swaps.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    undecided: { type: 'boolean' },
    saved: { type: 'string' },
    generate: { type: 'string' },
    swaps: { type: 'string' },
    seed: { type: 'string', default: '1' },
    language: { type: 'string', default: '14' },
  },
});
if (positionals.length !== 1) throw new Error('usage: npm run calls -- FOLDER [OPTIONS]: see scripts/calls.ts');
const folder = resolve(positionals[0]);
if (values.generate) writeProject(folder, Number(values.seed), Number(values.generate), Number(values.language));
if (values.swaps) writeSwaps(folder, values.swaps === 'project', Number(values.language));

async function* linesOf(path: string): AsyncIterable<string> {
  yield* createInterface({ input: createReadStream(path) });
}

const found = await Agreement.of(folder, values.saved ? linesOf(values.saved) : undefined);
const share = ({ confirmed, all }: Tally) => `${confirmed} of ${all} (${((100 * confirmed) / (all || 1)).toFixed(3)}%)`;
for (const line of values.undecided ? found.undecided : []) console.log(`undecided ${line}`);
for (const line of found.wrong) console.log(`wrong ${line}`);
console.log(`calls, creations and member accesses confirmed: ${share(found.written)}`);
console.log(`operators, conversions and hidden calls confirmed: ${share(found.hidden)}`);
console.log(`types of expressions confirmed: ${share(found.types)}`);
console.log(`lines with an error found: ${share(found.errors)}`);
console.log(`  with an ambiguity: ${share(found.ambiguities)}`);
console.log(`wrong: ${found.wrong.length}`);
process.exitCode = found.wrong.length === 0 && found.written.all > 0 ? 0 : 1;
