import fs from 'node:fs';
import fc from 'fast-check';
import { trackedPaths } from '../../src/workspace/git/index-file.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { folderOf, git, repositoryOf, writeFiles } from '../support/folder.js';

const PATHS = ['A.cs', 'Büro/日本.cs', `deep/${'long'.repeat(50)}/B.cs`, 'deep/z.cs', 'later.cs'];

function indexOf(hash, version) {
  const root = folderOf(Object.fromEntries(PATHS.map((path) => [path, 'class C { }'])));
  git(root, ['init', '--quiet', `--object-format=${hash}`]);
  git(root, ['add', ...PATHS.slice(0, -1)]);
  // An entry with the longer flags, which version 2 lacks.
  git(root, ['add', ...(version > 2 ? ['--intent-to-add'] : []), 'later.cs']);
  git(root, ['update-index', '--index-version', String(version)]);
  return fs.readFileSync(`${root}/.git/index`);
}

test.each(['sha1', 'sha256'].flatMap((hash) => [2, 3, 4].map((version) => [hash, version])))(
  'an index with %s in version %i gives its paths',
  (hash, version) => {
    const index = indexOf(hash, version);
    expect([index.readUInt32BE(4), trackedPaths(index)]).toEqual([version, PATHS]);
  },
);

test.each([2, 4])('a cut-off index of version %i gives all of its paths or none', (version) => {
  const index = indexOf('sha1', version);
  fc.assert(
    fc.property(fc.nat(index.length), (length) => {
      expect([[], PATHS]).toContainEqual(trackedPaths(index.subarray(0, length)));
    }),
    { seed: 1 },
  );
});

test('git may rewrite its index while a change is planned', () => {
  const root = repositoryOf({ '.gitignore': 'B.cs', 'A.cs': '' });
  writeFiles(root, { 'B.cs': '' });
  const workspace = openWorkspace({ cwd: root });
  expect(workspace.isSelected(`${root}/B.cs`)).toBe(false);
  git(root, ['update-index', '--index-version', '4']);
  const later = workspace.with(new Map([[`${root}/New.cs`, Buffer.from('')]]));
  expect(['A.cs', 'B.cs', 'New.cs'].map((name) => later.isSelected(`${root}/${name}`))).toEqual([true, false, true]);
});
