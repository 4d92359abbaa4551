import fs from 'node:fs';
import { Ajv } from 'ajv';
import { packageRoot } from '../../src/base/package-root.js';
import { SETTING_KINDS } from '../../src/api/setting-kinds.js';
import { withSettings } from '../../src/api/settings.js';
import { RULES } from '../../src/diagnostics/rules/index.js';
import { appendToJsonList } from '../../src/io/json-file.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, repositoryOf } from '../support/folder.js';
import { broken, BROKEN, PROJECT, TIED } from './samples.js';

const SETTINGS = '// Ours.\r\n{ "prefer": ["System.Timers",], /* why */ }';

test.each([
  ['comments and trailing commas', SETTINGS],
  ['a BOM', `\ufeff${SETTINGS}`],
  ['UTF-16', Buffer.from(`\ufeff${SETTINGS}`, 'utf16le')],
  ['version 1', fs.readFileSync(`${packageRoot()}/fixtures/formats/settings-1.json`)],
])('settings with %s are read', async (_, settings) => {
  const root = folderOf({ ...TIED, 'namesake.json': settings });
  expect((await namesake(root, 'fix')).exit).toBe(0);
  expect(contentsOf(root)['Clock.cs']).toContain('System.Timers.Timer');
});

test('a flag wins, and a list keeps the entries of both', async () => {
  const settings = { strict: true, strategy: 'alias', prefer: ['B'], property: ['A=1', 'B=1'], noCache: true, jobs: 3 };
  const cwd = folderOf({ 'namesake.json': JSON.stringify(settings) });
  expect(
    await withSettings({ cwd, strict: false, strategy: 'global', prefer: ['A'], property: { B: '2' } }),
  ).toMatchObject({
    strict: false,
    strategy: 'global',
    prefer: ['A', 'B'],
    property: { A: '1', B: '2' },
    cache: false,
    jobs: 3,
  });
});

test('rule levels and strict decide the exit code', async () => {
  const exitWith = async (settings: object, flags = ''): Promise<number> =>
    (await namesake(folderOf({ ...TIED, 'namesake.json': JSON.stringify(settings) }), `check ${flags}`)).exit;
  const warned = { rules: { 'ambiguous-reference': 'warning' } };
  expect(await exitWith({})).toBe(1);
  expect(await exitWith(warned)).toBe(0);
  expect(await exitWith({ ...warned, strict: true })).toBe(1);
  expect(await exitWith({ ...warned, strict: true }, '--no-strict')).toBe(0);
  expect(await exitWith({ rules: { 'ambiguous-reference': 'off' } }, '--strict')).toBe(0);
});

test('globs start from the settings file, wherever the command runs', async () => {
  const root = repositoryOf({
    'app (1)/App.csproj': PROJECT,
    'app (1)/namesake.json': '{ "exclude": ["src/vendor/**", "*.Old.cs"] }',
    'app (1)/src/vendor/A.cs': broken('A'),
    'app (1)/src/B.Old.cs': broken('B'),
    'app (1)/src/Fine.cs': 'class Fine { }',
  });
  expect((await namesake(`${root}/app (1)/src`, 'check')).exit).toBe(0);
  expect((await namesake(root, ['check', 'app (1)'])).exit).toBe(0);
  expect((await namesake(root, 'check')).exit).toBe(1);
});

test.each([
  ['{\n"prefre": [] }', 'namesake.json:2: there is no setting `prefre`. Did you mean `prefer`?'],
  ['{ "allow-unknown": true }', 'Did you mean `allowUnknown`?'],
  ['{ "prefer": "A" }', '`prefer` must be an array of strings'],
  ['{ "rules": { "relative-usings": "off" } }', 'Did you mean `relative-using`?'],
  ['{ "rules": { "relative-using": "warn" } }', 'must be one of error, warning, off'],
  ['{ "gate": "make" }', 'cannot be a setting'],
  ['{ "msbuild": true }', 'cannot be a setting'],
  ['{ "version": 2, "novel": 1 }', 'need a newer namesake'],
  ['{\n\n"prefer": ["A" "B"] }', 'namesake.json:3: this is not valid JSON: comma expected'],
  ['[]', 'must be a JSON object'],
  ['['.repeat(200), 'deeper than 100'],
])('bad settings are named: %#', async (settings, message) => {
  const { exit, stderr } = await namesake(folderOf({ ...BROKEN, 'namesake.json': settings }), 'fix');
  expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('--config must exist', async () => {
  expect((await namesake(folderOf(BROKEN), 'check --config ci.json')).stderr).toBe(
    'error: ci.json: there is no such file\n',
  );
});

test('the schema accepts what the reader accepts', () => {
  const schema = JSON.parse(fs.readFileSync(`${packageRoot()}/schema/namesake.schema.json`, 'utf8'));
  expect(Object.keys(schema.properties)).toEqual([...SETTING_KINDS.keys()]);
  expect(Object.keys(schema.properties.rules.properties)).toEqual(RULES.map(({ name }) => name));
  const isValid = new Ajv().compile(schema);
  const choices = [...schema.properties.format.enum, ...schema.properties.strategy.enum];
  const values = [true, 0, 1, 1.5, 'x', ['x'], [1], { x: 'y' }, { 'relative-using': 'off' }, null, ...choices];
  for (const [key, kind] of SETTING_KINDS) {
    expect([key, values.filter((value) => !kind(value))]).toEqual([
      key,
      values.filter((value) => isValid({ [key]: value })),
    ]);
  }
});

test.each([
  [undefined, '{\n  "prefer": [\n    "B"\n  ]\n}\n'],
  ['// Ours.', '// Ours.\n{\n  "prefer": [\n    "B"\n  ]\n}\n'],
  [
    '{\r\n\t// Why.\r\n\t"prefer": [\r\n\t\t"A"\r\n\t]\r\n}',
    '{\r\n\t// Why.\r\n\t"prefer": [\r\n\t\t"A",\r\n\t\t"B"\r\n\t]\r\n}',
  ],
])('an answer is added to %j', async (before, after) => {
  const root = folderOf(before === undefined ? {} : { 'namesake.json': before });
  await appendToJsonList(root, `${root}/namesake.json`, 'prefer', ['B']);
  expect(contentsOf(root)).toEqual({ 'namesake.json': after });
});

test('a folder whose files are all excluded is not said to belong to no project', async () => {
  const root = folderOf({ 'App.csproj': PROJECT, 'sub/A.cs': 'class A { }\n' });
  const { exit, stdout, stderr } = await namesake(root, ['check', 'sub', '--exclude', 'sub/**']);
  expect([exit, stdout + stderr]).toEqual([2, expect.not.stringContaining('no project compiles')]);
});
