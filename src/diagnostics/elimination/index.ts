/** Elimination: finds which options of the suspicious names compile, and so which of those names are collisions. */
import { contains } from '../../base/span.js';
import type { BindingError } from '../../binder/errors/binding-error.js';
import { lastOfChain } from '../../edit/names/names.js';
import type { Solution } from '../../solution/solution.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { NONE, Usage } from '../../syntax/lowered.js';
import { isValid } from '../collisions/collision.js';
import type { Collision, Hidden, Hint, Option, Rebound } from '../collisions/collision.js';
import { decide, optionMeaning, remembered } from '../collisions/decide.js';
import type { Hints } from '../collisions/decide.js';
import { codeOfHiding } from '../collisions/hiding.js';
import { lineOf } from '../details.js';
import { tryCombinations } from './combinations.js';
import { avoidDeadEnds, retractFor } from './dead-ends.js';
import { keepMeanings } from './keep-meanings.js';
import { obscuredBy } from './obscured.js';
import { Solver } from './solver.js';
import type { Variable } from './solver.js';
import { Trial } from './trial.js';
import { Units } from './units.js';

/** A name that is ambiguous, hides something, or meant something else in the baseline. */
export interface Suspect {
  readonly collision: Collision;
  /** What a name that hides its old meaning is, if it compiles. */
  readonly rebound?: Rebound;
}

/** The strongest first. */
const HINTS = ['baseline', '--prefer', 'alias'] as const;

export class Elimination {
  private readonly units: Units;
  private readonly asWritten = new Trial([]);
  private readonly variables = new Map<Suspect, Variable>();
  /** For an option that was ruled out only once a hint had decided another name, that hint. */
  private readonly causes = new Map<Option, Hint>();
  private solver = new Solver([]);
  private contested: ReadonlySet<Variable> = new Set();

  constructor(
    private readonly solution: Pick<Solution, 'workspace' | 'compilations'>,
    private readonly hints: Hints,
  ) {
    this.units = new Units(solution.compilations.filter(({ isSynthetic }) => !isSynthetic));
  }

  /** Whether a name may need another meaning. If no name of a solution does, none of them is a collision. */
  isInQuestion(suspect: Suspect): boolean {
    const { current, units } = this.variableOf(suspect);
    if (!current || suspect.rebound || suspect.collision.kind === 'rebound' || current.bindingError?.code) return true;
    return units.some((unit) => this.asWritten.errorsIn(unit).length > 0);
  }

  /** The collision for each suspect that is one, with the binding error of each option that is ruled out. */
  solve(suspects: readonly Suspect[]): Map<Suspect, Collision> {
    const byVariable = new Map(suspects.map((suspect) => [this.variableOf(suspect), suspect]));
    const variables = [...byVariable.keys()];
    const solver = new Solver(variables, obscuredBy(variables));
    this.solver = solver;
    // The using directives come first, since they decide what the other names can see.
    this.grant(byVariable, (suspect, { units }) =>
      units.length === 0 ? (this.kept(suspect) ?? this.hinted(suspect)) : undefined,
    );
    solver.propagate(suspects.filter((each) => this.isInQuestion(each)).map((each) => this.variableOf(each)));
    do this.grantWishes(solver.fork(), byVariable);
    while (avoidDeadEnds(solver, this.solver));
    // A name that compiles with no meaning is not reported, so no edit may count on it.
    for (const [variable, suspect] of byVariable) {
      if (this.solver.remaining(variable).length === 0 && !this.outcomeOf(suspect)) retractFor(this.solver, variable);
    }
    return new Map(
      suspects.flatMap((suspect) => {
        const collision = this.outcomeOf(suspect);
        return collision ? [[suspect, collision] as const] : [];
      }),
    );
  }

  /** The meanings that names have come first, and then those that the hints give. */
  private grantWishes(solver: Solver, suspects: ReadonlyMap<Variable, Suspect>): void {
    this.solver = solver;
    this.causes.clear();
    const grantFor = (hint: Hint, wishOf: (suspect: Suspect) => Option | undefined): void => {
      const known = solver.ruledOut.size;
      this.grant(suspects, wishOf);
      for (const option of [...solver.ruledOut.keys()].slice(known)) this.causes.set(option, hint);
    };
    for (const hint of HINTS) grantFor(hint, (suspect) => this.affirmed(suspect, hint));
    const keeping = [...suspects].flatMap(([variable, suspect]) => (this.kept(suspect) ? variable : []));
    this.contested = keepMeanings(solver, new Set(keeping));
    solver.lookAhead();
    tryCombinations(solver);
    for (const hint of HINTS) grantFor(hint, (suspect) => this.hinted(suspect, hint));
  }

  private grant(
    suspects: ReadonlyMap<Variable, Suspect>,
    wishOf: (suspect: Suspect, variable: Variable) => Option | undefined,
  ): void {
    this.solver.grant((variable) => wishOf(suspects.get(variable) as Suspect, variable));
  }

  /** A name that compiles keeps its meaning, unless the baseline has another. */
  private kept({ collision, rebound }: Suspect): Option | undefined {
    return collision.kind === 'hidden' && !rebound ? collision.found : undefined;
  }

  /** Where not all names can keep their meanings, those go first that a hint speaks for. */
  private affirmed(suspect: Suspect, hint: Hint): Option | undefined {
    const { collision } = suspect;
    const found = this.kept(suspect);
    if (!found) return undefined;
    if (hint === 'baseline') {
      const old = this.hints.baseline?.meaningAt(collision.binder, collision.node);
      return old && sameMeaning(old, meaningOf(found.symbol)) ? found : undefined;
    }
    const decision = decide(collision, this.hints, this.solver.remaining(this.variableOf(suspect)));
    return decision?.by === hint && decision.option === found ? found : undefined;
  }

  private hinted(suspect: Suspect, hint?: Hint): Option | undefined {
    const { collision } = suspect;
    if (collision.kind === 'rebound') return collision.hidden[0];
    const left = this.solver.remaining(this.variableOf(suspect));
    if (collision.kind === 'hidden' && left.includes(collision.found)) {
      const old = oldOptionOf(suspect);
      return old && left.includes(old) ? old : collision.found;
    }
    const decision = decide(collision, this.hints, left);
    return !hint || decision?.by === hint ? decision?.option : undefined;
  }

  private variableOf(suspect: Suspect): Variable {
    const known = this.variables.get(suspect);
    if (known) return known;
    const { collision } = suspect;
    const { binder, node } = collision;
    const variable = { binder, node, units: this.units.affectedBy(binder, node), ...this.optionsOf(collision) };
    this.variables.set(suspect, variable);
    return variable;
  }

  private optionsOf(collision: Collision): Pick<Variable, 'tiers' | 'current'> {
    const hidden = collision.hidden.filter(isValid);
    switch (collision.kind) {
      case 'ambiguous': {
        const old = remembered(collision, this.hints.baseline);
        const first = [...collision.candidates.filter(isValid), ...hidden.filter((each) => each === old)];
        return { tiers: [first, hidden.filter((each) => each !== old)] };
      }
      case 'hidden': {
        const { found } = collision;
        return { tiers: [found.bindingError?.code ? hidden : [found, ...hidden]], current: found };
      }
      case 'rebound': {
        const current = { ...(collision.found.at(0) ?? collision.hidden[0]) };
        return { tiers: [collision.node === NONE ? hidden : [current, ...hidden]], current };
      }
      case 'unimported':
        return { tiers: [hidden] };
    }
  }

  private outcomeOf(suspect: Suspect): Collision | undefined {
    const { collision, rebound } = suspect;
    const left = this.solver.remaining(this.variableOf(suspect));
    const settled = (options: readonly Option[]): Option[] => options.map((each) => this.settled(each, left, options));
    switch (collision.kind) {
      case 'ambiguous':
        return { ...collision, candidates: settled(collision.candidates), hidden: settled(collision.hidden) };
      case 'unimported':
        return { ...collision, hidden: settled(collision.hidden) };
      case 'rebound':
        return left.includes(collision.hidden[0]) ? collision : undefined;
      case 'hidden': {
        const [found] = settled([collision.found]);
        if (left.includes(collision.found) || (left.length === 0 && !this.isCuredByHidden(collision))) return undefined;
        if (!rebound && this.isOnlyObscured(collision, left)) return undefined;
        if (rebound && (found.decidedBy || !found.bindingError?.code)) {
          return left.some((each) => each === oldOptionOf(suspect)) ? rebound : undefined;
        }
        const code = found.bindingError?.code;
        if (!code) return undefined;
        const isContested = this.contested.has(this.variableOf(suspect));
        return {
          ...collision,
          code: codeOfHiding(collision, code),
          found,
          hidden: settled(collision.hidden),
          isContested,
        };
      }
    }
  }

  /** `Task Save() => Task.CompletedTask;` is a collision even where another file needs the project's own `Task` of it. */
  private isCuredByHidden({ found, hidden }: Hidden): boolean {
    const { ruledOut } = this.solver;
    return hidden.some((each) => isValid(each) && ruledOut.get(each)?.unit !== ruledOut.get(found)?.unit);
  }

  /** In `class Job : Base`, a hidden `Base` with unknown members silences the errors in `Job`, but cures none. */
  private isOnlyObscured({ binder, node, found }: Hidden, left: readonly Option[]): boolean {
    const { syntax } = binder;
    const error = this.solver.ruledOut.get(found);
    if (!error || left.length === 0 || syntax.usage(lastOfChain(syntax, node)) !== Usage.Base) return false;
    if (error.unit.binder === binder && contains(error.unit.span, syntax.start(node))) return false;
    return left.every(({ symbol }) => new Trial([{ binder, node, symbols: [symbol] }]).obscures(error));
  }

  /** Where a chosen option failed in the end, those that were passed over for it fail with it. */
  private settled(option: Option, left: readonly Option[], siblings: readonly Option[]): Option {
    const { ruledOut } = this.solver;
    const failed = ruledOut.has(option) || left.length > 0 ? option : siblings.find((each) => ruledOut.has(each));
    const error = failed && !option.bindingError?.code ? ruledOut.get(failed) : undefined;
    if (!error) return option;
    const place = lineOf(this.solution.workspace, { path: error.unit.binder.path, ...error.span });
    const bindingError: BindingError = {
      code: error.code,
      reason: `gives ${error.code} at ${place}: ${error.message}`,
    };
    return { ...option, bindingError, decidedBy: this.causes.get(option) };
  }
}

function oldOptionOf({ collision, rebound }: Suspect): Option | undefined {
  return rebound && optionMeaning(collision, meaningOf(rebound.hidden[0].symbol));
}
