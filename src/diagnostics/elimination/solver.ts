/**
 * Constraint propagation over binding errors. A variable is a name with several options. One trial gives it an option,
 * leaves the undecided names around it open, and checks the members that it affects: a new error rules the option out.
 * When a variable is down to one option, those that share a member with it are tried again.
 */
import { addToGroup, getOrAdd } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Option } from '../collisions/collision.js';
import { Trial } from './trial.js';
import type { SupposedName, UnitError } from './trial.js';
import type { Unit } from './units.js';

export interface Variable {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** A later tier counts only once every option of the earlier ones is ruled out. */
  readonly tiers: readonly (readonly Option[])[];
  /** The option that stands for what lookup finds today. An ambiguous name has none. */
  readonly current?: Option;
  readonly units: readonly Unit[];
}

interface Doubt {
  readonly variable: Variable;
  readonly options: readonly Option[];
  /** For each option, the units in which it may not compile. */
  readonly units: readonly (readonly Unit[])[];
}

/** A wrong option mostly fails in its own member or its type's header. The other units wait until those tell nothing more. */
const FIRST_DEPTH = 6;

export class Solver {
  /** In the order in which they were found. */
  readonly ruledOut = new Map<Option, UnitError>();
  private readonly chosen = new Map<Variable, Option>();
  private readonly byUnit = new Map<Unit, Variable[]>();
  /** Names in using directives, which every member may depend on. */
  private readonly unplaced: readonly Variable[];
  /** Those that have been tried. The others compile as they are, and nothing near them has changed. */
  private readonly tried = new Set<Variable>();

  /** `open` are names that no trial may blame. */
  constructor(
    readonly variables: readonly Variable[],
    private readonly open: readonly SupposedName[] = [],
  ) {
    for (const variable of variables) for (const unit of variable.units) addToGroup(this.byUnit, unit, variable);
    this.unplaced = variables.filter(({ units }) => units.length === 0);
  }

  /** One that goes on from here by itself. */
  fork(): Solver {
    const fork = new Solver(this.variables, this.open);
    for (const [option, error] of this.ruledOut) fork.ruledOut.set(option, error);
    for (const [variable, option] of this.chosen) fork.chosen.set(variable, option);
    for (const variable of this.tried) fork.tried.add(variable);
    return fork;
  }

  remaining(variable: Variable): readonly Option[] {
    const chosen = this.chosen.get(variable);
    const tiers = chosen ? [[chosen]] : variable.tiers;
    const left = tiers.map((tier) => tier.filter((option) => !this.ruledOut.has(option)));
    return left.find((tier) => tier.length > 0) ?? [];
  }

  /** Whether there is a new error in what the two decide otherwise, as far as that hangs together with `start`. */
  isWorseThan(other: Solver, start: Variable): boolean {
    const units = new Set(start.units);
    for (const unit of units) {
      for (const variable of this.affecting(unit)) {
        const [own, others] = [this.remaining(variable), other.remaining(variable)];
        if (own.length === 0 && others.length > 0) return true;
        if (own[0] !== others[0]) for (const each of variable.units) units.add(each);
      }
    }
    const [own, others] = [this.trialOf(units, new Map()), other.trialOf(units, new Map())];
    return [...units].some((unit) => own.errorsBeyond(others, unit).length > 0);
  }

  /** Rules out what cannot compile, starting from the given variables. Returns an error that left one with no option. */
  propagate(start: Iterable<Variable>): UnitError | undefined {
    let contradiction: UnitError | undefined;
    let depth = FIRST_DEPTH;
    let wave = new Set([...start].filter(({ units }) => units.length > 0));
    while (wave.size > 0) {
      const next = new Set<Variable>();
      const settled: Variable[] = [];
      for (const batch of independentBatches(this.doubtsAbout(wave, depth))) {
        this.tryOptions(batch);
        for (const { variable, options: before } of batch) {
          const left = this.remaining(variable);
          if (left.length === 0 && before.length > 0) contradiction ??= this.ruledOut.get(before[0]);
          if (left.some((option) => variable.units.length > depth || !before.includes(option))) next.add(variable);
          if (left.length === 1 && (before.length > 1 || before[0] !== left[0])) settled.push(variable);
        }
      }
      depth = settled.length === 0 ? depth * FIRST_DEPTH : FIRST_DEPTH;
      wave = new Set([...next, ...this.affectedBy(settled)]);
    }
    return contradiction;
  }

  /**
   * In `flag ? Make<Order>() : Find<Order>()`, neither name makes an error while the other is open. So each option of a
   * name that shares its one member with another is followed through.
   */
  lookAhead(): void {
    for (const variable of this.variables) {
      if (variable.units.length !== 1 || !this.isOpen(variable)) continue;
      const open = this.affecting(variable.units[0]).filter((each) => this.isOpen(each));
      if (open.length < 2 || open.some(({ units }) => units.length > 1)) continue;
      for (const option of this.remaining(variable)) {
        const known = this.ruledOut.size;
        if (!this.isOpen(variable) || !this.speculate(variable, option)) continue;
        this.forgetSince(known);
        this.chosen.delete(variable);
      }
    }
  }

  /** Gives each undecided variable the option that it wishes for, where the program can compile with that. */
  grant(wishOf: (variable: Variable) => Option | undefined): void {
    for (;;) {
      const wishes = this.variables.flatMap((variable) => {
        const left = this.remaining(variable);
        const option = left.length > 1 ? wishOf(variable) : undefined;
        return option && left.includes(option) ? { variable, option } : [];
      });
      if (wishes.length === 0) return;
      // Most wishes agree with one another, so all are tried at once, and only those near an error one by one.
      const wished = new Map(wishes.map(({ variable, option }) => [variable, option]));
      const units = new Set(wishes.flatMap(({ variable }) => (this.tried.has(variable) ? variable.units : [])));
      const [trial, before] = [this.trialOf(units, wished), this.trialOf(units, new Map())];
      const failing = new Set([...units].filter((unit) => trial.errorsBeyond(before, unit).length > 0));
      this.chooseAll(wishes.filter(({ variable }) => !variable.units.some((unit) => failing.has(unit))));
      for (const { variable, option } of wishes) {
        if (this.isOpen(variable) && this.remaining(variable).includes(option)) this.speculate(variable, option);
      }
    }
  }

  /**
   * Leaves out the wishes near an error that takes another variable's last option. `Clock.Real` compiles as a value's
   * member only until the ambiguous type of `Clock Clock { get; }` is decided.
   */
  private chooseAll(wishes: readonly { variable: Variable; option: Option }[]): void {
    const known = this.ruledOut.size;
    for (const { variable, option } of wishes) this.chosen.set(variable, option);
    const neighbours = this.affectedBy(wishes.map(({ variable }) => variable));
    const contradiction = this.propagate(neighbours.filter((each) => this.isOpen(each)));
    const others = wishes.filter(({ variable }) => !contradiction || !variable.units.includes(contradiction.unit));
    if (others.length === wishes.length) return;
    this.forgetSince(known);
    for (const { variable } of wishes) this.chosen.delete(variable);
    this.chooseAll(others);
  }

  private forgetSince(known: number): void {
    for (const each of [...this.ruledOut.keys()].slice(known)) this.ruledOut.delete(each);
  }

  /** Chooses the option, or else rules it out. Returns whether it stands. */
  private speculate(variable: Variable, option: Option): boolean {
    const known = this.ruledOut.size;
    const contradiction = this.choose(variable, option);
    if (!contradiction) return true;
    this.forgetSince(known);
    this.chosen.delete(variable);
    this.ruleOut(variable, option, contradiction);
    return false;
  }

  choose(variable: Variable, option: Option): UnitError | undefined {
    this.chosen.set(variable, option);
    return this.propagate([variable, ...this.affectedBy([variable])]);
  }

  ruleOut(variable: Variable, option: Option, error: UnitError): void {
    this.ruledOut.set(option, error);
    this.propagate([variable, ...this.affectedBy([variable])]);
  }

  failuresOf({ tiers }: Variable): { option: Option; error: UnitError }[] {
    return tiers.flat().flatMap((option) => {
      const error = this.ruledOut.get(option);
      return error ? { option, error } : [];
    });
  }

  affecting(unit: Unit): readonly Variable[] {
    return this.byUnit.get(unit) ?? [];
  }

  isOpen(variable: Variable): boolean {
    return this.remaining(variable).length > 1;
  }

  /** The variables to try again once these are settled. One that keeps its meaning disturbs none that compile. */
  private affectedBy(settled: readonly Variable[]): Variable[] {
    const affected = new Set<Variable>();
    const byUnit = new Map<Unit, Variable[]>();
    for (const variable of settled) for (const unit of variable.units) addToGroup(byUnit, unit, variable);
    for (const [unit, causes] of byUnit) {
      const moved = causes.filter((each) => this.remaining(each)[0] !== each.current);
      for (const other of this.affecting(unit)) {
        if ((this.tried.has(other) ? causes : moved).some((each) => each !== other)) affected.add(other);
      }
    }
    return [...affected];
  }

  /**
   * A unit that compiles when all its names take their first options rules out none of those, and so for the second.
   * That is one check for each option, where a member that a hundred names affect would take a hundred.
   */
  private doubtsAbout(variables: ReadonlySet<Variable>, depth: number): Doubt[] {
    const unitsOf = (variable: Variable): Unit[] => variable.units.slice(0, depth);
    const units = new Set([...variables].flatMap(unitsOf));
    const near = [...new Set([...units].flatMap((unit) => this.affecting(unit)))];
    const left = new Map(near.map((variable) => [variable, this.remaining(variable)]));
    const trials = new Map<number, Trial>();
    const allAt = (at: number): Trial =>
      getOrAdd(trials, at, () =>
        this.trialOf(units, new Map([...left].map(([each, own]) => [each, own.at(at) ?? own.at(0)]))),
      );
    return [...variables].map((variable) => {
      const options = this.remaining(variable);
      const failing = (at: number): Unit[] => unitsOf(variable).filter((unit) => allAt(at).errorsIn(unit).length > 0);
      return { variable, options, units: options.map((_, at) => failing(at)) };
    });
  }

  /** No variable is in a unit of which another is in doubt, so one trial serves an option of each. */
  private tryOptions(batch: readonly Doubt[]): void {
    const units = batch.flatMap((doubt) => doubt.units.flat());
    const trials = new Map<number, Trial>();
    const trialAt = (at: number): Trial =>
      getOrAdd(trials, at, () =>
        this.trialOf(units, new Map(batch.map(({ variable, options }) => [variable, options[at]]))),
      );
    const errors = batch.flatMap(({ options, units: inDoubt }) =>
      options.flatMap((option, at) => {
        // An open name can make an error by itself: `done()` finds no field `Func done` while `Func` has no meaning.
        const errorsIn = (unit: Unit): UnitError[] =>
          [-1, ...options.keys()].flatMap((other) => trialAt(at).errorsBeyond(trialAt(other), unit));
        const unit = inDoubt[at].find((each) => errorsIn(each).length > 0);
        return unit ? { option, error: errorsIn(unit)[0] } : [];
      }),
    );
    for (const { variable } of batch) this.tried.add(variable);
    for (const { option, error } of errors) this.ruledOut.set(option, error);
  }

  /** A variable that is not in `given` has its one remaining option, or else is open. */
  trialOf(units: Iterable<Unit>, given: ReadonlyMap<Variable, Option | undefined>): Trial {
    const near = new Set([...this.unplaced, ...[...units].flatMap((unit) => this.affecting(unit))]);
    const names = new Map<Variable, SupposedName>();
    for (const variable of near) {
      const { binder, node, current } = variable;
      const left = this.remaining(variable);
      const option = given.has(variable) ? given.get(variable) : left.length === 1 ? left[0] : undefined;
      if (option ? option === current : variable.units.length === 0) continue;
      names.set(variable, { binder, node, symbols: option ? (option.group ?? [option.symbol]) : [] });
    }
    const namesFor = (unit: Unit): SupposedName[] => [
      ...[...this.unplaced, ...this.affecting(unit)].flatMap((variable) => names.get(variable) ?? []),
      ...this.open,
    ];
    return new Trial([...names.values(), ...this.open], namesFor);
  }
}

function* independentBatches(doubts: readonly Doubt[]): Iterable<readonly Doubt[]> {
  for (let left = doubts; left.length > 0;) {
    const [affected, inDoubt] = [new Set<Unit>(), new Set<Unit>()];
    const batch: Doubt[] = [];
    const later: Doubt[] = [];
    for (const doubt of left) {
      const own = doubt.units.flat();
      const clashes = own.some((unit) => affected.has(unit)) || doubt.variable.units.some((unit) => inDoubt.has(unit));
      (clashes ? later : batch).push(doubt);
      if (clashes) continue;
      for (const unit of own) inDoubt.add(unit);
      for (const unit of doubt.variable.units) affected.add(unit);
    }
    yield batch;
    left = later;
  }
}
