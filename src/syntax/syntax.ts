import type { Span } from '../base/span.js';
import { LocalColumn, NodeColumn, NodeKind, NONE, ScopeColumn } from './lowered.js';
import type {
  LocalId,
  LocalKind,
  Lowered,
  NodeFlag,
  NodeId,
  Role,
  ScopeFlag,
  ScopeId,
  ScopeKind,
  Usage,
} from './lowered.js';

const EMPTY_LIST = new Int32Array(0);

/** Reads the tables of a lowered file. There is one for each distinct live text, so it can key a cache. */
export class Syntax {
  readonly nodeCount: number;
  readonly scopeCount: number;
  readonly localCount: number;
  private readonly nodes: Lowered['nodes'];

  constructor(
    readonly data: Lowered,
    /** Its key in the cache, if it has one. Equal keys mean equal data. */
    readonly contentKey?: string,
    /** The text that was parsed. Without it, its `Bodies` are empty. */
    readonly liveText?: () => string,
  ) {
    this.nodes = data.nodes;
    this.nodeCount = data.nodes.length / NodeColumn.Count;
    this.scopeCount = data.scopes.length / ScopeColumn.Count;
    this.localCount = data.locals.length / LocalColumn.Count;
  }

  kind(node: NodeId): NodeKind {
    return this.cell(node, NodeColumn.Bits) & 31;
  }

  role(node: NodeId): Role {
    return (this.cell(node, NodeColumn.Bits) >> 5) & 15;
  }

  usage(node: NodeId): Usage {
    return (this.cell(node, NodeColumn.Bits) >> 9) & 31;
  }

  has(node: NodeId, flag: NodeFlag): boolean {
    return (this.cell(node, NodeColumn.Flags) & flag) !== 0;
  }

  /** Whether the node is an identifier: a `Name`, `Member` or `AliasMember`. */
  isName(node: NodeId): boolean {
    return this.kind(node) <= NodeKind.AliasMember;
  }

  isImplicitProperty(node: NodeId): boolean {
    return this.kind(node) === NodeKind.ImplicitCall && this.extra(node) === NONE;
  }

  start(node: NodeId): number {
    return this.cell(node, NodeColumn.Start);
  }

  end(node: NodeId): number {
    return this.cell(node, NodeColumn.End);
  }

  nameStart(node: NodeId): number {
    return this.cell(node, NodeColumn.NameStart);
  }

  nameEnd(node: NodeId): number {
    return this.cell(node, NodeColumn.NameEnd);
  }

  nameSpan(node: NodeId): Span {
    return { start: this.nameStart(node), end: this.nameEnd(node) };
  }

  /** An index into `data.names`, or NONE. */
  nameId(node: NodeId): number {
    return this.cell(node, NodeColumn.Name);
  }

  name(node: NodeId): string {
    const id = this.nameId(node);
    return id === NONE ? '' : this.data.names[id];
  }

  scope(node: NodeId): ScopeId {
    return this.cell(node, NodeColumn.Scope);
  }

  left(node: NodeId): NodeId {
    return this.cell(node, NodeColumn.Left);
  }

  parent(node: NodeId): NodeId {
    return this.cell(node, NodeColumn.Parent);
  }

  extra(node: NodeId): number {
    return this.cell(node, NodeColumn.Extra);
  }

  /** A name's arity, or a call's number of arguments. */
  listLength(node: NodeId): number {
    const at = this.cell(node, NodeColumn.List);
    return at === NONE ? 0 : this.data.lists[at];
  }

  list(node: NodeId): Int32Array {
    const at = this.cell(node, NodeColumn.List);
    return at === NONE ? EMPTY_LIST : this.data.lists.subarray(at + 1, at + 1 + this.data.lists[at]);
  }

  /** The name after this node's dot or `::`, or NONE. */
  next(node: NodeId): NodeId {
    const parent = this.parent(node);
    return parent !== NONE && this.isName(parent) && this.left(parent) === node ? parent : NONE;
  }

  /** The `Call` that invokes this node, or NONE. */
  callOf(node: NodeId): NodeId {
    const parent = this.parent(node);
    return parent !== NONE && this.kind(parent) === NodeKind.Call && this.left(parent) === node ? parent : NONE;
  }

  scopeKind(scope: ScopeId): ScopeKind {
    return this.data.scopes[scope * ScopeColumn.Count + ScopeColumn.Bits] & 15;
  }

  scopeHas(scope: ScopeId, flag: ScopeFlag): boolean {
    return ((this.data.scopes[scope * ScopeColumn.Count + ScopeColumn.Bits] >> 4) & flag) !== 0;
  }

  scopeParent(scope: ScopeId): ScopeId {
    return this.data.scopes[scope * ScopeColumn.Count + ScopeColumn.Parent];
  }

  /** From `scope` outward. */
  scopesAround(scope: ScopeId): ScopeId[] {
    const scopes = [];
    for (let at = scope; at !== NONE; at = this.scopeParent(at)) scopes.push(at);
    return scopes;
  }

  scopeOwner(scope: ScopeId): number {
    return this.data.scopes[scope * ScopeColumn.Count + ScopeColumn.Owner];
  }

  localKind(local: LocalId): LocalKind {
    return this.localCell(local, LocalColumn.Kind);
  }

  localNameId(local: LocalId): number {
    return this.localCell(local, LocalColumn.Name);
  }

  localStart(local: LocalId): number {
    return this.localCell(local, LocalColumn.NameStart);
  }

  localScope(local: LocalId): ScopeId {
    return this.localCell(local, LocalColumn.Scope);
  }

  localType(local: LocalId): NodeId {
    return this.localCell(local, LocalColumn.Type);
  }

  localValue(local: LocalId): NodeId {
    return this.localCell(local, LocalColumn.Value);
  }

  private cell(node: NodeId, column: NodeColumn): number {
    return this.nodes[node * NodeColumn.Count + column];
  }

  private localCell(local: LocalId, column: LocalColumn): number {
    return this.data.locals[local * LocalColumn.Count + column];
  }
}
