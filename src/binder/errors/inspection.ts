/**
 * A member that has been checked, as the rules in `rules.ts` see it. Their errors decide no type and no overload, so
 * they are looked for only when errors are asked for.
 */
import type { Span } from '../../base/span.js';
import type { LocalSymbol, Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { spanKey } from '../../syntax/bodies.js';
import type { Unit } from '../../syntax/bodies.js';
import { NONE } from '../../syntax/lowered.js';
import { token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { Context } from '../types/context.js';
import type { ConstructedMember, Use } from '../use.js';
import { isWrittenAt } from '../written.js';

export type ResolvedUse = Use & { readonly chosen: ConstructedMember };

export type Rule = (it: Inspection, node: Node) => void;

const FUNCTIONS = /^(lambda_expression|anonymous_method_expression|local_function_statement)$/;

export class Inspection {
  /** Each before its parts. What `nameof` is given is left out. */
  readonly nodes: Node[];
  private readonly parents = new Map<Node, Node>();
  private readonly uses = new Map<number, ResolvedUse>();
  private readonly undecided = new Set<number>();
  private readonly conversions = new Set<number>();

  constructor(
    readonly c: Context,
    readonly unit: Unit,
    private readonly checked: {
      readonly types: ReadonlyMap<number, Type>;
      readonly uses: readonly Use[];
      readonly trees: readonly Span[];
    },
  ) {
    for (const use of checked.uses) {
      if (use.kind === 'conversion') this.conversions.add(spanKey(use.whole));
      else if (!isResolved(use)) this.undecided.add(spanKey(use.whole));
      else if (use.kind !== 'implicit') this.uses.set(spanKey(use.whole), use);
    }
    this.nodes = [unit.node];
    for (const node of this.nodes) {
      for (const part of this.partsOf(node).filter(({ start }) => start < unit.end)) {
        this.parents.set(part, node);
        this.nodes.push(part);
      }
    }
  }

  /** The lambdas that are expression trees. */
  get trees(): readonly Span[] {
    return this.checked.trees;
  }

  partsOf(node: Node): readonly Node[] {
    const isNameof = node.kind === 'invocation_expression' && this.isSpelled(node.children[0], 'nameof');
    return isNameof || node.kind === 'ERROR' ? [] : node.children;
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The nearest node around `node` that passes a test. */
  around(node: Node, test: (outer: Node) => boolean): Node | undefined {
    let outer = this.parents.get(node);
    while (outer && !test(outer)) outer = this.parents.get(outer);
    return outer;
  }

  /** The lambda or the local function that a node is in. */
  functionAround(node: Node): Node | undefined {
    return this.around(node, ({ kind }) => FUNCTIONS.test(kind));
  }

  typeOf(node: Span): Type {
    return this.checked.types.get(spanKey(node)) ?? UNKNOWN;
  }

  /** The member that an expression accesses, calls or creates with. An `argument` has the span of its value. */
  useOf(node: Node): ResolvedUse | undefined {
    const isWrapper = node.children.length === 1 && node.tokens.length === 0 && node.kind !== 'attribute';
    return isWrapper ? undefined : this.uses.get(spanKey(node));
  }

  isUndecided(node: Node): boolean {
    return this.undecided.has(spanKey(node));
  }

  isConvertedByOperator(node: Node): boolean {
    return this.conversions.has(spanKey(node));
  }

  localOf(node: Node): LocalSymbol | undefined {
    const name = node.kind === 'identifier' ? this.c.bodies.nameAt(node.start) : NONE;
    const { status, symbol } = name === NONE ? { status: undefined, symbol: undefined } : this.c.binder.bind(name);
    return status === 'found' && symbol?.kind === 'local' ? symbol : undefined;
  }

  isSpelled(node: Span, word: string): boolean {
    return node.end - node.start === word.length && this.c.bodies.textOf(node) === word;
  }

  /** Markup's scaffolding is not the code that the compiler gets, so nothing in it is an error. */
  error(code: string, span: Span, message: string, cause = span): void {
    const first = { start: span.start, end: span.start + 1 };
    if ([first, span, cause].every((each) => isWrittenAt(this.c.binder, each))) this.c.error(code, span, message);
  }
}

function isResolved(use: Use): use is ResolvedUse {
  return use.status === 'resolved' && use.chosen !== undefined;
}

/** `(a)` and `a!` are `a`. */
export function isTransparent(node: Node): boolean {
  return node.kind === 'parenthesized_expression' || (node.kind === 'postfix_unary_expression' && !!token(node, '!'));
}

export function bare(node: Node): Node {
  let inner = node;
  while (isTransparent(inner)) [inner] = inner.children;
  return inner;
}
