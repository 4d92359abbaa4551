/**
 * The whole of a file's bodies: its syntax tree, and the way from there to the lowered tables. The tree is
 * unpacked when a body is first asked for, so a run that needs no type pays nothing.
 */
import { firstIndexWhere, getOrAdd } from '../base/collections.js';
import type { Span } from '../base/span.js';
import { identifierName } from './lexer.js';
import { MAX_FILE_LENGTH } from './limits.js';
import { NodeFlag, NodeKind, NONE } from './lowered.js';
import type { NodeId, ScopeId, TypeDeclaration } from './lowered.js';
import { unpackTree } from './packed-tree.js';
import { regroupPatterns } from './parser/misreadings/pattern-precedence.js';
import { lastChild, newNode } from './parser/tree.js';
import type { Node } from './parser/tree.js';
import type { Syntax } from './syntax.js';

/** What is checked in one go: a member, a type's header, a directive, or all the top-level statements. */
export interface Unit extends Span {
  readonly node: Node;
  /** Of the type that it is in or that it heads, or else of the namespace or the top-level statements. */
  readonly scope: ScopeId;
  /** Where it is a type's header. */
  readonly declaration?: TypeDeclaration;
}

const MEMBER_LISTS = new Set(['declaration_list', 'enum_member_declaration_list', 'extension_body']);

/** A tree takes a hundred times the memory of its text, so only the latest are kept. */
const MAX_KEPT_LENGTH = 1_000_000;

const kept = new Map<Syntax, Bodies>();
let keptLength = 0;

export function bodiesOf(syntax: Syntax): Bodies {
  return getOrAdd(kept, syntax, () => {
    for (const [old, { text }] of kept) {
      if (keptLength <= MAX_KEPT_LENGTH) break;
      kept.delete(old);
      keptLength -= text.length;
    }
    const bodies = new Bodies(syntax);
    keptLength += bodies.text.length;
    return bodies;
  });
}

const unitSpans = new WeakMap<Syntax, readonly Span[]>();

/** They are kept when the tree is not. */
export function unitSpansOf(syntax: Syntax): readonly Span[] {
  return getOrAdd(unitSpans, syntax, () => bodiesOf(syntax).units.map(({ start, end }) => ({ start, end })));
}

/** The spans are in order. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstIndexWhere(spans.length, (at) => spans[at].start > offset) - 1];
  return span && offset < span.end ? span : undefined;
}

export function spanKey({ start, end }: Span): number {
  return start * (MAX_FILE_LENGTH + 1) + end;
}

export class Bodies {
  readonly text: string;
  /** In the order of the text. */
  readonly units: Unit[] = [];
  private readonly names = new Map<number, NodeId>();
  private readonly types = new Map<number, NodeId>();
  private readonly calls = new Map<number, NodeId>();
  private readonly implicitCalls = new Map<string, NodeId>();
  private sortedNames?: readonly NodeId[];

  constructor(private readonly syntax: Syntax) {
    this.text = (syntax.data.isRefused ? undefined : syntax.liveText?.()) ?? '';
    if (!this.text) return;
    const root = unpackTree(syntax.data.tree);
    regroupPatterns(root);
    for (let node = 0; node < syntax.nodeCount; node++) this.index(node);
    const statements = root.children.filter(({ kind }) => kind === 'global_statement');
    const others = root.children.filter(({ kind }) => kind !== 'global_statement');
    this.addUnits(others, 0, new Map(syntax.data.types.map((type) => [type.start, type])));
    if (statements.length === 0 || syntax.data.topLevel === NONE) return;
    const node = newNode('top_level', statements[0].start, statements[statements.length - 1].end, statements);
    this.units.push({ start: node.start, end: node.end, node, scope: syntax.data.topLevel });
    this.units.sort((a, b) => a.start - b.start);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  nameOf(identifier: Span): string {
    return identifierName(this.textOf(identifier));
  }

  hasModifier(node: Node, modifier: string): boolean {
    return node.children.some((part) => part.kind === 'modifier' && this.textOf(part) === modifier);
  }

  /** The lowered name whose identifier starts at an offset, or NONE. */
  nameAt(start: number): NodeId {
    return this.names.get(start) ?? NONE;
  }

  typeAt(span: Span): NodeId {
    return this.types.get(spanKey(span)) ?? NONE;
  }

  /** The `Call`, `New` or `Index` that ends where `span` does. */
  callAt({ end }: Span): NodeId {
    return this.calls.get(end) ?? NONE;
  }

  /** The calls of `Add` in `{ 1, { 2, 3 } }` share their cause, and differ in their number of arguments. */
  implicitCallAt(cause: Span, name: string, argumentCount: number): NodeId {
    return this.implicitCalls.get(implicitKey(cause.start, name, argumentCount)) ?? NONE;
  }

  namesWithin({ start, end }: Span): readonly NodeId[] {
    const { syntax } = this;
    const names = (this.sortedNames ??= [...this.names.values()].sort(
      (a, b) => syntax.nameStart(a) - syntax.nameStart(b),
    ));
    const from = (offset: number): number =>
      firstIndexWhere(names.length, (at) => syntax.nameStart(names[at]) >= offset);
    return names.slice(from(start), from(end));
  }

  unitAt(offset: number): Unit | undefined {
    return spanAt(this.units, offset);
  }

  /** The nodes around an offset, from its unit's down. */
  pathTo(offset: number): Node[] {
    const path: Node[] = [];
    let node = this.unitAt(offset)?.node;
    for (; node; node = node.children.find(({ start, end }) => start <= offset && offset < end)) path.push(node);
    return path;
  }

  private index(node: NodeId): void {
    const { syntax } = this;
    if (syntax.has(node, NodeFlag.InCref | NodeFlag.Broken)) return;
    const kind = syntax.kind(node);
    if (syntax.isName(node)) this.names.set(syntax.nameStart(node), node);
    if (kind === NodeKind.ImplicitCall) {
      this.implicitCalls.set(implicitKey(syntax.nameStart(node), syntax.name(node), syntax.extra(node)), node);
    } else if (kind <= NodeKind.FunctionPointerType) {
      this.types.set(spanKey({ start: syntax.start(node), end: syntax.end(node) }), node);
    } else if (kind === NodeKind.Call || kind === NodeKind.New || kind === NodeKind.Index) {
      this.calls.set(syntax.end(node), node);
    }
  }

  private addUnits(nodes: readonly Node[], around: ScopeId, types: ReadonlyMap<number, TypeDeclaration>): void {
    for (const node of nodes) {
      const declaration = types.get(node.start);
      const scope = declaration?.scope ?? around;
      const list = node.children.length > 0 && MEMBER_LISTS.has(lastChild(node).kind) ? lastChild(node) : undefined;
      this.units.push({ start: node.start, end: list?.start ?? node.end, node, scope, declaration });
      if (list) this.addUnits(list.children, scope, types);
    }
  }
}

function implicitKey(start: number, name: string, argumentCount: number): string {
  return `${start} ${name} ${name === 'Add' ? argumentCount : ''}`;
}
