/**
 * A name keeps its meaning where the program compiles with it. But `Use(new Rule())` may fail only because the
 * parameter and the base of `Rule` are two `IRule`s, each hiding the other: either name can stay, and not both.
 */
import type { Solver, Variable } from './solver.js';

/** Returns the variables that gave way, though they could have stayed had others given way. */
export function keepMeanings(solver: Solver, variables: ReadonlySet<Variable>): Set<Variable> {
  const keep = (on: Solver, those: ReadonlySet<Variable>): void =>
    on.grant((variable) => (those.has(variable) ? variable.current : undefined));
  const stays = (on: Solver, variable: Variable): boolean =>
    on.remaining(variable).some((each) => each === variable.current);

  keep(solver, new Set([...variables].filter(namesItsOwnType)));
  const rival = solver.fork();
  keep(solver, variables);
  const moved = new Set([...variables].filter((each) => stays(rival, each) && !stays(solver, each)));
  if (moved.size === 0) return moved;
  keep(rival, moved);
  keep(rival, variables);
  return new Set([...moved].filter((each) => stays(rival, each) && !rival.isWorseThan(solver, each)));
}

/** Whoever wrote `class Logger { static Logger For(string area) … }` meant that class. */
function namesItsOwnType({ binder, node, current }: Variable): boolean {
  return binder.typeAt(binder.syntax.scope(node)) === current?.symbol;
}
