/** Query expressions: the scopes of their range variables, and the methods that their clauses call. */
import { child, childAfter, lastChild, leafFrom, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NONE, Usage } from '../lowered.js';
import type { NodeId, ScopeId } from '../lowered.js';
import { markUsage } from './chains.js';
import type { Handlers, Lowering } from './lowering.js';
import { lowerType } from './types.js';

class Query {
  /** The scope around the query, which has none of its variables. */
  private readonly outside: ScopeId;
  private source: NodeId = NONE;
  /** Whether the next call is the first, made on the `b` of `from a in b` and not on an earlier call's result. */
  private isFirstCall = true;
  private variables: string[] = [];

  constructor(
    private readonly file: Lowering,
    private readonly whole: Node,
  ) {
    this.outside = file.scope;
  }

  lower(): void {
    const clauses = this.whole.children;
    clauses.forEach((clause, index) => this.clause(clause, clauses[index - 1], index));
    this.file.scope = this.outside;
  }

  private clause(clause: Node, previous: Node | undefined, index: number): void {
    switch (clause.kind) {
      case 'from_clause':
        return previous ? this.laterFrom(clause) : this.firstFrom(clause);
      case 'join_clause':
        return this.join(clause);
      case 'let_clause':
        this.lambdas([lastChild(clause)]);
        this.call('Select', clause, 1);
        return this.declare(clause.children[0], NONE);
      case 'where_clause':
        this.lambdas(clause.children);
        return this.call('Where', clause, 1);
      case 'order_by_clause':
        return this.orderBy(clause);
      case 'group_clause':
        this.lambdas(clause.children);
        return this.call('GroupBy', clause, this.isOnlyVariable(clause.children[0]) ? 1 : 2);
      case 'select_clause':
        return this.select(clause, index > 1 ? previous : undefined);
      default:
        // The name after `into`.
        this.file.scope = this.outside;
        this.variables = [];
        return this.declare(clause, NONE);
    }
  }

  /** `T x in items`: the variable and its type, which makes the compiler call `Cast`. */
  private range(clause: Node, lowerItems: (items: Node) => NodeId): { name: Node; type: NodeId; items: NodeId } {
    const at = clause.children.indexOf(childAfter(clause, 'in') ?? clause);
    const type = at > 1 ? lowerType(this.file, clause.children[0], Usage.Variable) : NONE;
    const items = lowerItems(clause.children[at]);
    if (type !== NONE || this.source === NONE) markUsage(this.file, items, Usage.Queried);
    if (type !== NONE) this.file.implicitCall('Cast', token(clause, 'in') ?? clause, 0, items);
    return { name: clause.children[at - 1], type, items };
  }

  private firstFrom(clause: Node): void {
    const { name, type, items } = this.range(clause, (node) => this.file.value(node));
    this.source = items;
    this.isFirstCall = type === NONE;
    this.declare(name, type);
  }

  private laterFrom(clause: Node): void {
    const { name, type } = this.range(clause, (node) => this.file.inBlock(() => this.file.value(node)));
    this.call('SelectMany', clause, 2);
    this.declare(name, type);
  }

  private join(clause: Node): void {
    const { file } = this;
    const { name, type } = this.range(clause, (node) => file.within(this.outside, () => file.value(node)));
    const into = child(clause, 'join_into_clause');
    const [outerKey, innerKey] = clause.children.slice(into ? -3 : -2);
    this.lambdas([outerKey]);
    file.within(this.outside, () => {
      file.openBlock();
      file.declare(LocalKind.Range, name, type);
      this.lambdas([innerKey]);
    });
    this.call(into ? 'GroupJoin' : 'Join', clause, 4);
    if (into) this.declare(into.children[0], NONE);
    else this.declare(name, type);
  }

  private orderBy(clause: Node): void {
    clause.children.forEach((key, index) => {
      this.lambdas([key]);
      const direction = leafFrom(this.file.tree, key.end)?.kind === 'descending' ? 'Descending' : '';
      const cause = index === 0 ? clause.tokens[0] : clause.tokens.findLast(({ end }) => end <= key.start);
      this.call(`${index === 0 ? 'Order' : 'Then'}By${direction}`, cause ?? clause, 1);
    });
  }

  /** `Select` is not called in `from a in b from c in d select e`, nor in `from a in b where c select a`. */
  private select(clause: Node, previous: Node | undefined): void {
    this.lambdas(clause.children);
    const isFolded = previous?.kind === 'from_clause' || previous?.kind === 'join_clause';
    const isDropped = previous?.kind.endsWith('_clause') && this.isOnlyVariable(clause.children[0]);
    if (!isFolded && !isDropped) this.call('Select', clause, 1);
  }

  private isOnlyVariable(node: Node): boolean {
    return this.variables.length === 1 && node.kind === 'identifier' && this.file.nameOf(node) === this.variables[0];
  }

  private lambdas(bodies: readonly Node[]): void {
    for (const body of bodies) this.file.inBlock(() => this.file.visit(body));
  }

  private call(name: string, cause: Node, argumentCount: number): void {
    const call = this.file.implicitCall(name, cause.tokens[0] ?? cause, argumentCount, this.source, this.isFirstCall);
    this.file.tables.widen(call, this.whole);
    this.isFirstCall = false;
  }

  private declare(name: Node, type: NodeId): void {
    this.file.openBlock();
    this.file.declare(LocalKind.Range, name, type);
    this.variables.push(this.file.nameOf(name));
  }
}

export const QUERIES: Handlers = { query_expression: (file, node) => new Query(file, node).lower() };
