import { compareText, groupBy, uniqueBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import {
  collisionsOf,
  contendersOf,
  detailOf,
  diagnose,
  nameOf,
  preferenceFor,
  spanOf,
} from '../../src/diagnostics/index.js';
import type { Collision, DiagnosisOptions } from '../../src/diagnostics/index.js';
import type { Solution } from '../../src/edit/index.js';
import { decideTogether } from './repair.js';

/** One ambiguity that nothing decides, however many places have it. */
export interface Question {
  readonly name: string;
  /** `prefer` is the value of `--prefer` that picks the choice. */
  readonly choices: readonly { readonly text: string; readonly prefer: string }[];
  readonly places: readonly Place[];
}

export function undecided(solution: Solution, options: DiagnosisOptions = {}): Question[] {
  const { workspace } = solution;
  const collisions = diagnose(solution, options)
    .problems.filter(({ binder }) => !workspace.protectionOf(binder.path))
    .flatMap(collisionsOf);
  const open = [...groupBy(collisions, (each) => JSON.stringify(workspace.writtenPlace(placeOf(each)))).values()]
    .filter((group) => decideTogether(group, options).length === 0)
    .flatMap(([collision]) => {
      const left = contendersOf(collision);
      const choices = left
        .map((option) => ({
          text: detailOf(workspace, collision.binder, { label: 'candidate', symbol: option.symbol }).text,
          prefer: preferenceFor(option, left),
        }))
        .sort((a, b) => compareText(a.prefer, b.prefer));
      return uniqueBy(choices, (each) => each.prefer).length > 1 ? { collision, choices } : [];
    });
  return [...groupBy(open, ({ choices }) => choices.map((each) => each.prefer).join()).values()].map((group) => {
    const [{ collision, choices }] = group;
    return {
      name: nameOf(collision),
      choices,
      places: group.map((each) => workspace.writtenPlace(placeOf(each.collision))),
    };
  });
}

function placeOf(collision: Collision): Place {
  return { path: collision.binder.path, ...spanOf(collision) };
}
