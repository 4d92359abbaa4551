/**
 * In `all = extra.Concat(new Policy[] { … })`, a wrong `Policy` makes no error while that of `extra` is open, and the
 * other way round. So the names of one member are also tried together.
 */
import type { Option } from '../collisions/collision.js';
import type { Solver, Variable } from './solver.js';
import type { UnitError } from './trial.js';
import type { Unit } from './units.js';

const MAX_COMBINATIONS = 64;

/** Rules out each option that compiles in no combination with the other open names of some member. */
export function tryCombinations(solver: Solver): void {
  for (let known = -1; known < solver.ruledOut.size;) {
    known = solver.ruledOut.size;
    const units = new Set(solver.variables.flatMap((variable) => (solver.isOpen(variable) ? variable.units : [])));
    for (const unit of units) tryIn(solver, unit);
  }
}

function tryIn(solver: Solver, unit: Unit): void {
  const open = solver.affecting(unit).filter((each) => solver.isOpen(each));
  const options = open.map((each) => solver.remaining(each));
  if (open.length < 2 || options.reduce((count, { length }) => count * length, 1) > MAX_COMBINATIONS) return;
  const compiling = new Set<Option>();
  const failures = new Map<Option, { variable: Variable; error: UnitError }>();
  for (const combination of combinationsOf(options)) {
    if (combination.every((option) => compiling.has(option))) continue;
    const given = new Map(open.map((variable, at) => [variable, combination[at]]));
    const error = solver.trialOf([unit], given).errorsIn(unit).at(0);
    for (const [variable, option] of given) {
      if (error) failures.set(option, failures.get(option) ?? { variable, error });
      else compiling.add(option);
    }
  }
  // Where nothing compiles, no option is to blame.
  for (const [option, { variable, error }] of compiling.size > 0 ? failures : []) {
    if (!compiling.has(option) && solver.remaining(variable).includes(option)) solver.ruleOut(variable, option, error);
  }
}

/** All the first options and all the second come first, since the names of one word mostly agree. */
function combinationsOf(options: readonly (readonly Option[])[]): Option[][] {
  const uniform = options[0].map((_, at) => options.map((each) => each.at(at) ?? each[0]));
  const all = options.reduce<Option[][]>(
    (heads, own) => heads.flatMap((head) => own.map((each) => [...head, each])),
    [[]],
  );
  return [...uniform, ...all];
}
