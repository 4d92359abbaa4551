/** Whatever has parameters and a body: methods, constructors, operators, local functions and lambdas. */
import type { TypeParameter } from '../../base/language.js';
import { child, lastChild } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalColumn, LocalKind, NodeFlag, NodeKind, NONE } from '../lowered.js';
import type { LocalId, NodeId } from '../lowered.js';
import { lowerAttributes } from './attributes.js';
import { lowerArguments } from './chains.js';
import type { Handlers, Lowering } from './lowering.js';
import { modifiersOf, declarationPartsOf } from './modifiers.js';
import { declareParameters, declareTypeParameters, lowerParameterAttributes } from './signatures.js';
import { lowerParameters, lowerTypeParameters } from './signatures.js';
import type { ParameterSyntax } from './signatures.js';
import { lowerReturnType } from './types.js';

export interface Signature {
  readonly type: NodeId | undefined;
  readonly typeParameters: readonly TypeParameter<NodeId>[];
  readonly parameters: readonly ParameterSyntax[];
  readonly attributes?: readonly NodeId[];
}

interface LoweredFunction extends Signature {
  readonly body: NodeId;
  /** The rows of its parameters among the locals. */
  readonly firstLocal: LocalId;
  readonly localCount: number;
}

export function bodyOf(node: Node): Node | undefined {
  if (node.kind === 'lambda_expression') return lastChild(node);
  return child(node, 'block') ?? child(node, 'arrow_expression_clause');
}

export function lowerBody(file: Lowering, body: Node | undefined, isAsync: boolean): NodeId {
  if (!body) return NONE;
  const outer = file.isAsync;
  file.isAsync = isAsync;
  const isStatement =
    body.kind === 'block' || body.kind === 'arrow_expression_clause' || body.kind === 'global_statement';
  const value = isStatement ? file.visit(body) : file.value(body);
  file.isAsync = outer;
  return value;
}

/** In `: base(F(out var a))` there is no `this`, and `a` is in scope in the constructor's body. */
function lowerConstructorInitializer(file: Lowering, node: Node): void {
  const [target, list] = node.children;
  const firstLocal = file.tables.locals.count;
  file.inBlock(() => {
    file.add(
      NodeKind.Call,
      { start: target.start, end: node.end },
      file.value(target),
      lowerArguments(file, list.children),
    );
    file.tables.hoistLocals(firstLocal, file.scope);
  }, true);
}

/** One scope holds the type parameters, for the signature too. One within it holds the parameters, for the body. */
export function lowerFunction(file: Lowering, node: Node, returns: Node | undefined): LoweredFunction {
  const modifiers = modifiersOf(file, node);
  const signature = file.inBlock((): LoweredFunction => {
    declareTypeParameters(file, node);
    const type = returns && lowerReturnType(file, returns);
    if (type !== undefined && modifiers.includes('async')) file.tables.flag(type, NodeFlag.AsyncResult);
    const parameters = lowerParameters(file, node);
    const typeParameters = lowerTypeParameters(file, node);
    lowerParameterAttributes(file, node, parameters);
    file.openBlock();
    const discards = parameters.filter(({ parameter }) => parameter.name === '_');
    const declared = discards.length > 1 ? parameters.filter((each) => !discards.includes(each)) : parameters;
    const firstLocal = file.tables.locals.count;
    declareParameters(file, declared);
    const initializer = child(node, 'constructor_initializer');
    if (initializer) lowerConstructorInitializer(file, initializer);
    const body = lowerBody(file, bodyOf(node), modifiers.includes('async'));
    return { type, typeParameters, parameters, body, firstLocal, localCount: declared.length };
  }, modifiers.includes('static'));
  const attributes = lowerAttributes(file, node, () => {
    declareTypeParameters(file, node);
    declareParameters(file, signature.parameters);
  });
  return { ...signature, attributes };
}

function lowerLambda(file: Lowering, node: Node): NodeId {
  const [first] = declarationPartsOf(node);
  const hasParameters = first.kind !== 'block';
  const hasType = hasParameters && first.kind !== 'parameter_list' && first.kind !== 'implicit_parameter';
  const { parameters, body, firstLocal, localCount } = lowerFunction(file, node, hasType ? first : undefined);
  const isPlain =
    !hasType &&
    modifiersOf(file, node).every((modifier) => modifier === 'static') &&
    parameters.every(({ parameter }) => parameter.passing === 'value');
  const lambda = file.add(NodeKind.Lambda, node, isPlain ? body : NONE);
  // In `(_, _, a) => a` the discards are no locals, so the row of `a` does not tell which parameter it is.
  if (localCount === parameters.length) {
    for (let at = 0; at < localCount; at++) file.tables.locals.set(firstLocal + at, LocalColumn.Value, lambda);
  }
  return file.tables.setExtra(lambda, hasParameters ? parameters.length : NONE);
}

export const FUNCTIONS: Handlers = {
  lambda_expression: lowerLambda,
  anonymous_method_expression: lowerLambda,

  local_function_statement(file, node) {
    const [returns, name] = declarationPartsOf(node);
    file.declare(LocalKind.Function, name, lowerFunction(file, node, returns).type);
  },
};
