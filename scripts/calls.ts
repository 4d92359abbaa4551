/**
 * usage: npm run calls -- FOLDER [--undecided] [--saved FILE]
 *        npm run calls -- FOLDER --generate COUNT [--seed FIRST] [--language VERSION]
 *
 * Holds what namesake says of calls and of the types of expressions against the compiler, in a folder that
 * `judge record` has recorded. `--saved` reads what `judge calls` printed earlier. `--generate` first fills the folder
 * with programs full of overloads.
 */
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { Agreement } from './calls/agreement.js';
import { writeProject } from './calls/generator.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    undecided: { type: 'boolean' },
    saved: { type: 'string' },
    generate: { type: 'string' },
    seed: { type: 'string', default: '1' },
    language: { type: 'string', default: '14' },
  },
});
if (positionals.length !== 1) throw new Error('usage: npm run calls -- FOLDER [OPTIONS]: see scripts/calls.ts');
const folder = resolve(positionals[0]);
if (values.generate) writeProject(folder, Number(values.seed), Number(values.generate), Number(values.language));

async function* linesOf(path: string): AsyncIterable<string> {
  yield* createInterface({ input: createReadStream(path) });
}

const found = await Agreement.of(folder, values.saved ? linesOf(values.saved) : undefined);
const share = (part: number, whole: number) => `${part} of ${whole} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;
for (const line of values.undecided ? found.undecided : []) console.log(`undecided ${line}`);
for (const line of found.wrong) console.log(`wrong ${line}`);
console.log(`extension calls with a target: ${share(found.decided, found.extensionCalls)}`);
console.log(`  with candidates left in several namespaces: ${share(found.contested, found.extensionCalls)}`);
console.log(`own members with no extension left beside them: ${share(found.ownDecided, found.ownCalls)}`);
console.log(`ties found: ${share(found.tiesFound, found.ties)}`);
console.log(`expressions with a type: ${share(found.typed, found.expressions)}`);
console.log(`wrong: ${found.wrong.length}`);
process.exitCode = found.wrong.length === 0 && found.expressions > 0 ? 0 : 1;
