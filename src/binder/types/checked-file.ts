/** Checks the members of one file as they are asked for, and keeps what was found. */
import { addToGroup, uniqueBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { bodiesOf, spanKey } from '../../syntax/bodies.js';
import type { Unit } from '../../syntax/bodies.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { noteTypeQuestion } from '../type-questions.js';
import { reportDeclaration } from '../errors/declarations.js';
import { Inspection } from '../errors/inspection.js';
import { reportNames } from '../errors/lookups.js';
import { inspect } from '../errors/rules.js';
import type { CompilerError, ImpliedCall } from '../use.js';
import { Context } from './context.js';
import type { Log, LoggedUse } from './context.js';
import { checkUnit } from './declarations.js';
import { overridesIn } from './implied-calls.js';
import { mappingsOf } from './interface-mapping.js';
import { sliceOf } from './slices.js';
import type { Argument } from './value.js';

/** What the logs of one member say, by position and by node. */
export class CheckedUnit {
  readonly types = new Map<number, Type>();
  readonly locals = new Map<number, Type>();
  readonly uses: LoggedUse[] = [];
  readonly usesByNode = new Map<NodeId, LoggedUse[]>();
  readonly calls = new Map<number, readonly Argument[]>();
  readonly builtIn = new Set<NodeId>();
  readonly contested = new Set<number>();
  readonly trees: Span[] = [];
  private readonly bodyErrors: CompilerError[] = [];
  private readonly implied: Log['implied'] = [];
  private allErrors?: readonly CompilerError[];

  constructor(
    readonly context: Context,
    private readonly unit: Unit,
  ) {}

  /** Those that decide no type and no overload are looked for only now. */
  get errors(): readonly CompilerError[] {
    const { binder, bodies, scope } = this.context;
    if (this.allErrors) return this.allErrors;
    const c = new Context(binder, bodies, scope);
    reportNames(c, this.unit);
    reportDeclaration(c, this.unit);
    inspect(new Inspection(c, this.unit, this));
    const all = uniqueBy([...this.bodyErrors, ...c.log.errors], ({ code, span }) => `${code} ${spanKey(span)}`);
    return (this.allErrors = all.sort((a, b) => a.span.start - b.span.start));
  }

  impliedCalls(): ImpliedCall[] {
    const { context: c, unit } = this;
    const declared = (): ImpliedCall[] => (unit.declaration ? mappingsOf(c, unit.declaration) : overridesIn(c, unit));
    return c.aside(() => [declared, ...this.implied].flatMap((find) => find()));
  }

  add(log: Log, isInTree: boolean): void {
    for (const { span, type } of log.types) this.types.set(spanKey(span), type);
    for (const { start, type } of log.locals) this.locals.set(start, type);
    for (const call of log.calls) this.calls.set(call.end, call.arguments);
    for (const node of log.builtIn) this.builtIn.add(node);
    for (const span of log.contested) this.contested.add(spanKey(span));
    for (const error of log.errors) this.bodyErrors.push(error);
    for (const find of log.implied) this.implied.push(find);
    if (log.tree) this.trees.push(log.tree);
    for (const use of log.uses) {
      use.isInExpressionTree = isInTree || log.tree !== undefined;
      this.uses.push(use);
      if (use.node !== NONE) addToGroup(this.usesByNode, use.node, use);
    }
    for (const inner of new Set(log.inner)) this.add(inner, isInTree || log.tree !== undefined);
  }
}

const noUnits = (): Map<number, CheckedUnit> => new Map();

/** While a member is being checked, its result is still empty. */
export function checkedUnit(binder: FileBinder, unit: Unit): CheckedUnit {
  const units = binder.scratch(noUnits);
  const known = units.get(unit.start);
  if (known) return known;
  noteTypeQuestion(binder);
  const c = new Context(binder, bodiesOf(binder.syntax), unit.scope);
  const checked = new CheckedUnit(c, unit);
  units.set(unit.start, checked);
  checkUnit(c, unit);
  checked.add(c.log, false);
  checked.uses.sort((a, b) => a.span.start - b.span.start);
  return checked;
}

/** Its uses at the offsets are those of `checkedUnit`, and the others mean nothing. It is not kept. */
export function checkedSlice(binder: FileBinder, unit: Unit, offsets: readonly number[]): CheckedUnit {
  noteTypeQuestion(binder);
  const bodies = bodiesOf(binder.syntax);
  const c = new Context(binder, bodies, unit.scope, sliceOf(binder, bodies, unit, offsets));
  const checked = new CheckedUnit(c, unit);
  checkUnit(c, unit);
  checked.add(c.log, false);
  return checked;
}

/** Keeps nothing else of a member that was checked only for this: elimination may ask of every member of a solution. */
export function errorsOfUnit(binder: FileBinder, unit: Unit): readonly CompilerError[] {
  const units = binder.scratch(noUnits);
  const wasChecked = units.has(unit.start);
  const { errors } = checkedUnit(binder, unit);
  if (!wasChecked && errors.length === 0) units.delete(unit.start);
  return errors;
}

export function checkedAt(binder: FileBinder, offset: number): CheckedUnit | undefined {
  const unit = bodiesOf(binder.syntax).unitAt(offset);
  return unit && checkedUnit(binder, unit);
}
