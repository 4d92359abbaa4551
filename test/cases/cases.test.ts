/** Runs fixtures/cases as the judge does, but in this process and with no compiler. */
import fs from 'node:fs';
import { join } from 'node:path';
import { namesake } from '../support/cli.js';
import { contentsOf, git, repositoryOf, writeFiles } from '../support/folder.js';
import { allCases, type CaseFile } from './case-file.js';
import { bindingFaults, meaningFaults } from './meaning-faults.js';
import { textFaults } from './text-faults.js';

const READING_COMMANDS = /^(check|explain|bindings|verify)\b|--check/;

test.each(allCases())('%s', async (_, spec) => {
  const command = spec.one('run') ?? '';
  const root = layOut(spec);
  const before = contentsOf(root);

  const writes = !READING_COMMANDS.test(command);
  const preview = writes && !command.includes(' -- ') ? await namesake(root, `${command} --dry-run`) : undefined;
  expect(contentsOf(root)).toEqual(before);

  const { exit, stdout, stderr } = await namesake(root, command);
  const after = contentsOf(root);
  const said = stdout + stderr;
  expect([
    ...((spec.one('exit') ?? '0').split(' ').includes(String(exit)) ? [] : [`exit ${exit}: ${said}`]),
    ...spec.all('says').flatMap((text) => (said.includes(text) ? [] : [`lacks '${text}': ${said}`])),
    ...spec.all('never-says').flatMap((text) => (said.includes(text) ? [`has '${text}': ${said}`] : [])),
    ...textFaults(spec, before, after),
    ...(command.startsWith('bindings') ? bindingFaults(spec, stdout) : await meaningFaults(spec, root)),
  ]).toEqual([]);
  if (!writes || spec.one('unchanged') === 'yes') expect(after).toEqual(before);
  if (!preview) return;

  if (spec.one('once') !== 'yes') await namesake(root, command);
  expect(contentsOf(root)).toEqual(after);
  if (preview.bytes.length > 0) git(root, ['apply', '--reverse', '--whitespace=nowarn'], preview.bytes);
  expect(contentsOf(root)).toEqual(before);
});

function layOut(spec: CaseFile): string {
  const baseline = spec.baseline();
  const root = repositoryOf(baseline);
  for (const path of Object.keys(baseline)) fs.rmSync(join(root, path));
  writeFiles(root, spec.workingTree());
  return root;
}
