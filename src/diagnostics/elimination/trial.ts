/** Gives some names other meanings, and asks the checker for the errors. */
import { getOrAdd } from '../../base/collections.js';
import { covers } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { errorsIn, suppose } from '../../binder/checker.js';
import type { BindingError } from '../../binder/errors/binding-error.js';
import { nameErrorAt } from '../../binder/errors/names.js';
import type { CompilerError } from '../../binder/use.js';
import { isWrittenAt } from '../../binder/written.js';
import type { Symbol } from '../../symbols/symbol.js';
import { lastOfChain, nodesOf } from '../../edit/names/names.js';
import { NodeKind, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { Units } from './units.js';
import type { Unit } from './units.js';

export interface SupposedName {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** None leaves the name open: it has no type, and so causes no error. */
  readonly symbols: readonly Symbol[];
}

/** Without its `use`, which would keep the whole supposition alive. */
interface Answer extends Omit<CompilerError, 'use'> {
  /** The name of the member that the failed use asked for. */
  readonly member?: string;
}

export interface UnitError extends Answer {
  readonly unit: Unit;
}

/** By the unit's start and the names that it depends on. The names of one member ask the same question many times. */
const answers = new WeakMap<FileBinder, Map<string, readonly Answer[]>>();
const ids = new WeakMap<FileBinder | Symbol, number>();
let idCount = 0;

export class Trial {
  private readonly errors = new Map<Unit, readonly UnitError[]>();
  private readonly keys = new Map<SupposedName, string>();
  private supposition?: ReturnType<typeof suppose>;

  /** `namesFor` gives those of the names that can make an error in a unit. */
  constructor(
    private readonly names: readonly SupposedName[],
    private readonly namesFor: (unit: Unit) => readonly SupposedName[] = () => names,
  ) {}

  errorsIn(unit: Unit): readonly UnitError[] {
    return getOrAdd(this.errors, unit, () => {
      const known = getOrAdd(answers, unit.binder, () => new Map<string, readonly Answer[]>());
      const key = `${unit.span.start} ${this.namesFor(unit)
        .map((name) => getOrAdd(this.keys, name, () => keyOf(name)))
        .join()}`;
      return getOrAdd(known, key, () => this.check(unit)).map((error) => ({ ...error, unit }));
    });
  }

  /** The errors of a unit at places where `other` has none. */
  errorsBeyond(other: Trial, unit: Unit): readonly UnitError[] {
    return this.errorsIn(unit).filter(
      ({ span }) => !other.errorsIn(unit).some((each) => each.span.start === span.start),
    );
  }

  /** Whether a name within the error can no longer be told, as below a base class that does not resolve. */
  obscures({ unit: { binder }, span }: UnitError): boolean {
    const { syntax } = binder;
    return [...nodesOf(syntax, NodeKind.Name)]
      .filter((node) => covers({ start: syntax.start(node), end: syntax.end(lastOfChain(syntax, node)) }, span))
      .map((node) => this.binderFor(binder).bind(node))
      .some(({ status, incompleteScopes }) => status === 'unknown' || incompleteScopes.length > 0);
  }

  /** An ambiguous call is left out: it is a collision of its own, which the next round of `fix` repairs. */
  private check({ binder, span }: Unit): Answer[] {
    return errorsIn(this.binderFor(binder), span)
      .filter((error) => error.use?.status !== 'ambiguous' && isWrittenAt(binder, error.span))
      .filter((error) => !this.comesOfNewBase(binder, error))
      .map(({ code, message, use, span: { start, end } }) => ({
        code,
        message,
        member: use?.name,
        span: { start, end },
      }));
  }

  /** `File.Exists(path)` is a collision of its own too, where a supposed base class has a `File` that hides the one that it means now. */
  private comesOfNewBase(binder: FileBinder, { span }: CompilerError): boolean {
    if (!this.names.some((each) => each.binder.syntax.usage(lastOfChain(each.binder.syntax, each.node)) === Usage.Base))
      return false;
    const { syntax } = binder;
    const supposed = this.binderFor(binder);
    return [...nodesOf(syntax, NodeKind.Name)].some((node) => {
      if (!covers({ start: syntax.start(node), end: syntax.end(lastOfChain(syntax, node)) }, span)) return false;
      const [was, now] = [binder.bind(node), supposed.bind(node)];
      return (
        now.via === 'type' &&
        was.status === 'found' &&
        (was.via === 'import' || was.via === 'namespace' || was.via === 'alias')
      );
    });
  }

  private binderFor(binder: FileBinder): FileBinder {
    return this.names.length === 0 ? binder : (this.supposition ??= suppose(this.names)).binderFor(binder);
  }
}

function keyOf({ binder, node, symbols }: SupposedName): string {
  return [node, ...[binder, ...symbols].map((each) => getOrAdd(ids, each, () => idCount++))].join(':');
}

/** For each name, an error that comes of giving all of them their symbols at once, and that `counts`. */
export function errorsOfSupposing(
  names: readonly SupposedName[],
  units = new Units(),
  counts: (error: UnitError) => boolean = () => true,
): (BindingError | undefined)[] {
  const [trial, open] = [new Trial(names), new Trial(names.map((name) => ({ ...name, symbols: [] })))];
  return names.map(({ binder, node, symbols }) => {
    const own = binder.bind(node).status === 'of-value' ? undefined : nameErrorAt(binder, node, symbols);
    if (own) return own;
    for (const unit of units.affectedBy(binder, node)) {
      const error = trial.errorsBeyond(open, unit).find(counts);
      if (error) return { code: error.code, reason: `does not compile: ${error.message}` };
    }
    return undefined;
  });
}
