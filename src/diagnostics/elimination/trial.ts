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

export interface UnitError extends CompilerError {
  readonly unit: Unit;
}

export class Trial {
  private readonly errors = new Map<Unit, readonly UnitError[]>();
  private supposition?: ReturnType<typeof suppose>;

  constructor(private readonly names: readonly SupposedName[]) {}

  /** An ambiguous call is left out: it is a collision of its own, which the next round of `fix` repairs. */
  errorsIn(unit: Unit): readonly UnitError[] {
    return getOrAdd(this.errors, unit, () =>
      errorsIn(this.binderFor(unit.binder), unit.span)
        .filter(({ use, span }) => use?.status !== 'ambiguous' && isWrittenAt(unit.binder, span))
        .filter((error) => !this.comesOfNewBase(unit.binder, error))
        .map((error) => ({ ...error, unit })),
    );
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

/** For each name, an error that comes of giving all of them their symbols at once. */
export function errorsOfSupposing(names: readonly SupposedName[], units = new Units()): (BindingError | undefined)[] {
  const [trial, open] = [new Trial(names), new Trial(names.map((name) => ({ ...name, symbols: [] })))];
  return names.map(({ binder, node, symbols }) => {
    const own = binder.bind(node).status === 'of-value' ? undefined : nameErrorAt(binder, node, symbols);
    if (own) return own;
    const error = units
      .affectedBy(binder, node)
      .flatMap((unit) => trial.errorsBeyond(open, unit))
      .at(0);
    return error && { code: error.code, reason: `does not compile: ${error.message}` };
  });
}
