/** An asmdef's `defineConstraints`, and the ranges of its `versionDefines`. */
import { comparePackageVersions } from '../msbuild/evaluation/versions.js';

/** `!UNITY_IOS` is `['UNITY_IOS', false]`. */
type Term = readonly [symbol: string, isDefined: boolean];

/** The first term of each constraint, such as `UNITY_IOS || UNITY_ANDROID`, that the symbols do not meet. */
export function unmetConstraints(constraints: readonly string[], symbols: ReadonlySet<string>): Term[] {
  return constraints
    .map((constraint) => constraint.split('||').map((term): Term => [term.replace(/[\s!]/g, ''), !term.includes('!')]))
    .filter((terms) => !terms.some(([symbol, isDefined]) => symbol === '' || symbols.has(symbol) === isDefined))
    .map(([first]) => first);
}

/** `1.2` is that or later, `[1.2]` is exactly that, and `[1.2,2.0)` is an interval. An empty range holds all. */
export function isInRange(version: string, range: string): boolean {
  const [, open, low = '', comma, high = '', close] =
    /^([[(]?)([^,\])]*)(,?)([^\])]*)([\])]?)$/.exec(range.replace(/\s/g, '')) ?? [];
  const order = (bound: string): number => comparePackageVersions(version, bound);
  if (open && !comma) return order(low) === 0;
  const isAbove = low === '' || (open === '(' ? order(low) > 0 : order(low) >= 0);
  return isAbove && (high === '' || (close === ')' ? order(high) < 0 : order(high) <= 0));
}
