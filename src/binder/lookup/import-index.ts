/** Spares a file with hundreds of usings the question to each of them for each name. */
import { addToGroup } from '../../base/collections.js';
import type { Import } from '../../symbols/symbol.js';

/** Up to this many, asking each for a name costs less than listing all that they bring. */
export const MAX_SEARCHED_IMPORTS = 100;

/** Gives, for a name, those of the imports that may bring it, in their order. */
export function importIndexOf<T>(
  imports: readonly T[],
  targetOf: (item: T) => Import['target'],
): (name: string) => readonly T[] {
  if (imports.length <= MAX_SEARCHED_IMPORTS) return () => imports;
  const byName = new Map<string, number[]>();
  const statics: number[] = [];
  for (const [at, target] of imports.map(targetOf).entries()) {
    if (target?.kind === 'type') statics.push(at);
    if (target?.kind === 'namespace') for (const name of target.typeNames()) addToGroup(byName, name, at);
  }
  return (name) => [...(byName.get(name) ?? []), ...statics].sort((a, b) => a - b).map((at) => imports[at]);
}
