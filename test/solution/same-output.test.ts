/** Workers and the cache exist only in the built command. */
import fs from 'node:fs';
import { generateProject } from '../../scripts/bench/project.js';
import { contentsOf, folderOf } from '../support/folder.js';
import { start } from '../support/process.js';

/** Enough text for a worker to be started. */
const FILE_COUNT = 200;

test('the output is the same for any --jobs, and with a cold, shared, warm or damaged cache', async () => {
  const [project, cache] = [folderOf(), folderOf()];
  generateProject(project, FILE_COUNT, 1);
  const bindings = async (...flags: string[]): Promise<string> => {
    const run = start(project, ['bindings', 'Feature3', '--format', 'jsonl', ...flags], { NAMESAKE_CACHE_DIR: cache });
    expect(await run.ended).toBe(0);
    return run.output;
  };
  const entries = (): string[] => Object.keys(contentsOf(cache)).map((path) => `${cache}/${path}`);

  const expected = await bindings('--jobs', '1', '--no-cache');
  expect(expected).toContain('T:Shop.Feature3.Entity60');
  expect(entries()).toEqual([]);

  expect(await Promise.all([bindings('--jobs', '2'), bindings('--jobs', '8')])).toEqual([expected, expected]);
  expect(entries().length).toBeGreaterThanOrEqual(FILE_COUNT);

  const writeTimes = (): number[] => entries().map((path) => fs.statSync(path).mtimeMs);
  const written = writeTimes();
  expect(await bindings()).toBe(expected);
  expect(writeTimes()).toEqual(written);

  for (const path of entries().slice(0, 20)) fs.truncateSync(path, 100);
  expect(await bindings()).toBe(expected);
});
