/** One text serves every project, framework and `#if` branch that compiles its file. */
import type { FileBinder } from '../../binder/binding.js';
import { namesOf } from '../../edit/names/names.js';
import type { Solution } from '../../solution/solution.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { Symbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { answersAt } from './rebound.js';

export interface Name {
  readonly binder: FileBinder;
  readonly node: NodeId;
}

/** The same name in the file's other compilations. */
export function occurrencesOf(solution: Solution, { binder, node }: Name): Name[] {
  if (node === NONE || !binder.syntax.isName(node)) return [];
  const start = binder.syntax.nameStart(node);
  return solution.bindersOf(binder.path).flatMap((other) => {
    if (other.compilation === binder.compilation) return [];
    if (other.syntax === binder.syntax) return { binder: other, node };
    const occurrence = [...namesOf(other.syntax)].find((each) => other.syntax.nameStart(each) === start);
    return occurrence === undefined ? [] : { binder: other, node: occurrence };
  });
}

/**
 * Whether writing `symbol` would take another meaning from a compilation where the name has one. A `Lock` that ties
 * only in net10.0 cannot become `System.Threading.Lock`: in net8.0 it means the project's own.
 */
export function isTakenElsewhere(solution: Solution, name: Name, symbol: Symbol): boolean {
  const occurrences = occurrencesOf(solution, name);
  if (occurrences.length === 0) return false;
  const own = answersAt(name.binder, name.node);
  return occurrences.some(({ binder, node }) => {
    const answers = answersAt(binder, node);
    if (answers.length !== 1) return false;
    const isBrokenAlike = own.length === 1 && meaningOf(own[0]).id === meaningOf(answers[0]).id;
    return !isBrokenAlike && qualifiedOnce(answers[0]) !== qualifiedOnce(symbol);
  });
}

/** `Enumerable.Select` reaches both the framework's method and a polyfill's. */
function qualifiedOnce(symbol: Symbol): string {
  return meaningOf(symbol).id.slice(2).split('.').slice(-2).join('.');
}
