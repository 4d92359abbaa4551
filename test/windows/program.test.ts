/** On Windows, cmd.exe runs the batch file. Elsewhere a stand-in for it records the command line. */
import fs from 'node:fs';
import { folderOf } from '../support/folder.js';

const { platform } = process;
// cross-spawn asks once, as it loads.
Object.defineProperty(process, 'platform', { value: 'win32' });
const { runProgram } = await import('../../src/io/program.js');
Object.defineProperty(process, 'platform', { value: platform });

const WORDS = ['a b', 'x&echo y>made', '%PATH%', 'say "hi"', '^', ''];
const RECORD = "require('fs').writeFileSync('words.json', JSON.stringify(process.argv.slice(2)))";

function batchFile(): string {
  const folder = folderOf({
    'record.cjs': RECORD,
    'upgrade.cmd': `@"${process.execPath}" record.cjs %*\r\n`,
    shell: `#!/bin/sh\nexec '${process.execPath}' record.cjs "$@"\n`,
  });
  fs.chmodSync(`${folder}/shell`, 0o755);
  if (platform !== 'win32') process.env.comspec = `${folder}/shell`;
  return folder;
}

test("a batch file's arguments stay text", async () => {
  const folder = batchFile();
  expect(await runProgram([`${folder}/upgrade.cmd`, ...WORDS], folder)).toBeUndefined();
  const line = `""${folder}/upgrade.cmd" "a b" "x&echo y>made" "%%cd:~,%PATH%%cd:~,%" "say ""hi""" "^" """`;
  expect(JSON.parse(fs.readFileSync(`${folder}/words.json`, 'utf8'))).toEqual(
    platform === 'win32' ? WORDS : ['/d', '/e:on', '/v:off', '/s', '/c', line],
  );
});

test('a line break, which cmd.exe cannot take as text, starts nothing', async () => {
  const folder = batchFile();
  expect(await runProgram([`${folder}/upgrade.cmd`, 'a\nb'], folder)).toMatch(/^could not start: .*line breaks/);
  expect(fs.existsSync(`${folder}/words.json`)).toBe(false);
});
