/**
 * The part of `fix --baseline` that follows a moved or renamed type.
 *
 *     using Shop.Helpers;     →     using Shop.Orders;
 *     Basket current;               Basket current;
 */
import { groupBy } from '../../../src/base/index.js';
import type { Baseline } from '../../../src/baseline/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Proposal } from '../../../src/engine/proposal.js';
import { parentOf, withAncestors } from '../../rename/renaming.js';
import { deadUsingsProposal } from './dead-usings.js';
import { importChange } from './imports.js';

/** Undefined where no directive names a namespace that the moves have left empty. */
export function emptiedUsingsProposal(solution: Solution, baseline: Baseline): Proposal | undefined {
  const { oldNames } = baseline.movesIn(solution);
  const left = new Set(oldNames.map(parentOf).flatMap(withAncestors));
  return left.size > 0 ? deadUsingsProposal(solution, (name) => left.has(name)) : undefined;
}

export function movedTypeChanges(solution: Solution, baseline: Baseline): Change[] {
  const moved = baseline
    .displaced(solution)
    .filter(({ isMoved, binder }) => isMoved && !solution.workspace.protectionOf(binder.path))
    .map((each) => ({ ...each, by: 'baseline' }));
  return [...groupBy(moved, ({ binder }) => binder.path).values()].flatMap((own) => importChange(solution, own) ?? []);
}
