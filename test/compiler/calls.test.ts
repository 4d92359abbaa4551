import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Agreement } from '../../scripts/calls/agreement.js';
import { writeProject } from '../../scripts/calls/generator.js';
import { packageRoot } from '../../src/base/package-root.js';

test('the compiler confirms fixtures/calls', async () => {
  const { wrong, decided, tiesFound } = await Agreement.of(join(packageRoot(), 'fixtures/calls'));
  expect(wrong).toEqual([]);
  expect(decided).toBeGreaterThan(50);
  expect(tiesFound).toBe(1);
});

test.each([13, 14])('generated overloads resolve as the compiler resolves them in C# %d', async (version) => {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-calls-'));
  try {
    writeProject(folder, 1, 40, version);
    const { wrong, decided, extensionCalls } = await Agreement.of(folder);
    expect(wrong).toEqual([]);
    expect(decided / extensionCalls).toBeGreaterThan(0.8);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
