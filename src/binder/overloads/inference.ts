/** Type inference (§12.6.3). */
import type { Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { allTypeParametersOf, substitute, UNKNOWN } from '../../symbols/types.js';
import { all, both } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { collectionTargetOf } from '../types/collections.js';
import { distinctTypes } from '../types/common-type.js';
import type { Context } from '../types/context.js';
import { converts } from '../types/conversions.js';
import {
  bodyFor,
  delegateShapeOf,
  inferredResultOf,
  isTaskLike,
  naturalTypeOf,
  resolveForDelegate,
  taskOf,
  withoutExpression,
} from '../types/delegates.js';
import {
  argumentsOf,
  constructionsOf,
  elementsOfTuple,
  fullNameOfType,
  identical,
  isNullable,
  isReferenceType,
  isSpan,
  isTuple,
  isVoid,
  mentionsType,
  READ_ONLY_SPAN,
  withoutNullable,
} from '../types/facts.js';
import { typeOfValue } from '../types/value.js';
import type { LambdaValue, MethodGroup, Value } from '../types/value.js';

type Direction = 'exact' | 'lower' | 'upper';

interface Variable {
  readonly bounds: { readonly direction: Direction; readonly type: Type }[];
  /** The natural types of lambdas, which count only where there is no other bound. */
  readonly functionTypes: Type[];
  /** It may have bounds that we do not see. */
  isOpen: boolean;
}

/** A lambda or a method group that is yet to give its result, and the delegate type that it goes to. */
interface Pending {
  readonly value: LambdaValue | MethodGroup;
  readonly target: Type;
}

export class Inference {
  private readonly unfixed = new Map<TypeParameterSymbol, Variable>();
  private readonly fixed = new Map<TypeParameterSymbol, Type>();
  private pending: Pending[] = [];
  /** Whether the result holds only if some unknown type gave no bound that spoils it. */
  isUncertain = false;
  /** Whether a type argument is the natural type of a lambda or a method group. */
  usesNaturalType = false;

  /** `parameters` stand in no argument's type. `openType` gives the unknown type for one that cannot be told. */
  constructor(
    private readonly c: Context,
    private readonly parameters: readonly TypeParameterSymbol[],
    private readonly openType: (at: number) => Type,
  ) {
    for (const parameter of parameters) this.unfixed.set(parameter, { bounds: [], functionTypes: [], isOpen: false });
  }

  /** §12.6.3.2: the first phase, for one argument. */
  add(value: Value, target: Type, isByReference: boolean): void {
    // An unknown type has lost its arguments, as the `T` of `Func<Unread<T>>`.
    if (mentionsType(target, ({ kind }) => kind === 'unknown'))
      this.unfixed.forEach((variable) => (variable.isOpen = true));
    if (!this.hasUnfixed(target)) return;
    if (value.kind === 'lambda' || value.kind === 'group') return this.addFunction(value, target);
    if (value.kind === 'collection') {
      const element = collectionTargetOf(this.c, target)?.element;
      if (element) for (const each of value.elements) this.add(each, element, false);
      return;
    }
    if (value.kind === 'tuple' && isTuple(target) && elementsOfTuple(target).length === value.elements.length) {
      return value.elements.forEach((each, at) => this.add(each, elementsOfTuple(target)[at], isByReference));
    }
    const type = typeOfValue(value);
    if (type && !isVoid(type)) this.infer(type, target, isByReference ? 'exact' : 'lower');
  }

  /** §12.6.3.3: the second phase. Undefined where inference fails. */
  solve(): Type[] | undefined {
    while (this.unfixed.size > 0) {
      const ready = this.pending.filter((each) => !this.inputsOf(each).some((type) => this.hasUnfixed(type)));
      this.pending = this.pending.filter((each) => !ready.includes(each));
      for (const each of ready) this.inferOutput(each);
      const bounded = [...this.unfixed]
        .filter(([, { bounds, functionTypes, isOpen }]) => isOpen || bounds.length + functionTypes.length > 0)
        .map(([each]) => each);
      const free = bounded.filter((a) => ![...this.unfixed.keys()].some((b) => this.dependsOn(a, b)));
      const next =
        free.length > 0 ? free : bounded.filter((b) => [...this.unfixed.keys()].some((a) => this.dependsOn(a, b)));
      if (next.length === 0 || !next.every((each) => this.fix(each))) return undefined;
    }
    return this.parameters.map((each) => this.fixed.get(each) ?? UNKNOWN);
  }

  /** For a receiver alone: what it says of each type parameter, and `unknown` for the rest. */
  solveInPart(): Type[] | undefined {
    for (const variable of this.unfixed.values()) variable.isOpen ||= variable.bounds.length === 0;
    return this.solve();
  }

  private addFunction(value: LambdaValue | MethodGroup, target: Type): void {
    const shape = delegateShapeOf(target);
    if (!shape) {
      const plain = value.kind === 'lambda' ? withoutExpression(target) : target;
      const variable = plain.kind === 'parameter' ? this.unfixed.get(plain.symbol) : undefined;
      const natural = variable && naturalTypeOf(this.c, value);
      if (natural) variable.functionTypes.push(natural);
      return;
    }
    this.pending.push({ value, target });
    if (value.kind !== 'lambda') return;
    // §12.6.3.8.
    if (value.parameterTypes?.length === shape.parameters.length) {
      value.parameterTypes.forEach((type, at) => this.infer(type, shape.parameters[at].type, 'exact'));
    }
    if (value.returnType && shape.result) this.infer(value.returnType, shape.result, 'exact');
  }

  /** §12.6.3.4. To the compiler, even `delegate { return 1; }` waits for the types of the parameters. */
  private inputsOf({ target }: Pending): readonly Type[] {
    return delegateShapeOf(target)?.parameters.map(({ type }) => type) ?? [];
  }

  /** §12.6.3.6. `b` depends on itself in `Func<T, T>`. */
  private dependsOn(a: TypeParameterSymbol, b: TypeParameterSymbol): boolean {
    const has = (type: Type | undefined, symbol: TypeParameterSymbol): boolean =>
      type !== undefined && mentionsType(type, (part) => part.kind === 'parameter' && part.symbol === symbol);
    const reached = new Set<TypeParameterSymbol>();
    const queue = [a];
    for (const from of queue) {
      const inputs = this.pending
        .filter(({ target }) => has(delegateShapeOf(target)?.result, from))
        .flatMap((each) => this.inputsOf(each));
      for (const to of this.unfixed.keys()) {
        if (reached.has(to) || !inputs.some((type) => has(type, to))) continue;
        reached.add(to);
        queue.push(to);
      }
    }
    return reached.has(b);
  }

  /** §12.6.3.7. */
  private inferOutput({ value, target }: Pending): void {
    const { c } = this;
    const result = delegateShapeOf(target)?.result;
    const shape = delegateShapeOf(substitute(target, this.fixed));
    if (!result || !shape || !this.hasUnfixed(result)) return;
    if (value.kind === 'group') {
      const { status, winner } = resolveForDelegate(c, value, shape, false);
      const type = status === 'unknown' ? UNKNOWN : winner?.constructed?.type;
      return type && !isVoid(type) ? this.infer(type, result, 'lower') : undefined;
    }
    if (value.passings && value.passings.length !== shape.parameters.length) return;
    const inferred = inferredResultOf(c, value, bodyFor(value, shape));
    if (!value.isAsync) return inferred && this.infer(inferred, result, 'lower');
    const [awaited] = isTaskLike(result) ? argumentsOf(result) : [];
    if (awaited) return inferred && this.infer(inferred, awaited, 'exact');
    this.infer(value.returnType ?? taskOf(c, inferred), result, 'lower');
  }

  /** §12.6.3.12. */
  private fix(parameter: TypeParameterSymbol): boolean {
    const variable = this.unfixed.get(parameter);
    const type = variable && this.bestFor(variable);
    if (!type) return false;
    this.isUncertain ||= type === 'open' || variable.isOpen;
    this.usesNaturalType ||= variable.bounds.length === 0 && variable.functionTypes.length > 0;
    this.unfixed.delete(parameter);
    this.fixed.set(parameter, type === 'open' ? this.openType(this.parameters.indexOf(parameter)) : type);
    return true;
  }

  private bestFor({ bounds: written, functionTypes, isOpen }: Variable): Type | 'open' | undefined {
    const bounds = written.length > 0 ? written : functionTypes.map((type) => ({ direction: 'lower', type }));
    const exact = distinctTypes(bounds.filter(({ direction }) => direction === 'exact').map(({ type }) => type));
    if (exact.some((type) => identical(type, exact[0]) === 'no')) return undefined;
    if (isOpen && exact.length === 0) return 'open';
    const merged = distinctTypes(bounds.map(({ type }) => type));
    if (merged.length === 1) return merged[0];
    const known = exact.find(({ kind }) => kind !== 'unknown') ?? exact[0];
    const meets = (candidate: Type): Answer =>
      all(bounds, ({ direction, type }) =>
        direction === 'exact'
          ? identical(type, candidate)
          : direction === 'lower'
            ? this.converts(type, candidate)
            : this.converts(candidate, type),
      );
    if (known) return meets(known) === 'no' ? undefined : known;
    const left = merged.filter((type) => meets(type) !== 'no');
    const best = left
      .map((type) => ({
        type,
        isBest: both(
          meets(type),
          all(left, (other) => this.converts(other, type)),
        ),
      }))
      .filter(({ isBest }) => isBest !== 'no');
    if (left.some((type) => meets(type) === 'maybe') || best.some(({ isBest }) => isBest === 'maybe')) return 'open';
    return best.length === 1 ? best[0].type : undefined;
  }

  private converts(from: Type, to: Type): Answer {
    return from === to ? 'yes' : converts(this.c.compilation, from, to);
  }

  private hasUnfixed(type: Type): boolean {
    return mentionsType(type, (part) => part.kind === 'parameter' && this.unfixed.has(part.symbol));
  }

  private leaveOpen(target: Type): void {
    for (const [symbol, variable] of this.unfixed) {
      variable.isOpen ||= mentionsType(target, (part) => part.kind === 'parameter' && part.symbol === symbol);
    }
  }

  /** §12.6.3.9 to §12.6.3.11. */
  private infer(source: Type, target: Type, direction: Direction): void {
    if (target.kind === 'parameter')
      return void this.unfixed.get(target.symbol)?.bounds.push({ direction, type: source });
    if (!this.hasUnfixed(target)) return;
    if (source.kind === 'unknown') return this.leaveOpen(target);
    if (isNullable(source) && isNullable(target))
      return this.infer(withoutNullable(source), withoutNullable(target), direction);
    if ('element' in source && 'element' in target) {
      const isAlike =
        source.kind === 'array' ? target.kind === 'array' && target.rank === source.rank : target.kind === 'pointer';
      return isAlike ? this.inferVariant(source.element, target.element, direction) : undefined;
    }
    const isReadOnly = fullNameOfType(target) === READ_ONLY_SPAN;
    const isVector = source.kind === 'array' && source.rank === 1;
    if (
      direction === 'lower' &&
      this.c.languageVersion >= 14 &&
      isSpan(target) &&
      (isVector || (isReadOnly && isSpan(source)))
    ) {
      const element = isVector ? source.element : (argumentsOf(source)[0] ?? UNKNOWN);
      return this.inferVariant(element, argumentsOf(target)[0], isReadOnly || isVector ? direction : 'exact');
    }
    this.inferConstructed(source, target, direction);
  }

  /** `List<int>` gives `IEnumerable<T>` its `T` through the one way in which it is an `IEnumerable<>`. */
  private inferConstructed(source: Type, target: Type, direction: Direction): void {
    const [derived, base] = direction === 'upper' ? [target, source] : [source, target];
    if (base.kind !== 'named') return;
    const isSame = derived.kind === 'named' && derived.symbol === base.symbol;
    const matches = isSame
      ? [derived]
      : direction === 'exact'
        ? []
        : constructionsOf(this.c.compilation, derived, base.symbol);
    const seen = matches.filter(({ kind }) => kind === 'named');
    if (seen.length === 0 && matches.length > 0) return this.leaveOpen(target);
    if (seen.length !== 1) return;
    const [sources, targets] = (direction === 'upper' ? [base, seen[0]] : [seen[0], base]).map(argumentsOf);
    allTypeParametersOf(base.symbol).forEach(({ variance }, at) => {
      const [from, to] = [sources[at] ?? UNKNOWN, targets[at] ?? UNKNOWN];
      if (isTuple(base)) this.infer(from, to, direction);
      else if (variance === 'out' || derived.kind === 'array') this.inferVariant(from, to, direction);
      else this.inferVariant(from, to, variance === 'in' ? reverse(direction) : 'exact');
    });
  }

  /** Only references vary. */
  private inferVariant(source: Type, target: Type, direction: Direction): void {
    this.infer(source, target, isReferenceType(source) === 'no' ? 'exact' : direction);
  }
}

function reverse(direction: Direction): Direction {
  return direction === 'lower' ? 'upper' : direction === 'upper' ? 'lower' : direction;
}
