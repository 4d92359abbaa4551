import { check, type CheckOptions } from '../diagnostics/check.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Solution } from '../solution/solution.js';

/** The findings that would make `check` fail: the errors, and under `strict` the warnings too. */
export function failingFindings(solution: Solution, options: CheckOptions & { readonly strict?: boolean }): Finding[] {
  return check(solution, options).findings.filter(({ level }) => options.strict || level === 'error');
}
