import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, writeFiles } from '../support/folder.js';
import { inUnity } from '../unity/support.js';
import { MENDED, NEWCOMER, projectOf, RUNNER } from './support.js';

const TAGS = `using System.Linq;
namespace Corp.Host { class Tags { object Unique(string[] tags) => tags.ToHashSet(); } }
`;
const EXTENSION = `using System.Collections.Generic;
namespace Corp { static class Sets { public static HashSet<T> ToHashSet<T>(this IEnumerable<T> items) => null; } }
`;
/** fixtures/formats/snapshot-1.snapshot was taken of these. */
const FILES = { 'App.csproj': projectOf('net10.0'), 'Runner.cs': RUNNER, 'Tags.cs': TAGS };
const SAMPLE = fs.readFileSync(`${packageRoot()}/fixtures/formats/snapshot-1.snapshot`);

async function snapshotOf(root: string, flags = ''): Promise<Buffer> {
  const path = `${folderOf()}/new/before.snapshot`;
  expect(await namesake(root, `snapshot --output ${path} ${flags}`)).toMatchObject({ exit: 0 });
  return fs.readFileSync(path);
}

test('the same input gives the same bytes, in any folder and with any line ends', async () => {
  const other = folderOf({ ...FILES, 'Runner.cs': RUNNER.replaceAll('\n', '\r\n') });
  expect(await snapshotOf(other, '--jobs 2 --no-cache')).toEqual(await snapshotOf(folderOf(FILES)));
});

test('a snapshot of a bare folder serves in a folder of another name', async () => {
  const files = { 'Runner.cs': RUNNER, 'Team.cs': 'namespace Corp.Host { class Team { Runner first; } }' };
  const root = folderOf({ ...files, before: await snapshotOf(folderOf(files)) });
  expect(await namesake(root, 'verify --baseline before')).toMatchObject({ exit: 0 });
  writeFiles(root, { 'Random.cs': NEWCOMER });
  expect(await namesake(root, 'fix --baseline before')).toMatchObject({ exit: 0 });
  expect(contentsOf(root)['Runner.cs']).toBe(MENDED);
});

test('a snapshot of version 1 still serves', async () => {
  const root = folderOf({ ...FILES, 'Random.cs': NEWCOMER, 'Sets.cs': EXTENSION, before: SAMPLE });
  expect(await namesake(root, 'fix --baseline before')).toMatchObject({ exit: 0 });
  expect(contentsOf(root)).toMatchObject({
    'Runner.cs': MENDED,
    'Tags.cs': expect.stringContaining('Enumerable.ToHashSet(tags)'),
  });
});

test('a snapshot of version 1 says what it cannot compare', async () => {
  const { exit, stderr } = await namesake(folderOf({ ...FILES, before: SAMPLE }), 'verify --baseline before');
  expect([exit, stderr]).toEqual([0, expect.stringContaining('version 1, so overloads')]);
});

test('a snapshot of version 2 has the overloads', async () => {
  const cache = 'class Cache { public void Put(object value) { } }';
  const page = 'class Page { void Keep(Cache cache) => cache.Put("html"); }';
  // fixtures/formats/snapshot-2.snapshot was taken of these.
  const files = { 'App.csproj': projectOf('net10.0'), 'Cache.cs': cache, 'Page.cs': page };
  const before = fs.readFileSync(`${packageRoot()}/fixtures/formats/snapshot-2.snapshot`);
  const root = folderOf({ ...files, 'Cache.cs': cache.replace('} }', '} public void Put(string text) { } }'), before });
  expect(await namesake(root, 'fix --baseline before')).toMatchObject({ exit: 0, stderr: '' });
  expect(contentsOf(root)['Page.cs']).toBe(page.replace('"html"', '(object)"html"'));
});

test.each([
  ['cut off', SAMPLE.subarray(0, -5), 'the snapshot is damaged'],
  ['with one byte changed', SAMPLE.with(-9, ~SAMPLE[SAMPLE.length - 9] & 255), 'the snapshot is damaged'],
  ['newer', 'namesake snapshot 3 of a form to come', 'the snapshot has version 3, and needs a newer namesake'],
  ['no snapshot', '{}', 'this is not a snapshot'],
  ['empty', '', 'this is not a snapshot'],
])('a file that is %s is refused by name', async (_, bytes, message) => {
  const { exit, stderr } = await namesake(folderOf({ ...FILES, before: bytes }), 'verify --baseline before');
  expect([exit, stderr]).toEqual([2, expect.stringContaining(`before: ${message}`)]);
});

test("another repository's snapshot gets a warning", async () => {
  const { stderr } = await namesake(folderOf({ 'A.cs': 'class A { }', before: SAMPLE }), 'verify --baseline before');
  expect(stderr).toContain('none of the files here is in the snapshot');
});

test('only a snapshot is overwritten', async () => {
  const root = folderOf({ ...FILES, before: SAMPLE });
  expect(await namesake(root, 'snapshot --output before')).toMatchObject({ exit: 0 });
  expect(await namesake(root, 'snapshot --output Runner.cs')).toMatchObject({ exit: 2 });
  expect(contentsOf(root)['Runner.cs']).toBe(RUNNER);
});

test("a snapshot of version 1, taken through Unity's project files, has the player's branches too", async () => {
  // fixtures/formats/snapshot-1-unity.snapshot was taken of the first two, under a project that defines `UNITY_EDITOR`.
  const hero =
    'using Kit;\nnamespace Game { class Hero {\n#if UNITY_EDITOR\nHealth shown;\n#else\nHealth played;\n#endif\n} }\n';
  const files = {
    'Assets/Kit.cs': 'namespace Kit { public class Health { } }\n',
    'Assets/Hero.cs': hero,
    'Assets/Health.cs': 'namespace Game { class Health { } }',
    before: fs.readFileSync(`${packageRoot()}/fixtures/formats/snapshot-1-unity.snapshot`),
  };
  const { exit, said } = await inUnity(files, 'verify --baseline before');
  expect([exit, said.match(/Hero\.cs:\d+/g)]).toEqual([1, ['Hero.cs:4', 'Hero.cs:6']]);
});
