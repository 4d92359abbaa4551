/**
 * usage: npm run history -- FOLDER PROJECT [COUNT] [LAST COMMIT]
 *
 * Runs `verify` on PROJECT at each of COUNT consecutive commits, against the commit's first parent, in a scratch clone
 * of the git repository FOLDER. The compiler must confirm each change that it reports. In each tenth commit it also
 * plants a class that captures a name, and `verify` must find that.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { packageRoot } from '../src/base/package-root.js';
import { verify } from '../src/baseline/verify.js';
import { openBaseline } from '../src/api/baseline.js';
import { open } from '../src/api/open.js';
import { namesOf } from '../src/edit/names/names.js';
import type { Finding } from '../src/diagnostics/finding.js';
import type { Solution } from '../src/solution/solution.js';
import { NONE, Role } from '../src/syntax/lowered.js';

const PLANT_EVERY = 10;
const PLANTED = 'Planted.cs';
const MESSAGE = /meant \w+ ([\w.]+).*?, and now means \w+ ([\w.]+)/;

const [folder, project, count = '50', last = 'HEAD'] = process.argv.slice(2);
if (!project) throw new Error('usage: npm run history -- FOLDER PROJECT [COUNT] [LAST COMMIT]');
const clone = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'namesake-history-')));

function git(...args: string[]): string {
  return execFileSync('git', args, { cwd: clone, encoding: 'utf8' }).trim();
}

function checkOut(commit: string): void {
  git('checkout', '--quiet', '--force', '--detach', commit);
  git('clean', '-qfdx');
}

function judge(...args: string[]): string {
  return spawnSync(`${packageRoot()}/judge/judge`, args, { cwd: clone, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout;
}

/** Builds the working tree, and returns the files that hold its command lines. */
function record(): string[] {
  fs.rmSync(join(clone, 'global.json'), { force: true });
  const off = ['NuGetAudit', 'EnableSourceControlManagerQueries', 'EnableSourceLink'];
  const log = judge('record', project, ...off.map((name) => `-p:${name}=false`));
  const paths = fs
    .readdirSync(clone, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('judge.args'));
  if (paths.length === 0) throw new Error(`the project could not be recorded:\n${log}`);
  return paths.map((path) => join(clone, path));
}

/** `FILE NAME` for each reference in the recorded tree, with the full name that the compiler gives it. */
function compilerMeanings(): string[] {
  const rows = judge('meaning', clone).split('\n').filter(Boolean);
  return rows.map((row) => row.replace(/^\S+ \S+ (.*?) \w:([^(]*).*/, '$1 $2').replace(/`+\d+/g, ''));
}

/** The file must have lost a reference to the old symbol, or be new, and must have gained one to the new symbol. */
function isConfirmed({ path, message }: Finding, before: readonly string[], after: readonly string[]): boolean {
  const [, meant, means] = MESSAGE.exec(message.replace(/<[^>]*>/g, '')) ?? [];
  const file = relative(clone, path);
  const gain = (name: string): number =>
    after.filter((row) => row === `${file} ${name}`).length - before.filter((row) => row === `${file} ${name}`).length;
  const isNewFile = !before.some((row) => row.startsWith(`${file} `));
  return gain(means) > 0 && (isNewFile ? before.some((row) => row.endsWith(` ${meant}`)) : gain(meant) < 0);
}

/** Declares, around a file that the commit did not touch, a class that derives from one that the file imports. */
function plantCapture(solution: Solution, seed: number): { file: string; fullName: string } {
  const touched = git('diff', '--name-only', 'HEAD^', 'HEAD').split('\n');
  const sites = solution.paths.flatMap((path) => {
    const [binder] = solution.bindersOf(path);
    const { syntax } = binder;
    const file = relative(clone, path);
    if (solution.workspace.protectionOf(path) || touched.includes(file)) return [];
    return [...namesOf(syntax)].flatMap((node) => {
      const { symbol, via, scope } = binder.bind(node);
      const space = binder.namespaceAt(syntax.scope(node)).fullName;
      const isPlain = syntax.role(node) === Role.Type && syntax.next(node) === NONE && via === 'import' && scope === 0;
      const isBase = symbol?.kind === 'type' && symbol.typeKind === 'class' && symbol.arity === 0 && !symbol.isSealed;
      return isPlain && isBase && space ? { file, space, symbol } : [];
    });
  });
  const { file, space, symbol } = sites[seed % sites.length];
  const text = `namespace ${space} { public class ${symbol.name} : global::${symbol.fullName} { } }\n`;
  fs.writeFileSync(join(clone, dirname(project), PLANTED), text);
  return { file, fullName: `${space}.${symbol.name}` };
}

async function verifyAgainstParent(): Promise<Awaited<ReturnType<typeof verify>> & { solution: Solution }> {
  const solution = await open({ cwd: clone, paths: [project] });
  return { solution, ...(await verify(solution, await openBaseline(solution, 'HEAD^'))) };
}

async function findsPlanting(solution: Solution, commit: string): Promise<boolean> {
  // The planting may break the build, so it joins the command lines afterwards.
  for (const path of record()) fs.appendFileSync(path, `${PLANTED}\n`);
  const { file, fullName } = plantCapture(solution, parseInt(commit.slice(0, 8), 16));
  const { findings } = await verifyAgainstParent();
  const reported = findings.filter(({ message }) => message.endsWith(`now means class ${fullName}`));
  const meanings = compilerMeanings();
  const isFound =
    reported.some(({ path }) => relative(clone, path) === file) && meanings.includes(`${file} ${fullName}`);
  console.log(
    `  planted ${fullName}: ${reported.length} references reported, ${isFound ? 'found' : 'NOT FOUND'} in ${file}`,
  );
  return isFound;
}

const totals = {
  commits: 0,
  'with C# changes': 0,
  verified: 0,
  unknown: 0,
  unvouched: 0,
  reported: 0,
  unconfirmed: 0,
  planted: 0,
  found: 0,
};
try {
  git('clone', '--quiet', '--shared', '--no-checkout', resolve(folder), '.');
  for (const commit of git('rev-list', '--first-parent', '--reverse', `--max-count=${count}`, last).split('\n')) {
    checkOut(commit);
    const { solution, findings, verified, unknown, unvouched } = await verifyAgainstParent();
    console.log(`${commit.slice(0, 8)}: ${findings.length} changed, ${verified} verified`);
    totals.commits++;
    if (git('diff', '--name-only', 'HEAD^', 'HEAD', '--', `${dirname(project)}/*.cs`)) totals['with C# changes']++;
    totals.verified += verified;
    totals.unknown += unknown;
    totals.unvouched += unvouched;
    totals.reported += findings.length;
    if (totals.commits % PLANT_EVERY === 0) {
      totals.planted++;
      if (await findsPlanting(solution, commit)) totals.found++;
    }
    if (findings.length === 0) continue;
    const [before, after] = [`${commit}^`, commit].map((each) => (checkOut(each), record(), compilerMeanings()));
    for (const finding of findings) {
      const holds = isConfirmed(finding, before, after);
      if (!holds) totals.unconfirmed++;
      console.log(`  ${holds ? 'confirmed' : 'UNCONFIRMED'} ${relative(clone, finding.path)}: ${finding.message}`);
    }
  }
} finally {
  fs.rmSync(clone, { recursive: true, force: true });
}
console.table(totals);
process.exitCode = totals.unconfirmed > 0 || totals.found < totals.planted ? 1 : 0;
