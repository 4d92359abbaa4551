import fs from 'node:fs';
import { diskFiles } from '../../src/io/disk.js';
import { Checkout } from '../../src/io/git/checkout.js';
import { openWorkspace } from '../../src/project/open.js';
import { sdkProject } from '../project/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles, type Files } from '../support/folder.js';

const LIB = { 'Lib/Lib.csproj': sdkProject(), 'Lib/Meter.cs': 'namespace Gauges { public class Meter { } }' };
const userOf = (folder: string, lib: string): Files => ({
  [`${folder}/User.csproj`]: sdkProject(`<ProjectReference Include="${lib}/Lib.csproj" />`),
  [`${folder}/Panel.cs`]: 'class Panel { Gauges.Meter meter; }',
});

function withSubmodule(outer: Files, inner: Files): string {
  const root = repositoryOf(outer);
  git(root, ['clone', '-q', repositoryOf(inner), 'ext']);
  git(root, ['submodule', '-q', 'add', './ext', 'ext']);
  git(root, ['submodule', '-q', 'absorbgitdirs']);
  git(root, ['commit', '-qm', 'ext']);
  return root;
}

function selected(root: string, paths: readonly string[]): string[] {
  const workspace = openWorkspace({ cwd: root });
  return paths.filter((path) => workspace.isSelected(`${root}/${path}`));
}

describe('ignored files', () => {
  test('a file in the shared part of a split index is tracked', () => {
    const root = repositoryOf({ '.gitignore': 'Logs/', 'Logs/Büro.cs': '', 'Logs/B.cs': '' });
    git(root, ['add', '-f', 'Logs/Büro.cs']);
    git(root, ['update-index', '--split-index']);
    expect(selected(root, ['Logs/Büro.cs', 'Logs/B.cs'])).toEqual(['Logs/Büro.cs']);
  });

  test('the rules hold in a folder that is not tracked yet, and leave one that only holds ignored files', () => {
    const root = repositoryOf({ '.gitignore': '*.tmp.cs\nout/\n' });
    writeFiles(root, { 'a/A.cs': '', 'a/B.tmp.cs': '', 'a/out/C.cs': '', 'b/c/D.tmp.cs': '' });
    const paths = ['a/A.cs', 'a/B.tmp.cs', 'a/out/C.cs', 'b/c/D.tmp.cs', 'b/c/New.cs'];
    expect(selected(root, paths)).toEqual(['a/A.cs', 'b/c/New.cs']);
  });

  test('a submodule has its own rules', () => {
    const root = withSubmodule({ '.gitignore': 'Logs/' }, { '.gitignore': 'B.cs', 'Logs/A.cs': '' });
    const added = { 'B.cs': '', 'ext/B.cs': '', 'ext/Logs/C.cs': '' };
    writeFiles(root, added);
    expect(selected(root, ['ext/Logs/A.cs', ...Object.keys(added)])).toEqual([
      'ext/Logs/A.cs',
      'B.cs',
      'ext/Logs/C.cs',
    ]);
  });

  test('git may rewrite its index while a change is planned', () => {
    const root = repositoryOf({ '.gitignore': 'B.cs', 'A.cs': '', 'B.cs': '' });
    const workspace = openWorkspace({ cwd: root });
    expect(workspace.isSelected(`${root}/B.cs`)).toBe(false);
    git(root, ['add', '-f', 'B.cs']);
    const later = workspace.with(new Map([[`${root}/New.cs`, Buffer.from('')]]));
    expect(['A.cs', 'B.cs', 'New.cs'].map((name) => later.isSelected(`${root}/${name}`))).toEqual([true, false, true]);
  });

  test('without git nothing is ignored, and a worktree is still left alone', () => {
    const root = repositoryOf({ '.gitignore': 'B.cs', 'A.cs': '', 'B.cs': '' });
    git(root, ['worktree', 'add', '-q', 'tree']);
    const { PATH } = process.env;
    process.env.PATH = folderOf();
    try {
      expect(selected(root, ['A.cs', 'B.cs', 'tree/A.cs'])).toEqual(['A.cs', 'B.cs']);
      expect(openWorkspace({ cwd: root }).notices).toEqual([]);
    } finally {
      process.env.PATH = PATH;
    }
  });

  test('a repository that git cannot read is told', () => {
    const { notices } = openWorkspace({ cwd: folderOf({ '.git/HEAD': '', 'A.cs': '' }) });
    expect(notices).toMatchObject([{ message: expect.stringContaining('a folder with no repository') }]);
  });

  test('asking runs no file monitor', () => {
    const root = withSubmodule({ 'A.cs': '' }, { 'B.cs': '' });
    for (const folder of [root, `${root}/ext`]) git(folder, ['config', 'core.fsmonitor', `touch ${root}/ran; false`]);
    expect(openWorkspace({ cwd: `${root}/ext` }).projects).toHaveLength(1);
    expect(fs.existsSync(`${root}/ran`)).toBe(false);
  });
});

describe('absent files', () => {
  test.each(['--sparse-index', '--no-sparse-index'])('a checkout with %s has them in git', (flag) => {
    const root = repositoryOf({ ...LIB, 'Far/deep/A.cs': 'class A { }' });
    git(root, ['sparse-checkout', 'set', '--cone', flag, 'Lib']);
    const checkout = new Checkout(diskFiles(), root);
    expect(checkout.absent()).toEqual([`${root}/Far/deep/A.cs`]);
    expect(String(checkout.readAbsent(`${root}/Far/deep/A.cs`))).toBe('class A { }');
  });

  test('a partial clone fetches nothing', () => {
    const origin = repositoryOf({ 'Far/A.cs': 'class A { }', 'B.cs': '' });
    git(origin, ['config', 'uploadpack.allowFilter', 'true']);
    const root = folderOf();
    git(root, ['clone', '-q', '--sparse', '--filter=blob:none', `file://${origin}`, '.']);
    const checkout = new Checkout(diskFiles(), root);
    expect(checkout.absent().map((path) => [path, checkout.readAbsent(path)])).toEqual([
      [`${root}/Far/A.cs`, undefined],
    ]);
  });

  test('a submodule that is not checked out is its folder', () => {
    const root = withSubmodule({ 'A.cs': '' }, LIB);
    expect(new Checkout(diskFiles(), root).absent()).toEqual([]);
    git(root, ['submodule', '-q', 'deinit', 'ext']);
    expect(new Checkout(diskFiles(), root).absent()).toEqual([`${root}/ext`]);
  });
});

describe('a rename', () => {
  test.each([
    ['worktree', ['worktree', 'add', '-q', 'trees/other']],
    ['clone', ['clone', '-q', '.', 'trees/other']],
  ])('leaves a nested %s alone', async (_, command) => {
    const root = repositoryOf(LIB);
    git(root, command);
    expect((await namesake(root, 'rename Gauges Dials')).exit).toBe(0);
    expect(contentsOf(root)['Lib/Meter.cs']).toContain('Dials');
    expect(contentsOf(`${root}/trees/other`)).toEqual(LIB);
  });

  test('inside a submodule is declined where the superproject uses the name', async () => {
    const root = withSubmodule(userOf('App', '../ext/Lib'), { ...LIB, 'Lib/Own.cs': 'class Own { }' });
    const before = contentsOf(root);
    expect((await namesake(`${root}/ext`, 'rename Gauges Dials')).exit).toBe(1);
    expect(contentsOf(root)).toEqual(before);
    expect((await namesake(`${root}/ext`, 'rename Own Mine')).exit).toBe(0);
  });

  test.each(['.build', 'local'])('reaches a project that a solution lists in %s', async (folder) => {
    const solution = `<Solution><Project Path="${folder}/User.csproj" /></Solution>`;
    const root = repositoryOf({ '.gitignore': 'local/', 'All.slnx': solution, ...LIB, ...userOf(folder, '../Lib') });
    expect((await namesake(root, 'rename Gauges Dials')).exit).toBe(0);
    expect(contentsOf(root)[`${folder}/Panel.cs`]).toContain('Dials.Meter');
  });

  test.each(['.build', 'local'])('reaches a project that another references in %s', async (folder) => {
    const app = sdkProject(`<ProjectReference Include="../${folder}/User.csproj" />`);
    const root = repositoryOf({ '.gitignore': 'local/', 'App/App.csproj': app, ...LIB, ...userOf(folder, '../Lib') });
    expect((await namesake(root, 'rename Gauges Dials')).exit).toBe(0);
    expect(contentsOf(root)[`${folder}/Panel.cs`]).toContain('Dials.Meter');
  });
});
