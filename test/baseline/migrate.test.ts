import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';
import { MENDED, NEWCOMER, RUNNER } from './support.js';

const ADD_NEWCOMER = `fs.writeFileSync('Random.cs', ${JSON.stringify(NEWCOMER)});`;

function around(script: string, ...flags: string[]): string[] {
  return ['migrate', ...flags, '--', process.execPath, '-e', script];
}

function snapshotsIn(root: string): string[] {
  return fs.readdirSync(`${root}/.namesake`).filter((name) => name.endsWith('.snapshot'));
}

describe('around a command', () => {
  test('passes the words as they are, with no shell', async () => {
    const root = folderOf({ 'Runner.cs': RUNNER });
    const words = ['$HOME; *', '--dry-run', '1.10', '', '--help'];
    const script = "fs.writeFileSync('words', JSON.stringify(process.argv.slice(1)))";
    expect(await namesake(root, [...around(script), '--', ...words])).toMatchObject({ exit: 0 });
    expect([JSON.parse(contentsOf(root).words), snapshotsIn(root)]).toEqual([words, []]);
  });

  test("`undo` takes back the repairs, and not the command's work", async () => {
    const root = folderOf({ 'Runner.cs': RUNNER });
    expect(await namesake(root, around(ADD_NEWCOMER))).toMatchObject({ exit: 0 });
    expect(contentsOf(root)).toEqual({ 'Runner.cs': MENDED, 'Random.cs': NEWCOMER });
    await namesake(root, 'undo');
    expect(contentsOf(root)).toEqual({ 'Runner.cs': RUNNER, 'Random.cs': NEWCOMER });
  });

  test.each([
    ['the command fails', around(`${ADD_NEWCOMER} fs.rmSync('.namesake', { recursive: true }); process.exit(3)`), 2],
    ['the gate fails', around(ADD_NEWCOMER, '--gate', 'exit 1'), 1],
  ])('where %s, nothing is edited, and the way on works even after a second try', async (_, words, code) => {
    const root = folderOf({ 'Runner.cs': RUNNER });
    const { exit, stderr } = await namesake(root, words);
    expect([exit, contentsOf(root)['Runner.cs']]).toEqual([code, RUNNER]);
    await namesake(root, around('process.exit(1)'));
    expect(await namesake(root, /`namesake (fix .*?)`/.exec(stderr)?.[1] ?? '')).toMatchObject({ exit: 0 });
    expect(contentsOf(root)['Runner.cs']).toBe(MENDED);
  });

  test('a failure after the command has changed files does not exit 2', async () => {
    const root = folderOf({ 'Runner.cs': RUNNER });
    const { exit, stderr } = await namesake(root, around(`${ADD_NEWCOMER} fs.chmodSync('Runner.cs', 0o444)`));
    expect([exit, stderr]).toEqual([1, expect.stringMatching(/read-only[^]*what it changed stays/)]);
  });

  test("a merge keeps the meanings of the other side's references with a second `fix`", async () => {
    const root = repositoryOf({ 'A.cs': 'class A { }' });
    const commit = (files: Record<string, string>): void => {
      writeFiles(root, files);
      git(root, ['add', '-A']);
      git(root, ['commit', '-qm', 'next']);
    };
    git(root, ['checkout', '-qb', 'theirs']);
    commit({ 'Runner.cs': RUNNER, 'Uri.cs': 'namespace Corp { class Uri { } }' });
    git(root, ['checkout', '-q', '-']);
    commit({ 'Random.cs': NEWCOMER, 'Page.cs': 'using System; namespace Corp.Web { class Page { Uri home; } }' });
    const merge = 'git -c user.name=test -c user.email=test@example.invalid merge -q --no-edit theirs';
    expect(await namesake(root, `migrate -- ${merge}`)).toMatchObject({ exit: 0 });
    expect(contentsOf(root)).toMatchObject({
      'Runner.cs': RUNNER,
      'Page.cs': expect.stringContaining('System.Uri home'),
    });
    expect(await namesake(root, 'fix --baseline HEAD^2')).toMatchObject({ exit: 0 });
    expect(contentsOf(root)['Runner.cs']).toBe(MENDED);
  });

  test.each([
    ['migrate', 'give either a recipe or a command'],
    ['migrate recipe.json -- true', 'give either a recipe or a command'],
    ['migrate --dry-run -- touch ran', 'has no dry run'],
    ['migrate -- no-such-program', '`no-such-program` was not found'],
  ])('`%s` is refused', async (line, message) => {
    const root = folderOf({ 'Runner.cs': RUNNER });
    const { exit, stderr } = await namesake(root, line);
    expect([exit, stderr, contentsOf(root)]).toEqual([2, expect.stringContaining(message), { 'Runner.cs': RUNNER }]);
  });
});

describe('a recipe', () => {
  const FILES = {
    'Mailer.cs': 'namespace Mailer { public class Message { } }\n',
    'Job.cs':
      'namespace Shop\n{\n    using System.Threading;\n    using System.Timers;\n\n    class Job { Timer retry; }\n}\n',
  };

  test('of version 1 still runs, and one `undo` takes all its steps back', async () => {
    const root = folderOf(FILES);
    const outcome = await namesake(root, ['migrate', `${packageRoot()}/fixtures/formats/recipe-1.json`]);
    expect(outcome).toMatchObject({ exit: 0 });
    expect(contentsOf(root)).toEqual({
      'Mailer.cs': expect.stringContaining('namespace Mailing'),
      'Job.cs': expect.stringMatching(/^using System.Threading;.*Timers\.Timer/s),
    });
    await namesake(root, 'undo');
    expect(contentsOf(root)).toEqual(FILES);
  });

  test.each([
    ['{ "version": 2, "steps": [] }', 2, 'recipe.json:1: this recipe has version 2, and needs a newer namesake'],
    ['{ "step": [] }', 2, 'a recipe has no `step`'],
    ['{ "steps": [\n"fix"] }', 2, 'recipe.json:2: step 1 must be an array of words'],
    [
      '{ "steps": [["qualify"],\n["fix", "--perfer", "A"]] }',
      2,
      'recipe.json:2: step 2 (fix --perfer A): `fix` has no flag',
    ],
    ['{ "steps": [["apply", "mine.js"]] }', 2, 'a step must be one of'],
    ['{ "steps": [["migrate", "--", "touch", "ran"]] }', 2, 'a step must be one of'],
    ['{ "steps": [["fix", "--gate=touch ran"]] }', 2, 'a recipe cannot give --gate'],
    ['{ "steps": [["fix", "--msbuild"]] }', 2, 'a recipe cannot give --msbuild'],
    ['{ "steps": [["rename", "Mailer", "Mailing"], ["check"]] }', 1, 'step 2 (check) failed'],
  ])('%j writes nothing', async (recipe, code, message) => {
    const files = { ...FILES, 'recipe.json': recipe };
    const root = folderOf(files);
    const { exit, stdout, stderr } = await namesake(root, 'migrate recipe.json');
    expect([exit, stdout + stderr, contentsOf(root)]).toEqual([code, expect.stringContaining(message), files]);
  });
});
