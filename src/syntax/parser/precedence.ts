/** How tightly the operators between two operands bind. */
import { NONE } from '../lowered.js';

/** From the loosest to the tightest. */
const LEVELS = [
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >= is as',
  '<< >> >>>',
  '+ -',
  '* / %',
  'switch with',
];
const LEVEL_OF: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);

/** NONE, which is below all levels, for any other word. */
export function levelOf(word: string): number {
  return LEVEL_OF.get(word) ?? NONE;
}

export const LOOSEST = 0;

/** What binds more loosely than a shift is no part of a pattern after `is`. */
export const SHIFT = levelOf('<<');
