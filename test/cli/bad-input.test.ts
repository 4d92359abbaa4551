/** Whatever is wrong with the input is named, and the rest is still mended where that is safe. */
import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, type Files } from '../support/folder.js';
import { broken, BROKEN, mended, PROJECT } from './samples.js';

const projectWith = (xml: string): string => PROJECT.replace('</Project>', `${xml}</Project>`);
const referencing = (project: string): string =>
  projectWith(`<ItemGroup><ProjectReference Include="${project}" /></ItemGroup>`);
const library = fs.readFileSync(`${packageRoot()}/fixtures/metadata/Sample.dll`);

test.each<[string, Files, RegExp]>([
  ['a binary file', { 'Bad.cs': library }, /Bad\.cs: .*binary/],
  [
    'merge markers',
    { 'Bad.cs': 'class Bad {\n<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> other\n}\n' },
    /Bad\.cs:2: .*merge/,
  ],
  ['an unclosed #if', { 'Bad.cs': '#if X\nclass Bad { }\n' }, /Bad\.cs:1: .*#(end)?if/],
  ['a syntax error', { 'Bad.cs': 'class Bad {\n void F( { ] }\n' }, /Bad\.cs:\d: .*(syntax|parse)/],
  [
    'a cut-off DLL',
    {
      'App.csproj': projectWith('<ItemGroup><Reference Include="V"><HintPath>V.dll</HintPath></Reference></ItemGroup>'),
      'V.dll': library.subarray(0, 700),
    },
    /V\.dll: .*(cut|damaged)/,
  ],
  ['broken XML', { 'App.csproj': '<Project>\n<PropertyGroup></Project>' }, /App\.csproj:2: .*XML/],
  [
    'a cycle of imports',
    {
      'App.csproj': projectWith('<Import Project="a.props" />'),
      'a.props': '<Project><Import Project="a.props" /></Project>',
    },
    /a\.props:1: .*(cycle|circ|itself|already)/,
  ],
  [
    'a cycle of references',
    { 'App.csproj': referencing('lib/Lib.csproj'), 'lib/Lib.csproj': referencing('../App.csproj') },
    /\.csproj(:\d+)?: .*(cycle|circ)/,
  ],
  [
    'a cycle of base types',
    { 'Bad.cs': 'class P : Q { N n; }\nclass Q : P { }\n' },
    /Bad\.cs:\d: .*(cycle|circ|itself)/,
  ],
  [
    'deep nesting',
    { 'Bad.cs': `class Bad { int x = ${'('.repeat(50_000)}1${')'.repeat(50_000)}; }` },
    /Bad\.cs(:\d)?: .*(deep|nest)/,
  ],
])('%s', async (_, files, message) => {
  for (const command of ['check', 'fix --dry-run', 'qualify --dry-run']) {
    const { stderr } = await namesake(folderOf({ ...BROKEN, ...files }), command);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain('has a bug');
  }
});

test('a folder that holds itself', async () => {
  const root = folderOf(BROKEN);
  fs.symlinkSync('..', `${root}/src/loop`);
  const { exit, stderr } = await namesake(root, 'fix');
  expect([exit, stderr]).toEqual([0, expect.stringMatching(/src\/loop: .*link/)]);
  expect(contentsOf(root)['A.cs']).toBe(mended('A'));
});

test.each([
  ['+', `class Long { int F(int a) => a${' + a'.repeat(20_000)} + IO.Stream.Null.ReadByte(); }`],
  [
    'else if',
    `class Long { void F(int a) { if (a == 0) { }${' else if (a == 1) { }'.repeat(20_000)} else IO.Stream.Null.Flush(); } }`,
  ],
  ['calls', `class Long { object x = IO.Path.GetTempPath()${'.Trim()'.repeat(20_000)}; }`],
])('a chain of 20,000 %s is real use', async (_, source) => {
  const root = folderOf({ 'App.csproj': PROJECT, 'Long.cs': `using System;\n${source}\n` });
  expect(await namesake(root, 'fix --strategy qualify')).toMatchObject({ exit: 0 });
  expect(contentsOf(root)['Long.cs'].includes('System.IO.')).toBe(true);
});

describe('a file comes back as it was saved', () => {
  const note = '// Café\n';
  test.each<[string, (text: string) => Buffer]>([
    ['with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['in a code page', (text) => Buffer.from(text.replace('é', '\x85\x81\xe9'), 'latin1')],
    ['with CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['with mixed line ends', (text) => Buffer.from(text.replace('\n', '\r').replace('\n', '\r\n'))],
    ['with no final newline', (text) => Buffer.from(text.trimEnd())],
    ['with tabs', (text) => Buffer.from(text.replaceAll(' ', '\t'))],
    ['with an end-of-file mark', (text) => Buffer.from(`${text}\x1a`)],
  ])('%s', async (_, saved) => {
    const root = folderOf({ 'мой проект/App.csproj': PROJECT, 'мой проект/注文 1.cs': saved(note + broken('A')) });
    const { exit, stdout } = await namesake(root, 'fix');
    expect([exit, stdout]).toEqual([0, expect.stringContaining('мой проект/注文 1.cs:4:11:')]);
    expect(fs.readFileSync(`${root}/мой проект/注文 1.cs`)).toEqual(saved(note + mended('A')));
  });
});

test.each<[string, string | Buffer]>([
  [
    'in UTF-16',
    Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>\r\n${referencing('../lib/Lib.csproj')}`, 'utf16le'),
  ],
  [
    'with backslashes and other letter case',
    referencing('..\\LIB\\lib.CSPROJ').replaceAll('TargetFramework', 'targetframework'),
  ],
  [
    'with a namespace and comments',
    referencing('../lib/Lib.csproj').replace(
      '">',
      '" xmlns="http://schemas.microsoft.com/developer/msbuild/2003"><!-- <A> -->',
    ),
  ],
])('a project file %s', async (_, project) => {
  const root = folderOf({
    'app/App.csproj': project,
    'app/A.cs': 'using Mailer;\nclass A { Mailer sender; }\n',
    'lib/Lib.csproj': PROJECT,
    'lib/Mailer.cs': 'namespace Mailer { public class Mailer { } }\n',
  });
  expect((await namesake(root, 'check app --format msbuild')).stdout).toMatch(/^app\/A\.cs\(2,11\): error CS0118/);
});
