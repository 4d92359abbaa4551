/** Workers and the cache exist only in the built command. */
import fs from 'node:fs';
import { generateProject } from '../../scripts/bench/project.js';
import { CHARACTERS_PER_THREAD } from '../../src/solution/pool.js';
import { contentsOf, folderOf, writeFiles } from '../support/folder.js';
import { start } from '../support/process.js';

const FILE_COUNT = 200;

/** With enough text for two workers, most of it in comments, which cost the test little. */
function generateLongProject(folder: string): void {
  generateProject(folder, FILE_COUNT, 1);
  const comment = `\n// ${'-'.repeat((3 * CHARACTERS_PER_THREAD) / FILE_COUNT)}\n`;
  const sources = Object.keys(contentsOf(folder)).filter((path) => path.endsWith('.cs'));
  for (const path of sources) fs.appendFileSync(`${folder}/${path}`, comment);
}

test('the output is the same for any --jobs, and with a cold, shared, warm or damaged cache', async () => {
  const [project, cache] = [folderOf(), folderOf()];
  generateLongProject(project);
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

test('`check` finds the same in several projects, with workers and without', async () => {
  const [root, cache] = [folderOf(), folderOf()];
  for (const name of ['A', 'B', 'C']) generateLongProject(`${root}/${name}`);
  const clash = 'using System.Threading; using System.Timers; class Clock { Timer timer; }';
  writeFiles(root, { 'A/Clock.cs': clash, 'C/Clock.cs': clash });
  const check = async (...flags: string[]): Promise<string> => {
    const run = start(root, ['check', '--format', 'json', ...flags], { NAMESAKE_CACHE_DIR: cache });
    expect(await run.ended).toBe(1);
    return run.output;
  };

  const expected = await check('--jobs', '1', '--no-cache');
  expect(expected).toMatch(/A\/Clock\.cs[^]*C\/Clock\.cs/);
  expect(await check('--jobs', '2')).toBe(expected);
  expect(await check()).toBe(expected);
});

describe('workers', () => {
  const run = async (project: string, ...flags: string[]): Promise<string> => {
    const running = start(project, ['check', '--format', 'json', ...flags], { NAMESAKE_CACHE_DIR: folderOf() });
    return `exit ${await running.ended}\n${running.output}`;
  };

  test('leave no trace of those that the project drops, or reads under its own symbols', async () => {
    const project = folderOf({
      'Directory.Build.targets': '<Project><ItemGroup><Compile Remove="Aside/**" /></ItemGroup></Project>',
      'Aside/Binary.cs': '\0\0',
      'Aside/Broken.cs': 'class Clock {',
      'Ahead/Clock.cs': '#if NET\nusing System.Threading; using System.Timers; class Clock { Timer timer; }\n#endif',
    });
    generateLongProject(project);
    const expected = await run(project, '--jobs', '1');
    expect(expected).toMatch(/^exit 1[^]*Ahead\/Clock\.cs/);
    expect(await run(project, '--jobs', '3')).toBe(expected);
  });

  test('end when the project turns out to be broken', async () => {
    const project = folderOf();
    generateLongProject(project);
    writeFiles(project, { 'Shop.csproj': '<Project' });
    expect(await run(project, '--jobs', '2')).toMatch(/^exit 2\nerror: .*Shop\.csproj/);
  });
});
