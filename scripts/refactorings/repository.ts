/** A git repository that `judge record` has recorded, with the tool and the compiler to run in it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupBy } from '../../src/base/collections.js';
import { packageRoot } from '../../src/base/package-root.js';

const MOST_SHOWN = 20;
/** Where the judge keeps each assembly, under its hash. */
const IMAGES = join(tmpdir(), 'refactorings-images');
const OUTPUT = { encoding: 'utf8', maxBuffer: 1 << 30 } as const;

export class Repository {
  /** The files that hold the compiler's command lines. The first line of each is its project's path. */
  readonly recordings: readonly string[];
  private readonly original: readonly string[];

  constructor(readonly folder: string) {
    this.recordings = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('judge.args'))
      .map((path) => join(folder, path));
    this.original = this.judgeCommit('assembly');
  }

  /** Its lines, as far as it came. */
  judge(
    command: string,
    mayFail = true,
    operands = [this.folder, ...(command === 'assembly' ? [IMAGES] : [])],
  ): string[] {
    const { stdout, stderr, status } = spawnSync(join(packageRoot(), 'judge/judge'), [command, ...operands], {
      ...OUTPUT,
      // `[GeneratedRegex("a", RegexOptions.IgnoreCase, "en-US")]` asks for a culture, and the judge runs without any.
      env: { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY: '0' },
    });
    const failure = `judge ${command} failed: ${stderr.slice(0, 2000)}`;
    if (status !== 0 && !mayFail) throw new Error(failure);
    if (status !== 0) console.log(`  ${failure}`);
    return stdout.split('\n').filter(Boolean);
  }

  /** As `judge`, before any edit. For a clean commit the answer is kept, so that the series can be run one by one. */
  judgeCommit(command: string): string[] {
    if (!this.isClean()) return this.judge(command, false);
    const judgeSource = join(packageRoot(), 'judge/src');
    const inputs = [...this.recordings, ...readdirSync(judgeSource).map((name) => join(judgeSource, name))];
    const hash = createHash('sha256').update(`${command} ${this.git('rev-parse', 'HEAD')}`);
    for (const path of inputs) hash.update(readFileSync(path));
    const saved = join(tmpdir(), `refactorings-${hash.digest('hex')}`);
    if (!existsSync(saved)) writeFileSync(saved, this.judge(command, false).join('\n'));
    return readFileSync(saved, 'utf8').split('\n');
  }

  /** How many have the bytes that they had. With `explains`, also what differs in each of the others. */
  describeAssemblies(explains = false): string {
    const now = this.judge('assembly');
    const others = now.filter((line) => !this.original.includes(line));
    return [
      `${now.length} of ${this.original.length} assemblies compile, ${now.length - others.length} the same`,
      ...(explains ? others.flatMap((line) => this.differenceOf(line)) : []),
    ].join('\n');
  }

  /** `line` is an assembly's project, framework and hash. */
  private differenceOf(line: string): string[] {
    const name = line.replace(/\S+$/, '');
    const pair = [this.original.find((each) => each.startsWith(name)) ?? name, line];
    const lines = this.judge(
      'difference',
      false,
      pair.map((each) => join(IMAGES, each.slice(name.length))),
    );
    // An attribute counts by its class, and anything else by its kind.
    const kinds = groupBy(lines, (each) => /^. (?:attribute [^/]*|\S+)/.exec(each)?.[0]);
    const counts = [...kinds].map(([kind, { length }]) => `${kind} (${length})`);
    return [
      `  ${name}differs in: ${counts.join(', ') || 'no type, member, attribute or reference'}`,
      ...lines.slice(0, MOST_SHOWN).map((each) => `    ${each.slice(0, 400)}`),
    ];
  }

  /** Prints its exit code, its processor time, its last line, and what it declined or found. */
  namesake(...words: string[]): void {
    const command = [process.execPath, join(packageRoot(), 'bin/namesake.js'), ...words];
    const env = { ...process.env, TIMEFORMAT: '%0U' };
    const { stdout, stderr, status } = spawnSync('bash', ['-c', 'time "$@"', 'bash', ...command], {
      ...OUTPUT,
      cwd: this.folder,
      env,
    });
    const notes = stderr.trimEnd().split('\n');
    const seconds = notes.pop();
    const lines = [...notes, ...stdout.split('\n')].filter(Boolean);
    console.log(`namesake ${words.join(' ')}: exit ${status}, ${seconds} processor seconds: ${lines.pop()}`);
    for (const line of lines.filter((each) => /\b(declined|error)\b/.test(each))) console.log(`  ${line}`);
  }

  /** The files in git that a recorded project compiles, each with that project's path. */
  sources(): Map<string, string> {
    const tracked = new Set(this.git('ls-files', '-z').map((path) => join(this.folder, path)));
    return new Map(
      this.recordings.flatMap((recording) => {
        const [project, ...lines] = readFileSync(recording, 'utf8').split(/\r?\n/);
        const paths = lines.map((line) => pathIn(line, project));
        return paths
          .filter((path) => tracked.has(path) && /\.(cs|razor|cshtml)$/.test(path))
          .map((path) => [path, project]);
      }),
    );
  }

  move(from: string, to: string): void {
    renameSync(from, to);
    for (const recording of this.recordings) {
      const lines = readFileSync(recording, 'utf8').split(/\r?\n/);
      writeFileSync(recording, lines.map((line) => (pathIn(line, lines[0]) === from ? `"${to}"` : line)).join('\n'));
    }
  }

  /** Runs `edit`, and then puts the last commit back. */
  tryOut(edit: () => void): void {
    if (!this.isClean()) throw new Error('commit the changes in the folder first');
    const journal = join(this.folder, '.namesake');
    if (existsSync(journal)) throw new Error(`remove ${journal} first`);
    const recorded = this.recordings.map((path) => [path, readFileSync(path)] as const);
    try {
      edit();
    } finally {
      this.git('checkout', '--quiet', '--', '.');
      this.git('clean', '--quiet', '--force', '-d');
      rmSync(journal, { recursive: true, force: true });
      for (const [path, bytes] of recorded) writeFileSync(path, bytes);
    }
  }

  private isClean(): boolean {
    return this.git('status', '--porcelain', '-z').length === 0;
  }

  private git(...words: string[]): string[] {
    return execFileSync('git', words, { ...OUTPUT, cwd: this.folder })
      .split('\0')
      .filter(Boolean);
  }
}

function pathIn(argument: string, project: string): string {
  const path = argument.replace(/^\/additionalfile:|"/g, '');
  return path.startsWith('/') ? path : join(project, '..', path);
}
