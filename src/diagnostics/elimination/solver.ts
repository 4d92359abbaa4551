/**
 * Constraint propagation over binding errors. A variable is a name with several options. One trial gives it an option,
 * leaves the undecided names around it open, and checks the members that it affects: a new error rules the option out.
 * When a variable is down to one option, those that share a member with it are tried again.
 */
import { addToGroup } from '../../base/collections.js';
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
    private readonly variables: readonly Variable[],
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
      for (const variable of this.byUnit.get(unit) ?? []) {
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
    const queue = new Set([...start].filter(({ units }) => units.length > 0));
    while (queue.size > 0) {
      const batch = independentAmong(queue);
      const before = batch.map((variable) => this.remaining(variable));
      this.tryOptions(batch);
      batch.forEach((variable, at) => {
        queue.delete(variable);
        const left = this.remaining(variable);
        if (left.length === 0 && before[at].length > 0) contradiction ??= this.ruledOut.get(before[at][0]);
        if (left.some((option) => !before[at].includes(option))) queue.add(variable);
        const isSettled = left.length === 1 && (before[at].length > 1 || before[at][0] !== left[0]);
        if (isSettled) for (const other of this.affectedBy(variable)) queue.add(other);
      });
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
      const open = (this.byUnit.get(variable.units[0]) ?? []).filter((each) => this.isOpen(each));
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
    const neighbours = wishes.flatMap(({ variable }) => this.affectedBy(variable));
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
    this.chosen.set(variable, option);
    const contradiction = this.propagate([variable, ...this.affectedBy(variable)]);
    if (!contradiction) return true;
    this.forgetSince(known);
    this.chosen.delete(variable);
    this.ruledOut.set(option, contradiction);
    this.propagate([variable, ...this.affectedBy(variable)]);
    return false;
  }

  private isOpen(variable: Variable): boolean {
    return this.remaining(variable).length > 1;
  }

  /** The variables to try again once this one is settled. One that keeps its meaning disturbs none that compile. */
  private affectedBy(variable: Variable): Variable[] {
    const [option] = this.remaining(variable);
    const neighbours = new Set(variable.units.flatMap((unit) => this.byUnit.get(unit) ?? []));
    return [...neighbours].filter(
      (other) => other !== variable && (option !== variable.current || this.tried.has(other)),
    );
  }

  /** The variables share no unit, so one trial serves an option of each. */
  private tryOptions(batch: readonly Variable[]): void {
    const options = new Map(batch.map((variable) => [variable, this.remaining(variable)]));
    const units = batch.flatMap((variable) => variable.units);
    const trialAt = (at: number): Trial =>
      this.trialOf(units, new Map(batch.map((variable) => [variable, options.get(variable)?.[at]])));
    const open = trialAt(-1);
    const trials = Array.from({ length: Math.max(...[...options.values()].map(({ length }) => length)) }, (_, at) =>
      trialAt(at),
    );
    for (const [variable, own] of options) {
      this.tried.add(variable);
      // An open name can make an error by itself: `done()` finds no field `Func done` while `Func` has no meaning.
      const others = [open, ...trials.slice(0, own.length)];
      own.forEach((option, at) => {
        const errorsIn = (unit: Unit): UnitError[] => others.flatMap((other) => trials[at].errorsBeyond(other, unit));
        const unit = variable.units.find((each) => errorsIn(each).length > 0);
        if (unit) this.ruledOut.set(option, errorsIn(unit)[0]);
      });
    }
  }

  /** A variable that is not in `given` has its one remaining option, or else is open. */
  private trialOf(units: Iterable<Unit>, given: ReadonlyMap<Variable, Option | undefined>): Trial {
    const near = new Set([...this.unplaced, ...[...units].flatMap((unit) => this.byUnit.get(unit) ?? [])]);
    const names = new Map<Variable, SupposedName>();
    for (const variable of near) {
      const { binder, node, current } = variable;
      const left = this.remaining(variable);
      const option = given.has(variable) ? given.get(variable) : left.length === 1 ? left[0] : undefined;
      if (option ? option === current : variable.units.length === 0) continue;
      names.set(variable, { binder, node, symbols: option ? (option.group ?? [option.symbol]) : [] });
    }
    const namesFor = (unit: Unit): SupposedName[] => [
      ...[...this.unplaced, ...(this.byUnit.get(unit) ?? [])].flatMap((variable) => names.get(variable) ?? []),
      ...this.open,
    ];
    return new Trial([...names.values(), ...this.open], namesFor);
  }
}

function independentAmong(variables: Iterable<Variable>): Variable[] {
  const taken = new Set<Unit>();
  return [...variables].filter(({ units }) => {
    if (units.some((unit) => taken.has(unit))) return false;
    for (const unit of units) taken.add(unit);
    return true;
  });
}
