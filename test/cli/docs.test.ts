/** Holds the manual and the files for other tools to what the product does. */
import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { commandName } from '../../src/cli/command.js';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { flagOf } from '../../src/cli/flags.js';
import { SETTING_KINDS } from '../../src/api/setting-kinds.js';
import * as library from '../../src/index.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, repositoryOf, writeFiles } from '../support/folder.js';
import { Running } from '../support/process.js';
import { TIED } from './samples.js';

const read = (path: string): string => fs.readFileSync(`${packageRoot()}/${path}`, 'utf8');
const blockOf = (page: string, language: string): string => read(page).split(`\`\`\`${language}\n`)[1].split('```')[0];
const missingFrom = (page: string, words: Iterable<string>): string[] =>
  [...words].filter((word) => !read(page).includes(word));

test('every command, flag, setting and export is documented', () => {
  const flags = COMMANDS.flatMap((command) => Object.keys(command.flags).map(flagOf));
  expect(
    missingFrom(
      'docs/commands.md',
      COMMANDS.map((command) => `| \`${commandName(command)} `),
    ),
  ).toEqual([]);
  expect(
    missingFrom(
      'docs/commands.md',
      flags.map((flag) => flag.replace('--cache', '--no-cache')),
    ),
  ).toEqual([]);
  expect(
    missingFrom(
      'docs/settings.md',
      [...SETTING_KINDS.keys()].map((key) => `\`${key}\``),
    ),
  ).toEqual([]);
  expect(missingFrom('docs/library.md', Object.keys(library))).toEqual([]);
});

test("the library's page shows the examples as they are, and the patch that the transform makes", async () => {
  const transform = 'examples/transforms/drop-using-static.js';
  expect(missingFrom('docs/library.md', [read('examples/library.js'), read(transform)])).toEqual([]);
  const root = folderOf(contentsOf(`${packageRoot()}/examples/shop`));
  const { stdout } = await namesake(root, ['apply', `${packageRoot()}/${transform}`, '--dry-run']);
  expect(stdout).toContain(blockOf('docs/library.md', 'diff'));
});

test('the documented settings are valid', async () => {
  const root = folderOf({ 'A.cs': 'class A { }', 'namesake.json': blockOf('docs/settings.md', 'jsonc') });
  expect((await namesake(root, 'check')).exit).toBe(0);
});

test("the action's last step annotates a captured name", async () => {
  const root = repositoryOf({
    ...TIED,
    'Clock.cs': 'using System;\nnamespace Corp { class Clock { Random dice; } }\n',
  });
  writeFiles(root, { 'Random.cs': 'namespace Corp { class Random { } }\n' });
  const script = read('action.yml').split('run: |\n').at(-1) ?? '';
  const env = { GITHUB_ACTION_PATH: packageRoot(), WORDS: 'check . --exclude *.g.cs', BASELINE: 'HEAD' };
  const step = new Running(root, ['bash', '-eo', 'pipefail', '-c', script], env);
  expect(await step.ended).toBe(1);
  expect(step.output).toMatch(/^::error file=Clock\.cs,line=2,.*title=rebound-reference::/m);
});
