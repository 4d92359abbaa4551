/** The state of lowering one file, and the walk that hands each node to its handler. */
import { detached } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { Node, Tree } from '../parser/tree.js';
import { identifierName } from '../lexer.js';
import { checkNesting } from '../limits.js';
import { NodeFlag, NodeKind, NONE, ScopeFlag, ScopeKind } from '../lowered.js';
import type { ExternAlias, Identifier, LocalKind, NamespaceDeclaration, NodeId, Role } from '../lowered.js';
import type { ScopeId, TypeDeclaration, UsingDirective } from '../lowered.js';
import { lowerAlternatives } from './alternatives.js';
import { literalType } from './literals.js';
import { Tables } from './tables.js';

/** Lowers a statement, an expression or a pattern. It returns the node that stands for its value, if there is one. */
export type Handler = (file: Lowering, node: Node) => NodeId | void;

export type Handlers = Readonly<Record<string, Handler>>;

export class Lowering {
  readonly tables = new Tables();
  readonly holes: number[] = [];
  readonly namespaces: NamespaceDeclaration[] = [];
  readonly usings: UsingDirective[] = [];
  readonly externAliases: ExternAlias[] = [];
  readonly types: TypeDeclaration[] = [];
  readonly friends: string[] = [];
  topLevel: ScopeId = NONE;
  scope: ScopeId = this.tables.addScope(ScopeKind.File, NONE);
  /** In a property's accessors, where `field` may be a keyword. */
  hasBackingField = false;
  /** Where `await` is a keyword. */
  isAsync = false;
  /** In an attribute: declares the parameters that only `nameof` sees there. */
  declareForNameof: (() => void) | undefined;
  private depth = 0;

  constructor(
    readonly text: string,
    readonly tree: Tree,
    private readonly handlers: ReadonlyMap<string, Handler>,
  ) {}

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  nameOf(span: Span): string {
    return identifierName(this.textOf(span));
  }

  identifier(span: Span): Identifier {
    return { name: detached(this.nameOf(span)), start: span.start, end: span.end };
  }

  /** Lowers the names in a node. One that has no handler only holds others, such as `a + b` or `return a;`. */
  visit(node: Node): NodeId {
    const handler = this.handlers.get(node.kind);
    if (handler) {
      this.descend(node);
      const result = handler(this, node) ?? NONE;
      this.ascend();
      return result;
    }
    // A loop, since a chain of operators is a tree as deep as it is long.
    const pending = node.children.toReversed();
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (this.handlers.has(next.kind)) this.visit(next);
      else for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
    }
    return NONE;
  }

  visitAll(nodes: readonly Node[]): void {
    for (const node of nodes) this.visit(node);
  }

  /** Like `visit`, for an expression that another node needs as an operand. */
  value(node: Node): NodeId {
    if (node.kind === 'this') return this.add(NodeKind.This, node);
    if (node.kind === 'base') return this.add(NodeKind.Base, node);
    const lowered = lowerAlternatives(this, node) ?? this.visit(node);
    if (lowered !== NONE) return lowered;
    const type = literalType(node, this.text);
    return type ? this.tables.setName(this.add(NodeKind.Literal, node), type) : this.add(NodeKind.Opaque, node);
  }

  descend(node: Span): void {
    checkNesting(++this.depth, node.start);
  }

  ascend(): void {
    this.depth--;
  }

  add(kind: NodeKind, span: Span, left: NodeId = NONE, list?: readonly NodeId[]): NodeId {
    return this.tables.addNode(kind, span, this.scope, left, list);
  }

  /** Gives a `Name`, `Member` or `AliasMember` its identifier and role. */
  name(node: NodeId, identifier: Span, role: Role): NodeId {
    this.tables.setName(node, this.textOf(identifier), identifier);
    this.tables.setRole(node, role);
    if (this.text[identifier.start] === '@') this.tables.flag(node, NodeFlag.Verbatim);
    return node;
  }

  /** A call that the compiler writes, such as `GetEnumerator` for `foreach`. See `NodeFlag.Approximate`. */
  implicitCall(
    name: string,
    cause: Span,
    argumentCount: number,
    receiver: NodeId,
    isExact = receiver !== NONE,
  ): NodeId {
    const call = this.add(
      NodeKind.ImplicitCall,
      cause,
      receiver === NONE ? this.add(NodeKind.Opaque, cause) : receiver,
    );
    this.tables.setExtra(this.tables.setName(call, name), argumentCount);
    if (!isExact) this.tables.flag(call, NodeFlag.Approximate);
    return call;
  }

  /** The `B` of `new A { B = 1 }` or `is { B: 1 }`: not looked up in the scopes, but maybe an extension property. */
  implicitProperty(identifier: Span, receiver: NodeId): void {
    this.implicitCall(this.textOf(identifier), identifier, NONE, receiver);
  }

  declare(kind: LocalKind, identifier: Span, type: NodeId = NONE, value: NodeId = NONE): void {
    this.tables.addLocal(kind, this.nameOf(identifier), identifier.start, this.scope, type, value);
  }

  /** Opens a block in the current scope. It lasts until the `within` or `inBlock` around it ends. */
  openBlock(isStatic = false): ScopeId {
    this.scope = this.tables.addScope(ScopeKind.Block, this.scope);
    return isStatic ? this.tables.flagScope(this.scope, ScopeFlag.Static) : this.scope;
  }

  within<T>(scope: ScopeId, lower: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = lower();
    this.scope = outer;
    return result;
  }

  inBlock<T>(lower: () => T, isStatic = false): T {
    const outer = this.scope;
    this.openBlock(isStatic);
    const result = lower();
    this.scope = outer;
    return result;
  }
}
