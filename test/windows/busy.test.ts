import fs from 'node:fs';
import { jest } from '@jest/globals';
import { BROKEN, MENDED } from '../cli/samples.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, writeFiles } from '../support/folder.js';

afterEach(() => void jest.restoreAllMocks());

/** As when another program has `B.cs` open for that many attempts to replace it. */
function hold(attempts: number, meanwhile = (): void => {}): void {
  const rename = fs.renameSync;
  jest.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (!String(to).endsWith('B.cs') || attempts-- <= 0) return rename(from, to);
    meanwhile();
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  });
}

test('a file that is held for a moment is written, and restored', async () => {
  const root = folderOf(BROKEN);
  hold(3);
  expect([(await namesake(root, 'fix')).exit, contentsOf(root)]).toEqual([0, MENDED]);
  jest.restoreAllMocks();
  hold(3);
  expect([(await namesake(root, 'undo')).exit, contentsOf(root)]).toEqual([0, BROKEN]);
});

test('one that stays held is named, and nothing is changed', async () => {
  const root = folderOf(BROKEN);
  hold(Infinity);
  const { exit, stderr } = await namesake(root, 'fix');
  expect([exit, contentsOf(root)]).toEqual([2, BROKEN]);
  expect(stderr).toMatch(/src\/B\.cs: .*close the program that holds it/);
});

test('what the editor saved while it held the file is kept', async () => {
  const root = folderOf(BROKEN);
  const saved = { 'src/B.cs': 'class Saved { }' };
  hold(1, () => writeFiles(root, saved));
  expect([(await namesake(root, 'fix')).exit, contentsOf(root)]).toEqual([2, { ...BROKEN, ...saved }]);
});
