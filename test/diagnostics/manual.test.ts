import { readFileSync } from 'node:fs';
import { rulesManual } from '../../scripts/rules-manual/text.js';
import { packageRoot } from '../../src/base/package-root.js';
import { RULES } from '../../src/diagnostics/rules/index.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, repositoryOf, writeFiles } from '../support/folder.js';

test('docs/rules.md is what the rules say', () => {
  expect(readFileSync(`${packageRoot()}/docs/rules.md`, 'utf8')).toBe(rulesManual());
});

test.each(RULES)('the example of $name', async ({ name, example: { committed, before, command, after } }) => {
  const folder = committed ? repositoryOf({ 'Example.cs': committed }) : folderOf();
  const check = async (): Promise<string> =>
    (await namesake(folder, committed ? 'check --baseline HEAD' : 'check')).stdout;
  writeFiles(folder, { 'Example.cs': before });
  expect(await check()).toContain(`[${name}]`);

  if (command) expect(await namesake(folder, command)).toMatchObject({ exit: 0 });
  else writeFiles(folder, { 'Example.cs': after });
  expect(contentsOf(folder)).toEqual({ 'Example.cs': after });
  expect(await check()).not.toContain(`[${name}]`);
});
