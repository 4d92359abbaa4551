import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Agreement } from '../../scripts/calls/agreement.js';
import { writeProject } from '../../scripts/calls/generator.js';
import { packageRoot } from '../../src/base/package-root.js';

test('the compiler confirms fixtures/calls', async () => {
  const { wrong, written, errors, ambiguities } = await Agreement.of(join(packageRoot(), 'fixtures/calls'));
  expect(wrong).toEqual([]);
  expect(written.all).toBeGreaterThan(100);
  expect(written.confirmed).toBe(written.all);
  expect(ambiguities.confirmed).toBeGreaterThan(0);
  expect(errors.confirmed).toBe(errors.all);
});

test.each([13, 14])('generated overloads resolve as the compiler resolves them in C# %d', async (version) => {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-calls-'));
  try {
    writeProject(folder, 1, 40, version);
    const { wrong, written } = await Agreement.of(folder);
    expect(wrong).toEqual([]);
    expect(written.confirmed / written.all).toBeGreaterThan(0.99);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
