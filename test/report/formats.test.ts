import picocolors from 'picocolors';
import { formatReport, FORMATS, type Format } from '../../src/report/formats.js';
import { patchPreview } from '../../src/report/patch-preview.js';
import type { ReportedFinding } from '../../src/report/report.js';

const colors = picocolors.createColors(false);

const FINDING: ReportedFinding = {
  rule: 'namespace-hides-type',
  code: 'CS0118',
  level: 'error',
  message: '`Mailer` is a namespace here, not the class',
  file: 'src/Job.cs',
  line: 9,
  column: 9,
  endLine: 9,
  endColumn: 15,
  sourceLine: '        Mailer sender;',
  details: [
    { label: 'found first', text: 'namespace Mailer' },
    { label: 'hidden', text: 'class Mailer.Mailer' },
  ],
  remedies: ['namesake fix'],
  projects: [{ project: 'App.csproj', framework: 'net10.0' }],
  cause: 'namespace Mailer',
};

function print(format: Format, changes: readonly Partial<ReportedFinding>[], verbose = false): string {
  const findings = changes.map((change) => ({ ...FINDING, ...change }));
  return formatReport({ findings, notices: [], unread: [], summary: 'Summary.', counts: {} }, format, {
    colors,
    verbose,
  }).join('\n');
}

function frameOf(before: string, after = ';'): string[] {
  const column = before.length + 1;
  return print('text', [{ sourceLine: `${before}Mailer${after}`, column, endColumn: column + 6 }])
    .split('\n')
    .slice(3, 5);
}

test('text says what is wrong, why, and what to type', () => {
  expect(print('text', [{}])).toBe(`error[namespace-hides-type] CS0118: \`Mailer\` is a namespace here, not the class
  --> src/Job.cs:9:9
   |
 9 |         Mailer sender;
   |         ^^^^^^
   = found first: namespace Mailer
   = hidden:      class Mailer.Mailer
   = fix:         namesake fix

Summary.`);
});

test('carets stand under the name after tabs and wide characters', () => {
  expect(frameOf('\t/*注文😀e\u0301*/ ')).toEqual([
    ' 9 |     /*注文😀e\u0301*/ Mailer;',
    `   | ${' '.repeat(16)}^^^^^^`,
  ]);
});

test('a long line is cut around the name', () => {
  const [source, carets] = frameOf('x'.repeat(100_000), 'y'.repeat(100_000));
  expect(source).toMatch(/^ 9 \| …x{80}Mailery{80}…$/);
  expect(carets.indexOf('^')).toBe(source.indexOf('Mailer'));
});

test('a hundred errors with one cause read as one group', () => {
  const hundred = Array.from({ length: 100 }, (_, n) => ({ file: `F${n % 25}.cs`, line: n + 1, endLine: n + 1 }));
  const text = print('text', hundred);
  expect(text.match(/^error/gm)).toHaveLength(1);
  expect(text).toContain('also at:     F1.cs:2:9, 27:9, 52:9, 77:9\n');
  expect(text).toContain('59 more places in 15 files (--verbose shows all)');
  expect(print('text', hundred, true).match(/^error/gm)).toHaveLength(100);
});

test('msbuild and github give one line for each finding', () => {
  expect(print('msbuild', [{ details: [] }])).toBe(
    'src/Job.cs(9,9): error CS0118: `Mailer` is a namespace here, not the class; fix: namesake fix [namespace-hides-type]',
  );
  expect(print('github', [{ file: 'a,b:c%.cs', message: '100%0A', details: [] }])).toBe(
    '::error file=a%2Cb%3Ac%25.cs,line=9,col=9,endLine=9,endColumn=15,title=namespace-hides-type (CS0118)::100%250A%0Afix: namesake fix',
  );
});

test('the fields of a JSON finding', () => {
  const { sourceLine, cause, ...fields } = FINDING;
  expect(JSON.parse(print('json', [{ sourceLine, cause }]))).toEqual({
    version: 1,
    findings: [fields],
    notices: [],
    summary: { unread: [] },
  });
  expect(JSON.parse(print('jsonl', [{}]))).toEqual({ kind: 'finding', ...fields });
});

describe('source text and paths stay text', () => {
  const ODD = '::x\r\n::error::y\u001b[2J\u009b1m\u0085\u2028\u202e\u0007';
  const odd = { file: ODD, message: ODD, sourceLine: ODD, details: [{ label: 'a', text: ODD }], remedies: [ODD] };

  test.each(FORMATS)('in %s', (format) => {
    const output = print(format, [odd, odd]);
    expect(output).toMatch(/^[\n -~]*$/);
    expect(output.split('\n')).toHaveLength(
      print(
        format,
        [odd, odd].map(({ details }) => ({ details })),
      ).split('\n').length,
    );
    expect(output.match(/^\s*::/gm) ?? []).toHaveLength(format === 'github' ? 2 : 0);
  });

  test('and JSON gives them back whole', () => {
    expect(JSON.parse(print('json', [odd])).findings[0].file).toBe(ODD);
  });

  test('in a patch on a terminal', () => {
    expect(patchPreview(Buffer.from('+\ta\u001b[2J\rb\r\n'), colors)).toEqual(['+\ta\\u001b[2J\\u000db']);
  });
});
