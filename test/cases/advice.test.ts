/** Runs each command that `check` advises in the fixtures. None may be declined for the finding that it stands under. */
import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import type { ReportedEntry, ReportedFinding } from '../../src/report/report.js';
import { PROJECT, tied } from '../cli/samples.js';
import { namesake } from '../support/cli.js';
import { folderOf, repositoryOf, writeFiles } from '../support/folder.js';
import { allCases } from './case-file.js';

/** `namesake fix`, alone or at the end of a sentence. */
const COMMAND = /(?:^|run )namesake (.*?)(?:, with the same --baseline)?$/;

let commandsRun = 0;

async function faultsOf(root: string, flags = ''): Promise<string[]> {
  const checked = await namesake(root, `check ${flags} --format json`);
  const findings: ReportedFinding[] = checked.exit === 2 ? [] : JSON.parse(checked.stdout).findings;
  const advised = new Map<string, ReportedFinding[]>();
  for (const finding of findings) {
    for (const remedy of finding.remedies) {
      const command = COMMAND.exec(remedy)?.[1];
      if (command === undefined) continue;
      const line = remedy.includes('--baseline') ? `${command} ${flags}` : command;
      advised.set(line, [...(advised.get(line) ?? []), finding]);
    }
  }
  const faults: string[] = [];
  for (const [command, under] of advised) {
    commandsRun++;
    const { exit, stdout, stderr } = await namesake(root, `${command} --check --format json`);
    if (exit === 2) {
      faults.push(`${command}: ${stderr}`);
      continue;
    }
    const { files, declined }: { files: string[]; declined: ReportedEntry[] } = JSON.parse(stdout);
    // `fix` also lists the other names that it cannot decide.
    const own = declined.filter(
      (entry) => !command.startsWith('fix') || under.some((finding) => placeOf(finding) === placeOf(entry)),
    );
    faults.push(...own.map((entry) => `${command}: ${placeOf(entry)}: ${entry.message}`));
    if (own.length === 0 && files.length === 0) faults.push(`${command}: it changes nothing`);
  }
  return faults;
}

const placeOf = ({ file, line, column }: ReportedEntry | ReportedFinding): string => `${file}:${line}:${column}`;

test.each(allCases())('%s', async (_, spec) => {
  const hasBaseline = /--baseline HEAD\b/.test(spec.one('run') ?? '');
  const root = hasBaseline ? repositoryOf(spec.baseline()) : folderOf();
  if (hasBaseline) for (const path of Object.keys(spec.baseline())) fs.rmSync(`${root}/${path}`);
  writeFiles(root, spec.workingTree());
  expect(await faultsOf(root, hasBaseline ? '--baseline HEAD' : '')).toEqual([]);
});

const APPS = `${packageRoot()}/fixtures/apps`;
const appNames = fs.readdirSync(APPS, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.app'));

// As after a clone: nothing is restored or built.
test.each(appNames.sort())('%s', async (name) => {
  const sections = fs.readFileSync(`${APPS}/${name}`, 'utf8').matchAll(/^-- (.+) --\n([^]*?)(?=^-- .+ --$|(?![^]))/gm);
  const files = [...sections].flatMap(([, title, text]) =>
    / @(old|fixed|gone)\b/.test(title) ? [] : [[title.split(' @')[0], text]],
  );
  expect(await faultsOf(folderOf(Object.fromEntries(files)))).toEqual([]);
});

test('examples/shop', async () => {
  const before = commandsRun;
  expect(await faultsOf(`${packageRoot()}/examples/shop`)).toEqual([]);
  expect(commandsRun - before).toBe(2);
});

describe('the advice', () => {
  const remediesOf = async (cwd: string, ...paths: string[]): Promise<string[]> =>
    JSON.parse((await namesake(cwd, ['check', ...paths, '--format=json'])).stdout).findings.flatMap(
      ({ remedies }: ReportedFinding) => remedies,
    );

  test('renames our class, not the namespace that it shares with the framework', async () => {
    const root = folderOf({
      'App.csproj': PROJECT.replace('NET.Sdk', 'NET.Sdk.Web'),
      'A.cs': 'namespace Microsoft.Extensions.DependencyInjection; static class DependencyInjection { }',
    });
    const name = 'Microsoft.Extensions.DependencyInjection.DependencyInjection';
    expect(await remediesOf(root)).toEqual([`namesake rename ${name} ${name}Extensions`]);
    expect(await faultsOf(root)).toEqual([]);
  });

  test('takes a name that is free', async () => {
    const root = folderOf({ 'App.csproj': PROJECT, 'A.cs': 'class Mailers { } namespace Mailer { class Mailer { } }' });
    expect(await remediesOf(root)).toEqual(['namesake rename Mailer Mailers2']);
  });

  test('leaves out a candidate that another framework lacks', async () => {
    const root = folderOf({
      'App.csproj': PROJECT.replace(/<TargetFramework>.*/, '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>'),
      'A.cs': 'using Corp; using System.Threading; class A { Lock door; } namespace Corp { class Lock { } }',
    });
    expect(await remediesOf(root)).toEqual(['namesake fix --prefer Corp.Lock']);
    expect(await faultsOf(root)).toEqual([]);
  });

  test('repeats a path outside the working folder', async () => {
    const root = folderOf({ 'here/readme.txt': '', 'my app/App.csproj': PROJECT, 'my app/Clock.cs': tied('Clock') });
    const [command] = await remediesOf(`${root}/here`, '../my app');
    expect(command).toBe('namesake fix --prefer System.Threading.Timer "../my app"');
    expect((await namesake(`${root}/here`, command.replace('namesake ', ''))).exit).toBe(0);
  });
});
