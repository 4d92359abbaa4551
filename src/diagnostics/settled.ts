/** Which files an earlier run has answered for. */
import type { FileBinder } from '../binder/binding.js';
import { errorsIn } from '../binder/checker.js';
import type { DiagnosticCache } from '../solution/incremental/diagnostic-cache.js';
import type { Solution } from '../solution/solution.js';

/** What the cache keeps of a file whose names all compile with the meanings that they have. */
export interface Settled {
  readonly bound: number;
  readonly unknown: number;
  /** As a warning, for which it is bound again. */
  readonly hasProblems: boolean;
  /** Some of its names hide another symbol, and may have to follow a name in another file that is fixed. */
  readonly hasSuspects: boolean;
  /** One is in a signature: `Job Next { get; }` becomes a collision by an error in any body that uses `Next`. */
  readonly isExposed: boolean;
}

/** The results that still hold. That of an exposed file does only if no file that has changed since has an error. */
export function trustedIn({ compilations }: Solution, cache: DiagnosticCache<Settled>): Map<FileBinder, Settled> {
  const trusted = new Map<FileBinder, Settled>();
  const stale: FileBinder[] = [];
  for (const compilation of compilations.filter(({ isSynthetic }) => !isSynthetic)) {
    for (const path of compilation.files.keys()) {
      const binder = compilation.binderOf(path);
      const settled = cache.get(binder);
      if (settled) trusted.set(binder, settled);
      else stale.push(binder);
    }
  }
  const exposed = [...trusted].flatMap(([binder, { isExposed }]) => (isExposed ? binder : []));
  // Past that many, it costs less to look again at the bodies that use the exposed names.
  const isCheap = sizeOf(stale) <= sizeOf(exposed);
  if (isCheap && stale.every((binder) => errorsIn(binder).length === 0)) return trusted;
  for (const binder of exposed) {
    trusted.delete(binder);
    cache.set(binder, undefined);
  }
  return trusted;
}

function sizeOf(binders: readonly FileBinder[]): number {
  return binders.reduce((sum, { syntax }) => sum + syntax.nodeCount, 0);
}
