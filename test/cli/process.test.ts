import fs from 'node:fs';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, writeFiles } from '../support/folder.js';
import { BIN, Running, start, startInTerminal } from '../support/process.js';
import { BROKEN, mended, MENDED, PROJECT, tied, TIED } from './samples.js';

/** Has the process send itself a signal just after it puts a file in place. */
function signalAfter(file: string, signal: string): NodeJS.ProcessEnv {
  const hook = `import fs from 'node:fs';
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      renameSync(from, to);
      if (to.endsWith('${file}')) process.kill(process.pid, '${signal}');
    };`;
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(hook)}` };
}

describe('a real kill', () => {
  test.each([
    ['pending.journal', BROKEN],
    ['A.cs', { ...BROKEN, 'A.cs': mended('A') }],
    ['B.cs', MENDED],
  ])('after %s is said first by the next command, and undone', async (file, left) => {
    const root = folderOf(BROKEN);
    expect(await start(root, ['fix'], signalAfter(file, 'SIGKILL')).ended).toBe('SIGKILL');
    expect(contentsOf(root)).toMatchObject(left);
    expect((await namesake(root, 'check')).stderr).toMatch(/^warning: an earlier write was cut off.*namesake undo/);
    expect(await namesake(root, 'fix')).toMatchObject({
      exit: 2,
      stderr: expect.stringMatching(/^error: [^\n]*undo[^\n]*\n$/),
    });
    expect((await namesake(root, 'undo')).exit).toBe(0);
    expect(contentsOf(root)).toEqual(BROKEN);
  });

  test('and later work are kept by undo --keep, which leaves no staged file', async () => {
    const root = folderOf(BROKEN);
    await start(root, ['fix'], signalAfter('A.cs', 'SIGKILL')).ended;
    const later = { 'A.cs': `${mended('A')}// Later.\n` };
    writeFiles(root, later);
    expect((await namesake(root, 'check')).stderr).toContain('undo --keep');
    expect((await namesake(root, 'undo')).stderr).toMatch(/undo --keep.*undo --force/);
    expect((await namesake(root, 'undo --keep')).exit).toBe(0);
    expect(contentsOf(root)).toEqual({ ...BROKEN, ...later });
    expect([(await namesake(root, 'fix')).exit, contentsOf(root)]).toEqual([0, { ...MENDED, ...later }]);
  });

  test('during undo is undone too', async () => {
    const root = folderOf(BROKEN);
    await namesake(root, 'fix');
    expect(await start(root, ['undo'], signalAfter('A.cs', 'SIGKILL')).ended).toBe('SIGKILL');
    await namesake(root, 'undo');
    expect(contentsOf(root)).toEqual(BROKEN);
  });
});

test.each([
  ['SIGINT', 'A.cs'],
  ['SIGTERM', 'B.cs'],
])('%s after %s takes the write back by itself', async (signal, file) => {
  const root = folderOf(BROKEN);
  expect(await start(root, ['fix'], signalAfter(file, signal)).ended).toBe(130);
  expect(contentsOf(root)).toEqual(BROKEN);
  expect((await namesake(root, 'check')).stderr).not.toContain('cut off');
});

// `ended` waits for stderr to close, which it does only when the grandchild that shares it has gone.
test.each([
  ['SIGINT', '', 130],
  ['SIGTERM', 'trap "" TERM;', 130],
  ['SIGHUP', '', 130],
  ['SIGKILL', '', 'SIGKILL'],
] as const)("%s ends the gate's grandchildren too", async (signal, trap, end) => {
  const root = folderOf(BROKEN);
  const running = start(root, ['fix', '--gate', `sh -c '${trap} echo waiting; sleep 60; touch survived' & wait`]);
  await running.sees('waiting');
  running.child.kill(signal);
  expect([await running.ended, contentsOf(root)]).toEqual([end, end === 130 ? BROKEN : MENDED]);
});

test('a second run does not write while the first waits for its gate', async () => {
  const root = folderOf(BROKEN);
  const first = start(root, ['fix', '--gate', 'echo waiting; until [ -f .namesake/go ]; do sleep 0.1; done']);
  await first.sees('waiting');
  const second = await namesake(root, 'qualify');
  fs.writeFileSync(`${root}/.namesake/go`, '');
  expect([second.exit, second.stderr]).toEqual([2, expect.stringContaining('another namesake is writing')]);
  expect([await first.ended, contentsOf(root)]).toEqual([0, MENDED]);
});

test('a closed pipe is no error, and does not cut a write short', async () => {
  const root = folderOf(BROKEN);
  const running = start(root, ['fix']);
  running.child.stdout.destroy();
  expect([await running.ended, contentsOf(root)]).toEqual([0, MENDED]);
  expect(running.output).not.toMatch(/error/i);
});

test('in a pipe there is neither colour nor progress', async () => {
  const running = start(folderOf(BROKEN), ['check']);
  expect(await running.ended).toBe(1);
  expect(running.output).toMatch(/^[\n -~]+$/);
});

test('completion offers commands and flags in bash', async () => {
  const script = `namesake() { node '${BIN}' "$@"; }
    source <(namesake completion)
    offer() { COMP_WORDS=(namesake "$@"); COMP_CWORD=$#; _namesake_yargs_completions; echo "\${COMPREPLY[*]}"; }
    offer ret; offer fix --dry; offer fix --strategy mo; offer usings out; offer check ''`;
  const running = new Running(folderOf(), ['bash', '-c', script], { SHELL: 'bash' });
  await running.ended;
  expect(running.output).toBe('retarget\n--dry-run\nmove-using\noutside\n\n');
});

describe('on a terminal', () => {
  test.each([
    [{}, true],
    [{ NO_COLOR: '1' }, false],
  ])('there is progress, and with %j colour: %s', async (env, isColored) => {
    const running = startInTerminal(folderOf(BROKEN), 'check', env);
    expect(await running.ended).toBe(1);
    expect(running.output).toContain('Binding names');
    expect(running.output.split('\u001b').some((code) => /^\[\d+m/.test(code))).toBe(isColored);
  });

  test('--interactive asks once for each ambiguity, and saves the answers beside the comments', async () => {
    const root = folderOf({
      'App.csproj': PROJECT,
      'A.cs': tied('A'),
      'B.cs': tied('B'),
      'C.cs':
        'using X;\nusing Y;\nclass C { Job job; }\nnamespace X { class Job { } }\nnamespace Y { class Job { } }\n',
      'namesake.json': '{\n  // Ours.\n  "strategy": "qualify"\n}\n',
    });
    const running = startInTerminal(root, 'fix --interactive');
    await running.sees('`Timer` is ambiguous in 2 places');
    await running.answers('Which is meant?', '7\n');
    await running.answers('Which is meant?', '2\n');
    await running.sees('`Job` is ambiguous in 1 place');
    await running.answers('Which is meant?', '\n');
    await running.answers('Save the answers', 'y\n');
    expect(await running.ended).toBe(1);
    expect(contentsOf(root)).toMatchObject({
      'A.cs': expect.stringContaining('System.Timers.Timer tick'),
      'B.cs': expect.stringContaining('System.Timers.Timer tick'),
      'C.cs': expect.stringContaining('{ Job job; }'),
      'namesake.json': '{\n  // Ours.\n  "strategy": "qualify",\n  "prefer": [\n    "System.Timers.Timer"\n  ]\n}\n',
    });
  });

  test('Ctrl-C at a question changes nothing', async () => {
    const root = folderOf({ ...BROKEN, ...TIED });
    const running = startInTerminal(root, 'fix --interactive');
    await running.answers('Which is meant?', '\u0003');
    expect(await running.ended).toBe(130);
    expect(contentsOf(root)).toEqual({ ...BROKEN, ...TIED });
  });
});
