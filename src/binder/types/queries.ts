/** Query expressions, translated into the calls that they stand for (§12.20.3). */
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { child, childAfter, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { anonymousType } from './compiler-made.js';
import type { Context } from './context.js';
import { settle } from './convert.js';
import { checkExpression, checkOperand } from './expressions.js';
import { argumentsOf } from './facts.js';
import { callImplicitly } from './invocations.js';
import { rememberBodies } from './lambdas.js';
import { receiverOf, receiverOfType } from './member-access.js';
import { byValue } from './value.js';
import type { LambdaValue, Receiver, TypedValue, Value } from './value.js';

/** The range variables that one lambda parameter holds. Several travel in pairs of an anonymous type (§12.20.3.8). */
type Variables = readonly Node[];

const TRANSPARENT = '<>h__TransparentIdentifier';

class Query {
  private source: Receiver;
  private variables: Variables;

  constructor(
    private readonly c: Context,
    private readonly whole: Node,
  ) {
    const [first] = whole.children;
    this.source = this.itemsOf(first);
    this.variables = [variableOf(first)];
  }

  check(): TypedValue {
    const clauses = this.whole.children;
    for (let at = 1; at < clauses.length; at++) {
      const [previous, clause, next] = [clauses[at - 1], clauses[at], clauses.at(at + 1)];
      if (clause.kind === 'from_clause' || clause.kind === 'join_clause') {
        const select = next?.kind === 'select_clause' ? clauses[++at] : undefined;
        this.combine(clause, select);
      } else this.clause(clause, at === 1 || !previous.kind.endsWith('_clause'));
    }
    return this.c.typed(this.whole, this.source.type);
  }

  private clause(clause: Node, isOnly: boolean): void {
    const { c, variables } = this;
    const { children, tokens } = clause;
    const of = (node: Node): LambdaValue => this.lambda(node, [variables], () => checkExpression(c, node));
    switch (clause.kind) {
      case 'let_clause': {
        const value = lastChild(clause);
        this.variables = [...variables, children[0]];
        const all = this.variables;
        const pair = (): Value => {
          c.declare(children[0], settle(c, checkExpression(c, value)).type);
          return this.carry(value, all);
        };
        return this.call('Select', tokens[0], [this.lambda(value, [variables], pair)]);
      }
      case 'where_clause':
        return this.call('Where', tokens[0], [of(children[0])]);
      case 'order_by_clause':
        return children.forEach((key, at) => {
          const direction = tokens.find(({ start }) => start >= key.end)?.kind === 'descending' ? 'Descending' : '';
          const cause = at === 0 ? tokens[0] : (tokens.findLast(({ end }) => end <= key.start) ?? clause);
          this.call(`${at === 0 ? 'Order' : 'Then'}By${direction}`, cause, [of(key)]);
        });
      case 'group_clause':
        if (!this.isOnlyVariable(children[0]))
          return this.call('GroupBy', tokens[0], [of(children[1]), of(children[0])]);
        return this.call('GroupBy', tokens[0], [of(children[1])]);
      case 'select_clause':
        // §12.20.3.4: only `from a in b select a` keeps a `Select` that changes nothing.
        return isOnly || !this.isOnlyVariable(children[0])
          ? this.call('Select', tokens[0], [of(children[0])])
          : undefined;
      default:
        // The name after `into`.
        this.variables = [clause];
    }
  }

  /** A later `from`, or a `join`. A `select` right after it becomes its last argument. */
  private combine(clause: Node, select: Node | undefined): void {
    const { c, variables: outer } = this;
    const into = child(clause, 'join_into_clause')?.children[0];
    const added = into ?? variableOf(clause);
    const all = (this.variables = [...outer, added]);
    const result = this.lambda(select ?? clause, [outer, [added]], () =>
      select ? checkExpression(c, select.children[0]) : this.carry(clause, all),
    );
    if (clause.kind === 'from_clause') {
      return this.call('SelectMany', clause.tokens[0], [
        this.lambda(lastChild(clause), [outer], () => this.itemsOf(clause).value),
        result,
      ]);
    }
    const [outerKey, innerKey] = clause.children.slice(into ? -3 : -2);
    const keys = [
      this.lambda(outerKey, [outer], () => checkExpression(c, outerKey)),
      this.lambda(innerKey, [[variableOf(clause)]], () => checkExpression(c, innerKey)),
    ];
    this.call(into ? 'GroupJoin' : 'Join', clause.tokens[0], [this.itemsOf(clause).value, ...keys, result]);
  }

  /** The `items` of `T x in items`, after the `Cast<T>()` that a written type calls for. */
  private itemsOf(clause: Node): Receiver {
    const { c } = this;
    const node = childAfter(clause, 'in') ?? lastChild(clause);
    const operand = checkOperand(c, node);
    const items =
      operand.kind === 'type'
        ? receiverOfType(c, node, operand.type, 'type')
        : receiverOf(c, operand.kind === 'namespace' ? c.unknown(node) : operand);
    if (clause.children.indexOf(node) < 2) return items;
    return receiverOfType(
      c,
      node,
      callImplicitly(c, items, 'Cast', token(clause, 'in') ?? clause, [], [c.typeNamed(clause.children[0])]),
    );
  }

  private isOnlyVariable(node: Node): boolean {
    const { bodies } = this.c;
    return (
      this.variables.length === 1 &&
      node.kind === 'identifier' &&
      bodies.nameOf(node) === bodies.nameOf(this.variables[0])
    );
  }

  private carry(span: Span, variables: Variables): Value {
    const { c } = this;
    const members = variables.map((each) => ({
      name: c.bodies.nameOf(each),
      type: c.variableAt(each.start)?.type ?? UNKNOWN,
    }));
    const pair = members.reduce((earlier, added) => ({
      name: TRANSPARENT,
      type: anonymousType(c.compilation, [earlier, added]),
    }));
    return c.typed(span, pair.type);
  }

  private lambda(span: Span, parameters: readonly Variables[], body: () => Value): LambdaValue {
    const { c } = this;
    const check = (types: readonly Type[]): { results: Value[]; canBeVoid: boolean; canReturn: boolean } => {
      parameters.forEach((variables, at) => {
        let held = types[at];
        for (const each of variables.slice(1).reverse()) {
          const [earlier = UNKNOWN, last = UNKNOWN] = argumentsOf(held);
          c.declare(each, last);
          held = earlier;
        }
        c.declare(variables[0], held);
      });
      return { results: [body()], canBeVoid: false, canReturn: true };
    };
    return {
      kind: 'lambda',
      span,
      passings: parameters.map(() => 'value'),
      bind: rememberBodies(c, () => ({}), check, span),
    };
  }

  private call(name: string, cause: Span, list: readonly Value[]): void {
    const { c, source } = this;
    this.source = receiverOfType(c, source.value.span, callImplicitly(c, source, name, cause, list.map(byValue)));
  }
}

/** The `x` of `from T x in items` or `join T x in items`. */
function variableOf(clause: Node): Node {
  return clause.children[clause.children.indexOf(childAfter(clause, 'in') ?? lastChild(clause)) - 1];
}

export function checkQuery(c: Context, node: Node): TypedValue {
  return new Query(c, node).check();
}
