/** What GitHub's code scanning requires of a SARIF file. */
import type { Report, ReportedFinding } from '../../src/report/report.js';
import { sarifReport } from '../../src/report/sarif.js';
import { BROKEN, TIED } from '../cli/samples.js';
import { namesake } from '../support/cli.js';
import { folderOf, writeFiles } from '../support/folder.js';

interface Result {
  readonly ruleId: string;
  readonly level: string;
  readonly fixes?: unknown;
  readonly partialFingerprints: { readonly primaryLocationLineHash: string };
}

interface Run {
  readonly tool: { readonly driver: { readonly rules: readonly { readonly id: string }[] } };
  readonly invocations: unknown;
  readonly results: readonly Result[];
}

const runOf = (log: string): Run => JSON.parse(log).runs[0];

test.each(['check', 'fix', 'qualify --check'])('%s gives every required field', async (command) => {
  const { tool, results } = runOf(
    (await namesake(folderOf({ ...BROKEN, ...TIED }), `${command} --format sarif`)).stdout,
  );
  const description = { text: expect.stringMatching(/^.{1,1024}$/s) };
  for (const rule of tool.driver.rules) {
    expect(rule).toMatchObject({
      shortDescription: description,
      fullDescription: description,
      help: { text: expect.any(String) },
    });
  }
  expect(results.length).toBeGreaterThan(0);
  const [startLine, startColumn, endLine, endColumn] = Array(4).fill(expect.any(Number));
  for (const result of results) {
    expect(tool.driver.rules.map(({ id }) => id)).toContain(result.ruleId);
    expect(result).toMatchObject({
      message: { text: expect.any(String) },
      locations: [{ physicalLocation: { region: { startLine, startColumn, endLine, endColumn } } }],
      partialFingerprints: { primaryLocationLineHash: expect.any(String) },
    });
  }
});

test('fingerprints tell equal lines apart, and outlast a new line above', async () => {
  const text = 'using System;\nclass A { void M() {\n{ IO.Stream s; }\n{ IO.Stream s; }\n} }\n';
  const root = folderOf({ 'App.csproj': BROKEN['App.csproj'], 'A.cs': text });
  const fingerprints = async (): Promise<string[]> =>
    runOf((await namesake(root, 'check --format sarif')).stdout).results.map(
      (result) => result.partialFingerprints.primaryLocationLineHash,
    );
  const before = await fingerprints();
  writeFiles(root, { 'A.cs': `// A comment.\n${text}` });
  expect([new Set(before).size, await fingerprints()]).toEqual([2, before]);
});

function reportOf(count: number, change: (index: number) => Partial<ReportedFinding>): Report {
  const place = { file: 'A.cs', line: 1, column: 1, endLine: 1, endColumn: 2 };
  const rest = {
    rule: 'ambiguous-reference',
    message: 'm',
    details: [],
    remedies: [],
    projects: [],
    cause: '',
    sourceLine: '',
  };
  const findings = Array.from({ length: count }, (_, at) => ({
    ...place,
    ...rest,
    level: 'error' as const,
    ...change(at),
  }));
  return { findings, notices: [], unread: [], summary: '', counts: {} };
}

test('of too many results, the errors are kept, and the cut is said', () => {
  const { results, invocations } = runOf(
    sarifReport(reportOf(25_010, (at) => (at < 25_000 ? { level: 'warning' } : {})))[0],
  );
  expect([results.length, results.filter(({ level }) => level === 'error').length]).toEqual([25_000, 10]);
  expect(JSON.stringify(invocations)).toContain('25000 most severe of 25010');
});

test('fixes that would make the file too large are left out', () => {
  const fix = Array(3000).fill({ file: 'A.cs', line: 1, endLine: 2, endColumn: 1, text: 'class A { }\n' });
  const { results, invocations } = runOf(sarifReport(reportOf(3000, () => ({ fix })))[0]);
  expect([results.length, results.some(({ fixes }) => fixes)]).toEqual([3000, false]);
  expect(JSON.stringify(invocations)).toContain('namesake fix --dry-run');
});
