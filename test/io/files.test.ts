import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { diskFiles } from '../../src/io/disk.js';
import { overlay } from '../../src/io/overlay.js';
import { folderOf, writeFiles } from '../support/folder.js';

test('the disk lists what a link leads to, and passes over pipes and broken links', () => {
  const root = folderOf({ 'b/B.cs': '', 'A.cs': '' });
  fs.symlinkSync('b', `${root}/c`);
  fs.symlinkSync('loop', `${root}/loop`);
  execFileSync('mkfifo', [`${root}/Pipe.cs`]);
  expect(diskFiles().list(root)).toEqual([
    { name: 'A.cs', kind: 'file', isLink: false },
    { name: 'b', kind: 'folder', isLink: false },
    { name: 'c', kind: 'folder', isLink: true },
  ]);
  expect(diskFiles().read(`${root}/Pipe.cs`)).toBeUndefined();
  expect(diskFiles().realPath(`${root}/c/new/C.cs`)).toBe(`${root}/b/new/C.cs`);
});

test('one run never sees two contents of a file', () => {
  const root = folderOf({ 'A.cs': 'one' });
  const files = diskFiles();
  files.stamp(`${root}/A.cs`);
  writeFiles(root, { 'A.cs': 'another' });
  expect(() => files.read(`${root}/A.cs`)).toThrow('changed while');
});

test('an overlay adds, changes and removes files', () => {
  const root = folderOf({ 'A.cs': 'a', 'B.cs': 'b' });
  const disk = diskFiles();
  const changes = { 'A.cs': Buffer.from('x'), 'B.cs': undefined, 'new/C.cs': Buffer.from('c') };
  const files = overlay(disk, new Map(Object.entries(changes).map(([path, bytes]) => [`${root}/${path}`, bytes])));
  expect(files.list(root).map(({ name, kind }) => `${kind} ${name}`)).toEqual(['file A.cs', 'folder new']);
  expect(files.read(`${root}/A.cs`)).toEqual(Buffer.from('x'));
  expect(files.stamp(`${root}/A.cs`)).not.toBe(disk.stamp(`${root}/A.cs`));
  expect([files.kindOf(`${root}/B.cs`), files.kindOf(`${root}/new`)]).toEqual([undefined, 'folder']);
});
