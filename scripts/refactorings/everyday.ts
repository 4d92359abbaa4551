/** The series for the commands of docs/everyday.md. Each runs the command line, and has the compiler judge the result. */
import { mkdirSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { groupBy } from '../../src/base/collections.js';
import { Random } from '../generator/random.js';
import type { Repository } from './repository.js';

export interface SeriesOptions {
  readonly paths: readonly string[];
  readonly seed: number;
  /** Also compare each reference after `usings add`. It is slow, and adds the crefs to what the assemblies prove. */
  readonly references: boolean;
}

interface Original {
  readonly path: string;
  /** Its lines. */
  readonly was: readonly string[];
}

const PLAIN_USING = /(?<=^|^\xEF\xBB\xBF)[ \t]*(?:using [\w.]+;|@using [\w.]+;?)[ \t]*(?=\r?$)/gm;
const DOTTED_NAME = /\w+(?:\s*(?:\.|::)\s*\w+)*/g;
const MOVED_FILES = 50;

export const EVERYDAY_SERIES = { prune, simplify, add, sync };

function prune(repository: Repository, { paths }: SeriesOptions): void {
  const originals = originalsIn(repository);
  repository.namesake('usings', 'prune', ...paths);
  const left = repository.judge('usings');
  keepLineNumbers(originals);
  const unbuilt = left.filter((line) => line.endsWith(' unbuilt')).length;
  console.log(
    `prune: ${left.length} directives are unnecessary in every configuration, ` +
      `${unbuilt} of them in files with a branch that is not built`,
  );
  for (const line of left) console.log(`  ${line}`);
  console.log(`prune: ${repository.describeAssemblies(true)}`);
}

function simplify(repository: Repository, { paths }: SeriesOptions): void {
  const originals = originalsIn(repository);
  repository.namesake('qualify', ...paths);
  repository.namesake('simplify', ...paths);
  const changed = originals.flatMap(({ path, was }) => {
    const [file, now] = [relative(repository.folder, path), linesOf(path)];
    if (was.length !== now.length) return { place: file, was: '', now: `${now.length - was.length} more lines` };
    return now.flatMap((line, at) => (line === was[at] ? [] : { place: `${file}:${at + 1}`, was: was[at], now: line }));
  });
  const longer = changed.filter(({ was, now }) => isLonger(was, now));
  console.log(`simplify: ${changed.length} lines differ, ${longer.length} are longer or have a longer name`);
  for (const { place, was, now } of longer) console.log(`  ${place}: ${was.trim()}  →  ${now.trim()}`);
  console.log(`simplify: ${repository.describeAssemblies(true)}`);
}

function add(repository: Repository, { paths, references }: SeriesOptions): void {
  // A namespace that is no qualifier is the target of a directive.
  const was = (references ? repository.judgeCommit('meaning') : []).filter((line) => !/ N:\S*$/.test(line));
  const originals = originalsIn(repository);
  let deleted = 0;
  for (const { path } of originals) {
    const text = readFileSync(path, 'latin1');
    deleted += text.match(PLAIN_USING)?.length ?? 0;
    writeFileSync(path, text.replace(PLAIN_USING, ''), 'latin1');
  }
  // The generated files that are in git have lost theirs too.
  repository.namesake('usings', 'add', '--baseline', 'HEAD', '--include-generated', ...paths);
  keepLineNumbers(originals);
  console.log(`add: ${deleted} directives deleted; ${repository.describeAssemblies(true)}`);
  if (!references) return;
  const now = groupBy(repository.judge('meaning'), (line) => line);
  const lost = was.filter((line) => !now.get(line)?.pop());
  console.log(`add: ${lost.length} of ${was.length} references lost their meaning`);
  for (const line of new Set(lost)) console.log(`  ${line}`);
}

/** Each file goes to a folder of its project that is there, or to a new one below that. */
function sync(repository: Repository, { paths, seed }: SeriesOptions): void {
  const random = new Random(seed);
  const own = [...repository.sources()].filter(
    ([path, project]) => path.endsWith('.cs') && path.startsWith(`${dirname(project)}/`),
  );
  const byProject = groupBy(own, ([, project]) => project);
  let moved = 0;
  while (moved < MOVED_FILES && own.length > 0) {
    const [[path, project]] = own.splice(random.between(0, own.length - 1), 1);
    const [neighbour] = random.pick(byProject.get(project) ?? []);
    const to = join(dirname(neighbour), random.pick(['', '', 'Moved', 'Parts']), basename(path));
    if (existsSync(to)) continue;
    mkdirSync(dirname(to), { recursive: true });
    repository.move(path, to);
    moved++;
  }
  repository.namesake('namespaces', 'sync', ...paths);
  repository.namesake('verify', '--baseline', 'HEAD', ...paths);
  console.log(`sync: ${moved} files moved; ${repository.describeAssemblies()}`);
}

function originalsIn(repository: Repository): Original[] {
  return [...repository.sources().keys()].map((path) => ({ path, was: linesOf(path) }));
}

/** `[Fact]` and `[Benchmark]` put their line's number into the assembly, so a `#line` follows the last line that changed. */
function keepLineNumbers(originals: readonly Original[]): void {
  for (const { path, was } of originals.filter((each) => each.path.endsWith('.cs'))) {
    const now = linesOf(path);
    const shift = was.length - now.length;
    if (shift === 0) continue;
    const [first, ...rest] = now;
    const mark = /^\xEF\xBB\xBF/.exec(first)?.[0] ?? '';
    const lines = [first.slice(mark.length), ...rest];
    const at = lines.findLastIndex((line, index) => line !== was[index + shift]) + 1;
    writeFileSync(path, mark + lines.toSpliced(at, 0, `#line ${at + shift + 1}`).join('\n'), 'latin1');
  }
}

function linesOf(path: string): string[] {
  return readFileSync(path, 'latin1').split('\n');
}

function isLonger(was: string, now: string): boolean {
  const [olds, news] = [was, now].map((line) => line.match(DOTTED_NAME) ?? []);
  const isPaired = olds.length === news.length;
  return now.length > was.length || (isPaired && news.some((name, at) => name.length > olds[at].length));
}
