import { check } from '../../src/diagnostics/check.js';
import type { Finding } from '../../src/diagnostics/finding.js';
import { solutionOf } from '../support/solution.js';
import { NO_OBSTACLES, OBSTACLES, sourceOf } from './obstacles.js';

async function errorsIn(source: string): Promise<Finding[]> {
  return check(await solutionOf({ 'A.cs': source })).findings.filter((each) => each.level === 'error');
}

test.each(OBSTACLES)('%s: %s hides %s from %s', async (code, near, far, use) => {
  expect(await errorsIn(sourceOf(near, far, use))).toMatchObject([
    {
      code,
      details: [{ label: 'found first' }, { label: 'hidden', text: expect.stringContaining(' Far.X') }],
      remedies: ['namesake fix'],
    },
  ]);
});

test.each(NO_OBSTACLES)('no alarm: %s beside %s in %s', async (near, far, use) => {
  expect(await errorsIn(sourceOf(near, far, use))).toEqual([]);
});
