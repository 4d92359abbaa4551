/** Anonymous functions (§12.19). A body is checked once for each list of parameter types that some candidate gives it. */
import type { Passing } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { child, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { Log } from './context.js';
import type { Context, Enclosing } from './context.js';
import { convert } from './convert.js';
import { checkHead } from './declarations.js';
import { asyncResultOf } from './delegates.js';
import { checkExpression } from './expressions.js';
import { isInterchangeable, isVoid } from './facts.js';
import { parameterSyntaxOf } from './local-functions.js';
import { checkStatement } from './statements.js';
import type { LambdaBody, LambdaValue } from './value.js';

/** Lambdas within lambdas can need a number of bindings that grows without bound. Past this many, a body is unknown. */
const MAX_BINDINGS = 20_000;

/** §13.7: the expressions that can stand as a statement. */
const STATEMENT_EXPRESSION = /^(invocation|assignment|await|throw|(implicit_)?object_creation)_expression$/;

type Results = Omit<LambdaBody, 'log' | 'parameterTypes'>;

/** `check` runs in a frame and a log of its own. */
export function rememberBodies(
  c: Context,
  enclosing: () => Enclosing,
  check: (types: readonly Type[]) => Results,
  span: Span,
): LambdaValue['bind'] {
  const outer = c.frame;
  const bodies: LambdaBody[] = [];
  return (parameterTypes) => {
    const known = bodies.find(
      (body) =>
        body.parameterTypes.length === parameterTypes.length &&
        body.parameterTypes.every((type, at) => isInterchangeable(type, parameterTypes[at])),
    );
    if (known) return known;
    const log = new Log();
    const results = c.within({ outer, variables: new Map(), enclosing: enclosing() }, log, () =>
      ++c.lambdaBindings > MAX_BINDINGS
        ? { results: [c.unknown(span)], canBeVoid: true, canReturn: true }
        : check(parameterTypes),
    );
    bodies.push({ ...results, log, parameterTypes });
    return bodies[bodies.length - 1];
  };
}

export function checkLambda(c: Context, node: Node): LambdaValue {
  const [first] = declarationPartsOf(node);
  const list = child(node, 'parameter_list');
  const hasParameters = first.kind !== 'block';
  const returnType =
    hasParameters && first !== list && first.kind !== 'implicit_parameter' ? c.typeNamed(first) : undefined;
  const parameters = list ? list.children.map((each) => parameterSyntaxOf(c, each)) : implicitParametersOf(c, node);
  const written = parameters.flatMap(({ type }) => (type ? c.typeNamed(type) : []));
  const isAsync = c.bodies.hasModifier(node, 'async');
  const body = lastChild(node);
  checkHead(c, node);
  const check = (types: readonly Type[]): Results => {
    parameters.forEach(({ name }, at) => name && c.declare(name, types[at]));
    const results = body.kind === 'block' ? checkBlockBody(c, body) : checkExpressionBody(c, body);
    if (!returnType) return results;
    const result = isAsync ? asyncResultOf(returnType) : returnType;
    for (const each of results.results) if (result && !isVoid(result)) convert(c, each, result);
    return result && !isVoid(result) ? { ...results, results: [c.typed(body, result)] } : results;
  };
  return {
    kind: 'lambda',
    span: node,
    passings: hasParameters ? parameters.map(({ passing }) => passing) : undefined,
    parameterTypes: hasParameters && written.length === parameters.length ? written : undefined,
    returnType,
    isAsync,
    isAnonymousMethod: node.kind === 'anonymous_method_expression',
    hasOwnDelegate: parameters.some(({ defaultValue, isParams }) => defaultValue !== undefined || isParams),
    bind: rememberBodies(c, () => ({ returns: [] }), check, node),
  };
}

/** `x => …`, and from C# 14 `(ref x, out y) => …`. */
function implicitParametersOf(c: Context, lambda: Node): ReturnType<typeof parameterSyntaxOf>[] {
  return lambda.children.flatMap((name, at) => {
    if (name.kind !== 'implicit_parameter') return [];
    const word = at > 0 ? c.bodies.textOf(lambda.children[at - 1]) : '';
    const passing: Passing =
      word === 'readonly' ? 'in' : word === 'ref' || word === 'out' || word === 'in' ? word : 'value';
    return { name, passing, isParams: false };
  });
}

function checkExpressionBody(c: Context, body: Node): Results {
  const value = checkExpression(c, body);
  const isStep = /fix_unary_expression$/.test(body.kind) && /^(\+\+|--)$/.test(body.tokens[0].kind);
  const isForgiven = body.kind === 'postfix_unary_expression' && STATEMENT_EXPRESSION.test(body.children[0].kind);
  const canBeVoid = STATEMENT_EXPRESSION.test(body.kind) || isStep || isForgiven;
  return value.kind === 'typed' && isVoid(value.type)
    ? { results: [], canBeVoid, canReturn: false }
    : { results: [value], canBeVoid, canReturn: true };
}

function checkBlockBody(c: Context, body: Node): Results {
  checkStatement(c, body);
  const returns = c.frame.enclosing.returns ?? [];
  const results = returns.filter((each) => each !== undefined);
  return {
    results,
    canBeVoid: results.length === 0,
    canReturn: returns.length === 0 ? !canEnd(c, body) : results.length === returns.length,
  };
}

/** §13.2: whether the end of a statement without `return` is reachable, as it is not in `{ throw e; }`. */
function canEnd(c: Context, node: Node): boolean {
  const { kind, children, tokens } = node;
  const isTrue = (condition: Node | undefined): boolean =>
    condition === undefined || c.bodies.textOf(condition) === 'true';
  switch (kind) {
    case 'throw_statement':
    case 'goto_statement':
    case 'continue_statement':
    case 'break_statement':
      return false;
    case 'block':
    case 'switch_section':
      return children
        .slice(
          Math.max(
            children.findLastIndex((each) => each.kind === 'labeled_statement'),
            0,
          ),
        )
        .every((each) => canEnd(c, each));
    case 'if_statement':
      return (children.length < 3 && !isTrue(children[0])) || children.slice(1).some((each) => canEnd(c, each));
    case 'while_statement':
      return !isTrue(children[0]) || breaksOut(lastChild(node));
    case 'do_statement':
      return breaksOut(children[0]) || (!isTrue(children[1]) && canEnd(c, children[0]));
    case 'for_statement': {
      const [from, to] = tokens.filter((each) => each.kind === ';');
      return (
        !isTrue(children.find(({ start }) => from.start < start && start < to.start)) || breaksOut(lastChild(node))
      );
    }
    case 'switch_statement':
      return (
        breaksOut(lastChild(node)) || !lastChild(node).children.some((section) => section.tokens[0].kind === 'default')
      );
    case 'try_statement': {
      const last = child(node, 'finally_clause');
      return (!last || canEnd(c, last)) && children.some((each) => each !== last && canEnd(c, each));
    }
    default:
      return /^(lock|using|fixed|checked|unsafe|labeled)_statement$|^(catch|finally)_clause$/.test(kind)
        ? canEnd(c, lastChild(node))
        : true;
  }
}

function breaksOut({ kind, children }: Node): boolean {
  if (kind === 'break_statement') return true;
  return !/^(while|do|for|foreach|switch)_statement$|_expression$/.test(kind) && children.some(breaksOut);
}
