/** The type of an expression, where it is plain to see. Anything less than certain is `unknown`. */
import type { LocalSymbol, Type } from '../../symbols/symbol.js';
import { isValueType, named, selfTypeOf, UNKNOWN } from '../../symbols/types.js';
import { LocalKind, NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { LocalId, NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { FileBinder } from '../binding.js';
import { typeOfKeyword } from '../lookup/keywords.js';
import { fallbackType, sharedType } from './alternatives.js';
import { CallSites } from './call-sites.js';
import type { Typer } from './call-sites.js';
import { Evaluator } from './evaluator.js';
import type { Fit } from './fit.js';
import { lambdaParametersOf } from './lambdas.js';
import { delegateShapeOf, withoutExpression } from './operands.js';
import type { Operand } from './operands.js';
import { valueTypeOf } from './own-members.js';
import { awaitedType, canSlice, elementType, implicitlyIndexed, isRangeType } from './patterns.js';
import { fitsIn, resultTypeOf } from './resolution.js';
import {
  commonPart,
  identical,
  isReferenceType,
  mentionsType,
  fullNameOfType,
  NULLABLE,
  pinDown,
} from './type-facts.js';

const newTypes = (binder: FileBinder): ExpressionTypes => new ExpressionTypes(binder);

export function expressionTypesOf(binder: FileBinder): ExpressionTypes {
  return binder.scratch(newTypes);
}

/** Types that double with each step, as from `var b = Pair(a, a)`, are given up past this many parts. */
const MAX_TYPE_SIZE = 200;

class ExpressionTypes implements Typer {
  readonly sites: CallSites;
  private readonly syntax: Syntax;
  private hasDynamic?: boolean;
  /** Its keys are nodes, and below zero the complements of locals. */
  private readonly evaluator = new Evaluator(
    (key) => (key >= 0 ? this.settle(key, this.compute(key)) : this.infer(~key)),
    UNKNOWN,
  );

  constructor(private readonly binder: FileBinder) {
    this.syntax = binder.syntax;
    this.sites = new CallSites(binder, this);
  }

  typeOf(node: NodeId): Type {
    return node === NONE ? UNKNOWN : this.evaluator.valueOf(node);
  }

  private compute(node: NodeId): Type {
    const { syntax, binder } = this;
    switch (syntax.kind(node)) {
      case NodeKind.Name:
        return this.ofName(node);
      case NodeKind.Member:
        return this.ofMember(node);
      case NodeKind.Call:
        return this.ofCall(node);
      case NodeKind.Index:
        return this.ofIndex(node);
      case NodeKind.New:
      case NodeKind.Typed:
        return binder.resolveType(syntax.left(node));
      case NodeKind.Argument:
        return this.typeOf(syntax.left(node));
      case NodeKind.Literal:
        return this.ofLiteral(syntax.name(node));
      case NodeKind.Await:
        return awaitedType(binder, syntax.scope(node), this.typeOf(syntax.left(node)));
      case NodeKind.Fallback:
        return fallbackType(binder.compilation, this.typeOf(syntax.left(node)), this.partsOf(node)[0]);
      case NodeKind.Choice:
        return sharedType(this.partsOf(node));
      case NodeKind.ImplicitArray:
        return { kind: 'array', element: sharedType(this.partsOf(node)), rank: 1 };
      case NodeKind.This:
      case NodeKind.Base: {
        const type = binder.typeAt(syntax.scope(node));
        return (syntax.kind(node) === NodeKind.This ? type && selfTypeOf(type) : type?.baseType()) ?? UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }

  private partsOf(node: NodeId): Operand[] {
    return Array.from(this.syntax.list(node), (part) => this.sites.operandOf(part));
  }

  private settle(node: NodeId, type: Type): Type {
    let size = 0;
    if (type.kind === 'unknown' || mentionsType(type, () => ++size > MAX_TYPE_SIZE)) return UNKNOWN;
    if (!this.endsConditionalAccess(node) || fullNameOfType(type) === NULLABLE || isReferenceType(type) === 'yes')
      return pinDown(type);
    return isValueType(type) ? named(this.binder.compilation.coreType(NULLABLE), [pinDown(type)]) : UNKNOWN;
  }

  /** In `a?.B.C` it is `C` that may be null, and in `(a?.B).C` it is `B`. */
  private endsConditionalAccess(node: NodeId): boolean {
    const { syntax } = this;
    const continues = (link: NodeId, left: NodeId): boolean =>
      this.isLink(link) && this.isLink(left) && syntax.left(link) === left && syntax.start(link) === syntax.start(left);
    if (!this.isLink(node) || continues(syntax.parent(node), node)) return false;
    let link = node;
    while (!syntax.has(link, NodeFlag.Conditional) && continues(link, syntax.left(link))) link = syntax.left(link);
    return syntax.has(link, NodeFlag.Conditional);
  }

  private isLink(node: NodeId): boolean {
    const kind = node === NONE ? undefined : this.syntax.kind(node);
    return kind === NodeKind.Member || kind === NodeKind.Call || kind === NodeKind.Index;
  }

  private ofLiteral(name: string): Type {
    const { compilation } = this.binder;
    const keyword = name === 'interpolated' ? 'string' : name;
    return named(typeOfKeyword(compilation, keyword) ?? compilation.coreType(`System.${name}`));
  }

  private ofName(node: NodeId): Type {
    const binding = this.binder.bind(node);
    const symbol = binding.status === 'found' ? binding.symbol : undefined;
    if (symbol?.kind === 'local') return symbol.localKind === LocalKind.Function ? UNKNOWN : this.ofLocal(symbol);
    return symbol?.kind === 'member'
      ? valueTypeOf({ member: symbol, outer: this.sites.outerOf(binding, symbol) })
      : UNKNOWN;
  }

  ofLocal(local: LocalSymbol): Type {
    const isHere = local.id !== NONE && local.place.path === this.binder.path;
    return local.declaredType() ?? (isHere ? this.inferredTypeOf(local.id) : UNKNOWN);
  }

  inferredTypeOf(local: LocalId): Type {
    return this.evaluator.valueOf(~local);
  }

  private infer(local: LocalId): Type {
    const { syntax, binder } = this;
    const value = syntax.localValue(local);
    if (value === NONE) return UNKNOWN;
    switch (syntax.localKind(local)) {
      case LocalKind.Element:
        return elementType(binder, syntax.scope(value), this.typeOf(value));
      case LocalKind.Parameter:
        return this.ofLambdaParameter(local, value);
      case LocalKind.Variable:
        return syntax.kind(value) === NodeKind.Argument
          ? this.parameterTypeFor(value, (type) => type)
          : this.typeOf(value);
      default:
        return UNKNOWN;
    }
  }

  /** Whether the overloads that may take a lambda give its parameters different types, so that its body decides. */
  isContested(lambda: NodeId): boolean {
    const { types } = this.targetsOf(this.syntax.parent(lambda));
    return lambdaParametersOf(this.syntax, lambda).some((local, at) => {
      const given = this.syntax.localType(local) === NONE ? types.map((type) => delegateParameterOf(type, at)) : [];
      return given.some((a) => given.some((b) => identical(a, b) === 'no'));
    });
  }

  private ofLambdaParameter(local: LocalId, lambda: NodeId): Type {
    const at = lambdaParametersOf(this.syntax, lambda).indexOf(local);
    return this.parameterTypeFor(this.syntax.parent(lambda), (type) => delegateParameterOf(type, at));
  }

  /** What every candidate of a call says of one argument. */
  private parameterTypeFor(argument: NodeId, pick: (type: Type) => Type): Type {
    const { types, isComplete } = this.targetsOf(argument);
    return isComplete ? commonPart(types.map(pick)) : UNKNOWN;
  }

  /** The type that each candidate wants for an argument. It reads no lambda from there on: those may hang on it. */
  private targetsOf(argument: NodeId): { types: Type[]; isComplete: boolean } {
    const { syntax } = this;
    if (argument === NONE || syntax.kind(argument) !== NodeKind.Argument) return { types: [], isComplete: false };
    const call = syntax.parent(argument);
    const at = syntax.list(call).indexOf(argument);
    const resolution = this.sites.resolveCall(call, at);
    const targetOf = ({ targets }: Fit): Type => targets[targets.length - syntax.listLength(call) + at].type;
    return { types: fitsIn(resolution).map(targetOf), isComplete: resolution.isComplete };
  }

  private ofMember(node: NodeId): Type {
    const { status, symbol } = this.binder.bind(node);
    if (status !== 'of-value' && (status !== 'found' || symbol?.kind !== 'member')) return UNKNOWN;
    if (this.sites.receiverOf(node).type.kind === 'dynamic') return { kind: 'dynamic' };
    const resolution = this.sites.resolveName(node);
    if (resolution.value)
      return resolution.ownMember === 'yes' || resolution.groups.length === 0 ? resolution.value : UNKNOWN;
    return fitsIn(resolution).some(({ member }) => member.memberKind === 'method') ? UNKNOWN : resultTypeOf(resolution);
  }

  private ofCall(call: NodeId): Type {
    const { syntax, binder } = this;
    const callee = syntax.left(call);
    if (syntax.kind(callee) === NodeKind.Name) {
      const { status, symbol } = binder.bind(callee);
      if (status === 'keyword') return syntax.name(callee) === 'nameof' ? this.ofLiteral('string') : UNKNOWN;
      if (symbol?.kind === 'local' && symbol.localKind === LocalKind.Function) return resultOfLocalFunction(symbol);
    }
    // The chain comes first, so that a long one is postponed before any work on it is done.
    if (syntax.kind(callee) === NodeKind.Member && this.sites.leftTypeOf(callee).kind === 'dynamic')
      return { kind: 'dynamic' };
    const resolution = this.sites.resolveCall(call);
    if (fitsIn(resolution).some(({ member }) => member.memberKind !== 'method')) return UNKNOWN;
    return resolution.ownFits.length > 0 && this.mayBindLate(call) ? UNKNOWN : resultTypeOf(resolution);
  }

  private ofIndex(node: NodeId): Type {
    const { syntax, binder } = this;
    const type = this.sites.leftTypeOf(node);
    if (type.kind === 'dynamic' || type.kind === 'unknown') return type;
    const indices = Array.from(syntax.list(node), (argument) => this.typeOf(argument));
    const [index] = indices;
    const isRange = indices.length === 1 ? isRangeType(index) : 'no';
    if ('element' in type) return isRange === 'maybe' ? UNKNOWN : isRange === 'yes' ? type : type.element;
    const resolution = this.sites.resolveCall(node);
    if (resolution.ownMember === 'no' && indices.length === 1)
      return implicitlyIndexed(binder, syntax.scope(node), type, index);
    // A range needs no indexer: the compiler calls `Slice`.
    const mayBeSliced =
      isRange !== 'no' && resolution.ownMember !== 'yes' && canSlice(binder, syntax.scope(node), type);
    return mayBeSliced || this.mayBindLate(node) ? UNKNOWN : resultTypeOf(resolution);
  }

  /** A `dynamic` argument makes the result `dynamic`. One of unknown type is suspected only where the file has the word. */
  private mayBindLate(call: NodeId): boolean {
    const { syntax } = this;
    return Array.from(syntax.list(call)).some((argument) => {
      const { kind } = this.typeOf(argument);
      return kind === 'dynamic' || (kind === 'unknown' && this.spellsDynamic());
    });
  }

  private spellsDynamic(): boolean {
    return (this.hasDynamic ??= this.syntax.data.names.includes('dynamic'));
  }
}

function delegateParameterOf(type: Type, at: number): Type {
  return delegateShapeOf(withoutExpression(type))?.parameters[at]?.type ?? UNKNOWN;
}

/** A local function's parameters are not lowered, so its type arguments cannot be inferred. */
function resultOfLocalFunction(local: LocalSymbol): Type {
  const type = local.declaredType() ?? UNKNOWN;
  return mentionsType(type, (part) => part.kind === 'parameter' && !part.symbol.owner) ? UNKNOWN : type;
}
