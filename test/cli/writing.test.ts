import fs from 'node:fs';
import { Writable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { packageRoot } from '../../src/base/package-root.js';
import { fix, open, rename, retarget, rewrite, write } from '../../src/index.js';
import { stagingPath } from '../../src/io/write/files.js';
import { sdkProject } from '../project/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';
import { broken, BROKEN, mended, MENDED, PROJECT, TIED } from './samples.js';

test('fix reports each repair and the count of verified bindings, and undo takes it back', async () => {
  const root = repositoryOf(BROKEN);
  const { exit, stdout } = await namesake(root, 'fix');
  expect([exit, contentsOf(root)]).toEqual([0, MENDED]);
  expect(stdout).toMatch(/^A\.cs:3:11: .*\[partial-namespace, decided by elimination\]$/m);
  expect(stdout).toMatch(/\nChanged 2 files: [1-9]\d* bindings verified, 0 unknown\.\n$/);
  expect(git(root, ['status', '--short'])).toBe(' M A.cs\n M src/B.cs\n');

  expect((await namesake(root, 'fix')).stdout).toBe('Nothing to change.\n');
  expect((await namesake(`${root}/src`, 'undo')).stdout).toContain('restored ../A.cs\nrestored B.cs\n');
  expect(contentsOf(root)).toEqual(BROKEN);
});

test('what fix leaves is reported as check would, with exit 1', async () => {
  const root = folderOf({ ...BROKEN, ...TIED });
  const { exit, stdout } = await namesake(root, 'fix --format json');
  expect(exit).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    written: true,
    files: ['A.cs', 'src/B.cs'],
    done: [{ file: 'A.cs', rule: 'partial-namespace', decidedBy: 'elimination' }, { file: 'src/B.cs' }],
    findings: JSON.parse((await namesake(root, 'check --format json')).stdout).findings,
    summary: { changed: 2, declined: 0, errors: 1, unknown: 0 },
  });
});

test('--check writes nothing, and fails only where there is work', async () => {
  const root = folderOf(BROKEN);
  const { exit, stdout } = await namesake(root, 'fix --check --format github');
  expect([exit, stdout, contentsOf(root)]).toEqual([1, expect.stringContaining('::warning file=A.cs,line=3'), BROKEN]);
  expect((await namesake(folderOf(MENDED), 'fix --check')).exit).toBe(0);
});

test('a patch that is made in a subfolder, of a file behind a link, applies', async () => {
  const root = repositoryOf({ 'app/App.csproj': PROJECT, 'app/A.cs': broken('A'), 'shared/B.txt': broken('B') });
  fs.symlinkSync('../shared/B.txt', `${root}/app/B.cs`);
  git(root, ['apply'], (await namesake(`${root}/app`, 'fix --dry-run')).bytes);
  expect(contentsOf(root)).toMatchObject({ 'app/A.cs': mended('A'), 'shared/B.txt': mended('B') });
});

test('the gate sees the new files, and its failure takes them back', async () => {
  const root = folderOf(BROKEN);
  const refused = await namesake(root, ['fix', '--format', 'json', '--gate', '! grep -q System.IO A.cs']);
  expect([refused.exit, refused.stderr, contentsOf(root)]).toEqual([1, expect.stringContaining('taken back'), BROKEN]);
  expect(JSON.parse(refused.stdout)).toMatchObject({ written: false, summary: { changed: 0 } });
  const passed = await namesake(root, ['fix', '--gate', 'grep -q System.IO A.cs && grep -q System.IO src/B.cs']);
  expect([passed.exit, contentsOf(root)]).toEqual([0, MENDED]);
});

test.each([
  ['--force', BROKEN],
  ['--keep', { ...MENDED, 'A.cs': `${mended('A')}\n` }],
])('what a failing gate wrote is not lost unasked, and undo %s goes on from there', async (flag, result) => {
  const root = folderOf(BROKEN);
  const { exit, stderr } = await namesake(root, ['fix', '--gate', 'echo >> A.cs; false']);
  expect([exit, stderr]).toEqual([1, expect.stringContaining(`undo ${flag}`)]);
  expect((await namesake(root, `undo ${flag}`)).exit).toBe(0);
  expect([contentsOf(root), (await namesake(root, 'check')).stderr]).toEqual([
    result,
    expect.not.stringContaining('cut off'),
  ]);
});

test.each([
  ['undo --keep', 'no write was cut off'],
  ['undo --keep --force', 'either --force'],
])('%s after a finished write is refused, and leaves it to undo', async (line, message) => {
  const root = folderOf(BROKEN);
  await namesake(root, 'fix');
  expect(await namesake(root, line)).toMatchObject({ exit: 2, stderr: expect.stringContaining(message) });
  await namesake(root, 'undo');
  expect(contentsOf(root)).toEqual(BROKEN);
});

test.each([
  ['fix --dry-run', BROKEN, 2],
  ['fix --gate false', BROKEN, 2],
  ['fix', MENDED, 2],
  ['fix', BROKEN, 1],
  ['undo', BROKEN, 1],
  ['snapshot --output old.snapshot', BROKEN, 1],
])('with stdout full, %s exits 2 only if it changed nothing (%#)', async (line, files, code) => {
  const root = folderOf(files);
  if (line === 'undo') await namesake(root, 'fix');
  const before = contentsOf(root);
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done(new Error('no space left')) });
  const { exit, stderr } = await namesake(root, line, { stdout });
  expect([exit, stderr]).toEqual([code, expect.stringContaining('cannot print the output')]);
  expect([isDeepStrictEqual(contentsOf(root), before), stderr.includes('before that')]).toEqual([
    code === 2,
    code === 1,
  ]);
});

test('an undo that stops half way does not exit 2', async () => {
  const root = folderOf(BROKEN);
  await namesake(root, 'fix');
  fs.mkdirSync(stagingPath(`${root}/src/B.cs`));
  expect(await namesake(root, 'undo')).toMatchObject({ exit: 1, stderr: expect.stringContaining('cannot undo') });
});

test('a read-only file stops the whole write', async () => {
  const root = folderOf(BROKEN);
  fs.chmodSync(`${root}/src/B.cs`, 0o444);
  expect(await namesake(root, 'fix')).toMatchObject({
    exit: 2,
    stdout: '',
    stderr: expect.stringContaining('error: src/B.cs: the file is read-only. Nothing was changed'),
  });
  expect(contentsOf(root)).toEqual(BROKEN);
});

test('neither a link nor a project file leads a write out of the repository', async () => {
  const outside = folderOf({ 'C.cs': broken('C'), 'D.cs': broken('D') });
  const project = PROJECT.replace(
    '</Project>',
    `<ItemGroup><Compile Include="${outside}/D.cs" /></ItemGroup></Project>`,
  );
  const root = repositoryOf({ ...BROKEN, 'App.csproj': project });
  fs.symlinkSync(`${outside}/C.cs`, `${root}/C.cs`);
  await namesake(root, 'fix App.csproj');
  expect(contentsOf(outside)).toEqual({ 'C.cs': broken('C'), 'D.cs': broken('D') });
  expect(contentsOf(root)['A.cs']).toBe(mended('A'));
});

describe('the library writes', () => {
  test('only a plan that the engine made', async () => {
    const plan = await rewrite(await open({ cwd: folderOf(BROKEN) }), fix());
    await expect(write({ ...plan })).rejects.toThrow('only a plan');
  });

  test('nothing once a file that the proof rests on has changed', async () => {
    const cwd = folderOf({ ...BROKEN, 'C.cs': 'class C { }' });
    const plan = await rewrite(await open({ cwd }), fix());
    writeFiles(cwd, { 'C.cs': 'class System { }' });
    await expect(write(plan)).rejects.toMatchObject({ path: `${cwd}/C.cs` });
  });
});

describe('apply', () => {
  test('runs the documented transform, and the engine repairs what it breaks', async () => {
    const root = folderOf({
      'App.csproj': PROJECT,
      'A.cs': 'using System;\nusing static System.Math;\n\nclass A { double x = Sqrt(2); }\n',
    });
    const { exit } = await namesake(root, ['apply', `${packageRoot()}/examples/transforms/drop-using-static.js`]);
    expect([exit, contentsOf(root)['A.cs']]).toEqual([0, 'using System;\nclass A { double x = Math.Sqrt(2); }\n']);
  });

  const editOf = (edit: string): string =>
    `export default (s) => ({ changes: [{ summary: 's', place: { path: s.paths[0], start: 0, end: 0 }, edits: [${edit}] }] });`;

  test.each([
    ['export const x = 1;', 'the default export must be a function'],
    ['export default (', 'could not be loaded'],
    ['export default () => {\n  throw new Error("oops");\n};', 'the transform failed: oops'],
    ['export default async () => ({ changes: [] });', 'must not be async'],
    ['export default () => [];', 'must return { changes'],
    ['export default () => ({ changes: [{}] });', 'changes[0] needs a summary and a place'],
    [editOf('{ start: 0 }'), 'changes[0].edits must be'],
    [editOf('{ path: s.paths[0], start: 0, end: 9999, insert: "" }'), 'beyond the end of'],
    [editOf('{ path: "A.cs", start: 0, end: 0, insert: "" }'), 'must be absolute'],
  ])('names the fault of a bad transform: %#', async (source, message) => {
    const root = folderOf({ ...BROKEN, 'bad.mjs': source });
    const { exit, stderr } = await namesake(root, 'apply bad.mjs');
    expect([exit, stderr]).toEqual([2, expect.stringMatching(/^error: bad\.mjs(:\d+)?: [^\n]*\n$/)]);
    expect(stderr).toContain(message);
  });
});

test("SARIF's fixes make the edits that fix makes", async () => {
  const root = folderOf({ ...BROKEN, ...TIED });
  const { results } = JSON.parse((await namesake(root, 'check --format sarif')).stdout).runs[0];
  expect(results.map(({ fixes }: { fixes?: unknown[] }) => fixes?.length)).toEqual([1, undefined, 1]);
  expect(results[0].fixes[0].artifactChanges).toEqual([
    {
      artifactLocation: { uri: 'A.cs' },
      replacements: [
        {
          deletedRegion: { startLine: 3, startColumn: 1, endLine: 4, endColumn: 1 },
          insertedContent: { text: 'class A { System.IO.Stream output; }\n' },
        },
      ],
    },
  ]);
});

test('a plan that the gate rejected can still be written', async () => {
  const root = folderOf(BROKEN);
  const plan = await rewrite(await open({ cwd: root }), fix());
  expect([await write(plan, { gate: 'false' }), await write(plan)]).toEqual(['rejected', 'written']);
  expect(contentsOf(root)).toEqual(MENDED);
});

test('the library takes a relative path to retarget, and says what a rename lacks', async () => {
  const root = folderOf({ 'App.csproj': PROJECT, 'A.cs': 'using System.Threading;\nclass A { Timer t; }\n' });
  const transform = retarget({ path: 'A.cs', line: 2, column: 11, name: 'System.Timers.Timer' });
  await write(await rewrite(await open({ cwd: root }), transform));
  expect(contentsOf(root)['A.cs']).toContain('System.Timers.Timer');
  expect(() => rename({ old: 'A', new: 'B' })).toThrow('`from`');
});

test('undo says which files it removed', async () => {
  const root = folderOf({ 'App.csproj': PROJECT, 'Job.cs': 'class Job { }\n' });
  await namesake(root, 'rename Job Chore --rename-files');
  const lines = (await namesake(root, 'undo')).stdout.split('\n');
  expect(lines).toEqual(expect.arrayContaining(['removed Chore.cs', 'restored Job.cs']));
});

test('check does not read the projects that only reference the given one, and no edit is planned without them', async () => {
  const root = repositoryOf({
    'Lib/Lib.csproj': sdkProject(),
    'Lib/A.cs': 'class A { }',
    'App/App.csproj': sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
    'App/B.cs': 'class B {',
  });
  expect((await namesake(root, 'check Lib')).stderr).not.toContain('B.cs');
  expect((await namesake(root, 'check Lib --format sarif')).stdout).toContain('B.cs');
  const solution = await open({ cwd: root, paths: ['Lib'], withoutDependents: true });
  await expect(rewrite(solution, fix())).rejects.toThrow('withoutDependents');
});
