import { commandName } from '../../src/cli/command.js';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf } from '../support/folder.js';
import { broken, BROKEN, MENDED, TIED } from './samples.js';

test.each([
  ['chekc', 'no command `chekc`. Did you mean `check`?'],
  ['frobnicate', '`namesake --help` lists them'],
  ['fix --dry-rn', '`fix` has no flag --dry-rn. Did you mean `--dry-run`?'],
  ['fix -dry-run', 'Did you mean `--dry-run`?'],
  ['check --gate true', '`check` has no flag --gate'],
  ['fix --strategy alais', 'Did you mean `alias`?'],
  ['check --format xml', '--format must be one of text, json'],
  ['fix --prefer', '--prefer needs a value'],
  ['fix --gate ""', '--gate needs a value'],
  ['fix --dry-run=yes', '--dry-run takes no value'],
  ['check --jobs 0', '--jobs must be 1 or more'],
  ['check --property Release', 'NAME=VALUE'],
  ['retarget A.cs:3:11', 'an argument is missing. Usage: namesake retarget <place> <name>'],
  ['retarget A.cs System.IO', 'FILE:LINE:COLUMN'],
  ['retarget A.cs:3 System.IO', 'needs the column'],
  ['rename A B C', 'unknown argument: C'],
  ['rename A B -- C', 'unknown argument: C'],
  ['usings outsde', 'Did you mean `outside`?'],
  ['usings inside --namespace System', '--namespace'],
  ['--dry-run fix', 'the command must come first'],
  ['check scr', 'scr: there is no such file or folder'],
  ['fix --interactive', '--interactive needs a terminal. Give --prefer'],
  ['undo', 'there is no write to undo'],
])('`%s` is refused', async (line, message) => {
  const root = folderOf(BROKEN);
  expect(await namesake(root, line)).toMatchObject({ exit: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(contentsOf(root)).toEqual(BROKEN);
});

test.each(COMMANDS.map(commandName))('%s has help with examples', async (name) => {
  expect((await namesake('/', '--help')).stdout).toContain(`namesake ${name}`);
  const { exit, stdout } = await namesake('/', `${name} --help`);
  expect((await namesake('/', `help ${name}`)).stdout).toBe(stdout);
  expect([exit, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples:\\s+namesake ${name}`))]);
});

test('with no command, help goes to stderr', async () => {
  expect(await namesake('/', '')).toMatchObject({ exit: 2, stdout: '', stderr: expect.stringContaining('Commands:') });
});

test('the version', async () => {
  expect((await namesake('/', '--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('a repeatable flag takes one word, and leaves the path that follows it', async () => {
  const root = folderOf({ ...BROKEN, ...TIED });
  expect((await namesake(root, 'fix --prefer System.Timers src')).exit).toBe(0);
  expect(contentsOf(root)).toEqual({ ...BROKEN, ...TIED, 'src/B.cs': MENDED['src/B.cs'] });
});

test.each(['007', '1e3', 'help', 'completion', '-- -x'])('%s is a path', async (line) => {
  const words = line.split(' ');
  const folder = words[words.length - 1];
  const root = folderOf({ ...BROKEN, [`${folder}/C.cs`]: broken('C') });
  const { stdout } = await namesake(root, ['check', '--format', 'msbuild', '--strict', ...words]);
  expect(stdout.match(/^.*?\.cs/gm)).toEqual([`${folder}/C.cs`]);
});
