/** Fills in the stub of each kept type with the rows that the type had before the edit. */
import { contains } from '../../base/span.js';
import type { Lowering } from '../lower/lowering.js';
import { LocalColumn, NodeColumn, NONE, ScopeColumn, ScopeKind } from '../lowered.js';
import type { Lowered, NodeId, TypeDeclaration } from '../lowered.js';
import { Syntax } from '../syntax.js';
import type { KeptType } from './kept-types.js';
import { movedType } from './moved-type.js';

const shiftOf = ({ start, type }: KeptType): number => start - type.start;

class Copy {
  private readonly old: Syntax;
  /** The new id of each scope, node and name, by its id before the edit. */
  private readonly scopeIds: Int32Array;
  private readonly nodeIds: Int32Array;
  private readonly nameIds: Int32Array;
  /** The kept type that each old scope is part of. */
  private readonly owners: (KeptType | undefined)[];

  constructor(
    private readonly file: Lowering,
    lowered: Lowered,
    private readonly stubs: ReadonlyMap<KeptType, TypeDeclaration>,
  ) {
    this.old = new Syntax(lowered);
    this.scopeIds = new Int32Array(this.old.scopeCount);
    this.nodeIds = new Int32Array(this.old.nodeCount).fill(NONE);
    this.nameIds = new Int32Array(lowered.names.length).fill(NONE);
    this.owners = new Array(this.old.scopeCount).fill(undefined);
  }

  run(): void {
    this.copyScopes();
    this.copyNodes();
    this.copyLocals();
    this.copyHoles();
    this.copyDeclarations();
  }

  private node(old: NodeId): NodeId {
    return old === NONE ? NONE : this.nodeIds[old];
  }

  private name(old: number): number {
    if (old !== NONE && this.nameIds[old] === NONE)
      this.nameIds[old] = this.file.tables.intern(this.old.data.names[old]);
    return old === NONE ? NONE : this.nameIds[old];
  }

  /** In `/// <see cref="B"/> class A { }`, `B` is in the scope of `A` but outside its text, and was lowered anew. */
  private ownerOf(scope: number, offset: number): KeptType | undefined {
    const owner = this.owners[scope];
    return owner && offset >= owner.type.start ? owner : undefined;
  }

  private copyScopes(): void {
    const { old, owners, scopeIds } = this;
    for (const [kept, stub] of this.stubs) {
      // A type's header scope comes just before its own.
      for (const back of [0, 1]) {
        owners[kept.type.scope - back] = kept;
        scopeIds[kept.type.scope - back] = stub.scope - back;
      }
    }
    for (let scope = 1; scope < old.scopeCount; scope++) {
      const parent = old.scopeParent(scope);
      if (!owners[parent]) continue;
      owners[scope] = owners[parent];
      scopeIds[scope] = this.file.tables.scopes.copyRow(old.data.scopes, scope);
      this.file.tables.scopes.set(scopeIds[scope], ScopeColumn.Parent, scopeIds[parent]);
    }
  }

  private copyNodes(): void {
    const { old } = this;
    const { nodes, lists } = this.file.tables;
    for (let node = 0; node < old.nodeCount; node++) {
      const owner = this.ownerOf(old.scope(node), old.start(node));
      if (!owner) continue;
      const copy = (this.nodeIds[node] = nodes.copyRow(old.data.nodes, node));
      for (let column = NodeColumn.Start; column <= NodeColumn.NameEnd; column++) {
        nodes.set(copy, column, nodes.get(copy, column) + shiftOf(owner));
      }
      nodes.set(copy, NodeColumn.Name, this.name(old.nameId(node)));
      nodes.set(copy, NodeColumn.Scope, this.scopeIds[old.scope(node)]);
      nodes.set(copy, NodeColumn.Left, this.node(old.left(node)));
      const list = nodes.get(copy, NodeColumn.List);
      if (list === NONE) continue;
      const length = old.data.lists[list];
      nodes.set(copy, NodeColumn.List, lists.push(length) - 1);
      for (let item = 1; item <= length; item++) lists.push(this.node(old.data.lists[list + item]));
    }
    for (let node = 0; node < old.nodeCount; node++) {
      if (this.nodeIds[node] !== NONE) nodes.set(this.nodeIds[node], NodeColumn.Parent, this.node(old.parent(node)));
    }
  }

  private copyLocals(): void {
    const { old } = this;
    const { locals } = this.file.tables;
    for (let local = 0; local < old.localCount; local++) {
      const owner = this.ownerOf(old.localScope(local), old.localStart(local));
      if (!owner) continue;
      const copy = locals.copyRow(old.data.locals, local);
      locals.set(copy, LocalColumn.Name, this.name(old.localNameId(local)));
      locals.set(copy, LocalColumn.NameStart, old.localStart(local) + shiftOf(owner));
      locals.set(copy, LocalColumn.Scope, this.scopeIds[old.localScope(local)]);
      locals.set(copy, LocalColumn.Type, this.node(old.localType(local)));
      locals.set(copy, LocalColumn.Value, this.node(old.localValue(local)));
    }
  }

  private copyHoles(): void {
    const { holes } = this.old.data;
    const allKept = [...this.stubs.keys()];
    for (let at = 0; at < holes.length; at += 2) {
      const owner = allKept.find(({ type }) => contains(type, holes[at]));
      if (owner) this.file.holes.push(holes[at] + shiftOf(owner), holes[at + 1] + shiftOf(owner));
    }
  }

  private copyDeclarations(): void {
    const { types, tables } = this.file;
    const stubs = new Set(this.stubs.values());
    const copies = this.old.data.types.flatMap((type) => {
      const owner = this.owners[type.scope];
      return owner ? [movedType(type, shiftOf(owner), this.scopeIds[type.scope], this.nodeIds)] : [];
    });
    const all = [...types.splice(0).filter((type) => !stubs.has(type)), ...copies].sort((a, b) => a.start - b.start);
    for (const type of all) {
      tables.scopes.set(type.scope - 1, ScopeColumn.Owner, types.length);
      tables.scopes.set(type.scope, ScopeColumn.Owner, types.push(type) - 1);
    }
    for (let scope = 1; scope < tables.scopes.count; scope++) {
      if (tables.scopeKind(scope) !== ScopeKind.Initializer) continue;
      const type = tables.scopes.get(scope, ScopeColumn.Parent);
      tables.scopes.set(scope, ScopeColumn.Owner, tables.scopes.get(type, ScopeColumn.Owner));
    }
  }
}

/** False where a stub is no longer an outermost type, as after an edit that put `/*` or `class Outer {` before it. */
export function copyTypes(file: Lowering, lowered: Lowered, kept: readonly KeptType[]): boolean {
  const { tables } = file;
  const byStart = new Map(file.types.map((type) => [type.start, type]));
  const stubs = new Map<KeptType, TypeDeclaration>();
  for (const each of kept) {
    const stub = byStart.get(each.start);
    if (stub?.end !== each.end) return false;
    if (tables.scopeKind(tables.scopes.get(stub.scope, ScopeColumn.Parent)) === ScopeKind.Type) return false;
    stubs.set(each, stub);
  }
  new Copy(file, lowered, stubs).run();
  return true;
}
