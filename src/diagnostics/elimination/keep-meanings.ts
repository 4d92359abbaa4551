/**
 * A name keeps its meaning where the program compiles with it. But `Use(new Rule())` may fail only because the
 * parameter and the base of `Rule` are two `IRule`s, each hiding the other: either name can stay, and not both.
 */
import { meaningOf } from '../../symbols/meaning.js';
import type { Option } from '../collisions/collision.js';
import type { Solver, Variable } from './solver.js';

type Wish = (variable: Variable) => Option | undefined;

/** Returns the variables that gave way, though the program would also compile had others given way. */
export function keepMeanings(solver: Solver, variables: ReadonlySet<Variable>): Set<Variable> {
  const keeping =
    (test: (variable: Variable) => boolean): Wish =>
    (variable) =>
      variables.has(variable) && test(variable) ? variable.current : undefined;
  const keepingAll = keeping(() => true);

  solver.grant(keeping(namesItsOwnType));
  const start = solver.fork();
  solver.grant(keepingAll);
  const moved = [...variables].filter((each) => stays(start, each) && !stays(solver, each));
  if (moved.length === 0) return new Set();

  // The other readings: those that moved go first, or every `IRule` means what one of them did.
  const meaning =
    (id: string): Wish =>
    (variable) =>
      variables.has(variable) ? variable.tiers.flat().find((option) => idOf(option) === id) : undefined;
  const lost = new Set(moved.flatMap(({ current }) => (current ? idOf(current) : [])));
  const contested = new Set<string>();
  for (const wish of [keeping((each) => moved.includes(each)), ...[...lost].map(meaning)]) {
    const rival = start.fork();
    rival.grant(wish);
    rival.grant(keepingAll);
    for (const each of moved) {
      if (!contested.has(wordOf(each)) && stays(rival, each) && !rival.isWorseThan(solver, each))
        contested.add(wordOf(each));
    }
  }
  return new Set(moved.filter((each) => contested.has(wordOf(each))));
}

function stays(solver: Solver, variable: Variable): boolean {
  return solver.remaining(variable).some((each) => each === variable.current);
}

/** Whoever wrote `class Logger { static Logger For(string area) … }` meant that class. */
function namesItsOwnType({ binder, node, current }: Variable): boolean {
  return binder.typeAt(binder.syntax.scope(node)) === current?.symbol;
}

function idOf({ symbol }: Option): string {
  return meaningOf(symbol).id;
}

function wordOf({ binder, node }: Variable): string {
  return binder.syntax.name(node);
}
