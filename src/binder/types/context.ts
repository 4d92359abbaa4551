/** The state of checking one member: its locals, and the log of what was found. */
import type { Span } from '../../base/span.js';
import type { Type, TypeSymbol } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import type { Bodies } from '../../syntax/bodies.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { Compilation, FileBinder } from '../binding.js';
import type { CompilerError, ImpliedCall, Use } from '../use.js';
import type { Answer } from './answer.js';
import { hasUnknown, mentionsType, pinDown, placeholder, systemType } from './facts.js';
import type { Argument, Constant, TypedValue, Value } from './value.js';

export interface LoggedUse extends Use {
  isInExpressionTree: boolean;
}

/**
 * What checking some code found. A lambda's body is checked once for each list of parameter types that is tried, each
 * time into a log of its own, and only the log of the overload that wins is kept.
 */
export class Log {
  readonly types: { readonly span: Span; readonly type: Type }[] = [];
  /** By the start of the name. */
  readonly locals: { readonly start: number; readonly type: Type }[] = [];
  readonly uses: LoggedUse[] = [];
  /** The arguments of each call, by its end, to try another member on. */
  readonly calls: { readonly end: number; readonly arguments: readonly Argument[] }[] = [];
  readonly errors: CompilerError[] = [];
  /** The `ImplicitCall`s that call nothing, as the `Deconstruct` of a tuple. */
  readonly builtIn: NodeId[] = [];
  /** The lambdas whose parameter types differ between the overloads that may take them. */
  readonly contested: Span[] = [];
  /** Only a baseline asks for these. */
  readonly implied: (() => readonly ImpliedCall[])[] = [];
  readonly inner: Log[] = [];
  /** `maybe` where something in it is not known. */
  compiles: Answer = 'yes';

  /** `tree` is the lambda, where this is the log of an expression tree. */
  constructor(readonly tree?: Span) {}

  keep(log: Log): void {
    this.inner.push(log);
    if (this.compiles !== 'no' && log.compiles !== 'yes') this.compiles = log.compiles;
  }
}

/** The function that a `return` leaves. */
export interface Enclosing {
  /** What `return` converts to: `int` in an `async Task<int>`. */
  readonly result?: Type;
  /** As written, for `yield return`. */
  readonly declared?: Type;
  /** A lambda collects its results instead. Undefined stands for `return;`. */
  readonly returns?: (Value | undefined)[];
}

export interface Variable {
  readonly type: Type;
  readonly constant?: Constant;
}

export interface Frame {
  readonly outer?: Frame;
  readonly variables: Map<number, Variable>;
  readonly enclosing: Enclosing;
}

/** Types that double with each step, as from `var b = Pair(a, a)`, are given up past this many parts. */
const MAX_TYPE_SIZE = 200;

export class Context {
  readonly compilation: Compilation;
  readonly enclosingType: TypeSymbol | undefined;
  log = new Log();
  frame: Frame = { variables: new Map(), enclosing: {} };
  depth = 0;
  lambdaBindings = 0;

  constructor(
    readonly binder: FileBinder,
    readonly bodies: Bodies,
    readonly scope: ScopeId,
    /** Where it is set, the statements outside these spans are left out. */
    readonly slice?: readonly Span[],
  ) {
    this.compilation = binder.compilation;
    this.enclosingType = binder.typeAt(scope);
  }

  get languageVersion(): number {
    return this.compilation.project.languageVersion;
  }

  system(name: string, ...typeArguments: Type[]): Type {
    return systemType(this.compilation, name, ...typeArguments);
  }

  /** The type that some syntax names. */
  typeNamed(node: Node): Type {
    if (node.kind === 'ref_type' || node.kind === 'scoped_type') return this.typeNamed(node.children[0]);
    const lowered = this.bodies.typeAt(node);
    if (lowered !== NONE) return pinDown(this.binder.resolveType(lowered));
    return this.bodies.textOf(node) === 'void' ? this.system('Void') : UNKNOWN;
  }

  /** Whether a type is the keyword `var`. */
  isVar(node: Node): boolean {
    if (node.kind === 'ref_type' || node.kind === 'scoped_type') return this.isVar(node.children[0]);
    if (node.end - node.start !== 3 || this.bodies.textOf(node) !== 'var') return false;
    const lowered = this.bodies.typeAt(node);
    return lowered === NONE || this.binder.bind(lowered).status === 'keyword';
  }

  typed(span: Span, type: Type, constant?: Constant): TypedValue {
    let size = 0;
    const kept = mentionsType(type, () => ++size > MAX_TYPE_SIZE) ? UNKNOWN : type;
    if (!hasUnknown(kept)) return { kind: 'typed', span, type: kept, constant };
    this.note('maybe');
    return { kind: 'typed', span, type: pinDown(kept), constant };
  }

  unknown(span: Span): TypedValue {
    return this.typed(span, placeholder());
  }

  declare(name: Span, type: Type, constant?: Constant): void {
    this.frame.variables.set(name.start, { type, constant });
    this.log.locals.push({ start: name.start, type });
  }

  variableAt(start: number): Variable | undefined {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) {
      const variable = frame.variables.get(start);
      if (variable) return variable;
    }
    return undefined;
  }

  /** Notes a condition for the code to compile, and returns whether it surely fails. */
  note(holds: Answer): boolean {
    if (holds === 'maybe' && this.log.compiles === 'yes') this.log.compiles = 'maybe';
    return holds === 'no';
  }

  error(code: string, { start, end }: Span, message: string, use?: Use): void {
    this.log.errors.push({ code, span: { start, end }, message, use });
    this.log.compiles = 'no';
  }

  within<T>(frame: Frame, log: Log, check: () => T): T {
    const outer = { frame: this.frame, log: this.log };
    this.frame = frame;
    this.log = log;
    try {
      return check();
    } finally {
      this.frame = outer.frame;
      this.log = outer.log;
    }
  }

  /** Checks something and keeps nothing of it. */
  aside<T>(check: () => T): T {
    return this.within(this.frame, new Log(), check);
  }
}
