/** Infers a method's type arguments from the arguments whose types are plain. The rest stay open. */
import type { Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { allTypeParametersOf, UNKNOWN } from '../../symbols/types.js';
import type { Compilation } from '../binding.js';
import { all } from './answer.js';
import type { Answer } from './answer.js';
import { converts } from './conversions.js';
import { delegateShapeOf, withoutExpression } from './operands.js';
import type { LambdaOperand, Operand } from './operands.js';
import {
  argumentsOf,
  constructionsOf,
  identical,
  isReferenceType,
  isSpan,
  isTuple,
  mentionsType,
  fullNameOfType,
  NULLABLE,
  READ_ONLY_SPAN,
} from './type-facts.js';

type Direction = 'exact' | 'lower' | 'upper';

interface Bound {
  /** `either`: exact, or one of the others. */
  readonly direction: Direction | 'either';
  readonly type: Type;
}

export class Inference {
  private readonly bounds = new Map<TypeParameterSymbol, Bound[]>();
  /** Those that may have bounds that we do not see. */
  private readonly open = new Set<TypeParameterSymbol>();

  constructor(
    private readonly compilation: Compilation,
    parameters: readonly TypeParameterSymbol[],
  ) {
    for (const parameter of parameters) this.bounds.set(parameter, []);
  }

  add(operand: Operand, target: Type, isByRef: boolean): void {
    if (operand.kind === 'value') this.infer(operand.type, target, isByRef ? 'exact' : 'lower');
    else if (operand.kind === 'lambda') this.addLambda(operand, target);
    else if (operand.kind === 'anything') this.leaveOpen(target);
  }

  /** `fails` where inference surely does. */
  fix(parameter: TypeParameterSymbol): Type | 'open' | 'fails' {
    const bounds = this.bounds.get(parameter) ?? [];
    const exact = bounds.find(({ direction }) => direction === 'exact');
    if (exact) return exact.type;
    if (this.open.has(parameter)) return 'open';
    if (bounds.length === 0) return 'fails';
    if (bounds.every(({ type }) => identical(type, bounds[0].type) === 'yes')) return bounds[0].type;
    const left = bounds
      .map(({ type }) => ({ type, meets: this.meets(type, bounds) }))
      .filter(({ meets }) => meets !== 'no');
    if (left.length === 0) return 'fails';
    const isSettled = left.every(({ type, meets }) => meets === 'yes' && identical(type, left[0].type) === 'yes');
    return isSettled ? left[0].type : 'open';
  }

  private meets(candidate: Type, bounds: readonly Bound[]): Answer {
    return all(bounds, ({ direction, type }) => {
      if (identical(type, candidate) === 'yes') return 'yes';
      if (direction === 'lower') return converts(this.compilation, type, candidate);
      return direction === 'upper' ? converts(this.compilation, candidate, type) : 'maybe';
    });
  }

  private addLambda({ arity, parameters, body }: LambdaOperand, target: Type): void {
    const shape = delegateShapeOf(withoutExpression(target));
    // A lambda whose parameters lack types has no type of its own to offer.
    if (!shape) return parameters === 'implicit' && arity !== 0 ? undefined : this.leaveOpen(target);
    if (parameters !== 'implicit') {
      shape.parameters.forEach(({ type }, at) => {
        const written = parameters[at] ?? UNKNOWN;
        if (written.kind === 'unknown') this.leaveOpen(type);
        else this.infer(written, type, 'exact');
      });
    }
    if (!shape.result) return;
    if (body && body.kind !== 'lambda') this.add(body, shape.result, false);
    else this.leaveOpen(shape.result);
  }

  private leaveOpen(target: Type): void {
    for (const parameter of this.bounds.keys()) {
      if (mentionsType(target, (part) => part.kind === 'parameter' && part.symbol === parameter))
        this.open.add(parameter);
    }
  }

  private infer(source: Type, target: Type, direction: Bound['direction']): void {
    if (target.kind === 'parameter') return void this.bounds.get(target.symbol)?.push({ direction, type: source });
    if (
      !mentionsType(
        target,
        (part) => part.kind === 'unknown' || (part.kind === 'parameter' && this.bounds.has(part.symbol)),
      )
    )
      return;
    if (target.kind === 'unknown') return this.bounds.forEach((_, parameter) => this.open.add(parameter));
    if (source.kind === 'unknown' || source.kind === 'dynamic') return this.leaveOpen(target);
    if (target.kind === 'named') return this.inferNamed(source, target, direction);
    if ('element' in target && 'element' in source) this.inferVariant(source.element, target.element, direction);
    else if (direction === 'upper' || direction === 'either') this.leaveOpen(target);
  }

  private inferNamed(source: Type, target: Type & { kind: 'named' }, direction: Bound['direction']): void {
    const { compilation } = this;
    if (isSpan(target) && compilation.project.languageVersion >= 14 && (source.kind === 'array' || isSpan(source))) {
      const element = source.kind === 'array' ? source.element : (argumentsOf(source)[0] ?? UNKNOWN);
      return this.inferVariant(
        element,
        target.arguments[0],
        fullNameOfType(target) === READ_ONLY_SPAN ? direction : 'exact',
      );
    }
    const isSame = source.kind === 'named' && source.symbol === target.symbol;
    if (!isSame && direction !== 'lower') return direction === 'exact' ? undefined : this.leaveOpen(target);
    const [match, ...others] = isSame ? [source] : constructionsOf(compilation, source, target.symbol);
    if (!match) return;
    if (match.kind !== 'named' || others.length > 0) return this.leaveOpen(target);
    allTypeParametersOf(target.symbol).forEach(({ variance }, at) => {
      const [from, to] = [match.arguments[at] ?? UNKNOWN, target.arguments[at] ?? UNKNOWN];
      if (isTuple(target) || fullNameOfType(target) === NULLABLE) this.infer(from, to, direction);
      else if (variance === 'out' || source.kind === 'array') this.inferVariant(from, to, direction);
      else this.inferVariant(from, to, variance === 'in' ? reverse(direction) : 'exact');
    });
  }

  /** Only references vary. */
  private inferVariant(source: Type, target: Type, direction: Bound['direction']): void {
    const reference = direction === 'exact' ? 'no' : isReferenceType(source);
    this.infer(source, target, reference === 'no' ? 'exact' : reference === 'yes' ? direction : 'either');
  }
}

function reverse(direction: Bound['direction']): Bound['direction'] {
  return direction === 'lower' ? 'upper' : direction === 'upper' ? 'lower' : direction;
}
