/** A move keeps the name of each type, but `nameof(Shop.Helpers)` is another string once that namespace has another name. */
import { endsNameof, occurrencesIn } from '../../src/edit/index.js';
import type { Sighting, Solution } from '../../src/edit/index.js';
import type { Risk } from '../../src/engine/proposal.js';
import type { Renaming } from '../rename/renaming.js';

export function nameofRisks(solution: Solution, renaming: Renaming): Risk[] {
  const riskAt = ({ binder, node }: Sighting): Risk | undefined => {
    const { path, syntax } = binder;
    if (!renaming.words.has(syntax.name(node)) || !endsNameof(syntax, node)) return undefined;
    const { symbol, alias } = binder.bind(node);
    if (symbol?.kind !== 'namespace' || alias) return undefined;
    const name = renaming.newName(symbol)?.replace(/.*\./, '') ?? symbol.name;
    if (name === symbol.name) return undefined;
    return {
      place: { path, ...syntax.nameSpan(node) },
      reason: `the nameof of ${symbol.fullName} would give "${name}", not "${symbol.name}"`,
      advice: 'Write the string there, or pass `--allow-unknown` if it is to follow the namespace.',
    };
  };
  return solution.paths
    .filter((path) => solution.bindersOf(path).some(({ syntax }) => syntax.data.names.includes('nameof')))
    .flatMap((path) => occurrencesIn(solution, path, (sighting) => riskAt(sighting) !== undefined))
    .flatMap((occurrence) => occurrence.flatMap((sighting) => riskAt(sighting) ?? []).slice(0, 1));
}
