import fs from 'node:fs';
import { sha256 } from '../../src/base/hash.js';
import { diskFiles } from '../../src/io/disk.js';
import { revisionFiles } from '../../src/io/git/revision.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';
import { MENDED, NEWCOMER, projectOf, RUNNER } from './support.js';

function headOf(root: string): { text(path: string): string | undefined; names(folder?: string): string[] } {
  const files = revisionFiles(root, 'HEAD', diskFiles());
  return {
    text(path) {
      const bytes = files.read(path.startsWith('/') ? path : `${root}/${path}`);
      return bytes && Buffer.from(bytes).toString();
    },
    names: (folder) => files.list(folder ? `${root}/${folder}` : root).map(({ name }) => name),
  };
}

function commit(root: string): void {
  git(root, ['add', '-A']);
  git(root, ['commit', '-qm', 'next']);
}

describe('a revision', () => {
  test('has its own files, and from the disk what git does not keep', () => {
    const root = repositoryOf({
      '.gitignore': '*.user\n',
      'a/Old é\n.cs': 'old',
      'a/Gone.cs': 'gone',
      'a/Empty.cs': '',
    });
    const outside = folderOf({ 'Far.cs': 'far' });
    fs.rmSync(`${root}/a/Gone.cs`);
    writeFiles(root, {
      'a/Old é\n.cs': 'new',
      'a/New.cs': '',
      'a/App.user': 'mine',
      'a/obj/assets.json': '{}',
      'b/B.cs': '',
    });
    const head = headOf(root);
    expect(head.names()).toEqual(['.git', '.gitignore', 'a']);
    expect(head.names('a')).toEqual(['App.user', 'Empty.cs', 'Gone.cs', 'Old é\n.cs', 'obj']);
    const paths = [
      'a/Old é\n.cs',
      'a/Empty.cs',
      'a/Gone.cs',
      'a/New.cs',
      'a/App.user',
      'a/obj/assets.json',
      `${outside}/Far.cs`,
    ];
    expect(paths.map(head.text)).toEqual(['old', '', 'gone', undefined, 'mine', '{}', 'far']);
  });

  test('follows its own links, and ends at a cycle', () => {
    const root = repositoryOf({ 'shared/A.cs': 'old' });
    fs.symlinkSync('shared', `${root}/linked`);
    fs.symlinkSync('loop', `${root}/loop`);
    commit(root);
    writeFiles(root, { 'shared/A.cs': 'new' });
    expect(['linked/A.cs', 'loop', 'loop/A.cs'].map(headOf(root).text)).toEqual(['old', undefined, undefined]);
  });

  test('has a submodule at the commit that it names', () => {
    const root = repositoryOf({ 'A.cs': '' });
    writeFiles(root, { 'lib/L.cs': 'old' });
    git(`${root}/lib`, ['init', '-q']);
    commit(`${root}/lib`);
    commit(root);
    writeFiles(root, { 'lib/L.cs': 'new' });
    commit(`${root}/lib`);
    expect([headOf(root).names('lib'), headOf(root).text('lib/L.cs')]).toEqual([['.git', 'L.cs'], 'old']);
  });

  test('finds the content of a file in Git LFS', () => {
    const pointer = (text: string): string =>
      `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(text)}\nsize 3\n`;
    const root = repositoryOf({ 'Same.dll': pointer('one'), 'Stored.dll': pointer('two'), 'Lost.dll': pointer('six') });
    const stored = `.git/lfs/objects/${sha256('two').replace(/^(..)(..)/, '$1/$2/$1$2')}`;
    writeFiles(root, { 'Same.dll': 'one', 'Stored.dll': 'new', [stored]: 'two' });
    expect(['Same.dll', 'Stored.dll'].map(headOf(root).text)).toEqual(['one', 'two']);
    expect(() => headOf(root).text('Lost.dll')).toThrow('not in the local Git LFS store');
  });
});

describe('--baseline', () => {
  test('leaves the index and the working tree alone, and runs nothing that the repository names', async () => {
    const root = repositoryOf({ 'Runner.cs': RUNNER });
    writeFiles(root, { 'Random.cs': NEWCOMER, 'Runner.cs': RUNNER });
    git(root, ['config', 'core.fsmonitor', 'touch ran; false']);
    const state = (): unknown => [contentsOf(root), contentsOf(`${root}/.git`)];
    const before = state();
    expect(await namesake(root, 'verify --baseline HEAD')).toMatchObject({ exit: 1 });
    expect(state()).toEqual(before);
  });

  test.each(['--output=written', 'HEAD; touch written', '$(touch written)', 'HEAD:Runner.cs', 'HEAD~5', 'HEAD..HEAD'])(
    'refuses %s',
    async (revision) => {
      const root = repositoryOf({ 'Runner.cs': RUNNER });
      const { exit, stderr } = await namesake(root, ['verify', `--baseline=${revision}`]);
      expect([exit, stderr]).toEqual([2, expect.stringContaining('is neither a file nor a git revision')]);
      expect(Object.keys(contentsOf(root))).toEqual(['Runner.cs']);
    },
  );

  test('says so where there is no repository', async () => {
    const { exit, stderr } = await namesake(folderOf({ 'Runner.cs': RUNNER }), 'verify --baseline HEAD');
    expect([exit, stderr]).toEqual([2, expect.stringContaining('not a git repository')]);
  });

  test('works from a folder that the revision does not have', async () => {
    const root = repositoryOf({ 'App.csproj': projectOf('net10.0'), 'Runner.cs': RUNNER });
    fs.rmSync(`${root}/Runner.cs`);
    writeFiles(root, { 'Host/Runner.cs': RUNNER, 'Random.cs': NEWCOMER });
    commit(root);
    expect(await namesake(`${root}/Host`, 'fix Runner.cs --baseline :/baseline')).toMatchObject({ exit: 0 });
    expect(contentsOf(root)['Host/Runner.cs']).toBe(MENDED);
  });

  test('takes a revision with no C# in it for one in which all is new', async () => {
    const root = repositoryOf({ README: '' });
    writeFiles(root, { 'Runner.cs': RUNNER, 'Random.cs': NEWCOMER });
    expect(await namesake(root, 'verify --baseline HEAD')).toMatchObject({ exit: 0 });
  });
});
