import iconv from 'iconv-lite';
import { broken, mended, PROJECT } from '../cli/samples.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, git } from '../support/folder.js';

const source = `// café\n${broken('A')}`.replaceAll('\n', '\r\n');
const utf16 = Buffer.from(`\ufeff${source}`, 'utf16le');

test.each([
  ['SHA-256', 'sha256', '', utf16],
  ['UTF-16LE-BOM', 'sha1', 'text working-tree-encoding=UTF-16LE-BOM eol=crlf', utf16],
  ['UTF-16', 'sha256', 'working-tree-encoding=UTF-16LE-BOM', utf16],
  ['Windows-1252', 'sha1', 'working-tree-encoding=windows-1252', iconv.encode(source, '1252')],
  ['UTF-8 with a mark', 'sha1', 'working-tree-encoding=UTF-8', Buffer.from(`\ufeff${source}`)],
  ['converted line ends', 'sha1', 'text=auto eol=crlf', Buffer.from(source)],
])('under %s, git applies the patch to the bytes that the write leaves', async (_, hash, attributes, bytes) => {
  const root = folderOf({ 'App.csproj': PROJECT, '.gitattributes': `*.cs ${attributes}\n`, 'src/A.cs': bytes });
  git(root, ['init', '-q', '--template=', `--object-format=${hash}`]);
  git(root, ['add', '-A']);
  for (const command of ['fix', 'rename A Basket --rename-files']) {
    const before = contentsOf(root);
    const patch = (await namesake(root, `${command} --dry-run`)).bytes;
    await namesake(root, command);
    const written = contentsOf(root);
    await namesake(root, 'undo');
    expect(contentsOf(root)).toEqual(before);
    git(root, ['apply', '--whitespace=nowarn'], patch);
    expect(contentsOf(root)).toEqual(written);
  }
  expect(contentsOf(root)['src/Basket.cs'].replace(/[\0\r]/g, '')).toContain(mended('Basket'));
});
