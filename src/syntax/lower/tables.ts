/** Builds the node, scope and local tables of a lowered file. */
import { detached } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { identifierName } from '../lexer.js';
import { LocalColumn, NodeColumn, NONE, ScopeColumn, ScopeKind } from '../lowered.js';
import type { LocalKind, NodeFlag, NodeId, NodeKind, Role, ScopeFlag, ScopeId, Usage } from '../lowered.js';

/** Rows of integers in a buffer that grows. */
class Table {
  cells = new Int32Array(1024);
  count = 0;

  constructor(private readonly width: number) {}

  /** The index of the new row's first cell. */
  addRow(): number {
    const at = this.count++ * this.width;
    if (at + this.width > this.cells.length) {
      const larger = new Int32Array(this.cells.length * 4);
      larger.set(this.cells);
      this.cells = larger;
    }
    return at;
  }

  /** Adds a row of another table of this kind, and returns its id here. */
  copyRow(source: ArrayLike<number>, row: number): number {
    const at = this.addRow();
    for (let column = 0; column < this.width; column++) this.cells[at + column] = source[row * this.width + column];
    return this.count - 1;
  }

  get(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * this.width + column] = value;
  }

  toArray(): Int32Array {
    return this.cells.slice(0, this.count * this.width);
  }

  toNarrowestArray(): Int16Array | Int32Array {
    const { cells } = this;
    const narrow = new Int16Array(this.count * this.width);
    for (let at = 0; at < narrow.length; at++) {
      narrow[at] = cells[at];
      if (narrow[at] !== cells[at]) return this.toArray();
    }
    return narrow;
  }
}

export class Tables {
  readonly nodes = new Table(NodeColumn.Count);
  readonly scopes = new Table(ScopeColumn.Count);
  readonly locals = new Table(LocalColumn.Count);
  readonly lists: number[] = [];
  readonly names: string[] = [];
  private readonly nameIds = new Map<string, number>();

  intern(name: string): number {
    let id = this.nameIds.get(name);
    if (id === undefined) this.nameIds.set(name, (id = this.names.push(detached(name)) - 1));
    return id;
  }

  /** `@class` and `\u0041` are decoded, but a spelling that is already in the table needs no decoding. */
  private internSpelling(spelling: string): number {
    return this.nameIds.get(spelling) ?? this.intern(identifierName(spelling));
  }

  addNode(kind: NodeKind, span: Span, scope: ScopeId, left: NodeId, list?: readonly NodeId[]): NodeId {
    const id = this.nodes.count;
    const at = this.nodes.addRow();
    const { cells } = this.nodes;
    cells[at + NodeColumn.Bits] = kind;
    cells[at + NodeColumn.Start] = cells[at + NodeColumn.NameStart] = span.start;
    cells[at + NodeColumn.End] = cells[at + NodeColumn.NameEnd] = span.end;
    cells[at + NodeColumn.Name] = cells[at + NodeColumn.Parent] = cells[at + NodeColumn.Extra] = NONE;
    cells[at + NodeColumn.Scope] = scope;
    cells[at + NodeColumn.Left] = left;
    cells[at + NodeColumn.List] = list?.length ? this.addList(list, id) : NONE;
    // In `new A { 1, 2 }` two calls of `Add` share a receiver. Its parent is the first node that holds it.
    if (left !== NONE && this.nodes.get(left, NodeColumn.Parent) === NONE) this.nodes.set(left, NodeColumn.Parent, id);
    return id;
  }

  private addList(items: readonly NodeId[], parent: NodeId): number {
    const at = this.lists.push(items.length) - 1;
    for (const item of items) {
      this.lists.push(item);
      this.nodes.set(item, NodeColumn.Parent, parent);
    }
    return at;
  }

  kind(node: NodeId): NodeKind {
    return this.nodes.get(node, NodeColumn.Bits) & 31;
  }

  setName(node: NodeId, spelling: string, span?: Span): NodeId {
    this.nodes.set(node, NodeColumn.Name, this.internSpelling(spelling));
    if (span) {
      this.nodes.set(node, NodeColumn.NameStart, span.start);
      this.nodes.set(node, NodeColumn.NameEnd, span.end);
    }
    return node;
  }

  /** Sets the span of the whole node, and leaves that of its name. */
  widen(node: NodeId, { start, end }: Span): void {
    this.nodes.set(node, NodeColumn.Start, start);
    this.nodes.set(node, NodeColumn.End, end);
  }

  setExtra(node: NodeId, extra: number): NodeId {
    this.nodes.set(node, NodeColumn.Extra, extra);
    return node;
  }

  setRole(node: NodeId, role: Role): void {
    this.addBits(node, role << 5);
  }

  setUsage(node: NodeId, usage: Usage): void {
    this.addBits(node, usage << 9);
  }

  flag(node: NodeId, flag: NodeFlag): void {
    this.nodes.cells[node * NodeColumn.Count + NodeColumn.Flags] |= flag;
  }

  /** Flags the nodes from `first` on. */
  flagSince(first: NodeId, flag: NodeFlag): void {
    for (let node = first; node < this.nodes.count; node++) this.flag(node, flag);
  }

  private addBits(node: NodeId, bits: number): void {
    this.nodes.cells[node * NodeColumn.Count + NodeColumn.Bits] |= bits;
  }

  addScope(kind: ScopeKind, parent: ScopeId, owner = NONE): ScopeId {
    const at = this.scopes.addRow();
    const { cells } = this.scopes;
    cells[at + ScopeColumn.Bits] = kind;
    cells[at + ScopeColumn.Parent] = parent;
    cells[at + ScopeColumn.Owner] = owner;
    return this.scopes.count - 1;
  }

  scopeKind(scope: ScopeId): ScopeKind {
    return this.scopes.get(scope, ScopeColumn.Bits) & 15;
  }

  flagScope(scope: ScopeId, flag: ScopeFlag): ScopeId {
    this.scopes.cells[scope * ScopeColumn.Count + ScopeColumn.Bits] |= flag << 4;
    return scope;
  }

  addLocal(kind: LocalKind, name: string, start: number, scope: ScopeId, type: NodeId, value: NodeId): void {
    const at = this.locals.addRow();
    const { cells } = this.locals;
    cells[at + LocalColumn.Kind] = kind;
    cells[at + LocalColumn.Name] = this.intern(name);
    cells[at + LocalColumn.NameStart] = start;
    cells[at + LocalColumn.Scope] = scope;
    cells[at + LocalColumn.Type] = type;
    cells[at + LocalColumn.Value] = value;
  }

  /** Moves the locals from `first` on that a scope declares into its parent. */
  hoistLocals(first: number, scope: ScopeId): void {
    const parent = this.scopes.get(scope, ScopeColumn.Parent);
    for (let local = first; local < this.locals.count; local++) {
      if (this.locals.get(local, LocalColumn.Scope) === scope) this.locals.set(local, LocalColumn.Scope, parent);
    }
  }

  /**
   * Drops the blocks that declare nothing, so that lookups are short even in the last `else if` of thousands.
   * Returns the new id of each scope.
   */
  dropEmptyBlocks(): Int32Array {
    const { scopes, locals, nodes } = this;
    const declares = new Uint8Array(scopes.count);
    for (let local = 0; local < locals.count; local++) declares[locals.get(local, LocalColumn.Scope)] = 1;
    const newIds = new Int32Array(scopes.count);
    let kept = 1;
    for (let scope = 1; scope < scopes.count; scope++) {
      const bits = scopes.get(scope, ScopeColumn.Bits);
      const parent = newIds[scopes.get(scope, ScopeColumn.Parent)];
      newIds[scope] = bits === ScopeKind.Block && !declares[scope] ? parent : kept++;
      if (newIds[scope] === parent) continue;
      scopes.set(newIds[scope], ScopeColumn.Bits, bits);
      scopes.set(newIds[scope], ScopeColumn.Parent, parent);
      scopes.set(newIds[scope], ScopeColumn.Owner, scopes.get(scope, ScopeColumn.Owner));
    }
    scopes.count = kept;
    const renumber = (table: Table, column: number): void => {
      for (let row = 0; row < table.count; row++) table.set(row, column, newIds[table.get(row, column)]);
    };
    renumber(nodes, NodeColumn.Scope);
    renumber(locals, LocalColumn.Scope);
    return newIds;
  }
}
