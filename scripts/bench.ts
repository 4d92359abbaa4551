// Times namesake, `dotnet format`, Roslynator and the floor on one project, and prints their ratios: see docs/measurements.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { packageRoot } from '../src/base/package-root.js';
import { openWorkspace } from '../src/project/open.js';
import { decode } from '../src/io/text.js';
import { Random } from './generator/random.js';
import { measureOnce, summarize } from './bench/measure.js';
import type { Measure, Run } from './bench/measure.js';
import { generateProject } from './bench/project.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string', default: '1750' },
    seed: { type: 'string', default: '1' },
    runs: { type: 'string', default: '5' },
    jobs: { type: 'string', default: String(os.availableParallelism()) },
    'no-dotnet': { type: 'boolean', default: false },
    roslynator: { type: 'string' },
    small: { type: 'string' },
    scale: { type: 'boolean', default: false },
  },
});

const [given] = positionals;
const runs = Number(values.runs);
const scratch = fs.realpathSync(fs.mkdtempSync(`${os.tmpdir()}/namesake-bench-`));
const cache = `${scratch}/cache`;
const emptyCache = (): void => fs.rmSync(cache, { recursive: true, force: true });

function generated(name: string, fileCount: number): string {
  generateProject(`${scratch}/${name}`, fileCount, Number(values.seed));
  return `${scratch}/${name}`;
}

/** Both tools write, so they get a copy. */
function copyOf(folder: string, name = 'project'): string {
  fs.cpSync(folder, `${scratch}/${name}`, { recursive: true });
  return `${scratch}/${name}`;
}

/** Side by side in one folder. Each file gets a last line of its own, or the cache would parse it once for all. */
function copiesOf(folder: string, name: string, count: number): string {
  for (let at = 0; at < count; at++) {
    const copy = copyOf(folder, `${name}/${at}`);
    fs.rmSync(`${copy}/.git`, { recursive: true, force: true });
    const files = fs.readdirSync(copy, { recursive: true, withFileTypes: true });
    for (const file of files.filter((each) => each.isFile() && each.name.endsWith('.cs'))) {
      const path = `${file.parentPath}/${file.name}`;
      const source = decode(path, fs.readFileSync(path));
      fs.writeFileSync(path, source.encode(`${source.text}\n// ${at}`) ?? '');
    }
  }
  return `${scratch}/${name}`;
}

function namesake(cwd: string, ...words: string[]): Run {
  const command = [process.execPath, `${packageRoot()}/bin/namesake.js`, ...words, '--jobs', values.jobs];
  return { command, cwd, exits: [0, 1, 3], env: { NAMESAKE_CACHE_DIR: cache } };
}

const [MISPLACED_USING, UNNECESSARY_USING] = ['IDE0065', 'IDE0005'];

function dotnetFormat(cwd: string, diagnostic: string, exits: number[], ...flags: string[]): Run {
  return { command: ['dotnet', 'format', 'style', '--no-restore', '--diagnostics', diagnostic, ...flags], cwd, exits };
}

/** Jobs that are compared take turns, since a shared machine's speed drifts. */
function timeInTurn(jobs: Readonly<Record<string, Run>>, times = runs): Measure[] {
  const rounds = Array.from({ length: times }, () => Object.values(jobs).map(measureOnce));
  return Object.keys(jobs).map((job, at) =>
    report(
      job,
      rounds.map((round) => round[at]),
    ),
  );
}

function time(job: string, run: Run, times = runs): Measure {
  return timeInTurn({ [job]: run }, times)[0];
}

function report(job: string, measures: readonly Measure[]): Measure {
  const result = summarize(measures);
  const range = `(${result.fastest.toFixed(2)} to ${result.slowest.toFixed(2)})`.padEnd(20);
  const processor = `${result.processorSeconds.toFixed(2).padStart(7)} s of processor`;
  const figures = `${result.seconds.toFixed(2).padStart(8)} s ${range}${processor}${result.megabytes.toFixed(0).padStart(6)} MB`;
  console.log(`${job.padEnd(42)}${figures}   ${result.summary.slice(0, 110)}`);
  return result;
}

const ratios: string[] = [];

function compare(what: string, ratio: number): void {
  ratios.push(`${what.padEnd(62)}${ratio.toFixed(1).padStart(6)}`);
}

function prepareForDotnet(folder: string): void {
  const severities = [MISPLACED_USING, UNNECESSARY_USING].map((id) => `dotnet_diagnostic.${id}.severity = warning\n`);
  const placement = 'csharp_using_directive_placement = inside_namespace:warning';
  fs.appendFileSync(`${folder}/.editorconfig`, `\n[*.cs]\n${placement}\n${severities.join('')}`);
  execFileSync('dotnet', ['restore', '--disable-build-servers', '-p:NuGetAudit=false'], {
    cwd: folder,
    encoding: 'utf8',
  });
}

/** Prints the size of the project, and returns its sources. */
function survey(folder: string): string[] {
  const all = new Set(openWorkspace({ cwd: folder }).projects.flatMap(({ sources }) => sources));
  // A package's `.cs.pp` template becomes a source that is on no disk.
  const paths = [...all].filter((path) => fs.existsSync(path));
  const lines = paths.reduce((sum, path) => sum + fs.readFileSync(path, 'latin1').split('\n').length - 1, 0);
  console.log(`\n${paths.length} files, ${lines} lines`);
  return paths;
}

function benchSmallProject(): void {
  const jobs = {
    'node -e 0': { command: [process.execPath, '-e', '0'], cwd: scratch, exits: [0] },
    'check of ten files, cold': { ...namesake(values.small ?? generated('small', 10), 'check'), before: emptyCache },
  };
  const [node, small] = timeInTurn(jobs, 5 * runs);
  compare('check of ten files, over node -e 0', small.seconds / node.seconds);
}

const CLASS_OPENING = /^[ \t]*(?:\w+ )*class \w+[^{;]*\{/m;

/** Each gives what replaces the opening of a file's first class. */
const EDITS: Record<string, (name: string) => string> = {
  'a comment changed': (name) => `$& /* ${name} */`,
  'a class gained a method': (name) => `$& public static void ${name}() { }`,
};

let edits = 0;

/** Each run edits another file, picked at random: how many others a change invalidates depends on the file. */
function* editedFiles(paths: readonly string[]): Generator<string, never> {
  const random = new Random(Number(values.seed));
  const fit = paths.filter((path) => !path.includes('/obj/') && CLASS_OPENING.test(fs.readFileSync(path, 'latin1')));
  for (;;) yield random.pick(fit);
}

/** The cache must be warm. */
function benchEdits(folder: string, paths: readonly string[]): void {
  const edited = editedFiles(paths);
  const jobs: Record<string, Run> = {};
  for (const [what, edit] of Object.entries(EDITS)) {
    const before = (): void => {
      const { value: path } = edited.next();
      fs.writeFileSync(path, fs.readFileSync(path, 'latin1').replace(CLASS_OPENING, edit(`Added${edits++}`)), 'latin1');
    };
    jobs[`check after ${what}`] = { ...namesake(folder, 'check'), before };
  }
  if (values['no-dotnet']) return void timeInTurn(jobs);
  const verify = dotnetFormat(folder, MISPLACED_USING, [2], '--verify-no-changes');
  const [verified, ...warm] = timeInTurn({ 'dotnet format --verify-no-changes': verify, ...jobs });
  for (const [at, job] of Object.keys(jobs).entries()) {
    compare(`--verify-no-changes, over ${job}`, verified.seconds / warm[at].seconds);
  }
}

function benchProject(folder: string): void {
  if (!values['no-dotnet']) prepareForDotnet(folder);
  const paths = survey(folder);
  fs.writeFileSync(`${scratch}/paths`, paths.join('\n'));
  const floorCommand = [process.execPath, `${packageRoot()}/dist/bench/floor.js`, `${scratch}/paths`, values.jobs];
  const [floor, cold] = timeInTurn({
    'the floor': { command: floorCommand, cwd: folder, exits: [0] },
    'check, cold': { ...namesake(folder, 'check'), before: emptyCache },
  });
  benchEdits(folder, paths);
  compare('check, cold, over the floor', cold.seconds / floor.seconds);
  const hasDotnet = !values['no-dotnet'];
  const formatting = (id: string): Peer | undefined =>
    hasDotnet ? { name: `dotnet format ${id}`, run: dotnetFormat(folder, id, [0]) } : undefined;
  benchWrite(folder, paths, ['usings', 'inside'], formatting(MISPLACED_USING));
  benchWrite(folder, paths, ['usings', 'prune'], formatting(UNNECESSARY_USING));
  if (!given) benchWrite(folder, paths, ['rename', RENAMED.fullName, RENAMED.newName], roslynator(folder));
}

interface Peer {
  readonly name: string;
  readonly run: Run;
}

/** The generated project's most used class. */
const RENAMED = { fullName: 'Shop.Feature0.Entity0', name: 'Entity0', newName: 'Article' };

function roslynator(cwd: string): Peer | undefined {
  if (!values.roslynator || values['no-dotnet']) return undefined;
  const flags = [
    '--scope',
    'type',
    '--match',
    `symbol.Name == "${RENAMED.name}"`,
    '--new-name',
    `"${RENAMED.newName}"`,
  ];
  const command = [values.roslynator, 'rename-symbol', 'Shop.csproj', ...flags];
  return { name: 'roslynator rename-symbol', run: { command, cwd, exits: [0] } };
}

/** Each run starts from the same sources. The counts of changed files show that both tools did the job. */
function benchWrite(folder: string, paths: readonly string[], words: string[], peer: Peer | undefined): void {
  const originals = new Map(paths.map((path) => [path, fs.readFileSync(path)]));
  const timeAndRestore = (job: string, run: Run, times: number): Measure => {
    let changed = 0;
    const after = (): void => {
      const written = [...originals].filter(([path, bytes]) => !fs.readFileSync(path).equals(bytes));
      for (const [path, bytes] of written) fs.writeFileSync(path, bytes);
      changed = written.length;
    };
    const measure = time(job, { ...run, after }, times);
    console.log(`  it changed ${changed} files`);
    return measure;
  };
  const job = words[0] === 'rename' ? 'rename' : words.join(' ');
  const ours = timeAndRestore(`${job}, cold`, { ...namesake(folder, ...words), before: emptyCache }, runs);
  if (!peer) return;
  const theirs = timeAndRestore(peer.name, peer.run, 1);
  compare(`${peer.name}, over ${job}: time`, theirs.seconds / ours.seconds);
  compare(`${peer.name}, over ${job}: memory`, theirs.megabytes / ours.megabytes);
}

function benchScale(): void {
  const sized = (name: string, times: number): string =>
    given ? copiesOf(given, name, times) : generated(name, times * Number(values.files));
  const [once, tenfold] = [sized('once', 1), sized('tenfold', 10)];
  survey(tenfold);
  const [small, large] = timeInTurn({
    'check of a tenth of them, cold': { ...namesake(once, 'check'), before: emptyCache },
    'check, cold': { ...namesake(tenfold, 'check'), before: emptyCache },
  });
  compare('check of ten times the files, over check, cold', large.seconds / small.seconds);
}

try {
  const load = os.loadavg()[0].toFixed(1);
  console.log(`${os.cpus()[0].model}, ${values.jobs} jobs, Node ${process.version}, load average ${load}\n`);
  benchSmallProject();
  benchProject(given ? copyOf(given) : generated('project', Number(values.files)));
  if (values.scale) benchScale();
  console.log(`\n${ratios.join('\n')}`);
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 2;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
