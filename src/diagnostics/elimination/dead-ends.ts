/**
 * Propagation looks at one name at a time. In `Clock Inner => Clock ?? Clock.Real;` a wrong first `Clock` makes no error
 * until both others are decided, and by then a preference elsewhere may have forced it.
 */
import type { UnitError } from './trial.js';
import type { Solver, Variable } from './solver.js';

/** Past this many combinations, a dead end is reported as it is. */
const MAX_COMBINATIONS = 300;

/** Searches, from `start`, the members in which `end` ran out of options. Returns whether that ruled any out. */
export function avoidDeadEnds(start: Solver, end: Solver): boolean {
  const known = start.ruledOut.size;
  const stuck = start.variables.filter((each) => start.isOpen(each) && end.remaining(each).length === 0);
  const units = new Set(stuck.flatMap((each) => end.failuresOf(each).map(({ error }) => error.unit)));
  for (const unit of units) {
    const open = start.affecting(unit).filter((each) => start.isOpen(each));
    if (open.reduce((count, each) => count * start.remaining(each).length, 1) > MAX_COMBINATIONS) continue;
    // Where nothing compiles, no option is to blame.
    if (obstacleTo(start, open)) continue;
    for (const variable of open) {
      for (const option of start.remaining(variable)) {
        const fork = start.fork();
        const error = start.isOpen(variable) && (fork.choose(variable, option) ?? obstacleTo(fork, open));
        if (error) start.ruleOut(variable, option, error);
      }
    }
  }
  return start.ruledOut.size > known;
}

/** Undefined if the variables can all be decided. */
function obstacleTo(solver: Solver, variables: readonly Variable[]): UnitError | undefined {
  const variable = variables.find((each) => solver.isOpen(each));
  if (!variable) return undefined;
  let error: UnitError | undefined;
  for (const option of solver.remaining(variable)) {
    const fork = solver.fork();
    error = fork.choose(variable, option) ?? obstacleTo(fork, variables);
    if (!error) break;
  }
  return error;
}

/** Takes back each new meaning without which `stuck` would still have an option. */
export function retractFor(solver: Solver, stuck: Variable): void {
  for (const { option, error } of solver.failuresOf(stuck)) {
    for (const other of solver.affecting(error.unit)) {
      const left = solver.remaining(other);
      if (left.length !== 1 || left[0] === other.current) continue;
      const trial = solver.trialOf(
        [error.unit],
        new Map([
          [stuck, option],
          [other, undefined],
        ]),
      );
      if (trial.errorsIn(error.unit).length === 0) solver.ruledOut.set(left[0], error);
    }
  }
}
