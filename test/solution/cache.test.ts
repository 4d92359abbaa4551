import fs from 'node:fs';
import { Cache, cacheKey } from '../../src/io/cache.js';
import { contentsOf, folderOf } from '../support/folder.js';

const KEY = cacheKey('some', 'input');
const BYTES = Buffer.from('what was made of it');

function filled(): { cache: Cache; path: string } {
  const folder = folderOf();
  const cache = new Cache(folder);
  cache.put(KEY, BYTES);
  return { cache, path: `${folder}/${Object.keys(contentsOf(folder))[0]}` };
}

test('an entry comes back under its key alone', () => {
  const { cache } = filled();
  expect(cache.get(KEY)).toEqual(BYTES);
  expect(cache.get(cacheKey('somei', 'nput'))).toBeUndefined();
});

test.each<[string, (entry: Buffer) => Uint8Array]>([
  ['empty', () => Buffer.alloc(0)],
  ['cut off', (entry) => entry.subarray(0, -1)],
  ['changed in one bit', (entry) => entry.map((byte, at) => (at === 3 ? byte ^ 1 : byte))],
])('an entry that is %s is a miss, and can be written again', (_, damage) => {
  const { cache, path } = filled();
  fs.writeFileSync(path, damage(fs.readFileSync(path)));
  expect(cache.get(KEY)).toBeUndefined();
  cache.put(KEY, BYTES);
  expect(cache.get(KEY)).toEqual(BYTES);
});

test('a cache that cannot be written is only empty', () => {
  const cache = new Cache(`${folderOf({ file: '' })}/file`);
  cache.put(KEY, BYTES);
  expect(cache.get(KEY)).toBeUndefined();
});

test('it does not grow without bound, and deletes nothing but its own entries', () => {
  const folder = folderOf({ '00/notes.txt': 'x'.repeat(5000) });
  const share = 10_000;
  const cache = new Cache(folder, 256 * share);
  for (let count = 0; count < 400; count++) cache.put(`00${cacheKey(String(count)).slice(2)}`, Buffer.alloc(1000));
  expect(fs.readdirSync(`${folder}/00`).length).toBeLessThan(60);
  expect(fs.existsSync(`${folder}/00/notes.txt`)).toBe(true);
});
