import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { jest } from '@jest/globals';
import { packageRoot } from '../../src/base/package-root.js';
import { diskFiles } from '../../src/io/disk.js';
import { replaceFiles } from '../../src/io/write/replace.js';
import type { Replacement } from '../../src/io/write/targets.js';
import { undoWrite, unfinishedWrite } from '../../src/io/write/undo.js';
import { contentsOf, folderOf, writeFiles } from '../support/folder.js';

const BEFORE = { 'A.cs': 'a', 'src/B.cs': 'b', 'Old.cs': 'old' };
const AFTER = { 'A.cs': 'a2', 'src/B.cs': 'b2', 'new/deep/New.cs': 'new' };

function replacement(path: string, before?: string, after?: string): Replacement {
  const [old, edited] = [before, after].map((text) => (text === undefined ? undefined : Buffer.from(text)));
  return { path, before: old, after: edited };
}

function edits(root: string): Replacement[] {
  return [
    replacement(`${root}/A.cs`, 'a', 'a2'),
    replacement(`${root}/Old.cs`, 'old'),
    { ...replacement(`${root}/new/deep/New.cs`, undefined, 'new'), movedFrom: `${root}/Old.cs` },
    replacement(`${root}/src/B.cs`, 'b', 'b2'),
  ];
}

const modeOf = (path: string): number => fs.statSync(path).mode & 0o777;

test('a write keeps modes, and undo restores every byte, mode and folder', async () => {
  const root = folderOf(BEFORE);
  fs.chmodSync(`${root}/A.cs`, 0o755);
  fs.chmodSync(`${root}/Old.cs`, 0o640);
  await replaceFiles(root, edits(root));
  expect(contentsOf(root)).toEqual(AFTER);
  expect([modeOf(`${root}/A.cs`), modeOf(`${root}/new/deep/New.cs`)]).toEqual([0o755, 0o640]);
  expect(fs.readdirSync(`${root}/.namesake`).sort()).toEqual(['.gitignore', 'last.journal']);

  expect(await undoWrite(root)).toHaveLength(4);
  expect(contentsOf(root)).toEqual(BEFORE);
  expect([modeOf(`${root}/A.cs`), modeOf(`${root}/Old.cs`)]).toEqual([0o755, 0o640]);
  expect(fs.existsSync(`${root}/new`)).toBe(false);
  await expect(undoWrite(root)).rejects.toThrow('no write to undo');
});

describe('a fault at every step', () => {
  const STEPS = [
    'mkdirSync',
    'openSync',
    'writeFileSync',
    'fchmodSync',
    'fsyncSync',
    'renameSync',
    'unlinkSync',
    'rmdirSync',
  ] as const;

  /** Runs `work` with the calls that `fails` picks failing as on a full disk. Tells whether any did. */
  async function withFault(fails: (step: number) => boolean, work: () => Promise<unknown>) {
    let step = 0;
    let didFail = false;
    for (const name of STEPS) {
      const real = fs[name] as (...args: unknown[]) => never;
      jest.spyOn(fs, name).mockImplementation((...args: unknown[]) => {
        if (!fails(step++)) return real(...args);
        didFail = true;
        throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', errno: -28 });
      });
    }
    const error = await work().then(
      () => undefined,
      (thrown: Error) => thrown,
    );
    jest.restoreAllMocks();
    return { didFail, error };
  }

  test('one failure takes the write back, and keeps the write before it for undo', async () => {
    let at = 0;
    for (; ; at++) {
      const root = folderOf({ ...BEFORE, 'A.cs': 'first' });
      await replaceFiles(root, [replacement(`${root}/A.cs`, 'first', 'a')]);
      const { didFail, error } = await withFault(
        (step) => step === at,
        () => replaceFiles(root, edits(root)),
      );
      expect(contentsOf(root)).toEqual(error ? BEFORE : AFTER);
      expect(unfinishedWrite(root)).toBeUndefined();
      if (!didFail) break;
      if (!error) continue;
      expect(error.message).toMatch(/(no space left on device|ENOSPC). Nothing was changed/);
      await undoWrite(root);
      expect(contentsOf(root)['A.cs']).toBe('first');
    }
    expect(at).toBeGreaterThan(20);
  });

  test('where taking it back fails too, the next run says so and undo restores all', async () => {
    let halfDone = 0;
    for (let at = 0, isOver = false; !isOver; at++) {
      const root = folderOf(BEFORE);
      const { didFail, error } = await withFault(
        (step) => step >= at,
        () => replaceFiles(root, edits(root)),
      );
      isOver = !didFail;
      if (unfinishedWrite(root)) {
        halfDone++;
        expect(error?.message).toContain('namesake undo');
        await expect(replaceFiles(root, [])).rejects.toThrow('cut off');
        await undoWrite(root);
      }
      expect(contentsOf(root)).toEqual(error ? BEFORE : AFTER);
    }
    expect(halfDone).toBeGreaterThan(10);
  });

  test.each(['write', 'undo'])('wherever a %s stops, keeping the files loses no moved file', async (kind) => {
    let kept = 0;
    for (let at = 0, isOver = false; !isOver; at++) {
      const root = folderOf(BEFORE);
      const write = (): Promise<unknown> => replaceFiles(root, kind === 'write' ? edits(root) : edits(root).reverse());
      if (kind === 'undo') await write();
      isOver = !(await withFault((step) => step >= at, kind === 'undo' ? () => undoWrite(root) : write)).didFail;
      if (!unfinishedWrite(root)) continue;
      kept++;
      await undoWrite(root, { keep: true });
      const { 'Old.cs': old, 'new/deep/New.cs': moved, ...others } = contentsOf(root);
      expect([old ?? moved, Object.keys(others)]).toEqual([expect.any(String), ['A.cs', 'src/B.cs']]);
    }
    expect(kept).toBeGreaterThan(10);
  });

  test('an undo that fails can be run again', async () => {
    for (let at = 0, isOver = false; !isOver; at++) {
      const root = folderOf(BEFORE);
      await replaceFiles(root, edits(root));
      const { didFail, error } = await withFault(
        (step) => step >= at,
        () => undoWrite(root),
      );
      isOver = !didFail;
      if (error) await undoWrite(root);
      expect(contentsOf(root)).toEqual(BEFORE);
    }
  });
});

describe('nothing is written', () => {
  test.each<[string, (root: string) => void]>([
    ['has changed since', (root) => writeFiles(root, { 'src/B.cs': 'mine' })],
    ['has changed since', (root) => writeFiles(root, { 'new/deep/New.cs': 'mine' })],
    ['has changed since', (root) => fs.rmSync(`${root}/src/B.cs`)],
    ['read-only', (root) => fs.chmodSync(`${root}/src/B.cs`, 0o444)],
    ['outside the repository', (root) => fs.symlinkSync(folderOf(), `${root}/new`)],
    ['plain folder', (root) => fs.symlinkSync(folderOf(), `${root}/.namesake`)],
  ])('where: %s', async (cause, meddle) => {
    const root = folderOf(BEFORE);
    meddle(root);
    const before = contentsOf(root);
    await expect(replaceFiles(root, edits(root))).rejects.toThrow(cause);
    expect(contentsOf(root)).toEqual(before);
  });

  test.each(['../Out.cs', '.git/hooks/pre-commit', '.namesake/last.journal'])('to %s', async (path) => {
    const root = `${folderOf({ 'in/A.cs': '' })}/in`;
    await expect(replaceFiles(root, [replacement(`${root}/${path}`, undefined, 'x')])).rejects.toThrow('refusing');
    expect(fs.existsSync(`${root}/${path}`)).toBe(false);
  });

  test('where another file that the plan rests on has changed', async () => {
    const root = folderOf({ ...BEFORE, 'C.cs': 'c' });
    const inputs = new Map([[`${root}/C.cs`, diskFiles().stamp(`${root}/C.cs`)]]);
    writeFiles(root, { 'C.cs': 'class C {}' });
    await expect(replaceFiles(root, edits(root), { inputs })).rejects.toMatchObject({ path: `${root}/C.cs` });
  });

  test('over a file that is saved in the middle of the write', async () => {
    const root = folderOf(BEFORE);
    const saving = (): unknown =>
      fs.existsSync(`${root}/Old.cs`) ? setImmediate(saving) : writeFiles(root, { 'src/B.cs': 'mine' });
    saving();
    await expect(replaceFiles(root, edits(root))).rejects.toThrow('has changed since');
    expect(contentsOf(root)).toEqual({ ...BEFORE, 'src/B.cs': 'mine' });
  });
});

test('a link stays a link, and the file behind it is written once', async () => {
  const root = folderOf({ 'A.cs': 'a' });
  fs.symlinkSync('A.cs', `${root}/Link.cs`);
  await replaceFiles(root, [replacement(`${root}/A.cs`, 'a', 'b'), replacement(`${root}/Link.cs`, 'a', 'b')]);
  expect(contentsOf(root)).toEqual({ 'A.cs': 'b', 'Link.cs': 'A.cs' });
  await expect(
    replaceFiles(root, [replacement(`${root}/A.cs`, 'b', 'c'), replacement(`${root}/Link.cs`, 'b', 'd')]),
  ).rejects.toThrow('two paths');
});

test('an interruption at any turn takes the write back', async () => {
  const outcomes = new Set<string>();
  for (let turns = 0; !outcomes.has('written'); turns++) {
    const root = folderOf(BEFORE);
    const interruption = new AbortController();
    const wait = (left: number): unknown => (left ? setImmediate(wait, left - 1) : interruption.abort());
    wait(turns);
    const outcome = await replaceFiles(root, edits(root), { signal: interruption.signal });
    outcomes.add(outcome);
    expect(contentsOf(root)).toEqual(outcome === 'written' ? AFTER : BEFORE);
  }
  expect([...outcomes]).toEqual(['interrupted', 'written']);
});

describe('the lock', () => {
  test('lets one of two writes through', async () => {
    const root = folderOf(BEFORE);
    const results = await Promise.allSettled([replaceFiles(root, edits(root)), replaceFiles(root, edits(root))]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(contentsOf(root)).toEqual(AFTER);
  });

  test.each([
    ['a live process', `${process.ppid}-x@${encodeURIComponent(hostname())}.lock`],
    ['another machine', '1-x@elsewhere.lock'],
  ])('holds for %s', async (_, claim) => {
    const root = folderOf({ ...BEFORE, [`.namesake/${claim}`]: '' });
    await expect(replaceFiles(root, edits(root))).rejects.toThrow('another namesake');
  });

  test('holds for a live process however long it has been suspended', async () => {
    const claim = `.namesake/${process.ppid}-x@${encodeURIComponent(hostname())}.lock`;
    const root = folderOf({ ...BEFORE, [claim]: '' });
    fs.utimesSync(`${root}/${claim}`, 0, 0);
    await expect(replaceFiles(root, edits(root))).rejects.toThrow('another namesake');
  });

  test('passes over a dead process and a machine that fell silent', async () => {
    const dead = `${spawnSync(process.execPath, ['-v']).pid}-x@${encodeURIComponent(hostname())}.lock`;
    const root = folderOf({ ...BEFORE, [`.namesake/${dead}`]: '', '.namesake/1-x@elsewhere.lock': '' });
    fs.utimesSync(`${root}/.namesake/1-x@elsewhere.lock`, 0, 0);
    expect(await replaceFiles(root, edits(root))).toBe('written');
  });
});

describe('undo', () => {
  const sample = fs.readFileSync(`${packageRoot()}/fixtures/formats/journal-1.journal`, 'latin1');
  const withJournal = (journal: string): string => folderOf({ ...AFTER, '.namesake/last.journal': journal });

  test('reads a journal of version 1', async () => {
    const root = withJournal(sample);
    await undoWrite(root);
    expect(contentsOf(root)).toEqual(BEFORE);
  });

  test.each([sample, 'damaged'])(
    'drops the journal of a write that was cut off, to keep its files (%#)',
    async (journal) => {
      const root = folderOf({ ...AFTER, '.namesake/pending.journal': journal });
      expect(await undoWrite(root, { keep: true })).toEqual([]);
      expect([contentsOf(root), unfinishedWrite(root)]).toEqual([AFTER, undefined]);
    },
  );

  test('leaves later changes alone, unless forced', async () => {
    const root = withJournal(sample);
    writeFiles(root, { 'src/B.cs': 'mine' });
    await expect(undoWrite(root)).rejects.toMatchObject({ path: `${root}/src/B.cs` });
    expect(contentsOf(root)).toEqual({ ...AFTER, 'src/B.cs': 'mine' });
    await undoWrite(root, { force: true });
    expect(contentsOf(root)).toEqual(BEFORE);
  });

  test.each([
    ['outside the repository', sample.replace('"Old.cs"', '"../Old.cs"')],
    ['into .git', sample.replace('"Old.cs"', '".git/config"')],
    ['version 2', sample.replace('"version":1', '"version":2')],
    ['damaged', sample.slice(0, -1)],
    ['damaged', 'null\n'],
    ['damaged', ''],
  ])('refuses a journal: %s', async (cause, journal) => {
    const root = withJournal(journal);
    await expect(undoWrite(root, { force: true })).rejects.toThrow(cause);
    expect(contentsOf(root)).toEqual(AFTER);
  });
});
