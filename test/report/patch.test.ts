import fc from 'fast-check';
import { patchOfFiles } from '../../src/report/patch.js';
import type { FileChange } from '../../src/engine/plan.js';
import { contentsOf, folderOf, git } from '../support/folder.js';

const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, 'utf16le');

function expectGitToApply(changes: readonly FileChange[]): void {
  const treeOf = (side: 'before' | 'after'): string =>
    folderOf(Object.fromEntries(changes.flatMap((change) => (change[side] ? [[change.path, change[side]]] : []))));
  const root = treeOf('before');
  const before = contentsOf(root);
  const patch = patchOfFiles(changes);
  git(root, ['apply', '--whitespace=nowarn'], patch);
  expect(contentsOf(root)).toEqual(contentsOf(treeOf('after')));
  git(root, ['apply', '--whitespace=nowarn', '--reverse'], patch);
  expect(contentsOf(root)).toEqual(before);
}

test.each([
  ['CRLF', latin1('a\r\nb\r\nc\r\n'), latin1('a\r\nx\r\nb\r\nc\r\n')],
  ['CR', latin1('a\rb\r'), latin1('a\rx\rb\r')],
  ['mixed line ends', latin1('a\r\nb\nc\rd\n'), latin1('a\r\nB\nc\rd\n')],
  ['a BOM', Buffer.from('\ufeffa\n'), Buffer.from('\ufeffusing X;\na\n')],
  ['Latin-1', latin1('caf\xe9\n\x85\n'), latin1('th\xe9\n\x85\n')],
  ['no final newline', latin1('a\nb'), latin1('a\nc')],
  ['UTF-16', utf16('class A {}\r\n'), utf16(Array.from({ length: 200 }, (_, n) => `class A${n} {}\r\n`).join(''))],
  ['an empty file', latin1(''), latin1('a\n')],
  ['a new file', undefined, latin1('a\n')],
  ['a new empty file', undefined, latin1('')],
  ['a new file in UTF-16', undefined, utf16('a')],
  ['a removed file', latin1('a\n'), undefined],
])('git applies a patch of %s, both ways', (_, before, after) => {
  expectGitToApply([{ path: 'src/A.cs', before, after }]);
});

test.each(['my app/A b.cs', 'Заказ/注文.cs', 'a"b.cs', 'line\nbreak.cs', 'tab\t.cs', 'é é.cs', '-x.cs'])(
  'and of %j',
  (path) => {
    expectGitToApply([{ path, before: latin1('a\n'), after: latin1('b\n') }]);
  },
);

test.each([
  ['as it is', latin1('a\n'), latin1('a\n')],
  ['with edits', latin1('a\n'), latin1('b\n')],
  ['in UTF-16', utf16('a'), utf16('b')],
])('and of a file that is renamed %s', (_, before, after) => {
  const changes = [
    { path: 'new é/B.cs', before: undefined, after, movedFrom: 'old one/A.cs' },
    { path: 'old one/A.cs', before, after: undefined },
  ];
  expect(Buffer.from(patchOfFiles(changes)).toString()).toContain('rename from old one/A.cs');
  expectGitToApply(changes);
});

test("the headers are git's own, with a tab after a name that holds a space", () => {
  const patch = patchOfFiles([
    { path: 'A.cs', before: latin1('-- a b\n'), after: latin1('++ a b\n') },
    { path: 'my app/B.cs', before: undefined, after: latin1('b\n') },
  ]);
  expect(Buffer.from(patch).toString().split('\n')).toEqual([
    ...['diff --git a/A.cs b/A.cs', '--- a/A.cs', '+++ b/A.cs', '@@ -1,1 +1,1 @@', '--- a b', '+++ a b'],
    ...['diff --git a/my app/B.cs b/my app/B.cs', 'new file mode 100644', '--- /dev/null', '+++ b/my app/B.cs\t'],
    ...['@@ -0,0 +1,1 @@', '+b', ''],
  ]);
});

test('and of any bytes', () => {
  const content = fc.array(fc.constantFrom('a', 'b', '\n', '\n', '\r\n', '\r', ' ', '\\', '-- ', '\xff'), {
    maxLength: 40,
    size: 'max',
  });
  const pairs = fc.sample(fc.tuple(content, content), { seed: 1, numRuns: 200 });
  expectGitToApply(
    pairs
      .map(([before, after], index) => ({
        path: `${index}.cs`,
        before: latin1(before.join('')),
        after: latin1(after.join('')),
      }))
      .filter(({ before, after }) => !before.equals(after)),
  );
});
