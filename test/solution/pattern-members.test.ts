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
  // Where all of a type's members are walked, as for `class Job : IJob`, no name is the checker's own.
  const walks = [SourceType, ImportedType].map(({ prototype }) => jest.spyOn(prototype, 'memberNames'));
  const unnamed = new Set<string>();
  for (const [, spec] of allCases().filter(([, each]) => /^(check|fix)/.test(each.one('run') ?? ''))) {
    const files = spec.workingTree();
    const solution = await solutionOf(files).catch(() => undefined);
    // A file with a finding is never cached, so the new name that its advice tries does not count.
    const advice = solution ? check(solution).findings.flatMap(({ remedies }) => remedies) : [];
    const walked = new Set(walks.flatMap((spy) => spy.mock.results.splice(0)).flatMap(({ value }) => value));
    const text = [...Object.values(files), ...advice].join();
    for (const [name] of spies.flatMap((spy) => spy.mock.calls.splice(0))) {
      if (/^(?!op_)\w+$/.test(name) && !walked.has(name) && !text.includes(withoutAttributeSuffix(name)))
        unnamed.add(name);
    }
  }
  expect(unnamed.size).toBeGreaterThan(0);
  expect([...unnamed].filter((name) => !PATTERN_MEMBERS.has(name))).toEqual([]);
});
