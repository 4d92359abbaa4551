/** A changed member invalidates only the files that have its name, so all else that is asked for must be listed. */
import { jest } from '@jest/globals';
import { PATTERN_MEMBERS, withoutAttributeSuffix } from '../../src/base/language.js';
import { check } from '../../src/diagnostics/check.js';
import { ImportedType } from '../../src/symbols/imported-type.js';
import { SourceType } from '../../src/symbols/source-type.js';
import { allCases } from '../cases/case-file.js';
import { solutionOf } from '../support/solution.js';

test('`check` asks a type for no member that neither the code names nor PATTERN_MEMBERS lists', async () => {
  const spies = [SourceType, ImportedType].map(({ prototype }) => jest.spyOn(prototype, 'membersNamed'));
  const unnamed = new Set<string>();
  for (const [, spec] of allCases().filter(([, each]) => /^(check|fix)/.test(each.one('run') ?? ''))) {
    const files = spec.workingTree();
    const solution = await solutionOf(files).catch(() => undefined);
    if (solution) check(solution);
    const text = Object.values(files).join();
    for (const [name] of spies.flatMap((spy) => spy.mock.calls.splice(0))) {
      if (/^(?!op_)\w+$/.test(name) && !text.includes(withoutAttributeSuffix(name))) unnamed.add(name);
    }
  }
  expect(unnamed.size).toBeGreaterThan(0);
  expect([...unnamed].filter((name) => !PATTERN_MEMBERS.has(name))).toEqual([]);
});
