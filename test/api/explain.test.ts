import { namesake } from '../support/cli.js';
import { folderOf } from '../support/folder.js';
import { projectWith } from '../binder/support.js';

const FILES = {
  'App.csproj': projectWith(''),
  'Types.cs': `namespace Queue { class Job { } static class Words { public static int Count(this string text) => 0; } }
namespace Shop { class Job { } }`,
  'Use.cs': `using System.Threading;
using System.Timers;
using Queue;
namespace Shop;
class Use
{
    Use self; Job job;
    Timer timer;
    int Length(string text) => text.Count();
#if NEVER
    Job never;
#endif
}`,
};

test('explain shows each scope, the winner, and how to write the loser', async () => {
  const { stdout, exit } = await namesake(folderOf(FILES), 'explain Use.cs:7');
  expect(exit).toBe(0);
  expect(stdout).toBe(`\`Job\` means class Shop.Job
  --> Use.cs:7:15
   |
 7 |     Use self; Job job;
   |               ^^^
  1. class Shop.Use and its bases: nothing
  2. namespace Shop
       found:    class Shop.Job (Types.cs:2)
  3. the global namespace: nothing
  4. the usings at the top of the file, and global ones
       hidden:   class Queue.Job (Types.cs:1), imported at Use.cs:3; write \`Queue.Job\`
`);
});

test('explain lists the rivals of a tie as JSON, each with its assembly', async () => {
  const { stdout } = await namesake(folderOf(FILES), 'explain Use.cs:8:7 --format json');
  const [{ target, scopes }] = JSON.parse(stdout);
  expect(target).toBe('ambiguous');
  expect(scopes.at(-1).candidates).toMatchObject([
    {
      outcome: 'tied',
      id: 'T:System.Threading.Timer',
      declaredIn: 'System.Runtime.dll',
      spelling: 'System.Threading.Timer',
    },
    { outcome: 'tied', id: 'T:System.Timers.Timer', importedAt: 'Use.cs:2', spelling: 'System.Timers.Timer' },
  ]);
});

test('explain shows the scopes of an extension call', async () => {
  const { stdout } = await namesake(folderOf(FILES), 'explain Use.cs:9:37');
  expect(stdout).toContain('`Count` means the extension method Queue.Words.Count');
  expect(stdout).toContain('1. extensions in the usings at the top of the file');
});

test('explain says why each overload lost', async () => {
  const source = `class A { void M() => Put(1);
    void Put(int n) { } void Put(long n) { } void Put(string text) { } void Put(int a, int b) { } }`;
  const { stdout } = await namesake(folderOf({ 'A.cs': source }), 'explain A.cs:1:23 --format json');
  expect(JSON.parse(stdout)[0].scopes.at(-1).candidates).toMatchObject([
    { outcome: 'found', id: 'M:A.Put(System.Int32)' },
    { outcome: 'passed', reason: 'which applies, but less well than A.Put(System.Int32)' },
    { outcome: 'passed', reason: 'which does not take System.Int32 as argument 1' },
    { outcome: 'passed', reason: 'which takes more arguments' },
  ]);
});

test.each([
  ['Use.cs:6', 'no name is looked up on this line'],
  ['Use.cs:7:1', 'The line has Use at 5, Job at 15'],
  ['Use.cs:11', '#if branch that is not compiled'],
  ['Use.cs:99', 'the file has no line 99'],
  ['Gone.cs:1', 'Gone.cs'],
])('explain %s says what is wrong with the place', async (place, message) => {
  const { stderr, exit } = await namesake(folderOf(FILES), `explain ${place}`);
  expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('bindings prints the same rows in each format', async () => {
  const folder = folderOf(FILES);
  const [text, json, jsonl] = await Promise.all(
    ['text', 'json', 'jsonl'].map(
      async (format) => (await namesake(folder, `bindings Use.cs --format ${format}`)).stdout,
    ),
  );
  const rows = JSON.parse(json);
  expect(
    jsonl
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(rows);
  expect(text.trimEnd().split('\n')).toHaveLength(rows.length);
  expect(text).toContain('Use.cs:7:15: Job -> T:Shop.Job [App.csproj, net10.0]\nUse.cs:8:5: Timer -> ambiguous');
});
